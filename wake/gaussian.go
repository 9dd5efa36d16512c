package wake

import (
	"math"

	"github.com/sirocco-wind/sirocco/internal/kernel"
)

// This file holds what the Gaussian models share.

// A rotor is left out of a Gaussian wake that would take less than the share
// faint of its speed. reach is where exp(−r²/2σ²) alone is that small, in σ.
const faint, reach = 1e-8, 6.07

// A start gives a Gaussian wake's width at the rotor, ε √β D, with Ct held to a limit.
type start struct{ epsilon, limit float64 }

func (st start) width(s Source) float64 {
	return st.epsilon * s.Diameter * math.Sqrt(0.5+0.5/math.Sqrt(1-min(s.Thrust, st.limit)))
}

// centre returns the share of the speed that is lost on the axis.
func centre(s Source, sigma float64) float64 {
	return 2 * induction(s.Thrust*s.Diameter*s.Diameter/(8*sigma*sigma))
}

func bell(sigma, r float64) float64 { return math.Exp(-r * r / (2 * sigma * sigma)) }

// gauss casts a Gaussian wake of constant expansion, which is felt at the hub.
func (s *solver) gauss(r rotor, b *kernel.Batch) {
	if r.yaw != nil {
		kernel.GaussYawed(s.source, b, s.sums)
	} else {
		kernel.Gauss(s.source, b, s.sums)
	}
}

func gaussianCone(width, growth, radius float64) kernel.Cone {
	return kernel.Cone{Width: reach*width + radius, Slope: reach * growth}
}

// hubCone is a tighter gaussianCone that counts the wake's depth, at most
// q = Ct D²/8σ². The wake is then faint beyond r = σ√(2 ln(q/faint)), which is
// concave in σ, and so stays inside its tangent.
func hubCone(s Source, width, growth float64) kernel.Cone {
	x := 25 * s.Diameter
	sigma := width + growth*x
	m := math.Sqrt(max(2*math.Log(s.Thrust*s.Diameter*s.Diameter/(8*sigma*sigma*faint)), 4))
	slope := growth * (m - 2/m)
	return kernel.Cone{Width: m*sigma - slope*x, Slope: slope}
}

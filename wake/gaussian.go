package wake

import (
	"math"

	"github.com/sirocco-wind/sirocco/internal/kernel"
)

// This file holds what the Gaussian models share.

// A rotor is left out of a Gaussian wake that would take less than the share
// faint of its speed.
const faint = 1e-8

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

// A margin bounds the distance from its axis, beyond which a wake is faint, by a
// line in σ. The wake's depth is at most q = Ct D²/8σ², and little over half of
// that once q is small. So it is faint beyond r = mσ, where m² = 2 ln(depth/faint).
// That is concave in σ, and stays inside its tangent.
type margin struct{ slope, offset float64 }

// newMargin returns the tangent at a σ, for a wake that is so many times as deep,
// and is averaged over rotors up to a radius.
func newMargin(s Source, sigma, deeper, radius float64) margin {
	q := s.Thrust * s.Diameter * s.Diameter / (8 * sigma * sigma)
	solve := func(share float64) float64 {
		return math.Sqrt(max(2*math.Log(share*deeper*min(0.55+q, 1)*q/faint), 4))
	}
	// Only a rotor's rim is in the wake, so its mean is at most this share of what
	// its nearest point feels.
	rim := func(m float64) float64 {
		x := sigma / (m * radius)
		return math.Sqrt(2 / math.Pi * x * x * x)
	}
	m, power := solve(1), 2.0 // of σ, with which the mean falls
	if rim(m) < 0.75 {
		m, power = solve(rim(solve(rim(m)))), 0.5
	}
	return margin{m - power/m, power*sigma/m + radius}
}

// cone holds a wake whose σ starts from a width and grows in a line.
func (m margin) cone(width, growth float64) kernel.Cone {
	return kernel.Cone{Width: m.slope*width + m.offset, Slope: m.slope * growth}
}

// hubCone holds a wake that is felt at the hub, most tightly 25 diameters downwind.
func hubCone(s Source, width, growth float64) kernel.Cone {
	return newMargin(s, width+25*s.Diameter*growth, 1, 0).cone(width, growth)
}

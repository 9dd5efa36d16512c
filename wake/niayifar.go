package wake

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/kernel"
)

// Niayifar is the model of Niayifar and Porté-Agel (2016): the wake of
// [Bastankhah], averaged over the rotor, with an expansion that follows the
// turbulence intensity I at the source,
//
//	k = 0.3837 I + 0.003678
//
// Wakes add turbulence, so those deep in a farm recover sooner.
type Niayifar struct{}

func (Niayifar) growth(s Source) float64 { return 0.3837*s.Turbulence + 0.003678 }

func (m Niayifar) sigma(s Source, x float64) float64 {
	return bastankhahStart.width(s) + m.growth(s)*x
}

// Deficit returns the speed, in m/s, that the wake of s takes from t.
func (m Niayifar) Deficit(s Source, t Target) float64 {
	sigma := m.sigma(s, t.Downwind)
	return s.Speed * centre(s, sigma) * kernel.DiscMean(t.Diameter/2, sigma, t.Offset(s))
}

// AddedTurbulence returns the intensity of Crespo and Hernández (1996),
//
//	0.73 a^0.8325 I₀^0.0325 (x/D)^−0.32
//
// for the source's induction a and the ambient intensity I₀, times the share of
// the rotor that lies within 2σ of the axis.
func (m Niayifar) AddedTurbulence(s Source, t Target) float64 {
	share := kernel.Lens(t.Diameter/2, 2*m.sigma(s, t.Downwind), t.Offset(s))
	if share == 0 {
		return 0
	}
	return share * 0.73 * math.Pow(induction(s.Thrust), 0.8325) * math.Pow(s.Ambient, 0.0325) * math.Pow(t.Downwind/s.Diameter, -0.32)
}

// Superposition returns [Linear].
func (Niayifar) Superposition() Superposition { return Linear }

// String returns "niayifar".
func (Niayifar) String() string { return "niayifar" }

func (Niayifar) traits() traits { return traits{start: bastankhahStart, averaged: true} }

func (m Niayifar) cone(s Source, radius float64) kernel.Cone {
	return gaussianCone(bastankhahStart.width(s), m.growth(s), radius)
}

func (m Niayifar) cast(s *solver, r rotor) error {
	for b := range s.behind(r, m.shape(s, r)) {
		if r.yaw != nil {
			m.size(s.source, b, s.near, s.stray)
			kernel.NiayifarYawed(s.source, b, s.sums)
			kernel.MixingYawed(s.source, s.near, s.added)
			continue
		}
		m.size(s.source, b, s.near, 0)
		kernel.Niayifar(s.source, b, s.sums)
		kernel.Mixing(s.source, s.near, s.added)
	}
	return nil
}

func (m Niayifar) uncast(s *solver, r rotor, slopes []r2.Vec) {
	for b := range s.behind(r, m.shape(s, r)) {
		m.size(s.source, b, s.near, 0)
		kernel.NiayifarAdjoint(s.source, b, s.pulls)
		kernel.MixingAdjoint(s.source, s.near, s.added, s.addedPulls)
		s.scatter(r, s.near, slopes)
		s.scatter(r, b, slopes)
	}
	kernel.NiayifarSourceAdjoint(s.source, &s.added[r.rank], &s.addedPulls[r.rank])
}

// shape works out what the wake has in common for all rotors, and returns a
// cone that holds it in every lane.
func (Niayifar) shape(s *solver, r rotor) kernel.Cone {
	src := s.source
	kernel.GaussSource(src, &src.Speed)
	kernel.NiayifarSource(src, &s.added[r.rank])
	return gaussianCone(src.MaxWidth, src.MaxGrowth, s.radius)
}

// size sets the length of each series, and picks from the batch the rotors that
// come within 2σ of the axis, which alone are given turbulence. The axis may
// stray by so many metres.
func (Niayifar) size(src *kernel.Source, b, near *kernel.Batch, stray float64) {
	n := 0
	for i, x := range b.X[:b.N] {
		b.Terms[i] = kernel.Terms(b.Radius[i] / (src.MinWidth + src.MinGrowth*x))
		near.Target[n], near.X[n], near.Y[n], near.R2[n], near.Radius[n] = b.Target[i], x, b.Y[i], b.R2[i], b.Radius[i]
		if edge := 2*(src.MaxWidth+src.MaxGrowth*x) + b.Radius[i] + stray; b.R2[i] < edge*edge {
			n++
		}
	}
	near.N = n
}

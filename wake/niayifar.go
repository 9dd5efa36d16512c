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

func (Niayifar) traits() traits {
	return traits{start: bastankhahStart, averaged: true, prepare: kernel.NiayifarBase}
}

func (m Niayifar) cone(s Source, radius float64) kernel.Cone {
	return newMargin(s, 1.5, 1).cone(bastankhahStart.width(s), m.growth(s), radius)
}

func (m Niayifar) cast(s *solver, r *rotor) error {
	for b := range s.behind(r, m.shape(s, r)) {
		if m.size(s, b); r.yaw != nil {
			kernel.NiayifarYawed(s.source, b, s.sums, s.added)
		} else {
			kernel.Niayifar(s.source, b, s.sums, s.added)
		}
	}
	return nil
}

func (m Niayifar) uncast(s *solver, r *rotor, slopes []r2.Vec) {
	for b := range s.behind(r, m.shape(s, r)) {
		m.size(s, b)
		for i := b.Split; i < b.N; i++ {
			b.Terms[i] = 5
		}
		kernel.NiayifarAdjoint(s.source, b, s.pulls)
		kernel.MixingAdjoint(s.source, b, s.added, s.addedPulls)
		s.scatter(r, b, slopes)
	}
	kernel.NiayifarSourceAdjoint(s.source, &s.added[r.rank], &s.addedPulls[r.rank])
}

// shape works out what the wake has in common for all rotors, and returns a
// cone that holds it in every lane.
func (Niayifar) shape(s *solver, r *rotor) kernel.Cone {
	src := s.source
	kernel.NiayifarSource(src, &s.added[r.rank])
	kernel.GaussSource(src, &src.Speed)
	src.MinWidth, src.MaxWidth = s.start.epsilon*src.Diameter, r.kind.width
	return r.kind.margin.cone(src.MaxWidth, src.MaxGrowth, s.radius)
}

// size sets the length of the series for the rotors that are too close for a short one.
func (Niayifar) size(s *solver, b *kernel.Batch) {
	src, wide := s.source, s.radius/math.Sqrt(2*kernel.SmallDisc)
	for b.Split, b.Count = 0, float64(b.N); b.Split < b.N; b.Split++ {
		narrowest := src.MinWidth + src.MinGrowth*b.X[b.Split]
		if narrowest >= wide {
			break
		}
		b.Terms[b.Split] = kernel.Terms(b.Radius[b.Split] / narrowest)
	}
}

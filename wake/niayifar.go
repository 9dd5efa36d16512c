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

func (m Niayifar) traits() traits {
	return traits{start: bastankhahStart, averaged: true, prepare: kernel.NiayifarBase, spans: kernel.NiayifarSpans, bound: m.bound}
}

func (m Niayifar) cone(s Source, radius float64) kernel.Cone {
	return m.margin(s, radius).cone(bastankhahStart.width(s), m.growth(s))
}

// margin is tightest where σ is 1.2 diameters.
func (Niayifar) margin(s Source, radius float64) margin {
	return newMargin(s, 1.2*s.Diameter, 1, radius)
}

func (m Niayifar) cast(s *solver) error {
	m.shape(s)
	for b := range s.batches() {
		if s.yawed() {
			kernel.NiayifarYawed(s.front, b, s.sums, s.added)
		} else {
			kernel.Niayifar(s.front, b, s.sums, s.added)
		}
	}
	return nil
}

func (m Niayifar) uncast(s *solver, slopes []r2.Vec) {
	m.shape(s)
	for b := range s.batches() {
		kernel.NiayifarAdjoint(s.front, b, s.pulls)
		kernel.MixingAdjoint(s.front, b, s.added, s.addedPulls)
		s.scatter(b, slopes)
	}
	rank := s.members[0].rank
	kernel.NiayifarSourceAdjoint(s.front, &s.added[rank], &s.addedPulls[rank])
}

// shape works out what each wake has in common for all rotors.
func (Niayifar) shape(s *solver) { kernel.NiayifarSource(s.front, s.added[s.members[0].rank:]) }

func (Niayifar) bound(s *solver, r *rotor, span *kernel.Span) kernel.Cone {
	k := &s.kinds[r.Kind]
	return k.margin.cone(k.width, span.MaxGrowth)
}

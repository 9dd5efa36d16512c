package wake

import (
	"cmp"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/kernel"
)

// Bastankhah is the Gaussian wake of Bastankhah and Porté-Agel (2014). At a
// distance x downwind and r from the axis, the deficit is
//
//	u (1 − √(1 − Ct D²/8σ²)) exp(−r²/2σ²),  σ = kx + 0.2 √β D
//
// where u is the source's own speed, β = (1 + q)/2q, and q = √(1 − Ct) with Ct
// at most 0.899. A rotor feels the deficit at its hub. Deficits add linearly.
type Bastankhah struct {
	// Expansion is k, in metres of σ for each metre downwind. The default is
	// 0.0324555, which corresponds to a turbulence intensity of 0.075.
	Expansion float64
}

// DefaultBastankhahExpansion is the Expansion of a [Bastankhah] that sets none.
const DefaultBastankhahExpansion = 0.0324555

func (m Bastankhah) expansion() float64 { return cmp.Or(m.Expansion, DefaultBastankhahExpansion) }

// Deficit returns the speed, in m/s, that the wake of s takes from t.
func (m Bastankhah) Deficit(s Source, t Target) float64 {
	sigma := bastankhahStart.width(s) + m.expansion()*t.Downwind
	return s.Speed * centre(s, sigma) * bell(sigma, t.Offset(s))
}

// Superposition returns [Linear].
func (Bastankhah) Superposition() Superposition { return Linear }

// String returns "bastankhah".
func (Bastankhah) String() string { return "bastankhah" }

var bastankhahStart = start{epsilon: 0.2, limit: 0.899}

func (m Bastankhah) traits() traits {
	return traits{given: m.Expansion, expansion: m.expansion(), start: bastankhahStart}
}

func (m Bastankhah) cone(s Source, _ float64) kernel.Cone {
	return hubCone(s, bastankhahStart.width(s), m.expansion())
}

func (Bastankhah) cast(s *solver) error {
	kernel.GaussSource(s.front)
	for b := range s.batches() {
		if s.yawed() {
			kernel.GaussYawed(s.front, b, s.sums)
		} else {
			kernel.Gauss(s.front, b, s.sums)
		}
	}
	return nil
}

func (Bastankhah) uncast(s *solver, slopes []r2.Vec) {
	kernel.GaussSource(s.front)
	for b := range s.batches() {
		kernel.GaussAdjoint(s.front, b, s.pulls)
		s.scatter(b, slopes)
	}
}

package wake

import (
	"cmp"
	"math"

	"github.com/sirocco-wind/sirocco/internal/kernel"
)

// DefaultJensenExpansion is the Expansion of a [Jensen] that sets none.
const DefaultJensenExpansion = 0.075

// Jensen is the top-hat wake of Jensen (1983), as Katić, Højstrup and Jensen
// (1986) extended it to farms. At a distance x the wake is a circle of radius
// R = D/2 + kx, and inside it the deficit is
//
//	U (1 − √(1 − Ct)) (D/2R)²
//
// with Ct at most 1. A rotor feels that times the share of its disc inside the
// circle. Deficits add in squares.
type Jensen struct {
	// Expansion is k, in metres of radius for each metre downwind. The
	// default, 0.075, suits land, and 0.04 the sea. See [JensenExpansion].
	Expansion float64
	// AtHub gives a rotor the whole deficit if its hub is in the wake, and
	// none otherwise, as studies on a grid of cells do.
	AtHub bool
}

// JensenExpansion returns the expansion of Jensen's wake over ground of the
// given roughness length, 0.5/ln(hubHeight/roughness), with both in m. It is
// NaN unless 0 < roughness < hubHeight.
func JensenExpansion(hubHeight, roughness float64) float64 {
	if !(0 < roughness && roughness < hubHeight) {
		return math.NaN()
	}
	return 0.5 / math.Log(hubHeight/roughness)
}

func (m Jensen) expansion() float64 { return cmp.Or(m.Expansion, DefaultJensenExpansion) }

// Deficit returns the speed, in m/s, that the wake of s takes from t.
func (m Jensen) Deficit(s Source, t Target) float64 {
	radius, rotor := s.Diameter/2+m.expansion()*t.Downwind, t.Diameter/2
	if m.AtHub {
		rotor = 0
	}
	narrowing := s.Diameter / (2 * radius)
	return s.FreeSpeed * 2 * induction(s.Thrust) * narrowing * narrowing * kernel.Lens(rotor, radius, t.Offset(s))
}

// Superposition returns [Squares].
func (Jensen) Superposition() Superposition { return Squares }

// String returns "jensen" or "jensen-hub".
func (m Jensen) String() string {
	if m.AtHub {
		return "jensen-hub"
	}
	return "jensen"
}

func (m Jensen) traits() traits { return traits{given: m.Expansion, expansion: m.expansion()} }

func (m Jensen) cone(s Source, radius float64) kernel.Cone {
	if m.AtHub {
		radius = 0
	}
	return kernel.Cone{Width: s.Diameter/2 + radius, Slope: m.expansion()}
}

func (m Jensen) cast(s *solver) error {
	kernel.JensenSource(s.front, s.free.speeds)
	for b := range s.batches() {
		switch {
		case s.yawed() && m.AtHub:
			kernel.JensenHubYawed(s.front, b, s.sums)
		case s.yawed():
			kernel.JensenYawed(s.front, b, s.sums)
		case m.AtHub:
			kernel.JensenHub(s.front, b, s.sums)
		default:
			kernel.Jensen(s.front, b, s.sums)
		}
	}
	return nil
}

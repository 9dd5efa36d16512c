package wake

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/kernel"
)

// IEA37 is the simplified Gaussian of the IEA Wind Task 37 layout studies
// (Baker and others, 2019). The deficit is that of [Bastankhah] with the free
// speed for u, σ = 0.0324555 x + D/√8, and Ct = 8/9 at every speed up to cut-out.
// Deficits add in squares. It serves to compare optimisers, not to predict a yield.
type IEA37 struct{}

const iea37Thrust = 8.0 / 9

// Deficit returns the speed, in m/s, that the wake of s takes from t.
func (IEA37) Deficit(s Source, t Target) float64 {
	if s.Thrust = iea37Thrust; s.Yaw != 0 {
		cos := math.Cos(s.Yaw * (math.Pi / 180))
		s.Thrust *= cos * cos
	}
	sigma := s.Diameter*math.Sqrt2/4 + DefaultBastankhahExpansion*t.Downwind
	return s.FreeSpeed * centre(s, sigma) * bell(sigma, t.Offset(s))
}

// Superposition returns [Squares].
func (IEA37) Superposition() Superposition { return Squares }

// String returns "iea37".
func (IEA37) String() string { return "iea37" }

func (IEA37) traits() traits { return traits{expansion: DefaultBastankhahExpansion, fixedThrust: true} }

func (IEA37) cone(s Source, _ float64) kernel.Cone {
	s.Thrust = iea37Thrust
	return hubCone(s, s.Diameter*math.Sqrt2/4, DefaultBastankhahExpansion)
}

func (m IEA37) cast(s *solver) error {
	m.shape(s)
	for b := range s.batches() {
		if s.yawed() {
			kernel.IEA37Yawed(s.front, b, s.sums)
		} else {
			kernel.IEA37(s.front, b, s.sums)
		}
	}
	return nil
}

func (m IEA37) uncast(s *solver, slopes []r2.Vec) {
	m.shape(s)
	for b := range s.batches() {
		kernel.GaussAdjoint(s.front, b, s.pulls)
		s.scatter(b, slopes)
	}
}

// shape works out what each wake has in common for all rotors.
func (IEA37) shape(s *solver) {
	kernel.IEA37Source(s.front, s.free.speeds)
	for _, r := range s.members {
		for l := 0; r.yaw != nil && l < r.Lanes; l++ {
			r.Load[l] *= r.yaw.cos[l] * r.yaw.cos[l]
		}
	}
}

package wake

import (
	"fmt"
	"math"

	"github.com/sirocco-wind/sirocco/internal/kernel"
	"github.com/sirocco-wind/sirocco/internal/numeric"
)

// pairwise is the engine of a caller's model. It knows no cone, so it asks the
// model about every rotor downwind, in every lane.
type pairwise struct{}

func (pairwise) traits() traits { return traits{foreign: true} }

func (pairwise) cone(Source, float64) kernel.Cone { return kernel.Cone{Width: math.Inf(1)} }

func (e pairwise) cast(s *solver) error {
	for i := range s.members {
		r := &s.members[i]
		if s.stopped[r.turbine] {
			continue
		}
		if err := e.castOne(s, r); err != nil {
			return err
		}
	}
	return nil
}

func (pairwise) castOne(s *solver, r *rotor) error {
	var sources [kernel.MaxLanes]Source
	for l := range s.front.Lanes {
		sources[l] = s.describe(r, l)
	}
	mixer, _ := s.model.(TurbulenceModel)
	for j := r.rank + 1; j < len(s.Places); j++ {
		other := &s.Places[j]
		free := s.free.of(other.Turbine)
		target := Target{Downwind: other.X - s.Places[r.rank].X, HubHeight: other.Hub, Diameter: 2 * other.Radius}
		if target.Downwind <= kernel.Abreast {
			continue
		}
		for l, source := range sources[:s.front.Lanes] {
			if !s.kinds[r.Kind].casts(source) {
				continue
			}
			if target.Across, target.FreeSpeed = other.Y-s.Places[r.rank].Y, free[l]; r.yaw != nil {
				target.Across += kernel.Deflection(r.Skew[l], source.Diameter, target.Downwind)
			}
			d, err := s.deficit(source, target)
			if err != nil {
				return err
			}
			s.sums[j][l] += s.rule.term(d)
			if mixer == nil {
				continue
			}
			added := mixer.AddedTurbulence(source, target)
			if !numeric.Finite(added) {
				return fmt.Errorf("%w: the model %T adds a turbulence of %g for source %+v and target %+v", ErrInvalid, mixer, added, source, target)
			}
			s.added[j][l] = max(s.added[j][l], added)
		}
	}
	return nil
}

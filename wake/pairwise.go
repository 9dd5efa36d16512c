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

func (pairwise) traits() traits { return traits{slow: true} }

func (pairwise) cone(Source, float64) kernel.Cone { return kernel.Cone{Width: math.Inf(1)} }

func (pairwise) cast(s *solver, r *rotor) error {
	var sources [kernel.MaxLanes]Source
	for l := range s.source.Lanes {
		sources[l] = s.describe(r, l)
	}
	if r.yaw != nil {
		s.skew(r.yaw)
	}
	mixer, _ := s.model.(TurbulenceModel)
	for j := r.rank + 1; j < len(s.places); j++ {
		other := s.rotor(j)
		target := Target{Downwind: s.x[j] - s.x[r.rank], HubHeight: other.kind.HubHeight, Diameter: other.kind.Diameter}
		if target.Downwind <= kernel.Abreast {
			continue
		}
		for l, source := range sources[:s.source.Lanes] {
			if !r.kind.casts(source) {
				continue
			}
			if target.Across, target.FreeSpeed = s.y[j]-s.y[r.rank], other.free[l]; r.yaw != nil {
				target.Across += kernel.Deflection(s.source.Skew[l], source.Diameter, target.Downwind)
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

package sampling

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/planar"
	"github.com/sirocco-wind/sirocco/internal/search/constraint"
)

// Regular returns the added turbines on the widest square grid that fits, to
// within half a per cent, with rows running east.
func Regular(ctx context.Context, set *constraint.Set) ([]r2.Vec, error) {
	box := set.Region.Bounds()
	least := slices.Min(set.Gaps[len(set.Fixed):])
	// No wider grid has enough points in the box.
	w, h, n := box.Size().X, box.Size().Y, float64(max(set.Added()-1, 1))
	for step := (w + h + math.Sqrt((w+h)*(w+h)+4*n*w*h)) / (2 * n); ; step *= 0.995 {
		step = max(step, least)
		centre := box.Center()
		for _, origin := range []r2.Vec{centre, planar.Along(centre, step/2, r2.Vec{X: 1, Y: 1}), box.Min} {
			if layout := newLattice(origin, 0, step, step, 0).fill(set); len(layout) == len(set.Gaps) {
				return layout[len(set.Fixed):], nil
			}
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if step == least || w*h/(step*step) > maxLattice/4 {
			return nil, fmt.Errorf("%w: no square grid of %d turbines, %.4g m apart or more, fits the boundary", constraint.ErrNoRoom, set.Added(), least)
		}
	}
}

// Pack returns some feasible layout. Whether one exists is a hard question in
// general, so it gives up after a bounded number of tries.
func (s *Sampler) Pack(ctx context.Context, rng *rand.Rand) ([]r2.Vec, error) {
	gap, size := slices.Min(s.set.Gaps[len(s.set.Fixed):]), s.box.Size()
	noRoom := fmt.Errorf("%w: %d turbines do not fit in the boundary at %.4g m apart; add fewer, lower the spacing or widen the boundary", constraint.ErrNoRoom, s.set.Added(), gap)
	if max(size.X, size.Y) < s.set.Diameter/10 {
		noRoom = fmt.Errorf("%w: the boundary is only %.3g across; if it is in degrees or km, give it in metres", constraint.ErrNoRoom, max(size.X, size.Y))
	}
	// Oler's bound on the points that a convex shape, here the box, can hold.
	if float64(s.set.Added()) > 2/math.Sqrt(3)*size.X*size.Y/(gap*gap)+(size.X+size.Y)/gap+1+1e-6 {
		return nil, noRoom
	}
	places := slices.Concat(s.interior, s.outline)
	corners := 0
	for _, piece := range s.set.Region.Pieces {
		corners += len(piece.Corners)
	}
	for try := range max(2, min(300, 6000/(len(s.set.Gaps)*(1+corners/100)))) {
		// The closest packings are square or hexagonal, and often start in a corner.
		origin, angle := s.outline[rng.IntN(len(s.outline))], math.Pi*rng.Float64()
		if try < 2 {
			origin, angle = s.box.Min, float64(try)*math.Pi/2
		}
		loose := addFarthest(s.set.NewLayout(), places, s.set.Added(), rng)
		square := newLattice(origin, angle, gap, gap, 0).fill(s.set)
		hexagonal := newLattice(origin, angle, gap, gap*math.Sqrt(3)/2, 0.5).fill(s.set)
		for _, layout := range [][]r2.Vec{loose, square, hexagonal} {
			layout = addFarthest(layout, places, len(s.set.Gaps)-len(layout), rng)
			if s.set.Repair(ctx, layout) {
				return layout, nil
			}
			if err := ctx.Err(); err != nil {
				return nil, err
			}
		}
	}
	return nil, noRoom
}

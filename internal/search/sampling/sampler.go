// Package sampling draws places in a region, and whole layouts to start a search
// from: a first feasible packing, the regular grid, and random lattices.
package sampling

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/planar"
	"github.com/sirocco-wind/sirocco/internal/search/constraint"
)

// A Sampler is a random survey of a region, from which places and layouts are
// drawn. Goroutines may share it.
type Sampler struct {
	set      *constraint.Set
	box      r2.Box
	area     float64 // m²
	interior []r2.Vec
	outline  []r2.Vec // points on the edge, many of them at corners
}

// New surveys the region of some constraints. If it finds no ground, the error
// wraps [constraint.ErrNoRoom].
func New(ctx context.Context, set *constraint.Set, rng *rand.Rand) (*Sampler, error) {
	s := &Sampler{set: set, box: set.Region.Bounds()}
	total := 0.0
	for _, piece := range set.Region.Pieces {
		total += boxArea(piece.Bounds())
	}
	for _, piece := range set.Region.Pieces {
		box := piece.Bounds()
		samples := 16 + int(float64(6000+8*set.Added())*boxArea(box)/total)
		for range samples {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			p := r2.Vec{X: box.Min.X + rng.Float64()*box.Size().X, Y: box.Min.Y + rng.Float64()*box.Size().Y}
			e := set.Region.Edge(p)
			if e.Distance <= 0 {
				s.interior = append(s.interior, p)
				if piece.Distance(p) <= 0 {
					s.area += boxArea(box) / float64(samples)
				}
				p = planar.Along(p, -e.Distance, e.Normal)
			}
			s.addToOutline(p)
		}
		for _, corner := range piece.Corners[:min(len(piece.Corners), 200)] {
			for range 8 {
				s.addToOutline(corner)
			}
		}
	}
	if len(s.outline) == 0 && len(s.interior) == 0 {
		return nil, fmt.Errorf("%w: no ground is left inside the boundary; check its exclusions and setback", constraint.ErrNoRoom)
	}
	if len(s.interior) == 0 {
		s.interior = s.outline
	}
	if len(s.outline) == 0 {
		s.outline = s.interior
	}
	return s, nil
}

func (s *Sampler) addToOutline(p r2.Vec) {
	if inside, _, ok := s.set.Region.Project(p); ok {
		s.outline = append(s.outline, inside)
	}
}

// Area returns that of the region, in m².
func (s *Sampler) Area() float64 { return s.area }

// Survey returns the places that were drawn.
func (s *Sampler) Survey() []r2.Vec { return slices.Concat(s.outline, s.interior) }

func boxArea(box r2.Box) float64 { return box.Size().X * box.Size().Y }

// Place returns a random place, on the edge two times in five.
func (s *Sampler) Place(rng *rand.Rand) r2.Vec {
	if rng.IntN(5) < 2 {
		return s.outline[rng.IntN(len(s.outline))]
	}
	return s.interior[rng.IntN(len(s.interior))]
}

// Near returns a place in the region near p, after a normal step of the given deviation in m.
func (s *Sampler) Near(p r2.Vec, size float64, rng *rand.Rand) r2.Vec {
	if to, _, ok := s.set.Region.Project(planar.Along(p, size, r2.Vec{X: rng.NormFloat64(), Y: rng.NormFloat64()})); ok {
		return to
	}
	return p
}

// addFarthest adds count turbines to a layout, each at the one of some places that is farthest from the rest.
func addFarthest(layout, places []r2.Vec, count int, rng *rand.Rand) []r2.Vec {
	some, clearance := make([]r2.Vec, 200+6*count), make([]float64, 200+6*count)
	for k := range some {
		some[k], clearance[k] = places[rng.IntN(len(places))], planar.MaxCoordinate*planar.MaxCoordinate
	}
	for seen, end := 0, len(layout)+count; len(layout) < end; {
		for ; seen < len(layout); seen++ {
			for k, p := range some {
				clearance[k] = min(clearance[k], r2.Norm2(r2.Sub(p, layout[seen])))
			}
		}
		layout = append(layout, some[slices.Index(clearance, slices.Max(clearance))])
	}
	return layout
}

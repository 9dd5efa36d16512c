package constraint

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/planar"
)

// Repair moves turbines into the boundary and apart, and reports whether the layout is then feasible.
func (s *Set) Repair(ctx context.Context, layout []r2.Vec) bool {
	var pairs []pair
	lastWorst := math.Inf(1)
	// A turbine cannot leave the boundary until it has moved as far as it was inside.
	checked, depth := slices.Clone(layout), make([]float64, len(layout))
	for sweep := 0; sweep < 3000 && ctx.Err() == nil; sweep++ {
		if sweep%10 == 0 {
			pairs = s.near(pairs[:0], layout, s.Gaps[len(s.Gaps)-1]/2)
		}
		worst := 0.0
		for _, p := range pairs {
			direction, distance := apart(layout, p.i, p.j)
			short := s.gap(p.i, p.j) - distance
			if short <= 0 {
				continue
			}
			worst = max(worst, short)
			// Pushing a little too far opens a crowd much sooner.
			push := 0.7*short + Slack
			if p.j >= len(s.Fixed) {
				layout[p.j] = planar.Along(layout[p.j], -push, direction)
			} else {
				push *= 2
			}
			layout[p.i] = planar.Along(layout[p.i], push, direction)
		}
		for i := len(s.Fixed); i < len(layout); i++ {
			if planar.Length(r2.Sub(layout[i], checked[i])) < depth[i] {
				continue
			}
			if depth[i] = -s.Region.Distance(layout[i]); depth[i] < 0 {
				if inside, _, _ := s.Region.Project(layout[i]); planar.OnEarth(inside) {
					worst, layout[i] = max(worst, Slack), inside
				}
			}
			checked[i] = layout[i]
		}
		if worst == 0 && sweep%10 == 0 {
			break
		}
		if sweep%50 == 49 {
			if worst > 0.9*lastWorst {
				break // jammed
			}
			lastWorst = worst
		}
	}
	return s.Feasible(layout, Tolerance/2)
}

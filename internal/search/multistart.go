package search

import (
	"context"
	"math"

	"github.com/sirocco-wind/sirocco/internal/search/sampling"
)

// multistart fills the population by local searches from many lattices. Its
// jobs end with timed, and the judging of what they found with ctx.
func (g *global) multistart(ctx, timed context.Context) error {
	for used := 0.0; used < multistartShare && timed.Err() == nil; used = g.plan.Used(g.steps) {
		found, err := g.round(ctx, max(g.least, 16), func(w *worker, _ int) optimum {
			return w.start(timed, g.pace, g.population, used/multistartShare)
		})
		if err != nil {
			return err
		}
		for _, o := range found {
			g.population.admit(o)
		}
	}
	return nil
}

// start returns the best optimum from some starts. The further multistart has
// come, from 0 to 1, the more of them vary a pattern that has done well.
func (w *worker) start(ctx context.Context, steps int, known population, done float64) optimum {
	best := optimum{value: math.Inf(-1)}
	for step := 0; step < steps && ctx.Err() == nil; step++ {
		p := known[w.rng.IntN(len(known))].pattern
		if p != (sampling.Pattern{}) && w.rng.Float64() < done-0.25 {
			p = w.sampler.Vary(p, w.rng)
		} else {
			p = w.sampler.RandomPattern(w.rng)
		}
		layout := w.sampler.Layout(p, w.rng)
		if value := w.localSearch(ctx, layout, max(best.value, known.lowest().value)); value > best.value {
			best = optimum{layout, value, p}
		}
	}
	return best
}

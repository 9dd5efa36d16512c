package search

import (
	"context"
	"math"

	"github.com/sirocco-wind/sirocco/internal/search/sampling"
)

// Fresh starts take a share of the global search, which is larger if annealed
// ones do better than lattices. Until trialShare, lattices have their chance.
const trialShare, latticeShare, annealedShare = 0.12, 0.3, 0.7

// multistart fills the population by local searches from annealed layouts and
// from lattices, whichever do better. Its jobs end with timed, and the judging
// of what they found with ctx.
func (g *global) multistart(ctx, timed context.Context) error {
	annealed, lattice := math.Inf(-1), math.Inf(-1) // the best of each kind
	for used := 0.0; timed.Err() == nil; used = g.plan.Used(g.steps) {
		var found []optimum
		var err error
		best := &annealed
		switch ahead := annealed > lattice+converged; {
		case used == 0 || ahead && used >= trialShare && used < annealedShare:
			found, err = g.annealedStarts(ctx, timed)
		case used < latticeShare:
			best = &lattice
			found, err = g.round(ctx, max(g.least, 16), func(w *worker, _ int) optimum {
				return w.start(timed, g.pace, g.population, used/latticeShare)
			})
		default:
			return nil
		}
		if err != nil {
			return err
		}
		for _, o := range found {
			g.population.admit(o)
			*best = max(*best, o.value)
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

package search

import (
	"context"
	"math"
	"slices"

	"github.com/sirocco-wind/sirocco/internal/search/sampling"
)

// These are shares of the global search. Lattices have the first as a trial, and
// the second in all, unless annealed starts are then far ahead and take the third.
const trialShare, latticeShare, annealedShare = 0.04, 0.3, 0.8

// multistart fills the population by local searches from annealed layouts and
// from lattices. Its jobs end with timed, and the judging of what they found with ctx.
func (g *global) multistart(ctx, timed context.Context) error {
	annealed, err := g.annealedStarts(ctx, timed)
	if err != nil {
		return err
	}
	// These join the population last, lest they crowd out the patterns that lattices vary.
	defer func() { g.population.admit(annealed...) }()
	begun := g.plan.Used(g.steps)
	if err := g.latticeStarts(ctx, timed, begun, trialShare); err != nil {
		return err
	}
	// After their trial, lattices go on to gain a few per cent of what is at stake.
	if lead := slices.MinFunc(annealed, higher).value - g.population[0].value; lead < 0.08*g.stake*float64(g.set.Added()) {
		return g.latticeStarts(ctx, timed, begun, latticeShare)
	}
	for g.plan.Used(g.steps) < annealedShare && timed.Err() == nil {
		found, err := g.annealedStarts(ctx, timed)
		if err != nil {
			return err
		}
		g.population.admit(found...)
	}
	return nil
}

// latticeStarts runs until a share of the plan has gone since they began.
func (g *global) latticeStarts(ctx, timed context.Context, begun, share float64) error {
	for used := g.plan.Used(g.steps); used < min(begun+share, 1) && timed.Err() == nil; used = g.plan.Used(g.steps) {
		found, err := g.round(ctx, max(g.least, 16), func(w *worker, _ int) optimum {
			return w.start(timed, g.pace, g.population, (used-begun)/latticeShare)
		})
		if err != nil {
			return err
		}
		g.population.admit(found...)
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

package search

import (
	"context"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"time"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/parallel"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
)

// refineByAnnealing needs no gradient. In each round several copies of the best
// layout are annealed, and the true model judges the best of them.
func (s *state) refineByAnnealing(ctx context.Context) error {
	const rounds = 5
	copies := 4
	if s.budget.Duration > 0 {
		copies = runtime.GOMAXPROCS(0)
	}
	coarse := s.energy.Coarse()
	for round := range rounds {
		plan := Budget{Steps: (s.budget.Steps + 1) / 2, Duration: Part(s.budget.Left(), 0.85/float64(rounds-round)), Start: time.Now()}
		// The first round may undo what the surrogate got wrong; the last only descends.
		heat := 0.004 * s.energy.Unit() * math.Pow(0.15, float64(round))
		found, sources := make([]optimum, copies), s.streams.Take(copies)
		err := parallel.For(ctx, copies, parallel.Workers(copies), func(_, i int) error {
			mover, err := s.energy.Mover(ctx, s.best.Farm, coarse)
			if err == nil {
				found[i] = s.anneal(ctx, mover, plan, heat, sources[i])
			}
			return err
		})
		if err != nil {
			return err
		}
		if err := s.offer(ctx, slices.MinFunc(found, higher).layout); err != nil {
			return err
		}
		s.report(s.budget.Used(s.steps))
	}
	return nil
}

// anneal moves single turbines of the best layout, near and far, as the temperature falls to nothing.
func (s *state) anneal(ctx context.Context, mover *wake.Mover, plan Budget, heat float64, rng *rand.Rand) optimum {
	layout := slices.Clone(s.best.Farm.Positions)
	for step := 0; ctx.Err() == nil; step++ {
		left := 1 - plan.Used(step)
		if left == 0 {
			break
		}
		i, to := len(s.set.Fixed)+rng.IntN(s.set.Added()), s.sampler.Place(rng)
		if rng.IntN(8) > 0 {
			to = s.sampler.Near(layout[i], s.set.Diameter*math.Pow(0.01, rng.Float64()), rng)
		}
		if s.set.Spaced(layout, i, to) && Metropolis(mover, i, to, heat*left*left, rng) {
			layout[i] = to
		}
	}
	return optimum{layout: layout, value: float64(mover.Energy())}
}

// Metropolis makes a move if it passes that rule at a temperature in J, and reports whether it did.
func Metropolis(mover *wake.Mover, i int, to r2.Vec, temperature float64, rng *rand.Rand) bool {
	if !(mover.Try(i, to) >= mover.Energy()-turbine.Energy(temperature*rng.ExpFloat64())) { // NaN is off the field
		return false
	}
	mover.Move(i, to)
	return true
}

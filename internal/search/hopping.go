package search

import (
	"context"

	"gonum.org/v1/gonum/spatial/r2"
)

// hopping holds the temperatures, in units of one turbine's gross energy. They
// are lower in proportion where less than fullStake is at stake.
var hopping = schedule{0.025, 0.001}

const (
	fullStake = 0.09
	// generations is how many times over the population is replaced by its leaders.
	generations = 3
)

// basinHopping has each of the population hop from optimum to optimum, taking a
// lower one by the Metropolis rule, while copies of the leaders replace the
// stragglers. Its contexts are those of multistart.
func (g *global) basinHopping(ctx, timed context.Context) error {
	begun := max(g.plan.Used(g.steps), latticeShare)
	size := max(g.least, min(maxPopulation, int(float64(g.steps)/begun*(1-begun)/(1-latticeShare))/(hopsEach*g.set.Added())))
	g.population = g.population[:size]
	for replaced, used := 0, g.plan.Used(g.steps); used < 1 && timed.Err() == nil; used = g.plan.Used(g.steps) {
		cooled := max(used-begun, 0) / (1 - begun)
		for ; replaced < int(cooled*generations*float64(size)); replaced++ {
			g.population.replace(replaced)
		}
		_, err := g.round(ctx, size, func(w *worker, i int) (best optimum) {
			g.population[i], best = w.hop(timed, g.pace, g.population[i], min(g.stake/fullStake, 1)*hopping.at(cooled))
			return best
		})
		if err != nil {
			return err
		}
		g.population.sort()
	}
	return nil
}

// hop takes steps from an optimum, and returns where it ends and the best that it met.
func (w *worker) hop(ctx context.Context, steps int, from optimum, temperature float64) (at, best optimum) {
	at, best = from, from
	var layout []r2.Vec
	for step := 0; step < steps && ctx.Err() == nil; step++ {
		layout = append(layout[:0], at.layout...)
		w.perturb(layout)
		// Drawing the threshold first lets a hopeless local search end early.
		target := at.value - temperature*w.rng.ExpFloat64()
		if value := w.localSearch(ctx, layout, target); value > target {
			at, layout = optimum{layout: layout, value: value}, nil
			if value > best.value {
				best = at
			}
		}
	}
	return at, best
}

package search

import (
	"context"
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/stat"

	"github.com/sirocco-wind/sirocco/internal/planar"
	"github.com/sirocco-wind/sirocco/internal/search/constraint"
)

// On an ordinary plot the best layouts are crowded rows along its edges, which
// no lattice resembles, and which basin hopping reaches too slowly. Simulated
// annealing on the model of pairs finds them, as it tries millions of moves a second.

const (
	// A sweep tries so many moves of each turbine, and so many sweeps count as a step.
	movesEach, sweepsEach = 4, 50
	// annealedSteps is the length of one annealed start.
	annealedSteps = 30
)

// A schedule runs from one value to another in proportion.
type schedule struct{ first, last float64 }

func (s schedule) at(done float64) float64 { return s.first * math.Pow(s.last/s.first, done) }

var (
	// These are in units of what is at stake for a turbine. The spacing is soft at
	// first, so that a row can let a turbine in.
	temperatures, stiffnesses = schedule{0.2, 0.02}, schedule{0.1, 1}
	// strides are the lengths of near moves, in diameters.
	strides = schedule{2, 0.7}
)

// stake returns about what a turbine can gain or lose by its place: the mean
// wake loss of a layout, and the spread of the gross energy.
func (w *worker) stake(layout []r2.Vec) (loss float64) {
	last := len(layout) - 1
	w.surrogate.Solve(layout)
	for i, p := range layout {
		loss += (w.surrogate.Gross(i, p) - w.surrogate.Energy(i)) / float64(len(layout))
	}
	gross := make([]float64, 64)
	for k := range gross {
		gross[k] = w.surrogate.Gross(last, w.sampler.Place(w.rng))
	}
	return max(loss, 0) + stat.StdDev(gross, nil)/2 + 1e-4
}

// annealedStarts runs one round of starts that are annealed on the model of pairs.
func (g *global) annealedStarts(ctx, timed context.Context) ([]optimum, error) {
	const share = 0.05 // of the plan, at most
	if g.pairs == nil {
		g.pairs = g.surrogate.Pairs(slices.Min(g.set.Gaps) / 2)
	}
	jobs, steps := g.least, annealedSteps
	if g.plan.Duration > 0 {
		jobs = len(g.workers)
	}
	if g.plan.Steps > 0 {
		jobs = min(jobs, g.plan.Steps-g.steps)
		steps = max(1, min(steps, int(share*float64(g.plan.Steps))/jobs))
	}
	found, err := g.run(ctx, jobs, steps, func(w *worker, _ int) optimum {
		a := pairwise{worker: w, global: g, layout: slices.Clone(g.record.layout), depths: make([]float64, len(g.record.layout))}
		plan := Budget{Steps: steps * sweepsEach, Duration: Part(g.plan.Duration, share), Start: time.Now()}
		for sweep := 0; plan.Used(sweep) < 1 && timed.Err() == nil; sweep++ {
			a.sweep(timed, plan.Used(sweep))
		}
		return optimum{layout: a.layout, value: w.localSearch(timed, a.layout, math.Inf(-1))}
	})
	// They differ more than the surrogate can tell, so the true model judges every close rival.
	for _, o := range found {
		if behind := g.record.value - o.value; err == nil && behind > 0 && behind < 0.01*g.stake*float64(g.set.Added()) {
			err = g.offer(ctx, o.layout)
		}
	}
	return found, err
}

// A pairwise is one run of annealing.
type pairwise struct {
	worker    *worker
	global    *global
	layout    []r2.Vec
	depths    []float64 // how far inside the region each turbine is at least, m
	stiffness float64   // the cost of a pair, for each m² that it is short of its spacing
}

// sweep tries some moves of each turbine, when a share of the run is done.
func (a *pairwise) sweep(ctx context.Context, done float64) {
	set, rng := a.worker.set, a.worker.rng
	temperature, stride := a.global.stake*temperatures.at(done), set.Diameter*strides.at(done)
	a.stiffness = a.global.stake * stiffnesses.at(done) / (set.Diameter * set.Diameter)
	for i := len(set.Fixed); i < len(a.layout) && (i%64 != 0 || ctx.Err() == nil); i++ {
		now := a.cost(i, a.layout[i], math.Inf(1))
		for range movesEach {
			if to, depth, ok := a.propose(i, stride); ok {
				limit := now + temperature*rng.ExpFloat64()
				if cost := a.cost(i, to, limit); cost < limit {
					a.layout[i], a.depths[i], now = to, depth, cost
				}
			}
		}
	}
}

// propose returns a place in the region for turbine i, mostly within a stride of its own.
func (a *pairwise) propose(i int, stride float64) (to r2.Vec, depth float64, ok bool) {
	w := a.worker
	if w.rng.IntN(4) == 0 {
		return w.sampler.Place(w.rng), 0, true
	}
	step := r2.Vec{X: stride * (2*w.rng.Float64() - 1), Y: stride * (2*w.rng.Float64() - 1)}
	if to, depth = r2.Add(a.layout[i], step), a.depths[i]-planar.Length(step); depth >= 0 {
		return to, depth, true
	}
	e := w.set.Region.Edge(to)
	if e.Distance <= 0 {
		return to, -e.Distance, true
	}
	to, _, ok = w.set.Region.Project(planar.Along(to, -e.Distance-constraint.Slack, e.Normal))
	return to, 0, ok
}

// cost returns what turbine i would lose and take at p, less its gross energy.
// It may stop once that is above a limit.
func (a *pairwise) cost(i int, p r2.Vec, limit float64) float64 {
	gaps, pairs := a.worker.set.Gaps, a.global.pairs
	cost, own := -a.worker.surrogate.Gross(i, p), gaps[i]
	for j, q := range a.layout {
		if j == i {
			continue
		}
		x, y := p.X-q.X, p.Y-q.Y
		cost += pairs.Loss(x, y)
		if squared := x*x + y*y; squared < own*own || squared < gaps[j]*gaps[j] {
			short := max(own, gaps[j]) - math.Sqrt(squared)
			if cost += a.stiffness * short * short; cost > limit {
				break
			}
		}
	}
	return cost
}

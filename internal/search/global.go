package search

import (
	"context"
	"math"
	"runtime"
	"slices"
	"time"

	"github.com/sirocco-wind/sirocco/internal/parallel"
	"github.com/sirocco-wind/sirocco/internal/search/surrogate"
)

// A global search works on the surrogate, in rounds of parallel jobs.
type global struct {
	*state
	plan       Budget
	workers    []*worker
	least      int // of jobs in a round, to keep the processors busy
	population population
	record     optimum
	offered    float64 // the value of the last record that the true model judged
	pairs      *surrogate.Pairs
	stake      float64 // what a turbine can gain or lose by its place
	pace       int     // steps for each job of a round
}

// searchGlobally runs multistart and then basin hopping, and leaves time to refine.
func (s *state) searchGlobally(ctx context.Context) error {
	g := &global{state: s, plan: s.budget, least: minPopulation, offered: math.Inf(-1), pace: 1}
	g.plan.Duration -= s.refineTime()
	timed, cancel := g.plan.Bound(ctx)
	defer cancel()
	if timed.Err() != nil {
		return nil
	}
	if g.plan.Duration > 0 { // the result depends on the machine anyway
		g.least = max(g.least, runtime.GOMAXPROCS(0))
	}
	size := max(g.least, maxPopulation)
	g.workers = make([]*worker, parallel.Workers(size))
	g.record.layout = slices.Clone(s.best.Farm.Positions)
	g.record.value = g.worker(0).localSearch(timed, g.record.layout, math.Inf(-1))
	if s.stepped = timed.Err() == nil; !s.stepped {
		return s.offer(ctx, g.record.layout)
	}
	g.worker(0).reset(s.streams.Take(1)[0])
	g.stake = g.worker(0).stake(g.record.layout)
	g.population = slices.Repeat(population{g.record}, size)
	if err := g.multistart(ctx, timed); err != nil {
		return err
	}
	return g.basinHopping(ctx, timed)
}

func (g *global) worker(i int) *worker {
	if g.workers[i] == nil {
		g.workers[i] = newWorker(g.state)
	}
	return g.workers[i]
}

// round runs jobs that each take as many steps as the pace.
func (g *global) round(ctx context.Context, jobs int, job func(w *worker, i int) optimum) ([]optimum, error) {
	jobs = g.setPace(jobs)
	return g.run(ctx, jobs, g.pace, job)
}

// run runs jobs of some steps in parallel, and has the true model judge a new record.
func (g *global) run(ctx context.Context, jobs, steps int, job func(w *worker, i int) optimum) ([]optimum, error) {
	found, sources := make([]optimum, jobs), g.streams.Take(jobs)
	err := parallel.For(ctx, jobs, min(jobs, len(g.workers)), func(k, i int) error {
		w := g.worker(k)
		w.reset(sources[i])
		found[i] = job(w, i)
		return nil
	})
	if err != nil {
		return nil, err
	}
	g.steps += jobs * steps
	if best := slices.MinFunc(found, higher); best.value > g.record.value {
		g.record = best
	}
	if g.record.value > g.offered+converged {
		g.offered = g.record.value
		if err := g.offer(ctx, g.record.layout); err != nil {
			return nil, err
		}
	}
	g.report(g.budget.Used(g.steps))
	return found, nil
}

// setPace sizes a round at about a two-hundredth of the plan, and a second at
// most. It returns the jobs that there are steps left for.
func (g *global) setPace(jobs int) int {
	pace := 200
	if g.plan.Steps > 0 {
		left := g.plan.Steps - g.steps
		jobs = min(jobs, left)
		pace = min(pace, g.plan.Steps/(200*jobs), left/jobs)
	}
	if g.plan.Duration > 0 {
		share := float64(min(g.plan.Duration/200, time.Second)) / float64(time.Since(g.plan.Start)+1)
		pace = min(pace, 2*g.pace, int(share*float64(g.steps)/float64(jobs)))
	}
	g.pace = max(pace, 1)
	return jobs
}

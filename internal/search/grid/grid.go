// Package grid chooses on which of some given cells to add turbines, and how many,
// by simulated annealing or by a congruential random search.
package grid

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"
	"time"

	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/internal/search"
	"github.com/sirocco-wind/sirocco/internal/search/objective"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

// A Problem asks which cells to use, for the lowest cost per power.
type Problem struct {
	Cells  *Cells
	Energy *objective.Energy
	// Costs has the farm's cost for each count of added turbines to choose among.
	Costs map[int]float64
}

// Farm returns the farm with turbines added on some cells.
func (p Problem) Farm(cells []int) wake.Farm {
	return p.Energy.Farm(numeric.Pick(p.Cells.places, cells))
}

// A Method is a way to search.
type Method int

// The methods, as layout.GridMethod describes them.
const (
	Annealing Method = iota
	Congruential
)

// Options are as layout.GridOptions describes them.
type Options struct {
	Method   Method
	Seed     uint64
	Budget   search.Budget
	Progress func(search.Progress)
	Trial    func(turbines int, power float64)
}

// A Choice is some free cells, and the mean power in W of the farm with turbines on them.
type Choice struct {
	Cells    []int
	Power    float64
	Cautions []windpower.Caution
}

// Run returns the best choice for each count that it tried, the lowest cost per
// power first. If ctx ends, it returns those so far along with the context's error.
func Run(ctx context.Context, p Problem, opts Options) ([]Choice, error) {
	s := &state{Problem: p, Options: opts, streams: search.NewStreams(opts.Seed), counts: slices.Sorted(maps.Keys(p.Costs)), best: map[int]Choice{}}
	if err := p.Energy.Survey(ctx, numeric.Pick(p.Cells.places, p.Cells.free)); err != nil {
		return nil, err
	}
	// One layout comes first, so that even the shortest time has a result.
	first, err := s.evaluate(ctx, p.Cells.densest[:s.counts[0]])
	if err != nil {
		return nil, err
	}
	timed, cancel := s.Budget.Bound(ctx)
	defer cancel()
	if s.Method == Congruential {
		err = s.congruential(timed)
	} else {
		err = s.anneal(timed)
	}
	if err != nil && !errors.Is(err, timed.Err()) {
		return nil, err
	}
	if len(s.best) == 0 {
		s.keep(first)
	}
	ranking, stopped := s.ranking(), ctx.Err()
	if s.steps == 0 && timed.Err() != nil {
		ranking[0].Cautions = append(ranking[0].Cautions, search.Unfinished())
	}
	if stopped == nil && ranking[0].Power > 0 {
		s.report(1)
	}
	return ranking, stopped
}

// A state is that of one call of Run.
type state struct {
	Problem
	Options
	streams search.Streams
	steps   int
	counts  []int          // of added turbines, to choose among
	best    map[int]Choice // by count
}

// evaluate finds the true power of some cells.
func (s *state) evaluate(ctx context.Context, cells []int) (Choice, error) {
	energy, err := s.Energy.Exact(ctx, s.Farm(cells))
	return Choice{cells, float64(energy.Net / turbine.Over(1, turbine.Year)), energy.Cautions}, err
}

func (s *state) keep(c Choice) {
	if best, ok := s.best[len(c.Cells)]; c.Cells != nil && (!ok || c.Power > best.Power) {
		s.best[len(c.Cells)] = c
	}
}

// ranking returns each count's best, the lowest cost per power first.
func (s *state) ranking() []Choice {
	return slices.SortedFunc(maps.Values(s.best), func(a, b Choice) int {
		return cmp.Or(cmp.Compare(b.Power/s.Costs[len(b.Cells)], a.Power/s.Costs[len(a.Cells)]), len(a.Cells)-len(b.Cells))
	})
}

func (s *state) report(done float64) {
	if s.Progress != nil && len(s.best) > 0 {
		best := turbine.Over(s.ranking()[0].Power, turbine.Year)
		s.Progress(search.Progress{Done: done, Steps: s.steps, Elapsed: time.Since(s.Budget.Start), Best: best})
	}
}

package search

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/search/constraint"
	"github.com/sirocco-wind/sirocco/internal/search/objective"
	"github.com/sirocco-wind/sirocco/internal/search/sampling"
	"github.com/sirocco-wind/sirocco/internal/search/surrogate"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

// Options set the effort of [Run].
type Options struct {
	Seed uint64
	// Budget counts local searches as steps. If it has no limit, Run picks one.
	Budget Budget
	// Start, if not empty, has positions in m for the added turbines.
	Start []r2.Vec
	// Progress may be nil.
	Progress func(Progress)
}

// A Result is a feasible layout, as layout.Result describes it.
type Result struct {
	Farm   wake.Farm
	Energy wake.Result
	Steps  int
}

// Run looks for the layout with the most energy within some constraints. If ctx
// ends, it returns its best so far along with the context's error.
func Run(ctx context.Context, energy *objective.Energy, set *constraint.Set, opts Options) (Result, error) {
	s := &state{energy: energy, set: set, budget: opts.Budget, streams: NewStreams(opts.Seed), progress: opts.Progress}
	first, err := s.begin(ctx, opts.Start)
	if err != nil {
		return Result{}, err
	}
	if set.Added() > 0 {
		timed, cancel := s.budget.Bound(ctx)
		defer cancel()
		if err = s.searchGlobally(timed); err == nil {
			err = s.refine(timed)
		}
		if err != nil && !errors.Is(err, timed.Err()) {
			return Result{}, err
		}
	}
	stopped := ctx.Err()
	if energy.Rough && slices.Equal(s.best.Farm.Positions, first.Farm.Positions) {
		s.best = first
	} else if energy.Rough {
		if s.best.Energy, err = energy.Exact(context.WithoutCancel(ctx), s.best.Farm); err != nil {
			return Result{}, err
		}
		if first.Energy.Net > s.best.Energy.Net {
			s.best = first
		}
	}
	if s.best.Steps = s.steps; set.Added() > 0 && !s.stepped {
		s.best.Energy.Cautions = append(s.best.Energy.Cautions, Unfinished())
	}
	if stopped == nil {
		s.report(1)
	}
	return s.best, stopped
}

// Unfinished returns the caution of a search that was over before its first step.
func Unfinished() windpower.Caution {
	return windpower.Caution{Code: windpower.CautionSearch,
		Text: "the search ended before its first step did, so the layout is little or no better than its start: give it more time"}
}

// A state is that of one call of Run.
type state struct {
	energy    *objective.Energy
	set       *constraint.Set
	sampler   *sampling.Sampler
	surrogate *surrogate.Model
	budget    Budget
	streams   Streams
	progress  func(Progress)

	steps      int
	stepped    bool          // a local search has run to its end
	best       Result        // the incumbent, in the wind of the search
	evaluation time.Duration // what the true energy of one layout takes
}

// begin makes the best of the first layouts the incumbent, and returns it with its exact energy.
func (s *state) begin(ctx context.Context, start []r2.Vec) (first Result, err error) {
	layouts, err := s.firstLayouts(ctx, start)
	if err != nil {
		return first, err
	}
	for _, layout := range layouts {
		farm, started := s.farm(layout), time.Now()
		energy, err := s.energy.Exact(ctx, farm)
		if err != nil {
			return first, err
		}
		if s.evaluation = time.Since(started); first.Farm.Positions == nil || energy.Net > first.Energy.Net {
			first = Result{Farm: farm, Energy: energy}
		}
	}
	if s.best = first; s.set.Added() == 0 {
		return first, nil
	}
	if started := time.Now(); s.energy.Rough && s.budget.Used(0) < 1 {
		if s.best.Energy, err = s.energy.Evaluate(ctx, first.Farm); err != nil {
			return first, err
		}
		s.evaluation = time.Since(started)
	}
	// The relief needs no finer a step than this, which also bounds its memory.
	s.surrogate = surrogate.New(first.Farm, s.energy, max(s.set.Diameter/2, math.Sqrt(s.sampler.Area())/300))
	if s.budget.Steps == 0 && s.budget.Duration == 0 {
		s.budget.Steps = max(20, min(4000, 8_000_000/s.surrogate.Cost()))
	}
	return first, nil
}

// firstLayouts surveys the region, and returns the caller's start if it can be
// repaired, and the regular grid if that fits. Failing both, it returns any feasible layout.
func (s *state) firstLayouts(ctx context.Context, start []r2.Vec) (layouts [][]r2.Vec, err error) {
	layout := append(s.set.NewLayout(), start...)
	if s.set.Added() == 0 {
		return [][]r2.Vec{layout}, nil
	}
	if s.sampler, err = sampling.New(ctx, s.set, s.streams.Rand); err != nil {
		return nil, err
	}
	if err := s.energy.Survey(ctx, s.sampler.Survey()); err != nil {
		return nil, err
	}
	if len(start) > 0 && (s.set.Feasible(layout, constraint.Tolerance) || s.set.Repair(ctx, layout)) {
		layouts = append(layouts, layout)
	}
	if grid, err := sampling.Regular(ctx, s.set); err == nil && !slices.Equal(grid, start) {
		layouts = append(layouts, append(s.set.NewLayout(), grid...))
	}
	if len(layouts) == 0 {
		layout, err = s.sampler.Pack(ctx, s.streams.Rand)
		layouts = append(layouts, layout)
	}
	return layouts, cmp.Or(err, ctx.Err())
}

func (s *state) farm(layout []r2.Vec) wake.Farm { return s.energy.Farm(layout[len(s.set.Fixed):]) }

// offer keeps a layout if it can be made feasible and is then truly the best.
func (s *state) offer(ctx context.Context, layout []r2.Vec) error {
	if layout = slices.Clone(layout); !s.set.Repair(ctx, layout) {
		return ctx.Err()
	}
	farm := s.farm(layout)
	energy, err := s.energy.Evaluate(ctx, farm)
	if err == nil && energy.Net > s.best.Energy.Net {
		s.best = Result{Farm: farm, Energy: energy}
	}
	return err
}

func (s *state) report(done float64) {
	if s.progress != nil {
		s.progress(Progress{done, s.steps, time.Since(s.budget.Start), s.best.Energy.Net})
	}
}

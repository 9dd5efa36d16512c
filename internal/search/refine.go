package search

import (
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/search/lbfgs"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

// smooth reports whether the farm has a gradient. The model decides that, so one calm case tells.
func (s *state) smooth() bool {
	calm := windpower.Cases{Direction: []float64{0}, Speed: []float64{0}, Probability: []float64{1}}
	_, _, err := s.best.Farm.Gradient(context.Background(), calm, nil)
	return !errors.Is(err, wake.ErrNoGradient)
}

// refineTime returns the time to keep back from the global search.
func (s *state) refineTime() time.Duration {
	if s.smooth() {
		// A gradient costs two or three evaluations, and a refinement up to 350 of them.
		return min(s.budget.Duration/5, 800*s.evaluation+s.budget.Duration/200)
	}
	return s.budget.Duration * 2 / 5
}

// refine finishes the best layout on the problem's own wake model.
func (s *state) refine(ctx context.Context) error {
	if s.smooth() {
		return s.refineByGradient(ctx)
	}
	return s.refineByAnnealing(ctx)
}

// refineByGradient runs L-BFGS on the true model, with an ever heavier penalty on the spacing.
func (s *state) refineByGradient(ctx context.Context) error {
	var failure error
	local := lbfgs.New(s.set, func(layout, gradient []r2.Vec) float64 {
		net, slopes, err := s.energy.Gradient(ctx, s.farm(layout))
		if err != nil {
			// A trial step may put two turbines in one place; it is then simply a bad one.
			if !errors.Is(err, wake.ErrSamePlace) && !errors.Is(err, wake.ErrDegrees) {
				failure = err
			}
			return math.Inf(-1)
		}
		for i, slope := range slopes {
			gradient[i] = r2.Scale(1/s.energy.Unit(), slope)
		}
		return float64(net) / s.energy.Unit()
	})
	layout, limit := slices.Clone(s.best.Farm.Positions), 200
	if s.budget.Steps > 0 {
		limit = min(limit, 5+s.budget.Steps/4)
	}
	for _, weight := range []float64{3, 100, 3000} {
		// Each stage leaves time to judge what it found.
		stage, cancel := Budget{Duration: Part(s.budget.Left(), 0.7), Start: time.Now()}.Bound(ctx)
		local.Penalty.Weight = weight
		local.Maximize(stage, layout, lbfgs.Stop{Iterations: limit, Tolerance: 1e-7, Target: math.Inf(-1)})
		cancel()
		if failure != nil {
			return failure
		}
		if err := s.offer(ctx, layout); err != nil {
			return err
		}
		s.report(s.budget.Used(s.steps))
		limit = limit/2 + 1
	}
	return nil
}

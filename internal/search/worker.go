package search

import (
	"context"
	"math/rand/v2"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/search/constraint"
	"github.com/sirocco-wind/sirocco/internal/search/lbfgs"
	"github.com/sirocco-wind/sirocco/internal/search/sampling"
	"github.com/sirocco-wind/sirocco/internal/search/surrogate"
)

// converged is the gain of five steps, in units of one turbine's gross energy,
// below which a local search on the surrogate ends.
const converged = 1e-4

// A worker has what one goroutine needs to search the surrogate.
type worker struct {
	set       *constraint.Set
	sampler   *sampling.Sampler
	surrogate *surrogate.Evaluator
	local     *lbfgs.Optimizer
	rng       *rand.Rand
}

func newWorker(s *state) *worker {
	e := surrogate.NewEvaluator(s.surrogate, s.set.Diameter)
	return &worker{set: s.set, sampler: s.sampler, surrogate: e, local: lbfgs.New(s.set, e.Evaluate)}
}

// reset drops the lists that the last job left, so that a job's bits do not
// depend on which worker runs it.
func (w *worker) reset(rng *rand.Rand) {
	w.rng = rng
	w.surrogate.Reset()
	w.local.Penalty.Reset()
}

// localSearch improves a layout in place, and gives up if it cannot reach a target.
func (w *worker) localSearch(ctx context.Context, layout []r2.Vec, target float64) float64 {
	return w.local.Maximize(ctx, layout, lbfgs.Stop{Iterations: 300, Tolerance: converged, Target: target})
}

package layout

import (
	"context"
	"fmt"
	"slices"
	"time"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/planar"
	"github.com/sirocco-wind/sirocco/internal/search"
	"github.com/sirocco-wind/sirocco/wake"
)

// Options set the effort of [Optimize]. Nil or the zero value gives seed 0 and a
// number of steps that takes a few seconds for a farm of up to a hundred turbines.
type Options struct {
	// Seed picks the random choices. With Steps and no Duration, a seed gives
	// the same layout for any GOMAXPROCS, on processors of one kind.
	Seed uint64
	// Steps limits the search. A step climbs from one trial layout to its peak.
	// A search by steps alone keeps 4 to 48 processors busy, more if it is long.
	Steps int
	// Duration limits the time. The search paces itself to end by then, and
	// returns its best with no error. Only finding and weighing a first
	// feasible layout may take longer. If no step finishes, the result has a caution.
	Duration time.Duration
	// Start, if not empty, has positions in m for the added turbines, such as
	// those of an earlier result. If they are feasible, the result is no worse.
	Start []r2.Vec
	// Progress, if set, is called from time to time, from the calling goroutine.
	Progress func(Progress)
}

// A Result is a feasible layout.
type Result struct {
	// Farm has the fixed turbines first, and then the added ones.
	Farm wake.Farm `json:"farm"`
	// Energy is what [wake.Farm.AnnualEnergy] gives for the farm and the
	// problem's wind, so the results of any two runs can be compared by it.
	// Its Cautions are those of the result.
	Energy wake.Result `json:"energy"`
	// Steps is the number that were taken.
	Steps int `json:"steps"`
}

// Optimize looks for the positions of the added turbines that give the whole
// farm the most net energy. It uses every processor. The result is never worse
// than [Problem.Regular].
//
// If ctx ends, Optimize returns its best layout so far along with the context's
// error; the result's Farm has no Positions if there was none yet. If the
// turbines cannot be made to fit, the error wraps [ErrNoRoom].
func Optimize(ctx context.Context, p Problem, opts *Options) (Result, error) {
	var o Options
	if opts != nil {
		o = *opts
	}
	budget, err := newBudget(o.Steps, o.Duration)
	if err != nil {
		return Result{}, err
	}
	if err := p.Validate(); err != nil {
		return Result{}, err
	}
	energy, err := newObjective(ctx, p.Farm, p.TypeOf, p.Wind, p.Conditions)
	if err != nil {
		return Result{}, err
	}
	if err := validateStart(o.Start, p.Add); err != nil {
		return Result{}, err
	}
	best, err := search.Run(ctx, energy, p.constraints(), search.Options{Seed: o.Seed, Budget: budget, Start: o.Start, Progress: relay(o.Progress)})
	return Result(best), err
}

func validateStart(start []r2.Vec, add int) error {
	if len(start) != 0 && len(start) != add {
		return fmt.Errorf("%w: the start has %d positions for %d added turbines; leave out the fixed ones", ErrInvalid, len(start), add)
	}
	if i := slices.IndexFunc(start, func(p r2.Vec) bool { return !planar.OnEarth(p) }); i >= 0 {
		return fmt.Errorf("%w: position %d of the start is (%g, %g); give it in metres", ErrInvalid, i, start[i].X, start[i].Y)
	}
	return nil
}

package layout

import (
	"fmt"
	"time"

	"github.com/sirocco-wind/sirocco/internal/search"
	"github.com/sirocco-wind/sirocco/turbine"
)

// Progress is the state of a search, as told to a callback.
type Progress struct {
	// Done is the share of the budget that is used, from 0 to 1.
	Done float64
	// Steps is the number taken so far.
	Steps int
	// Elapsed is the time since the call.
	Elapsed time.Duration
	// Best is the net energy in a year of the best feasible layout so far.
	Best turbine.Energy
}

// relay returns a caller's callback in the form that the search takes.
func relay(callback func(Progress)) func(search.Progress) {
	if callback == nil {
		return nil
	}
	return func(p search.Progress) { callback(Progress(p)) }
}

// newBudget starts the clock.
func newBudget(steps int, duration time.Duration) (search.Budget, error) {
	if steps < 0 || duration < 0 {
		return search.Budget{}, fmt.Errorf("%w: a budget of %d steps and %v; neither can be negative", ErrInvalid, steps, duration)
	}
	return search.Budget{Steps: steps, Duration: duration, Start: time.Now()}, nil
}

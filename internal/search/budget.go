package search

import (
	"context"
	"time"

	"github.com/sirocco-wind/sirocco/turbine"
)

// Progress is the state of a search, as layout.Progress describes it.
type Progress struct {
	Done    float64
	Steps   int
	Elapsed time.Duration
	Best    turbine.Energy
}

// A Budget is a number of steps, a length of time, or whichever ends first. Zero means no limit.
type Budget struct {
	Steps    int
	Duration time.Duration
	Start    time.Time
}

// Used returns the share that is gone after some steps.
func (b Budget) Used(steps int) (share float64) {
	if b.Steps > 0 {
		share = float64(steps) / float64(b.Steps)
	}
	if b.Duration > 0 {
		share = max(share, float64(time.Since(b.Start))/float64(b.Duration))
	}
	return min(share, 1)
}

// Left returns the time that remains, or 0 if there is no limit on it.
func (b Budget) Left() time.Duration {
	if b.Duration == 0 {
		return 0
	}
	return max(b.Duration-time.Since(b.Start), 1)
}

// Bound returns a context that ends with the budget's time.
func (b Budget) Bound(ctx context.Context) (context.Context, context.CancelFunc) {
	if b.Duration == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithDeadline(ctx, b.Start.Add(b.Duration))
}

// Part returns a share of a length of time, which stays a limit if it was one.
func Part(d time.Duration, share float64) time.Duration {
	if d == 0 {
		return 0
	}
	return max(time.Duration(share*float64(d)), 1)
}

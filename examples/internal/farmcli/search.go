package farmcli

import (
	"context"
	"errors"
	"fmt"
	"time"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/layout"
)

// SearchFlags are the flags of a search for a layout.
type SearchFlags struct {
	c        *cli.Command
	spacing  float64
	duration time.Duration
	steps    int
	spent    time.Duration
}

// NewSearchFlags defines -spacing and -time with the given defaults, and -steps.
func NewSearchFlags(c *cli.Command, spacing float64, duration time.Duration) *SearchFlags {
	f := &SearchFlags{c: c}
	c.Float64Var(&f.spacing, "spacing", spacing, "the least distance between turbines, in rotor diameters `D`")
	c.DurationVar(&f.duration, "time", duration, "how long to search: a `DURATION` such as 45s or 10m")
	c.IntVar(&f.steps, "steps", 0, "search for `N` steps instead, which gives the same layout for the same -seed")
	return f
}

// Validate returns an error unless the flags are above zero.
func (f *SearchFlags) Validate() error { return f.c.Positive("spacing", "time", "steps") }

// Spacing returns the value of -spacing, in rotor diameters.
func (f *SearchFlags) Spacing() float64 { return f.spacing }

// Spend takes the time since some moment from that of -time.
func (f *SearchFlags) Spend(since time.Time) { f.spent += time.Since(since) }

// Search is what a search found, and how it got there.
type Search struct {
	layout.Result
	// History holds the progress at each gain, and at the end.
	History []layout.Progress
	// Interrupted says that Ctrl-C cut the search short.
	Interrupted bool
}

// Run searches under a progress bar, from start unless that is nil. If it is
// interrupted once it has a layout, it returns that and no error.
func (f *SearchFlags) Run(ctx context.Context, p layout.Problem, start []r2.Vec) (Search, error) {
	var s Search
	if err := f.c.WillSave("layout.csv", "layout.geojson", "layout.kml", "plant.yaml", "turbines.csv"); err != nil {
		return s, err
	}
	show := f.c.Progress("Searching")
	opts := &layout.Options{Seed: f.c.Seed, Steps: f.steps, Start: start, Progress: func(now layout.Progress) {
		show(now.Done, fmt.Sprintf("%.3f GWh", now.Best.GWh()))
		s.record(now)
	}}
	if f.c.Given("time") || !f.c.Given("steps") {
		opts.Duration = max(f.duration-f.spent, 1)
	}
	began := time.Now()
	var err error
	s.Result, err = layout.Optimize(ctx, p, opts)
	if errors.Is(err, context.Canceled) && s.Farm.Positions != nil {
		s.Interrupted, err = true, nil
	}
	s.History = append(s.History, layout.Progress{Done: 1, Steps: s.Steps, Elapsed: time.Since(began), Best: s.Energy.Net})
	return s, err
}

func (s *Search) record(now layout.Progress) {
	if n := len(s.History); now.Best > 0 && (n == 0 || now.Best != s.History[n-1].Best) {
		s.History = append(s.History, now)
	}
}

// String says how long the search ran.
func (s Search) String() string {
	text := fmt.Sprintf("%d steps", s.Steps)
	if s.Interrupted {
		text += ", then interrupted: this is the best so far"
	}
	return text
}

package steering

import (
	"cmp"
	"context"
	"fmt"

	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

// DefaultMaxYaw is the MaxYaw, in degrees, of options that set none.
const DefaultMaxYaw = 25

// Options bound the angles, and describe the air. Nil or the zero value gives the defaults.
type Options struct {
	// Conditions are those of [wake.Farm.Flow]. They may have no Yaw, and their
	// Progress is not called.
	Conditions *wake.Options
	// MaxYaw is the largest angle to either side, in degrees up to 90.
	MaxYaw float64
	// Progress, if set, is called as the work goes on, one call at a time.
	Progress func(done, total int)
}

// resolve returns the options with their defaults, and conditions of their own.
func (o *Options) resolve() (Options, error) {
	r := *cmp.Or(o, new(Options))
	conditions := *cmp.Or(r.Conditions, new(wake.Options))
	conditions.Progress = nil
	r.Conditions, r.MaxYaw = &conditions, cmp.Or(r.MaxYaw, DefaultMaxYaw)
	if r.Progress == nil {
		r.Progress = func(int, int) {}
	}
	switch {
	case !numeric.Within(r.MaxYaw, 0, 90):
		return r, fmt.Errorf("%w: the MaxYaw option is %g; give degrees from 0 to 90", wake.ErrInvalid, r.MaxYaw)
	case len(conditions.Yaw) > 0:
		return r, fmt.Errorf("%w: steering chooses the angles itself; leave out the Yaw option", wake.ErrInvalid)
	}
	return r, nil
}

// A Result is a steered farm in one wind.
type Result struct {
	// Yaw has each turbine's angle in degrees, as [wake.Options.Yaw] takes them.
	Yaw []float64 `json:"yaw"`
	// Steered is the flow at those angles, and Aligned that with none.
	Steered wake.Flow `json:"steered"`
	Aligned wake.Flow `json:"aligned"`
}

// Optimize returns the angles that give a farm the most power in one wind. Its
// errors wrap those of package wake.
func Optimize(ctx context.Context, farm wake.Farm, in wake.Inflow, opts *Options) (Result, error) {
	o, err := opts.resolve()
	if err != nil {
		return Result{}, err
	}
	var r Result
	if r.Aligned, err = farm.Flow(ctx, in, o.Conditions); err != nil {
		return Result{}, err
	}
	one := windpower.Cases{Height: in.Height, Direction: []float64{in.Direction}, Speed: []float64{in.Speed}, Probability: []float64{1}}
	yaw, _, err := search(ctx, farm, one, o, o.Progress)
	if err != nil {
		return Result{}, err
	}
	r.Yaw, o.Conditions.Yaw = yaw[0], yaw[0]
	if r.Steered, err = farm.Flow(ctx, in, o.Conditions); err != nil {
		return Result{}, err
	}
	return r, nil
}

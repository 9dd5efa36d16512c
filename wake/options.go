package wake

import (
	"cmp"
	"fmt"

	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/windpower"
)

// DefaultTurbulence is the ambient turbulence intensity where none is given.
const DefaultTurbulence = 0.1

// Options describe the air, and how finely to cut the wind into flow cases. Nil
// or the zero value gives the defaults.
type Options struct {
	// Density is that of the air, in kg/m³. The turbines' curves are corrected
	// to it. By default they are used as given.
	Density float64
	// Turbulence is the ambient intensity, as a fraction, for flow cases that
	// have none of their own. The default is [DefaultTurbulence].
	Turbulence float64
	// Shear takes the wind from its own height, which must then be known, to
	// each hub. By default every hub has the wind as given, with a caution if
	// its height is another. A power law of exponent 0 does that without one.
	Shear windpower.Profile
	// DirectionStep, in degrees, and SpeedStep, in m/s, are those of
	// [windpower.Bins]. Both default to 1. Speeds span the turbines' range.
	DirectionStep, SpeedStep float64
	// Progress, if set, is called as parts of the work are done, one call at a time.
	Progress func(done, total int)
}

// Validate returns an error for an option that is out of range.
func (o Options) Validate() error {
	if !(o.Turbulence >= 0 && o.Turbulence <= 1) {
		return fmt.Errorf("%w: turbulence intensity %g; give a fraction up to 1, such as 0.1", ErrInvalid, o.Turbulence)
	}
	if !(min(o.Density, o.DirectionStep, o.SpeedStep) >= 0) || !numeric.Finite(o.Density+o.DirectionStep+o.SpeedStep) {
		return fmt.Errorf("%w: the air density is %g and the steps are %g° and %g m/s; give positive ones, or 0 for the defaults",
			ErrInvalid, o.Density, o.DirectionStep, o.SpeedStep)
	}
	if shear, ok := o.Shear.(interface{ Validate() error }); ok {
		if err := shear.Validate(); err != nil {
			return fmt.Errorf("%w: shear: %w", ErrInvalid, err)
		}
	}
	return nil
}

// resolve returns the options with their defaults filled in.
func (o *Options) resolve() (Options, error) {
	var r Options
	if o != nil {
		r = *o
	}
	r.Turbulence = cmp.Or(r.Turbulence, DefaultTurbulence)
	return r, r.Validate()
}

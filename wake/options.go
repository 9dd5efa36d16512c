package wake

import (
	"fmt"
	"slices"

	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/windpower"
)

// DefaultTurbulence is the ambient turbulence intensity where none is given.
const DefaultTurbulence = 0.1

// maxSpread, in degrees, is far beyond the uncertainty of any vane.
const maxSpread = 45

// Options describe the air and the site, and how finely to cut the wind into flow
// cases. Nil or the zero value gives the defaults.
type Options struct {
	// Density is that of the air, in kg/m³. The turbines' curves are corrected
	// to it. By default they are used as given.
	Density float64
	// Turbulence is the ambient intensity, as a fraction, for flow cases that
	// have none of their own. The default is [DefaultTurbulence], with a caution
	// if the model depends on it.
	Turbulence float64
	// Shear takes the wind from its own height, which must then be known, to
	// each hub. By default every hub has the wind as given, with a caution if
	// its height is another. A power law of exponent 0 does that without one.
	Shear windpower.Profile
	// Field multiplies each turbine's free speed by the speed-up at its place. By
	// default the ground is flat. A wind that is a [windpower.Resource] needs none.
	Field windpower.Field
	// Spread is the standard deviation of the wind's direction, in degrees up to
	// 45. Every speed and power is then the mean over a normal distribution of
	// directions. A measured ten-minute direction is uncertain by 3 to 7 degrees.
	Spread float64
	// SpreadSectors spreads each direction of a table evenly over its sector, for
	// a year's energy. Without it, a table of few directions has wakes on those
	// lines alone, and gets a caution. A climate or a rose is always spread.
	SpreadSectors bool
	// Blockage adds the slowing of the air ahead of each rotor.
	Blockage bool
	// Yaw is empty, or has the angle by which each turbine is turned out of the
	// wind, in degrees from −90 to 90. A positive one sends its wake to the
	// right, looking downwind.
	Yaw []float64
	// DirectionStep, in degrees, and SpeedStep, in m/s, are those of
	// [windpower.Bins]. Both default to 1, but a resource has steps of 0.5 m/s.
	// Speeds span all that bring some turbine into its range.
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
	if !numeric.Within(o.Spread, 0, maxSpread) {
		return fmt.Errorf("%w: the Spread option is %g; give a standard deviation from 0 to %d degrees", ErrInvalid, o.Spread, maxSpread)
	}
	if err := validateYaw(o.Yaw); err != nil {
		return err
	}
	if f, ok := o.Field.(windpower.FieldFunc); ok && f == nil {
		return fmt.Errorf("%w: the field is a nil function", ErrInvalid)
	}
	if shear, ok := o.Shear.(interface{ Validate() error }); ok {
		if err := shear.Validate(); err != nil {
			return fmt.Errorf("%w: shear: %w", ErrInvalid, err)
		}
	}
	return nil
}

func validateYaw(angles []float64) error {
	if i := slices.IndexFunc(angles, func(a float64) bool { return !numeric.Within(a, -90, 90) }); i >= 0 {
		return fmt.Errorf("%w: yaw angle %d (counting from 0) is %g; give degrees out of the wind, from -90 to 90", ErrInvalid, i, angles[i])
	}
	return nil
}

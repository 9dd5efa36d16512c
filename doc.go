// Package sirocco is the front page of a library for wind energy, which takes a
// wind record to a fitted climate, a blade, a turbine's yield and an optimised
// farm. It has no code of its own. The example shows the whole job, and each
// step has a package:
//
//   - [github.com/sirocco-wind/sirocco/weibull] fits how often the wind blows at each speed.
//   - [github.com/sirocco-wind/sirocco/windpower] describes a site: direction, season, height and air.
//   - [github.com/sirocco-wind/sirocco/turbine] turns that wind into one turbine's energy.
//   - [github.com/sirocco-wind/sirocco/bem] designs a blade, and makes a rotor into a turbine.
//   - [github.com/sirocco-wind/sirocco/wake] finds what a farm's turbines take from each other.
//   - [github.com/sirocco-wind/sirocco/layout] finds where to put them.
//
// Smaller subjects have a package beside their parent:
//
//   - [github.com/sirocco-wind/sirocco/windpower/quality] removes a mast's faulty readings.
//   - [github.com/sirocco-wind/sirocco/windpower/longterm] corrects a short record to the long term.
//   - [github.com/sirocco-wind/sirocco/windpower/terrain] finds how hills change the wind.
//   - [github.com/sirocco-wind/sirocco/windpower/geo] turns longitude and latitude into metres.
//   - [github.com/sirocco-wind/sirocco/wake/steering] finds the yaw angles for most power.
//
// None of those opens a file or prints. The packages whose names end in "file",
// such as windpower/windfile, read and write the field's formats. The five short
// programs of [github.com/sirocco-wind/sirocco/examples/lessons] are a good start.
//
// Options come last, and nil gives the defaults. A result that is doubtful has
// cautions, which are values to show beside it.
//
// Units are SI, but angles are in degrees. A wind direction is where the wind
// comes from, clockwise from north; x points east and y north. A year has 8,760
// hours, and a missing reading is NaN.
package sirocco

// Package steering finds the yaw angles that give a wind farm the most power.
//
// A turbine that is turned out of the wind loses some power, but pushes its wake
// to one side. If that takes the wake off the turbines behind it, the farm gains.
// In a wind that blows a few degrees off a row, the gain can pass 30 %. Over a year
// it is 1 to 3 %.
//
// [Optimize] finds the angles for one wind. [NewTable] finds them for every
// direction and speed of a year, with the energy that they gain.
//
// The direction that a controller knows is uncertain by a few degrees, and a gain
// that needs it to 1° is not real. Give the conditions a [wake.Options.Spread] of
// 3 to 5, and the angles are those that are best on average over that spread.
//
// # Method
//
// The search is a coordinate ascent, like the serial refinement of Fleming and
// others (2022). Each turbine in turn, from upwind, tries a few angles and keeps
// the best. The first pass spans the whole range, and later ones take finer steps.
// It draws nothing at random, and never ends below the aligned farm.
//
// The yaw model is that of package [wake]. It is checked against PyWake, and not
// against measurements. It has no curled wakes, and no regard for the loads that
// yaw brings.
package steering

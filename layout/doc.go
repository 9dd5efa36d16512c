// Package layout finds where to put wind turbines.
//
// Turbines set far apart lose little to each other's wakes, but land is
// limited, and the wind favours some directions. The net energy of a farm, as a
// function of its positions, has a vast number of peaks: each is a way for the
// turbines to dodge one another along the main winds. Climbing the nearest
// one is easy, and the work is in finding a high one.
//
// # Anywhere in a boundary
//
// A [Problem] adds turbines to a [wake.Farm], inside a [Boundary] and no closer
// than a spacing in rotor diameters. Positions are in m. [Optimize] solves it
// for any wake model, in two stages:
//
//  1. A global search works on a quick, smooth surrogate of the farm, whose
//     wake is a Gaussian fitted to the model. It climbs the gradient from many
//     skewed lattices, or from annealed layouts if those do better (multistart).
//     Then it hops from the best peaks to others by moving turbines to better
//     free places (basin hopping).
//  2. Refinement finishes the best layout on the model itself: by
//     [wake.Farm.Gradient] where there is one, and otherwise by simulated
//     annealing with a [wake.Mover].
//
// Only the model itself decides which layout is kept, and every result is
// feasible. No method can prove a layout the best, so give the search more time
// for more energy, or run several seeds and compare their Energy.Net.
// [Problem.Regular] gives the plain grid to measure the gain against, and
// [Problem.Check] lists the faults of any layout.
//
// With a [wake.Options.Field] among the conditions, both searches seek the windy
// places too. Package terrain gives one, and the steep ground to exclude.
//
// # On a grid
//
// Many studies allow turbines only at the centres of cells, and also ask how
// many to build. A [GridProblem] says so, and [OptimizeGrid] then minimises
//
//	cost(N) / mean power in kW
//
// where the cost is by default that of Mosetti, Poloni and Diviacco (1994):
// see [MosettiCost].
//
// Package [github.com/sirocco-wind/sirocco/layout/layoutfile] reads and writes
// layouts, plots and windIO plants, also from the files of a GIS.
package layout

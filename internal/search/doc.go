// Package search finds the positions of turbines that give a farm the most
// energy. Package layout checks a user's problem, and hands it to [Run].
//
// A global search works on a quick surrogate of the energy. Multistart runs a
// local search from many lattices, or from layouts that are annealed on a pairwise
// model if those do better. The best optima form a population, each of which
// goes on by basin hopping: a perturbation, a local search, and the
// Metropolis rule. Refinement then finishes the best layout on the true model,
// by L-BFGS where that has a gradient and by simulated annealing where it has
// none. Only the true model decides which layout is kept.
//
// Those stages have a file each. What they work with has a package each:
//
//   - objective is the true energy, and surrogate its quick stand-in.
//   - constraint is the region and the spacing, with projection, penalty and repair.
//   - sampling draws places and starting layouts.
//   - lbfgs is the local search.
//
// Package grid is the other search, which chooses among given cells, and
// searchtest has a small problem for tests.
package search

// Package lessons has five short programs to learn from, a folder each. They take
// no flags and read no files, so each runs when it is pasted into another module.
//
//   - fit: a fit and a yield
//   - p90: a mast to a long-term P90
//   - blade: a blade to a turbine
//   - ownmodel: a farm with a wake model of one's own
//   - hill: a layout on a hill
package lessons

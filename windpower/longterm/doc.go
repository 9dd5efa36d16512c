// Package longterm corrects a short record to the long term, by the method
// called measure, correlate, predict.
//
// A year's yield differs from the long-term mean by about 9 %. A reference, such
// as a nearby station or a reanalysis, has the years that the site lacks. Where
// the two overlap, [Correct] fits a line to the site's speed y against the
// reference's x in each of 12 sectors, and then predicts
//
//	y = max(0, m x + ȳ − m x̄)
//
// for every step of the reference. The slope m is that of the [Method].
//
// # Steps and clocks
//
// Each reading is dated by the start of its interval. The finer record is
// averaged to the coarser one's step, where it has 90 % of that step's speeds.
// Loggers keep local time and reanalyses UTC, so the clocks are set by the whole
// number of hours that correlates best.
//
// # Directions
//
// A reference's directions are bent by its own terrain, and misplace far more of
// a rose than one measured year does. So the result keeps the site's own rose
// and turbulence, and takes only the speeds from the prediction.
//
// # When not to trust it
//
// With a correlation under 0.7, an overlap under a year, or a reference that
// drifts, correcting can be worse than not, and the result has a caution. Under
// 0.4 it is refused. [Backtest] shows how well the method predicts a part of the
// site's own record that it has not seen. Screen both records first, with
// [github.com/sirocco-wind/sirocco/windpower/quality.Screen].
//
// # Sources
//
// The variance ratio is that of Rogers, Rogers and Manwell (2005). The limits
// on the correlation are our own. Errors wrap [ErrWeak], [windpower.ErrInvalid]
// or [windpower.ErrMissing].
package longterm

package longterm

import (
	"math"
	"slices"
	"time"

	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/windpower"
)

// Trial is one round of a [Backtest]: a fit to one stretch of the overlap, tried
// on the rest of it. The three figures are means of the back-test's function.
type Trial struct {
	// From and To are the times of the first and last pairs that were fitted.
	From time.Time `json:"from"`
	To   time.Time `json:"to"`
	// Measured is the site's own mean over the rest of the overlap.
	Measured float64 `json:"measured"`
	// Predicted is the mean that the fit predicts there.
	Predicted float64 `json:"predicted"`
	// Uncorrected is the site's mean over the fitted stretch, which is the
	// estimate that one would have without a reference.
	Uncorrected float64 `json:"uncorrected"`
}

// Trials are the rounds of a [Backtest], in order of time.
type Trials []Trial

// Errors returns the root mean square of the trials' relative errors, with the
// correction and without it, as fractions.
func (trials Trials) Errors() (corrected, uncorrected float64) {
	for _, t := range trials {
		with, without := t.Predicted/t.Measured-1, t.Uncorrected/t.Measured-1
		corrected += with * with
		uncorrected += without * without
	}
	n := float64(len(trials))
	return math.Sqrt(corrected / n), math.Sqrt(uncorrected / n)
}

// Backtest shows how well [Correct] predicts the site's own readings. It fits to
// each whole year of the overlap in turn, and predicts the rest. An overlap of
// under two years is cut in halves, which is a harder test, as their seasons differ.
//
// It compares means of f, a function of the site's speed in m/s: give a power
// curve's Power to test a yield, or nil to test the mean speed. A stretch that
// cannot be fitted or judged is passed over, and if all are it gives a
// [windpower.ErrMissing]. Other errors are those of [Correct].
func Backtest(site, reference windpower.Series, f func(v float64) float64, opts *Options) (Trials, error) {
	o, err := options(opts)
	if err != nil {
		return nil, err
	}
	_, both, err := align(site, reference, o)
	if err != nil {
		return nil, err
	}
	if _, all := o.fit(both); checkCorrelation(all) != nil {
		return nil, checkCorrelation(all)
	}
	if f == nil {
		f = func(v float64) float64 { return v }
	}
	measured := make([]float64, len(both.pairs))
	for i, p := range both.pairs {
		measured[i] = f(p.Site)
	}
	var trials Trials
	cuts := both.cuts()
	for i, to := range cuts[1:] {
		if t, ok := o.try(both, cuts[i], to, f, measured); ok {
			trials = append(trials, t)
		}
	}
	if trials == nil {
		return nil, errorf(windpower.ErrMissing, "no stretch of the overlap's %d steps has enough to fit, with a mean to compare in the rest", len(both.pairs))
	}
	return trials, nil
}

// cuts returns the indices at which the stretches start, and the last one's end.
func (both overlap) cuts() []int {
	n := len(both.pairs)
	cuts := []int{0}
	// A week's grace lets a year that ends a little early count as whole.
	first, last := both.pairs[0].Time, both.pairs[n-1].Time.AddDate(0, 0, 7)
	for years := 1; !first.AddDate(years, 0, 0).After(last); years++ {
		cut, _ := slices.BinarySearchFunc(both.pairs, first.AddDate(years, 0, 0), func(p Pair, t time.Time) int { return p.Time.Compare(t) })
		cuts = append(cuts, cut)
	}
	if len(cuts) < 3 {
		return []int{0, n / 2, n}
	}
	return cuts
}

func (o Options) try(both overlap, from, to int, f func(float64) float64, measured []float64) (t Trial, ok bool) {
	fitted, rest := to-from, len(both.pairs)-(to-from)
	m, all := o.fit(overlap{both.pairs[from:to], both.sectors[from:to]})
	if min(fitted, rest) < fewestPairs || !(all.xy > 0) {
		return t, false
	}
	t.From, t.To = both.pairs[from].Time, both.pairs[to-1].Time
	for i, p := range both.pairs {
		if i >= from && i < to {
			t.Uncorrected += measured[i] / float64(fitted)
		} else {
			t.Measured += measured[i] / float64(rest)
			t.Predicted += f(m.predict(p.Reference, both.sectors[i])) / float64(rest)
		}
	}
	return t, t.Measured != 0 && numeric.Finite(t.Measured+t.Predicted+t.Uncorrected)
}

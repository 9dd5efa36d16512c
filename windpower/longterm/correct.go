package longterm

import (
	"cmp"
	"errors"
	"fmt"
	"time"

	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/quality"
)

// ErrWeak marks a reference that tells too little about the site: it is
// constant, or their correlation is under 0.4.
var ErrWeak = errors.New("the records do not correlate")

func errorf(kind error, format string, args ...any) error {
	return fmt.Errorf("longterm: %w: %s", kind, fmt.Sprintf(format, args...))
}

// Options adjust [Correct] and [Backtest]. Nil or the zero value gives the defaults.
type Options struct {
	// Method is by default the [VarianceRatio].
	Method Method
	// Sectors is the number of sectors of the reference's direction, each with
	// its own line, from 1 to 360. Zero means 12.
	Sectors int
	// Offset is how far the site's clock is ahead of the reference's: an hour
	// for a logger in Algiers against UTC. Nil takes the whole number of hours,
	// from −14 to 14, that correlates best.
	Offset *time.Duration
}

// Validate returns a [windpower.ErrInvalid] for a value outside its range.
func (o Options) Validate() error {
	switch {
	case !o.Method.valid():
		return errorf(windpower.ErrInvalid, "the Method option is %v; use one of the constants", o.Method)
	case o.Sectors < 0 || o.Sectors > 360:
		return errorf(windpower.ErrInvalid, "the Sectors option is %d; give from 1 to 360, or 0", o.Sectors)
	case o.Offset != nil && o.Offset.Abs() > 48*time.Hour:
		return errorf(windpower.ErrInvalid, "the Offset option is %v; it must be within 48 hours", *o.Offset)
	}
	return nil
}

func options(opts *Options) (Options, error) {
	var o Options
	if opts != nil {
		o = *opts
	}
	o.Sectors = cmp.Or(o.Sectors, 12)
	return o, o.Validate()
}

// Result is a site's long-term wind, and the evidence for it.
type Result struct {
	// Wind is the wind at the site's height, weighted as by [quality.Weigh]. Its
	// speeds are those predicted for each step of the reference. Its directions,
	// turbulence and air are those of the site's readings of the same rank in
	// speed. So they go with strong and light winds as they do at the site, and
	// keep its rose, but do not belong to their times.
	Wind windpower.Series `json:"wind"`

	Method Method `json:"method"`
	// Line is the fit of all pairs.
	Line Line `json:"line"`
	// Sectors are the fits by the reference's direction, the first centred on
	// north. One with under 50 pairs or no positive covariance is Line, which
	// also serves the steps with no direction.
	Sectors []Line `json:"sectors"`

	// Pairs are the steps that both records have, calms included.
	Pairs []Pair `json:"pairs"`
	// Correlation is Pearson's r of the pairs.
	Correlation float64 `json:"correlation"`
	// Step is the coarser record's, and Offset that of the clocks, as in [Options].
	// In JSON both are in nanoseconds.
	Step   time.Duration `json:"step"`
	Offset time.Duration `json:"offset"`

	// Cautions tell of a reference that is weak, short, drifting or too coarse.
	Cautions []windpower.Caution `json:"cautions"`
}

// Correct predicts the site's wind over all the years of a reference. Both need
// times, and the reference's height does not matter. Time and memory grow in
// proportion to the two records.
//
// Records without times, or with under 50 steps in common, give a
// [windpower.ErrMissing]. A constant record, or a correlation under 0.4, gives
// an [ErrWeak].
func Correct(site, reference windpower.Series, opts *Options) (Result, error) {
	o, err := options(opts)
	if err != nil {
		return Result{}, err
	}
	a, both, err := align(site, reference, o)
	if err != nil {
		return Result{}, err
	}
	m, all := o.fit(both)
	if err := checkCorrelation(all); err != nil {
		return Result{}, err
	}
	r := Result{
		Method: o.Method, Line: m.all, Sectors: m.sectors, Pairs: both.pairs, Correlation: all.correlation(),
		Step: time.Duration(a.step) * time.Microsecond, Offset: time.Duration(a.offset) * time.Microsecond,
	}
	n := min(len(a.reference.Rows), int(a.reference.Total()/a.step)+1)
	wind := windpower.Series{Height: site.Height, Time: make([]time.Time, 0, n), Speed: make([]float64, 0, n)}
	a.steps(func(start int64, w *window) {
		wind.Time, wind.Speed = append(wind.Time, a.timeOf(start)), append(wind.Speed, m.predict(w.meanSpeed(), w.sector(o.Sectors)))
	})
	if r.Wind, err = weigh(wind, a.offset); err != nil {
		return Result{}, err
	}
	if err := lend(&r.Wind, site); err != nil {
		return Result{}, err
	}
	r.Cautions = r.doubts(a)
	return r, nil
}

func checkCorrelation(all moments) error {
	switch r := all.correlation(); {
	case all.xx == 0:
		return errorf(ErrWeak, "the reference is constant, at %g m/s, while the site has readings", all.x)
	case all.yy == 0:
		return errorf(ErrWeak, "the site's record is constant, at %g m/s, while the reference has readings", all.y)
	case !(r >= 0.4):
		return errorf(ErrWeak, "the correlation is %.2f over %.0f steps, and under 0.4 a correction does harm; find a nearer reference, or check both records' dates", r, all.n)
	}
	return nil
}

// weigh goes by the reference's own calendar, in which its years are whole.
func weigh(wind windpower.Series, offset int64) (windpower.Series, error) {
	shifted := wind
	if offset != 0 {
		shifted.Time = make([]time.Time, len(wind.Time))
		for i, t := range wind.Time {
			shifted.Time[i] = t.Add(-time.Duration(offset) * time.Microsecond)
		}
	}
	weighed, _, err := quality.Weigh(shifted)
	wind.Weight = weighed.Weight
	return wind, err
}

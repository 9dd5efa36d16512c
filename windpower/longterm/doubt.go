package longterm

import (
	"fmt"
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/sirocco-wind/sirocco/windpower"
)

const year = 365 * 24 * time.Hour

// doubts returns the cautions of a result.
func (r Result) doubts(a alignment) []windpower.Caution {
	cautions := []windpower.Caution{}
	add := func(code windpower.CautionCode, format string, args ...any) {
		cautions = append(cautions, windpower.Caution{Code: code, Text: fmt.Sprintf(format, args...)})
	}
	if r.Correlation < 0.7 {
		add(windpower.CautionReference, "the reference correlates weakly with the site (r = %.2f), and under 0.7 a correction can be worse than none: "+
			"try a nearer station or a reanalysis", r.Correlation)
	}
	if months := r.monthsPaired(); months < 12 {
		add(windpower.CautionReference, "the site and the reference overlap in only %d of the 12 months, and the relation between them changes with the season: "+
			"measure for a whole year", months)
	}
	if years := float64(a.reference.Total()) / float64(year.Microseconds()); years < 4 {
		add(windpower.CautionReference, "the reference has only %.1f years of readings, which is no long term: use one of ten years or more", years)
	}
	if rate, p, years := drift(a.reference); p < 0.01 {
		add(windpower.CautionReference, "the reference's yearly means drift by %+.1f %% a year over %d years (p = %.1g), as when trees grow or a mast is moved, "+
			"and the correction inherits that: use another reference, or only its steady years", 100*rate, years, p)
	}
	if r.Step > 2*time.Hour && a.reference.step > a.site.step || r.Step > 8*time.Hour {
		add(windpower.CautionCoverage, "the long-term wind is of means over %.3g hours, which hide the strong winds and understate a yield%s: use an hourly reference",
			r.Step.Hours(), r.powerLost(a))
	}
	return cautions
}

// monthsPaired counts the calendar months that have a week of pairs, or more.
func (r Result) monthsPaired() (n int) {
	var paired [12]time.Duration
	for _, p := range r.Pairs {
		paired[p.Time.Month()-1] = min(paired[p.Time.Month()-1]+r.Step, year)
	}
	for _, d := range paired {
		if d >= 7*24*time.Hour {
			n++
		}
	}
	return n
}

// powerLost says what averaging takes from the site's mean cube, if anything.
func (r Result) powerLost(a alignment) string {
	var averaged, measured float64
	a.walk(func(_ int64, site, _ *window) {
		averaged += math.Pow(site.meanSpeed(), 3)
		for i := site.from; i < site.to; i++ {
			measured += math.Pow(site.speed(i), 3) / float64(site.to-site.from)
		}
	})
	if lost := 1 - averaged/measured; lost > 0.005 {
		return fmt.Sprintf(" (the site's power density falls by %.0f %%)", 100*lost)
	}
	return ""
}

// drift fits a line to the means of the calendar years that are 80 % whole. It
// returns the slope as a share of the mean, and the two-sided p of its t test,
// which is NaN for under four years.
func drift(r *record) (rate, p float64, years int) {
	var trend moments
	for from, to := 0, 0; from < len(r.Rows); from = to {
		first := r.Time[r.Rows[from]]
		to, _ = slices.BinarySearch(r.Start, time.Date(first.Year()+1, 1, 1, 0, 0, 0, 0, first.Location()).UnixMicro())
		to = max(to, from+1)
		if covered := float64(r.covered[to] - r.covered[from]); covered >= 0.8*float64(year.Microseconds()) {
			trend.add(float64(first.Year()), 1e6*(r.run[to]-r.run[from])/covered)
		}
	}
	// Years that are all alike differ only by rounding.
	if trend.n < 4 || trend.yy < 1e-12 {
		return 0, math.NaN(), int(trend.n)
	}
	c := trend.correlation()
	t := math.Abs(c) * math.Sqrt((trend.n-2)/max(1-c*c, 1e-300))
	return trend.xy / trend.xx / trend.y, 2 * distuv.StudentsT{Sigma: 1, Nu: trend.n - 2}.Survival(t), int(trend.n)
}

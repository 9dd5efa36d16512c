package windpower

import (
	"math"
	"slices"

	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/weibull"
)

// Summary describes the readings of one year, season, month or hour. If Count
// is 0 then Mean, StdDev, Max, Calm and PowerDensity are NaN, and null in JSON.
type Summary struct {
	// Label names the group, as in "2020", "winter", "January", "13:00" or "all".
	Label string `json:"label"`
	// Index is the year, the season's place in its list (from 0), the month
	// (from 1) or the hour.
	Index int `json:"index"`
	// Count is the number of valid speeds, calms included.
	Count int `json:"count"`
	// Coverage is the share of the group's time that has a speed, at the series'
	// median time step. A year or month that the series only enters counts in
	// full, so half a year covers 0.5. Without times it is the share of rows. In
	// a series with a Weight, each reading covers the step in force at its time.
	Coverage float64 `json:"coverage"`
	// Mean, StdDev and Max are of the speeds as measured, calms included, in m/s.
	Mean   float64 `json:"mean"`
	StdDev float64 `json:"std_dev"`
	Max    float64 `json:"max"`
	// Calm is the share of the speeds at or below the calm threshold.
	Calm float64 `json:"calm"`
	// PowerDensity is that of the speeds themselves, not of the fit, in W/m².
	PowerDensity float64 `json:"power_density"`
	// Fit is the fitted distribution, or the zero value if there is none.
	Fit weibull.Distribution `json:"fit,omitzero"`
	// Unfit says why there is no fit. It is empty if there is one.
	Unfit string `json:"unfit,omitempty"`
}

// SummaryOptions adjusts [Series.Summarize]. Nil or the zero value gives the
// defaults of each field.
type SummaryOptions struct {
	// Fit sets the estimator and the calm threshold.
	Fit weibull.FitOptions
	// Density is that of the air in kg/m³. Zero means [StandardDensity].
	Density float64
	// Seasons are the groups of [BySeason]. Nil means [NorthernSeasons]. Months
	// that are in no season are left out.
	Seasons []Season
}

// Summarize describes the series by year, season, month or hour of the day, or
// overall. Every group is returned, in order: one that is empty or cannot be
// fitted says so in its [Summary], and does not fail the rest.
//
// All periods but [Overall] need times, which may span up to 1,000 years. Time
// and memory grow in proportion to the readings.
func (s Series) Summarize(by Period, opts *SummaryOptions) ([]Summary, error) {
	var o SummaryOptions
	if opts != nil {
		o = *opts
	}
	if o.Density == 0 {
		o.Density = StandardDensity
	}
	if !numeric.Positive(o.Density) {
		return nil, errorf(ErrInvalid, "air density is %g kg/m³; it must be finite and above 0", o.Density)
	}
	if err := o.Fit.Validate(); err != nil {
		return nil, invalidPart("fit options", err)
	}
	groups, err := s.group(by, o.Seasons)
	if err != nil {
		return nil, err
	}
	summaries := make([]Summary, len(groups))
	for i, g := range groups {
		summaries[i] = g.summarize(o)
	}
	return summaries, nil
}

// A timeGroup is the valid speeds of one year, season, month or hour.
type timeGroup struct {
	label    string
	index    int
	coverage float64
	sample
}

func (s Series) group(by Period, seasons []Season) ([]timeGroup, error) {
	if by == Overall && len(s.Time) == 0 {
		if err := s.checkWind(); err != nil {
			return nil, err
		}
		var all sample
		for row, v := range s.Speed {
			if !math.IsNaN(v) {
				all.add(v, s.weight(row))
			}
		}
		return []timeGroup{{"all", 0, float64(len(all.speeds)) / float64(len(s.Speed)), all}}, nil
	}
	if err := s.checkTimed(); err != nil {
		return nil, err
	}
	line, err := newTimeline(s.Time)
	if err != nil {
		return nil, err
	}
	g, err := newGrouping(by, s.Time, seasons)
	if err != nil {
		return nil, err
	}
	groups := make([]timeGroup, len(g.labels))
	for i, coverage := range line.coverage(s, by, g) {
		groups[i] = timeGroup{label: g.labels[i], index: g.base + i, coverage: coverage}
	}
	for row, v := range s.Speed {
		if i := g.of(s.Time[row]); g.has(i) && !math.IsNaN(v) {
			groups[i].add(v, s.weight(row))
		}
	}
	return groups, nil
}

func (g timeGroup) summarize(o SummaryOptions) Summary {
	s := blankSummary()
	s.Label, s.Index, s.Count, s.Coverage = g.label, g.index, len(g.speeds), g.coverage
	wind := g.series()
	counts := wind.counts()
	var err error
	if s.Fit, err = weibull.FitWeighted(g.speeds, counts, &o.Fit); err != nil {
		s.Unfit = err.Error()
	}
	if s.Count == 0 {
		return s
	}
	s.Mean, s.StdDev = meanStdDev(g.speeds, counts)
	s.Max = slices.Max(g.speeds)
	s.PowerDensity = PowerDensity(wind, o.Density)
	s.Calm = wind.Average(func(v float64) float64 {
		if v <= o.Fit.CalmThreshold {
			return 1
		}
		return 0
	})
	return s
}

func blankSummary() Summary {
	nan := math.NaN()
	return Summary{Mean: nan, StdDev: nan, Max: nan, Calm: nan, PowerDensity: nan}
}

// MeanOfMonthlyMeans returns the mean of the twelve calendar months' mean
// speeds, in m/s. In 18 months of data one half of the year comes twice and
// biases the plain mean; here each month counts once. If a month has no speed it
// gives an [ErrMissing].
func (s Series) MeanOfMonthlyMeans() (float64, error) {
	months, err := s.group(ByMonth, nil)
	if err != nil {
		return math.NaN(), err
	}
	var sum float64
	for _, m := range months {
		if len(m.speeds) == 0 {
			return math.NaN(), errorf(ErrMissing, "the series has no speed in %s; the mean of monthly means needs all twelve", m.label)
		}
		sum += MeanSpeed(m.series())
	}
	return sum / 12, nil
}

// AnnualMaxima returns the highest speed in m/s of each calendar year, in order,
// for [weibull.FitGumbel]. It leaves out years whose coverage (see [Summary]) is
// under minCoverage, since they may have missed their storm; 0.8 is a fair
// choice. If no year is left it gives an [ErrMissing].
func (s Series) AnnualMaxima(minCoverage float64) ([]float64, error) {
	if !numeric.Within(minCoverage, 0, 1) {
		return nil, errorf(ErrInvalid, "the least coverage is %g; give a fraction from 0 to 1", minCoverage)
	}
	years, err := s.group(ByYear, nil)
	if err != nil {
		return nil, err
	}
	var maxima []float64
	for _, y := range years {
		if len(y.speeds) > 0 && y.coverage >= minCoverage {
			maxima = append(maxima, slices.Max(y.speeds))
		}
	}
	if maxima == nil {
		return nil, errorf(ErrMissing, "no calendar year of the series has a coverage of %g", minCoverage)
	}
	return maxima, nil
}

package windpower

import (
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// FitShear fits a power law to series from two or more heights: α is the slope
// of the logarithm of the mean speed on that of the height. For means that are
// already known, give series of one speed each.
//
// The means are over the moments at which every series has a speed, so that an
// outage at one height does not pass for shear. Series are matched by time or,
// if any has no times, by row. A series with no speed at all is left out. The
// first one's Weight, if it has any, serves for all.
func FitShear(series ...Series) (PowerLaw, error) {
	series = slices.DeleteFunc(slices.Clone(series), func(s Series) bool { return !hasReading(s.Speed) })
	var logHeights []float64
	for _, s := range series {
		if err := s.checkWind(); err != nil {
			return PowerLaw{}, err
		}
		if s.Height == 0 {
			return PowerLaw{}, errorf(ErrMissing, "a series' height is unknown; shear needs that of each")
		}
		logHeights = append(logHeights, math.Log(s.Height))
	}
	if len(series) == 0 || floats.Min(logHeights) == floats.Max(logHeights) {
		return PowerLaw{}, errorf(ErrMissing, "shear needs speeds from two or more heights")
	}
	columns, err := concurrent(series)
	if err != nil {
		return PowerLaw{}, err
	}
	// Sums will do for means: the count does not change the slope.
	logSums := make([]float64, len(series))
	for row := range columns[0] {
		if !slices.ContainsFunc(columns, func(c []float64) bool { return math.IsNaN(c[row]) }) {
			for i, c := range columns {
				logSums[i] += series[0].weight(row) * c[row]
			}
		}
	}
	for i, sum := range logSums {
		if sum == 0 {
			return PowerLaw{}, errorf(ErrMissing, "there is no wind at %g m while every height has a reading", series[i].Height)
		}
		logSums[i] = math.Log(sum)
	}
	_, alpha := stat.LinearRegression(logHeights, logSums, nil, false)
	p := PowerLaw{Alpha: alpha}
	if err := p.Validate(); err != nil {
		return PowerLaw{}, err
	}
	return p, nil
}

// concurrent returns the speeds of each series at the rows of the first.
func concurrent(series []Series) ([][]float64, error) {
	first := series[0]
	timed := !slices.ContainsFunc(series, func(s Series) bool { return len(s.Time) == 0 })
	columns := make([][]float64, len(series))
	for i, s := range series {
		switch {
		case timed && !slices.EqualFunc(s.Time, first.Time, time.Time.Equal):
			columns[i] = s.speedsAt(first.Time)
		case len(s.Speed) == len(first.Speed):
			columns[i] = s.Speed
		default:
			return nil, errorf(ErrInvalid, "the series at %g m has %d speeds and that at %g m has %d; give times to match them by",
				first.Height, len(first.Speed), s.Height, len(s.Speed))
		}
	}
	return columns, nil
}

// speedsAt returns the first valid speed at each time, or NaN.
func (s Series) speedsAt(times []time.Time) []float64 {
	known := make(map[int64]float64, len(s.Time))
	for i, t := range slices.Backward(s.Time) {
		if !math.IsNaN(s.Speed[i]) {
			known[t.UnixMicro()] = s.Speed[i]
		}
	}
	speeds := make([]float64, len(times))
	for i, t := range times {
		v, ok := known[t.UnixMicro()]
		if !ok {
			v = math.NaN()
		}
		speeds[i] = v
	}
	return speeds
}

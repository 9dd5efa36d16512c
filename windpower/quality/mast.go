package quality

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/sirocco-wind/sirocco/internal/cadence"
	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/windpower"
)

// A mast is a private copy of some series, on one set of rows.
type mast struct {
	times    []time.Time // in order; nil if the record has none
	rows     int
	cups     []*cup
	vanes    []*sensor
	cautions []windpower.Caution
}

// A sensor is one column of readings, and the verdict on each.
type sensor struct {
	quantity string
	source   int // the index of its series
	height   float64
	measured []float64
	values   []float64 // what is left of them, or has been filled in
	faults   []Reason  // sound is zero
	filled   []bool    // nil if none is
}

// A cup is an anemometer, with the rest of its series.
type cup struct {
	sensor
	rest windpower.Series
	vane *sensor // nil if it has none
	step time.Duration

	rounded bool   // its speeds are a weather station's: coarse, and of moments
	lifted  []bool // the rows filled from another height; nil if none is
}

func newSensor(quantity string, source int, height float64, values []float64) sensor {
	return sensor{quantity, source, height, values, slices.Clone(values), make([]Reason, len(values)), nil}
}

func (s *sensor) has(row int) bool { return !math.IsNaN(s.values[row]) }

func (s *sensor) empty() bool {
	return !slices.ContainsFunc(s.values, func(v float64) bool { return !math.IsNaN(v) })
}

// remove strikes out the readings from one row up to another.
func (s *sensor) remove(from, to int, why Reason) {
	for row := from; row < to; row++ {
		if s.has(row) {
			s.values[row], s.faults[row] = math.NaN(), why
		}
	}
}

func (s *sensor) fill(row int, v float64) {
	if s.filled == nil {
		s.filled = make([]bool, len(s.values))
	}
	s.values[row], s.filled[row] = v, true
}

// sound reports whether a row holds the sensor's own reading.
func (s *sensor) sound(row int) bool { return s.has(row) && (s.filled == nil || !s.filled[row]) }

// columns are those of a series' readings.
func columns(s *windpower.Series) []*[]float64 {
	return []*[]float64{&s.Speed, &s.Direction, &s.Deviation, &s.Temperature, &s.Pressure, &s.Humidity, &s.Availability}
}

func newMast(series []windpower.Series) (*mast, error) {
	if err := checkShapes(series); err != nil {
		return nil, err
	}
	m := &mast{times: allTimes(series), rows: len(series[0].Speed)}
	if m.times != nil {
		m.rows = len(m.times)
	}
	for i, s := range series {
		s = m.align(s)
		c := &cup{sensor: newSensor("speed", i, s.Height, s.Speed), rest: s}
		if m.times != nil {
			c.step = cadence.Of(m.times, s.Speed).Step()
		}
		if len(s.Direction) > 0 {
			c.vane = m.vaneOf(i, s)
		}
		m.cups = append(m.cups, c)
	}
	return m, nil
}

func checkShapes(series []windpower.Series) error {
	if len(series) == 0 {
		return errorf(windpower.ErrMissing, "there is no series to screen")
	}
	for i, s := range series {
		n := len(s.Speed)
		uneven := slices.ContainsFunc(columns(&s), func(c *[]float64) bool { return len(*c) > 0 && len(*c) != n })
		switch {
		case n == 0:
			return errorf(windpower.ErrMissing, "series %d has no speeds", i)
		case uneven || len(s.Time) > 0 && len(s.Time) != n:
			return errorf(windpower.ErrInvalid, "the columns of series %d differ in length; fill gaps with NaN", i)
		case !numeric.NonNegative(s.Height):
			return errorf(windpower.ErrInvalid, "series %d is at a height of %g m; it must be finite and above 0, or 0 if unknown", i, s.Height)
		case (len(s.Time) == 0) != (len(series[0].Time) == 0), len(s.Time) == 0 && n != len(series[0].Speed):
			return errorf(windpower.ErrInvalid, "series 0 and %d cannot be matched; give times for all, or the same rows for all", i)
		}
	}
	return nil
}

func sameTimes(a, b []time.Time) bool {
	return len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0] || slices.EqualFunc(a, b, time.Time.Equal))
}

// allTimes returns each time of the series once, in order.
func allTimes(series []windpower.Series) []time.Time {
	var times []time.Time
	for i, s := range series {
		if i == 0 || !sameTimes(s.Time, series[0].Time) {
			times = append(times, s.Time...)
		}
	}
	if !slices.IsSortedFunc(times, time.Time.Compare) {
		slices.SortStableFunc(times, time.Time.Compare)
	}
	return slices.CompactFunc(times, time.Time.Equal)
}

// align copies a series onto the mast's rows. A repeated time keeps its first speed.
func (m *mast) align(s windpower.Series) windpower.Series {
	var from []int // by row; nil if the rows are the same
	if !sameTimes(s.Time, m.times) {
		from = slices.Repeat([]int{-1}, m.rows)
		for i, t := range s.Time {
			row, _ := slices.BinarySearchFunc(m.times, t, time.Time.Compare)
			if from[row] < 0 || math.IsNaN(s.Speed[from[row]]) {
				from[row] = i
			}
		}
	}
	for _, column := range columns(&s) {
		if from == nil || len(*column) == 0 {
			*column = slices.Clone(*column)
			continue
		}
		moved := slices.Repeat([]float64{math.NaN()}, m.rows)
		for row, i := range from {
			if i >= 0 {
				moved[row] = (*column)[i]
			}
		}
		*column = moved
	}
	s.Time, s.Weight = m.times, nil // old weights do not fit the rows that are left
	return s
}

// vaneOf returns a series' vane, which it may share with another.
func (m *mast) vaneOf(source int, s windpower.Series) *sensor {
	same := func(a, b float64) bool { return a == b || math.IsNaN(a) && math.IsNaN(b) }
	for _, v := range m.vanes {
		if slices.EqualFunc(v.measured, s.Direction, same) {
			return v
		}
	}
	m.vanes = append(m.vanes, new(newSensor("direction", source, s.Height, s.Direction)))
	return m.vanes[len(m.vanes)-1]
}

// byDistance returns the other sensors, from the nearest in height.
func byDistance[S interface {
	comparable
	distance(height float64) float64
}](sensors []S, from S, height float64) []S {
	others := slices.DeleteFunc(slices.Clone(sensors), func(s S) bool { return s == from })
	slices.SortStableFunc(others, func(a, b S) int { return cmp.Compare(a.distance(height), b.distance(height)) })
	return others
}

// distance is the logarithm of the ratio of two heights.
func (s *sensor) distance(height float64) float64 {
	if s.height == height {
		return 0
	}
	return math.Abs(math.Log(s.height / height))
}

// direction returns the wind's at a row, or NaN.
func (c *cup) direction(row int) float64 {
	if c.vane == nil {
		return math.NaN()
	}
	return c.vane.values[row]
}

func (c *cup) series() windpower.Series {
	s := c.rest
	if s.Speed = c.values; c.vane != nil {
		s.Direction = slices.Clone(c.vane.values)
	}
	for row := range s.Deviation {
		if !c.has(row) {
			s.Deviation[row] = math.NaN()
		}
	}
	return s
}

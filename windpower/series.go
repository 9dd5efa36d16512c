package windpower

import (
	"math"
	"slices"
	"time"

	"github.com/sirocco-wind/sirocco/internal/numeric"
)

// Series is a record of the wind at one height, a column for each quantity. A
// missing reading is NaN, and null in JSON. Every column but Speed may be nil;
// those present have the same length.
//
// Each reading counts alike in every mean, so a gap or a three-hourly step does
// not lower the result. Where that would favour a season or a stretch with a
// shorter step, [github.com/sirocco-wind/sirocco/windpower/quality.Weigh] gives
// the series a Weight.
type Series struct {
	// Height is in m above the ground. Zero means unknown.
	Height float64 `json:"height"`
	// Time may be in any order. Months and hours are those of its location.
	Time []time.Time `json:"time,omitempty"`
	// Speed is in m/s. Zero is a calm, whatever direction was logged with it.
	Speed []float64 `json:"speed"`
	// Direction is where the wind comes from, in degrees clockwise from north.
	// A speed with a direction of NaN is a variable wind.
	Direction []float64 `json:"direction,omitempty"`
	// Deviation is the standard deviation of the speed within a reading, in m/s.
	Deviation []float64 `json:"deviation,omitempty"`
	// Temperature is in K.
	Temperature []float64 `json:"temperature,omitempty"`
	// Pressure is in Pa, at the station, not reduced to sea level.
	Pressure []float64 `json:"pressure,omitempty"`
	// Humidity is the relative humidity, as a fraction.
	Humidity []float64 `json:"humidity,omitempty"`
	// Availability is the fraction of a reading's interval in which the sensor
	// had a signal, as a lidar or sodar reports it.
	Availability []float64 `json:"availability,omitempty"`
	// Weight is what each reading counts for in every mean, fit, rose and
	// yield, on any scale. It must be above 0 wherever there is a speed.
	Weight []float64 `json:"weight,omitempty"`
	// DirectionStep is the step in degrees to which the directions were
	// rounded, such as 22.5 for compass points. Roses, climates and
	// [Series.Tabulate] then spread each over the arc that it stands for.
	DirectionStep float64 `json:"direction_step,omitempty"`
}

// A quantity is one column of a series, with the range that it must keep to.
type quantity struct {
	name      string
	values    *[]float64
	low, high float64
	want      string
}

// maxWeight keeps every weighted sum finite.
const maxWeight = 1e100

// windQuantities is how many of the quantities, from the first, are of the wind.
const windQuantities = 3

func (s *Series) quantities() []quantity {
	return []quantity{
		{"speed", &s.Speed, 0, math.MaxFloat64, "m/s, finite and 0 or more"},
		{"direction", &s.Direction, -360, 360, "degrees from -360 to 360"},
		{"weight", &s.Weight, 0, maxWeight, "a positive weight, up to 1e100"},
		{"deviation", &s.Deviation, 0, math.MaxFloat64, "m/s, finite and 0 or more"},
		{"temperature", &s.Temperature, minTemperature, maxTemperature, "kelvin (°C + 273.15)"},
		{"pressure", &s.Pressure, minPressure, maxPressure, "pascals (100 × hPa)"},
		{"humidity", &s.Humidity, 0, maxHumidity, "a fraction, not per cent"},
		{"availability", &s.Availability, 0, 1, "a fraction, not per cent"},
	}
}

// Validate returns an [ErrInvalid] if the columns differ in length, or if the
// height or a reading cannot be right in the stated unit (see [AirDensity] for
// the air's ranges). It returns an [ErrMissing] if there is no speed at all.
func (s Series) Validate() error { return s.check(len(s.quantities())) }

// checkWind is Validate for a job that a faulty barometer should not stop.
func (s Series) checkWind() error { return s.check(windQuantities) }

// check looks at every column's length, and at the values of the first n.
func (s Series) check(n int) error {
	if err := checkHeight(s.Height); err != nil {
		return err
	}
	if len(s.Time) > 0 && len(s.Time) != len(s.Speed) {
		return errorf(ErrInvalid, "the series has %d speeds but %d times; give one for each, or none", len(s.Speed), len(s.Time))
	}
	for column, q := range s.quantities() {
		values := *q.values
		if len(values) > 0 && len(values) != len(s.Speed) {
			return errorf(ErrInvalid, "the series has %d speeds but %d values of %s; fill gaps with NaN", len(s.Speed), len(values), q.name)
		}
		if column >= n {
			continue
		}
		for i, x := range values {
			if x < q.low || x > q.high {
				return errorf(ErrInvalid, "%s at index %d is %g; give %s, or NaN if it is missing", q.name, i, x, q.want)
			}
		}
	}
	for i, w := range s.Weight {
		if !(w > 0) && !math.IsNaN(s.Speed[i]) {
			return errorf(ErrInvalid, "weight at index %d is %g; it must be above 0, unless the speed is NaN", i, w)
		}
	}
	if !numeric.Within(s.DirectionStep, 0, 90) {
		return errorf(ErrInvalid, "the direction step is %g; it must be from 0 to 90 degrees", s.DirectionStep)
	}
	if !hasReading(s.Speed) {
		return errorf(ErrMissing, "the series has no valid speed")
	}
	return nil
}

func checkHeight(height float64) error {
	if !numeric.NonNegative(height) {
		return errorf(ErrInvalid, "height is %g m; it must be finite and above 0, or 0 if unknown", height)
	}
	return nil
}

func hasReading(column []float64) bool {
	return slices.ContainsFunc(column, func(x float64) bool { return !math.IsNaN(x) })
}

// reading returns element i of a column that may be absent.
func reading(column []float64, i int) float64 {
	if len(column) == 0 {
		return math.NaN()
	}
	return column[i]
}

func (s Series) weight(i int) float64 {
	if len(s.Weight) == 0 {
		return 1
	}
	return s.Weight[i]
}

// Average returns the mean of f(v) over the speeds that are not missing. It
// needs no kinks. It is NaN if there is no speed, or one is negative or infinite.
func (s Series) Average(f func(v float64) float64, _ ...float64) float64 {
	if f == nil || len(s.Weight) > 0 && len(s.Weight) != len(s.Speed) {
		return math.NaN()
	}
	var sum, n float64
	for i, v := range s.Speed {
		if w := s.weight(i); numeric.NonNegative(v) && w > 0 {
			sum += w * f(v)
			n += w
		} else if !math.IsNaN(v) {
			return math.NaN()
		}
	}
	return sum / n
}

// Filter returns the readings whose time keep accepts, such as those of one
// month. There may be none. A series without times gives an [ErrMissing].
func (s Series) Filter(keep func(time.Time) bool) (Series, error) {
	if err := s.checkTimed(); err != nil {
		return Series{}, err
	}
	if keep == nil {
		return Series{}, errorf(ErrInvalid, "the filter is nil")
	}
	var rows []int
	for i, t := range s.Time {
		if keep(t) {
			rows = append(rows, i)
		}
	}
	s.Time = numeric.Pick(s.Time, rows)
	for _, q := range s.quantities() {
		*q.values = numeric.Pick(*q.values, rows)
	}
	return s, nil
}

func (s Series) checkTimed() error {
	if err := s.checkWind(); err != nil {
		return err
	}
	if len(s.Time) == 0 {
		return errorf(ErrMissing, "the series has no times")
	}
	return nil
}

func (s Series) clone() Series {
	s.Time = slices.Clone(s.Time)
	for _, q := range s.quantities() {
		*q.values = slices.Clone(*q.values)
	}
	return s
}

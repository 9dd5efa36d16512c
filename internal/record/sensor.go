package record

import (
	"math"
	"slices"

	"github.com/sirocco-wind/sirocco/internal/table"
)

type quantity int

const (
	noQuantity quantity = iota
	windSpeed
	windDirection
	speedDeviation
	eastward
	northward
	availability
	airTemperature
	airPressure
	airHumidity
)

// quantities gives each one's units, and the range in SI outside which a value
// cannot be a reading. No mean speed near 90 m/s has been measured, so the
// codes 99, 99.9 and upward fall outside.
var quantities = [...]struct {
	name      string
	option    string // that names its column
	units     []table.Unit
	low, high float64
}{
	windSpeed:      {"speed", "Speed", speedUnits, 0, 90},
	windDirection:  {"direction", "Direction", directionUnits, 0, 360},
	speedDeviation: {"speed deviation", "Deviation", speedUnits, 0, 25},
	eastward:       {"eastward wind", "", speedUnits, -90, 90},
	northward:      {"northward wind", "", speedUnits, -90, 90},
	availability:   {"availability", "", table.Fractions, 0, 1},
	airTemperature: {"temperature", "Temperature", []table.Unit{celsius, kelvin, fahrenheit}, 180, 340},
	airPressure:    {"pressure", "Pressure", pressureUnits, 30e3, 112e3},
	airHumidity:    {"humidity", "Humidity", table.Fractions, 0, 1.1},
}

func (q quantity) isSpeed() bool {
	return q == windSpeed || q == speedDeviation || q == eastward || q == northward
}

// isWind reports whether a quantity is measured at an anemometer's height.
func (q quantity) isWind() bool { return q != noQuantity && q < airTemperature }

// A sensor is a column of one quantity at one height.
type sensor struct {
	heading
	name   string
	column int
	sample
	read   func() (float64, error) // from the current row, in the file's unit
	values []float64

	named      bool // an option names it
	titled     bool // its unit comes from the text above the table
	mentioned  bool // which does not say that it is the wind's
	zeroIsCalm bool // a direction of 0 is none, as north is 360
	fahrenheit bool // the file's other units are American

	flagged int  // readings that read left out for their quality code
	valid   int  // readings after convert
	taken   bool // a series owns values
}

// convert brings the values to SI, and turns those that are no readings to NaN.
func (s *sensor) convert(l *table.Lines) error {
	if err := s.settleUnit(l); err != nil {
		return err
	}
	s.dropNines()
	s.dropZeros(l)
	if s.quantity == windDirection && s.isSigned() {
		l.Notef("%s runs from -180° to 180°", table.Quote(s.name))
		for i, v := range s.values {
			if v < 0 && v*s.unit.Scale >= -180.1 {
				s.values[i] += 360 / s.unit.Scale
			}
		}
	}
	q, divisor := quantities[s.quantity], 1.0
	if s.tenths {
		divisor = 10
	}
	if s.quantity == windDirection && s.unit == table.Angles[1] {
		for i, v := range s.values { // 2π, rounded up
			if v > 2*math.Pi && v <= fullTurn {
				s.values[i] = 0
			}
		}
	}
	missing, outside := 0, 0
	for i, v := range s.values {
		si := v/divisor*s.unit.Scale + s.unit.Offset
		switch {
		case si >= q.low && si <= q.high && v != -999:
			if s.quantity == airHumidity {
				si = min(si, 1) // a wet sensor reads a little over
			}
			s.values[i] = si
			continue
		case math.IsNaN(v) || isCode(v):
			missing++
		default:
			outside++
		}
		s.values[i] = math.NaN()
	}
	s.valid = len(s.values) - missing - outside
	if s.quantity == windDirection {
		l.Drop("missing, calm or variable "+table.Quote(s.name), missing-s.flagged)
	} else {
		l.Drop("missing "+table.Quote(s.name), missing-s.flagged)
	}
	l.Drop("bad quality code on "+table.Quote(s.name), s.flagged)
	l.Drop("impossible value of "+table.Quote(s.name), outside)
	if s.quantity == windSpeed && outside > 10 && outside > s.valid {
		return table.Errorf(table.ErrAmbiguous, 0, s.name, "most values are impossible as a speed in %s: set the Unit option, or name another column with the Speed option", s.unit.Name)
	}
	return nil
}

// isCode adds the codes of buoys and loggers, and 990 for variable wind, to the
// usual ones.
func isCode(v float64) bool {
	size := math.Abs(v)
	return table.IsCode(v) || isNines(size) || size == 99 || v == 990 || size == 6999 || size == 7999
}

func isNines(v float64) bool { return v == 99.9 || v == 99.99 }

// dropNines deals with the codes that could also be readings, such as 999.9 hPa
// and 99.9 km/h. One is a reading only if its neighbours in the file come near it.
func (s *sensor) dropNines() {
	var (
		reach   float64
		suspect func(float64) bool
	)
	switch {
	case s.quantity == airPressure:
		reach, suspect = 0.01, func(v float64) bool { return table.IsCode(v) || isNines(v) }
	case s.quantity == airTemperature, s.quantity.isSpeed() && s.unit.Scale < 1 && !s.tenths:
		reach, suspect = 0.3, func(v float64) bool { return isNines(math.Abs(v)) || math.Abs(v) == 99 }
	default:
		return
	}
	before := math.NaN()
	for i := 0; i < len(s.values); {
		end := i
		for end < len(s.values) && (suspect(s.values[end]) || math.IsNaN(s.values[end])) {
			end++
		}
		after := math.NaN()
		if end < len(s.values) {
			after = s.values[end]
		}
		for ; i < end; i++ {
			v := s.values[i]
			if near := reach * math.Abs(v); !(math.Abs(v-before) <= near) && !(math.Abs(v-after) <= near) {
				s.values[i] = math.NaN()
			}
		}
		before, i = after, end+1
	}
}

// dropZeros takes out the zeros that stand for no reading: a direction where
// the format says so, and the air of an instrument with no sensor fitted.
func (s *sensor) dropZeros(l *table.Lines) {
	if !s.zeroIsCalm {
		if s.quantity.isWind() || s.named || !s.isDead() || !slices.Contains(s.values, 0) {
			return
		}
		l.Notef("%s is 0 throughout, as if no sensor were fitted, so it is not used", table.Quote(s.name))
	}
	for i, v := range s.values {
		if v == 0 {
			s.values[i] = math.NaN()
		}
	}
}

// isDead reports whether the readings never change, and are enough to tell.
func (s *sensor) isDead() bool {
	first, n := math.NaN(), 0
	for _, v := range s.values {
		switch {
		case math.IsNaN(v):
		case n == 0 || v == first:
			first, n = v, n+1
		default:
			return false
		}
	}
	return n >= fewReadings
}

// isSigned reports whether directions run from -180 to 180, as opposed to
// having a negative code or two for missing values.
func (s *sensor) isSigned() bool {
	var negatives []float64
	for _, v := range s.values {
		switch v *= s.unit.Scale; {
		case v > 180.1 && v <= 360:
			return false
		case v < 0 && v >= -180 && len(negatives) < 3 && !slices.Contains(negatives, v):
			negatives = append(negatives, v)
		}
	}
	return len(negatives) == 3 && s.unit != tensOfDegrees
}

func (s *sensor) describe() table.Column {
	c := table.Column{Name: s.name, Quantity: quantities[s.quantity].name, Unit: s.unit.Name, Height: s.height}
	if s.tenths {
		c.Unit = "0.1 " + c.Unit
	}
	return c
}

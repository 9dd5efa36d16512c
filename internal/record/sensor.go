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
	airTemperature
	airPressure
	airHumidity
)

// quantities gives each one's units, and the range in SI outside which a value
// cannot be a reading. No mean speed near 90 m/s has been measured, so the
// codes 99, 99.9 and upward fall outside.
var quantities = [...]struct {
	name      string
	units     []table.Unit
	low, high float64
}{
	windSpeed:      {"speed", speedUnits, 0, 90},
	windDirection:  {"direction", directionUnits, 0, 360},
	speedDeviation: {"speed deviation", speedUnits, 0, 25},
	eastward:       {"eastward wind", speedUnits, -90, 90},
	northward:      {"northward wind", speedUnits, -90, 90},
	airTemperature: {"temperature", []table.Unit{celsius, kelvin, fahrenheit}, 180, 340},
	airPressure:    {"pressure", pressureUnits, 30e3, 112e3},
	airHumidity:    {"humidity", table.Fractions, 0, 1.1},
}

func (q quantity) isSpeed() bool {
	return q == windSpeed || q == speedDeviation || q == eastward || q == northward
}

// A sensor is a column of one quantity at one height.
type sensor struct {
	heading
	name   string
	column int
	empty  bool                    // its first rows hold no reading
	signed bool                    // its first rows hold a negative one
	read   func() (float64, error) // from the current row, in the file's unit
	values []float64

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
	if s.quantity == windDirection && s.isSigned() {
		l.Notef("%s runs from -180 to 180 degrees", table.Quote(s.name))
		for i, v := range s.values {
			if v < 0 && v >= -180 {
				s.values[i] += 360
			}
		}
	}
	q, divisor := quantities[s.quantity], 1.0
	if s.tenths {
		divisor = 10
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

// settleUnit finds the unit that the file does not state, from the size of the
// values where that tells.
func (s *sensor) settleUnit(l *table.Lines) error {
	if s.unit.Scale != 0 {
		return nil
	}
	typical := s.median()
	if s.tenths {
		typical /= 10
	}
	switch s.quantity {
	case windDirection:
		s.unit = table.Angles[0]
		return nil
	case airTemperature:
		switch s.unit = celsius; {
		case typical > 150:
			s.unit = kelvin
		case typical > 45:
			s.unit = fahrenheit
		}
	case airPressure:
		i := slices.IndexFunc(pressureUnits, func(u table.Unit) bool { return typical*u.Scale > 50e3 && typical*u.Scale < 112e3 })
		s.unit = pressureUnits[max(i, 0)]
	case airHumidity:
		if s.unit = table.Fractions[1]; typical <= 1 {
			s.unit = table.Fractions[0]
		}
	default:
		if s.quantity == windSpeed && typical > 20 && len(s.values) >= 24 {
			return table.Errorf(table.ErrAmbiguous, 0, s.name, "the speeds have no unit, and at about %.0f are too high for m/s: set the Unit option", typical)
		}
		s.unit = table.Speeds[0]
		l.Notef("the file gives no unit for its speeds, so m/s is assumed; the Unit option states another")
		return nil
	}
	if !math.IsNaN(typical) {
		l.Notef("%s has no unit, and its values suggest %s", table.Quote(s.name), s.unit.Name)
	}
	return nil
}

// median returns that of an even spread of the values, codes apart.
func (s *sensor) median() float64 {
	var some []float64
	for i := 0; i < len(s.values); i += 1 + len(s.values)/4096 {
		if v := s.values[i]; v > -90 && (!isCode(v) || s.quantity == airPressure && v < 1000) {
			some = append(some, v)
		}
	}
	if len(some) == 0 {
		return math.NaN()
	}
	slices.Sort(some)
	return some[len(some)/2]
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

// isSigned reports whether directions run from -180 to 180, as opposed to
// having a negative code or two for missing values.
func (s *sensor) isSigned() bool {
	var negatives []float64
	for _, v := range s.values {
		switch {
		case v > 180 && v <= 360:
			return false
		case v < 0 && v >= -180 && len(negatives) < 3 && !slices.Contains(negatives, v):
			negatives = append(negatives, v)
		}
	}
	return len(negatives) == 3 && s.unit.Scale == 1
}

func (s *sensor) describe() table.Column {
	c := table.Column{Name: s.name, Quantity: quantities[s.quantity].name, Unit: s.unit.Name, Height: s.height}
	if s.tenths {
		c.Unit = "0.1 " + c.Unit
	}
	return c
}

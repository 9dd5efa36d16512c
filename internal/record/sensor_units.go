package record

import (
	"math"
	"slices"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/windpower"
)

// fullTurn is 2π as a file may round it.
const fullTurn = 6.3

// settleUnit finds the unit that the file does not state, from the size of the
// values where that tells.
func (s *sensor) settleUnit(l *table.Lines) error {
	if s.unit.Scale != 0 {
		if s.quantity == windDirection && s.unit.Scale == 1 {
			if some := s.spread(); len(some) >= 100 && mayBeRadians(some) {
				l.Cautionf(windpower.CautionGuess, "%s is in degrees by the file, yet never passes 2π: if it holds radians, say so in its heading", table.Quote(s.name))
			}
		}
		return nil
	}
	some := s.spread()
	typical := quantile(some, 0.5)
	switch s.quantity {
	case windDirection:
		s.settleAngle(l, some)
		return nil
	case airTemperature:
		s.settleTemperature(l, some)
	case airPressure:
		s.unit, _ = pressureUnitOf(typical)
	case airHumidity, availability:
		if s.unit = table.Fractions[1]; quantile(some, 0.99) <= 1.1 {
			s.unit = table.Fractions[0]
		}
	default:
		if s.quantity == windSpeed && typical > 20 && len(s.values) >= 24 {
			return table.Errorf(table.ErrAmbiguous, 0, s.name, "the speeds have no unit, and at about %.0f are too high for m/s: set the Unit option", typical)
		}
		if s.unit = table.Speeds[0]; len(some) > 0 {
			l.Cautionf(windpower.CautionGuess, "the file gives no unit for its speeds, so m/s is assumed; the Unit option states it")
		}
		return nil
	}
	if len(some) > 0 {
		l.Notef("%s has no unit, and its values suggest %s", table.Quote(s.name), s.unit.Name)
	}
	return nil
}

// pressureUnitOf returns the unit in which a value is a pressure on the ground.
func pressureUnitOf(typical float64) (table.Unit, bool) {
	i := slices.IndexFunc(pressureUnits, func(u table.Unit) bool { return typical*u.Scale > 50e3 && typical*u.Scale < 112e3 })
	return pressureUnits[max(i, 0)], i >= 0
}

// settleTemperature goes by the values, since no air is at 57 °C. A cold record
// could be in either scale.
func (s *sensor) settleTemperature(l *table.Lines, some []float64) {
	switch typical := quantile(some, 0.5); {
	case typical > 150:
		s.unit = kelvin
	case typical > 45, quantile(some, 0.9) > 57:
		s.unit = fahrenheit
	case s.fahrenheit && len(some) > 0:
		s.unit = fahrenheit
		l.Cautionf(windpower.CautionGuess, "%s has no unit, and is taken as °F because the file's other units are American: if it is in °C, say so in its heading", table.Quote(s.name))
	default:
		s.unit = celsius
	}
}

// settleAngle takes directions for degrees, unless they keep to a range that
// wind from the north would not: that would also stray to 359°.
func (s *sensor) settleAngle(l *table.Lines, some []float64) {
	s.unit = table.Angles[0]
	top := quantile(some, 1)
	switch {
	case mayBeRadians(some):
		s.unit = table.Angles[1]
		l.Cautionf(windpower.CautionGuess, "%s has no unit and never passes 2π, so it is taken as radians: if it holds degrees, say so in its heading", table.Quote(s.name))
	case len(some) < 100 || top > 36 || some[0] < 0 || len(slices.Compact(slices.Clone(some))) < fewReadings:
	case top > 32 && !slices.ContainsFunc(some, hasFraction):
		s.unit = tensOfDegrees
		l.Cautionf(windpower.CautionGuess, "%s has no unit and never passes 36, so it is taken as tens of degrees: if it holds degrees, say so in its heading", table.Quote(s.name))
	default:
		l.Cautionf(windpower.CautionGuess, "%s is taken as degrees, yet never passes %g: if it numbers sectors, convert them to degrees", table.Quote(s.name), top)
	}
}

func hasFraction(v float64) bool { return v != math.Trunc(v) }

func mayBeRadians(sorted []float64) bool {
	n := len(sorted)
	return n >= fewReadings && sorted[0] >= -fullTurn/2 && sorted[n-1] <= fullTurn && sorted[n-1] > sorted[0] && slices.ContainsFunc(sorted, hasFraction)
}

// spread returns an even spread of the values in rising order, codes apart.
func (s *sensor) spread() (some []float64) {
	for i := 0; i < len(s.values); i += 1 + len(s.values)/4096 {
		v := s.values[i]
		if v > -90 && v != -9 && (!isCode(v) || s.quantity == airPressure && v < 1000 || s.quantity == availability && v <= 100) {
			if s.tenths {
				v /= 10
			}
			some = append(some, v)
		}
	}
	slices.Sort(some)
	return some
}

// quantile returns the value that a share of the sorted ones lie under; NaN if
// there are none.
func quantile(sorted []float64, share float64) float64 {
	if len(sorted) == 0 {
		return math.NaN()
	}
	return sorted[min(int(share*float64(len(sorted))), len(sorted)-1)]
}

package record

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
)

// applyHeight brings the speed at the wanted height to the front, or gives that
// height to a speed that has none.
func applyHeight(src *source, speeds []*sensor, named bool, height float64) ([]*sensor, error) {
	first := speeds[0]
	i := slices.IndexFunc(speeds, func(s *sensor) bool { return s.height > 0 && math.Abs(s.height-height) < 0.051 })
	switch {
	case height == 0 && first.height == 0 && src.height > 0:
		src.setHeight(first, src.height)
		src.lines.Notef("the file gives no height, so the standard %g m is assumed; the Height option states another", src.height)
	case height == 0 && first.height == 0:
		src.lines.Notef("the file gives no height; the Height option states it")
	case height == 0 && first.guessed:
		src.lines.Notef("the number in %s is taken as its height in metres", table.Quote(first.name))
	case height == 0, i == 0:
	case i > 0 && !named:
		return slices.Concat(speeds[i:i+1], speeds[:i], speeds[i+1:]), nil
	case first.height == 0, first.guessed && (named || len(speeds) == 1):
		src.setHeight(first, height)
		if i > 0 {
			speeds = slices.Delete(speeds, i, i+1)
		}
	case named:
		return nil, table.Errorf(table.ErrOption, 0, first.name, "it is at %g m, but the Height option says %g m", first.height, height)
	default:
		var heights []string
		for _, s := range speeds {
			heights = append(heights, fmt.Sprint(s.height))
		}
		return nil, table.Errorf(table.ErrOption, 0, "", "the file has speeds at %s m, not at %g m: set the Height option to one of those", strings.Join(heights, ", "), height)
	}
	return speeds, nil
}

// setHeight moves a speed, and the other wind sensors that stand with it.
func (src *source) setHeight(speed *sensor, height float64) {
	from := speed.height
	for _, s := range src.sensors {
		if s.height == from && s.quantity < airTemperature {
			s.height, s.guessed = height, false
		}
	}
}

// applyUnit gives the speeds the unit of the option, and a deviation or a
// component with none the unit of its speed.
func applyUnit(l *table.Lines, tracks []track, unit table.Unit) ([]track, error) {
	var kept []track
	for i, t := range tracks {
		if t.speed.oddUnit != "" && unit.Scale == 0 {
			if i > 0 {
				l.Notef("%s is not used, as its unit is unknown", table.Quote(t.speed.name))
				continue
			}
			return nil, table.Errorf(table.ErrAmbiguous, 0, t.speed.name, "its unit, %s, is not one of m/s, km/h, knots and mph: set the Unit option if it is one of those", table.Quote(t.speed.oddUnit))
		}
		for _, s := range t.sensors() {
			switch {
			case !s.quantity.isSpeed():
			case unit.Scale != 0:
				if s.unit.Scale != 0 && s.unit != unit {
					l.Notef("%s is in %s by the file, but is read in %s as the options ask", table.Quote(s.name), s.unit.Name, unit.Name)
				}
				s.unit = unit
			case s.unit.Scale == 0 && t.speed.unit.Scale == 0:
				s.unit = tracks[0].speed.unit
			case s.unit.Scale == 0:
				s.unit = t.speed.unit
			}
		}
		kept = append(kept, t)
	}
	return kept, nil
}

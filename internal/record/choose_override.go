package record

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/windpower"
)

// applyHeight brings the level at the wanted height to the front, or gives that
// height to a speed that has none.
func applyHeight(src *source, levels []level, named bool, height float64) ([]level, error) {
	first := levels[0][0]
	i := slices.IndexFunc(levels, func(l level) bool {
		return l[0].height > 0 && (sameLevel(l[0].height, height) || math.Abs(l[0].height-height) < 0.051)
	})
	switch {
	case height == 0 && first.height == 0 && src.height > 0:
		src.setHeight(first, src.height)
		src.lines.Notef("the file gives no height, so the standard %g m is assumed; the Height option states another", src.height)
	case height == 0 && first.height == 0:
		src.lines.Notef("the file gives no height; the Height option states it")
	case height == 0 && first.guessed:
		src.lines.Cautionf(windpower.CautionGuess, "the height of %s is taken as %g m, though the file does not say what that number is; the Height option states it", table.Quote(first.name), first.height)
	case height == 0, i == 0:
	case i > 0 && !named:
		return slices.Concat(levels[i:i+1], levels[:i], levels[i+1:]), nil
	case first.height == 0, first.guessed && (named || len(levels) == 1):
		src.setHeight(first, height)
		if i > 0 {
			levels = slices.Delete(levels, i, i+1)
		}
	case named:
		return nil, table.Errorf(table.ErrOption, 0, first.name, "it is at %g m, but the Height option says %g m", first.height, height)
	default:
		var heights []string
		for _, l := range levels {
			heights = append(heights, fmt.Sprintf("%.5g", l[0].height))
		}
		return nil, table.Errorf(table.ErrOption, 0, "", "the file has speeds at %s m, not at %g m: set the Height option to one of those", strings.Join(heights, ", "), height)
	}
	return levels, nil
}

// setHeight moves a speed, and the other wind sensors that stand with it.
func (src *source) setHeight(speed *sensor, height float64) {
	from := speed.height
	for _, s := range src.sensors {
		if sameLevel(from, s.height) && s.quantity.isWind() {
			s.height, s.guessed = height, false
		}
	}
}

// applyUnit gives the speeds the unit of the option, and a deviation or a
// component with none the unit of its speed.
func applyUnit(l *table.Lines, tracks []track, unit table.Unit) ([]track, error) {
	var kept []track
	for i, t := range tracks {
		if t.speed.doubt != "" && unit.Scale == 0 {
			if i > 0 {
				l.Cautionf(windpower.CautionGuess, "%s is not used, as its unit is unknown; the Unit option states it", table.Quote(t.speed.name))
				continue
			}
			return nil, table.Errorf(table.ErrAmbiguous, 0, t.speed.name, "%s: set the Unit option", t.speed.doubt)
		}
		switch s := t.speed; {
		case unit.Scale != 0:
		case s.mentioned:
			l.Cautionf(windpower.CautionGuess, "the speeds have no unit, and are taken as %s because the text above the table mentions it; the Unit option states it", s.unit.Name)
		case s.titled:
			l.Notef("the unit of the speeds, %s, is taken from the text round the table", s.unit.Name)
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
		if t.temperature != nil && (t.speed.unit == table.Speeds[3] || t.pressure != nil && t.pressure.unit == inchesOfMercury) {
			t.temperature.fahrenheit = true
		}
		kept = append(kept, t)
	}
	return kept, nil
}

package record

import (
	"bytes"
	"math"
	"slices"

	"github.com/sirocco-wind/sirocco/internal/table"
)

func newSensor(s *table.Scanner, column int, h heading) *sensor {
	n := &sensor{heading: h, name: s.Names[column], column: column}
	n.empty = !slices.ContainsFunc(s.Sample, func(cells []string) bool {
		v, _ := table.Number(cells[column])
		return !table.IsMissing([]byte(cells[column])) && !table.IsCode(v)
	})
	n.signed = slices.ContainsFunc(s.Sample, func(cells []string) bool {
		v, _ := table.Number(cells[column])
		return v < 0 && v > -90
	})
	units := quantities[h.quantity].units
	for _, cells := range s.Sample[:min(len(s.Sample), 50)] {
		if _, unit, ok := cutUnit([]byte(cells[column]), units); ok {
			n.unit, n.oddUnit = unit, ""
		}
	}
	german, own := h.quantity == windDirection && s.IsGerman(column), n.unit
	n.read = func() (float64, error) {
		cell := s.Cell(column)
		if len(cell) > 0 && cell[len(cell)-1] > '9' {
			if v, ok := n.readWord(cell, german); ok {
				return v, nil
			}
			if number, unit, ok := cutUnit(cell, units); ok && (unit == own || own.Scale == 0 && n.quantity == windDirection) {
				cell = number
			}
		}
		return s.Parse(bytes.TrimSuffix(cell, []byte("%")), column)
	}
	return n
}

// readWord reads a compass point, or a word for calm or variable wind.
func (n *sensor) readWord(cell []byte, german bool) (float64, bool) {
	if table.IsMissing(cell) {
		return math.NaN(), true
	}
	if n.quantity == windDirection {
		if degrees, ok := table.Compass(cell, german); ok {
			return degrees, true
		}
	}
	switch table.Key(string(cell)) {
	case "calm", "calme", "clm", "c", "windstille", "still":
		if n.quantity == windSpeed {
			return 0, true
		}
		return math.NaN(), n.quantity == windDirection
	case "vrb", "var", "variable", "variabel", "umlaufend", "v":
		return math.NaN(), n.quantity == windDirection
	}
	return 0, false
}

// cutUnit parts a cell such as "12 km/h".
func cutUnit(cell []byte, units []table.Unit) (number []byte, unit table.Unit, ok bool) {
	if n := bytes.LastIndexAny(cell, "0123456789") + 1; n > 0 && n < len(cell) {
		unit, ok = table.FindUnit(units, string(cell[n:]))
		return cell[:n], unit, ok
	}
	return nil, unit, false
}

// isLegible reports whether a column holds what its name suggests.
func (n *sensor) isLegible(s *table.Scanner) bool {
	return n.empty || most(s, n.column, func(cell string) bool {
		_, number := table.Number(cell)
		_, word := n.readWord([]byte(cell), false)
		_, _, measure := cutUnit([]byte(cell), quantities[n.quantity].units)
		return number || word || measure
	})
}

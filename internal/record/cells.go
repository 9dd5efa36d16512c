package record

import (
	"bytes"
	"math"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
)

func newSensor(s *table.Scanner, column int, h heading) *sensor {
	n := &sensor{heading: h, name: nameOf(s.Names, column), column: column, sample: sampleOf(s, column)}
	units := quantities[h.quantity].units
	for _, cells := range s.Sample[:min(len(s.Sample), 50)] {
		if _, unit, ok := cutUnit([]byte(cells[column]), units); ok {
			n.unit, n.doubt, n.letter = unit, "", false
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
				cell = bytes.TrimSpace(number)
			}
		} else if len(cell) > 0 && cell[len(cell)-1] == '%' {
			cell = bytes.TrimSpace(cell[:len(cell)-1])
		}
		return s.Parse(cell, column)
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
		if bytes.IndexByte(cell, ' ') > 0 {
			return readPhrase(string(cell))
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

var russianPoints = strings.NewReplacer("север", "n", "юг", "s", "восток", "e", "запад", "w")

// readPhrase reads a direction in a sentence, as rp5 writes it in English or
// Russian: "Wind blowing from the north-west".
func readPhrase(phrase string) (float64, bool) {
	phrase = strings.ToLower(phrase)
	for _, stem := range []string{"calm", "variable", "штиль", "переменн"} {
		if strings.HasPrefix(phrase, stem) {
			return math.NaN(), true
		}
	}
	if !strings.Contains(phrase, "from ") && !strings.Contains(phrase, " с ") {
		return 0, false
	}
	point := russianPoints.Replace(phrase[strings.LastIndexByte(phrase, ' ')+1:])
	return table.Compass([]byte(strings.Map(func(r rune) rune {
		if r > 'z' { // a Russian ending
			return -1
		}
		return r
	}, point)), false)
}

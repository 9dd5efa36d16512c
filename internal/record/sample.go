package record

import (
	"slices"

	"github.com/sirocco-wind/sirocco/internal/table"
)

// fewReadings is the least count of readings from which anything is inferred.
const fewReadings = 6

// A sample is what a column's first rows show, in the file's unit.
type sample struct {
	empty             bool    // they hold no reading
	sparse            bool    // they hold a handful, as a summary beside the table does
	low, typical, top float64 // the 5th, 50th and 95th percentiles of their numbers
	numbers           int
	signed            bool // one is negative
}

func sampleOf(s *table.Scanner, column int) sample {
	var values []float64
	filled := 0
	for _, cells := range s.Sample {
		v, ok := table.Number(cells[column])
		if table.IsMissing([]byte(cells[column])) || table.IsCode(v) {
			continue
		}
		if filled++; ok && v > -90 {
			values = append(values, v)
		}
	}
	slices.Sort(values)
	return sample{
		empty: filled == 0, sparse: 20*filled < len(s.Sample), numbers: len(values), signed: len(values) > 0 && values[0] < 0,
		low: quantile(values, 0.05), typical: quantile(values, 0.5), top: quantile(values, 0.95),
	}
}

// keepsWithin reports whether the values stray by less than a share of their size.
func (s sample) keepsWithin(share float64) bool { return s.top-s.low < share*s.typical }

// suits reports whether the values could be those of a quantity. It judges the
// columns whose headings leave a doubt: a P may be power, and a V volts.
func (s sample) suits(q quantity) bool {
	if s.numbers < fewReadings {
		return true
	}
	switch q {
	case windSpeed:
		return !s.keepsWithin(0.03) && s.typical < 150 && s.typical >= 0
	case windDirection:
		return s.typical <= 360 && s.low >= -180
	case airTemperature:
		return s.top < 135 || s.low > 180 && s.typical < 340
	case airPressure:
		_, ok := pressureUnitOf(s.typical)
		return ok && s.keepsWithin(0.12)
	}
	return true
}

// isCredible reports whether a column holds what its heading suggests.
func (n *sensor) isCredible(s *table.Scanner) bool {
	sure := n.defined || !n.loose && !n.bare && !n.letter
	switch {
	case sure && n.quantity == windSpeed:
		return true // a cell that is no speed deserves its error
	case !n.isLegible(s):
		return false
	case n.quantity == speedDeviation:
		return !n.bare || !n.sparse
	}
	return sure || n.quantity == windSpeed && !n.bare || n.tenths || n.suits(n.quantity)
}

// isLegible reports whether most of a column's cells can be read as its quantity.
func (n *sensor) isLegible(s *table.Scanner) bool {
	return n.empty || most(s, n.column, func(cell string) bool {
		_, number := table.Number(cell)
		_, word := n.readWord([]byte(cell), false)
		_, _, measure := cutUnit([]byte(cell), quantities[n.quantity].units)
		return number || word || measure
	})
}

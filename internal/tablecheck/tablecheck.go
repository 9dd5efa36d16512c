// Package tablecheck holds what the readers of climates, turbines and layouts
// share: columns that hold one value, and validation as a fault of the file.
package tablecheck

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
)

// Constant returns the one value of a column that describes the whole table,
// such as a climate's calm share. Blank cells repeat it, and an absent column
// gives zero. The columns are t.Floats or t.Texts.
func Constant[T float64 | string](t table.Table, name string, columns map[string][]T) (value T, err error) {
	first := -1
	for i, v := range columns[name] {
		switch {
		case blank(v):
		case first < 0:
			first, value = i, v
		case v != value:
			return value, table.Errorf(table.ErrFormat, t.Lines[i], t.Headings[name],
				"the %s differs from that on line %d: it must be the same on every row", name, t.Lines[first])
		}
	}
	return value, nil
}

func blank(cell any) bool {
	v, isNumber := cell.(float64)
	return cell == "" || isNumber && math.IsNaN(v)
}

// Invalid makes the error of a Validate method, if any, a fault of the file
// that the value came from. The result wraps both err and [table.ErrFormat].
func Invalid(err error) error { return InvalidAt(0, err) }

// InvalidAt is [Invalid] for a value that starts at a known line.
func InvalidAt(line int, err error) error {
	if err == nil {
		return nil
	}
	text := err.Error()
	if pkg, rest, ok := strings.Cut(text, ": "); ok && !strings.Contains(pkg, " ") {
		text = rest
	}
	return table.Errorf(fmt.Errorf("%w: %w", table.ErrFormat, err), line, "", "%s", text)
}

// AppendConstant adds a column that [Constant] reads back, unless the value is
// zero. The first of the columns must hold numbers.
func AppendConstant[T float64 | string](columns []table.Output, name string, value T) []table.Output {
	var zero T
	if value == zero {
		return columns
	}
	column := table.Output{Name: name}
	switch cells := any(slices.Repeat([]T{value}, len(columns[0].Floats))).(type) {
	case []float64:
		column.Floats = cells
	case []string:
		column.Texts = cells
	}
	return append(columns, column)
}

// IsCount reports whether v is a whole number from 1 to most.
func IsCount(v, most float64) bool { return v >= 1 && v <= most && v == math.Trunc(v) }

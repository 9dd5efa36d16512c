package turbinefile

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/turbine"
)

const maxBudgetItems = 1000

// BudgetOptions adjust [ReadBudget].
type BudgetOptions struct {
	// Sheet names a workbook's sheet. It has no effect on any other file.
	Sheet string
}

// The kinds of row in a budget's table.
const (
	lossRow   = "loss"
	speedRow  = "speed"
	energyRow = "energy"
	yearlyRow = "year-to-year"
)

// ReadBudget reads a table of up to 1,000 losses and uncertainties, with the
// columns name, kind and value. The kind is "loss", or for a standard deviation
// "speed", "energy" or "year-to-year". A table of losses alone may head its
// values "loss" and leave out the kind.
//
// Values are fractions unless the heading or the cells say per cent, or one is
// above 1. A value from 0.3 to 1 with no unit could be either, and is an
// [ErrAmbiguous]. The budget's Sensitivity is left for the caller to set.
func ReadBudget(r io.Reader, opts *BudgetOptions) (turbine.Budget, Report, error) {
	var o BudgetOptions
	if opts != nil {
		o = *opts
	}
	b, report, err := table.Open(r, maxBytes, o.Sheet, readBudget)
	if err != nil {
		return b, report, fmt.Errorf("turbinefile: %w", err)
	}
	return b, report, nil
}

func readBudget(l *table.Lines) (b turbine.Budget, _ error) {
	t, err := table.Read(l, table.Spec{MaxRows: maxBudgetItems, Fields: []table.Field{
		{Name: "name", Text: true, Aliases: strings.Fields("item description category source")},
		{Name: "value", Units: table.Fractions, Aliases: strings.Fields("loss losses share")},
		{Name: "kind", Text: true, Optional: true, Aliases: []string{"type"}},
	}})
	if err != nil {
		return b, err
	}
	values, kinds := t.Floats["value"], t.Texts["kind"]
	if kinds == nil && !strings.HasPrefix(table.Key(t.Headings["value"]), lossRow) {
		return b, table.Errorf(ErrColumn, 0, "", "the table does not say which rows are losses: add a column kind, of %s, %s, %s or %s", lossRow, speedRow, energyRow, yearlyRow)
	}
	scale, err := budgetScale(l, t)
	if err != nil {
		return b, err
	}
	for i, name := range t.Texts["name"] {
		item := turbine.Item{Name: name, Value: scale * values[i]}
		if !numeric.Within(item.Value, 0, 1) {
			return b, table.Errorf(ErrFormat, t.Lines[i], t.Headings["value"], "%g %% is not from 0 to 100", 100*item.Value)
		}
		kind := lossRow
		if kinds != nil {
			kind = table.Key(kinds[i])
		}
		switch kind {
		case lossRow, "losses":
			b.Losses = append(b.Losses, item)
		case speedRow:
			b.Speed = append(b.Speed, item)
		case energyRow:
			b.Energy = append(b.Energy, item)
		case table.Key(yearlyRow):
			b.YearToYear = min(1, math.Hypot(b.YearToYear, item.Value))
		default:
			return b, table.Errorf(ErrFormat, t.Lines[i], t.Headings["kind"], "the kind %s is not %s, or for an uncertainty %s, %s or %s",
				table.Quote(kinds[i]), lossRow, speedRow, energyRow, yearlyRow)
		}
	}
	return b, nil
}

// budgetScale returns the factor that makes fractions of values with no stated unit.
func budgetScale(l *table.Lines, t table.Table) (float64, error) {
	_, stated := t.Units["value"]
	switch most := slices.Max(t.Floats["value"]); {
	case stated || most < 0.3:
		return 1, nil
	case most > 1:
		l.Notef("the values have no unit, and as one is above 1 they are taken as per cent")
		return 0.01, nil
	default:
		return 0, table.Errorf(ErrAmbiguous, 0, t.Headings["value"], `%g may be a fraction or per cent: end the heading with "(%%)" or "(fraction)"`, most)
	}
}

// WriteBudget writes a budget as CSV, with the columns name, kind and value, as
// a fraction. [ReadBudget] gives it back, but for the Sensitivity, which belongs
// to the wind. Nothing is written if the budget is not valid.
func WriteBudget(w io.Writer, b turbine.Budget) error {
	if b.Sensitivity = 1; b.Validate() != nil {
		return fmt.Errorf("turbinefile: %w", b.Validate())
	}
	names, kinds, values := table.Output{Name: "name"}, table.Output{Name: "kind"}, table.Output{Name: "value (fraction)"}
	add := func(kind string, items ...turbine.Item) {
		for _, item := range items {
			names.Texts = append(names.Texts, cmp.Or(strings.Join(strings.Fields(item.Name), " "), kind))
			kinds.Texts, values.Floats = append(kinds.Texts, kind), append(values.Floats, item.Value)
		}
	}
	add(lossRow, b.Losses...)
	add(speedRow, b.Speed...)
	add(yearlyRow, turbine.Item{Name: "year to year", Value: b.YearToYear})
	add(energyRow, b.Energy...)
	if err := table.Write(w, names, kinds, values); err != nil {
		return fmt.Errorf("turbinefile: %w", err)
	}
	return nil
}

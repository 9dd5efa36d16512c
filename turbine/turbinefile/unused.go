package turbinefile

import (
	"cmp"
	"slices"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/windpower"
)

// mostCautions bounds those about unused columns.
const mostCautions = 10

// reportUnused completes the report's list of the columns that were left, and
// cautions of those that may hold the curves that the user means.
func reportUnused(lines *table.Lines, rows table.Table, byDensity []densityColumn) {
	report := &lines.Report
	for _, heading := range report.Unused {
		has := func(words string) bool {
			return slices.ContainsFunc(table.Words(heading), func(w string) bool { return slices.Contains(strings.Fields(words), w) })
		}
		switch {
		case len(report.Cautions) >= mostCautions, slices.ContainsFunc(byDensity, func(c densityColumn) bool { return c.heading == heading }):
		case has("power leistung puissance kw mw") && !has("coefficient coeff cp aero aerodynamic mechanical shaft rotor reactive density rated std deviation uncertainty min max"):
			lines.Cautionf(windpower.CautionGuess, "the column %s may be a power too, and is not used: if it is the one that you mean, delete the others and name it power_kw", table.Quote(heading))
		case has("ct thrust") && rows.Floats["ct"] == nil && rows.Floats["thrust"] == nil:
			lines.Cautionf(windpower.CautionGuess, "the column %s is not used: if it holds the thrust coefficient, name it ct", table.Quote(heading))
		}
	}
	report.Columns = slices.DeleteFunc(report.Columns, func(column table.Column) bool {
		spare := column.Quantity == "cp" && rows.Floats["power"] != nil || column.Quantity == "thrust" && rows.Floats["ct"] != nil
		if spare {
			report.Unused = append(report.Unused, column.Name)
		}
		return spare
	})
	if i := slices.IndexFunc(report.Columns, func(c table.Column) bool { return c.Quantity == "power" }); i >= 0 {
		report.Columns[i].Unit = cmp.Or(rows.Units["power"].Name, report.Columns[i].Unit)
	}
}

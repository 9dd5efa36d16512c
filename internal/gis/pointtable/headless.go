package pointtable

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/gis"
	"github.com/sirocco-wind/sirocco/internal/table"
)

// readHeadless reads a table that has labels beside its x and y and no header, as
// WindFarmer and WAsP export them. If it is no such table, it returns refusal.
func readHeadless(lines []string, o Options, refusal error) (Table, table.Report, error) {
	rows := slices.DeleteFunc(slices.Clone(lines[:min(len(lines), 50)]), func(line string) bool {
		return strings.Trim(line, " \t,;") == "" || line[0] == '#'
	})
	for _, separator := range []byte("\t;,| ") {
		if x, width := findXY(rows, separator); width > 0 {
			return pass(lines, func(l *table.Lines) (Table, error) { return scanHeadless(l, separator, x, width, o) })
		}
	}
	return Table{}, table.Report{}, refusal
}

// findXY returns the column of x, which y follows, and the number of columns; or
// a width of 0. Where more than two columns hold numbers, x and y must be the
// only ones as large as a map's coordinates.
func findXY(rows []string, separator byte) (x, width int) {
	var cells [][]string
	for _, row := range rows {
		cells = append(cells, table.Cells(row, separator))
	}
	if len(cells) == 0 {
		return 0, 0
	}
	all := func(column int, least float64) bool {
		return !slices.ContainsFunc(cells, func(row []string) bool {
			if column >= len(row) {
				return true
			}
			v, ok := table.Number(row[column])
			return !ok || math.Abs(v) < least
		})
	}
	for _, least := range []float64{0, 1e4} {
		var found []int
		for column := range cells[0] {
			if all(column, least) {
				found = append(found, column)
			}
		}
		if len(found) == 2 && found[1] == found[0]+1 {
			return found[0], len(cells[0])
		}
	}
	return 0, 0
}

func scanHeadless(l *table.Lines, separator byte, x, width int, o Options) (Table, error) {
	names := make([]string, width)
	for i := range names {
		names[i] = "column " + strconv.Itoa(i+1)
	}
	l.Report.Format = "table with no header"
	s, err := table.NewBareScanner(l, separator, names[:x+2])
	if err != nil {
		return Table{}, err
	}
	l.Notef("there is no header: columns %d and %d are taken as x and y", x+1, x+2)
	l.Report.Columns = []table.Column{{Name: names[x], Quantity: "x", Unit: "m"}, {Name: names[x+1], Quantity: "y", Unit: "m"}}
	names[x], names[x+1] = "", ""
	t := Table{Bare: true}
	for s.Scan() {
		if len(t.Lines) == o.MaxRows {
			return Table{}, tooLong(o)
		}
		var p r2.Vec
		var errX, errY error
		p.X, errX = s.Float(x)
		p.Y, errY = s.Float(x + 1)
		f := gis.Feature{Line: l.Line()}
		if err := cmp.Or(errX, errY, setCells(s, names, &t.Rest, &f)); err != nil {
			return Table{}, err
		}
		if math.IsNaN(p.X + p.Y) {
			return Table{}, l.Errorf(table.ErrFormat, "the x or y is missing: fill it in or delete the row")
		}
		t.Lines, t.XY, t.Rest.Features = append(t.Lines, f.Line), append(t.XY, p), append(t.Rest.Features, f)
	}
	if len(t.Lines) == 0 && s.Err() == nil {
		return Table{}, table.Errorf(table.ErrFormat, 0, "", "the table has no complete row of data")
	}
	return t, s.Err()
}

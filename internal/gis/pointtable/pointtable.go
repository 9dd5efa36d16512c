// Package pointtable reads a table with a point in each row: its x and y, its
// longitude and latitude, or both, and whatever else the row says of it.
package pointtable

import (
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/gis"
	"github.com/sirocco-wind/sirocco/internal/table"
)

// sampleLines is how many lines the header must lie within.
const sampleLines = 2000

var wellKnownText = regexp.MustCompile(`(?i)(?:point|linestring|polygon) ?[zm]* ?\(+-?\d`)

// Options say what to read.
type Options struct {
	// MaxRows is the most rows that the table may have.
	MaxRows int
	// More are optional columns to read as [table.Read] does.
	More []table.Field
	// Degrees allows longitude and latitude.
	Degrees bool
}

// Table is a table of points.
type Table struct {
	// Table has the rows' line numbers, and the columns of the option More.
	table.Table
	// XY is in m if Metres is set, and else as it is written. Degrees has
	// longitudes and latitudes. One of the two may be nil.
	XY, Degrees []r2.Vec
	Metres      bool
	// Rest has a feature for each row, with the columns that were not read.
	Rest gis.Layer
	// Bare says that there is no header, so the fields are named by their numbers.
	Bare bool
}

func xyFields() []table.Field {
	return []table.Field{
		{Name: "x", Units: table.Lengths, Aliases: strings.Fields(
			"easting eastings east utm_x x_utm utm_e utm_easting x_coordinate x_coord x_position pos_x point_x e est abscisse coordonnee_x rechtswert ostwert ost x_koordinate")},
		{Name: "y", Units: table.Lengths, Aliases: strings.Fields(
			"northing northings north utm_y y_utm utm_n utm_northing y_coordinate y_coord y_position pos_y point_y n nord ordonnee coordonnee_y hochwert nordwert y_koordinate")},
	}
}

// Read takes the table in the coming lines, and adds to their report. It lists
// no column as unused, since the caller may yet use those of Rest.
func Read(l *table.Lines, o Options) (Table, error) {
	// The lines are held, since each kind of column takes a pass of its own.
	if sample := l.Peek(sampleLines); len(sample) == sampleLines {
		if _, _, err := read(sample, o); errors.Is(err, table.ErrColumn) {
			return Table{}, err
		}
	}
	var lines []string
	for rows := 0; l.Scan(); {
		if line := l.Text(); strings.ContainsAny(line, "0123456789") && line[0] != '#' {
			rows++
		}
		if lines = append(lines, l.Text()); rows > 2*o.MaxRows+sampleLines || len(lines) > table.MaxSkipped {
			return Table{}, tooLong(o)
		}
	}
	if err := l.Err(); err != nil {
		return Table{}, err
	}
	t, report, err := read(lines, o)
	report.Encoding, report.Sheet, report.Unused = l.Report.Encoding, l.Report.Sheet, nil
	l.Report = report
	return t, err
}

func tooLong(o Options) error {
	return table.Errorf(table.ErrLimit, 0, "", "the table has more than the limit of %d rows", o.MaxRows)
}

// pass hands held lines to a reader.
func pass[T any](lines []string, read func(*table.Lines) (T, error)) (value T, _ table.Report, _ error) {
	l, err := table.NewLines(io.MultiReader(strings.NewReader(strings.Join(lines, "\n")), strings.NewReader("\n")), 4*table.MaxSmall)
	if err != nil {
		return value, table.Report{}, err
	}
	value, err = read(l)
	return value, l.Report, err
}

func read(lines []string, o Options) (t Table, report table.Report, err error) {
	columns := func(lines []string, pair []table.Field, bare bool) (table.Table, table.Report, error) {
		return pass(lines, func(l *table.Lines) (table.Table, error) {
			return table.Read(l, table.Spec{Fields: append(pair, o.More...), Bare: bare, MaxRows: o.MaxRows})
		})
	}
	h := findHeader(lines[:min(len(lines), sampleLines)])
	t.Table, report, err = columns(lines, xyFields(), h == nil)
	t.XY, t.Metres = pairs(t.Table, "x", "y"), t.Units["x"].Name != "" || t.Units["y"].Name != ""
	switch {
	case errors.Is(err, table.ErrColumn) && h == nil && slices.ContainsFunc(lines[:min(len(lines), 5)], wellKnownText.MatchString):
		return t, report, table.Errorf(table.ErrColumn, 0, "", "the table holds its shapes as well-known text: export it as GeoJSON, or with the columns x and y")
	case h == nil && errors.Is(err, table.ErrColumn):
		return readHeadless(lines, o, err)
	case h != nil && !o.Degrees && errors.Is(err, table.ErrColumn):
		return t, report, table.Errorf(table.ErrColumn, 0, "", "the table has latitudes and longitudes: project them to x and y in metres, or read it with ReadLayout or ReadPlot")
	case h == nil || !o.Degrees || errors.Is(err, table.ErrLimit):
	default:
		plain, errDegrees := h.rewrite(lines)
		var degrees table.Table
		var second table.Report
		if errDegrees == nil {
			renamed := slices.Clone(plain)
			renamed[h.line] = h.renamed()
			degrees, second, errDegrees = columns(renamed, []table.Field{{Name: "longitude"}, {Name: "latitude"}}, false)
		}
		switch {
		case errDegrees != nil && err != nil:
			return t, second, errDegrees
		case errDegrees != nil:
			report.Notes = append(report.Notes, "x and y are used, since the latitudes and longitudes cannot be: "+errDegrees.Error())
		case err != nil:
			second.Columns = append(h.describe(), second.Columns[2:]...)
			t.Table, t.Degrees, report, lines, err = degrees, pairs(degrees, "longitude", "latitude"), second, plain, nil
		case slices.Equal(degrees.Lines, t.Lines):
			t.Degrees, report.Columns = pairs(degrees, "longitude", "latitude"), append(report.Columns, h.describe()...)
		}
	}
	if err != nil {
		return t, report, err
	}
	t.Bare = slices.ContainsFunc(report.Notes, func(note string) bool { return strings.HasPrefix(note, "there is no header") })
	t.Rest.Features = make([]gis.Feature, len(t.Lines))
	for i, line := range t.Lines {
		t.Rest.Features[i].Line = line
	}
	if !t.Bare && len(report.Unused) > 0 {
		_, _, err = pass(lines, func(l *table.Lines) (bool, error) { return true, t.readRest(l, report.Columns) })
	}
	return t, report, err
}

func (h *header) describe() (columns []table.Column) {
	for a, axis := range axes {
		columns = append(columns, table.Column{Name: h.names[h.columns[a]], Quantity: axis.name, Unit: "degrees"})
	}
	return columns
}

func pairs(t table.Table, x, y string) (points []r2.Vec) {
	for i, v := range t.Floats[x] {
		points = append(points, r2.Vec{X: v, Y: t.Floats[y][i]})
	}
	return points
}

// readRest fills in the columns other than the used ones.
func (t *Table) readRest(l *table.Lines, used []table.Column) error {
	isUsed := func(name string) bool {
		return slices.ContainsFunc(used, func(c table.Column) bool { return c.Name == name })
	}
	s, err := table.NewScanner(l, "the points", func(names []string) int {
		if slices.Contains(names, used[0].Name) && slices.Contains(names, used[1].Name) {
			return 1
		}
		return 0
	})
	if err != nil {
		return err
	}
	fields := slices.Clone(s.Names)
	for i, name := range fields {
		if name == "" || isUsed(name) {
			fields[i] = ""
		} else if len(s.Subheads) > 0 && s.Subheads[0][i] != "" {
			fields[i] += " (" + strings.Trim(s.Subheads[0][i], "[]()") + ")" // a unit under the heading
		}
	}
	for s.Scan() {
		if row, ok := slices.BinarySearch(t.Lines, l.Line()); ok {
			if err := setCells(s, fields, &t.Rest, &t.Rest.Features[row]); err != nil {
				return err
			}
		}
	}
	return s.Err()
}

// setCells gives a feature the cells of the current row whose fields have names.
func setCells(s *table.Scanner, fields []string, layer *gis.Layer, f *gis.Feature) error {
	for column, field := range fields {
		if field == "" {
			continue
		}
		if err := layer.Set(f, field, strings.ReplaceAll(string(s.Cell(column)), `""`, `"`)); err != nil {
			return err
		}
	}
	return nil
}

package layoutfile

import (
	"fmt"
	"io"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/gis"
	"github.com/sirocco-wind/sirocco/internal/gis/pointtable"
	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/layout"
)

// ReadPositions reads turbines' positions from a table with the columns x and
// y, or easting and northing, in metres unless the header says otherwise. Other
// columns are passed over, and a table of just two needs no header. The file
// may hold up to 64 MiB and 250,000 rows.
//
// [ReadLayout] also reads longitude and latitude, map files, names and types.
func ReadPositions(r io.Reader) ([]r2.Vec, Report, error) {
	return readTable(r, nil, func(s *source) ([]r2.Vec, error) {
		if field := s.find(typeKeys + " " + hubKeys); field >= 0 && len(s.distinct(field)) > 1 {
			s.guessf("the column %s is not used, though the turbines differ in it: read the file with ReadLayout", table.Quote(s.Fields[field]))
		}
		return s.points, nil
	})
}

// readTable reads a table of bare x and y, with any more fields that it may have.
func readTable[T any](r io.Reader, more []table.Field, convert func(*source) (T, error)) (T, Report, error) {
	value, report, err := table.Open(r, table.MaxSmall, "", func(l *table.Lines) (none T, _ error) {
		t, err := pointtable.Read(l, pointtable.Options{MaxRows: gis.MaxPoints, More: more})
		if err != nil {
			return none, err
		}
		return reading[T]{convert: convert}.finish(&source{Layer: &t.Rest, report: &l.Report, rows: &t, points: t.XY})
	})
	if err != nil {
		err = fmt.Errorf("layoutfile: %w", err)
	}
	return value, report, err
}

// WritePositions writes positions as CSV, with the columns x and y in metres.
// [ReadPositions] reads them back exactly. Nothing is written if there are none,
// or if one is not finite.
func WritePositions(w io.Writer, positions []r2.Vec) error {
	if err := checkPositions(positions); err != nil {
		return err
	}
	return writeTable(w, pointColumns(positions))
}

func checkPositions(positions []r2.Vec) error {
	if len(positions) == 0 {
		return fmt.Errorf("layoutfile: %w: there are no positions", layout.ErrInvalid)
	}
	if i := slices.IndexFunc(positions, func(p r2.Vec) bool { return math.IsNaN(p.X*0 + p.Y*0) }); i >= 0 {
		return fmt.Errorf("layoutfile: %w: position %d is %v", layout.ErrInvalid, i, positions[i])
	}
	return nil
}

func pointColumns(points []r2.Vec) []table.Output {
	x, y := splitPoints(points)
	return []table.Output{{Name: "x", Floats: x}, {Name: "y", Floats: y}}
}

func splitPoints(points []r2.Vec) (x, y []float64) {
	for _, p := range points {
		x, y = append(x, p.X), append(y, p.Y)
	}
	return x, y
}

func writeTable(w io.Writer, columns []table.Output) error {
	if err := table.Write(w, columns...); err != nil {
		return fmt.Errorf("layoutfile: %w", err)
	}
	return nil
}

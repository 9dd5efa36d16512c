package layoutfile

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/internal/tablecheck"
	"github.com/sirocco-wind/sirocco/layout"
)

// ReadBoundary reads a boundary from a table like that of [ReadPositions]. With
// the columns x and y alone, the rows are a polygon's corners in order, and the
// result is a [layout.Polygon]. More columns can describe a [layout.Site]:
//
//   - shape: a label that the rows of one polygon or line share;
//   - role: "area", the default, "exclusion" or "line"; any other column that
//     holds only such words serves too;
//   - radius: makes its row the centre of a [layout.Circle], in metres;
//   - setback: the site's, in metres, the same on every row;
//   - buffer: one shape's own setback, in metres, which a line must have.
//
// [ReadPlot] also reads longitude and latitude, and map files.
func ReadBoundary(r io.Reader) (layout.Boundary, Report, error) {
	return readTable(r, shapeFields(), func(s *source) (layout.Boundary, error) {
		site, err := s.shapeRows(false).site(s.points)
		return simplest(site), err
	})
}

// WriteBoundary writes a polygon, a circle or a site of them as CSV, with those
// of [ReadBoundary]'s columns that it needs. The site may exclude lines, and hold
// polygons with holes as [ReadPlot] gives them. Any other boundary is an
// [errors.ErrUnsupported]. Nothing is written if the boundary is not valid.
func WriteBoundary(w io.Writer, b layout.Boundary) error {
	site, err := flatten(b)
	if err != nil {
		return fmt.Errorf("layoutfile: %w", err)
	}
	var (
		points         []r2.Vec
		labels, roles  []string
		radii, buffers []float64
	)
	shapes := slices.Concat(site.Areas, site.Exclusions)
	for i, shape := range shapes {
		var corners []r2.Vec
		radius, buffer, role := math.NaN(), math.NaN(), roleArea
		if i >= len(site.Areas) {
			role = roleExclusion
		}
		switch shape := shape.(type) {
		case layout.Polygon:
			corners = shape
		case layout.Circle:
			corners, radius = []r2.Vec{shape.Center}, shape.Radius
		case layout.Line:
			if role == roleExclusion {
				corners, buffer, role = shape.Points, shape.Setback, roleLine
			}
		}
		if corners == nil {
			return fmt.Errorf("layoutfile: %w: a file holds circles, polygons, excluded lines and one site of them, not this %T", errors.ErrUnsupported, shape)
		}
		for _, p := range corners {
			points, labels, roles = append(points, p), append(labels, strconv.Itoa(i+1)), append(roles, role)
			radii, buffers = append(radii, radius), append(buffers, buffer)
		}
	}
	columns := pointColumns(points)
	if len(shapes) > 1 {
		columns = append(columns, table.Output{Name: "shape", Texts: labels}, table.Output{Name: "role", Texts: roles})
	}
	for _, c := range []table.Output{{Name: "radius", Floats: radii}, {Name: "buffer", Floats: buffers}} {
		if slices.ContainsFunc(c.Floats, func(v float64) bool { return v > 0 }) {
			columns = append(columns, c)
		}
	}
	return writeTable(w, tablecheck.AppendConstant(columns, "setback", site.Setback))
}

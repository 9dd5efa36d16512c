package layoutfile

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/gis"
	"github.com/sirocco-wind/sirocco/internal/gis/pointtable"
	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/layout"
	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/geo"
)

// A source is an open file, of any format, with the plane of its features.
type source struct {
	Options
	*gis.Layer
	plane  geo.Plane
	report *Report
	used   []bool // for each field

	rows     *pointtable.Table // nil unless the file is a table
	points   []r2.Vec          // of its rows
	spare    []r2.Vec          // their x and y, if those of points are degrees in their place
	crsField int               // counted from 1
}

func (s *source) notef(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(s.report.Notes, note) {
		s.report.Notes = append(s.report.Notes, note)
	}
}

func (s *source) guessf(format string, args ...any) {
	const most = 20
	if len(s.report.Cautions) < most {
		s.report.Cautions = table.AddCaution(s.report.Cautions, windpower.CautionGuess, format, args...)
	}
}

// fault returns an error at a feature: at its line, or else by its number.
func (s *source) fault(feature int, err error) error {
	if err == nil {
		return nil
	}
	line, text := s.Features[feature].Line, err.Error()
	for _, prefix := range []string{"layout: ", "geo: ", "invalid input: "} {
		text = strings.TrimPrefix(text, prefix)
	}
	if line == 0 {
		text = fmt.Sprintf("feature %d: %s", feature+1, text)
	}
	return table.Errorf(fmt.Errorf("%w: %w", ErrFormat, err), line, "", "%s", text)
}

// find returns the first field whose name, less any unit, is one of the keys,
// best first; or −1.
func (s *source) find(keys string) int {
	names := make([]string, len(s.Fields))
	for i, field := range s.Fields {
		if name, _ := table.CutBrackets(field); len(field) < 100 && (s.used == nil || !s.used[i]) {
			names[i] = table.Key(name)
		}
	}
	for key := range strings.FieldsSeq(keys) {
		for i, name := range names {
			unit, ok := strings.CutPrefix(name, key)
			if _, isLength := table.FindUnit(table.Lengths, unit); ok && (unit == "" || isLength && len(key) > 2) && len(s.distinct(i)) > 0 {
				return i
			}
		}
	}
	return -1
}

// distinct returns the different values of a field, without blanks.
func (s *source) distinct(field int) (values []string) {
	seen := map[string]bool{"": true}
	for _, f := range s.Features {
		if v := f.Value(field); !seen[v] {
			seen[v], values = true, append(values, v)
		}
	}
	return values
}

// use notes in the report that a field, unless it is −1, holds a quantity.
func (s *source) use(field int, quantity, unit string) int {
	if field >= 0 {
		s.used[field] = true
		s.report.Columns = append(s.report.Columns, table.Column{Name: s.Fields[field], Quantity: quantity, Unit: unit})
	}
	return field
}

// lengths returns a quantity in m for each feature, with 0 where it is blank;
// or nil if no field has one of the keys.
func (s *source) lengths(quantity, keys string) []float64 {
	field := s.find(keys)
	if field < 0 {
		return nil
	}
	unit := table.Lengths[0]
	for _, word := range table.Words(s.Fields[field]) {
		if u, ok := table.FindUnit(table.Lengths, word); ok {
			unit = u
		}
	}
	s.use(field, quantity, unit.Name)
	values := make([]float64, len(s.Features))
	for i, f := range s.Features {
		cell := f.Value(field)
		end := strings.LastIndexAny(cell, "0123456789") + 1
		v, isNumber := table.Number(cell[:end])
		own, known := table.FindUnit(table.Lengths, cell[end:])
		switch {
		case table.IsMissing([]byte(cell)) || isNumber && (v <= 0 && v > -1 || v < 0 && table.IsCode(v)):
		case !isNumber || v < 0 || v > 1e6 || end < len(cell) && !known:
			s.guessf("the %s %s in %s is no length, and is passed over: give it in metres", quantity, table.Quote(cell), table.Quote(s.Fields[field]))
		case known:
			values[i] = v * own.Scale
		default:
			values[i] = v * unit.Scale
		}
	}
	return values
}

// paths calls f with every run of points of a feature.
func paths(f gis.Feature, each func([]r2.Vec)) {
	each(f.Points)
	for _, path := range f.Paths {
		each(path)
	}
	for _, polygon := range f.Polygons {
		for _, ring := range polygon {
			each(ring)
		}
	}
}

// placeLayer settles the plane of a map file. GeoJSON is in degrees by default.
func (s *source) placeLayer(degreesByDefault bool) (err error) {
	s.report.Rows = len(s.Features)
	var all []r2.Vec
	for _, f := range s.Features {
		paths(f, func(points []r2.Vec) { all = append(all, points...) })
	}
	small := !slices.ContainsFunc(all, func(p r2.Vec) bool { return max(math.Abs(p.X), math.Abs(p.Y)) > 360 })
	if s.plane, err = geo.Parse(s.CRS); err != nil {
		return table.Errorf(fmt.Errorf("%w: %w", ErrFormat, err), 0, "", "%s", strings.TrimPrefix(err.Error(), "geo: "))
	}
	switch {
	case !s.plane.IsZero():
	case degreesByDefault && small:
		s.plane = geo.WGS84()
	case looksLikeDegrees(all) && !s.Plane.Geographic():
		s.plane = geo.WGS84()
		s.guessf("no .prj file states the coordinate system, and x and y are taken for longitude and latitude on WGS 84: put the .prj beside the .shp")
	case !s.Plane.IsZero():
		s.plane = s.Plane
	case degreesByDefault:
		return table.Errorf(ErrFormat, 0, "", "the coordinates are off the globe, and so not longitude and latitude: name their system by the Plane option")
	default:
		s.guessf("no .prj file states the coordinate system, and x and y are taken for metres east and north: put the .prj beside the .shp, or name the system by the Plane option")
	}
	for i, f := range s.Features {
		paths(f, func(points []r2.Vec) {
			if err == nil {
				err = s.fault(i, s.settle(points))
			}
		})
	}
	s.noteSystem()
	return err
}

// looksLikeDegrees reports whether points lie on the globe, and as metres would
// be a speck off the origin. A wind tunnel's layout starts at its origin.
func looksLikeDegrees(points []r2.Vec) bool {
	if len(points) == 0 {
		return false
	}
	box := layout.Polygon(points).Bounds()
	span := r2.Norm(box.Size())
	return max(-box.Min.X, box.Max.X) <= 360 && max(-box.Min.Y, box.Max.Y) <= 180 && span < 3 && r2.Norm(box.Center()) > 10*span
}

func (s *source) noteSystem() {
	if !s.plane.IsZero() {
		s.notef("the coordinates are in %s", s.plane.Name())
	}
}

// settle checks that points lie on the plane, and keeps a run of longitudes
// together where it crosses 180°.
func (s *source) settle(points []r2.Vec) error {
	for i := 0; i < len(points) && s.plane.OnGlobe(); i++ {
		if _, err := s.plane.Locate(points[i]); err != nil {
			return err
		}
		if s.plane.Geographic() && i > 0 {
			if x := points[i].X - 360*math.Round((points[i].X-points[i-1].X)/360); math.Abs(x) <= 360 {
				points[i].X = x
			}
		}
	}
	return nil
}

package layoutfile

import (
	"cmp"
	"io"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/gis"
	"github.com/sirocco-wind/sirocco/internal/gis/pointtable"
	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/layout"
	"github.com/sirocco-wind/sirocco/windpower/geo"
)

// Plot is the ground that a file allows or excludes. Its corners may be in
// degrees or on a stretched map: [Overlay] brings them into true metres.
type Plot struct {
	// Source names the file, for messages.
	Source string
	// Plane is that of the corners and centres, or zero if they are bare x and y
	// in m. Radii and setbacks are in m on any plane.
	Plane geo.Plane
	// Site has no Areas if the file holds only exclusions. A polygon with holes
	// is a Site within it, where a list of exclusions could not say the same.
	Site layout.Site

	spare *layout.Site // by a table's own x and y, where Site is by its degrees
}

// ReadPlot reads the ground on which turbines may stand. The package comment
// lists the formats, and a table has the columns of [ReadBoundary].
//
// A map file's polygons are areas, less their holes. One is an exclusion if an
// attribute such as role says so, or else its name. Lines are exclusions where
// they have a setback. In a file with no polygon, a line is closed to make one.
func ReadPlot(r io.Reader, opts *Options) (Plot, Report, error) {
	return readPlot(r, opts, false)
}

// ReadExclusions is [ReadPlot] for a file of ground to keep off. Its polygons,
// lines and points are all exclusions. Each may have its own distance in m in an
// attribute setback or buffer. A line or a point that has none needs the
// LineSetback option.
func ReadExclusions(r io.Reader, opts *Options) (Plot, Report, error) {
	return readPlot(r, opts, true)
}

func readPlot(r io.Reader, opts *Options, excluding bool) (Plot, Report, error) {
	return reading[Plot]{
		table: pointtable.Options{MaxRows: gis.MaxPoints, Degrees: true, More: shapeFields()},
		suits: func(f gis.Feature) bool { return excluding || len(f.Polygons) > 0 },
		convert: func(s *source) (p Plot, err error) {
			p.Source, p.Plane = s.Name, s.plane
			if s.rows == nil {
				p.Site, err = s.mapSite(excluding)
				return p, err
			}
			rows := s.shapeRows(excluding)
			if p.Site, err = rows.site(s.points); err == nil && s.spare != nil {
				if spare, err := rows.site(s.spare); err == nil {
					p.spare = &spare
				}
			}
			return p, err
		},
	}.read(r, opts)
}

func (p Plot) called() string { return cmp.Or(p.Source, "the boundary") }

// A shape is a polygon with its holes, which are all valid.
type shape struct {
	outline layout.Polygon
	holes   []layout.Boundary
}

func newShape(rings gis.Polygon) (shape, error) {
	var s shape
	for i, ring := range rings {
		if n := len(ring) - 1; n > 0 && ring[0] == ring[n] {
			ring = ring[:n]
		}
		if err := layout.Polygon(ring).Validate(); err != nil {
			return s, err
		}
		if i == 0 {
			s.outline = ring
		} else {
			s.holes = append(s.holes, layout.Polygon(ring))
		}
	}
	return s, nil
}

func (s shape) boundary() layout.Boundary {
	if len(s.holes) == 0 {
		return s.outline
	}
	return layout.Site{Areas: []layout.Boundary{s.outline}, Exclusions: s.holes}
}

// exclusions returns the shape, and the strips of a setback along its edges.
func (s shape) exclusions(setback float64) []layout.Boundary {
	all := []layout.Boundary{s.boundary()}
	if setback > 0 {
		for _, ring := range append([]layout.Boundary{s.outline}, s.holes...) {
			corners, _ := ring.(layout.Polygon)
			all = append(all, lines(append(slices.Clone(corners), corners[0]), setback)...)
		}
	}
	return all
}

// lines returns the strip along a path, in as many pieces as its length needs.
// They leave room for the corners that a change of plane adds.
func lines(path []r2.Vec, setback float64) (pieces []layout.Boundary) {
	const most = layout.MaxCorners / 2
	if len(path) == 1 {
		return []layout.Boundary{layout.Circle{Center: path[0], Radius: setback}}
	}
	for ; len(path) > 1; path = path[min(len(path), most)-1:] {
		pieces = append(pieces, layout.Line{Points: slices.Clone(path[:min(len(path), most)]), Setback: setback})
	}
	return pieces
}

func needSetback(line int) error {
	return table.Errorf(ErrOption, line, "", "a line or a point excludes no ground by itself: give its distance in metres by the LineSetback option, or in an attribute called setback")
}

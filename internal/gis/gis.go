// Package gis holds what the readers of map files share: a layer of features,
// each with its geometry and its attributes as text. The packages under it read
// one format each. What a feature means to a wind farm is the caller's matter.
package gis

import (
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/table"
)

// Limits on every layer.
const (
	MaxPoints = 250_000 // corners and points in all, and features too
	MaxFields = 1024    // names of attributes
	MaxValues = 1 << 22 // features times fields
)

// Layer is the content of a map file.
type Layer struct {
	// CRS is the file's own statement of its coordinate system, if it has one.
	CRS string
	// Fields are the names of the attributes, in the file's order.
	Fields   []string
	Features []Feature

	points int
	index  map[string]int // of Fields
}

// Feature is one thing on a map. Its x runs east and its y north.
type Feature struct {
	// Line is where it starts in a text file, or 0.
	Line     int
	Points   []r2.Vec
	Paths    [][]r2.Vec
	Polygons []Polygon
	// Values go with the layer's Fields, and may be fewer.
	Values []string
}

// Polygon is an outline, and then its holes.
type Polygon [][]r2.Vec

// Value returns the attribute of a field, or "".
func (f Feature) Value(field int) string {
	if field < 0 || field >= len(f.Values) {
		return ""
	}
	return f.Values[field]
}

// Set gives a feature an attribute, and the layer its field.
func (l *Layer) Set(f *Feature, field, value string) error {
	i, ok := l.index[field]
	if !ok {
		if len(l.Fields) == MaxFields {
			return table.Errorf(table.ErrLimit, f.Line, "", "the file has more than the limit of %d attributes", MaxFields)
		}
		if l.index == nil {
			l.index = map[string]int{}
		}
		i, l.Fields = len(l.Fields), append(l.Fields, field)
		l.index[field] = i
	}
	if len(l.Features)*len(l.Fields) > MaxValues {
		return table.Errorf(table.ErrLimit, f.Line, "", "the file has more than the limit of %d values of attributes: delete those that are not needed", MaxValues)
	}
	if i >= len(f.Values) {
		f.Values = slices.Grow(f.Values, i+1-len(f.Values))[:i+1]
	}
	f.Values[i] = strings.TrimSpace(value)
	return nil
}

// Count notes that n more points are to come, or refuses them. A reader calls
// it before it takes the memory for them.
func (l *Layer) Count(n int) error {
	if l.points += n; n < 0 || l.points > MaxPoints {
		return table.Errorf(table.ErrLimit, 0, "", "the file has more than the limit of %d points: clip it to the site, or simplify it", MaxPoints)
	}
	return nil
}

// Add adds a feature.
func (l *Layer) Add(f Feature) error {
	if len(l.Features) == MaxPoints {
		return table.Errorf(table.ErrLimit, f.Line, "", "the file has more than the limit of %d features: clip it to the site", MaxPoints)
	}
	l.Features = append(l.Features, f)
	return nil
}

// Inside reports whether a point lies in a ring, by the even-odd rule.
func Inside(p r2.Vec, ring []r2.Vec) (in bool) {
	for i, b := range ring {
		a := ring[(i+len(ring)-1)%len(ring)]
		if (a.Y > p.Y) != (b.Y > p.Y) && p.X < a.X+(p.Y-a.Y)/(b.Y-a.Y)*(b.X-a.X) {
			in = !in
		}
	}
	return in
}

// Within reports whether a ring lies in another that it does not cross. Since
// they may touch, it takes the majority of a few corners.
func Within(ring, outer []r2.Vec) bool {
	votes := 0
	for i := 0; i < len(ring); i += 1 + len(ring)/8 {
		if votes--; Inside(ring[i], outer) {
			votes += 2
		}
	}
	return votes > 0
}

// Marker is a named point to write into a map file.
type Marker struct {
	Name                string
	Longitude, Latitude float64 // degrees on WGS 84
	Attributes          []Attribute
}

// Attribute is a marker's text, if that is not empty, or else its number.
type Attribute struct {
	Field  string // for programs, such as "net_mwh"
	Label  string // for people, such as "Net energy (MWh a year)"
	Text   string
	Number float64
}

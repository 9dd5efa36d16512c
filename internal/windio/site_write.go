package windio

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/yamltree"
	"github.com/sirocco-wind/sirocco/layout"
)

func checkShapes(site layout.Site) error {
	for _, shape := range slices.Concat(site.Areas, site.Exclusions) {
		switch shape.(type) {
		case layout.Circle, layout.Polygon, layout.Line:
		default:
			return fmt.Errorf("%w: windIO holds circles, polygons, lines and one site of them, not a %T", errors.ErrUnsupported, shape)
		}
	}
	return nil
}

func encodeSite(p Plant) *yamltree.Fields {
	site, more := p.Site, fields()
	if len(site.Areas) == 0 {
		// windIO needs a boundary, so give it one that holds the turbines.
		var box r2.Box
		if len(p.Farm.Positions) > 0 {
			box = layout.Polygon(p.Farm.Positions).Bounds()
		}
		margin := r2.Vec{X: p.Farm.Types[0].Diameter, Y: p.Farm.Types[0].Diameter}
		site.Areas = []layout.Boundary{layout.Polygon(r2.Box{Min: r2.Sub(box.Min, margin), Max: r2.Add(box.Max, margin)}.Vertices())}
		more.Bool("unbounded", true)
	}
	return fields().Text("name", p.Name).Map("boundaries", encodeShapes(site.Areas, p)).Map("exclusions", encodeShapes(site.Exclusions, p)).
		Map(extension, more.Nonzero("setback", site.Setback))
}

// encodeShapes writes one circle, or polygons. windIO cannot mix the two and
// has no lines, so those are polygons that remember what they stand for.
func encodeShapes(shapes []layout.Boundary, p Plant) *yamltree.Fields {
	var polygons []*yamltree.Fields
	for _, shape := range shapes {
		switch s := shape.(type) {
		case layout.Polygon:
			polygons = append(polygons, encodePoints(s, p.Plane))
		case layout.Circle:
			center := withPlane(fields().Number("x", s.Center.X).Number("y", s.Center.Y), p.Plane)
			exact := fields().Map("circle", fields().Map("center", center).Number("radius", s.Radius))
			if len(shapes) == 1 {
				return exact
			}
			polygons = append(polygons, encodePoints(ring(s), p.Plane).Map(extension, exact))
		case layout.Line:
			more := fields().Map("line", encodePoints(s.Points, p.Plane).Nonzero("setback", s.Setback))
			for i := 1; i < len(s.Points); i++ {
				polygons = append(polygons, encodePoints(strip(s.Points[i-1], s.Points[i], cmp.Or(s.Setback, p.Site.Setback)), p.Plane).Map(extension, more))
				more = fields().Bool(standIn, true)
			}
		}
	}
	return fields().Maps("polygons", polygons...)
}

func ring(c layout.Circle) []r2.Vec {
	corners := make([]r2.Vec, 72)
	for i := range corners {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(corners)))
		corners[i] = millimetres(r2.Vec{X: c.Center.X + c.Radius*cos, Y: c.Center.Y + c.Radius*sin})
	}
	return corners
}

// strip returns the rectangle round all the ground within reach of a side.
func strip(a, b r2.Vec, reach float64) []r2.Vec {
	sin, cos := math.Sincos(math.Atan2(b.Y-a.Y, b.X-a.X))
	along, across := r2.Vec{X: reach * cos, Y: reach * sin}, r2.Vec{X: -reach * sin, Y: reach * cos}
	a, b = r2.Sub(a, along), r2.Add(b, along)
	return []r2.Vec{millimetres(r2.Sub(a, across)), millimetres(r2.Sub(b, across)), millimetres(r2.Add(b, across)), millimetres(r2.Add(a, across))}
}

func millimetres(p r2.Vec) r2.Vec {
	return r2.Vec{X: math.Round(p.X*1000) / 1000, Y: math.Round(p.Y*1000) / 1000}
}

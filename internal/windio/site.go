package windio

import (
	"errors"
	"math"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/internal/yamltree"
	"github.com/sirocco-wind/sirocco/layout"
)

// site reads a site's areas and exclusions, and those that the constraints
// of an optimisation put in their place or add.
func (r *plantReader) site(n, constraints *yamltree.Node) layout.Site {
	if r.Get(n, "boundaries") == nil || r.Get(n, extension, "unbounded") != nil {
		return layout.Site{}
	}
	site := layout.Site{
		Areas:      r.shapes(r.Get(n, "boundaries")),
		Exclusions: r.shapes(r.Get(n, "exclusions")),
		Setback:    r.Number(r.Get(n, extension, "setback")),
	}
	if parcels := r.Get(constraints, "area_constraints", "parcels"); parcels != nil {
		site.Areas = r.shapes(parcels)
		r.Notef("the optimisation's parcels take the place of the site's boundaries")
	}
	site.Exclusions = append(site.Exclusions, r.shapes(r.Get(constraints, "area_constraints", "exclusion_zones"))...)
	if r.Get(constraints, "minimum_spacing") != nil {
		r.Notef("the optimisation's minimum_spacing is not read")
	}
	r.Check(n, site.Validate)
	return site
}

func (r *plantReader) shapes(n *yamltree.Node) (shapes []layout.Boundary) {
	for _, item := range r.Get(n, "polygons").Items() {
		if circle := r.Get(item, extension, "circle"); circle != nil {
			shapes = append(shapes, r.circle(circle))
			continue
		}
		polygon := layout.Polygon(r.points(item))
		r.Check(item, polygon.Validate)
		shapes = append(shapes, polygon)
	}
	if circle := r.Get(n, "circle"); circle != nil {
		shapes = append(shapes, r.circle(circle))
	}
	if len(n.Keys()) > 0 && n.Get("polygons") == nil && shapes == nil {
		r.Failf(n, table.ErrFormat, "polygons or circle is missing")
	}
	return shapes
}

func (r *plantReader) circle(n *yamltree.Node) layout.Circle {
	center := r.Need(n, "center")
	circle := layout.Circle{
		Center: r2.Vec{X: r.Number(r.Need(center, "x")), Y: r.Number(r.Need(center, "y"))},
		Radius: r.Number(r.Need(n, "radius")),
	}
	r.Check(n, circle.Validate)
	return circle
}

func (r *plantReader) points(n *yamltree.Node) []r2.Vec {
	x, y := r.Pairs(n, "x", "y")
	points := make([]r2.Vec, len(x))
	for i := range x {
		points[i] = r2.Vec{X: x[i], Y: y[i]}
	}
	if crs := strings.ToLower(r.Get(n, "crs").Text()); strings.Contains(crs, "longlat") || strings.Contains(crs, "latlong") || strings.HasSuffix(crs, "epsg:4326") {
		r.Failf(n, errors.ErrUnsupported, "coordinates in degrees are not supported: project them to metres, such as UTM")
	}
	return points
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
	return fields().Text("name", p.Name).Map("boundaries", encodeShapes(site.Areas)).Map("exclusions", encodeShapes(site.Exclusions)).
		Map(extension, more.Nonzero("setback", site.Setback))
}

// encodeShapes writes one circle, or polygons. windIO cannot mix the two, so a
// circle among others is a polygon that remembers it.
func encodeShapes(shapes []layout.Boundary) *yamltree.Fields {
	const corners = 72
	var polygons []*yamltree.Fields
	for _, shape := range shapes {
		circle, ok := shape.(layout.Circle)
		if !ok {
			polygons = append(polygons, encodePoints(shape.(layout.Polygon)))
			continue
		}
		exact := fields().Map("circle", fields().Map("center", fields().Number("x", circle.Center.X).Number("y", circle.Center.Y)).Number("radius", circle.Radius))
		if len(shapes) == 1 {
			return exact
		}
		ring := make([]r2.Vec, corners)
		for i := range ring {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / corners)
			ring[i] = r2.Vec{X: millimetres(circle.Center.X + circle.Radius*cos), Y: millimetres(circle.Center.Y + circle.Radius*sin)}
		}
		polygons = append(polygons, encodePoints(ring).Map(extension, exact))
	}
	return fields().Maps("polygons", polygons...)
}

func millimetres(v float64) float64 { return math.Round(v*1000) / 1000 }

func encodePoints(points []r2.Vec) *yamltree.Fields {
	x, y := make([]float64, len(points)), make([]float64, len(points))
	for i, p := range points {
		x[i], y[i] = p.X, p.Y
	}
	return fields().Numbers("x", x).Numbers("y", y)
}

package windio

import (
	"slices"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/internal/yamltree"
	"github.com/sirocco-wind/sirocco/layout"
	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/geo"
)

// standIn marks a polygon that is there only for other programs.
const standIn = "stand_in"

// outline is a polygon, a circle or a line before it is brought onto the plane.
type outline struct {
	*located
	circle, line bool
	reach        float64 // a circle's radius or a line's setback, in m
	doubtful     bool    // the file does not say that the reach is in m
}

// ground is a site before it is brought onto the plane.
type ground struct {
	areas, exclusions []outline
	setback           float64
}

// ground reads a site's areas and exclusions, and those that the constraints
// of an optimisation put in their place or add.
func (r *plantReader) ground(n, constraints *yamltree.Node) (g ground) {
	if r.Get(n, extension, "unbounded") != nil {
		r.Ignore(n, "boundaries")
		return g
	}
	shapes := func(parent *yamltree.Node, key string) []outline { return r.outlines(r.Get(parent, key), n) }
	limits := r.Get(constraints, "area_constraints")
	if limits.Get("parcels") != nil {
		g.areas = shapes(limits, "parcels")
		r.Pass(n, "boundaries")
		r.Notef("the optimisation's parcels take the place of the site's boundaries")
	} else if g.areas = shapes(n, "boundaries"); n.Get("boundaries") == nil {
		return g
	}
	g.exclusions = append(shapes(n, "exclusions"), shapes(limits, "exclusion_zones")...)
	g.setback = r.Number(r.Get(n, extension, "setback"))
	if len(g.areas) == 0 {
		r.Check(n, layout.Site{}.Validate)
	}
	return g
}

func (r *plantReader) outlines(n, site *yamltree.Node) (shapes []outline) {
	for _, item := range r.Get(n, "polygons").Items() {
		switch circle, line := r.Get(item, extension, "circle"), r.Get(item, extension, "line"); {
		case circle != nil:
			shapes = append(shapes, r.circle(circle, n, site))
		case line != nil:
			shapes = append(shapes, outline{located: r.locate(line, n, site), line: true, reach: r.Number(r.Get(line, "setback"))})
		case r.Get(item, extension, standIn) == nil:
			shapes = append(shapes, outline{located: r.locate(item, n, site)})
			r.Pass(item, "z")
			continue
		}
		r.Ignore(item, "x", "y", "crs")
	}
	if circle := r.Get(n, "circle"); circle != nil {
		shapes = append(shapes, r.circle(circle, n, site))
	}
	if len(n.Keys()) > 0 && n.Get("polygons") == nil && shapes == nil {
		r.Failf(n, table.ErrFormat, "polygons or circle is missing")
	}
	return shapes
}

func (r *plantReader) circle(n, shapes, site *yamltree.Node) outline {
	center := r.Need(n, "center")
	o := outline{located: r.locate(center, n, shapes, site), circle: true, doubtful: r.StatedUnit(n) == nil}
	o.reach = r.Number(r.Need(n, "radius")) * r.Scale(n, table.Lengths)
	r.Pass(center, "z")
	if len(o.points) != 1 {
		r.Failf(n, table.ErrFormat, "a circle's center has one x and one y")
	}
	return o
}

func (g ground) located() (all []*located) {
	for _, o := range slices.Concat(g.areas, g.exclusions) {
		all = append(all, o.located)
	}
	return all
}

// site returns the ground, whose points have been brought onto the plane.
func (r *plantReader) site(n *yamltree.Node, g ground, plane geo.Plane) layout.Site {
	if len(g.areas) == 0 || r.Err != nil {
		return layout.Site{}
	}
	site := layout.Site{Areas: r.shapes(g.areas, plane), Exclusions: r.shapes(g.exclusions, plane), Setback: g.setback}
	r.Check(n, site.Validate)
	return site
}

func (r *plantReader) shapes(outlines []outline, plane geo.Plane) (shapes []layout.Boundary) {
	for _, o := range outlines {
		var shape interface {
			layout.Boundary
			Validate() error
		} = layout.Polygon(o.points)
		switch {
		case o.line:
			shape = layout.Line{Points: o.points, Setback: o.reach}
		case o.circle:
			shape = layout.Circle{Center: o.points[0], Radius: o.reach}
			if o.doubtful && (o.metres != 0 && o.metres != 1 || o.plane != plane && !o.plane.Geographic() && o.plane.Unit() != 1) {
				r.Cautionf(windpower.CautionGuess, "a circle's radius of %g is taken in metres, as windIO defines it, though its center is in another unit: state the circle's units", o.reach)
			}
		}
		r.Check(o.node, shape.Validate)
		shapes = append(shapes, shape)
	}
	return shapes
}

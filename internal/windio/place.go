package windio

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/internal/yamltree"
	"github.com/sirocco-wind/sirocco/layout"
	"github.com/sirocco-wind/sirocco/windpower/geo"
)

// Limits on a plant that has a coordinate system, in m.
const (
	maxSpan = 500e3
	maxGap  = 50e3 // between the turbines and the boundary
)

// located is a list of points as a file gives them.
type located struct {
	node   *yamltree.Node
	points []r2.Vec
	plane  geo.Plane // zero if it is not stated
	metres float64   // in the unit that it states beside any crs; 0 if it states none
}

// locate reads the x and y of n. Its crs may stand there or in a map round it.
func (r *plantReader) locate(n *yamltree.Node, outer ...*yamltree.Node) *located {
	l := &located{node: n}
	x, y := r.Pairs(n, "x", "y")
	for i := range x {
		l.points = append(l.points, r2.Vec{X: x[i], Y: y[i]})
	}
	scopes := slices.Concat([]*yamltree.Node{n}, outer, []*yamltree.Node{r.root})
	for _, scope := range slices.Backward(scopes) {
		if crs := r.Get(scope, "crs"); crs != nil {
			l.plane = r.parsePlane(crs)
		}
	}
	switch i := slices.IndexFunc(scopes[:min(2, len(scopes)-1)], func(s *yamltree.Node) bool { return r.StatedUnit(s) != nil }); {
	case i < 0:
	case l.plane.Geographic():
		if r.Scale(scopes[i], table.Angles) != 1 {
			r.Failf(n, errors.ErrUnsupported, "longitude and latitude must be in degrees")
		}
	default:
		l.metres = r.Scale(scopes[i], table.Lengths)
	}
	return l
}

func (r *plantReader) parsePlane(n *yamltree.Node) geo.Plane {
	if !n.Is(yamltree.Scalar) {
		r.Failf(n, table.ErrFormat, "a crs is one text, such as EPSG:32632 or a PROJ string")
	}
	plane, err := geo.Parse(n.Text())
	r.failPlane(n, err)
	return plane
}

// failPlane makes an error of package geo a fault at n.
func (r *plantReader) failPlane(n *yamltree.Node, err error) {
	if errors.Is(err, geo.ErrUnsupported) {
		r.Failf(n, fmt.Errorf("%w: %w", errors.ErrUnsupported, err), "%s", strings.TrimPrefix(err.Error(), "geo: "))
	}
	r.Check(n, func() error { return err })
}

// place brings the turbines and the outlines onto one plane, and returns it.
// Points with no crs share that of the first that have one.
func (r *plantReader) place(turbines, outlines []*located) geo.Plane {
	all := slices.DeleteFunc(slices.Concat(turbines, outlines), func(l *located) bool { return len(l.points) == 0 })
	shared, asked := r.Plane, geo.Plane{}
	if i := slices.IndexFunc(all, func(l *located) bool { return !l.plane.IsZero() }); i >= 0 {
		shared, asked = all[i].plane, r.Plane
		if slices.ContainsFunc(all, func(l *located) bool { return l.plane.IsZero() }) {
			r.Notef("coordinates with no crs are taken to be in %s, as the others are", shared.Name())
		}
	}
	for _, l := range all {
		l.plane = cmp.Or(l.plane, shared)
		r.applyUnit(l)
	}
	if r.Err != nil || shared.IsZero() || len(all) == 0 {
		return shared
	}
	plane := asked
	if plane.IsZero() {
		plane = r.choosePlane(all)
	}
	for _, l := range all {
		if l.plane != plane {
			r.Notef("coordinates in %s are brought onto %s", l.plane.Name(), plane.Name())
		}
		for i := 0; i < len(l.points) && r.Err == nil; i++ {
			var err error
			l.points[i], err = l.plane.Convert(l.points[i], plane)
			r.failPlane(l.node, err)
		}
	}
	if at := middle(all[0].points); r.Err == nil && !asked.IsZero() && !isTrue(plane, at) {
		r.Failf(all[0].node, table.ErrOption, "the Plane option, %s, is not in metres true to scale at the site: give its UTM zone, or none", plane.Name())
	}
	return plane
}

// applyUnit takes points from the unit that they state to that of their plane.
func (r *plantReader) applyUnit(l *located) {
	switch unit := l.plane.Unit(); {
	case l.metres == 0 || math.Abs(l.metres/unit-1) < 1e-5: // the two kinds of foot share a name
	case l.plane.IsZero() || l.plane == r.Plane && unit == 1:
		for i, p := range l.points {
			l.points[i] = r2.Scale(l.metres, p)
		}
	default:
		r.Failf(l.node, table.ErrAmbiguous, "the units of these coordinates are not those of their crs, %s: correct one of the two", l.plane.Name())
	}
}

// choosePlane returns the first plane that is true to scale, or else
// the site's UTM zone.
func (r *plantReader) choosePlane(all []*located) geo.Plane {
	if i := slices.IndexFunc(all, func(l *located) bool { return isTrue(l.plane, middle(l.points)) }); i >= 0 {
		return all[i].plane
	}
	places := make([]geo.Point, len(all[0].points))
	for i, p := range all[0].points {
		var err error
		places[i], err = all[0].plane.Locate(p)
		r.failPlane(all[0].node, err)
	}
	return geo.UTM(geo.Center(places))
}

// isTrue reports whether x and y can serve as metres. windIO's own examples are
// in a Mercator at the equator, where it is as true as any UTM zone.
func isTrue(plane geo.Plane, at r2.Vec) bool {
	return plane.TrueToScale(at) || plane.Unit() == 1 && math.Abs(plane.Scale(at)-1) < 1e-3
}

func middle(points []r2.Vec) r2.Vec { return layout.Polygon(points).Bounds().Center() }

// centre returns the middle of a plant's turbines, or else of its site.
func (p Plant) centre() r2.Vec {
	if len(p.Farm.Positions) == 0 && len(p.Site.Areas) > 0 {
		return p.Site.Bounds().Center()
	}
	return middle(p.Farm.Positions)
}

// planeNorth returns true north as the plane alone gives it.
func (p Plant) planeNorth() float64 {
	if len(p.Farm.Positions)+len(p.Site.Areas) == 0 {
		return 0
	}
	return p.Plane.North(p.centre())
}

// north returns the direction of true north. A file that states it does so for
// the plane of its turbines, from.
func (r *plantReader) north(p Plant, stated *yamltree.Node, from geo.Plane) float64 {
	if stated == nil {
		return p.planeNorth()
	}
	north := r.Number(stated)
	if !from.IsZero() && from != p.Plane {
		at, err := p.Plane.Convert(p.centre(), from)
		r.failPlane(stated, err)
		north += p.planeNorth() - from.North(at)
	}
	return north
}

// checkPlace returns an error unless a plant is one site on its plane.
func (p Plant) checkPlace() error {
	var boxes []r2.Box
	if len(p.Farm.Positions) > 0 {
		boxes = append(boxes, layout.Polygon(p.Farm.Positions).Bounds())
	}
	if len(p.Site.Areas) > 0 {
		boxes = append(boxes, p.Site.Bounds())
	}
	if p.Plane.IsZero() || boxes == nil {
		return nil
	}
	a, b := boxes[0], boxes[len(boxes)-1]
	gap := math.Hypot(max(0, a.Min.X-b.Max.X, b.Min.X-a.Max.X), max(0, a.Min.Y-b.Max.Y, b.Min.Y-a.Max.Y))
	span := max(a.Size().X, a.Size().Y, b.Size().X, b.Size().Y)
	switch {
	case gap > maxGap:
		return fmt.Errorf("%w: the boundary lies %.0f km from the turbines; check the crs of each, and that x is east and y north", layout.ErrInvalid, gap/1e3)
	case span > maxSpan:
		return fmt.Errorf("%w: the site spans %.0f km, and the most is %.0f; check its coordinates and their crs", layout.ErrInvalid, span/1e3, maxSpan/1e3)
	case !isTrue(p.Plane, p.centre()):
		return fmt.Errorf("%w: the plane, %s, is not in metres true to scale at the site; use its UTM zone", layout.ErrInvalid, p.Plane.Name())
	}
	return nil
}

func encodePoints(points []r2.Vec, plane geo.Plane) *yamltree.Fields {
	x, y := make([]float64, len(points)), make([]float64, len(points))
	for i, p := range points {
		x[i], y[i] = p.X, p.Y
	}
	return withPlane(fields().Numbers("x", x).Numbers("y", y), plane)
}

func withPlane(f *yamltree.Fields, plane geo.Plane) *yamltree.Fields {
	if plane.IsZero() {
		return f
	}
	return f.Text("crs", plane.String())
}

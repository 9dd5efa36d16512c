package layout

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

// hair is how far inside the edge, and beyond the spacing, turbines are put, in
// m. It lets a layout pass a check that allows nothing for rounding.
const hair = 1e-6

// An edge is the part of a boundary's outline that is nearest to some point.
type edge struct {
	distance float64 // m, positive outside
	normal   r2.Vec  // outward, of length 1
}

// length is r2.Norm without its guard against overflow, which takes most of its time.
func length(p r2.Vec) float64 { return math.Sqrt(r2.Norm2(p)) }

// unit returns p scaled to length 1, or east if it has no length.
func unit(p r2.Vec) r2.Vec {
	if n := length(p); n > 0 {
		return r2.Scale(1/n, p)
	}
	return r2.Vec{X: 1}
}

// along returns p + t d.
func along(p r2.Vec, t float64, d r2.Vec) r2.Vec { return r2.Vec{X: p.X + t*d.X, Y: p.Y + t*d.Y} }

func edgeOf(b Boundary, p r2.Vec) edge {
	switch b := b.(type) {
	case Circle:
		return edge{b.Distance(p), unit(r2.Sub(p, b.Center))}
	case Polygon:
		return b.edge(p)
	case Line:
		return b.edge(p)
	case Site:
		return b.edge(p)
	}
	const h = 1e-3
	d := b.Distance(p)
	return edge{d, unit(r2.Vec{X: b.Distance(r2.Vec{X: p.X + h, Y: p.Y}) - d, Y: b.Distance(r2.Vec{X: p.X, Y: p.Y + h}) - d})}
}

// project returns the point inside b nearest to p, or nearly so, and whether it
// found one. moved tells whether p was outside.
func project(b Boundary, p r2.Vec) (inside r2.Vec, moved, ok bool) {
	var last r2.Vec
	for try := range 10 {
		e := edgeOf(b, p)
		if e.distance <= 0 {
			return p, try > 0, true
		}
		step, depth := e.normal, e.distance+hair
		// After one edge, slide along it to meet the next: that is the corner.
		if cos := r2.Dot(e.normal, last); try > 0 && cos < 0 && cos > -0.9999 {
			step = r2.Scale(1/(1-cos*cos), along(e.normal, -cos, last))
		}
		p, last = along(p, -depth, step), e.normal
	}
	return p, true, false
}

package constraint

import (
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/planar"
)

// A Shape is a part of the plane, as layout.Boundary describes it.
type Shape interface {
	Distance(p r2.Vec) float64
	Bounds() r2.Box
}

// A Region is the ground on which towers may stand.
type Region struct {
	Shape
	// Edge returns the part of the outline that is nearest to a point.
	Edge func(r2.Vec) planar.Edge
	// Pieces are its separate areas, before exclusions and setbacks, so that
	// each can be sampled however far apart they lie.
	Pieces []Piece
}

// A Piece is one area of a region.
type Piece struct {
	Shape
	Corners []r2.Vec // if it is a polygon
}

// Project returns the point inside the region nearest to p, or nearly so, and
// whether it found one. moved tells whether p was outside.
func (r *Region) Project(p r2.Vec) (inside r2.Vec, moved, ok bool) {
	var last r2.Vec
	for try := range 10 {
		e := r.Edge(p)
		if e.Distance <= 0 {
			return p, try > 0, true
		}
		step, depth := e.Normal, e.Distance+Slack
		// After one edge, slide along it to meet the next: that is the corner.
		if cos := r2.Dot(e.Normal, last); try > 0 && cos < 0 && cos > -0.9999 {
			step = r2.Scale(1/(1-cos*cos), planar.Along(e.Normal, -cos, last))
		}
		p, last = planar.Along(p, -depth, step), e.Normal
	}
	return p, true, false
}

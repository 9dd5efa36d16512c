package layout

import (
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/planar"
	"github.com/sirocco-wind/sirocco/internal/search/constraint"
)

// edgeOf returns the part of the outline of b that is nearest to p.
func edgeOf(b Boundary, p r2.Vec) planar.Edge {
	switch b := b.(type) {
	case Circle:
		return planar.Edge{Distance: b.Distance(p), Normal: planar.Unit(r2.Sub(p, b.Center))}
	case Polygon:
		return b.edge(p)
	case Line:
		return b.edge(p)
	case Site:
		return b.edge(p)
	}
	const h = 1e-3
	d := b.Distance(p)
	return planar.Edge{Distance: d, Normal: planar.Unit(r2.Vec{X: b.Distance(r2.Vec{X: p.X + h, Y: p.Y}) - d, Y: b.Distance(r2.Vec{X: p.X, Y: p.Y + h}) - d})}
}

// regionOf returns a boundary in the form that the search takes.
func regionOf(b Boundary) constraint.Region {
	return constraint.Region{Shape: b, Edge: func(p r2.Vec) planar.Edge { return edgeOf(b, p) }, Pieces: piecesOf(b)}
}

func piecesOf(b Boundary) (pieces []constraint.Piece) {
	site, ok := b.(Site)
	if !ok {
		corners, _ := b.(Polygon)
		return []constraint.Piece{{Shape: b, Corners: corners}}
	}
	for _, area := range site.Areas {
		pieces = append(pieces, piecesOf(area)...)
	}
	return pieces
}

package layout

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/planar"
	"github.com/sirocco-wind/sirocco/internal/search/constraint"
)

// An outline is a valid boundary made ready for many queries.
type outline struct {
	edge func(r2.Vec) planar.Edge // the part that is nearest to a point
	box  r2.Box
}

func (o outline) Distance(p r2.Vec) float64 { return o.edge(p).Distance }
func (o outline) Bounds() r2.Box            { return o.box }

// beyond reports whether p is outside the outline by more than a distance, by its box alone.
func (o *outline) beyond(p r2.Vec, distance float64) bool {
	squared := planar.Outside2(&o.box, p)
	return squared > 0 && (distance < 0 || squared > distance*distance)
}

func outlineOf(b Boundary) outline {
	o := outline{box: b.Bounds()}
	switch b := b.(type) {
	case Circle:
		o.edge = func(p r2.Vec) planar.Edge {
			return planar.Edge{Distance: b.Distance(p), Normal: planar.Unit(r2.Sub(p, b.Center))}
		}
	case Polygon:
		o.edge = b.path().Indexed().Edge
	case Line:
		path := b.path().Indexed()
		o.edge = func(p r2.Vec) planar.Edge {
			e := path.Edge(p)
			e.Distance -= b.Setback
			return e
		}
	case Site:
		o.edge = siteOutline{outlinesOf(b.Areas), outlinesOf(b.Exclusions), b.Setback}.edge
	default:
		o.edge = func(p r2.Vec) planar.Edge {
			const h = 1e-3
			d := b.Distance(p)
			return planar.Edge{Distance: d, Normal: planar.Unit(r2.Vec{X: b.Distance(r2.Vec{X: p.X + h, Y: p.Y}) - d, Y: b.Distance(r2.Vec{X: p.X, Y: p.Y + h}) - d})}
		}
	}
	return o
}

func outlinesOf(parts []Boundary) (all []outline) {
	for _, b := range parts {
		all = append(all, outlineOf(b))
	}
	return all
}

// A siteOutline has the distances of [Site.Distance], and passes over far parts.
type siteOutline struct {
	areas, exclusions []outline
	setback           float64
}

func (s siteOutline) edge(p r2.Vec) planar.Edge {
	nearest := planar.Edge{Distance: math.Inf(1)}
	for i := range s.areas {
		if area := &s.areas[i]; !area.beyond(p, nearest.Distance) {
			if e := area.edge(p); !(e.Distance >= nearest.Distance) {
				nearest = e
			}
		}
	}
	for i := range s.exclusions {
		if exclusion := &s.exclusions[i]; !exclusion.beyond(p, -nearest.Distance) {
			if e := exclusion.edge(p); -e.Distance > nearest.Distance {
				nearest = planar.Edge{Distance: -e.Distance, Normal: r2.Scale(-1, e.Normal)}
			}
		}
	}
	nearest.Distance += s.setback
	return nearest
}

// regionOf returns a valid boundary in the form that the search takes.
func regionOf(b Boundary) constraint.Region {
	o := outlineOf(b)
	return constraint.Region{Shape: o, Edge: o.edge, Pieces: piecesOf(b)}
}

func piecesOf(b Boundary) (pieces []constraint.Piece) {
	site, ok := b.(Site)
	if !ok {
		corners, _ := b.(Polygon)
		return []constraint.Piece{{Shape: outlineOf(b), Corners: corners}}
	}
	for _, area := range site.Areas {
		pieces = append(pieces, piecesOf(area)...)
	}
	return pieces
}

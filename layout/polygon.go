package layout

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/planar"
)

// MaxCorners is the most corners that a [Polygon] or a [Line] may have.
const MaxCorners = 10_000

// A Polygon is a [Boundary] given by its corners, in m. They may run either
// way round, and may repeat, as the first often does at the end. It may be
// concave, but its edges may not cross.
type Polygon []r2.Vec

// Distance returns how far p is outside the polygon, in m. It is negative inside.
func (g Polygon) Distance(p r2.Vec) float64 { return g.edge(p).Distance }

func (g Polygon) edge(p r2.Vec) planar.Edge {
	if len(g) == 0 || math.IsNaN(p.X+p.Y) {
		return planar.Edge{Distance: math.Inf(1) + p.X + p.Y}
	}
	var away r2.Vec // from the nearest point of the outline towards p
	nearest, sign := math.Inf(1), 1.0
	a := r2.Sub(g[len(g)-1], p)
	for _, corner := range g {
		b := r2.Sub(corner, p)
		side, cross := r2.Sub(b, a), r2.Cross(a, b)
		if r2.Dot(a, side) < 0 && r2.Dot(b, side) > 0 {
			if squared := cross * cross / r2.Norm2(side); squared < nearest {
				nearest, away = squared, r2.Scale(math.Copysign(1, cross), r2.Vec{X: -side.Y, Y: side.X})
			}
		} else if squared := r2.Norm2(b); squared < nearest {
			nearest, away = squared, r2.Scale(-1, b)
		}
		// A point is inside if an odd number of sides pass to its east.
		if (a.Y > 0) != (b.Y > 0) && (cross > 0) == (b.Y > 0) {
			sign = -sign
		}
		a = b
	}
	return planar.Edge{Distance: sign * math.Sqrt(nearest), Normal: r2.Scale(sign, planar.Unit(away))}
}

// Bounds returns the box round the corners, in m.
func (g Polygon) Bounds() r2.Box {
	if len(g) == 0 {
		return r2.Box{}
	}
	box := r2.Box{Min: g[0], Max: g[0]}
	for _, p := range g {
		box.Min = r2.Vec{X: min(box.Min.X, p.X), Y: min(box.Min.Y, p.Y)}
		box.Max = r2.Vec{X: max(box.Max.X, p.X), Y: max(box.Max.Y, p.Y)}
	}
	return box
}

// Validate returns an error unless the corners are finite and enclose an area
// without crossing.
func (g Polygon) Validate() error {
	if len(g) > MaxCorners {
		return fmt.Errorf("%w: a polygon of %d corners, and the most is %d; simplify it", ErrLimit, len(g), MaxCorners)
	}
	area := 0.0
	for i, p := range g {
		if !planar.OnEarth(p) {
			return fmt.Errorf("%w: corner %d of the polygon is (%g, %g); give it in metres", ErrInvalid, i, p.X, p.Y)
		}
		area += r2.Cross(r2.Sub(p, g[0]), r2.Sub(g[(i+1)%len(g)], g[0])) / 2
	}
	// Surveyed outlines often have a sliver of a loop, which does no harm.
	sliver := 1e-3 * planar.Length(g.Bounds().Size())
	for i := range g {
		for j := range i - 1 {
			if a, b, c, d := g[i], g[(i+1)%len(g)], g[j], g[j+1]; straddles(a, b, c, d, sliver) && straddles(c, d, a, b, sliver) {
				return fmt.Errorf("%w: the polygon's edges from corners %d and %d (counting from 0) cross; list the corners in order round it", ErrInvalid, j, i)
			}
		}
	}
	if !(math.Abs(area) > 1e-6*sliver*sliver) {
		return fmt.Errorf("%w: the polygon of %d corners has no area; give at least three that are not in a line", ErrInvalid, len(g))
	}
	return nil
}

// straddles reports whether c and d lie on opposite sides of the line through a
// and b, each more than margin from it.
func straddles(a, b, c, d r2.Vec, margin float64) bool {
	edge := r2.Sub(b, a)
	left, right := r2.Cross(edge, r2.Sub(c, a)), r2.Cross(edge, r2.Sub(d, a))
	return left*right < 0 && min(math.Abs(left), math.Abs(right)) > margin*planar.Length(edge)
}

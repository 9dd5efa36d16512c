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
func (g Polygon) Distance(p r2.Vec) float64 { return new(g.path()).Edge(p).Distance }

func (g Polygon) path() planar.Path { return planar.Path{Points: g, Closed: true} }

// Bounds returns the box round the corners, in m.
func (g Polygon) Bounds() r2.Box {
	if len(g) == 0 {
		return r2.Box{}
	}
	return planar.Stretch(r2.Box{Min: g[0], Max: g[0]}, g...)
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
	if j, i, found := g.path().Indexed().Crossing(sliver); found {
		return fmt.Errorf("%w: the polygon's edges from corners %d and %d (counting from 0) cross; list the corners in order round it", ErrInvalid, j, i)
	}
	if !(math.Abs(area) > 1e-6*sliver*sliver) {
		return fmt.Errorf("%w: the polygon of %d corners has no area; give at least three that are not in a line", ErrInvalid, len(g))
	}
	return nil
}

package sampling

import (
	"iter"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/planar"
	"github.com/sirocco-wind/sirocco/internal/search/constraint"
)

// A lattice is the points origin + i·u + j·v, for all whole i and j.
type lattice struct{ origin, u, v r2.Vec }

// maxLattice bounds the points that are looked at, which matters where small areas lie far apart.
const maxLattice = 200_000

// within yields the points in a box, row by row, or none if they are too many.
func (l lattice) within(box r2.Box) iter.Seq[r2.Vec] {
	low, high := r2.Vec{X: math.Inf(1), Y: math.Inf(1)}, r2.Vec{X: math.Inf(-1), Y: math.Inf(-1)}
	for _, corner := range box.Vertices() {
		d := r2.Sub(corner, l.origin)
		i, j := r2.Cross(d, l.v)/r2.Cross(l.u, l.v), r2.Cross(l.u, d)/r2.Cross(l.u, l.v)
		low, high = r2.Vec{X: min(low.X, i), Y: min(low.Y, j)}, r2.Vec{X: max(high.X, i), Y: max(high.Y, j)}
	}
	return func(yield func(r2.Vec) bool) {
		if !((high.X-low.X+2)*(high.Y-low.Y+2) < maxLattice) {
			return
		}
		for j := math.Ceil(low.Y); j <= high.Y; j++ {
			for i := math.Ceil(low.X); i <= high.X; i++ {
				if p := planar.Along(planar.Along(l.origin, i, l.u), j, l.v); box.Contains(p) && !yield(p) {
					return
				}
			}
		}
	}
}

// newLattice returns rows at an angle in radians, whose points are step apart.
// Each row is rise from the last, and shifted by skew steps.
func newLattice(origin r2.Vec, angle, step, rise, skew float64) lattice {
	sin, cos := math.Sincos(angle)
	u := r2.Vec{X: step * cos, Y: step * sin}
	return lattice{origin, u, planar.Along(r2.Scale(skew, u), rise, r2.Vec{X: -sin, Y: cos})}
}

// fill returns a feasible layout on the first points of the lattice that will do. It may be short.
func (l lattice) fill(set *constraint.Set) []r2.Vec {
	layout := set.NewLayout()
	// On a lattice that is wide enough, only the fixed turbines can be too close.
	wide := min(planar.Length(l.u), planar.Length(l.v)) >= slices.Max(set.Gaps[len(set.Fixed):])
	for p := range l.within(planar.Grow(set.Region.Bounds(), constraint.Slack)) {
		if len(layout) == len(set.Gaps) {
			break
		}
		others := layout
		if wide {
			others = set.Fixed
		}
		if set.Region.Distance(p) <= constraint.Slack && set.Spaced(others, len(layout), p) {
			layout = append(layout, p)
		}
	}
	return layout
}

package terrain

import (
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/windpower"
)

// A tensor takes the direction of the wind to its disturbance.
type tensor struct{ xx, xy, yy float64 }

// wind returns the disturbed wind along a unit vector and to its right, for an undisturbed speed of 1.
func (t tensor) wind(e r2.Vec) (along, right float64) {
	return 1 + e.X*e.X*t.xx + 2*e.X*e.Y*t.xy + e.Y*e.Y*t.yy, e.X*e.Y*(t.xx-t.yy) + (e.Y*e.Y-e.X*e.X)*t.xy
}

// A layer is the solution at one height.
type layer struct {
	height float64
	nodes  [][3]float32 // each cell's tensor
	mast   tensor       // zero on flat ground
}

func (l *layer) at(s stencil) (t tensor) {
	for k, i := range s.index {
		node, w := &l.nodes[i], s.weight[k]
		t.xx, t.xy, t.yy = t.xx+w*float64(node[0]), t.xy+w*float64(node[1]), t.yy+w*float64(node[2])
	}
	return t
}

// A stencil is the four cells whose centres lie round a place, and their bilinear weights.
type stencil struct {
	index  [4]int
	weight [4]float64
}

// newStencil also reports whether the place is on the map. If it is not, the
// stencil is that of the nearest place that is.
func newStencil(l *windpower.Lattice, at r2.Vec) (stencil, bool) {
	column, u, inX := interval((at.X-l.West)/l.DX, l.Columns)
	row, v, inY := interval((at.Y-l.South)/l.DY, l.Rows)
	i := row*l.Columns + column
	return stencil{[4]int{i, i + 1, i + l.Columns, i + l.Columns + 1}, [4]float64{(1 - u) * (1 - v), u * (1 - v), (1 - u) * v, u * v}}, inX && inY
}

// interval takes a distance in cells from the edge of n, and returns the centre before it and how far past that it is.
func interval(x float64, n int) (first int, past float64, inside bool) {
	switch {
	case !(x > 0.5):
		return 0, 0, x >= 0
	case x >= float64(n)-0.5:
		return n - 2, 1, x <= float64(n)
	}
	first = int(x - 0.5)
	return first, x - 0.5 - float64(first), true
}

func (s stencil) of(values []float64) (sum float64) {
	for k, i := range s.index {
		sum += s.weight[k] * values[i]
	}
	return sum
}

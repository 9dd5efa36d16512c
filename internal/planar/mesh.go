package planar

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

// Reach is how far, in m, a point of a [Mesh] serves by itself.
const Reach = 1

// A Mesh interpolates among points. It is bilinear wherever four of them are the
// corners of a cell of an upright grid, which need be neither even nor complete.
type Mesh struct {
	points []r2.Vec
	byX    []int32   // indices of the points, from west to east
	xs, ys []float64 // the grid's lines
	nodes  []int32   // row by row, an index or −1; nil if there is no grid
}

// A Stencil is the N points that serve a place, and their weights.
type Stencil struct {
	Index  [4]int
	Weight [4]float64
	N      int
}

// NewMesh takes distinct points, and keeps them.
func NewMesh(points []r2.Vec) *Mesh {
	m := &Mesh{points: points, byX: make([]int32, len(points))}
	for i, p := range points {
		m.byX[i], m.xs, m.ys = int32(i), append(m.xs, Millimetres(p).X), append(m.ys, Millimetres(p).Y)
	}
	slices.SortFunc(m.byX, func(i, j int32) int { return cmp.Compare(points[i].X, points[j].X) })
	slices.Sort(m.xs)
	slices.Sort(m.ys)
	m.xs, m.ys = slices.Clone(slices.Compact(m.xs)), slices.Clone(slices.Compact(m.ys))
	// A grid that is clipped to a plot fills a fair part of its box. Scattered points do not.
	if len(m.xs) > 1 && len(m.ys) > 1 && len(m.xs) <= 16*len(points)/len(m.ys) {
		m.nodes = slices.Repeat([]int32{-1}, len(m.xs)*len(m.ys))
		for i, p := range points {
			column, _ := slices.BinarySearch(m.xs, Millimetres(p).X)
			row, _ := slices.BinarySearch(m.ys, Millimetres(p).Y)
			m.nodes[row*len(m.xs)+column] = int32(i)
		}
	}
	return m
}

// Millimetres rounds a point, so that those which differ by rounding are equal.
func Millimetres(p r2.Vec) r2.Vec {
	return r2.Vec{X: math.Round(p.X*1e3) / 1e3, Y: math.Round(p.Y*1e3) / 1e3}
}

// At returns the stencil of a place, which is empty if no point serves it.
func (m *Mesh) At(p r2.Vec) Stencil {
	if m.nodes != nil {
		column, u := Interval(m.xs, p.X)
		row, v := Interval(m.ys, p.Y)
		if column >= 0 && row >= 0 {
			south, north := m.nodes[row*len(m.xs)+column:], m.nodes[(row+1)*len(m.xs)+column:]
			if south[0]|south[1]|north[0]|north[1] >= 0 {
				return Stencil{
					[4]int{int(south[0]), int(south[1]), int(north[0]), int(north[1])},
					[4]float64{(1 - u) * (1 - v), u * (1 - v), (1 - u) * v, u * v}, 4,
				}
			}
		}
	}
	var s Stencil
	nearest := float64(Reach * Reach)
	first, _ := slices.BinarySearchFunc(m.byX, p.X-Reach, func(i int32, x float64) int { return cmp.Compare(m.points[i].X, x) })
	for _, i := range m.byX[first:] {
		if !(m.points[i].X <= p.X+Reach) {
			break
		}
		if d := r2.Norm2(r2.Sub(m.points[i], p)); d <= nearest {
			nearest, s = d, Stencil{[4]int{int(i)}, [4]float64{1}, 1}
		}
	}
	return s
}

// Interval returns the first of the two ascending lines that hold x, or −1, and how far along it x is.
func Interval(lines []float64, x float64) (int, float64) {
	last := len(lines) - 1
	if !(x >= lines[0]-Reach && x <= lines[last]+Reach) {
		return -1, 0
	}
	// Most grids are even, which spares the search.
	i := min(max(int((x-lines[0])/(lines[last]-lines[0])*float64(last)), 0), last-1)
	if x < lines[i] || x > lines[i+1] {
		i, _ = slices.BinarySearch(lines, x)
		i = min(max(i-1, 0), last-1)
	}
	return i, min(max((x-lines[i])/(lines[i+1]-lines[i]), 0), 1)
}

// Bounds returns the box round the points.
func (m *Mesh) Bounds() r2.Box {
	return r2.Box{Min: r2.Vec{X: m.xs[0], Y: m.ys[0]}, Max: r2.Vec{X: m.xs[len(m.xs)-1], Y: m.ys[len(m.ys)-1]}}
}

// Gridded reports whether the points form a grid with at least one whole cell.
func (m *Mesh) Gridded() bool {
	for i, n := 0, len(m.xs); i+n+1 < len(m.nodes); i++ {
		if i%n < n-1 && m.nodes[i]|m.nodes[i+1]|m.nodes[i+n]|m.nodes[i+n+1] >= 0 {
			return true
		}
	}
	return false
}

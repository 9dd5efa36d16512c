package planar

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

// Pairs yields the indices, the lesser first, of points that are closer than a
// gap. It sorts them into strips of that width, so no row of points is slow.
func Pairs(points []r2.Vec, gap float64) iter.Seq2[int, int] {
	if len(points) <= 64 { // where a sort costs more than it saves
		return everyPair(points, gap)
	}
	type entry struct {
		strip, y float64
		index    int
	}
	order := make([]entry, len(points))
	for i, p := range points {
		order[i] = entry{math.Floor(p.X / gap), p.Y, i}
	}
	slices.SortFunc(order, func(a, b entry) int {
		if a.strip != b.strip {
			return cmp.Compare(a.strip, b.strip)
		}
		return cmp.Or(cmp.Compare(a.y, b.y), a.index-b.index)
	})
	return func(yield func(int, int) bool) {
		next := 0 // the first point of the next strip that may be near
		for k, a := range order {
			for next = max(next, k+1); next < len(order) && (order[next].strip == a.strip || order[next].strip == a.strip+1 && order[next].y <= a.y-gap); {
				next++
			}
			for side, from := range [2]int{k + 1, next} {
				for _, b := range order[from:] {
					if b.strip != a.strip+float64(side) || b.y >= a.y+gap {
						break
					}
					if r2.Norm(r2.Sub(points[a.index], points[b.index])) < gap && !yield(min(a.index, b.index), max(a.index, b.index)) {
						return
					}
				}
			}
		}
	}
}

func everyPair(points []r2.Vec, gap float64) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for j, b := range points {
			for i, a := range points[:j] {
				if d := r2.Sub(a, b); r2.Norm2(d) < 2*gap*gap && r2.Norm(d) < gap && !yield(i, j) {
					return
				}
			}
		}
	}
}

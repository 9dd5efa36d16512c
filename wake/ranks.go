package wake

import (
	"cmp"
	"math"
	"slices"

	"github.com/sirocco-wind/sirocco/internal/kernel"
	"github.com/sirocco-wind/sirocco/internal/planar"
)

// A batch holds ranks in 16 bits.
const _ = uint16(MaxTurbines + kernel.Width)

// newRanks returns the plant's turbines in their own order, and in no wind's frame yet.
func newRanks(p *plant) kernel.Ranks {
	n := len(p.positions)
	r := kernel.Ranks{Places: make([]kernel.Place, n), X: make([]float32, n+kernel.Width)}
	r.Y = slices.Repeat([]float32{float32(math.Inf(1))}, len(r.X))
	for i := range r.Places {
		k := &p.kinds[p.kindOf[i]]
		r.Places[i] = kernel.Place{Hub: k.HubHeight, Radius: k.Diameter / 2, Turbine: i}
		r.Blur = max(r.Blur, kernel.Rounding*planar.Length(p.positions[i]))
	}
	return r
}

// rank sorts the turbines along the wind. The last direction's order is nearly
// right, which suits an insertion sort until that proves too slow.
func (s *solver) rank() {
	places, positions, wind := s.Places, s.positions, s.free.frame
	budget, last := 24*len(places), math.Inf(-1)
	for i := range places {
		p := &places[i]
		at := positions[p.Turbine]
		if p.X, p.Y = wind.turn(at.X, at.Y); p.X > last {
			last = p.X
		} else if budget > 0 {
			budget -= insertLast(places[:i+1])
		}
	}
	if budget <= 0 {
		slices.SortFunc(places, func(a, b kernel.Place) int { return alongWind(&a, &b) })
	}
	x, y := s.X[:len(places)], s.Y[:len(places)]
	for i := range places {
		x[i], y[i] = float32(places[i].X), float32(places[i].Y)
	}
}

// insertLast moves the last place to its rank among the sorted others, and returns how far.
func insertLast(places []kernel.Place) int {
	j := len(places) - 1
	p := places[j]
	for ; j > 0 && (places[j-1].X > p.X || places[j-1].X == p.X && alongWind(&places[j-1], &p) > 0); j-- {
		places[j] = places[j-1]
	}
	places[j] = p
	return len(places) - 1 - j
}

func alongWind(a, b *kernel.Place) int {
	if a.X != b.X {
		return cmp.Compare(a.X, b.X)
	}
	return cmp.Or(cmp.Compare(a.Y, b.Y), cmp.Compare(a.Turbine, b.Turbine))
}

package planar

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

// A Path is the sides between some points. Side i ends at point i, so the first
// is that which closes a ring, and an open path lacks it.
//
// A query scans every side, unless [Path.Indexed] has given the path a tree.
type Path struct {
	Points []r2.Vec
	Closed bool

	boxes []r2.Box // round ever shorter runs of sides; the halves of k are 2k and 2k + 1
}

// leaf is the most sides that are scanned without a look at their box.
const leaf = 8

// A run is the sides from one index up to another, and its place in the tree.
type run struct{ node, from, to int }

func (r run) halves() (run, run) {
	middle := (r.from + r.to) / 2
	return run{2 * r.node, r.from, middle}, run{2*r.node + 1, middle, r.to}
}

func (p *Path) all() run { return run{1, 0, len(p.Points)} }

func (p *Path) isLeaf(r run) bool { return p.boxes == nil || r.to-r.from <= leaf }

// start returns the point at which side i begins.
func (p *Path) start(i int) r2.Vec {
	if i == 0 && p.Closed {
		return p.Points[len(p.Points)-1]
	}
	return p.Points[max(i-1, 0)]
}

// Indexed returns the path with a tree of boxes, by which a query takes a time
// that grows with the logarithm of its length. The points must be finite.
func (p Path) Indexed() *Path {
	if len(p.Points) > 2*leaf {
		p.boxes = make([]r2.Box, 4*len(p.Points)/leaf+2)
		p.index(p.all())
	}
	return &p
}

func (p *Path) index(r run) r2.Box {
	box := r2.Box{Min: p.start(r.from), Max: p.start(r.from)}
	if p.isLeaf(r) {
		box = Stretch(box, p.Points[r.from:r.to]...)
	} else {
		first, second := r.halves()
		a, b := p.index(first), p.index(second)
		box = Stretch(a, b.Min, b.Max)
	}
	p.boxes[r.node] = box
	return box
}

// Stretch returns a box that also holds some points.
func Stretch(box r2.Box, points ...r2.Vec) r2.Box {
	for _, p := range points {
		box.Min = r2.Vec{X: min(box.Min.X, p.X), Y: min(box.Min.Y, p.Y)}
		box.Max = r2.Vec{X: max(box.Max.X, p.X), Y: max(box.Max.Y, p.Y)}
	}
	return box
}

// Outside2 returns the square of how far a point is outside a box.
func Outside2(box *r2.Box, at r2.Vec) float64 {
	beyond := func(low, high, x float64) float64 {
		if x < low {
			return low - x
		} else if x > high {
			return x - high
		}
		return 0
	}
	x, y := beyond(box.Min.X, box.Max.X, at.X), beyond(box.Min.Y, box.Max.Y, at.Y)
	return x*x + y*y
}

// Edge returns the part of the path that is nearest to a point. The distance is
// negative inside a ring.
func (p *Path) Edge(at r2.Vec) Edge {
	if len(p.Points) == 0 || math.IsNaN(at.X+at.Y) {
		return Edge{Distance: math.Inf(1) + at.X + at.Y}
	}
	n := nearest{squared: math.Inf(1)}
	p.approach(p.all(), at, &n)
	sign := 1.0
	if p.Closed && p.passesEast(p.all(), at) {
		sign = -1
	}
	return Edge{Distance: sign * math.Sqrt(n.squared), Normal: r2.Scale(sign, Unit(n.away))}
}

// A nearest is the closest part of a path so far.
type nearest struct {
	squared float64
	away    r2.Vec // from it towards the point
}

func (p *Path) approach(r run, at r2.Vec, n *nearest) {
	if !p.isLeaf(r) {
		first, second := r.halves()
		near, far := Outside2(&p.boxes[first.node], at), Outside2(&p.boxes[second.node], at)
		if far < near {
			first, second, near, far = second, first, far, near
		}
		if near <= n.squared {
			p.approach(first, at, n)
		}
		if far <= n.squared {
			p.approach(second, at, n)
		}
		return
	}
	a := r2.Sub(p.start(r.from), at)
	for _, end := range p.Points[r.from:r.to] {
		b := r2.Sub(end, at)
		side := r2.Sub(b, a)
		// An open path's side also claims its ends, so that a point on it leaves sideways.
		if before, after := r2.Dot(a, side), r2.Dot(b, side); before < 0 && after > 0 || !p.Closed && before <= 0 && after >= 0 && side != (r2.Vec{}) {
			cross := r2.Cross(a, b)
			if squared := cross * cross / r2.Norm2(side); squared <= n.squared {
				*n = nearest{squared, r2.Scale(math.Copysign(1, cross), r2.Vec{X: -side.Y, Y: side.X})}
			}
		} else if squared := r2.Norm2(b); squared < n.squared {
			*n = nearest{squared, r2.Scale(-1, b)}
		}
		a = b
	}
}

// passesEast reports whether an odd number of a run's sides pass east of a point.
func (p *Path) passesEast(r run, at r2.Vec) (odd bool) {
	if p.boxes != nil {
		switch box := &p.boxes[r.node]; {
		case at.Y < box.Min.Y || at.Y > box.Max.Y || at.X > box.Max.X:
			return false
		case at.X < box.Min.X: // only its ends matter
			return (p.start(r.from).Y > at.Y) != (p.Points[r.to-1].Y > at.Y)
		case !p.isLeaf(r):
			first, second := r.halves()
			return p.passesEast(first, at) != p.passesEast(second, at)
		}
	}
	a := r2.Sub(p.start(r.from), at)
	for _, end := range p.Points[r.from:r.to] {
		b := r2.Sub(end, at)
		if (a.Y > 0) != (b.Y > 0) && (r2.Cross(a, b) > 0) == (b.Y > 0) {
			odd = !odd
		}
		a = b
	}
	return odd
}

// Crossing returns the points at which two sides start that cross, each by more than a margin.
func (p *Path) Crossing(margin float64) (first, second int, found bool) {
	n := len(p.Points)
	for i := range n {
		a, b := p.Points[i], p.Points[(i+1)%n]
		if j := p.crossed(p.all(), i, a, b, Stretch(r2.Box{Min: a, Max: a}, b), margin); j >= 0 {
			return j, i, true
		}
	}
	return 0, 0, false
}

// crossed returns the start of the first side of a run, before a limit, that crosses that from a to b, or −1.
func (p *Path) crossed(r run, limit int, a, b r2.Vec, span r2.Box, margin float64) int {
	if !p.isLeaf(r) {
		box := &p.boxes[r.node]
		if r.from >= limit || span.Min.X > box.Max.X || span.Max.X < box.Min.X || span.Min.Y > box.Max.Y || span.Max.Y < box.Min.Y {
			return -1
		}
		first, second := r.halves()
		if j := p.crossed(first, limit, a, b, span, margin); j >= 0 {
			return j
		}
		return p.crossed(second, limit, a, b, span, margin)
	}
	for j := max(r.from, 1); j < min(r.to, limit); j++ {
		if c, d := p.Points[j-1], p.Points[j]; straddles(a, b, c, d, margin) && straddles(c, d, a, b, margin) {
			return j - 1
		}
	}
	return -1
}

// straddles reports whether c and d lie on opposite sides of the line through a
// and b, each more than margin from it.
func straddles(a, b, c, d r2.Vec, margin float64) bool {
	edge := r2.Sub(b, a)
	left, right := r2.Cross(edge, r2.Sub(c, a)), r2.Cross(edge, r2.Sub(d, a))
	return left*right < 0 && min(math.Abs(left), math.Abs(right)) > margin*Length(edge)
}

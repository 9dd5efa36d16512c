package terrain

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/internal/planar"
	"github.com/sirocco-wind/sirocco/windpower"
)

// critical is the slope at which a flow separates from the ground.
const critical = 0.3

// RIX returns the ruggedness index of a place: the share of the ground that is
// steeper than 0.3, along 72 rays of 3,500 m as far as they are on the map. Above
// a few per cent the model overstates hills. It is NaN off the map.
func (m *Model) RIX(at r2.Vec) float64 {
	const rays, radius = 72, 3500
	g := &m.ground
	s, ok := newStencil(&g.Lattice, at)
	if !ok {
		return math.NaN()
	}
	step, steep, all := max(min(g.DX, g.DY)/2, 0.1), 0, 0
	for ray := range rays {
		sin, cos := math.Sincos(2 * math.Pi * float64(ray) / rays)
		last := s.of(g.Altitudes)
		for i := 1.0; i*step <= radius; i++ {
			next, ok := newStencil(&g.Lattice, planar.Along(at, i*step, r2.Vec{X: sin, Y: cos}))
			if !ok {
				break
			}
			z := next.of(g.Altitudes)
			if math.Abs(z-last) > critical*step {
				steep++
			}
			last, all = z, all+1
		}
	}
	return float64(steep) / float64(max(all, 1))
}

// Slope returns the ground's rise over its run at a place, up its steepest way.
// It is NaN off the map.
func (m *Model) Slope(at r2.Vec) (slope float64) {
	s, ok := newStencil(&m.ground.Lattice, at)
	if !ok {
		return math.NaN()
	}
	for k, i := range s.index {
		slope += s.weight[k] * slopeOf(&m.ground, i)
	}
	return slope
}

// slopeOf returns that of a cell, from its neighbours on either side.
func slopeOf(g *windpower.Elevation, i int) float64 {
	rise := func(at, n, stride int) float64 {
		back, on := min(at, 1), min(n-1-at, 1)
		return (g.Altitudes[i+on*stride] - g.Altitudes[i-back*stride]) / float64(back+on)
	}
	return planar.Length(r2.Vec{X: rise(i%g.Columns, g.Columns, 1) / g.DX, Y: rise(i/g.Columns, g.Rows, g.Columns) / g.DY})
}

// Steep is the ground that is steeper than some limit, with a margin of about one
// cell. It is a layout.Boundary, and serves as an exclusion of a layout.Site.
type Steep struct {
	lattice   windpower.Lattice
	distances []float64
}

// Steep returns all ground whose [Model.Slope] is above a limit, such as 0.2 for 20 %.
func (m *Model) Steep(limit float64) (*Steep, error) {
	if !numeric.Positive(limit) || limit > 2 {
		return nil, fmt.Errorf("%w: a slope limit of %g; give the rise over the run, above 0 and up to 2, such as 0.2", ErrInvalid, limit)
	}
	g := &m.ground
	steep := make([]bool, len(g.Altitudes))
	for i := range steep {
		steep[i] = slopeOf(g, i) > limit
	}
	outside, inside := distancesTo(steep, true, g.Lattice), distancesTo(steep, false, g.Lattice)
	for i := range outside {
		// With this margin, no place outside takes any of its slope from a steep cell.
		outside[i] += min(inside[i], g.DX, g.DY) - inside[i] - math.Hypot(g.DX, g.DY)
	}
	return &Steep{g.Lattice, outside}, nil
}

// Distance returns how far p is from steep ground, in m. It is negative on it.
func (s *Steep) Distance(p r2.Vec) float64 {
	near, _ := newStencil(&s.lattice, p)
	return near.of(s.distances)
}

// Bounds returns the box of the map, in m.
func (s *Steep) Bounds() r2.Box { return s.lattice.Bounds() }

// distancesTo returns each cell's distance in m to the nearest that has a mark.
func distancesTo(marks []bool, mark bool, l windpower.Lattice) []float64 {
	far := r2.Norm2(l.Bounds().Size())
	squares := make([]float64, len(marks))
	for i := range marks {
		if marks[i] != mark {
			squares[i] = far
		}
	}
	var e envelope
	for row := range l.Rows {
		e.lower(squares[row*l.Columns:], l.Columns, 1, l.DX)
	}
	for column := range l.Columns {
		e.lower(squares[column:], l.Rows, l.Columns, l.DY)
	}
	for i, square := range squares {
		squares[i] = math.Sqrt(square)
	}
	return squares
}

// An envelope is the parabolas that are lowest somewhere along a line, as in the
// distance transform of Felzenszwalb and Huttenlocher (2012).
type envelope []parabola

type parabola struct{ x, y, from float64 }

// lower replaces n values, a stride apart in the slice and a step apart on the
// ground, with the least of each other's value plus the square of its distance.
func (e *envelope) lower(values []float64, n, stride int, step float64) {
	all := (*e)[:0]
	for i := range n {
		p := parabola{float64(i) * step, values[i*stride], math.Inf(-1)}
		for ; len(all) > 0; all = all[:len(all)-1] {
			last := all[len(all)-1]
			if p.from = (p.y-last.y)/(2*(p.x-last.x)) + (p.x+last.x)/2; p.from > last.from {
				break
			}
		}
		all = append(all, p)
	}
	*e = all
	for i := range n {
		x := float64(i) * step
		for len(all) > 1 && all[1].from < x {
			all = all[1:]
		}
		values[i*stride] = all[0].y + (x-all[0].x)*(x-all[0].x)
	}
}

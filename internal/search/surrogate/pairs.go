package surrogate

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

const (
	bearings = 256
	ranges   = 128
)

// Pairs is a coarser model still, in which each pair of turbines loses what it
// would if it stood alone. Trying a move then costs one look into a table for
// each other turbine. Goroutines may share it.
//
// The table is by x/(|x| + |y|) and by 1/(|x| + |y|), which takes one division.
type Pairs struct {
	near   float64 // the least distance in the table, m
	losses [(bearings + 1) * (ranges + 1)]float32
}

// Pairs tabulates the model's last turbine, from a least distance in m.
func (m *Model) Pairs(near float64) *Pairs {
	two := *m
	two.turbines, two.relief = []wakeFit{m.turbines[len(m.turbines)-1], m.turbines[len(m.turbines)-1]}, nil
	e := NewEvaluator(&two, near)
	e.Remove([]r2.Vec{{}, {X: nowhere}}, 1)
	p, alone := &Pairs{near: near}, e.Gain(r2.Vec{X: nowhere})
	for i := range p.losses {
		x, size := 2*float64(i/(ranges+1))/bearings-1, near*ranges/max(float64(i%(ranges+1)), 0.25)
		p.losses[i] = float32(alone - e.Gain(r2.Vec{X: x * size, Y: (1 - math.Abs(x)) * size}))
	}
	return p
}

// Loss returns what two turbines lose that are x east and y north of each other, in m.
func (p *Pairs) Loss(x, y float64) float64 {
	size := math.Abs(x) + math.Abs(y)
	if size < p.near {
		size = p.near
	}
	inverse := 1 / size
	x = math.Float64frombits(math.Float64bits(x) ^ math.Float64bits(y)&(1<<63)) // a pair is the same from either end
	return float64(p.losses[int(x*inverse*(bearings/2)+(bearings/2+0.5))*(ranges+1)+int(p.near*ranges*inverse+0.5)])
}

// Gross returns the energy of turbine i at p, without wakes.
func (e *Evaluator) Gross(i int, p r2.Vec) (energy float64) {
	if e.relief == nil {
		return e.turbines[i].scale
	}
	e.relief.move(&e.patches[i], p)
	var total float64
	for b, level := range e.relief.level {
		energy, total = energy+level*e.patches[i].value[b], total+level
	}
	return e.turbines[i].scale * energy / max(total, 1e-9)
}

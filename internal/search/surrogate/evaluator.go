package surrogate

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/kernel"
	"github.com/sirocco-wind/sirocco/internal/planar"
)

const (
	// reach is the distance from its axis, in σ, at which a wake ends.
	reach = 4.5
	// maxTraces bounds an evaluator's memory. Larger farms work each wake out twice.
	maxTraces = 1 << 15
	// nowhere is how far off, in m, a turbine is put to take it out of a layout.
	nowhere = 1e12
)

// An Evaluator works a model out for one layout after another, in one goroutine.
// Energies are in the unit of the objective.
type Evaluator struct {
	*Model
	constants kernel.Surrogate // its own copy, whose Gain changes
	skin      float64          // how far a turbine may move before links are listed again, m
	cells     []kernel.Cell    // block by block
	links     []kernel.Link
	traces    []kernel.Trace
	listed    []r2.Vec
	probe     *kernel.Cell
	patches   []patch // by turbine, and then the probe's; nil on flat ground
	removed   int
}

// NewEvaluator returns an evaluator for steps of about a rotor's diameter, in m.
func NewEvaluator(m *Model, diameter float64) *Evaluator {
	e := &Evaluator{Model: m, constants: m.constants, skin: diameter / 2, probe: new(kernel.Cell)}
	e.cells = make([]kernel.Cell, len(m.axes)*len(m.turbines))
	if m.relief != nil {
		e.patches = make([]patch, len(m.turbines)+1)
	}
	for i := range e.cells {
		o := m.turbines[i%len(m.turbines)]
		e.cells[i].Width, e.cells[i].Load, e.cells[i].Scale = o.width, o.load, o.scale
	}
	return e
}

// Reset drops the list of links.
func (e *Evaluator) Reset() { e.listed = e.listed[:0] }

func (e *Evaluator) block(b int) []kernel.Cell { return e.cells[b*len(e.turbines):][:len(e.turbines)] }

// place puts the turbines in their cells, and lists the links that may matter.
func (e *Evaluator) place(layout []r2.Vec) {
	for b := range e.axes {
		for i, cells := 0, e.block(b); i < len(cells); i++ {
			cells[i].X, cells[i].Y = layout[i].X, layout[i].Y
		}
	}
	for i := 0; e.relief != nil && i < len(layout); i++ {
		e.relief.move(&e.patches[i], layout[i])
		for b := range e.axes {
			e.block(b)[i].Scale = e.turbines[i].scale * e.patches[i].value[b]
		}
	}
	// With one block, nearly every pair is in some wake: list them all, once.
	all := len(e.axes) == 1
	if all && len(e.listed) > 0 || !planar.Strayed(layout, e.listed, e.skin) {
		return
	}
	e.links, e.listed = e.links[:0], append(e.listed[:0], layout...)
	n := len(layout)
	for i, a := range e.turbines {
		if i == n/4 { // a sixteenth of the pairs tell how much room the rest need
			e.links = slices.Grow(e.links, 16*len(e.links))
		}
		for j, b := range e.turbines[:i] {
			d := r2.Sub(layout[i], layout[j])
			distance, width := planar.Length(d), (a.width+b.width)/2
			margin := reach*(width+e.constants.Growth*distance) + e.skin
			for block, s := range e.spans {
				if all || math.Abs(d.X*s.north-d.Y*s.east) < s.sinHalf*distance+margin {
					e.links = append(e.links, kernel.Link{A: block*n + i, B: block*n + j, Block: block, Width: width, Load: (a.load + b.load) / 2})
				}
			}
		}
	}
	if size := min(len(e.links), maxTraces); len(e.traces) < size {
		e.traces = make([]kernel.Trace, min(size+size/4, maxTraces))
	}
}

// settle solves the placed turbines, and returns their energy.
func (e *Evaluator) settle() (energy float64) {
	e.constants.Gain = 1
	for from := 0; from < len(e.links); from += maxTraces {
		kernel.SurrogateWakes(&e.constants, e.axes, e.cells, e.links[from:min(from+maxTraces, len(e.links))], e.traces)
	}
	for b := range e.axes {
		kernel.SurrogateSettle(&e.constants, &e.axes[b], e.block(b))
	}
	for i := range e.cells {
		energy += e.cells[i].Energy
	}
	return energy
}

// Evaluate returns a layout's energy, and sets its gradient for each metre.
func (e *Evaluator) Evaluate(layout, gradient []r2.Vec) float64 {
	e.place(layout)
	energy := e.settle()
	e.constants.Gain = 0
	for from := 0; from < len(e.links); from += maxTraces {
		links := e.links[from:min(from+maxTraces, len(e.links))]
		if len(e.links) > maxTraces {
			kernel.SurrogateWakes(&e.constants, e.axes, e.cells, links, e.traces)
		}
		kernel.SurrogateAdjoint(e.cells, links, e.traces)
	}
	clear(gradient)
	for b := range e.axes {
		for i, cells := 0, e.block(b); i < len(cells); i++ {
			gradient[i].X += floats.Sum(cells[i].ByX[:])
			gradient[i].Y += floats.Sum(cells[i].ByY[:])
			if e.relief != nil && cells[i].Scale > 0 {
				p := &e.patches[i]
				gradient[i] = planar.Along(gradient[i], cells[i].Energy/p.value[b], r2.Vec{X: p.dx[b], Y: p.dy[b]})
			}
		}
	}
	return energy
}

// Remove solves a layout without turbine i, ready for Gain to be asked.
func (e *Evaluator) Remove(layout []r2.Vec, i int) {
	e.place(layout)
	for b := range e.axes {
		e.block(b)[i].X, e.block(b)[i].Y = nowhere, nowhere
	}
	e.settle()
	o := e.turbines[i]
	e.probe.Width, e.probe.Load, e.probe.Scale, e.removed = o.width, o.load, o.scale, i
}

// Gain returns what the removed turbine would add at p, to first order.
func (e *Evaluator) Gain(p r2.Vec) float64 {
	e.probe.X, e.probe.Y, e.probe.Energy = p.X, p.Y, 0
	if e.relief != nil {
		e.relief.move(&e.patches[len(e.turbines)], p)
	}
	for b := range e.axes {
		if e.relief != nil {
			e.probe.Scale = e.turbines[e.removed].scale * e.patches[len(e.turbines)].value[b]
		}
		kernel.SurrogateProbe(&e.constants, &e.axes[b], e.block(b), e.probe)
	}
	return e.probe.Energy
}

// Solve finds the state of a layout, ready for Efficiency to be asked.
func (e *Evaluator) Solve(layout []r2.Vec) {
	e.place(layout)
	e.settle()
}

// Energy returns that of turbine i in the last layout.
func (e *Evaluator) Energy(i int) (energy float64) {
	for b := range e.axes {
		energy += e.block(b)[i].Energy
	}
	return energy
}

// Efficiency returns what turbine i made in the last layout, over its gross energy in an ordinary place.
func (e *Evaluator) Efficiency(i int) float64 { return e.Energy(i) / max(e.turbines[i].scale, 1e-9) }

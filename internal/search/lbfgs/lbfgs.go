// Package lbfgs is the local search: L-BFGS, projected onto a region.
//
// gonum's has no constraints, and here they decide much, since a third of a good
// layout is on the edge. Turbines are projected into the region, and one that
// presses on the edge slides along it. The spacing is a penalty, which leaves a
// small violation for [constraint.Set.Repair].
package lbfgs

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/planar"
	"github.com/sirocco-wind/sirocco/internal/search/constraint"
)

// A Func returns a layout's value, in units of one turbine's gross energy, and
// sets its gradient for each metre.
type Func func(layout, gradient []r2.Vec) float64

// memory is the number of steps from which the curvature is learnt.
const memory = 8

// An Optimizer finds the nearest local maximum of a function. It is for one goroutine.
//
// Its vectors hold x and y of each added turbine in turn.
type Optimizer struct {
	// Penalty is taken from the function.
	Penalty *constraint.Penalty

	set       *constraint.Set
	objective Func

	trial, gradient []r2.Vec
	onEdge          []bool
	slide           []slide
	slope, previous []float64 // the gradient, less what the edge takes
	direction       []float64
	steps, changes  [memory][]float64
	inverse         [memory]float64 // of each step times its change
}

// A slide is the freedom left to a turbine on the edge: a line, or none in a corner.
type slide struct {
	held bool
	line r2.Vec
}

// New returns an optimizer of f within some constraints.
func New(set *constraint.Set, f Func) *Optimizer {
	n, size := len(set.Gaps), 2*set.Added()
	o := &Optimizer{
		Penalty: constraint.NewPenalty(set), set: set, objective: f,
		trial: make([]r2.Vec, n), gradient: make([]r2.Vec, n), onEdge: make([]bool, n), slide: make([]slide, n),
		slope: make([]float64, size), previous: make([]float64, size), direction: make([]float64, size),
	}
	for k := range memory {
		o.steps[k], o.changes[k] = make([]float64, size), make([]float64, size)
	}
	return o
}

// A Stop says when a local search is to end.
type Stop struct {
	Iterations int     // at most
	Tolerance  float64 // the gain of five steps below which it has converged
	Target     float64 // it gives up once ten more steps at its present rate would not reach this
}

// Maximize improves a layout that is inside the boundary, in place, and returns its value.
func (o *Optimizer) Maximize(ctx context.Context, layout []r2.Vec, stop Stop) float64 {
	for i := len(o.set.Fixed); i < len(layout); i++ {
		o.onEdge[i] = o.set.Region.Distance(layout[i]) > -constraint.Tolerance
	}
	value := o.evaluate(layout)
	o.projectGradient(layout)
	var recent [5]float64
	for step, known := 0, 0; step < stop.Iterations && ctx.Err() == nil; step++ {
		if gain := value - recent[step%5]; step >= 5 && (gain < stop.Tolerance || value+2*gain < stop.Target) {
			break
		}
		recent[step%5] = value
		o.twoLoop(known)
		next, ok := o.lineSearch(ctx, layout, value)
		if !ok && known == 0 {
			break
		}
		if !ok {
			known = 0
			continue
		}
		s, y := o.steps[known%memory], o.changes[known%memory]
		for k, p := range o.trial[len(o.set.Fixed):] {
			from := layout[len(o.set.Fixed)+k]
			s[2*k], s[2*k+1] = p.X-from.X, p.Y-from.Y
		}
		copy(layout, o.trial)
		value, o.previous, o.slope = next, o.slope, o.previous
		o.projectGradient(layout)
		floats.SubTo(y, o.previous, o.slope)
		if curvature := floats.Dot(s, y); curvature > 1e-6*math.Sqrt(floats.Dot(s, s)*floats.Dot(y, y)) {
			o.inverse[known%memory] = 1 / curvature
			known++
		} else {
			known = 0
		}
	}
	return value
}

// evaluate returns the objective less the penalty, and sets the gradient.
func (o *Optimizer) evaluate(layout []r2.Vec) float64 {
	return o.Penalty.Subtract(o.objective(layout, o.gradient), layout, o.gradient)
}

// projectGradient sets slope and slide. A short trial step shows how the edge
// deflects a turbine, which serves for sides, curves and corners alike.
func (o *Optimizer) projectGradient(layout []r2.Vec) {
	const short = 0.02 // m
	for i := len(o.set.Fixed); i < len(layout); i++ {
		g := o.gradient[i]
		o.slide[i] = slide{}
		if o.onEdge[i] {
			to, moved, ok := o.set.Region.Project(planar.Along(layout[i], short, planar.Unit(g)))
			if d := r2.Sub(to, layout[i]); moved {
				o.slide[i].held = true
				if ok && planar.Length(d) > 20*constraint.Slack {
					o.slide[i].line = planar.Unit(d)
				}
				g = r2.Scale(r2.Dot(g, o.slide[i].line), o.slide[i].line)
			}
		}
		k := 2 * (i - len(o.set.Fixed))
		o.slope[k], o.slope[k+1] = g.X, g.Y
	}
}

// twoLoop sets direction by the two-loop recursion over the last known steps.
func (o *Optimizer) twoLoop(known int) {
	d := o.direction
	copy(d, o.slope)
	if known == 0 { // straight uphill, and no turbine far
		floats.Scale(0.2*o.set.Diameter/max(floats.Norm(d, math.Inf(1)), 1e-300), d)
		return
	}
	var alpha [memory]float64
	oldest, newest := max(known-memory, 0), (known-1)%memory
	for k := known - 1; k >= oldest; k-- {
		alpha[k%memory] = o.inverse[k%memory] * floats.Dot(o.steps[k%memory], d)
		floats.AddScaled(d, -alpha[k%memory], o.changes[k%memory])
	}
	floats.Scale(1/(o.inverse[newest]*floats.Dot(o.changes[newest], o.changes[newest])), d)
	for k := oldest; k < known; k++ {
		floats.AddScaled(d, alpha[k%memory]-o.inverse[k%memory]*floats.Dot(o.changes[k%memory], d), o.steps[k%memory])
	}
}

// lineSearch backs off along direction until trial is better than the layout.
func (o *Optimizer) lineSearch(ctx context.Context, layout []r2.Vec, value float64) (float64, bool) {
	t := min(1, 1.5*o.set.Diameter/floats.Norm(o.direction, math.Inf(1)))
	copy(o.trial, layout)
	for try := 0; try < 6 && ctx.Err() == nil; try++ {
		for i := len(o.set.Fixed); i < len(layout); i++ {
			k := 2 * (i - len(o.set.Fixed))
			d := r2.Vec{X: o.direction[k], Y: o.direction[k+1]}
			if s := o.slide[i]; s.held {
				d = r2.Scale(r2.Dot(d, s.line), s.line)
			}
			o.trial[i], o.onEdge[i] = o.step(layout[i], r2.Scale(t, d), o.slide[i].held)
		}
		if next := o.evaluate(o.trial); next > value {
			return next, true
		}
		t *= 0.25
	}
	return value, false
}

// step moves a turbine within the boundary.
func (o *Optimizer) step(from, by r2.Vec, held bool) (to r2.Vec, onEdge bool) {
	to, moved, ok := o.set.Region.Project(r2.Add(from, by))
	if !ok {
		return from, true
	}
	return to, moved || held
}

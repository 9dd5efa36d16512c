package constraint

import (
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/planar"
)

// A Penalty is a quadratic cost on turbines that are short of their spacing. It
// keeps a list of close pairs between calls, so it is for one goroutine.
type Penalty struct {
	// Weight is twice the cost of a pair that is one diameter short.
	Weight float64

	set    *Set
	pairs  []pair
	listed []r2.Vec // the layout for which pairs was made
}

// NewPenalty returns a penalty of weight 1.
func NewPenalty(s *Set) *Penalty { return &Penalty{Weight: 1, set: s} }

// Reset drops the list of pairs.
func (c *Penalty) Reset() { c.listed = c.listed[:0] }

// Subtract takes a layout's penalty from its value, which it returns, and from its gradient.
func (c *Penalty) Subtract(value float64, layout, gradient []r2.Vec) float64 {
	diameter := c.set.Diameter
	if planar.Strayed(layout, c.listed, diameter) {
		c.pairs, c.listed = c.set.near(c.pairs[:0], layout, 2*diameter), append(c.listed[:0], layout...)
	}
	for _, p := range c.pairs {
		direction, distance := apart(layout, p.i, p.j)
		if short := c.set.gap(p.i, p.j) - distance; short > 0 {
			force := c.Weight * short / (diameter * diameter)
			value -= force * short / 2
			gradient[p.i], gradient[p.j] = planar.Along(gradient[p.i], force, direction), planar.Along(gradient[p.j], -force, direction)
		}
	}
	return value
}

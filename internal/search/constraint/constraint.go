// Package constraint holds what a layout must keep to: a region, and a spacing
// between turbines. It offers the usual three ways to meet them: projection into
// the region, a smooth penalty on the spacing, and a repair that makes both exact.
package constraint

import (
	"errors"
	"iter"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/planar"
	"github.com/sirocco-wind/sirocco/wake"
)

// ErrNoRoom means that no way was found to fit the turbines.
var ErrNoRoom = errors.New("layout: no room")

const (
	// Tolerance is how far, in m, a feasible layout may break a constraint.
	Tolerance = 1e-3
	// Slack is how far inside the edge, and beyond the spacing, turbines are
	// put, in m. It lets a layout pass a check that allows nothing for rounding.
	Slack = 1e-6
)

// A Set is the constraints of one problem. A layout is the positions in m of
// all its turbines, with the fixed ones first.
type Set struct {
	Region   Region
	Fixed    []r2.Vec
	Gaps     []float64 // the spacing that each turbine asks for, m
	Diameter float64   // of the smallest rotor: the scale of steps, m
}

// New returns the constraints on the last add turbines of a farm, for a spacing in rotor diameters.
func New(region Region, farm wake.Farm, add int, spacing float64) *Set {
	s := &Set{Region: region, Fixed: slices.Clone(farm.Positions[:len(farm.Positions)-add]), Diameter: math.Inf(1)}
	for i := range farm.Positions {
		diameter := farm.Turbine(i).Diameter
		s.Gaps = append(s.Gaps, spacing*diameter)
		s.Diameter = min(s.Diameter, diameter)
	}
	return s
}

// Added returns the number of turbines that can move.
func (s *Set) Added() int { return len(s.Gaps) - len(s.Fixed) }

// gap returns the least distance between two turbines, in m.
func (s *Set) gap(i, j int) float64 { return max(s.Gaps[i], s.Gaps[j]) }

// NewLayout returns the fixed turbines, with room to append the others.
func (s *Set) NewLayout() []r2.Vec { return append(make([]r2.Vec, 0, len(s.Gaps)), s.Fixed...) }

// A Violation is a turbine that is By metres too close to another, or outside
// the region if Other is −1.
type Violation struct {
	Turbine, Other int
	By             float64
}

// Violations yields those of a layout beyond a tolerance in m.
func (s *Set) Violations(layout []r2.Vec, tolerance float64) iter.Seq[Violation] {
	return func(yield func(Violation) bool) {
		for i := len(s.Fixed); i < len(layout); i++ {
			if by := s.Region.Distance(layout[i]); !(by <= tolerance) && !yield(Violation{i, -1, by}) {
				return
			}
			for j := range i {
				if by := s.gap(i, j) - planar.Length(r2.Sub(layout[i], layout[j])); by > tolerance && !yield(Violation{i, j, by}) {
					return
				}
			}
		}
	}
}

// Feasible reports whether a layout has no violation beyond a tolerance in m.
func (s *Set) Feasible(layout []r2.Vec, tolerance float64) bool {
	for range s.Violations(layout, tolerance) {
		return false
	}
	return true
}

// Spaced reports whether turbine i, at p, would keep its distance from the others of a layout.
func (s *Set) Spaced(layout []r2.Vec, i int, p r2.Vec) bool {
	for j, q := range layout {
		if d := r2.Norm2(r2.Sub(p, q)); j != i {
			if own, other := s.Gaps[i]-Slack, s.Gaps[j]-Slack; d < own*own || d < other*other {
				return false
			}
		}
	}
	return true
}

// A pair is two turbines, of which i is an added one and j comes before it.
type pair struct{ i, j int }

// near appends the pairs that are within margin of their spacing.
func (s *Set) near(pairs []pair, layout []r2.Vec, margin float64) []pair {
	widest := slices.Max(s.Gaps) + margin
	for i := len(s.Fixed); i < len(layout); i++ {
		for j, q := range layout[:i] {
			if r2.Norm2(r2.Sub(layout[i], q)) < widest*widest {
				pairs = append(pairs, pair{i, j})
			}
		}
	}
	return pairs
}

// apart returns the direction from turbine j to i, and their distance. Turbines
// in one place part along a line that differs from pair to pair.
func apart(layout []r2.Vec, i, j int) (direction r2.Vec, distance float64) {
	d := r2.Sub(layout[i], layout[j])
	if distance = planar.Length(d); distance > 0 {
		return r2.Scale(1/distance, d), distance
	}
	sin, cos := math.Sincos(float64(i + 2*j))
	return r2.Vec{X: cos, Y: sin}, 0
}

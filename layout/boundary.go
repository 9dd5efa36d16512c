package layout

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/planar"
)

// A Boundary is the ground on which towers may stand. [Circle], [Polygon],
// [Line] and [Site] are boundaries. Its methods
// are called from several goroutines at once.
type Boundary interface {
	// Distance returns how far p is from the edge, in m: positive outside
	// and negative inside. Away from the edge it may understate the distance.
	Distance(p r2.Vec) float64
	// Bounds returns a box, in m, that holds all that is inside.
	Bounds() r2.Box
}

// validateBoundary also takes a caller's own boundary, with or without a Validate
// method. The setbacks of the sites that b is part of widen it by margin, in m.
func validateBoundary(b Boundary, margin float64) error {
	switch b := b.(type) {
	case nil:
		return fmt.Errorf("%w: the boundary is nil; give a Circle, a Polygon or a Site", ErrInvalid)
	case Line:
		return b.validate(margin)
	case *Line:
		return b.validate(margin)
	case Site:
		return b.validate(margin)
	case interface{ Validate() error }:
		return b.Validate()
	}
	if box := b.Bounds(); !planar.OnEarth(box.Min) || !planar.OnEarth(box.Max) || box.Empty() {
		return fmt.Errorf("%w: the boundary's bounds run from %v to %v; they must be finite and have an area", ErrInvalid, box.Min, box.Max)
	}
	return nil
}

// A Circle is a round [Boundary].
type Circle struct {
	Center r2.Vec  // m
	Radius float64 // m
}

// Distance returns how far p is outside the circle, in m. It is negative inside.
func (c Circle) Distance(p r2.Vec) float64 { return planar.Length(r2.Sub(p, c.Center)) - c.Radius }

// Bounds returns the square round the circle, in m.
func (c Circle) Bounds() r2.Box {
	corner := r2.Vec{X: c.Radius, Y: c.Radius}
	return r2.Box{Min: r2.Sub(c.Center, corner), Max: r2.Add(c.Center, corner)}
}

// Validate returns an error unless the centre is finite and the radius positive.
func (c Circle) Validate() error {
	if !planar.OnEarth(c.Center) || !(c.Radius > 0 && c.Radius <= planar.MaxCoordinate) {
		return fmt.Errorf("%w: a circle of radius %g round (%g, %g); give a positive radius and a centre in metres",
			ErrInvalid, c.Radius, c.Center.X, c.Center.Y)
	}
	return nil
}

// A Site is a [Boundary] made of others: all that is in one of its areas and in
// none of its exclusions, less a setback. It survives a JSON round trip if its
// parts are this package's.
type Site struct {
	// Areas may be separate or overlap.
	Areas []Boundary
	// Exclusions are where no tower may stand, such as a village or a road.
	Exclusions []Boundary
	// Setback is the least distance, in m, from a tower to the edge of the
	// area that it stands in, and to any exclusion.
	Setback float64
}

// Distance returns how far p is outside the site, in m. It is negative inside.
// Where the edges of two parts meet, its size may be less than the true distance.
func (s Site) Distance(p r2.Vec) float64 {
	distance := math.Inf(1)
	for _, area := range s.Areas {
		distance = min(distance, area.Distance(p))
	}
	for _, exclusion := range s.Exclusions {
		distance = max(distance, -exclusion.Distance(p))
	}
	return distance + s.Setback
}

// Bounds returns the box round the site's areas, in m.
func (s Site) Bounds() r2.Box {
	var box r2.Box
	for _, area := range s.Areas {
		box = box.Union(area.Bounds())
	}
	return box
}

// Validate returns an error unless the site has an area, valid parts and a
// setback that is not negative. A [Line] in it must have some width.
func (s Site) Validate() error { return s.validate(0) }

func (s Site) validate(margin float64) error {
	if len(s.Areas) == 0 {
		return fmt.Errorf("%w: the site has no area", ErrInvalid)
	}
	if !(s.Setback >= 0 && s.Setback <= planar.MaxCoordinate) {
		return fmt.Errorf("%w: a setback of %g m; it must be 0 or more", ErrInvalid, s.Setback)
	}
	for i, area := range s.Areas {
		if err := validateBoundary(area, margin-s.Setback); err != nil {
			return fmt.Errorf("%w (area %d of the site)", err, i)
		}
	}
	for i, exclusion := range s.Exclusions {
		if err := validateBoundary(exclusion, s.Setback-margin); err != nil {
			return fmt.Errorf("%w (exclusion %d of the site)", err, i)
		}
	}
	return nil
}

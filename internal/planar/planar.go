// Package planar holds the plane geometry that farms, boundaries and the layout
// search share. Lengths are in m.
package planar

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

// MaxCoordinate is in m, and far beyond any map projection.
const MaxCoordinate = 1e9

// OnEarth reports whether p could be a position on a map. NaN could not.
func OnEarth(p r2.Vec) bool { return math.Abs(p.X) <= MaxCoordinate && math.Abs(p.Y) <= MaxCoordinate }

// Length is r2.Norm without its guard against overflow, which takes most of its time.
func Length(p r2.Vec) float64 { return math.Sqrt(r2.Norm2(p)) }

// Unit returns p scaled to length 1, or east if it has no length.
func Unit(p r2.Vec) r2.Vec {
	if n := Length(p); n > 0 {
		return r2.Scale(1/n, p)
	}
	return r2.Vec{X: 1}
}

// Along returns p + t d.
func Along(p r2.Vec, t float64, d r2.Vec) r2.Vec { return r2.Vec{X: p.X + t*d.X, Y: p.Y + t*d.Y} }

// Grow returns a box with each side moved out by a distance.
func Grow(box r2.Box, by float64) r2.Box {
	corner := r2.Vec{X: by, Y: by}
	return r2.Box{Min: r2.Sub(box.Min, corner), Max: r2.Add(box.Max, corner)}
}

// Strayed reports whether any point has moved further than a margin from where
// it was before, or whether there was no before.
func Strayed(points, before []r2.Vec, margin float64) bool {
	for i, p := range before {
		if r2.Norm2(r2.Sub(points[i], p)) > margin*margin {
			return true
		}
	}
	return len(before) == 0
}

// An Edge is the part of an outline that is nearest to some point.
type Edge struct {
	Distance float64 // m, positive outside
	Normal   r2.Vec  // outward, of length 1
}

// Name writes a place in full, as its user would look for it in a file.
func Name(p r2.Vec) string { return fmt.Sprintf("(%.9g, %.9g)", p.X, p.Y) }

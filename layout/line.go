package layout

import (
	"fmt"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/planar"
)

// A Line is the strip of ground along a path, such as a road, a cable or a
// stream. It is a [Boundary], and mostly serves as an exclusion of a [Site].
type Line struct {
	// Points are the path's corners in order, in m: from 2 to [MaxCorners].
	// The path may cross itself, and is closed only if it ends where it began.
	Points []r2.Vec
	// Setback is how far the strip reaches from the path, in m, on either side
	// and round its ends. A site's own Setback adds to that of an exclusion.
	Setback float64
}

// Distance returns how far p is outside the strip, in m. It is negative inside.
func (l Line) Distance(p r2.Vec) float64 { return new(l.path()).Edge(p).Distance - l.Setback }

func (l Line) path() planar.Path { return planar.Path{Points: l.Points} }

// Bounds returns the box round the strip, in m.
func (l Line) Bounds() r2.Box { return planar.Grow(Polygon(l.Points).Bounds(), l.Setback) }

// Validate returns an error unless the line has enough points, all finite, and
// a setback that is not negative. A setback of 0 passes, since a site may add
// its own; [Site.Validate] refuses a line that is left with no width.
func (l Line) Validate() error {
	switch {
	case len(l.Points) > MaxCorners:
		return fmt.Errorf("%w: a line of %d points, and the most is %d; simplify it", ErrLimit, len(l.Points), MaxCorners)
	case len(l.Points) < 2:
		return fmt.Errorf("%w: a line needs at least 2 points, and has %d", ErrInvalid, len(l.Points))
	case !(l.Setback >= 0 && l.Setback <= planar.MaxCoordinate):
		return fmt.Errorf("%w: a line with a setback of %g m; it must be 0 or more", ErrInvalid, l.Setback)
	}
	for i, p := range l.Points {
		if !planar.OnEarth(p) {
			return fmt.Errorf("%w: point %d of the line is (%g, %g); give it in metres", ErrInvalid, i, p.X, p.Y)
		}
	}
	return nil
}

// validate also asks for some width, once margin is added to the setback.
func (l Line) validate(margin float64) error {
	if err := l.Validate(); err != nil {
		return err
	}
	if l.Setback+margin <= 0 {
		return fmt.Errorf("%w: a line with no width holds no ground and excludes nothing; give its distance in m by the Setback option", ErrInvalid)
	}
	return nil
}

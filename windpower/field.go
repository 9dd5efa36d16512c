package windpower

import (
	"context"
	"fmt"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/numeric"
)

// A Field says how the wind differs from place to place. [Speedups] and a
// [Resource] give one, so does package terrain, and [FieldFunc] makes one of a
// function.
//
// A field may also have any of these methods, which solvers reach through
// [PrepareField], [SpeedupError] and [FieldCautions]:
//
//	Prepare(ctx context.Context, height float64) error  // does the long work that a height needs
//	Check(at r2.Vec, height float64) error              // says why a place has no speed-up, or is nil
//	Cautions(places []r2.Vec, height float64) []Caution // gives reasons to doubt the speed-ups there
type Field interface {
	// Speedup returns the free speed at a place, over the reference speed at the
	// same height. A [Profile] takes the reference speed to that height, so a
	// profile and a field multiply.
	//
	// The place is in m on the farm's plane, the height in m above the ground,
	// and the direction is where the wind comes from, in degrees clockwise from
	// true north. The result is NaN where the field does not reach. Speedup must
	// be safe for concurrent use, and should be cheap: a search calls it
	// millions of times.
	Speedup(at r2.Vec, height, direction float64) float64
}

// FieldFunc makes a [Field] of a function.
type FieldFunc func(at r2.Vec, height, direction float64) float64

// Speedup returns f(at, height, direction).
func (f FieldFunc) Speedup(at r2.Vec, height, direction float64) float64 {
	return f(at, height, direction)
}

// A VaryingWind is a wind whose climate differs from place to place in more than
// its speed: in the shape of its distributions, and in how often it comes from
// each direction. [Resource.Wind] gives one.
//
// As a [Wind] it gives the reference flow cases, and as a [Field] each place's
// speed in them. A farm is solved in those cases as in any field, but each
// turbine's power is weighted by the probabilities at its own place.
type VaryingWind interface {
	Wind
	Field
	// Probabilities returns the share of the time that each case of
	// FlowCases(bins) has at a place and height, both in m. Those cases run
	// through the same m speeds for each direction, and p[i][j] belongs to case
	// i×m + j. Rows may share memory, and must not be changed.
	Probabilities(at r2.Vec, height float64, bins Bins) (p [][]float64, err error)
}

// PrepareField does any long work that a field needs for a height in m, and
// heeds the context. Without it, the first call of Speedup does that work.
func PrepareField(ctx context.Context, f Field, height float64) error {
	if p, ok := f.(interface {
		Prepare(context.Context, float64) error
	}); ok {
		return p.Prepare(ctx, height)
	}
	return nil
}

// SpeedupError returns nil if the field has a finite speed-up above 0 for the
// arguments of [Field.Speedup]. Otherwise it returns an [ErrInvalid] that names
// the place and the cause, such as a hole in the field's map.
func SpeedupError(f Field, at r2.Vec, height, direction float64) error {
	s := f.Speedup(at, height, direction)
	if numeric.Positive(s) {
		return nil
	}
	if c, ok := f.(interface{ Check(r2.Vec, float64) error }); ok {
		if err := c.Check(at, height); err != nil {
			return err
		}
	}
	return errorf(ErrInvalid, "the speed-up at %s, %g m above the ground, is %g for a wind from %g°; the field must reach there, with a finite value above 0",
		placeName(at), height, s, direction)
}

// FieldCautions returns a field's reasons to doubt its speed-ups at some places
// and one height, all in m.
func FieldCautions(f Field, places []r2.Vec, height float64) []Caution {
	if c, ok := f.(interface {
		Cautions([]r2.Vec, float64) []Caution
	}); ok {
		return c.Cautions(places, height)
	}
	return nil
}

// placeName writes a place in full, as its user would look for it in a file.
func placeName(at r2.Vec) string { return fmt.Sprintf("(%.9g, %.9g)", at.X, at.Y) }

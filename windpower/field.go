package windpower

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/internal/planar"
)

// A Field says how the wind differs from place to place. Package terrain computes
// one from the ground. [NewField] makes one of a table, [Grid.Field] of a map,
// [Resource.Field] of a flow model's climates, and [FieldFunc] of a function.
//
// Solvers also call any of these methods that a field has:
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

// NewField returns the field that has speedups[i][j] at place i, in m, in a wind
// from direction j, in degrees, at any height. The directions ascend within a
// turn, and the speed-up is linear between them. With none, each place has one
// speed-up for all winds.
//
// The field is bilinear wherever four places are the corners of a cell of a grid
// along x and y. Any other place serves only within 1 m of itself.
func NewField(places []r2.Vec, directions []float64, speedups [][]float64) (Field, error) {
	if len(directions) == 0 {
		directions = []float64{0}
	}
	for j, d := range directions {
		if !numeric.Within(d, -360, 360) || j > 0 && (d <= directions[j-1] || d >= directions[0]+360) {
			return nil, errorf(ErrInvalid, "direction %d of the speed-ups is %g°; the directions must ascend within one turn", j, d)
		}
	}
	if len(places) == 0 || len(speedups) != len(places) {
		return nil, errorf(ErrInvalid, "there are %d places and %d rows of speed-ups; give a row for each place, and at least one", len(places), len(speedups))
	}
	f := &tableField{directions: append(slices.Clone(directions), directions[0]+360)}
	seen := map[r2.Vec]bool{}
	for i, row := range speedups {
		at := places[i]
		switch j := slices.IndexFunc(row, func(s float64) bool { return !numeric.Positive(s) }); {
		case !planar.OnEarth(at):
			return nil, errorf(ErrInvalid, "a speed-up is at %s; give its place in metres", planar.Name(at))
		case seen[planar.Millimetres(at)]:
			return nil, errorf(ErrInvalid, "the place %s has two rows of speed-ups", planar.Name(at))
		case len(row) != len(directions):
			return nil, errorf(ErrInvalid, "the place %s has %d speed-ups for %d directions", planar.Name(at), len(row), len(directions))
		case j >= 0:
			return nil, errorf(ErrInvalid, "the speed-up at %s is %g; it must be finite and above 0, with 1 for no change", planar.Name(at), row[j])
		}
		seen[planar.Millimetres(at)], f.speedups = true, append(append(f.speedups, row...), row[0])
	}
	f.mesh = planar.NewMesh(slices.Clone(places))
	return f, nil
}

// A tableField repeats its first direction a turn later, so that no interval wraps round.
type tableField struct {
	mesh       *planar.Mesh
	directions []float64
	speedups   []float64 // by place, and then by direction
}

func (f *tableField) Speedup(at r2.Vec, _, direction float64) float64 {
	s, n := f.mesh.At(at), len(f.directions)
	if direction < f.directions[0] || direction >= f.directions[n-1] {
		direction = f.directions[0] + numeric.Compass(direction-f.directions[0])
	}
	j, along := planar.Interval(f.directions, direction)
	if s.N == 0 || j < 0 {
		return math.NaN()
	}
	sum := 0.0
	for k, i := range s.Index[:s.N] {
		pair := f.speedups[i*n+j:][:2]
		sum += s.Weight[k] * (pair[0] + along*(pair[1]-pair[0]))
	}
	return sum
}

func (f *tableField) Check(at r2.Vec, _ float64) error { return checkMesh(f.mesh, at, "speed-ups") }

func checkMesh(m *planar.Mesh, at r2.Vec, what string) error {
	switch box := m.Bounds(); {
	case m.At(at).N > 0:
		return nil
	case !m.Gridded():
		return errorf(ErrInvalid, "%s is off the %s, whose points form no grid and so serve only within %d m of each; they lie between %s and %s",
			planar.Name(at), what, planar.Reach, planar.Name(box.Min), planar.Name(box.Max))
	case box.Contains(at):
		return errorf(ErrInvalid, "%s is in a gap of the grid of %s", planar.Name(at), what)
	default:
		return errorf(ErrInvalid, "%s is off the grid of %s, which runs from %s to %s", planar.Name(at), what, planar.Name(box.Min), planar.Name(box.Max))
	}
}

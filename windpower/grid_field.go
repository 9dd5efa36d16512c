package windpower

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/planar"
)

// Field returns the map's mean speeds over that at a mast, as the speed-ups of
// every direction and height. They are bilinear between the cells' centres. The
// map must be in m, on the farm's plane, and the field keeps it.
func (g Grid) Field(mast r2.Vec) (Field, error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	if g.Geographic {
		return nil, errorf(ErrInvalid, "the map is in degrees; bring it onto the farm's plane with package geo")
	}
	f := &gridField{g, 1}
	if err := f.Check(mast, 0); err != nil {
		return nil, fmt.Errorf("%w (the mast)", err)
	}
	f.reference = f.Speedup(mast, 0, 0)
	return f, nil
}

type gridField struct {
	grid      Grid
	reference float64 // m/s
}

func (f *gridField) Speedup(at r2.Vec, _, _ float64) float64 {
	g := &f.grid
	x, y := (at.X-g.West)/g.DX, (at.Y-g.South)/g.DY
	if !(x >= 0 && x <= float64(g.Columns) && y >= 0 && y <= float64(g.Rows)) || !(g.Z(min(int(x), g.Columns-1), min(int(y), g.Rows-1)) > 0) {
		return math.NaN()
	}
	column, row := int(x+0.5)-1, int(y+0.5)-1
	u, v := x-0.5-float64(column), y-0.5-float64(row)
	var sum, total float64
	for k, weight := range [4]float64{(1 - u) * (1 - v), u * (1 - v), (1 - u) * v, u * v} {
		if speed := g.Z(column+k%2, row+k/2); speed > 0 { // a coast or an edge has fewer than four
			sum, total = sum+weight*speed, total+weight
		}
	}
	return sum / (total * f.reference)
}

func (f *gridField) Check(at r2.Vec, _ float64) error {
	switch box := f.grid.Bounds(); {
	case !box.Contains(at):
		return errorf(ErrInvalid, "%s is off the map of mean speed, which runs from %s to %s", planar.Name(at), planar.Name(box.Min), planar.Name(box.Max))
	case math.IsNaN(f.Speedup(at, 0, 0)):
		return errorf(ErrInvalid, "the map has no mean speed above 0 at %s", planar.Name(at))
	}
	return nil
}

func (f *gridField) Cautions(_ []r2.Vec, height float64) []Caution {
	if h := f.grid.Height; h > 0 && math.Abs(math.Log(height/h)) > math.Log(1.5) {
		return []Caution{{CautionHeight, fmt.Sprintf(
			"the map of mean speed is at %g m, but gives the speed-ups at %g m, which fade with height: use a map nearer the hub", h, height)}}
	}
	return nil
}

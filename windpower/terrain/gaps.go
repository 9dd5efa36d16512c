package terrain

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/planar"
	"github.com/sirocco-wind/sirocco/windpower"
)

// A gap is a connected set of cells with no data.
type gap struct {
	cells []int32
	shore []float64 // the altitudes next to it, without their signs, in ascending order
	peak  int       // the cell of the highest of those
	open  bool      // it reaches the map's edge
}

// fill puts the sea into a map's gaps, cuts away those along its edge that are
// not the sea, and refuses the rest. It changes the map.
func (m *Model) fill(ctx context.Context, e windpower.Elevation) (windpower.Elevation, error) {
	seen, blank := make([]bool, len(e.Altitudes)), -1
	cell := max(e.DX, e.DY)
	if e.Geographic {
		cell = e.DY * 111_000
	}
	for i, z := range e.Altitudes {
		if !math.IsNaN(z) || seen[i] {
			continue
		}
		g, err := findGap(ctx, e, i, seen)
		if err != nil {
			return e, err
		}
		if len(g.shore) == 0 {
			return e, fmt.Errorf("%w: no cell of the map has an altitude", ErrInvalid)
		}
		// A coast may rise by a cell's width from one cell to the next. A lagoon's shore does not.
		switch usual := g.shore[len(g.shore)/2]; {
		case usual <= 3 || g.open && usual <= max(20, cell):
			if g.shore[len(g.shore)*9/10] > max(100, 2*cell) {
				m.doubtf("cells with no data are taken as the sea, though the ground beside them is %.0f m high at %s: "+
					"if that is no cliff, crop the map or fill its gaps", e.Altitudes[g.peak], name(e, g.peak))
			}
			for _, i := range g.cells {
				e.Altitudes[i] = 0
			}
		case g.open:
			blank = int(g.cells[len(g.cells)/2])
		default:
			return e, errHole(e, int(g.cells[len(g.cells)/2]))
		}
	}
	if blank < 0 {
		return e, nil
	}
	// A map that has been turned or clipped has a collar of no data.
	inner := trim(e)
	if len(inner.Altitudes) < len(e.Altitudes)*2/3 || slices.ContainsFunc(inner.Altitudes, math.IsNaN) {
		return e, errHole(e, blank)
	}
	return inner, nil
}

func name(e windpower.Elevation, i int) string {
	return planar.Name(r2.Vec{X: e.X(i % e.Columns), Y: e.Y(i / e.Columns)})
}

func errHole(e windpower.Elevation, i int) error {
	return fmt.Errorf("%w: the map has a hole with no data at %s, whose shore is too high for the sea: "+
		"fill it, as gdal_fillnodata does, or with 0 if it is the sea", ErrInvalid, name(e, i))
}

// findGap returns the gap that holds a cell, and marks its cells as seen.
func findGap(ctx context.Context, e windpower.Elevation, start int, seen []bool) (g gap, err error) {
	g.cells, g.peak, seen[start] = []int32{int32(start)}, -1, true
	for k := 0; k < len(g.cells) && err == nil; k++ {
		column, row := int(g.cells[k])%e.Columns, int(g.cells[k])/e.Columns
		for n := range 9 {
			c, r := column+n%3-1, row+n/3-1
			switch i := r*e.Columns + c; {
			case c < 0 || c >= e.Columns || r < 0 || r >= e.Rows:
				g.open = true
			case !math.IsNaN(e.Altitudes[i]):
				if g.shore = append(g.shore, math.Abs(e.Altitudes[i])); g.peak < 0 || e.Altitudes[i] > e.Altitudes[g.peak] {
					g.peak = i
				}
			case !seen[i]:
				g.cells, seen[i] = append(g.cells, int32(i)), true
			}
		}
		if k%(1<<16) == 0 {
			err = ctx.Err()
		}
	}
	slices.Sort(g.shore)
	return g, err
}

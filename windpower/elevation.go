package windpower

import (
	"math"

	"github.com/sirocco-wind/sirocco/internal/numeric"
)

// Elevation is a map of the ground, from which package terrain finds how hills
// change the wind. It is a plotter.GridXYZ, so gonum/plot draws it directly.
type Elevation struct {
	Lattice
	// Altitudes holds that of each cell's centre, in m above the sea, in the
	// order of the lattice. A cell with no data is NaN, and null in JSON.
	Altitudes []float64 `json:"altitudes"`
	// CRS is as in [Grid].
	CRS string `json:"crs,omitempty"`
}

// Validate returns an [ErrInvalid] unless the lattice is valid, and each cell
// has an altitude that is NaN, or within 11 km of the sea's level.
func (e Elevation) Validate() error {
	if err := e.Lattice.Validate(); err != nil {
		return err
	}
	if len(e.Altitudes) != e.Columns*e.Rows {
		return errorf(ErrInvalid, "the map has %d columns and %d rows but %d altitudes; give one for each cell", e.Columns, e.Rows, len(e.Altitudes))
	}
	for i, z := range e.Altitudes {
		if !numeric.Within(z, -11_000, 11_000) && !math.IsNaN(z) {
			return errorf(ErrInvalid, "the altitude at (%.9g, %.9g) is %g; give metres above the sea, or no data", e.X(i%e.Columns), e.Y(i/e.Columns), z)
		}
	}
	return nil
}

// Z returns a cell's altitude in m, or NaN if it has none.
func (e Elevation) Z(column, row int) float64 {
	if i, ok := e.index(column, row, len(e.Altitudes)); ok {
		return e.Altitudes[i]
	}
	return math.NaN()
}

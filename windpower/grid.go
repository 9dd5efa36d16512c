package windpower

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/numeric"
)

// earthRadius is the mean radius of the Earth, in km.
const earthRadius = 6371.0088

// Lattice places the cells of a map, which run row by row from the south-west
// corner: the cell in column c and row r has the index r × Columns + c.
type Lattice struct {
	Columns int `json:"columns"`
	Rows    int `json:"rows"`
	// West and South are the outer edges of the first cell.
	West  float64 `json:"west"`
	South float64 `json:"south"`
	// DX and DY are a cell's size eastwards and northwards. Both are above 0.
	DX float64 `json:"dx"`
	DY float64 `json:"dy"`
	// Geographic says that positions and sizes are in degrees of longitude and
	// latitude. Otherwise they are in m.
	Geographic bool `json:"geographic"`
}

// Dims returns the number of columns and rows.
func (l Lattice) Dims() (columns, rows int) { return l.Columns, l.Rows }

// X returns the easting or longitude of the centres of a column's cells.
func (l Lattice) X(column int) float64 { return l.West + (float64(column)+0.5)*l.DX }

// Y returns the northing or latitude of the centres of a row's cells.
func (l Lattice) Y(row int) float64 { return l.South + (float64(row)+0.5)*l.DY }

// Bounds returns the box round the cells' outer edges, in m or degrees.
func (l Lattice) Bounds() r2.Box {
	return r2.Box{Min: r2.Vec{X: l.West, Y: l.South}, Max: r2.Vec{X: l.West + float64(l.Columns)*l.DX, Y: l.South + float64(l.Rows)*l.DY}}
}

// CellArea returns the area in km² of one cell of a row. Geographic cells lie on
// a sphere of radius 6,371.0088 km, and shrink towards the poles.
func (l Lattice) CellArea(row int) float64 {
	if !l.Geographic {
		return l.DX * l.DY / 1e6
	}
	const radian = math.Pi / 180
	south, north := max(-90, l.Y(row)-l.DY/2), min(90, l.Y(row)+l.DY/2)
	return earthRadius * earthRadius * l.DX * radian * (math.Sin(north*radian) - math.Sin(south*radian))
}

// Validate returns an [ErrInvalid] unless there are cells, of a finite size and
// place, and geographic ones have their centres on the globe.
func (l Lattice) Validate() error {
	switch {
	case l.Columns < 1 || l.Rows < 1 || l.Rows > math.MaxInt32/l.Columns:
		return errorf(ErrInvalid, "the grid has %d columns and %d rows; it needs from 1 to %d cells", l.Columns, l.Rows, math.MaxInt32)
	case !numeric.Positive(l.DX) || !numeric.Positive(l.DY):
		return errorf(ErrInvalid, "the grid's cells are %g by %g; both must be finite and above 0", l.DX, l.DY)
	case !numeric.Finite(l.X(l.Columns)) || !numeric.Finite(l.Y(l.Rows)):
		return errorf(ErrInvalid, "the grid's corner is at (%g, %g); it must be finite", l.West, l.South)
	case l.Geographic && (l.Y(0) < -90.001 || l.Y(l.Rows-1) > 90.001 || float64(l.Columns-1)*l.DX > 360.001):
		return errorf(ErrInvalid, "the grid spans (%g, %g) to (%g, %g), which is not longitude and latitude; is it in metres?",
			l.X(0), l.Y(0), l.X(l.Columns-1), l.Y(l.Rows-1))
	}
	return nil
}

// index returns the place of a cell among n values, if it has one.
func (l Lattice) index(column, row, n int) (int, bool) {
	i := row*l.Columns + column
	return i, column >= 0 && column < l.Columns && i >= 0 && i < n
}

// Grid is a map of mean wind speed, such as a wind atlas publishes. It is a
// plotter.GridXYZ, so gonum/plot draws it directly.
type Grid struct {
	Lattice
	// Height is in m above the ground. Zero means unknown.
	Height float64 `json:"height"`
	// Speeds holds each cell's mean speed in m/s, in the order of the lattice.
	// A cell with no data is NaN, and null in JSON.
	Speeds []float64 `json:"speeds"`
	// CRS names the coordinate system of the lattice, as an EPSG code such as
	// "EPSG:32605", or else as a PROJ string. A lattice is never in feet, so a
	// system in feet is named as in "+init=epsg:2227 +units=m". It is empty if
	// unknown.
	CRS string `json:"crs,omitempty"`
}

// Validate returns an [ErrInvalid] unless the lattice is valid, and each cell
// has a speed that is NaN, or finite and not negative.
func (g Grid) Validate() error {
	if err := g.Lattice.Validate(); err != nil {
		return err
	}
	if len(g.Speeds) != g.Columns*g.Rows {
		return errorf(ErrInvalid, "the grid has %d columns and %d rows but %d speeds; give one for each cell", g.Columns, g.Rows, len(g.Speeds))
	}
	for i, v := range g.Speeds {
		if v < 0 || v > math.MaxFloat64 {
			return errorf(ErrInvalid, "speed in column %d and row %d is %g m/s; use NaN for a cell with no data", i%g.Columns, i/g.Columns, v)
		}
	}
	return checkHeight(g.Height)
}

// Z returns a cell's mean speed in m/s, or NaN if it has none.
func (g Grid) Z(column, row int) float64 {
	if i, ok := g.index(column, row, len(g.Speeds)); ok {
		return g.Speeds[i]
	}
	return math.NaN()
}

// Mean returns the mean speed in m/s of the cells with data, each counting alike
// whatever its area. It is NaN if there are none.
func (g Grid) Mean() float64 { return MeanSpeed(Series{Speed: g.Speeds}) }

package geo

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/internal/parallel"
	"github.com/sirocco-wind/sirocco/windpower"
)

// MaxCells is the most cells that [Resample] makes. They take 256 MiB.
const MaxCells = 1 << 25

// ResampleOptions say which cells [Resample] makes.
type ResampleOptions struct {
	// Box is the part of the new plane to cover, from its south-west corner, in
	// m or degrees. The default covers the whole grid; give one for a site in a
	// map of a country.
	Box r2.Box
	// Cell is the side of a new cell, in m or degrees. The default is the shorter
	// side of an old one, so that no detail is lost.
	Cell float64
}

// Resample brings a grid onto another plane, which is in metres or degrees, as
// every lattice is. The grid's own plane is that of its CRS, or [WGS84] if it is
// geographic and has none. Its values may be of any kind, such as elevations.
//
// Each new cell takes the bilinear mean of the four old ones round its centre,
// or of those among them that have data. It is NaN if its centre lies in a cell
// with no data, or off the grid. Cells much larger than the old ones are
// therefore samples, not averages.
func Resample(ctx context.Context, g windpower.Grid, to Plane, opts *ResampleOptions) (windpower.Grid, error) {
	from, err := planeOf(g)
	if err != nil {
		return windpower.Grid{}, err
	}
	switch {
	case to != from && !from.OnGlobe():
		return windpower.Grid{}, fmt.Errorf("%w (the grid's CRS)", from.offGlobe())
	case to != from && !to.OnGlobe():
		return windpower.Grid{}, to.offGlobe()
	case to != to.inMetres():
		return windpower.Grid{}, errorf(ErrInvalid, "%s is not in metres or degrees, as a grid must be", to)
	}
	w := warp{g, from, to}
	lattice, err := w.lattice(*cmp.Or(opts, new(ResampleOptions)))
	if err != nil {
		return windpower.Grid{}, err
	}
	values := make([]float64, lattice.Columns*lattice.Rows)
	const batch = 4096
	batches := (len(values) + batch - 1) / batch
	err = parallel.For(ctx, batches, parallel.Workers(batches), func(_, b int) error {
		for i := b * batch; i < min(len(values), (b+1)*batch); i++ {
			values[i] = w.sample(r2.Vec{X: lattice.X(i % lattice.Columns), Y: lattice.Y(i / lattice.Columns)})
		}
		return nil
	})
	if err != nil {
		return windpower.Grid{}, err
	}
	g.Lattice, g.Speeds, g.CRS = lattice, values, to.String()
	return g, nil
}

// planeOf checks a grid, and returns its plane.
func planeOf(g windpower.Grid) (Plane, error) {
	if err := g.Lattice.Validate(); err != nil {
		return Plane{}, fmt.Errorf("%w: %w", ErrInvalid, err)
	}
	if len(g.Speeds) != g.Columns*g.Rows {
		return Plane{}, errorf(ErrInvalid, "the grid has %d columns and %d rows but %d values", g.Columns, g.Rows, len(g.Speeds))
	}
	p, err := Parse(g.CRS)
	switch {
	case err != nil:
		return Plane{}, err
	case p.IsZero() && g.Geographic:
		return WGS84(), nil
	case p.Geographic() != g.Geographic:
		return Plane{}, errorf(ErrInvalid, "the grid's CRS is %s, but its Geographic is %t", p, g.Geographic)
	}
	return p.inMetres(), nil
}

// A warp is a grid on its way from one plane to another.
type warp struct {
	grid     windpower.Grid
	from, to Plane
}

// carry is [Plane.Convert] without the cost of an error.
func carry(v r2.Vec, from, to Plane) (r2.Vec, bool) {
	if from == to {
		return v, true
	}
	at, on := from.locate(v)
	v, in := to.project(at)
	return v, on && in
}

// lattice returns the new cells.
func (w warp) lattice(o ResampleOptions) (windpower.Lattice, error) {
	if !numeric.NonNegative(o.Cell) || o.Box != (r2.Box{}) && (!numeric.Positive(o.Box.Size().X) || !numeric.Positive(o.Box.Size().Y)) {
		return windpower.Lattice{}, errorf(ErrInvalid, "the Cell option is %g and the Box option %v; each must be zero, or finite with a size above 0", o.Cell, o.Box)
	}
	if o.Box == (r2.Box{}) {
		var ok bool
		if o.Box, ok = w.cover(); !ok {
			return windpower.Lattice{}, errorf(ErrInvalid, "the grid reaches beyond %s: give the part that is needed by the Box option", w.to)
		}
	}
	if o.Cell == 0 {
		if o.Cell = w.cell(o.Box.Center()); !numeric.Positive(o.Cell) {
			return windpower.Lattice{}, errorf(ErrInvalid, "the Box option %v lies outside %s, or far from the grid", o.Box, w.to)
		}
	}
	count := func(length float64) float64 { return max(1, math.Ceil(length/o.Cell-1e-6)) }
	columns, rows := count(o.Box.Size().X), count(o.Box.Size().Y)
	if columns*rows > MaxCells {
		return windpower.Lattice{}, errorf(ErrLimit, "the new grid would have %g by %g cells, and the most is %d in all: give less by the Box option, or more by the Cell option",
			columns, rows, MaxCells)
	}
	l := windpower.Lattice{
		Columns: int(columns), Rows: int(rows), West: o.Box.Min.X, South: o.Box.Min.Y, DX: o.Cell, DY: o.Cell, Geographic: w.to.Geographic(),
	}
	if err := l.Validate(); err != nil {
		return l, fmt.Errorf("%w: %w", ErrInvalid, err)
	}
	return l, nil
}

// cover returns the box round the grid on the new plane.
func (w warp) cover() (box r2.Box, ok bool) {
	const steps = 64 // along each side, since sides bend
	g := w.grid
	for i := range (steps + 1) * (steps + 1) {
		across, up := float64(i%(steps+1))/steps, float64(i/(steps+1))/steps
		v, ok := carry(r2.Vec{X: g.West + across*float64(g.Columns)*g.DX, Y: g.South + up*float64(g.Rows)*g.DY}, w.from, w.to)
		switch {
		case !ok:
			return box, false
		case i == 0:
			box = r2.Box{Min: v, Max: v}
		case w.to.Geographic() && !w.from.Geographic():
			v.X = box.Min.X + wrap(v.X-box.Min.X) // count on past 180°
		}
		box.Min = r2.Vec{X: min(box.Min.X, v.X), Y: min(box.Min.Y, v.Y)}
		box.Max = r2.Vec{X: max(box.Max.X, v.X), Y: max(box.Max.Y, v.Y)}
	}
	return box, true
}

// cell returns the shorter side of an old cell, near a point of the new plane.
func (w warp) cell(at r2.Vec) float64 {
	old, ok := carry(at, w.to, w.from)
	if !ok {
		return math.NaN()
	}
	side := func(step r2.Vec) float64 {
		end, _ := carry(r2.Add(old, step), w.from, w.to)
		if step = r2.Sub(end, at); w.to.Geographic() {
			step.X = wrap(step.X)
		}
		return r2.Norm(step)
	}
	return min(side(r2.Vec{X: w.grid.DX}), side(r2.Vec{Y: w.grid.DY}))
}

// sample returns the grid's value at a point of the new plane.
func (w warp) sample(at r2.Vec) float64 {
	g := w.grid
	v, ok := carry(at, w.to, w.from)
	if v.X -= g.West; g.Geographic {
		v.X -= 360 * math.Floor(v.X/360)
	}
	x, y := v.X/g.DX, (v.Y-g.South)/g.DY
	if !ok || !(x >= 0 && x < float64(g.Columns) && y >= 0 && y < float64(g.Rows)) || math.IsNaN(g.Z(int(x), int(y))) {
		return math.NaN()
	}
	left, below := math.Floor(x-0.5), math.Floor(y-0.5)
	var sum, weights float64
	for _, column := range [2]float64{left, left + 1} {
		for _, row := range [2]float64{below, below + 1} {
			if z := g.Z(int(column), int(row)); !math.IsNaN(z) {
				weight := (1 - math.Abs(x-0.5-column)) * (1 - math.Abs(y-0.5-row))
				sum, weights = sum+weight*z, weights+weight
			}
		}
	}
	return sum / weights
}

package terrain

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/planar"
	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/geo"
)

// MaxCells is the most cells that a model solves. A larger map is thinned to the
// means of blocks of its cells.
const MaxCells = 2048 * 2048

const (
	// surroundings is how much ground is kept round the site of a large map, in m.
	surroundings = 15_000
	// minSide is the fewest cells along a side of a map.
	minSide = 4
)

// survey gives the model its plane, and a map on it that is small enough and has no gaps.
func (m *Model) survey(ctx context.Context, e windpower.Elevation, o Options) error {
	own, err := ownPlane(e)
	if m.plane = o.Plane; err == nil && m.plane.IsZero() {
		m.plane, err = PlaneOf(e)
	}
	if err != nil {
		return err
	}
	own = cmp.Or(own, m.plane)
	e = crop(e, window(e, own, m.plane, o))
	if e, err = m.fill(ctx, e); err != nil {
		return err
	}
	if e = thin(e); own != m.plane {
		g, err := geo.Resample(ctx, windpower.Grid{Lattice: e.Lattice, Speeds: e.Altitudes, CRS: e.CRS}, m.plane, nil)
		if err != nil {
			return err
		}
		e = thin(trim(windpower.Elevation{Lattice: g.Lattice, Altitudes: g.Speeds}))
	}
	if min(e.Columns, e.Rows) < minSide {
		return fmt.Errorf("%w: the map has %d by %d cells to use, and needs %d each way", ErrInvalid, e.Columns, e.Rows, minSide)
	}
	e.CRS = m.plane.String()
	m.ground = e
	m.doubtMap()
	return ctx.Err()
}

// PlaneOf returns the plane that a model of a map has by default: the map's own
// if that is in metres true to scale, and else the UTM zone of its middle. It is
// zero for a map in metres with no CRS.
func PlaneOf(e windpower.Elevation) (geo.Plane, error) {
	own, err := ownPlane(e)
	if centre := e.Bounds().Center(); err == nil && own.OnGlobe() && !own.TrueToScale(centre) {
		at, err := own.Locate(r2.Scale(1/unit(own), centre))
		return geo.UTM(at), err
	}
	return own, err
}

func ownPlane(e windpower.Elevation) (geo.Plane, error) {
	if e.CRS == "" && e.Geographic {
		return geo.WGS84(), nil
	}
	return geo.Parse(e.CRS)
}

// unit returns the metres of a lattice in one unit of its plane, or 1 in degrees.
func unit(p geo.Plane) float64 {
	if p.Geographic() {
		return 1
	}
	return p.Unit()
}

// window returns the cells to keep: all, unless they are too many and the site is known.
func window(e windpower.Elevation, own, plane geo.Plane, o Options) image.Rectangle {
	all := image.Rect(0, 0, e.Columns, e.Rows)
	if o.Site == (r2.Box{}) || len(e.Altitudes) <= MaxCells {
		return all
	}
	corners := planar.Grow(o.Site, surroundings).Vertices()
	if o.Mast != nil {
		corners = append(corners, planar.Grow(r2.Box{Min: *o.Mast, Max: *o.Mast}, surroundings).Vertices()...)
	}
	var near image.Rectangle
	for _, corner := range corners {
		at, err := plane.Convert(corner, own)
		if err != nil {
			return all
		}
		at = r2.Scale(unit(own), at)
		column, row := int(math.Floor((at.X-e.West)/e.DX)), int(math.Floor((at.Y-e.South)/e.DY))
		near = near.Union(image.Rect(column, row, column+1, row+1))
	}
	if near = near.Intersect(all); min(near.Dx(), near.Dy()) < minSide {
		return all // the site is off the map, which its first use will say
	}
	return near
}

// crop returns a copy of some cells.
func crop(e windpower.Elevation, cells image.Rectangle) windpower.Elevation {
	kept := make([]float64, 0, cells.Dx()*cells.Dy())
	for row := cells.Min.Y; row < cells.Max.Y; row++ {
		kept = append(kept, e.Altitudes[row*e.Columns+cells.Min.X:][:cells.Dx()]...)
	}
	e.West, e.South = e.West+float64(cells.Min.X)*e.DX, e.South+float64(cells.Min.Y)*e.DY
	e.Columns, e.Rows, e.Altitudes = cells.Dx(), cells.Dy(), kept
	return e
}

// trim cuts away the side with the largest share of gaps, until none has any.
func trim(e windpower.Elevation) windpower.Elevation {
	box := image.Rect(0, 0, e.Columns, e.Rows)
	for !box.Empty() {
		sides := [4]image.Rectangle{box, box, box, box}
		sides[0].Max.X, sides[1].Min.X, sides[2].Max.Y, sides[3].Min.Y = box.Min.X+1, box.Max.X-1, box.Min.Y+1, box.Max.Y-1
		worst, most := 0, 0.0
		for k, side := range sides {
			if share := gaps(e, side); share > most {
				worst, most = k, share
			}
		}
		if most == 0 {
			break
		}
		*[4]*int{&box.Min.X, &box.Max.X, &box.Min.Y, &box.Max.Y}[worst] += 1 - 2*(worst%2)
	}
	return crop(e, box)
}

// gaps returns the share of some cells that have no data.
func gaps(e windpower.Elevation, cells image.Rectangle) float64 {
	count := 0
	for row := cells.Min.Y; row < cells.Max.Y; row++ {
		for _, z := range e.Altitudes[row*e.Columns+cells.Min.X:][:cells.Dx()] {
			if math.IsNaN(z) {
				count++
			}
		}
	}
	return float64(count) / float64(cells.Dx()*cells.Dy())
}

// thin takes the means of the smallest square blocks that leave at most MaxCells.
func thin(e windpower.Elevation) windpower.Elevation {
	n := int(math.Ceil(math.Sqrt(float64(len(e.Altitudes)) / MaxCells)))
	if n <= 1 {
		return e
	}
	columns, rows := e.Columns/n, e.Rows/n
	means := make([]float64, columns*rows)
	for row := range rows * n {
		for column, z := range e.Altitudes[row*e.Columns:][:columns*n] {
			means[row/n*columns+column/n] += z / float64(n*n)
		}
	}
	e.Columns, e.Rows, e.DX, e.DY, e.Altitudes = columns, rows, e.DX*float64(n), e.DY*float64(n), means
	return e
}

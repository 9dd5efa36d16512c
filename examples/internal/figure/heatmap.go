package figure

import (
	"cmp"
	"errors"
	"image"
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg/draw"

	"github.com/sirocco-wind/sirocco/internal/numeric"
)

// HeatMap colours an evenly spaced grid from dark for its lowest value to pale
// for its highest, and adds a colour bar with the label. A NaN is left blank.
// The axes are drawn to one scale.
func (f *Figure) HeatMap(label string, g plotter.GridXYZ) {
	low, high := math.Inf(1), math.Inf(-1)
	columns, rows := g.Dims()
	for r := range rows {
		for c := range columns {
			if z := g.Z(c, r); numeric.Finite(z) {
				low, high = min(low, z), max(high, z)
			}
		}
	}
	if low > high {
		f.check(errors.New("the grid has no values"))
		return
	}
	if high-low <= 1e-9*math.Abs(high) {
		low, high = low-0.5, high+0.5
	}
	colour := func(z float64) color.Color { return shade((z - low) / (high - low)) }
	f.addRaster(raster{g, colour})

	f.bar = newPlot("", label)
	f.bar.HideX()
	f.bar.Add(raster{ramp{low, high}, colour})
}

// ClassMap colours an evenly spaced grid of whole numbers. Class 1 has the
// first of the names, and a value that has no name is left blank.
func (f *Figure) ClassMap(names []string, g plotter.GridXYZ) {
	colour := func(class float64) color.Color {
		if class < 1 || class > float64(len(names)) {
			return color.Transparent
		}
		return shade((class - 1) / float64(max(len(names)-1, 1)))
	}
	f.addRaster(raster{g, colour})
	for i, name := range names {
		f.Key(name, swatch{colour(float64(i + 1))})
	}
}

func (f *Figure) addRaster(r raster) {
	if columns, rows := r.grid.Dims(); columns < 1 || rows < 1 {
		f.check(errors.New("the grid has no cells"))
		return
	}
	f.Plot.Add(r)
	f.Aspect = 1
}

// shade returns a blue that lightens through green to yellow as t goes from 0 to 1.
func shade(t float64) color.Color {
	stops := [][3]float64{{16, 38, 96}, {32, 100, 168}, {58, 172, 190}, {170, 220, 180}, {250, 244, 190}}
	t = min(max(t, 0), 1) * float64(len(stops)-1)
	i := min(int(t), len(stops)-2)
	mix := func(channel int) uint8 {
		return uint8(stops[i][channel] + (t-float64(i))*(stops[i+1][channel]-stops[i][channel]))
	}
	return color.RGBA{R: mix(0), G: mix(1), B: mix(2), A: 0xff}
}

// raster draws a grid pixel by pixel, so that a million cells cost no more
// than a hundred. plotter.HeatMap fills a path for each cell.
type raster struct {
	grid   plotter.GridXYZ
	colour func(z float64) color.Color
}

// cells returns the outer corner of the first cell, and a cell's signed size.
// Centres do not tell the size of a lone row or column, so its cells are square.
func (r raster) cells() (x0, y0, dx, dy float64) {
	columns, rows := r.grid.Dims()
	dx = (r.grid.X(columns-1) - r.grid.X(0)) / float64(max(columns-1, 1))
	dy = (r.grid.Y(rows-1) - r.grid.Y(0)) / float64(max(rows-1, 1))
	dx, dy = cmp.Or(dx, dy, 1), cmp.Or(dy, dx, 1)
	return r.grid.X(0) - dx/2, r.grid.Y(0) - dy/2, dx, dy
}

func (r raster) DataRange() (left, right, bottom, top float64) {
	columns, rows := r.grid.Dims()
	x0, y0, dx, dy := r.cells()
	x1, y1 := x0+dx*float64(columns), y0+dy*float64(rows)
	return min(x0, x1), max(x0, x1), min(y0, y1), max(y0, y1)
}

func (r raster) Plot(c draw.Canvas, p *plot.Plot) {
	columns, rows := r.grid.Dims()
	x0, y0, dx, dy := r.cells()
	width, height := int(c.Size().X.Dots(dpi)), int(c.Size().Y.Dots(dpi))
	if width < 1 || height < 1 {
		return
	}
	pixels := image.NewRGBA(image.Rect(0, 0, width, height))
	for j := range height {
		row := (p.Y.Max - (float64(j)+0.5)/float64(height)*(p.Y.Max-p.Y.Min) - y0) / dy
		for i := range width {
			column := (p.X.Min + (float64(i)+0.5)/float64(width)*(p.X.Max-p.X.Min) - x0) / dx
			if column >= 0 && column < float64(columns) && row >= 0 && row < float64(rows) {
				if z := r.grid.Z(int(column), int(row)); numeric.Finite(z) {
					pixels.Set(i, j, r.colour(z))
				}
			}
		}
	}
	c.DrawImage(c.Rectangle, pixels)
}

// ramp is the one-column grid that a colour bar shows.
type ramp struct{ low, high float64 }

const rampSteps = 128

func (ramp) Dims() (columns, rows int) { return 1, rampSteps }
func (ramp) X(int) float64             { return 0 }
func (r ramp) Y(row int) float64       { return r.low + (float64(row)+0.5)/rampSteps*(r.high-r.low) }
func (r ramp) Z(_, row int) float64    { return r.Y(row) }

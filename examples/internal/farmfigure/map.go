// Package farmfigure draws farms, in the style of package figure. Every map has
// its plane's y at the top, and one scale for both axes.
package farmfigure

import (
	"image/color"
	"math"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/sirocco-wind/sirocco/examples/internal/figure"
	"github.com/sirocco-wind/sirocco/layout"
	"github.com/sirocco-wind/sirocco/layout/layoutfile"
)

// Layout returns a map of a plant, whose first turbines are existing ones.
func Layout(title string, p layoutfile.Plant, existing int) *figure.Figure {
	f := newMap(title)
	outline(f, p.Boundary)
	towers(f, p.Farm.Positions, existing)
	frame(f, extent(p))
	return f
}

func newMap(title string) *figure.Figure {
	f := figure.New(title, "x, east (m)", "y, north (m)")
	f.Aspect = 1
	return f
}

// extent returns a box round a plant's turbines and boundary, with a margin.
func extent(p layoutfile.Plant) r2.Box {
	corners := p.Farm.Positions
	if p.Boundary != nil {
		corners = append(p.Boundary.Bounds().Vertices(), corners...)
	}
	box := layout.Polygon(corners).Bounds()
	size := box.Size()
	margin := max(0.07*max(size.X, size.Y), 4*p.Farm.Types[0].Diameter)
	// Keep within the proportions of a page, which a single row would not.
	width, height := size.X+2*margin, size.Y+2*margin
	pad := r2.Vec{X: margin + max(0, 0.9*height-width)/2, Y: margin + max(0, 0.4*width-height)/2}
	return r2.Box{Min: r2.Sub(box.Min, pad), Max: r2.Add(box.Max, pad)}
}

func frame(f *figure.Figure, box r2.Box) {
	f.Plot.X.Min, f.Plot.X.Max = box.Min.X, box.Max.X
	f.Plot.Y.Min, f.Plot.Y.Max = box.Min.Y, box.Max.Y
}

func towers(f *figure.Figure, positions []r2.Vec, existing int) {
	name := "Turbines"
	if existing > 0 {
		name = "New turbines"
		mark(f, "Existing turbines", positions[:existing], color.Black).Shape = draw.BoxGlyph{}
	}
	if existing < len(positions) {
		mark(f, name, positions[existing:], figure.Colour(1))
	}
}

func mark(f *figure.Figure, name string, positions []r2.Vec, colour color.Color) *draw.GlyphStyle {
	x, y := columns(positions)
	style := f.Points(name, x, y)
	style.Color = colour
	return style
}

func columns(positions []r2.Vec) (x, y []float64) {
	for _, p := range positions {
		x, y = append(x, p.X), append(y, p.Y)
	}
	return x, y
}

func outline(f *figure.Figure, b layout.Boundary) {
	areas, exclusions := edges(b)
	if len(areas) > 0 {
		x, y := columns(areas)
		*f.Line("Boundary", x, y) = draw.LineStyle{Color: color.Gray{Y: 0x55}, Width: 1}
	}
	if len(exclusions) > 0 {
		x, y := columns(exclusions)
		*f.Line("Excluded", x, y) = draw.LineStyle{Color: figure.Colour(3), Width: 1.4, Dashes: []vg.Length{4, 2}}
	}
}

// edges returns a boundary's rings and lines, each followed by a NaN to lift the pen.
func edges(b layout.Boundary) (areas, exclusions []r2.Vec) {
	switch b := b.(type) {
	case layout.Polygon:
		areas = append(append(areas, b...), b[0], r2.Vec{X: math.NaN()})
	case layout.Circle:
		return edges(ring(b))
	case layout.Line:
		// The path, and the strip that it takes on either side of each stretch.
		lift := r2.Vec{X: math.NaN()}
		areas = append(append(areas, b.Points...), lift)
		for i := 1; i < len(b.Points) && b.Setback > 0; i++ {
			if from, to := b.Points[i-1], b.Points[i]; from != to {
				along := r2.Unit(r2.Sub(to, from))
				side := r2.Scale(b.Setback, r2.Vec{X: -along.Y, Y: along.X})
				areas = append(areas, r2.Add(from, side), r2.Add(to, side), lift, r2.Sub(from, side), r2.Sub(to, side), lift)
			}
		}
	case layout.Site:
		for _, part := range b.Areas {
			in, out := edges(part)
			areas, exclusions = append(areas, in...), append(exclusions, out...)
		}
		for _, part := range b.Exclusions {
			in, out := edges(part)
			areas, exclusions = append(areas, out...), append(exclusions, in...)
		}
	}
	return areas, exclusions
}

func ring(c layout.Circle) layout.Polygon {
	corners := make(layout.Polygon, 180)
	for i := range corners {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(corners)))
		corners[i] = r2.Add(c.Center, r2.Vec{X: c.Radius * cos, Y: c.Radius * sin})
	}
	return corners
}

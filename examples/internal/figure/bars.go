package figure

import (
	"fmt"
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/sirocco-wind/sirocco/internal/numeric"
)

// Series is a named set of bars, one for each category.
type Series struct {
	Name   string
	Values []float64
}

// Bars draws a group of bars for each category, at x = 0, 1, 2 and so on, with
// one bar from each series. Of many categories, only some are labelled.
func (f *Figure) Bars(categories []string, series ...Series) {
	const group = 0.8
	width := group / float64(len(series))
	for i, s := range series {
		if len(s.Values) != len(categories) {
			f.check(fmt.Errorf("%d bars for %d categories", len(s.Values), len(categories)))
			return
		}
		b := bars{colour: f.nextColour()}
		for j, v := range s.Values {
			left := float64(j) - group/2 + float64(i)*width
			b.add(f, left, left+width, v)
		}
		f.Plot.Add(b)
		f.Key(s.Name, swatch{b.colour})
	}

	var widest vg.Length
	for _, name := range categories {
		widest = max(widest, f.Plot.X.Tick.Label.Width(name)+6)
	}
	every := 1 + int(widest*vg.Length(len(categories))/(f.Width-vg.Inch))
	var ticks plot.ConstantTicks
	for j := 0; j < len(categories); j += every {
		ticks = append(ticks, plot.Tick{Value: float64(j), Label: categories[j]})
	}
	f.Plot.X.Tick.Marker = ticks
	side := 0.6 + float64(max(3-len(categories), 0))/2 // so that a lone bar is no wall
	f.Plot.X.Min, f.Plot.X.Max = -side, float64(len(categories)-1)+side
}

// Histogram draws pale bars between the edges, for lines to go over. There is
// one more edge than there are heights.
func (f *Figure) Histogram(name string, edges, heights []float64) {
	if len(edges) != len(heights)+1 {
		f.check(fmt.Errorf("%d edges for %d bins", len(edges), len(heights)))
		return
	}
	b := bars{colour: pale}
	for i, height := range heights {
		b.add(f, edges[i], edges[i+1], height)
	}
	f.Plot.Add(b)
	f.Key(name, swatch{pale})
}

// bars are as wide as the data say; plotter.BarChart's have a width on the page.
type bars struct {
	colour  color.Color
	corners []plotter.XYs
}

func (b *bars) add(f *Figure, left, right, height float64) {
	if numeric.Finite(left + right + height) {
		corners := plotter.XYs{{X: left}, {X: left, Y: height}, {X: right, Y: height}, {X: right}}
		b.corners = append(b.corners, corners)
		f.include(corners)
	}
}

func (b bars) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	for _, corners := range b.corners {
		gap := min(0.5, (x(corners[2].X)-x(corners[0].X))/10)
		points := make([]vg.Point, len(corners))
		for i, corner := range corners {
			if i == 2 {
				gap = -gap
			}
			points[i] = vg.Point{X: x(corner.X) + gap, Y: y(corner.Y)}
		}
		c.FillPolygon(b.colour, c.ClipPolygonXY(points))
	}
}

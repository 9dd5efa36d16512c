package figure

import (
	"fmt"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/sirocco-wind/sirocco/internal/numeric"
)

// Line joins the points (x, y) in the next colour, with a gap at any that is
// not finite. The style that it returns may be changed.
func (f *Figure) Line(name string, x, y []float64) *draw.LineStyle {
	l := &line{LineStyle: draw.LineStyle{Color: f.nextColour(), Width: 1.6}, runs: f.finiteRuns(x, y)}
	f.Plot.Add(l)
	f.Key(name, l)
	for _, run := range l.runs {
		f.include(run)
	}
	return &l.LineStyle
}

// Dashed is like [Figure.Line], for a limit or a figure to compare with.
func (f *Figure) Dashed(name string, x, y []float64) *draw.LineStyle {
	style := f.Line(name, x, y)
	style.Dashes = []vg.Length{5, 3}
	return style
}

// Curve draws a function as a line, from x = low to high.
func (f *Figure) Curve(name string, fn func(x float64) float64, low, high float64) *draw.LineStyle {
	x := floats.Span(make([]float64, 601), low, high)
	y := make([]float64, len(x))
	for i := range x {
		y[i] = fn(x[i])
	}
	return f.Line(name, x, y)
}

// Points marks the points (x, y) with dots in the next colour. The style that
// it returns may be changed.
func (f *Figure) Points(name string, x, y []float64) *draw.GlyphStyle {
	s := &plotter.Scatter{GlyphStyle: draw.GlyphStyle{Color: f.nextColour(), Radius: 3, Shape: draw.CircleGlyph{}}}
	for _, run := range f.finiteRuns(x, y) {
		s.XYs = append(s.XYs, run...)
	}
	if len(s.XYs) > 300 {
		s.Radius = 1.5
	}
	f.Plot.Add(s)
	f.Key(name, s)
	f.include(s.XYs)
	return &s.GlyphStyle
}

// include widens the axes to hold the points, with a little room above.
func (f *Figure) include(points plotter.XYs) {
	if len(points) == 0 {
		return
	}
	left, right, bottom, top := plotter.XYRange(points)
	x, y := &f.Plot.X, &f.Plot.Y
	x.Min, x.Max = min(x.Min, left), max(x.Max, right)
	y.Min, y.Max = min(y.Min, bottom), max(y.Max, top+headroom*(top-bottom))
}

const headroom = 0.04

// finiteRuns splits the points at those that are not finite.
func (f *Figure) finiteRuns(x, y []float64) []plotter.XYs {
	if len(x) != len(y) {
		f.check(fmt.Errorf("%d values of x but %d of y", len(x), len(y)))
		return nil
	}
	var runs []plotter.XYs
	for i := range x {
		if !numeric.Finite(x[i] + y[i]) {
			continue
		}
		if i == 0 || !numeric.Finite(x[i-1]+y[i-1]) {
			runs = append(runs, nil)
		}
		runs[len(runs)-1] = append(runs[len(runs)-1], plotter.XY{X: x[i], Y: y[i]})
	}
	return runs
}

// line is a plotter.Line with gaps.
type line struct {
	draw.LineStyle
	runs []plotter.XYs
}

func (l *line) Plot(c draw.Canvas, p *plot.Plot) {
	for _, run := range l.runs {
		(&plotter.Line{XYs: run, LineStyle: l.LineStyle}).Plot(c, p)
	}
}

func (l *line) Thumbnail(c *draw.Canvas) {
	(&plotter.Line{LineStyle: l.LineStyle}).Thumbnail(c)
}

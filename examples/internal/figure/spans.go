package figure

import (
	"image/color"
	"math"
	"time"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Span is a horizontal bar in one of a figure's rows, counted from the top.
type Span struct {
	Row      int
	From, To float64
}

// Rows labels the y axis with the rows of [Figure.Spans], and makes the image
// as tall as they need. Call it after adding the data.
func (f *Figure) Rows(labels ...string) {
	var ticks plot.ConstantTicks
	for i, label := range labels {
		ticks = append(ticks, plot.Tick{Value: -float64(i), Label: shorten(f.Plot.Y.Tick.Label, label, 2.2*vg.Inch)})
	}
	f.Plot.Y.Tick.Marker = ticks
	f.Plot.Y.Min, f.Plot.Y.Max = 0.4-float64(len(labels)), 0.6
	f.Height = 1.5*vg.Inch + 0.27*vg.Inch*vg.Length(len(labels))
}

// Spans draws bars in a colour, or pale ones if that is nil. Even the shortest shows.
func (f *Figure) Spans(name string, colour color.Color, spans ...Span) {
	if colour == nil {
		colour = pale
	}
	if len(spans) == 0 {
		return
	}
	for _, s := range spans {
		f.include(plotter.XYs{{X: s.From}, {X: s.To}})
	}
	f.Plot.Add(strips{colour, spans})
	f.Key(name, swatch{colour})
}

type strips struct {
	colour color.Color
	spans  []Span
}

func (s strips) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	for _, span := range s.spans {
		left, top, bottom := x(min(span.From, span.To)), y(0.35-float64(span.Row)), y(-0.35-float64(span.Row))
		right := max(x(max(span.From, span.To)), left+0.5)
		c.FillPolygon(s.colour, c.ClipPolygonXY([]vg.Point{{X: left, Y: top}, {X: right, Y: top}, {X: right, Y: bottom}, {X: left, Y: bottom}}))
	}
}

// Dates labels the x axis, whose values are Unix seconds, with days, months or years.
func (f *Figure) Dates() {
	f.Plot.X.Tick.Marker = plot.TickerFunc(func(low, high float64) (ticks []plot.Tick) {
		const most = 5
		first := time.Unix(int64(low), 0).UTC()
		days := (high - low) / 86400 / most
		at, layout := time.Date(first.Year(), 1, 1, 0, 0, 0, 0, time.UTC), "2006"
		var step struct{ years, months, days int }
		switch {
		case days > 183:
			step.years = int(math.Ceil(days / 366))
		case days > 15:
			step.months, layout = []int{1, 2, 3, 4, 6, 6}[int(days/31)], "Jan 2006"
		default:
			step.days, layout = max(1, int(math.Ceil(days))), "2 Jan"
		}
		for ; float64(at.Unix()) <= high; at = at.AddDate(step.years, step.months, step.days) {
			if v := float64(at.Unix()); v >= low {
				ticks = append(ticks, plot.Tick{Value: v, Label: at.Format(layout)})
			}
		}
		return ticks
	})
}

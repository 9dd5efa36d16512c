package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/plot"

	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/examples/internal/figure"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/quality"
)

// The figures that show what the yield rests on.

// timeline draws each cup and vane: where it has readings, and what became of them.
func timeline(m cli.Mast) *figure.Figure {
	type sensor struct {
		series   int
		quantity string
	}
	var (
		labels []string
		kept   []figure.Span
		rows   = map[sensor]int{}
		vanes  [][]float64
	)
	add := func(i int, s windpower.Series, quantity, label string, values []float64) {
		rows[sensor{i, quantity}] = len(labels)
		kept = append(kept, present(len(labels), s.Time, values)...)
		labels = append(labels, fmt.Sprintf("%s, %g m", label, s.Height))
	}
	for i, s := range m.Sensors() {
		label := "speed"
		if i >= len(m.Record.Series) {
			label = "twin"
		}
		add(i, s, "speed", label, s.Speed)
	}
	for i, s := range m.Sensors() {
		same := func(other []float64) bool { return floats.Same(other, s.Direction) }
		if s.Direction != nil && !slices.ContainsFunc(vanes, same) {
			vanes = append(vanes, s.Direction)
			add(i, s, "direction", "direction", s.Direction)
		}
	}

	title := "Readings kept and removed"
	if m.Raw {
		title = "Readings, and the suspect ones that -raw keeps"
	}
	f := figure.New(title, "", "")
	f.Spans("kept", nil, kept...)
	// Rare faults are drawn last, over the common ones.
	for _, kind := range []struct {
		reason quality.Reason
		colour int
	}{
		{quality.Shadowed, 5}, {quality.Filled, 2}, {quality.Unavailable, 4}, {quality.Stuck, 1},
		{quality.Iced, 0}, {quality.Impossible, 3}, {quality.Spike, 6},
	} {
		var spans []figure.Span
		for _, found := range m.Screening.Findings {
			if found.Reason == kind.reason && (!m.Raw || found.Reason != quality.Filled) {
				spans = append(spans, figure.Span{Row: rows[sensor{found.Series, found.Quantity}], From: seconds(found.From), To: seconds(found.To)})
			}
		}
		f.Spans(kind.reason.String(), figure.Colour(kind.colour), spans...)
	}
	f.Rows(labels...)
	f.Dates()
	return f
}

func seconds(t time.Time) float64 { return float64(t.Unix()) }

// present returns the stretches with readings. A gap too short to see does not end one.
func present(row int, times []time.Time, values []float64) (spans []figure.Span) {
	n := len(times)
	visible := (seconds(times[n-1]) - seconds(times[0])) / float64(min(1000, max(1, n/2)))
	for i, v := range values {
		if at := seconds(times[i]); math.IsNaN(v) {
			continue
		} else if len(spans) > 0 && at-spans[len(spans)-1].To <= visible {
			spans[len(spans)-1].To = at
		} else {
			spans = append(spans, figure.Span{Row: row, From: at, To: at})
		}
	}
	return spans
}

// scatter draws the site's speeds against the reference's, with the fit of all pairs.
func scatter(l *cli.LongTerm) *figure.Figure {
	var x, y []float64
	every := 1 + len(l.Result.Pairs)/4000
	for i := 0; i < len(l.Result.Pairs); i += every {
		x, y = append(x, l.Result.Pairs[i].Reference), append(y, l.Result.Pairs[i].Site)
	}
	f := figure.New(fmt.Sprintf("The site against the reference: r = %.2f", l.Correlation), "Reference (m/s)", "Site (m/s)")
	f.Points("pairs", x, y).Radius = 0.9
	f.Curve(fmt.Sprintf("%v: %.3f x %+.2f", l.Method, l.Slope, l.Intercept), l.Result.Line.Predict, 0, slices.Max(x))
	return f
}

// yearlyMeans draws the mean of each year that is mostly there, as measured and
// as predicted. It is nil if there is none.
func yearlyMeans(s site) (*figure.Figure, error) {
	f := figure.New(fmt.Sprintf("Yearly means at %g m", s.Measured.Height), "Year", figure.SpeedAxis)
	var first, last float64
	means := func(series windpower.Series) (x, y []float64, err error) {
		years, err := series.Summarize(windpower.ByYear, nil)
		for _, year := range years {
			if year.Coverage >= 0.8 {
				x, y = append(x, float64(year.Index)), append(y, year.Mean)
				first, last = min(cmp.Or(first, x[0]), x[0]), max(last, float64(year.Index))
			}
		}
		return x, y, err
	}
	if s.LongTerm != nil {
		x, y, err := means(s.Wind())
		if err != nil {
			return nil, err
		}
		f.Line("predicted", x, y)
	}
	x, y, err := means(s.Measured)
	if err != nil || last == 0 {
		return nil, err
	}
	f.Points("measured", x, y)
	mean := windpower.MeanSpeed(s.Wind())
	f.Dashed("mean in use", []float64{first - 0.5, last + 0.5}, []float64{mean, mean})
	f.Plot.Y.Min, f.Plot.Y.Max = min(f.Plot.Y.Min, 0.9*mean), max(f.Plot.Y.Max, 1.1*mean)
	var ticks plot.ConstantTicks
	for year := first; year <= last; year += math.Ceil((last - first + 1) / 8) {
		ticks = append(ticks, plot.Tick{Value: year, Label: fmt.Sprint(year)})
	}
	f.Plot.X.Tick.Marker = ticks
	return f, nil
}

// staircase draws the steps from the gross energy down to P50 and P90.
func (a *assessment) staircase() *figure.Figure {
	var labels []string
	var levels, drops []figure.Span
	left := a.search.Energy.Gross
	level := func(name string) {
		levels = append(levels, figure.Span{Row: len(labels), To: left.GWh()})
		labels = append(labels, fmt.Sprintf("%s: %.4g", name, left.GWh()))
	}
	drop := func(name string, to turbine.Energy) {
		drops = append(drops, figure.Span{Row: len(labels), From: to.GWh(), To: left.GWh()})
		labels, left = append(labels, name), to
	}
	level("Gross")
	drop("wakes", a.search.Energy.Net)
	level("Net of wakes")
	if losses := a.budget.Losses; len(losses) <= 12 {
		for _, loss := range losses {
			drop(loss.Name, left.AfterLosses(loss.Value))
		}
	} else {
		drop("other losses", a.exceeded(0.5, life))
	}
	level("P50")
	drop("uncertainty", a.exceeded(0.9, life))
	level(fmt.Sprintf("P90, %d years", life))
	drop("one year's weather", a.exceeded(0.9, 1))
	level("P90, 1 year")

	f := figure.New("From gross energy to P50 and P90", "Energy (GWh a year)", "")
	f.Spans("", figure.Colour(0), levels...)
	f.Spans("", figure.Colour(1), drops...)
	f.Rows(labels...)
	return f
}

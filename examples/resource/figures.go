package main

import (
	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/examples/internal/figure"
	"github.com/sirocco-wind/sirocco/windpower"
)

func (r result) saveFigures(c *cli.Command, s windpower.Series, opts windpower.SummaryOptions) error {
	calm := opts.Fit.CalmThreshold
	place, origin := r.place(), "Measured"
	if c.NArg() == 0 {
		place, origin = place+" (simulated)", "Simulated"
	}
	histogram, err := cli.Histogram(s, calm)
	if err != nil {
		return err
	}
	f := figure.Distribution("Wind speed "+place, origin, histogram)
	f.Density(r.Method.String(), r.Weibull)
	c.Save("histogram.png", f.WritePNG)

	if r.Methods != nil {
		f = figure.Distribution("Weibull fits "+place, origin, histogram)
		for _, e := range r.Methods {
			f.Density(e.Method.String(), e.Fit)
		}
		c.Save("methods.png", f.WritePNG)
	}

	if len(r.Sectors) > 1 {
		rose, err := windpower.NewRose(s, len(r.Sectors), &windpower.RoseOptions{CalmThreshold: calm})
		if err != nil {
			return err
		}
		energy, err := rose.Energy()
		if err != nil {
			return err
		}
		c.Save("rose.png", figure.Rose("Share of time by direction "+place, rose).WritePNG)
		c.Save("energy-rose.png", figure.Rose("Share of energy by direction "+place, energy).WritePNG)
	}
	if len(r.Months) > 0 {
		hours, err := s.Summarize(windpower.ByHour, &opts)
		if err != nil {
			return err
		}
		c.Save("hours.csv", periods("Hour", hours).WriteCSV)
		c.Save("months.png", figure.Monthly("Wind by month "+place, r.Months).WritePNG)
		c.Save("seasons.png", meanBars("Wind by season "+place, "Season", r.Seasons).WritePNG)
		c.Save("hours.png", meanBars("Wind through the day "+place, "Hour, by the record's clock", hours).WritePNG)
	}
	return nil
}

func meanBars(title, axis string, groups []windpower.Summary) *figure.Figure {
	var labels []string
	means := figure.Series{Name: "Mean speed"}
	for _, g := range groups {
		labels, means.Values = append(labels, g.Label), append(means.Values, g.Mean)
	}
	f := figure.New(title, axis, "Mean wind speed (m/s)")
	f.Bars(labels, means)
	return f
}

package main

import (
	"context"

	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/examples/internal/farmcli"
	"github.com/sirocco-wind/sirocco/layout/layoutfile"
)

// placeFlags say where the turbines stand.
type placeFlags struct {
	*farmcli.PlaceFlags
	c                *cli.Command
	layout, boundary string
}

func newPlaceFlags(c *cli.Command) *placeFlags {
	f := &placeFlags{PlaceFlags: farmcli.NewPlaceFlags(c), c: c}
	c.StringVar(&f.layout, "layout", "", "a `FILE` of the turbines: "+farmcli.Formats)
	c.StringVar(&f.boundary, "boundary", "", "a `FILE` of the plot, to draw in the figures")
	return f
}

// place gives a plant the turbines and the ground of the flags.
func (f *placeFlags) place(ctx context.Context, p *layoutfile.Plant) (err error) {
	if !f.Given() && !f.c.Given("layout", "boundary") {
		return nil
	}
	turbines, plot := farmcli.OwnPlaces(*p)
	if f.c.Given("layout") {
		if turbines, err = f.ReadLayout(ctx, f.layout); err != nil {
			return err
		}
		if !turbines.Plane.IsZero() && plot.Plane.IsZero() {
			plot = layoutfile.Plot{} // the plant only lends its turbine and its wind
		}
	}
	if f.c.Given("boundary") {
		if plot, err = f.ReadPlot(ctx, f.boundary); err != nil {
			return err
		}
	}
	placed, err := f.Overlay(ctx, p, plot, turbines)
	if err != nil {
		return err
	}
	f.CheckExcluded(placed[0].Positions)
	return f.SetLayout(ctx, p, placed[0])
}

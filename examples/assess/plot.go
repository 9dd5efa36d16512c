package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/examples/internal/farmcli"
	"github.com/sirocco-wind/sirocco/layout"
	"github.com/sirocco-wind/sirocco/layout/layoutfile"
)

// plotFlags say where turbines stand, where more may go, and how many.
type plotFlags struct {
	c                  *cli.Command
	places             *farmcli.PlaceFlags
	existing, boundary string
	add                int
}

func newPlotFlags(c *cli.Command) *plotFlags {
	f := &plotFlags{c: c, places: farmcli.NewPlaceFlags(c)}
	c.StringVar(&f.existing, "existing", "", "a `FILE` of the existing turbines: "+farmcli.Formats)
	c.StringVar(&f.boundary, "boundary", "", "a `FILE` of the plot, in any of the formats of -existing")
	c.IntVar(&f.add, "add", 20, "the number `N` of turbines to add; 0 assesses the farm as it stands")
	return f
}

func (f *plotFlags) validate() error {
	if f.add < 0 {
		return fmt.Errorf("-add is %d: give 0 or more", f.add)
	}
	return nil
}

// place gives a plant the existing turbines, and the boundary if there is need of one.
func (f *plotFlags) place(ctx context.Context, p *layoutfile.Plant) (err error) {
	existing, plot := defaultPlot()
	if f.c.Given("boundary") {
		existing = layoutfile.Layout{}
		plot, err = f.places.ReadPlot(ctx, f.boundary)
	}
	if err == nil && f.c.Given("existing") {
		existing, err = f.places.ReadLayout(ctx, f.existing)
	}
	if err != nil {
		return err
	}
	near := func(at r2.Vec) bool { return existing.Plane.IsZero() && plot.Site.Distance(at) < 10_000 }
	if !f.c.Given("boundary") && !slices.ContainsFunc(existing.Positions, near) {
		if plot = (layoutfile.Plot{}); f.add > 0 {
			return errors.New("the -existing turbines are far from the default plot: give their -boundary, or -add 0")
		}
	}
	placed, err := f.places.Overlay(ctx, p, plot, existing)
	if err != nil {
		return err
	}
	f.places.CheckExcluded(placed[0].Positions)
	return f.places.AddExisting(ctx, p, placed[0])
}

// defaultPlot is like that of Kaberten, in Algeria: a square of 12 by 12 cells,
// each 260 m wide, with a turbine in each cell of its north row.
func defaultPlot() (layoutfile.Layout, layoutfile.Plot) {
	const cells, width, side = 12, 260, 12 * 260
	square := layout.Polygon{{}, {X: side}, {X: side, Y: side}, {Y: side}}
	return layoutfile.Layout{Source: "the default layout", Positions: layout.SquareCells(r2.Vec{Y: side - width}, cells, 1, width)},
		layoutfile.Plot{Source: "the default plot", Site: layout.Site{Areas: []layout.Boundary{square}}}
}

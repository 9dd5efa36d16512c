package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/examples/internal/farmcli"
	"github.com/sirocco-wind/sirocco/layout"
	"github.com/sirocco-wind/sirocco/layout/layoutfile"
	"github.com/sirocco-wind/sirocco/wake"
)

// task is what to optimise.
type task struct {
	plant    layoutfile.Plant // its turbines are those to place
	existing layoutfile.Plant // its turbines stay, and its types start with the plant's
	count    int              // of turbines to place
	start    []r2.Vec         // where those begin; nil for nowhere
}

func (t task) problem(spacing float64) layout.Problem {
	p, fixed := t.plant, t.existing.Farm
	return layout.Problem{
		Farm: wake.Farm{Types: fixed.Types, Positions: fixed.Positions, TypeOf: fixed.TypeOf, North: p.Farm.North, Model: p.Farm.Model},
		Wind: p.Wind, Conditions: &p.Conditions, Boundary: p.Boundary,
		Add: t.count, TypeOf: p.Farm.TypeOf, Spacing: spacing,
	}
}

func (t task) startingFarm() wake.Farm {
	farm, fixed := t.plant.Farm, t.existing.Farm
	farm.Types, farm.Positions = fixed.Types, slices.Concat(fixed.Positions, t.start)
	farm.TypeOf = join(t, fixed.TypeOf, farm.TypeOf)
	return farm
}

// names returns those of the existing and the placed turbines, or none.
func (t task) names() []string {
	if t.start == nil {
		return join(t, t.existing.Names, nil)
	}
	return join(t, t.existing.Names, t.plant.Names)
}

// join returns an entry for each existing and each placed turbine, from two
// lists that may be empty. It returns nil if both are.
func join[T any](t task, existing, placed []T) []T {
	if len(existing)+len(placed) == 0 {
		return nil
	}
	n := len(t.existing.Farm.Positions)
	all := make([]T, n+t.count)
	copy(all, existing)
	copy(all[n:], placed)
	return all
}

type taskFlags struct {
	c                               *cli.Command
	plants                          *farmcli.PlantFlags
	places                          *farmcli.PlaceFlags
	name, boundary, existing, start string
	count                           int
}

func newTaskFlags(c *cli.Command) *taskFlags {
	f := &taskFlags{c: c, places: farmcli.NewPlaceFlags(c)}
	f.plants = farmcli.NewPlantFlags(c, f.places)
	f.plants.Field.SlopeFlag()
	c.StringVar(&f.name, "case", "iea37-16", "a benchmark's `NAME`: "+caseNames)
	c.StringVar(&f.boundary, "boundary", "", "a `FILE` of the plot: "+farmcli.Formats)
	c.IntVar(&f.count, "count", 0, "the number `N` of turbines to place (default: as many as the start has)")
	c.StringVar(&f.existing, "existing", "", "a layout `FILE` of turbines that stay where they are")
	c.StringVar(&f.start, "start", "", "a layout `FILE` to go on from")
	return f
}

func (f *taskFlags) read(ctx context.Context) (t task, err error) {
	if t.plant, err = f.base(); err != nil {
		return t, err
	}
	t.plant, err = f.plants.Read(ctx, t.plant, func(p *layoutfile.Plant) (err error) {
		t.count = len(p.Farm.Positions)
		t.existing, err = f.place(ctx, p)
		return err
	})
	if err != nil {
		return t, err
	}
	t.start = t.plant.Farm.Positions
	t.count = cmp.Or(f.count, t.count, len(t.start))
	if len(t.start) != t.count && !f.c.Given("start") {
		t.start = nil
	}
	return t, t.validate()
}

// place gives a plant its ground and its start, and returns the existing turbines.
func (f *taskFlags) place(ctx context.Context, p *layoutfile.Plant) (fixed layoutfile.Plant, err error) {
	c, places := f.c, f.places
	var existing layoutfile.Layout
	start, plot := farmcli.OwnPlaces(*p)
	if c.Given("boundary") {
		plot, err = places.ReadPlot(ctx, f.boundary)
		if start.Plane != plot.Plane && (start.Plane.IsZero() || c.Given("count") && f.count != len(start.Positions)) {
			start = layoutfile.Layout{} // the plant only lends its turbine and its wind
		}
	}
	if err == nil && c.Given("existing") {
		existing, err = places.ReadLayout(ctx, f.existing)
	}
	if err == nil && c.Given("start") {
		start, err = places.ReadLayout(ctx, f.start)
	}
	if err == nil && (places.Given() || c.Given("boundary", "existing", "start")) {
		var placed []layoutfile.Layout
		if placed, err = places.Overlay(ctx, p, plot, existing, start); err == nil {
			existing, start = placed[0], placed[1]
		}
	}
	if err != nil {
		return fixed, err
	}
	if c.Given("start") {
		start = without(start, existing.Positions)
	}
	if err := places.SetLayout(ctx, p, start); err != nil {
		return fixed, err
	}
	places.CheckExcluded(existing.Positions)
	fixed = *p
	err = places.AddExisting(ctx, &fixed, existing)
	return fixed, err
}

// without drops the existing turbines from a saved layout, which lists them first.
func without(l layoutfile.Layout, existing []r2.Vec) layoutfile.Layout {
	n := len(existing)
	same := func(a, b r2.Vec) bool { return r2.Norm(r2.Sub(a, b)) < 0.01 }
	if len(l.Positions) > n && slices.EqualFunc(l.Positions[:n], existing, same) {
		l.Positions, l.Names, l.Types = l.Positions[n:], l.Names[min(n, len(l.Names)):], l.Types[min(n, len(l.Types)):]
		l.HubHeights, l.Diameters = l.HubHeights[min(n, len(l.HubHeights)):], l.Diameters[min(n, len(l.Diameters)):]
	}
	return l
}

// base returns the plant that the other flags complete.
func (f *taskFlags) base() (layoutfile.Plant, error) {
	c, own := f.c, layoutfile.Plant{Name: "Optimised farm"}
	if err := c.Positive("count"); err != nil {
		return own, err
	}
	switch {
	case c.Given("system"):
		return own, c.Unused("with -system", "case")
	case !c.Given("case") && c.Given("turbine", "climate", "resource", "boundary", "count"):
		return own, nil
	}
	if err := c.Unused("with -case", "climate", "boundary", "count"); err != nil {
		return own, err
	}
	return benchmark(f.name)
}

func (t task) validate() error {
	switch farm := t.plant.Farm; {
	case t.plant.Wind == nil:
		return errors.New("there is no wind: give -climate, or a .wrg as -resource")
	case t.plant.Boundary == nil:
		return errors.New("there is no boundary: give -boundary")
	case t.count == 0:
		return errors.New("there are no turbines to place: give -count")
	case t.start != nil && len(t.start) != t.count:
		return fmt.Errorf("-start has %d turbines to place, but the problem has %d", len(t.start), t.count)
	case len(farm.TypeOf) > 0 && len(farm.TypeOf) != t.count:
		return fmt.Errorf("the plant gives a type to each of its %d turbines, so -count cannot change their number", len(farm.TypeOf))
	case len(t.plant.Conditions.Yaw) > 0:
		return errors.New("the plant yaws turbines by angles that depend on where they stand: remove its yaw")
	case len(farm.Stops) > 0:
		return errors.New("the plant stops turbines in sectors that depend on where they stand: remove its stops")
	}
	return nil
}

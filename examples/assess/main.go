// Assess goes from a wind record to the best places for new turbines.
package main

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/examples/internal/farmcli"
	"github.com/sirocco-wind/sirocco/layout"
	"github.com/sirocco-wind/sirocco/layout/layoutfile"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

var program = cli.Program{
	Name: "assess",
	About: `Assess screens a wind record, corrects it against any -reference, takes it to
hub height, and searches a plot for the best places for new turbines. It gives
their P50 and P90, after typical losses unless you give your own. With -out it
writes report.html, one page to send on, and the layout.

A -climate may stand in for the record. With -terrain or -resource the wind varies
over the site. Files of places may be in longitude and latitude or in map
projections, each in its own.

By default the wind is that of Zabol, a desert site, and the plot a 3,120 m
square with 12 turbines along its north side. A -boundary of your own has only
the turbines of -existing. Ctrl-C prints the best layout so far.`,
	Run: run,
}

func main() { program.Main() }

// assessment is all that the program finds.
type assessment struct {
	site site
	hub  windpower.Climate // the fit, at hub height
	// byFit says that the energy comes from hub, and not from a record's or a climate's own table.
	byFit bool

	// These are of one turbine with no wakes.
	single      turbine.Production
	fitted      turbine.Energy // from hub
	recorded    turbine.Energy // from the record, before any long-term correction; 0 without one
	sensitivity float64
	turbulence  float64 // the record's mean at the hub; 0 if it has none

	plant     layoutfile.Plant
	layout    farmcli.Layout
	existing  int
	spacing   float64
	search    farmcli.Search
	regular   wake.Result // zero if no regular grid fits
	extension wake.Extension

	lossRange   []float64 // the least and greatest wake loss of the models; nil for one turbine
	budget      budget
	turbineFile *layoutfile.Report
}

func run(ctx context.Context, c *cli.Command) error {
	var a assessment
	climate, plots := farmcli.NewClimateFlags(c), newPlotFlags(c)
	winds := windFlags{c, c.SiteFlags(), climate, farmcli.NewFieldFlags(c, climate, plots.places)}
	winds.field.SlopeFlag()
	turbines, budgets := c.TurbineFlags("g52"), newBudgetFlags(c)
	wakes := farmcli.NewWakeFlags(c, "niayifar", "from the record's temperature and pressure, else 1.225")
	search := farmcli.NewSearchFlags(c, 4, 3*time.Second)
	details := c.Bool("details", false, "also print the climate, each turbine, and every loss and uncertainty")
	c.BoolVar(&a.byFit, "fit", false, "take the energy from the sectors' Weibull fits, in place of the record's own table")
	if err := cmp.Or(c.Parse(), winds.validate(), budgets.validate(), search.Validate(), plots.validate(), wakes.Validate()); err != nil {
		return err
	}
	if err := budgets.read(ctx); err != nil {
		return err
	}

	var t turbine.Turbine
	var err error
	if a.site, t, err = winds.read(ctx, turbines, wakes.Density); err != nil {
		return err
	}
	a.byFit = a.byFit || !a.site.measured() && a.site.table == nil
	wind, err := a.findYield(t)
	if err != nil {
		return err
	}

	a.plant = layoutfile.Plant{
		Name: "Wind farm assessment", Farm: wake.NewFarm(t, nil, nil), Wind: wind,
		Conditions: wake.Options{Density: a.site.density, Turbulence: a.turbulence},
	}
	if err := plots.place(ctx, &a.plant); err != nil {
		return err
	}
	a.existing, a.spacing, a.turbineFile = len(a.plant.Farm.Positions), search.Spacing(), turbines.Report
	if err := cmp.Or(winds.field.Apply(ctx, &a.plant), a.reachHubs(c), wakes.Apply(&a.plant)); err != nil {
		return err
	}
	ground, err := winds.field.Buildable(a.plant.Boundary)
	if err != nil {
		return err
	}
	if err := a.extend(ctx, search, ground, plots.add); err != nil {
		return err
	}

	// After Ctrl-C the best layout so far is still worth its report.
	ctx = context.WithoutCancel(ctx)
	if err := a.findBudget(ctx, budgets.own); err != nil {
		return err
	}

	if a.layout, err = plots.places.Layout(&a.plant); err != nil {
		return err
	}
	if a.turbines() > 0 {
		c.Save("turbines.csv", a.layout.Turbines(a.search.Energy).WriteCSV)
	}
	if *details {
		a.showDetails(c)
	}
	a.showAnswer(c, *details)
	if c.Saving() {
		if err := a.save(ctx, c); err != nil {
			return err
		}
	}
	return c.JSON(a.result())
}

// reachHubs lets the site's shear take the wind on to any hub at another height.
func (a *assessment) reachHubs(c *cli.Command) error {
	height := a.hub.Height
	if r, ok := a.plant.Wind.(*windpower.Resource); ok {
		height = r.Reference.Height // which is 0 if it has several of its own
	}
	for _, t := range a.plant.Farm.Types {
		if t.HubHeight != height && height > 0 {
			if err := a.site.findShear(c, t.HubHeight); err != nil {
				return err
			}
			a.plant.Conditions.Shear = a.site.Profile
		}
	}
	return nil
}

// findYield finds the yield of a lone turbine, and returns the wind at its hub.
func (a *assessment) findYield(t turbine.Turbine) (wind windpower.Wind, err error) {
	s := a.site
	if a.hub, err = s.climate.AtHeight(t.HubHeight, s.Profile); err != nil {
		return nil, err
	}
	if t, err = t.AtDensity(s.density); err != nil {
		return nil, err
	}
	a.fitted = t.AnnualEnergy(a.hub)
	if s.measured() {
		measured, err := s.Measured.AtHeight(t.HubHeight, s.Profile)
		if err != nil {
			return nil, err
		}
		a.recorded = t.AnnualEnergy(measured)
	}
	a.sensitivity = t.Sensitivity(a.regime())
	if a.single, err = t.Production(a.regime()); err != nil || a.byFit {
		return a.hub, err
	}
	if s.table != nil {
		return s.table, nil
	}
	if turbulence, err := s.Hub.Turbulence(4); err == nil { // not every record has deviations
		a.turbulence = min(turbulence, 1)
	}
	return s.Hub.Tabulate()
}

// regime returns the wind at the hub on which the energy rests.
func (a *assessment) regime() windpower.Regime {
	if a.byFit {
		return a.hub
	}
	if a.site.table != nil {
		return a.site.table
	}
	return a.site.Hub
}

// extend adds turbines to the plant, starting from a regular grid if one fits.
func (a *assessment) extend(ctx context.Context, search *farmcli.SearchFlags, ground layout.Boundary, add int) (err error) {
	p := &a.plant
	if add == 0 {
		if a.existing > 0 {
			a.search.Energy, err = p.Farm.AnnualEnergy(ctx, p.Wind, &p.Conditions)
		}
		return err
	}
	problem := layout.Problem{
		Farm: p.Farm, Wind: p.Wind, Conditions: &p.Conditions, Boundary: ground, Add: add, Spacing: a.spacing,
	}
	began := time.Now()
	grid, err := problem.RegularContext(ctx)
	if err == nil {
		regular := p.Farm
		regular.Positions = slices.Concat(p.Farm.Positions, grid)
		if regular.TypeOf != nil {
			regular.TypeOf = slices.Concat(regular.TypeOf, make([]int, add))
		}
		a.regular, err = regular.AnnualEnergy(ctx, p.Wind, &p.Conditions)
	}
	if err != nil && !errors.Is(err, layout.ErrNoRoom) { // a freer layout may still fit
		return err
	}
	search.Spend(began)
	if a.search, err = search.Run(ctx, problem, grid); err != nil {
		return err
	}
	if p.Farm = a.search.Farm; a.existing > 0 {
		a.extension, err = p.Farm.Extension(context.WithoutCancel(ctx), p.Wind, a.existing, &p.Conditions)
	}
	return err
}

// Optimize searches for the layout that gives most energy inside a boundary.
package main

import (
	"cmp"
	"context"
	"time"

	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/examples/internal/farmcli"
	"github.com/sirocco-wind/sirocco/examples/internal/farmfigure"
	"github.com/sirocco-wind/sirocco/wake"
)

var program = cli.Program{
	Name: "optimize",
	About: `Optimize searches for the layout that gives most energy inside a boundary.

The problem is one of: a benchmark of IEA Wind Task 37 (-case, by default
iea37-16); a windIO plant (-system), all of whose turbines may move; or a
-turbine and a -climate, with a -boundary and a -count. Files of places may be
in longitude and latitude or in map projections, each in its own. With
-terrain or -resource the search seeks the windy places too.

Ctrl-C prints the best layout so far. -start goes on from a saved layout.csv.`,
	Run: run,
}

func main() { program.Main() }

type result struct {
	farmcli.Energy
	farmcli.Layout
	Start       float64 `json:"start_gwh,omitempty"` // net energy of the starting layout
	Steps       int     `json:"steps"`
	Interrupted bool    `json:"interrupted"`
}

func run(ctx context.Context, c *cli.Command) error {
	tasks, search := newTaskFlags(c), farmcli.NewSearchFlags(c, 2, 3*time.Second)
	if err := cmp.Or(c.Parse(), search.Validate()); err != nil {
		return err
	}
	t, err := tasks.read(ctx)
	if err != nil {
		return err
	}
	p, problem := t.plant, t.problem(search.Spacing())
	if problem.Boundary, err = tasks.plants.Field.Buildable(p.Boundary); err != nil {
		return err
	}

	yields := farmcli.NewYields("Energy in a year")
	var start wake.Result
	if began := time.Now(); t.start != nil {
		if start, err = t.startingFarm().AnnualEnergy(ctx, p.Wind, &p.Conditions); err != nil {
			return err
		}
		farmcli.AddYield(yields, "Start", start)
		search.Spend(began)
	}
	best, err := search.Run(ctx, problem, t.start)
	if err != nil {
		return err
	}
	p.Farm, p.Names = best.Farm, t.names()
	turbines, err := tasks.places.Layout(&p)
	if err != nil {
		return err
	}
	farmcli.AddYield(yields, "Best found", best.Energy)

	c.Printf("Plant:   %s, with turbines at least %g D apart\n%sSearch:  %v\n", p.Name, problem.Spacing, farmcli.Describe(p), best)
	c.Show("turbines.csv", turbines.Turbines(best.Energy))
	c.Show("", yields)
	c.Caution(best.Energy.Cautions...)
	if start.Net > 0 {
		c.Printf("\nGain over the start: %+.2f %%\n", 100*(best.Energy.Net/start.Net-1))
	}
	if c.Saving() {
		turbines.Save(c, p, best.Energy)
		c.Save("layout.png", farmfigure.Layout("Best layout: "+best.Energy.Net.String()+" a year", p, len(t.existing.Farm.Positions)).WritePNG)
		if p.Conditions.Field != nil {
			c.Save("speedup.png", farmfigure.Speedups(p, len(t.existing.Farm.Positions)).WritePNG)
		}
		c.Save("convergence.png", farmfigure.Convergence(best.History, start.Net).WritePNG)
	}
	return c.JSON(result{
		Energy: farmcli.NewEnergy(best.Energy), Layout: turbines,
		Start: start.Net.GWh(), Steps: best.Steps, Interrupted: best.Interrupted,
	})
}

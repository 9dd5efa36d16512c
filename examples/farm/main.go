// Farm computes a wind farm's energy, or its speeds and power in one wind.
package main

import (
	"cmp"
	"context"
	"errors"
	"strconv"
	"strings"

	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/examples/internal/farmcli"
	"github.com/sirocco-wind/sirocco/layout/layoutfile"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/wake/steering"
)

var program = cli.Program{
	Name: "farm",
	About: `Farm computes a wind farm's energy in a year, with and without wakes.

The farm is a windIO plant (-system), or a -layout with a -turbine and a
-climate. Whichever of those three is left out is that of Horns Rev 1.
With -flow it solves one steady wind, and needs no climate. -terrain or
-resource lets the wind vary over the site, and -steer finds the yaw angles that
give most power.

A layout may be in longitude and latitude or in a map projection. The results
then have both, and -out also writes layout.geojson and layout.kml.`,
	Run: run,
}

func main() { program.Main() }

// result has the energy, the flow, or both.
type result struct {
	*farmcli.Energy
	farmcli.Layout
	*flow
	Steered *float64 `json:"steered_gwh,omitempty"`
}

type flow struct {
	Speeds   []float64 `json:"speeds"`               // at each rotor, m/s
	Power    float64   `json:"power_kw"`             // of the whole farm
	Turbines []float64 `json:"turbine_kw"`           // of each turbine
	Yaw      []float64 `json:"yaw,omitempty"`        // degrees
	Aligned  *float64  `json:"aligned_kw,omitempty"` // the farm's power without those
}

func run(ctx context.Context, c *cli.Command) error {
	places, yaws := newPlaceFlags(c), newYawFlags(c)
	plants := farmcli.NewPlantFlags(c, places.PlaceFlags)
	repeat := c.Int("repeat", 1, "for timing: read the files once, and do the rest `N` times afresh")
	var in wake.Inflow
	c.Func("flow", "solve one wind, `DIRECTION:SPEED` in degrees and m/s, such as 270:8", func(s string) (err error) {
		in, err = parseInflow(s)
		return err
	})
	if err := cmp.Or(c.Parse(), c.Positive("repeat"), yaws.validate()); err != nil {
		return err
	}
	p, err := plants.Read(ctx, hornsRev(), func(p *layoutfile.Plant) error { return places.place(ctx, p) })
	if err != nil {
		return err
	}
	in.Height = p.Farm.Types[0].HubHeight
	wantFlow := c.Given("flow")
	wantEnergy := !wantFlow || c.Given("climate", "system")

	if err := yaws.read(ctx, p); err != nil {
		return err
	}

	var state steering.Result
	var table steering.Table
	var energy wake.Result
	opts := withProgress(c, p, *repeat)
	for range *repeat {
		// A Farm is a plain value, so each call does all of its own setting up.
		if wantEnergy {
			if energy, err = p.Farm.AnnualEnergy(ctx, p.Wind, opts); err != nil {
				return err
			}
		}
		if wantFlow {
			state, err = yaws.flow(ctx, p, in)
		} else if yaws.steer {
			table, err = yaws.table(ctx, p)
		}
		if err != nil {
			return err
		}
	}

	var r result
	if r.Layout, err = places.Layout(&p); err != nil {
		return err
	}
	describe(c, p, wantEnergy)
	if wantEnergy {
		r.Energy = showEnergy(c, p, r.Layout, energy)
	}
	if wantFlow {
		r.flow, p.Conditions.Yaw = showFlow(c, r.Layout, in, state), state.Yaw
	} else if yaws.steer {
		r.Steered = new(showTable(c, r.Layout, table))
	}
	r.SaveMaps(c, energy)
	if err := saveFlowMap(ctx, c, p, in, energy); err != nil {
		return err
	}
	return c.JSON(r)
}

func parseInflow(s string) (wake.Inflow, error) {
	first, second, _ := strings.Cut(s, ":")
	direction, err1 := strconv.ParseFloat(first, 64)
	speed, err2 := strconv.ParseFloat(second, 64)
	if err1 != nil || err2 != nil {
		return wake.Inflow{}, errors.New("give DIRECTION:SPEED, such as 270:8")
	}
	return wake.Inflow{Direction: direction, Speed: speed}, nil
}

// withProgress adds a progress bar to the plant's conditions, for one run of a
// farm so large that it takes a while.
func withProgress(c *cli.Command, p layoutfile.Plant, repeat int) *wake.Options {
	opts := p.Conditions
	if repeat == 1 && len(p.Farm.Positions) > 1000 {
		show := c.Progress("Solving")
		opts.Progress = func(done, total int) { show(float64(done)/float64(total), "") }
	}
	return &opts
}

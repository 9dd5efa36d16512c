package main

import (
	"context"
	"fmt"

	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/examples/internal/farmcli"
	"github.com/sirocco-wind/sirocco/examples/internal/farmfigure"
	"github.com/sirocco-wind/sirocco/layout/layoutfile"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/wake/steering"
	"github.com/sirocco-wind/sirocco/windpower"
)

func describe(c *cli.Command, p layoutfile.Plant, withClimate bool) {
	if !c.Given("layout", "system") {
		c.Printf("Layout:  Horns Rev 1, as there is no -layout\n")
	}
	_, own := p.Wind.(*windpower.Resource)
	if withClimate && !c.Given("climate", "system") && !own {
		c.Printf("Wind:    Horns Rev 1, as there is no -climate\n")
	}
	c.Printf("%s", farmcli.Describe(p))
}

func showEnergy(c *cli.Command, p layoutfile.Plant, l farmcli.Layout, r wake.Result) *farmcli.Energy {
	c.Show("turbines.csv", l.Turbines(r))
	total := farmcli.NewYields("Energy in a year")
	farmcli.AddYield(total, "Whole farm", r)
	c.Show("", total)
	c.Caution(r.Cautions...)
	if c.Saving() {
		c.Save("directions.csv", bins("Direction (°)", r.Directions).WriteCSV)
		c.Save("speeds.csv", bins("Speed (m/s)", r.Speeds).WriteCSV)
		c.Save("losses.png", farmfigure.Losses(p, r).WritePNG)
		if p.Conditions.Field != nil {
			c.Save("speedup.png", farmfigure.Speedups(p, 0).WritePNG)
		}
		c.Save("directions.png", farmfigure.Directions(r).WritePNG)
	}
	return new(farmcli.NewEnergy(r))
}

func bins(heading string, all []wake.Bin) *cli.Table {
	t := cli.NewTable("", heading, "Gross (MWh)", "Net (MWh)", "Wake loss (%)")
	for _, b := range all {
		t.Add(cli.Num(b.Value, -1), cli.Num(b.Gross.MWh(), -1), cli.Num(b.Net.MWh(), -1), cli.Num(100*b.Loss(), -1))
	}
	return t
}

func showFlow(c *cli.Command, l farmcli.Layout, in wake.Inflow, steered steering.Result) *flow {
	state, headings := steered.Steered, []string{"Speed (m/s)", "Power (kW)"}
	r := &flow{Speeds: state.Speeds, Power: state.Power() / 1e3}
	for _, power := range state.Powers {
		r.Turbines = append(r.Turbines, power/1e3)
	}
	if r.Yaw = steered.Yaw; r.Yaw != nil {
		r.Aligned, headings = new(steered.Aligned.Power()/1e3), append(headings, "Yaw (°)")
	}
	title := fmt.Sprintf("In a wind of %g m/s from %g°", in.Speed, in.Direction)
	c.Show("flow.csv", l.Table(title, false, headings, func(i int) []cli.Cell {
		cells := []cli.Cell{cli.Num(state.Speeds[i], 3), cli.Num(r.Turbines[i], 1)}
		if r.Yaw != nil {
			cells = append(cells, cli.Num(r.Yaw[i], 1))
		}
		return cells
	}))
	c.Printf("\nThe whole farm gives %.1f kW.\n", r.Power)
	if r.Aligned != nil {
		c.Printf("With every rotor facing the wind it gives %.1f kW.\n", *r.Aligned)
	}
	c.Caution(state.Cautions...)
	return r
}

// saveFlowMap draws the wind of -flow, or else the prevailing one.
func saveFlowMap(ctx context.Context, c *cli.Command, p layoutfile.Plant, in wake.Inflow, energy wake.Result) error {
	if !c.Saving() {
		return nil
	}
	if !c.Given("flow") {
		in = farmfigure.Prevailing(p, energy)
	}
	f, err := farmfigure.Flow(ctx, p, 0, in)
	if err == nil {
		c.Save("flow.png", f.WritePNG)
	}
	return err
}

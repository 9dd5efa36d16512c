package main

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/examples/internal/farmcli"
	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/layout/layoutfile"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/wake/steering"
)

// yawFlags turn turbines out of the wind.
type yawFlags struct {
	c      *cli.Command
	path   string
	steer  bool
	most   float64
	angles []float64
}

func newYawFlags(c *cli.Command) *yawFlags {
	f := &yawFlags{c: c}
	c.StringVar(&f.path, "yaw", "", "for -flow, a table `FILE` with a column yaw, in degrees, and a row for each turbine")
	c.BoolVar(&f.steer, "steer", false, "find the yaw angles for most power: in the wind of -flow, or else in each of a year")
	c.Float64Var(&f.most, "max-yaw", steering.DefaultMaxYaw, "the largest angle that -steer may use, in `degrees`")
	return f
}

func (f *yawFlags) validate() error {
	switch {
	case f.steer:
		return cmp.Or(f.c.Unused("with -steer", "yaw"), f.c.Positive("max-yaw"), f.c.Within("max-yaw", 0, 90))
	case !f.c.Given("flow") && f.c.Given("yaw"):
		return f.c.Unused("without -flow", "yaw")
	}
	return f.c.Unused("without -steer", "max-yaw")
}

// read takes the angles of -yaw, or else a plant's own.
func (f *yawFlags) read(ctx context.Context, p layoutfile.Plant) error {
	if f.angles = p.Conditions.Yaw; !f.c.Given("yaw") {
		return nil
	}
	spec := table.Spec{Fields: []table.Field{{Name: "yaw", Aliases: []string{"yaw_angle", "yaw_angles", "yaw_offset"}, Units: table.Angles}}}
	report, err := f.c.ReadTable(ctx, f.path, func(r io.Reader, sheet string) (table.Report, error) {
		t, report, err := table.Open(r, table.MaxSmall, sheet, func(lines *table.Lines) (table.Table, error) { return table.Read(lines, spec) })
		if f.angles = t.Floats["yaw"]; err == nil && len(f.angles) != len(p.Farm.Positions) {
			err = fmt.Errorf("it has %d yaw angles for %d turbines: give a row for each, in the layout's order", len(f.angles), len(p.Farm.Positions))
		}
		return report, err
	})
	if err == nil {
		f.c.ShowReport(f.path, report)
	}
	return err
}

// flow solves one wind. Without any angles, only the result's Steered is set.
func (f *yawFlags) flow(ctx context.Context, p layoutfile.Plant, in wake.Inflow) (r steering.Result, err error) {
	if p.Conditions.Yaw = nil; f.steer {
		return steering.Optimize(ctx, p.Farm, in, &steering.Options{Conditions: &p.Conditions, MaxYaw: f.most})
	}
	if r.Yaw = f.angles; r.Yaw != nil {
		if r.Aligned, err = p.Farm.Flow(ctx, in, &p.Conditions); err != nil {
			return r, err
		}
	}
	p.Conditions.Yaw = r.Yaw
	r.Steered, err = p.Farm.Flow(ctx, in, &p.Conditions)
	return r, err
}

func (f *yawFlags) table(ctx context.Context, p layoutfile.Plant) (steering.Table, error) {
	if err := f.c.WillSave("yaw.csv"); err != nil {
		return steering.Table{}, err
	}
	show := f.c.Progress("Steering")
	p.Conditions.Yaw = nil
	return steering.NewTable(ctx, p.Farm, p.Wind, &steering.Options{
		Conditions: &p.Conditions, MaxYaw: f.most, Progress: func(done, total int) { show(float64(done)/float64(total), "") },
	})
}

// showTable returns the steered energy in GWh.
func showTable(c *cli.Command, l farmcli.Layout, t steering.Table) float64 {
	c.Printf("\nWith steering the farm nets %.3f GWh, a gain of %.2f %%.\n", t.Steered().GWh(), 100*t.Gain/max(t.Aligned.Net, 1))
	if !c.Given("spread") {
		c.Printf("That needs the direction to be known exactly; -spread 5 gives the gain to expect.\n")
	}
	c.Save("yaw.csv", func(w io.Writer) error {
		headings := []string{"direction", "speed", "gain_kw"}
		for i := range l.X {
			headings = append(headings, fmt.Sprint("yaw_", i+1))
		}
		rows := cli.NewTable("", headings...)
		for _, row := range t.Rows {
			cells := []cli.Cell{cli.Num(row.Direction, -1), cli.Num(row.Speed, -1), cli.Num(row.Gain/1e3, 1)}
			for _, angle := range row.Yaw {
				cells = append(cells, cli.Num(angle, -1))
			}
			rows.Add(cells...)
		}
		return rows.WriteCSV(w)
	})
	return t.Steered().GWh()
}

// Yield computes the energy that one turbine makes in a given wind.
package main

import (
	"cmp"
	"context"
	"fmt"

	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/turbine/turbinefile"
	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/quality"
	"github.com/sirocco-wind/sirocco/windpower/windfile"
)

var program = cli.Program{
	Name:     "yield",
	Operands: "[FILE...]",
	About: `Yield computes the energy that one turbine makes in a year of 8,760 hours.

The wind is one of: a Weibull distribution at hub height (-k with -c); a steady
speed at hub height (-at); or a record (-record), which is screened, weighted to
stand for a year, corrected against any -reference, and taken to hub height.
Files that follow -record FILE are joined to it. The default is k 2, c 8 m/s.`,
	Run: run,
}

func main() { program.Main() }

// result is gross, but for the last three energies.
type result struct {
	Turbine        string              `json:"turbine"`
	Wind           string              `json:"wind"`
	Density        float64             `json:"density"`
	MeanSpeed      float64             `json:"mean_speed"`
	MeanPower      float64             `json:"mean_power_kw"`
	Annual         float64             `json:"annual_mwh"`
	CapacityFactor float64             `json:"capacity_factor"`
	Running        float64             `json:"running"`
	FullPower      float64             `json:"full_power"`
	P50            float64             `json:"p50_mwh"`
	P75            float64             `json:"p75_mwh"`
	P90            float64             `json:"p90_mwh"`
	TurbineFile    *turbinefile.Report `json:"turbine_file,omitempty"`
	RecordFile     *windfile.Report    `json:"record_file,omitempty"`
	Screening      []quality.Finding   `json:"screening,omitempty"`
	LongTerm       *cli.LongTerm       `json:"long_term,omitempty"`
}

func run(ctx context.Context, c *cli.Command) error {
	turbines, winds, air := c.TurbineFlags("g52"), defineWind(c), defineAir(c)
	loss := c.Float64("loss", 0, "the `fraction` lost to downtime, cables and the like")
	uncertainty := c.Float64("uncertainty", 0.1, "the yield's standard deviation as a `fraction`, for P75 and P90")
	if err := c.Parse(); err != nil {
		return err
	}
	if err := cmp.Or(winds.check(c), air.check(c), c.Within("loss", 0, 1), c.Within("uncertainty", 0, 1)); err != nil {
		return err
	}
	t, err := turbines.Read(ctx, air.density)
	if err != nil {
		return err
	}
	w, err := winds.atHub(ctx, c, t)
	if err != nil {
		return err
	}
	if w.Regime, err = air.prepare(c, w.Regime); err != nil {
		return err
	}
	p, err := air.production(t, w.Regime)
	if err != nil {
		return err
	}

	net := p.AnnualEnergy.AfterLosses(*loss)
	r := result{
		Turbine: t.Name, Wind: w.about, Density: air.density, MeanSpeed: windpower.MeanSpeed(w.Regime),
		MeanPower: p.MeanPower / 1e3, Annual: p.AnnualEnergy.MWh(), CapacityFactor: p.CapacityFactor,
		Running: p.Running, FullPower: p.FullPower,
		P50: net.MWh(), P75: net.Exceeded(0.75, *uncertainty).MWh(), P90: net.Exceeded(0.9, *uncertainty).MWh(),
		TurbineFile: turbines.Report,
	}
	if s := w.site; s != nil {
		r.RecordFile, r.Screening, r.LongTerm = &s.Mast.Record.Report, s.Mast.Screening.Findings, s.LongTerm
		c.Printf("Screening: %s\n", s.Mast.Treated())
		s.LongTerm.Show(c)
		c.Printf("\n")
	}
	c.Printf("Turbine: %s\nWind:    %s\nAir:     %s\n", describe(t), w.about, air)
	c.Show("yield.csv", r.table(*loss, *uncertainty))
	if c.Saving() {
		if err := saveFigures(c, t, w.Regime, air); err != nil {
			return err
		}
	}
	return c.JSON(r)
}

func describe(t turbine.Turbine) string {
	s := fmt.Sprintf("%s, %.6g kW at most", t.Name, t.RatedPower()/1e3)
	if t.Diameter > 0 {
		s += fmt.Sprintf(", rotor %g m", t.Diameter)
	}
	if t.HubHeight > 0 {
		s += fmt.Sprintf(", hub %g m", t.HubHeight)
	}
	return s
}

func (r result) table(loss, uncertainty float64) *cli.Table {
	t := cli.NewTable("", "Quantity", "Value", "Unit")
	add := func(name string, v float64, decimals int, unit string) {
		t.Add(cli.Text(name), cli.Num(v, decimals), cli.Text(unit))
	}
	decimals := 1
	if r.Annual < 100 {
		decimals = 3
	}
	add("Mean speed", r.MeanSpeed, 2, "m/s")
	add("Mean power", r.MeanPower, decimals, "kW")
	add("Annual energy, gross", r.Annual, decimals, "MWh")
	add("Capacity factor", 100*r.CapacityFactor, 1, "%")
	add("Time running", 100*r.Running, 1, "%")
	add("Time at full power", 100*r.FullPower, 1, "%")
	add(fmt.Sprintf("P50, after losses of %.3g %%", 100*loss), r.P50, decimals, "MWh")
	add(fmt.Sprintf("P75, at an uncertainty of %.3g %%", 100*uncertainty), r.P75, decimals, "MWh")
	add("P90", r.P90, decimals, "MWh")
	return t
}

// Rotor analyses a wind turbine rotor by blade element momentum theory.
package main

import (
	"cmp"
	"context"
	"fmt"

	"github.com/sirocco-wind/sirocco/bem"
	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/windpower"
)

var program = cli.Program{
	Name: "rotor",
	About: `Rotor analyses a wind turbine rotor by blade element momentum theory. It prints
the flow and the loads along the blade, and the rotor's power and thrust.

The blade comes from -blade. Without that it is Glauert's optimal blade for a
tip-speed ratio of 7.55, 5 m long, in NACA 0012 or the aerofoil of -polar.
With -rated the rotor is made into a pitch-regulated turbine, and with -rpm into
a stall-regulated one. -optimize then reshapes its blade for the wind of -k and -c.`,
	Run: run,
}

func main() { program.Main() }

func run(ctx context.Context, c *cli.Command) error {
	var opts bem.Options
	source := rotorFlags(c)
	wind := c.Float64("wind", 10, "wind speed in `m/s`")
	ratio := c.Float64("tsr", designRatio, "tip-speed `ratio`; 0 parks the rotor")
	pitch := c.Float64("pitch", 0, "blade pitch towards feather, in `degrees`")
	best := c.Bool("best", false, "find the tip-speed ratio and pitch that give most power")
	repeat := c.Int("repeat", 1, "solve the operating point `N` times, for timing")
	c.Float64Var(&opts.Density, "density", windpower.StandardDensity, "air density in `kg/m³`")
	c.TextVar(&opts.Solver, "solver", bem.Bracketed, "the solver's `name`: bracketed, attached or fixed-point")
	c.BoolVar(&opts.NoTipLoss, "no-tip-loss", false, "leave out the tip loss")
	c.BoolVar(&opts.NoHubLoss, "no-hub-loss", false, "leave out the hub loss")
	c.BoolVar(&opts.NoDrag, "no-drag", false, "leave out drag")
	c.Float64Var(&opts.Yaw, "yaw", 0, "the angle between the wind and the shaft, in `degrees`")
	c.Float64Var(&opts.Shear, "shear", 0, "the exponent `ALPHA` of the wind's growth with height; it needs -hub")
	turbines := newTurbineFlags(c)
	if err := c.Parse(); err != nil {
		return err
	}
	if err := cmp.Or(checkFlags(c, *ratio, *best), turbines.validate()); err != nil {
		return err
	}
	rotor, err := source.rotor(ctx, c, *wind)
	if err != nil {
		return err
	}
	out, law := result{File: source.report}, turbines.law(*pitch)
	if turbines.optimize {
		shaped, err := turbines.reshape(ctx, rotor, law, &opts)
		if err != nil {
			return err
		}
		rotor, ctx = shaped.Rotor, context.WithoutCancel(ctx)
		out.Start, out.Moments = shaped.Before.Energy.MWh(), []float64{shaped.Before.RootMoment, shaped.After.RootMoment}
	}

	at := rotor.AtRatio(*wind, *ratio, *pitch)
	if *best {
		peak, err := rotor.Best(ctx, *wind, &opts)
		if err != nil {
			return err
		}
		at = peak.Point
	} else if c.Given("rpm") && !c.Given("tsr") {
		at.RotorSpeed = law.MaxRotorSpeed
	}
	for range *repeat {
		if out.Performance, err = rotor.Solve(at, &opts); err != nil {
			return err
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	out.CP, out.CT = out.PowerCoefficient, out.ThrustCoefficient
	showPoint(c, rotor, out.Performance)
	if c.Given("tilt", "yaw", "shear") {
		if out.Azimuths, err = rotor.Revolution(at, &opts); err != nil {
			return err
		}
		showRevolution(c, out.Azimuths)
	}
	if c.Saving() {
		if err := saveSurface(ctx, c, rotor, out.Performance, &opts); err != nil {
			return err
		}
	}
	if turbines.given() {
		if out.Turbine, err = showTurbine(ctx, c, rotor, law, &opts); err != nil {
			return err
		}
	}
	if c.Given("c") {
		if err := turbines.wind.Validate(); err != nil {
			return err
		}
		out.Annual = new(out.Turbine.AnnualEnergy(turbines.wind).MWh())
		c.Printf("\nIt gives %.6g MWh a year in a wind of k %g and c %g m/s.\n", *out.Annual, turbines.wind.K, turbines.wind.C)
	}
	return c.JSON(out)
}

func checkFlags(c *cli.Command, ratio float64, best bool) error {
	if ratio < 0 {
		return fmt.Errorf("-tsr is %g; give 0 or more", ratio)
	}
	if best {
		if err := c.Unused("with -best", "tsr", "pitch"); err != nil {
			return err
		}
	}
	return c.Positive("repeat", "density", "tip-radius", "blades", "hub")
}

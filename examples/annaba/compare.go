package main

import (
	"context"
	"fmt"
	"math"

	"github.com/sirocco-wind/sirocco/bem"
	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/examples/internal/figure"
	"github.com/sirocco-wind/sirocco/examples/internal/paper"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/windpower"
)

// compareBlades solves each blade as the paper does, and with its real losses.
func compareBlades(c *cli.Command, r *paper.Report, blades []blade) error {
	r.Section("Blades of one area, at 3.49 m/s and 24 rad/s")
	spans := newSpanFigures()
	for i, b := range blades {
		without, err := b.rotor.Solve(point, ideal)
		if err != nil {
			return err
		}
		with, err := b.rotor.Solve(point, lossy)
		if err != nil {
			return err
		}
		r.Add(b.name+" blade, C_P", "", without.PowerCoefficient)
		r.Add(b.name+" blade, C_T", "", without.ThrustCoefficient)
		r.Add(b.name+" blade, power", "W", without.Power)
		r.Add(b.name+" blade, C_P with drag and tip loss", "", with.PowerCoefficient)
		r.Add(b.name+" blade, power with drag and tip loss", "W", with.Power)
		spans.add(i, b, without, with)
	}
	spans.save(c)
	c.Save("disc.png", discFigure().WritePNG)
	r.Note("The paper gives no chords for its tapered and plain blades. Both have the optimal blade's mean chord here, and the tapered one is three times as wide at the root as at the tip. With no drag they come far closer to the optimal blade than the paper describes.")
	r.Note("At a tip-speed ratio of 20.6, drag decides. The polar is for a Reynolds number of 360,000, some four times that of the optimal blade, so a real one would do worse still.")
	return nil
}

// powerByRadius draws the blades afresh for each radius, at the same rotor speed.
func powerByRadius(c *cli.Command) error {
	if !c.Saving() {
		return nil
	}
	var (
		radii         []float64
		names         [3]string
		without, with [3][]float64
	)
	for tip := 0.5; tip <= 4; tip += 0.25 {
		blades, err := drawBlades(design(tip, elements))
		if err != nil {
			return err
		}
		radii = append(radii, tip)
		for i, b := range blades {
			p, err := b.rotor.Solve(point, ideal)
			if err != nil {
				return err
			}
			q, err := b.rotor.Solve(point, lossy)
			if err != nil {
				return err
			}
			names[i], without[i], with[i] = b.name, append(without[i], p.Power), append(with[i], q.Power)
		}
	}
	f := figure.New("Power against rotor radius, at 3.49 m/s and 24 rad/s", "Rotor radius (m)", "Shaft power (W)")
	for i, name := range names {
		pair(f, i, name, radii, without[i], with[i])
	}
	c.Save("radius.png", f.WritePNG)
	return nil
}

// law runs a rotor at the paper's fixed speed.
var law = bem.Control{Regulation: turbine.Stall, CutIn: 1, CutOut: 20, MinRotorSpeed: rotorSpeed, MaxRotorSpeed: rotorSpeed}

// siteBlade does what the paper sets out to do: it shapes a blade for Annaba's wind.
func siteBlade(ctx context.Context, c *cli.Command, r *paper.Report, plain bem.Rotor) (blade, error) {
	best, err := plain.Optimize(ctx, overall, law, &bem.OptimizeOptions{Conditions: lossy, MaxMoment: math.Inf(1), Seed: c.Seed, Steps: 100})
	if err != nil {
		return blade{}, err
	}
	r.Section("The site's blade: the plain one, reshaped for the printed wind at 24 rad/s")
	r.Add("site blade, gain over the plain one", "%", 100*float64(best.After.Energy/best.Before.Energy-1))
	r.Add("site blade, peak root moment over the plain one's", "", best.After.RootMoment/best.Before.RootMoment)
	r.Note("The site's blade is not in the paper. It has no more area than the others, and no limit on its root moment.")
	return blade{"site", best.Rotor}, nil
}

// yields runs each blade at the paper's fixed speed and at its own best, with its real losses.
func yields(ctx context.Context, c *cli.Command, r *paper.Report, blades []blade) error {
	const hubHeight = 20 // m
	atHub, err := windpower.DistributionAtHeight(withCalms, mastHeight, hubHeight, shear)
	if err != nil {
		return err
	}
	variable := bem.Control{Regulation: turbine.Pitch, RatedPower: 2e3, CutIn: law.CutIn, CutOut: law.CutOut}
	r.Section("Annual yield at the shaft, at a fixed 24 rad/s unless stated")
	f := figure.New("Power curves at 24 rad/s, with drag and tip loss", "Wind speed (m/s)", "Shaft power (W)")
	for _, b := range blades {
		t, err := b.rotor.Turbine(ctx, law, hubHeight, lossy)
		if err != nil {
			return err
		}
		r.Add(b.name+" blade, annual yield", "kWh", t.AnnualEnergy(overall).KWh())
		r.Add(b.name+" blade, annual yield with calms", "kWh", t.AnnualEnergy(withCalms).KWh())
		r.Add(fmt.Sprintf("%s blade, annual yield with calms, at %d m", b.name, hubHeight), "kWh", t.AnnualEnergy(atHub).KWh())
		f.Curve(b.name, t.Curve.Power, 0, law.CutOut)

		if t, err = b.rotor.Turbine(ctx, variable, hubHeight, lossy); err != nil {
			return err
		}
		r.Add(b.name+" blade, annual yield at variable speed, up to 2 kW", "kWh", t.AnnualEnergy(overall).KWh())
	}
	c.Save("curves.png", f.WritePNG)
	r.Note("The yields are not in the paper. They count drag and tip loss, but no loss in the drivetrain, up to %g m/s; the rotor stops whenever it would need driving.", law.CutOut)
	r.Note("The optimal blade is drawn for the mean speed, but the wind carries most energy at %.1f m/s. At a fixed speed it has stalled by then, and the untwisted blades yield more.", overall.EnergyMode())
	return nil
}

package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/sirocco-wind/sirocco/bem"
	"github.com/sirocco-wind/sirocco/bem/bemfile"
	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/examples/internal/figure"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/turbine/turbinefile"
)

type result struct {
	CP float64 `json:"cp"`
	CT float64 `json:"ct"`
	bem.Performance
	File     *bemfile.Report  `json:"file,omitempty"`
	Turbine  *turbine.Turbine `json:"turbine,omitempty"`
	Azimuths []bem.BladeLoads `json:"azimuths,omitempty"`
	Annual   *float64         `json:"annual_mwh,omitempty"`
	Start    float64          `json:"start_mwh,omitempty"`         // before the blade was reshaped
	Moments  []float64        `json:"peak_root_moments,omitempty"` // before and after, N·m
}

func showPoint(c *cli.Command, r bem.Rotor, p bem.Performance) {
	span := cli.NewTable("Along one blade", "r (m)", "chord (m)", "twist (°)", "a", "a'", "attack (°)", "cl", "cd", "normal (N/m)", "tangential (N/m)")
	var radii, normal, tangential []float64
	for i, e := range p.Elements {
		s := r.Blade.Sections[i]
		span.Add(cli.Num(s.Radius, 2), cli.Num(s.Chord, 3), cli.Num(s.Twist, 2), cli.Num(e.AxialInduction, 4), cli.Num(e.TangentialInduction, 4),
			cli.Num(e.AttackAngle, 2), cli.Num(e.LiftCoefficient, 3), cli.Num(e.DragCoefficient, 4), cli.Num(e.Normal, 1), cli.Num(e.Tangential, 1))
		radii, normal, tangential = append(radii, e.Radius), append(normal, e.Normal), append(tangential, e.Tangential)
	}
	c.Show("span.csv", span)

	totals := cli.NewTable(fmt.Sprintf("%d blades of radius %.4g m", r.Blades, r.Blade.TipRadius), "quantity", "value", "unit")
	add := func(name string, v float64, decimals int, unit string) {
		totals.Add(cli.Text(name), cli.Num(v, decimals), cli.Text(unit))
	}
	add("wind speed", p.Point.WindSpeed, 2, "m/s")
	add("tip-speed ratio", p.TipSpeedRatio, 2, "")
	add("rotor speed", p.Point.RotorSpeed/bem.RPM, 2, "rpm")
	add("pitch", p.Point.Pitch, 2, "°")
	add("shaft power", p.Power/1e3, 3, "kW")
	add("thrust", p.Thrust/1e3, 3, "kN")
	add("torque", p.Torque/1e3, 3, "kN·m")
	add("root bending moment", p.RootMoment/1e3, 3, "kN·m")
	add("power coefficient", p.PowerCoefficient, 6, "")
	add("thrust coefficient", p.ThrustCoefficient, 6, "")
	c.Show("rotor.csv", totals)

	if c.Saving() {
		f := figure.New("Loads on one blade", "Radius (m)", "Force (N/m)")
		f.Line("Normal, downwind", radii, normal)
		f.Line("Tangential, driving", radii, tangential)
		c.Save("loads.png", f.WritePNG)
	}
}

func showRevolution(c *cli.Command, loads []bem.BladeLoads) {
	t := cli.NewTable("One blade round its turn", "azimuth (°)", "thrust (kN)", "torque (kN·m)", "root moment (kN·m)")
	for _, l := range loads {
		t.Add(cli.Num(l.Azimuth, 0), cli.Num(l.Thrust/1e3, 3), cli.Num(l.Torque/1e3, 3), cli.Num(l.RootMoment/1e3, 3))
	}
	c.Show("azimuths.csv", t)
}

// saveSurface draws C_P and C_T against tip-speed ratio, for a few pitches.
func saveSurface(ctx context.Context, c *cli.Command, r bem.Rotor, p bem.Performance, opts *bem.Options) error {
	sure := *opts
	if sure.Solver == bem.FixedPoint { // which fails far from the design point
		sure.Solver = bem.Bracketed
	}
	s, err := r.Sweep(ctx, cmp.Or(p.Point.WindSpeed, 10), floats.Span(make([]float64, 151), 0, 15), []float64{-2, 0, 2, 5, 10, 20}, &sure)
	if err != nil {
		return err
	}
	table := cli.NewTable("", "tsr", "pitch", "cp", "ct")
	power := figure.New("Power coefficient", "Tip-speed ratio", "Power coefficient")
	thrust := figure.New("Thrust coefficient", "Tip-speed ratio", "Thrust coefficient")
	for i, pitch := range s.Pitches {
		name := fmt.Sprintf("Pitch %g°", pitch)
		power.Line(name, s.TipSpeedRatios, s.PowerCoefficients[i])
		thrust.Line(name, s.TipSpeedRatios, s.ThrustCoefficients[i])
		for j, ratio := range s.TipSpeedRatios {
			table.Add(cli.Num(ratio, 1), cli.Num(pitch, 0), cli.Num(s.PowerCoefficients[i][j], 4), cli.Num(s.ThrustCoefficients[i][j], 4))
		}
	}
	power.Plot.Y.Min, power.Plot.Y.Max, thrust.Plot.Y.Min = 0, 0.6, 0
	c.Save("surface.csv", table.WriteCSV)
	c.Save("cp.png", power.WritePNG)
	c.Save("ct.png", thrust.WritePNG)
	return nil
}

// showTurbine prints the regulated rotor's curves, and saves them as a turbine
// file for the other programs.
func showTurbine(ctx context.Context, c *cli.Command, r bem.Rotor, law bem.Control, opts *bem.Options) (*turbine.Turbine, error) {
	t, err := r.Turbine(ctx, law, 0, opts)
	if err != nil {
		return nil, err
	}
	points, err := r.Schedule(ctx, law, opts)
	if err != nil {
		return nil, err
	}
	shown := cli.NewTable("As a turbine", "wind (m/s)", "rotor (rpm)", "pitch (°)", "power (kW)", "ct")
	for _, at := range points {
		v := at.WindSpeed
		speed, power, thrust := cli.Num(v, 2), cli.Num(t.Curve.Power(v)/1e3, 2), cli.Num(t.Thrust.Coefficient(v), 3)
		if math.Mod(v, 1) == 0 || math.Mod(v, 0.25) != 0 { // whole speeds, and the rated one
			shown.Add(speed, cli.Num(at.RotorSpeed/bem.RPM, 2), cli.Num(at.Pitch, 2), power, thrust)
		}
	}
	c.Show("", shown)
	c.Save("turbine.csv", func(w io.Writer) error { return turbinefile.Write(w, t) })
	f := figure.New("Power curve", "Wind speed (m/s)", "Electrical power (kW)")
	f.Curve("Regulated by "+law.Regulation.String(), func(v float64) float64 { return t.Curve.Power(v) / 1e3 }, law.CutIn, law.CutOut)
	f.Plot.X.Min, f.Plot.Y.Min = 0, 0
	c.Save("power.png", f.WritePNG)
	return &t, nil
}

package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"

	"github.com/sirocco-wind/sirocco/bem"
	"github.com/sirocco-wind/sirocco/bem/bemfile"
	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/examples/internal/figure"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/weibull"
)

// turbineFlags make the rotor into a turbine, and shape it for a site.
type turbineFlags struct {
	c                              *cli.Command
	rated, efficiency, maxRPM, rpm float64
	wind                           weibull.Distribution
	optimize                       bool
	limits                         bem.OptimizeOptions
}

func newTurbineFlags(c *cli.Command) *turbineFlags {
	f := &turbineFlags{c: c}
	c.Float64Var(&f.rated, "rated", 0, "make a turbine of this rated power in `kW`, running from 3 to 25 m/s")
	c.Float64Var(&f.rpm, "rpm", 0, "make a stall-regulated turbine instead, of this fixed speed in `rpm`")
	c.Float64Var(&f.efficiency, "efficiency", 0.944, "the turbine's electrical over shaft power, as a `fraction`")
	c.Float64Var(&f.maxRPM, "max-rpm", 0, "with -rated, the greatest rotor speed in `rpm` (default: that at rated power)")
	c.Float64Var(&f.wind.K, "k", 2, "the Weibull `shape` of the wind at the hub")
	c.Float64Var(&f.wind.C, "c", 0, "its Weibull scale in `m/s`, for the turbine's energy in a year")
	c.BoolVar(&f.optimize, "optimize", false, "reshape the blade for the most energy in that wind")
	c.Float64Var(&f.limits.MaxArea, "max-area", 1, "the new blade's greatest area, as a `multiple` of the old one's; 0 for no limit")
	c.Float64Var(&f.limits.MaxMoment, "max-moment", 1, "the same `multiple` for its peak root moment")
	c.Float64Var(&f.limits.MinChord, "min-chord", 0, "its least chord in `m` (default: 0.4 times the narrowest)")
	c.Float64Var(&f.limits.MaxChord, "max-chord", 0, "its greatest chord in `m` (default: 1.5 times the widest)")
	c.IntVar(&f.limits.Steps, "steps", 150, "the number `N` of the optimiser's steps")
	for option, name := range map[string]string{"MaxArea": "-max-area", "MaxMoment": "-max-moment", "MinChord": "-min-chord", "MaxChord": "-max-chord"} {
		c.FlagFor(option, name)
	}
	return f
}

func (f *turbineFlags) given() bool { return f.c.Given("rated", "rpm") }

func (f *turbineFlags) validate() (err error) {
	c := f.c
	switch {
	case f.optimize && (!f.given() || !c.Given("c")):
		return errors.New("-optimize needs a wind, by -k and -c, and a turbine, by -rated or -rpm")
	case c.Given("rpm"):
		err = c.Unused("with -rpm", "rated", "max-rpm")
	case !c.Given("rated"):
		err = c.Unused("without -rated", "efficiency", "max-rpm", "k", "c")
	}
	if !c.Given("c") {
		err = cmp.Or(err, c.Unused("without -c", "k"))
	}
	if !f.optimize {
		err = cmp.Or(err, c.Unused("without -optimize", "max-area", "max-moment", "min-chord", "max-chord", "steps"))
	}
	return cmp.Or(err, c.Positive("rated", "rpm", "efficiency", "max-rpm", "k", "c", "min-chord", "max-chord", "steps"))
}

// law takes the pitch of a stall-regulated turbine, in degrees.
func (f *turbineFlags) law(pitch float64) bem.Control {
	law := bem.Control{RatedPower: f.rated * 1e3, Efficiency: f.efficiency, CutIn: 3, CutOut: 25, MaxRotorSpeed: f.maxRPM * bem.RPM}
	if f.rpm > 0 {
		law.Regulation, law.MinRotorSpeed, law.MaxRotorSpeed, law.Pitch = turbine.Stall, f.rpm*bem.RPM, f.rpm*bem.RPM, pitch
	}
	return law
}

// reshape returns the site's rotor. After Ctrl-C that is the best so far.
func (f *turbineFlags) reshape(ctx context.Context, r bem.Rotor, law bem.Control, opts *bem.Options) (bem.Optimized, error) {
	c, limits := f.c, f.limits
	if err := cmp.Or(f.wind.Validate(), c.WillSave("blade.csv")); err != nil {
		return bem.Optimized{}, err
	}
	show := c.Progress("Shaping")
	limits.Conditions, limits.Seed, limits.Progress = opts, c.Seed, func(done, total int) { show(float64(done)/float64(total), "") }
	limits.MaxArea, limits.MaxMoment = cmp.Or(limits.MaxArea, math.Inf(1)), cmp.Or(limits.MaxMoment, math.Inf(1))
	best, err := r.Optimize(ctx, f.wind, law, &limits)
	if errors.Is(err, context.Canceled) && best.After.Energy > 0 {
		c.Printf("Interrupted: this is the best blade so far.\n")
	} else if err != nil {
		return best, err
	}
	t := cli.NewTable(fmt.Sprintf("Shaped for k %g and c %g m/s", f.wind.K, f.wind.C), "", "before", "after", "change (%)")
	add := func(name string, before, after float64) {
		t.Add(cli.Text(name), cli.Num(before, 3), cli.Num(after, 3), cli.Num(100*(after/before-1), 2))
	}
	add("energy (MWh a year)", best.Before.Energy.MWh(), best.After.Energy.MWh())
	add("peak root moment (kN·m)", best.Before.RootMoment/1e3, best.After.RootMoment/1e3)
	add("mean chord (m)", r.Blade.MeanChord(), best.Rotor.Blade.MeanChord())
	c.Show("", t)
	saveBlade(c, r.Blade, best.Rotor.Blade)
	return best, nil
}

// saveBlade saves the new blade with its polars, and draws it beside the old.
func saveBlade(c *cli.Command, before, after bem.Blade) {
	var polars map[string]bem.Polar
	c.Save("blade.csv", func(w io.Writer) (err error) {
		polars, err = bemfile.WriteBlade(w, after)
		return err
	})
	for _, name := range slices.Sorted(maps.Keys(polars)) {
		c.Save(name, func(w io.Writer) error { return bemfile.WritePolar(w, polars[name]) })
	}
	chord, twist := figure.New("Chord along the blade", "Radius (m)", "Chord (m)"), figure.New("Twist along the blade", "Radius (m)", "Twist (°)")
	for i, b := range []bem.Blade{before, after} {
		var radii, chords, twists []float64
		for _, s := range b.Sections {
			radii, chords, twists = append(radii, s.Radius), append(chords, s.Chord), append(twists, s.Twist)
		}
		name := []string{"Before", "After"}[i]
		chord.Line(name, radii, chords)
		twist.Line(name, radii, twists)
	}
	c.Save("chord.png", chord.WritePNG)
	c.Save("twist.png", twist.WritePNG)
}

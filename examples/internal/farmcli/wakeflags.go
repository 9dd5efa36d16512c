package farmcli

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/layout/layoutfile"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

// WakeFlags are the flags that set the air and the wake model.
type WakeFlags struct {
	// Density is the value of -density in kg/m³, or 0 without it.
	Density float64

	c                     *cli.Command
	model                 string
	expansion, turbulence float64
	spread                float64 // degrees
	speedStep             float64 // m/s
	sectors, blockage     bool
}

// NewWakeFlags defines -model, -expansion, -turbulence, -density, -spread,
// -blockage and -speed-step. The last text says what the density is without that flag.
func NewWakeFlags(c *cli.Command, defaultModel, defaultDensity string) *WakeFlags {
	f := &WakeFlags{c: c}
	c.StringVar(&f.model, "model", defaultModel, "the wake model's `NAME`: jensen, jensen-hub, bastankhah, niayifar, turbopark or iea37")
	c.Float64Var(&f.expansion, "expansion", 0,
		fmt.Sprintf("the wake's growth `k` (default %g, or %g for Jensen)", wake.DefaultBastankhahExpansion, wake.DefaultJensenExpansion))
	c.Float64Var(&f.turbulence, "turbulence", 0.1, "ambient turbulence intensity, as a `fraction`")
	c.Float64Var(&f.Density, "density", 0, "air density in `kg/m³` (default: "+defaultDensity+")")
	c.Func("spread", "average over an uncertain direction, of this deviation in `DEGREES`;\nor, given as sector, spread each direction of a table over its sector", f.setSpread)
	c.BoolVar(&f.blockage, "blockage", false, "add the slowing of the air ahead of each rotor")
	c.Float64Var(&f.speedStep, "speed-step", 0, "the width of a climate's bins of speed, in `m/s` (default 1)")
	c.FlagFor("SpreadSectors", "-spread sector")
	return f
}

func (f *WakeFlags) setSpread(text string) (err error) {
	if word := strings.ToLower(text); word == "sector" || word == "sectors" {
		f.sectors = true
	} else if f.spread, err = strconv.ParseFloat(text, 64); err != nil {
		return errors.New("give a standard deviation in degrees, such as 5, or the word sector")
	}
	return wake.Options{Spread: f.spread}.Validate()
}

// Validate returns an error unless the flags' numbers are above zero.
func (f *WakeFlags) Validate() error {
	return f.c.Positive("expansion", "turbulence", "density", "speed-step")
}

func (f *WakeFlags) named() (wake.Model, error) {
	if f.c.Given("expansion") && !f.c.Given("model") { // a default that has none gives way
		return wake.NamedModel("bastankhah", f.expansion)
	}
	return wake.NamedModel(strings.ToLower(f.model), f.expansion)
}

// Apply gives a plant the values of the flags that were given, and the default
// model if it has none.
func (f *WakeFlags) Apply(p *layoutfile.Plant) (err error) {
	switch {
	case p.Farm.Model == nil || f.c.Given("model"):
		p.Farm.Model, err = f.named()
	case f.c.Given("expansion"):
		p.Farm.Model, err = wake.NamedModel(fmt.Sprint(p.Farm.Model), f.expansion)
	}
	p.Conditions.Density = cmp.Or(f.Density, p.Conditions.Density)
	p.Conditions.SpeedStep = cmp.Or(f.speedStep, p.Conditions.SpeedStep)
	if f.c.Given("spread") {
		p.Conditions.Spread, p.Conditions.SpreadSectors = f.spread, f.sectors
	}
	if f.c.Given("blockage") {
		p.Conditions.Blockage = f.blockage
	}
	if f.c.Given("turbulence") {
		p.Conditions.Turbulence, p.Wind = f.turbulence, withoutTurbulence(p.Wind)
	}
	return err
}

// withoutTurbulence drops a wind's own turbulence, which would outrank the flag.
func withoutTurbulence(w windpower.Wind) windpower.Wind {
	switch w := w.(type) {
	case windpower.Cases:
		w.Turbulence = nil
		return w
	case windpower.Series:
		w.Deviation = nil
		return w
	}
	return w
}

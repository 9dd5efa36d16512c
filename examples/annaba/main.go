// Annaba recomputes Zerari and Benretem's study of the wind at Annaba, and of a
// small blade for it.
package main

import (
	"context"

	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/examples/internal/paper"
)

var program = cli.Program{
	Name:     "annaba",
	Operands: "[FILE...]",
	About: `Annaba recomputes Zerari and Benretem's (2014) study of the wind at Annaba, and
of a small blade for it. It ends with each blade's annual yield in that wind.

The station's record is not public, so the four estimators, the histogram and
the rose are shown on a simulated one. Name the files of a real record to use
that for them instead.`,
	Run: run,
}

func main() { program.Main() }

func run(ctx context.Context, c *cli.Command) error {
	flags := c.RecordFlags()
	if err := c.Parse(); err != nil {
		return err
	}
	r := &paper.Report{Source: "Zerari and Benretem (2014), Assessment wind field in the region of Annaba East Algeria " +
		"with an aerodynamic analysis for installation a small wind turbines, doi 10.5755/j01.mech.20.6.7504"}

	if err := printedWind(c, r); err != nil {
		return err
	}
	if err := recordedWind(ctx, c, r, flags); err != nil {
		return err
	}
	blades, err := drawBlades(design(radius, elements))
	if err != nil {
		return err
	}
	if err := optimalBlade(r, blades[0].rotor); err != nil {
		return err
	}
	if err := withoutInduction(c, r, blades[0].rotor); err != nil {
		return err
	}
	site, err := siteBlade(ctx, c, r, blades[2].rotor)
	if err != nil {
		return err
	}
	blades = append(blades, site)
	if err := compareBlades(c, r, blades); err != nil {
		return err
	}
	if err := powerByRadius(c); err != nil {
		return err
	}
	if err := yields(ctx, c, r, blades); err != nil {
		return err
	}
	r.Print(c)
	return c.JSON(r)
}

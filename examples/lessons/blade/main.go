// Blade draws a blade, makes it into a turbine, and reshapes it for a site.
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/sirocco-wind/sirocco/bem"
	"github.com/sirocco-wind/sirocco/weibull"
)

func main() {
	ctx := context.Background()

	// Glauert's blade is the best for one tip-speed ratio, if there are no losses.
	// bemfile.ReadBlade reads a real one.
	rotor, err := bem.Design{HubRadius: 0.5, TipRadius: 5, Blades: 3, Elements: 10, TipSpeedRatio: 7, Polar: bem.NACA0012()}.Optimal()
	check(err)

	// This aerofoil stalls sharply, so ask for the solution with attached flow.
	air := &bem.Options{Solver: bem.Attached}
	point, err := rotor.Solve(rotor.AtRatio(8, 7, 0), air)
	check(err)
	fmt.Printf("at 8 m/s: %.1f kW, power coefficient %.2f\n", point.Power/1e3, point.PowerCoefficient)

	// A control law turns the rotor into power and thrust curves, which any
	// yield or farm can use.
	law := bem.Control{RatedPower: 20e3, CutIn: 3, CutOut: 20}
	machine, err := rotor.Turbine(ctx, law, 18, air)
	check(err)
	wind := weibull.Distribution{K: 2, C: 6}
	fmt.Printf("as a %.0f kW turbine: %.0f MWh a year\n", machine.RatedPower()/1e3, machine.AnnualEnergy(wind).MWh())

	// The optimiser allows for the losses, the law and the wind.
	best, err := rotor.Optimize(ctx, wind, law, &bem.OptimizeOptions{Conditions: air, Steps: 40})
	check(err)
	fmt.Printf("reshaped, with no more area or root moment: %+.1f %%\n", 100*(best.After.Energy/best.Before.Energy-1))
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

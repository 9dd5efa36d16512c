// Fit fits a Weibull distribution to a year of wind, and finds a turbine's yield in it.
package main

import (
	"fmt"
	"log"
	"math/rand/v2"

	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/weibull"
	"github.com/sirocco-wind/sirocco/windpower"
)

func main() {
	// A year of ten-minute speeds at 10 m, simulated with k = 2 and c = 6 m/s.
	// windfile.ReadRecord reads a real one.
	speeds, random := make([]float64, 52_560), rand.NewPCG(1, 1)
	for i := range speeds {
		speeds[i] = weibull.Distribution{K: 2, C: 6}.Rand(random)
	}

	// Nil options give the defaults, here the method of maximum likelihood.
	wind, err := weibull.Fit(speeds, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("at 10 m: k %.1f, c %.1f m/s\n", wind.K, wind.C)

	// The hub stands in a stronger wind. An exponent of 1/7 suits open land.
	v80 := turbine.V80()
	atHub, err := windpower.DistributionAtHeight(wind, 10, v80.HubHeight, windpower.PowerLaw{Alpha: 1.0 / 7})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("at %g m: mean %.1f m/s\n", v80.HubHeight, atHub.Mean())

	// The yield is the power curve, averaged over that wind, times a year.
	production, err := v80.Production(atHub)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: %.1f GWh a year, capacity factor %.0f %%\n", v80.Name, production.AnnualEnergy.GWh(), 100*production.CapacityFactor)
}

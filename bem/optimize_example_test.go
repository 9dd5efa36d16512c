package bem_test

import (
	"context"
	"fmt"
	"log"

	"github.com/sirocco-wind/sirocco/bem"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/weibull"
)

// A plank on a fixed-speed rotor is given the chord and twist that suit its wind.
func ExampleRotor_Optimize() {
	plank, err := bem.Design{HubRadius: 0.3, TipRadius: 3, Blades: 3, Elements: 8, Polar: bem.NACA0012()}.Plain(0.1)
	if err != nil {
		log.Fatal(err)
	}
	law := bem.Control{Regulation: turbine.Stall, CutIn: 3, CutOut: 15, MinRotorSpeed: 20, MaxRotorSpeed: 20}
	best, err := plank.Optimize(context.Background(), weibull.Distribution{K: 2, C: 6}, law, &bem.OptimizeOptions{Steps: 20})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("a tenth more energy:", best.After.Energy > 1.1*best.Before.Energy)
	fmt.Println("no more root moment:", best.After.RootMoment <= best.Before.RootMoment)
	// Output:
	// a tenth more energy: true
	// no more root moment: true
}

// In a sheared wind a blade is bent most as it points up.
func ExampleRotor_Revolution() {
	r, err := bem.Design{HubRadius: 0.5, TipRadius: 5, Blades: 3, TipSpeedRatio: 7, Polar: bem.NACA0012()}.Optimal()
	if err != nil {
		log.Fatal(err)
	}
	r.HubHeight = 12
	turn, err := r.Revolution(r.AtRatio(8, 8, 0), &bem.Options{Shear: 0.2, Azimuths: 4})
	if err != nil {
		log.Fatal(err)
	}
	for _, blade := range turn {
		fmt.Printf("%.0f°: %.1f kN·m\n", blade.Azimuth, blade.RootMoment/1e3)
	}
	// Output:
	// 0°: 3.3 kN·m
	// 90°: 3.1 kN·m
	// 180°: 2.7 kN·m
	// 270°: 3.1 kN·m
}

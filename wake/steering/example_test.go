package steering_test

import (
	"context"
	"fmt"
	"log"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/wake/steering"
	"github.com/sirocco-wind/sirocco/windpower"
)

// The wind blows 3° off a row. The first turbines turn their wakes further aside,
// and the last has none to spare.
func ExampleOptimize() {
	row := wake.NewFarm(turbine.V80(), []r2.Vec{{}, {X: 400}, {X: 800}}, nil)
	best, err := steering.Optimize(context.Background(), row, wake.Inflow{Direction: 273, Speed: 8}, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("yaw %.0f, gain %.0f %%\n", best.Yaw, 100*(best.Steered.Power()/best.Aligned.Power()-1))
	// Output:
	// yaw [18 20 0], gain 28 %
}

// Much of a year's gain needs a direction that no controller knows.
func ExampleNewTable() {
	row := wake.NewFarm(turbine.V80(), []r2.Vec{{}, {X: 400}, {X: 800}}, nil)
	wind := windpower.Climate{Sectors: []windpower.Sector{{Frequency: 1, K: 2, C: 8}}}
	for _, spread := range []float64{0, 5} {
		table, err := steering.NewTable(context.Background(), row, wind, &steering.Options{Conditions: &wake.Options{Spread: spread}})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("uncertain by %g°: %.1f %%\n", spread, 100*table.Gain/table.Aligned.Net)
	}
	// Output:
	// uncertain by 0°: 1.0 %
	// uncertain by 5°: 0.5 %
}

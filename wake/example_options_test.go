package wake_test

import (
	"context"
	"fmt"
	"log"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

// Each option changes the speeds of a pair of turbines in its own way.
func ExampleOptions() {
	pair := wake.NewFarm(turbine.V80(), []r2.Vec{{}, {X: 400}}, wake.Niayifar{})
	uphill := windpower.FieldFunc(func(at r2.Vec, _, _ float64) float64 { return 1 + at.X/4000 })
	names := []string{"plain", "uphill", "spread", "yaw", "blockage"}
	for i, opts := range []wake.Options{{}, {Field: uphill}, {Spread: 5}, {Yaw: []float64{20, 0}}, {Blockage: true}} {
		flow, err := pair.Flow(context.Background(), wake.Inflow{Direction: 270, Speed: 8}, &opts)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s: %.2f\n", names[i], flow.Speeds)
	}
	// Output:
	// plain: [8.00 6.37]
	// uphill: [8.00 7.17]
	// spread: [8.00 6.73]
	// yaw: [8.00 6.81]
	// blockage: [7.99 6.37]
}

// Hill lays a farm out on a hill, where a turbine's place matters more than its wakes.
package main

import (
	"context"
	"fmt"
	"log"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/layout"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/terrain"
)

func main() {
	ctx := context.Background()

	// A ridge 80 m high runs north at x = 300 m. windfile.ReadElevation reads a real map.
	ground := windpower.Elevation{Lattice: windpower.Lattice{Columns: 240, Rows: 240, West: -6000, South: -6000, DX: 50, DY: 50}}
	for i := range ground.Columns * ground.Rows {
		ground.Altitudes = append(ground.Altitudes, 80*math.Exp(-math.Pow((ground.X(i%ground.Columns)-300)/400, 2)))
	}

	// The wind was measured on the plain. The model gives every other place's speed over that.
	wind := windpower.Climate{Sectors: []windpower.Sector{
		{Direction: 0}, {Direction: 90, Frequency: 0.3, K: 2, C: 6}, {Direction: 180}, {Direction: 270, Frequency: 0.7, K: 2, C: 7},
	}}
	hills, err := terrain.New(ctx, ground, &terrain.Options{Mast: &r2.Vec{X: -2000}})
	check(err)
	fmt.Printf("speed-up on the crest: %.2f\n", hills.Speedup(r2.Vec{X: 300}, 70, 270))

	// Search a round plot for five places, at least three diameters apart.
	problem := layout.Problem{
		Farm: wake.NewFarm(turbine.V80(), nil, wake.Niayifar{}), Wind: wind, Conditions: &wake.Options{Field: hills, Turbulence: 0.1},
		Boundary: layout.Circle{Radius: 1000}, Add: 5, Spacing: 3,
	}
	best, err := layout.Optimize(ctx, problem, &layout.Options{Steps: 200})
	check(err)
	onCrest := 0
	for _, at := range best.Farm.Positions {
		if math.Abs(at.X-300) < 50 {
			onCrest++
		}
	}
	fmt.Printf("%d of 5 turbines stand on the crest, and net %.0f GWh a year\n", onCrest, best.Energy.Net.GWh())

	// A result that is doubtful, as on steep ground, says so.
	fmt.Println("cautions:", best.Energy.Cautions)
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

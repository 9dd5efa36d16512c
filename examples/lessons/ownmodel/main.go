// Ownmodel solves a farm with a wake model of one's own.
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
)

// tent is a made-up wake: a cone whose deficit falls in a line from its axis to its edge.
type tent struct{ growth float64 }

// Deficit returns the speed, in m/s, that the wake of s takes from the rotor t.
func (m tent) Deficit(s wake.Source, t wake.Target) float64 {
	radius := s.Diameter + m.growth*t.Downwind
	depth := (1 - math.Sqrt(1-min(s.Thrust, 1))) * s.Diameter * s.Diameter / (radius * radius)
	return s.FreeSpeed * depth * max(1-t.Offset(s)/radius, 0)
}

// Superposition says how the deficits of several wakes add.
func (tent) Superposition() wake.Superposition { return wake.Squares }

func main() {
	ctx := context.Background()

	// Four rows of four turbines, seven diameters apart. x is east and y north, in m.
	farm := wake.NewFarm(turbine.V80(), layout.SquareCells(r2.Vec{}, 4, 4, 560), tent{growth: 0.1})

	// In a wind from the west, each turbine of a row stands in the last one's wake.
	flow, err := farm.Flow(ctx, wake.Inflow{Direction: 270, Speed: 8}, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("along a row: %.2f m/s\n", flow.Speeds[:4])

	// Over a year, compare it with the model that fits measurements best.
	wind := windpower.Climate{Sectors: []windpower.Sector{
		{Direction: 90, Frequency: 0.3, K: 2, C: 7}, {Direction: 270, Frequency: 0.7, K: 2.2, C: 9},
	}}
	for _, farm.Model = range []wake.Model{farm.Model, wake.Niayifar{}} {
		year, err := farm.AnnualEnergy(ctx, wind, &wake.Options{Turbulence: 0.08})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%T: %.0f GWh a year, wake loss %.0f %%\n", farm.Model, year.Net.GWh(), 100*year.Loss())
	}
}

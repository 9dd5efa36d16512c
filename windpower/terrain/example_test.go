package terrain_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/terrain"
)

// ridge returns 10 km of ground, with a ridge 60 m high that runs north through the origin.
func ridge() windpower.Elevation {
	e := windpower.Elevation{Lattice: windpower.Lattice{Columns: 200, Rows: 200, West: -5000, South: -5000, DX: 50, DY: 50}}
	for i := range e.Columns * e.Rows {
		e.Altitudes = append(e.Altitudes, 60*math.Exp(-math.Pow(e.X(i%e.Columns)/400, 2)))
	}
	return e
}

// A ridge speeds up a wind that crosses it, and hardly one that runs along it.
func Example() {
	hills, err := terrain.New(context.Background(), ridge(), nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, direction := range []float64{270, 0} {
		fmt.Printf("from %g°: %.2f\n", direction, hills.Speedup(r2.Vec{}, 80, direction))
	}
	// Output:
	// from 270°: 1.16
	// from 0°: 1.00
}

func ExampleModel_Steep() {
	hills, err := terrain.New(context.Background(), ridge(), nil)
	if err != nil {
		log.Fatal(err)
	}
	steep, err := hills.Steep(0.1) // for the Exclusions of a layout.Site
	if err != nil {
		log.Fatal(err)
	}
	for _, at := range []r2.Vec{{X: 0}, {X: 300}} {
		fmt.Printf("slope %.2f, excluded: %t\n", hills.Slope(at), steep.Distance(at) < 0)
	}
	// Output:
	// slope 0.02, excluded: false
	// slope 0.13, excluded: true
}

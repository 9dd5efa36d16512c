package sitetest

import (
	"math"

	"github.com/sirocco-wind/sirocco/windpower"
)

// Ground returns a map of n by n cells of a width in m, with the origin in its middle.
func Ground(n int, cell float64, altitude func(x, y float64) float64) windpower.Elevation {
	corner := -float64(n) * cell / 2
	e := windpower.Elevation{Lattice: windpower.Lattice{Columns: n, Rows: n, West: corner, South: corner, DX: cell, DY: cell}}
	for i := range n * n {
		e.Altitudes = append(e.Altitudes, altitude(e.X(i%n), e.Y(i/n)))
	}
	return e
}

// Bell is a round hill at the origin, 50 m high, over which potential flow has a closed form.
func Bell(x, y float64) float64 { return 50 / math.Pow(1+(x*x+y*y)/(500*500), 1.5) }

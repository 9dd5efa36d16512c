package lbfgs_test

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/search/lbfgs"
	"github.com/sirocco-wind/sirocco/internal/search/searchtest"
)

// On a slope, a turbine meets the edge and slides along it to the highest point.
func ExampleOptimizer_Maximize() {
	slope := func(layout, gradient []r2.Vec) float64 {
		gradient[0] = r2.Vec{X: 0.003, Y: 0.004}
		return r2.Dot(gradient[0], layout[0])
	}
	layout := []r2.Vec{{X: 400, Y: -200}}
	value := lbfgs.New(searchtest.Disc(500, 1), slope).Maximize(context.Background(), layout, lbfgs.Stop{Iterations: 100, Target: math.Inf(-1)})
	fmt.Printf("%.3f at (%.0f, %.0f)\n", value, layout[0].X, layout[0].Y)
	// Output: 2.500 at (300, 400)
}

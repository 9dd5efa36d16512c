package cmaes_test

import (
	"fmt"
	"math/rand/v2"

	"github.com/sirocco-wind/sirocco/internal/cmaes"
)

// Rosenbrock's curved valley ends at (1, 1, 1, 1). Only a strategy that learns its shape gets there so soon.
func Example() {
	s := cmaes.New(4, 16, 0.5, rand.New(rand.NewPCG(1, 1)))
	var points [][]float64
	for step, more := 0, true; step < 250 && more; step++ {
		points = s.Ask()
		costs := make([]float64, len(points))
		for k, x := range points {
			for i := range 3 {
				across, along := x[i+1]-x[i]*x[i], 1-x[i]
				costs[k] += 100*across*across + along*along
			}
		}
		more = s.Tell(costs)
	}
	fmt.Printf("%.4f\n", points[0])
	// Output: [1.0000 1.0000 1.0000 1.0000]
}

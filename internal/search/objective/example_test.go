package objective_test

import (
	"context"
	"fmt"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/search/searchtest"
)

// Two turbines abreast give twice the energy of one.
func ExampleEnergy() {
	energy := searchtest.Westerly()
	result, err := energy.Evaluate(context.Background(), energy.Farm([]r2.Vec{{}, {Y: 300}}))
	fmt.Printf("%.3f %v\n", float64(result.Net)/energy.Unit(), err)
	// Output: 2.000 <nil>
}

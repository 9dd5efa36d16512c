package surrogate_test

import (
	"fmt"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/search/searchtest"
	"github.com/sirocco-wind/sirocco/internal/search/surrogate"
)

// The second turbine is in the north of the first one's wake, and gains by moving further north.
func ExampleEvaluator() {
	energy, layout, gradient := searchtest.Westerly(), []r2.Vec{{}, {X: 560, Y: 30}}, make([]r2.Vec, 2)
	value := surrogate.NewEvaluator(surrogate.New(energy.Farm(layout), energy, 40), 80).Evaluate(layout, gradient)
	fmt.Println(1 < value && value < 2, gradient[1].Y > 0)
	// Output: true true
}

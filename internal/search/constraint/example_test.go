package constraint_test

import (
	"context"
	"fmt"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/search/constraint"
	"github.com/sirocco-wind/sirocco/internal/search/searchtest"
)

func ExampleSet_Repair() {
	set, layout := searchtest.Disc(500, 2), []r2.Vec{{X: 450}, {X: 550}}
	for v := range set.Violations(layout, constraint.Tolerance) {
		fmt.Printf("%+v\n", v)
	}
	fmt.Println(set.Repair(context.Background(), layout))
	// Output:
	// {Turbine:1 Other:-1 By:50}
	// {Turbine:1 Other:0 By:60}
	// true
}

// The two turbines are half a diameter short, which costs 4 × 0.5²/2.
func ExamplePenalty() {
	penalty, gradient := constraint.NewPenalty(searchtest.Disc(500, 2)), make([]r2.Vec, 2)
	penalty.Weight = 4
	value := penalty.Subtract(0, []r2.Vec{{}, {X: 120}}, gradient)
	fmt.Printf("%.3f, with slopes %.3f and %.3f\n", value, gradient[0].X, gradient[1].X)
	// Output: -0.500, with slopes -0.025 and 0.025
}

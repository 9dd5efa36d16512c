package search_test

import (
	"context"
	"fmt"

	"github.com/sirocco-wind/sirocco/internal/search"
	"github.com/sirocco-wind/sirocco/internal/search/searchtest"
)

// There is room for four turbines abreast, which lose nothing.
func ExampleRun() {
	best, err := search.Run(context.Background(), searchtest.Westerly(), searchtest.Disc(500, 4), search.Options{Budget: search.Budget{Steps: 50}})
	fmt.Printf("%.1f %% lost in %d steps, %v\n", 100*best.Energy.Loss(), best.Steps, err)
	// Output: 0.0 % lost in 50 steps, <nil>
}

package grid_test

import (
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/search"
	"github.com/sirocco-wind/sirocco/internal/search/grid"
	"github.com/sirocco-wind/sirocco/internal/search/searchtest"
)

// In a wind from the west, only the last two cells are abreast.
func ExampleRun() {
	cells, err := grid.NewCells([]r2.Vec{{Y: 40}, {X: 400}, {X: 400, Y: 160}}, nil, searchtest.Disc(500, 1), 2, 100)
	if err != nil {
		panic(err)
	}
	p := grid.Problem{Cells: cells, Energy: searchtest.Westerly(), Costs: map[int]float64{2: 1}}
	ranking, err := grid.Run(context.Background(), p, grid.Options{Budget: search.Budget{Steps: 1000}})
	fmt.Printf("%v give %.0f kW, %v\n", slices.Sorted(slices.Values(ranking[0].Cells)), ranking[0].Power/1000, err)
	// Output: [1 2] give 1392 kW, <nil>
}

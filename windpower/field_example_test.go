package windpower_test

import (
	"fmt"
	"log"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/windpower"
)

// The ground rises to the east, and the wind with it.
func ExampleNewField() {
	corners := []r2.Vec{{X: 0, Y: 0}, {X: 0, Y: 1000}, {X: 1000, Y: 0}, {X: 1000, Y: 1000}}
	field, err := windpower.NewField(corners, nil, [][]float64{{1}, {1}, {1.2}, {1.2}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.2f\n", field.Speedup(r2.Vec{X: 250, Y: 400}, 80, 270))
	// Output: 1.05
}

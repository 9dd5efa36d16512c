package gis_test

import (
	"fmt"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/gis"
)

func ExampleInside() {
	triangle := []r2.Vec{{}, {X: 4}, {Y: 4}}
	fmt.Println(gis.Inside(r2.Vec{X: 1, Y: 1}, triangle), gis.Inside(r2.Vec{X: 3, Y: 3}, triangle))
	// Output: true false
}

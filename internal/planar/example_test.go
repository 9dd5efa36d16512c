package planar_test

import (
	"fmt"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/planar"
)

func ExampleAlong() {
	p := planar.Along(r2.Vec{X: 100}, 50, planar.Unit(r2.Vec{X: 3, Y: 4}))
	fmt.Printf("%.0f %.0f %v\n", p.X, p.Y, planar.OnEarth(p))
	// Output: 130 40 true
}

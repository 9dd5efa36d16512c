package layout

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"
)

// The nearest ground is from plane geometry.
func TestAPointOnARoadIsProjectedToItsNearerSide(t *testing.T) {
	road := Line{Points: []r2.Vec{{}, {X: 100}, {X: 200}}, Setback: 20}
	region := regionOf(Site{Areas: []Boundary{Circle{Radius: 1000}}, Exclusions: []Boundary{road}, Setback: 5})
	for from, want := range map[r2.Vec]r2.Vec{
		{X: 50, Y: 3}: {X: 50, Y: 25}, {X: 150, Y: -3}: {X: 150, Y: -25}, {X: 203, Y: 4}: {X: 215, Y: 20}, {X: -4, Y: -3}: {X: -20, Y: -15},
	} {
		got, _, ok := region.Project(from)
		require.True(t, ok)
		require.Less(t, r2.Norm(r2.Sub(got, want)), 1e-5, "from %v", from)
	}
	for _, x := range []float64{50, 100} { // on the path, either side will do
		got, _, _ := region.Project(r2.Vec{X: x})
		require.InDeltaSlice(t, []float64{x, 25}, []float64{got.X, math.Abs(got.Y)}, 1e-5)
	}
}

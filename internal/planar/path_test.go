package planar_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"
	"pgregory.net/rapid"

	"github.com/sirocco-wind/sirocco/internal/planar"
	"github.com/sirocco-wind/sirocco/internal/testkit"
)

// A scan of every side gives the expected values. Whole numbers put points on sides and level with corners.
func TestAnIndexChangesNoAnswer(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		path := planar.Path{Closed: rapid.Bool().Draw(t, "closed")}
		n, rough := rapid.IntRange(3, 300).Draw(t, "corners"), rapid.IntRange(0, 40).Draw(t, "roughness")
		for i := range n {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(n))
			radius := float64(50 + rapid.IntRange(0, rough).Draw(t, "radius"))
			path.Points = append(path.Points, r2.Vec{X: math.Round(radius * cos), Y: math.Round(radius * sin)})
		}
		indexed := path.Indexed()
		for range 30 {
			at := r2.Vec{X: float64(rapid.IntRange(-100, 100).Draw(t, "x")), Y: float64(rapid.IntRange(-100, 100).Draw(t, "y"))}
			require.InDelta(t, path.Edge(at).Distance, indexed.Edge(at).Distance, 1e-9)
		}
		first, second, found := path.Crossing(0.01)
		a, b, ok := indexed.Crossing(0.01)
		require.Equal(t, found, ok)
		require.Equal(t, [2]int{first, second}, [2]int{a, b})
	})
}

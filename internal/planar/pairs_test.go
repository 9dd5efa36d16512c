package planar_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/planar"
)

func TestPairsAreThoseThatACheckOfEveryPairFinds(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, n := range []int{20, 64, 65, 200} {
		var want, got [][2]int
		points := make([]r2.Vec, n)
		for j := range points {
			points[j] = r2.Vec{X: float64(random.IntN(40) - 20), Y: float64(random.IntN(40) - 20)}
			for i, p := range points[:j] {
				if math.Hypot(p.X-points[j].X, p.Y-points[j].Y) < 5 {
					want = append(want, [2]int{i, j})
				}
			}
		}
		for i, j := range planar.Pairs(points, 5) {
			got = append(got, [2]int{i, j})
		}
		assert.NotEmpty(t, want)
		assert.ElementsMatch(t, want, got)
	}
}

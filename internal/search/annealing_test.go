package search_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/search"
	"github.com/sirocco-wind/sirocco/internal/search/searchtest"
)

// The Metropolis rule takes a loss of Δ with the probability exp(−Δ/T).
func TestALossOfOneTemperatureIsTakenOnceInE(t *testing.T) {
	energy, home, waked := searchtest.Westerly(), r2.Vec{Y: 400}, r2.Vec{X: 500}
	mover, err := energy.Mover(t.Context(), energy.Farm([]r2.Vec{{}, home}), energy.Cases)
	require.NoError(t, err)
	loss, rng, taken := float64(mover.Energy()-mover.Try(1, waked)), search.NewStreams(1).Rand, 0.0
	for range 4000 {
		if search.Metropolis(mover, 1, waked, loss, rng) {
			taken++
			require.True(t, search.Metropolis(mover, 1, home, 0, rng), "a gain is always taken")
		}
	}
	require.InDelta(t, 1/math.E, taken/4000, 0.03)
}

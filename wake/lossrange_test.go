package wake_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

// Each model is held to PyWake elsewhere, so here they are the peers.
func TestLossRangeSpansTheFourModels(t *testing.T) {
	wind := windpower.Cases{Direction: []float64{270}, Speed: []float64{8}, Probability: []float64{1}}
	positions := []r2.Vec{{}, {X: 560}}
	var losses []float64
	for _, model := range []wake.Model{wake.Jensen{}, wake.Bastankhah{}, wake.Niayifar{}, wake.TurbOPark{}} {
		r, err := wake.NewFarm(turbine.V80(), positions, model).AnnualEnergy(t.Context(), wind, nil)
		require.NoError(t, err)
		losses = append(losses, r.Loss())
	}
	low, high, err := wake.NewFarm(turbine.V80(), positions, wake.IEA37{}).LossRange(t.Context(), wind, nil)
	require.NoError(t, err)
	assert.Equal(t, []float64{slices.Min(losses), slices.Max(losses)}, []float64{low, high})
	assert.Less(t, low, high)
}

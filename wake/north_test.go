package wake_test

import (
	"encoding/json"
	"math"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"
	"pgregory.net/rapid"

	"github.com/sirocco-wind/sirocco/internal/testkit"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

// Expected values in this file are from symmetry: a map's grid cannot change the wind.

func clockwise(p r2.Vec, degrees float64) r2.Vec { return r2.Rotate(p, -degrees*math.Pi/180, r2.Vec{}) }

// turned returns the same farm on a plane where true north is at an angle.
func turned(f wake.Farm, north float64) wake.Farm {
	positions := make([]r2.Vec, len(f.Positions))
	for i, p := range f.Positions {
		positions[i] = clockwise(p, north)
	}
	f.Positions, f.North = positions, north
	return f
}

func TestAFarmTurnedWithItsNorthKeepsItsEnergy(t *testing.T) {
	opts := &wake.Options{DirectionStep: 30, SpeedStep: 4}
	testkit.Check(t, func(t *rapid.T) {
		farm := mixedFarm(models[rapid.SampledFrom(names).Draw(t, "model")])
		other := turned(farm, rapid.Float64Range(-360, 360).Draw(t, "north"))
		want, err := farm.Extension(t.Context(), hornsRevWind(), 4, opts)
		require.NoError(t, err)
		got, err := other.Extension(t.Context(), hornsRevWind(), 4, opts)
		require.NoError(t, err)
		sameEnergy(t, want.Before.Net, got.Before.Net, 1e-8)
		for i, bin := range want.After.Directions {
			require.Equal(t, bin.Value, got.After.Directions[i].Value)
			sameEnergy(t, bin.Net, got.After.Directions[i].Net, 1e-8)
		}
	})
}

func TestFlowsSeriesMapsGradientsAndMovesTurnWithNorth(t *testing.T) {
	farm, opts := mixedFarm(nil), &wake.Options{DirectionStep: 30}
	other := turned(farm, 90)
	require.InDeltaSlice(t, flow(t, farm, 20, 9).Speeds, flow(t, other, 20, 9).Speeds, 1e-9)

	var powers [2][][]float64
	var maps [2]wake.FlowMap
	var slopes [2][]r2.Vec
	for i, f := range []wake.Farm{farm, other} {
		var err error
		powers[i], err = f.PowerSeries(t.Context(), windpower.Series{Speed: []float64{8, 9}, Direction: []float64{310, 150}}, nil)
		require.NoError(t, err)
		maps[i], err = f.FlowMap(t.Context(), wake.Inflow{Direction: 20, Speed: 9}, wake.Plane{Box: r2.NewBox(-900, -900, 900, 900), Columns: 9, Rows: 9}, nil)
		require.NoError(t, err)
		_, slopes[i], err = f.Gradient(t.Context(), hornsRevWind(), opts)
		require.NoError(t, err)
	}
	for i, slope := range slopes[0] {
		require.InDeltaSlice(t, powers[0][i], powers[1][i], 1e-3)
		require.Less(t, r2.Norm(r2.Sub(clockwise(slope, 90), slopes[1][i])), 1e-6*r2.Norm(slope))
	}
	for k := range 81 {
		require.InDelta(t, maps[0].Z(k%9, k/9), maps[1].Z(k/9, 8-k%9), 1e-9)
	}
	to := r2.Vec{X: 700, Y: -200}
	sameEnergy(t, newMover(t, farm, opts).Move(3, to), newMover(t, other, opts).Move(3, clockwise(to, 90)), 1e-9)
}

func TestNorthIsStoredAndChecked(t *testing.T) {
	farm := wake.Farm{Types: []turbine.Turbine{turbine.V80()}, North: -1.5}
	text, err := json.Marshal(farm)
	require.NoError(t, err)
	require.Contains(t, string(text), `"north":-1.5`)
	var back wake.Farm
	require.NoError(t, json.Unmarshal(text, &back))
	require.Equal(t, farm, back)
	for _, farm.North = range []float64{math.NaN(), math.Inf(1), 361} {
		require.ErrorIs(t, farm.Validate(), wake.ErrInvalid)
	}
}

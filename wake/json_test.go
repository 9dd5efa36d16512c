package wake_test

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/testkit"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

func TestStoredFormsStayReadable(t *testing.T) {
	testkit.Golden(t, "farm", wake.Farm{
		Types: []turbine.Turbine{constantThrust(0.8)}, Positions: []r2.Vec{{X: 1, Y: 2}, {X: 500, Y: 30.5}}, TypeOf: []int{0, 0},
		Stops: []wake.Stop{{Turbine: 1, From: 350, To: 10}}, Model: wake.Jensen{Expansion: 0.04, AtHub: true},
	})
	result := func(gross, net turbine.Energy) wake.Result {
		y := wake.Yield{Gross: gross, Net: net}
		return wake.Result{Yield: y, Turbines: []wake.Yield{y}, Directions: []wake.Bin{{Value: 270, Yield: y}}, Speeds: []wake.Bin{{Value: 8, Yield: y}}}
	}
	testkit.Golden(t, "result", result(4e13, 3.5e13))
	testkit.Golden(t, "extension", wake.Extension{Before: result(4, 3), After: result(8, 5), Added: 2.5, Taken: 0.5})
	testkit.Golden(t, "inflow", wake.Inflow{Direction: 270, Speed: 8, Height: 70})
	testkit.Golden(t, "flow", wake.Flow{Speeds: []float64{8, 6.5}, Powers: []float64{696e3, 371e3}})
	plane := wake.Plane{Box: r2.NewBox(-100, -50, 900, 50), Height: 70, Columns: 3, Rows: 2}
	testkit.Golden(t, "plane", plane)
	testkit.Golden(t, "flowmap", wake.FlowMap{Plane: plane, Speeds: []float64{8, 6.5, 7.25, 8, 7, 7.5}})
}

func TestAFarmSurvivesJSONWithEveryModel(t *testing.T) {
	for _, name := range append([]string{"none"}, names...) {
		data, err := json.Marshal(mixedFarm(models[name]))
		require.NoError(t, err)
		var got wake.Farm
		require.NoError(t, json.Unmarshal(data, &got))
		require.Equal(t, mixedFarm(models[name]), got)
	}
}

func TestAFarmRefusesJSONThatWouldChangeItsEnergy(t *testing.T) {
	for _, text := range []string{`{"x": [0], "y": []}`, `{"stop": []}`, `{"model": {"name": "park"}}`, `{"model": {"name": "jensen", "k": 0.04}}`, `[]`} {
		require.ErrorIs(t, json.Unmarshal([]byte(text), new(wake.Farm)), wake.ErrInvalid, text)
	}
	require.ErrorIs(t, errorOf(json.Marshal(mixedFarm(wrap(wake.Jensen{})))), wake.ErrInvalid)
}

func TestOptionsSurviveARoundTripOrSayWhyNot(t *testing.T) {
	for _, shear := range []windpower.Profile{nil, windpower.PowerLaw{}, windpower.PowerLaw{Alpha: 0.2}, windpower.LogLaw{Roughness: 0.1}, windpower.JustusMikhail{}} {
		want := wake.Options{Density: 1.1, Turbulence: 0.07, Shear: shear, Spread: 3, SpreadSectors: true, Blockage: true, Yaw: []float64{5}, DirectionStep: 2, SpeedStep: 0.5}
		withCallback := want
		withCallback.Progress = func(int, int) {}
		data, err := json.Marshal(withCallback)
		require.NoError(t, err)
		var got wake.Options
		require.NoError(t, json.Unmarshal(data, &got))
		require.Equal(t, want, got)
	}
	got := wake.Options{Density: 1.1}
	require.NoError(t, json.Unmarshal([]byte(`{"Turbulence": 0.06, "DirectionStep": 2, "Shear": null}`), &got))
	require.Equal(t, wake.Options{Density: 1.1, Turbulence: 0.06, DirectionStep: 2}, got)
	require.ErrorContains(t, errorOf(json.Marshal(wake.Options{Field: waves(r2.Vec{})})), "nil Field")
}

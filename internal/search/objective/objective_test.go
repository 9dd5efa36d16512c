package objective_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/sirocco-wind/sirocco/internal/search/objective"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

// Expected values in this file are worked by hand.

func TestCoarseCasesKeepTheMeansOfTheirBins(t *testing.T) {
	wind := windpower.Cases{
		Height: 70, Direction: []float64{10.2, 9.9, 10, 40}, Speed: []float64{8, 10, 12, 9},
		Probability: []float64{0.1, 0.3, 0.2, 0.4}, Turbulence: []float64{0.2, 0.1, 0.05, 0},
	}
	energy, err := objective.New(t.Context(), wake.NewFarm(turbine.V80(), nil, nil), nil, wind, nil)
	require.NoError(t, err)
	got := energy.Coarse()
	require.Equal(t, 70.0, got.Height)
	require.Equal(t, []float64{10.2, 10.2, 40}, got.Direction)
	require.InDeltaSlice(t, []float64{9.5, 12, 9}, got.Speed, 1e-12)
	require.InDeltaSlice(t, []float64{0.4, 0.2, 0.4}, got.Probability, 1e-12)
	require.InDeltaSlice(t, []float64{0.125, 0.05, 0}, got.Turbulence, 1e-12)
}

// The shear doubles 4 m/s, and the V80's table has Ct 0.806 at 8 m/s.
func TestTheTypicalSourceHasTheWindAtItsHub(t *testing.T) {
	wind := windpower.Cases{Height: 17.5, Direction: []float64{0}, Speed: []float64{4}, Probability: []float64{1}}
	energy, err := objective.New(t.Context(), wake.NewFarm(turbine.V80(), nil, nil), nil, wind, &wake.Options{Shear: windpower.PowerLaw{Alpha: 0.5}, Turbulence: 0.06})
	require.NoError(t, err)
	s := energy.Typical(0)
	require.InDeltaSlice(t, []float64{8, 8, 0.806, 0.06, 0.06}, []float64{s.Speed, s.FreeSpeed, s.Thrust, s.Turbulence, s.Ambient}, 1e-9)
}

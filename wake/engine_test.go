package wake_test

import (
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

// halved embeds a model, and overrides its formula.
type halved struct{ wake.Jensen }

func (m halved) Deficit(s wake.Source, t wake.Target) float64 { return m.Jensen.Deficit(s, t) / 2 }

// The speed is 8 (1 − (1 − √0.2) (100/150)²/2).
func TestAModelThatEmbedsOneOfOursKeepsItsOwnFormula(t *testing.T) {
	m := halved{wake.Jensen{Expansion: 0.05}}
	for _, m := range []wake.Model{m, &m} {
		require.InDelta(t, 7.01727, flow(t, wake.NewFarm(constantThrust(0.8), []r2.Vec{{}, {X: 500}}, m), 270, 8).Speeds[1], 5e-6)
	}
}

func TestAPointerToAModelIsThatModel(t *testing.T) {
	_, want, err := mixedFarm(wake.Bastankhah{Expansion: 0.05}).Gradient(t.Context(), oneCase(8), nil)
	require.NoError(t, err)
	_, got, err := mixedFarm(&wake.Bastankhah{Expansion: 0.05}).Gradient(t.Context(), oneCase(8), nil)
	require.NoError(t, err)
	require.Equal(t, want, got)
}

// The same model, asked about every pair, gives the expected value.
func TestAConeHoldsTheWakeOfTheMostTurbulentCase(t *testing.T) {
	wind := windpower.Cases{
		Direction: []float64{270, 270, 270}, Speed: []float64{8, 8, 8}, Probability: []float64{0.3, 0.3, 0.3}, Turbulence: []float64{0.01, 0.6, 0.01},
	}
	forEach(t, []string{"niayifar", "turbopark"}, func(t *testing.T, _ string, m wake.Model) {
		positions := []r2.Vec{{}, {X: 6000, Y: 700}}
		want := energy(t, wake.NewFarm(turbine.V80(), positions, wrap(m)), wind, nil)
		sameEnergy(t, want.Net, energy(t, wake.NewFarm(turbine.V80(), positions, m), wind, nil).Net, 1e-8)
	})
}

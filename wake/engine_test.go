package wake_test

import (
	"slices"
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

// Far from the origin, single precision has steps of 64 m. Jensen's wake is 70 m in radius
// at 500 m, so a rotor of 50 m is in it up to 120 m from the axis.
func TestAConeHoldsItsWakeWhereSinglePrecisionIsCoarse(t *testing.T) {
	for y := 9e8; y < 9e8+64; y += 7 {
		far := []r2.Vec{{X: 9e8, Y: y}, {X: 9e8 + 500, Y: y + 110}, {}}
		near := []r2.Vec{{}, {X: 500, Y: 110}}
		speed := func(at []r2.Vec) float64 {
			return flow(t, wake.NewFarm(constantThrust(0.8), at, wake.Jensen{Expansion: 0.04}), 270, 8).Speeds[1]
		}
		require.Less(t, speed(near), 7.95)
		require.InDelta(t, speed(near), speed(far), 1e-7)
	}
}

// The first turbine's turbulence spreads the wake of the second. In the last wind it
// has lost its thrust, so that wake is deeper, and takes the third below rated power.
// The same model, asked about every pair, gives the expected value.
func TestAStrongerWindMayLoseMoreThanAWeakerOne(t *testing.T) {
	easing := constantThrust(0.5)
	easing.Thrust = turbine.ThrustTable{Speeds: []float64{0, 13.4, 13.6, 25}, Coefficients: []float64{0.5, 0.5, 0.001, 0.001}}
	wind := windpower.Cases{
		Speed:     []float64{13.3, 13.31, 13.32, 13.33, 13.34, 13.35, 13.36, 13.37, 13.9},
		Direction: slices.Repeat([]float64{270}, 9), Probability: slices.Repeat([]float64{0.1}, 9),
	}
	last := func(m wake.Model) wake.Yield {
		farm := wake.Farm{Types: []turbine.Turbine{easing, constantThrust(0.5)}, TypeOf: []int{0, 1, 1}, Positions: []r2.Vec{{}, {X: 10_000}, {X: 13_000}}, Model: m}
		return energy(t, farm, wind, &wake.Options{Turbulence: 0.005}).Speeds[8].Yield
	}
	want := last(wrap(wake.Niayifar{}))
	require.Less(t, want.Net, 0.995*want.Gross)
	sameEnergy(t, want.Net, last(wake.Niayifar{}).Net, 1e-8)
}

// The same model, asked about every pair, gives the expected value.
func TestAConeHoldsTheWakeOfTheMostTurbulentCase(t *testing.T) {
	wind := windpower.Cases{
		Direction: []float64{270, 270, 270}, Speed: []float64{8, 8, 8}, Probability: []float64{0.3, 0.3, 0.3}, Turbulence: []float64{0.01, 0.6, 0.01},
	}
	forEach(t, []string{"niayifar", "turbopark"}, func(t *testing.T, _ string, m wake.Model) {
		// In the other cases the rotor is then up to 65σ from the axis.
		for y := 700.0; y < 5000; y += 200 {
			positions := []r2.Vec{{}, {X: 6000, Y: y}}
			want := energy(t, wake.NewFarm(turbine.V80(), positions, wrap(m)), wind, nil)
			sameEnergy(t, want.Net, energy(t, wake.NewFarm(turbine.V80(), positions, m), wind, nil).Net, 1e-8)
		}
	})
}

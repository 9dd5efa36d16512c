package wake_test

import (
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
)

// leftHanded takes a quarter of the speed on the left of its axis, and nothing
// on the right. No model of the package tells the two apart.
var leftHanded = deficitFunc(func(s wake.Source, t wake.Target) float64 {
	if t.Across > 0 {
		return s.FreeSpeed / 4
	}
	return 0
})

// Looking east, north is to the left.
func TestAFlowMapHasTheLeftOfAWakeOnItsLeft(t *testing.T) {
	plane := wake.Plane{Box: r2.NewBox(-300, -50, 300, 50), Columns: 2, Rows: 2}
	m, err := wake.NewFarm(turbine.V80(), grid(1, 1), leftHanded).FlowMap(t.Context(), wake.Inflow{Direction: 270, Speed: 8}, plane, nil)
	require.NoError(t, err)
	require.Equal(t, []float64{8, 8, 8, 6}, m.Speeds)
}

// Looking south, east is to the left. The turbine gives 1 MW at 8 m/s, and half that at 6.
func TestAMoverHasTheLeftOfAWakeOnItsLeft(t *testing.T) {
	for _, start := range []r2.Vec{{X: 50, Y: -400}, {X: -50, Y: -400}} {
		mover, err := wake.NewFarm(constantThrust(0.8), []r2.Vec{{}, start}, leftHanded).Mover(t.Context(), oneCase(8), nil)
		require.NoError(t, err)
		for to, power := range map[r2.Vec]float64{{X: 50, Y: -500}: 1.5e6, {X: -50, Y: -500}: 2e6, {X: -50, Y: 500}: 1.5e6, {X: 50, Y: 500}: 2e6} {
			sameEnergy(t, turbine.Over(power, turbine.Year), mover.Try(1, to), 1e-12)
		}
	}
}

package wake_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

// The expected power is a mean over 2,000 quantiles of the direction.
func TestASpreadIsTheMeanOverANormalDistributionOfDirections(t *testing.T) {
	farm := wake.NewFarm(turbine.V80(), grid(4, 2), nil)
	for _, sigma := range []float64{0.001, 0.4, 3} {
		want, opts := 0.0, &wake.Options{Spread: sigma}
		for i := range 2000 {
			want += flow(t, farm, distuv.Normal{Mu: 358.7, Sigma: sigma}.Quantile((float64(i)+0.5)/2000), 8).Power() / 2000
		}
		require.InEpsilon(t, want, flowIn(t, farm, 358.7, 8, opts).Power(), 2e-4, "σ of %g°", sigma)
		wind := oneCase(8)
		wind.Direction[0] = 358.7
		sameEnergy(t, turbine.Over(want, turbine.Year), energy(t, farm, wind, opts).Net, 2e-4)
	}
}

// A point at the hub of a rotor that feels the wake at its hub has that rotor's speed.
func TestAFlowMapHasTheSpreadOfAFlow(t *testing.T) {
	farm, opts := wake.NewFarm(turbine.V80(), grid(2, 1), nil), &wake.Options{Spread: 5}
	m, err := farm.FlowMap(t.Context(), wake.Inflow{Direction: 272, Speed: 8}, wake.Plane{Box: r2.NewBox(560, 0, 600, 9), Columns: 2, Rows: 2}, opts)
	require.NoError(t, err)
	require.InDelta(t, flowIn(t, farm, 272, 8, opts).Speeds[1], m.Speeds[0], 1e-7)
}

func TestATableThatIsSpreadOverItsSectorsIsItsClimate(t *testing.T) {
	farm, climate := wake.NewFarm(turbine.V80(), grid(9, 3), nil), hornsRevWind()
	climate.Sectors[4].Frequency = 0
	all, err := climate.FlowCases(windpower.Bins{DirectionStep: 30})
	require.NoError(t, err)
	var table windpower.Cases // without the empty sector, which its neighbours must not fill
	for i, p := range all.Probability {
		if p > 0 {
			table.Direction, table.Speed, table.Probability = append(table.Direction, all.Direction[i]), append(table.Speed, all.Speed[i]), append(table.Probability, p)
		}
	}
	want := energy(t, farm, climate, nil)
	require.Greater(t, math.Abs(energy(t, farm, table, nil).Loss()-want.Loss()), 0.02)
	sameEnergy(t, want.Net, energy(t, farm, table, &wake.Options{SpreadSectors: true}).Net, 1e-9)
	require.ErrorContains(t, errorOf(farm.AnnualEnergy(t.Context(), oneCase(8), &wake.Options{SpreadSectors: true})), "only one direction")
}

func TestASpreadKeepsARecordsGrossEnergyAndTurbulence(t *testing.T) {
	farm, series := wake.NewFarm(turbine.V80(), grid(4, 2), wake.Niayifar{}), hourly(3000)
	want := energy(t, farm, series, &wake.Options{Turbulence: 0.05, Spread: 5})
	sameEnergy(t, energy(t, farm, series, nil).Gross, want.Gross, 1e-4)
	for _, v := range series.Speed {
		series.Deviation = append(series.Deviation, 0.05*v)
	}
	sameEnergy(t, want.Net, energy(t, farm, series, &wake.Options{Spread: 5}).Net, 1e-9)
}

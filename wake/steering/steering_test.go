package steering_test

import (
	"context"
	"encoding/json"
	"math"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/sitetest"
	"github.com/sirocco-wind/sirocco/internal/testkit"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/wake/steering"
	"github.com/sirocco-wind/sirocco/windpower"
)

func row(n int, m wake.Model) wake.Farm {
	farm := wake.NewFarm(turbine.V80(), make([]r2.Vec, n), m)
	for i := range farm.Positions {
		farm.Positions[i].X = 480 * float64(i)
	}
	return farm
}

func power(t *testing.T, farm wake.Farm, in wake.Inflow, opts wake.Options) float64 {
	flow, err := farm.Flow(t.Context(), in, &opts)
	require.NoError(t, err)
	return flow.Power()
}

func TestHornsRevGainsAtLeastWhatSerialRefinementDoes(t *testing.T) {
	var reference struct {
		Steering []struct {
			wake.Inflow
			Aligned float64 `json:"aligned_kw"`
			Steered float64 `json:"steered_kw"`
		}
	}
	require.NoError(t, json.Unmarshal(testkit.Read(t, "reference/flows.json"), &reference))
	require.NotEmpty(t, reference.Steering)
	for _, want := range reference.Steering {
		got, err := steering.Optimize(t.Context(), wake.NewFarm(turbine.V80(), sitetest.HornsRev(), nil), want.Inflow, nil)
		require.NoError(t, err)
		assert.InEpsilon(t, want.Aligned, got.Aligned.Power()/1e3, 1e-6)
		assert.GreaterOrEqual(t, got.Steered.Power()/1e3, want.Steered)
		assert.LessOrEqual(t, max(slices.Max(got.Yaw), -slices.Min(got.Yaw)), 25.0)
		t.Log(want, got.Steered.Power()/1e3)
	}
}

// The best is found by trying every pair of whole angles.
func TestThreeTurbinesComeNearTheBestOfAllAngles(t *testing.T) {
	in := wake.Inflow{Direction: 272, Speed: 8}
	for _, m := range []wake.Model{wake.Jensen{Expansion: 0.04}, wake.Niayifar{}, wake.TurbOPark{}, struct{ wake.Model }{wake.Bastankhah{}}} {
		for _, conditions := range []wake.Options{{Turbulence: 0.06}, {Turbulence: 0.06, Spread: 2}} {
			farm, best := row(3, m), 0.0
			got, err := steering.Optimize(t.Context(), farm, in, &steering.Options{Conditions: &conditions, MaxYaw: 20})
			require.NoError(t, err)
			for k := range 21 * 21 {
				conditions.Yaw = []float64{float64(2*(k/21) - 20), float64(2*(k%21) - 20), 0}
				best = max(best, power(t, farm, in, conditions))
			}
			require.Greater(t, best, 1.02*got.Aligned.Power(), "%T", m)
			assert.InEpsilon(t, best, got.Steered.Power(), 1e-3, "%T in %+v", m, conditions)
			assert.Zero(t, got.Yaw[2], "the last turbine has nothing to gain")
		}
	}
}

func TestAnglesForASureDirectionDoWorseInAnUncertainOne(t *testing.T) {
	farm, in, uncertain := row(4, nil), wake.Inflow{Direction: 270.5, Speed: 8}, wake.Options{Spread: 5}
	sure, err := steering.Optimize(t.Context(), farm, in, nil)
	require.NoError(t, err)
	robust, err := steering.Optimize(t.Context(), farm, in, &steering.Options{Conditions: &uncertain})
	require.NoError(t, err)
	uncertain.Yaw = sure.Yaw
	assert.Greater(t, robust.Steered.Power(), 1.005*power(t, farm, in, uncertain))
}

func TestATablesEnergyIsTheSumOfItsRowsFlows(t *testing.T) {
	farm, conditions := row(3, wake.Niayifar{}), wake.Options{DirectionStep: 4, SpeedStep: 3, Turbulence: 0.06}
	wind := sitetest.HornsRevWind()
	calls := 0
	opts := &steering.Options{Conditions: &conditions, Progress: func(done, total int) {
		calls++
		assert.Equal(t, []int{calls, 90}, []int{done, total})
	}}
	table, err := steering.NewTable(t.Context(), farm, wind, opts)
	require.NoError(t, err)
	cases, err := wind.FlowCases(windpower.Bins{DirectionStep: 4, SpeedStep: 3, MinSpeed: 3, MaxSpeed: 25})
	require.NoError(t, err)
	require.Len(t, table.Rows, len(cases.Speed))
	mean := 0.0
	for i, r := range table.Rows {
		mean += cases.Probability[i] * power(t, farm, wake.Inflow{Direction: r.Direction, Speed: r.Speed}, wake.Options{Turbulence: 0.06, Yaw: r.Yaw})
		if r.Speed > 20 || math.Abs(math.Remainder(r.Direction, 180)) < 45 {
			assert.Equal(t, []float64{0, 0, 0}, r.Yaw, "wakes cost nothing in %v", r)
		}
	}
	assert.Greater(t, float64(table.Gain/table.Aligned.Net), 0.002)
	assert.InEpsilon(t, turbine.Over(mean, turbine.Year).MWh(), table.Steered().MWh(), 1e-8)

	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	again, err := steering.NewTable(t.Context(), farm, wind, &steering.Options{Conditions: &conditions})
	require.NoError(t, err)
	assert.Equal(t, table, again)
}

func TestARecordHasARowForEachDegreeAndWholeSpeed(t *testing.T) {
	var series windpower.Series
	for i := range 500 {
		series.Direction, series.Speed = append(series.Direction, 271.6+float64(i)/1000), append(series.Speed, 7.6+float64(i)/1000)
	}
	table, err := steering.NewTable(t.Context(), row(2, nil), series, nil)
	require.NoError(t, err)
	want, err := steering.Optimize(t.Context(), row(2, nil), wake.Inflow{Direction: 272, Speed: 8}, nil)
	require.NoError(t, err)
	require.Len(t, table.Rows, 1)
	assert.Equal(t, want.Yaw, table.Rows[0].Yaw)
}

func TestBadOptionsAndAnEndedContextStopTheSearch(t *testing.T) {
	for want, opts := range map[string]*steering.Options{"MaxYaw": {MaxYaw: 91}, "leave out the Yaw": {Conditions: &wake.Options{Yaw: []float64{1, 2}}}} {
		_, err := steering.Optimize(t.Context(), row(2, nil), wake.Inflow{Speed: 8}, opts)
		assert.ErrorContains(t, err, want)
	}
	ctx, cancel := context.WithCancel(t.Context())
	_, err := steering.NewTable(ctx, row(2, nil), sitetest.HornsRevWind(), &steering.Options{Progress: func(done, _ int) {
		cancel()
		assert.Less(t, done, 100)
	}})
	assert.ErrorIs(t, err, context.Canceled)
}

func BenchmarkHornsRevTable(b *testing.B) {
	for b.Loop() {
		table, err := steering.NewTable(b.Context(), wake.NewFarm(turbine.V80(), sitetest.HornsRev(), nil), sitetest.HornsRevWind(), nil)
		require.NoError(b, err)
		b.ReportMetric(100*float64(table.Gain/table.Aligned.Net), "%gain")
	}
}

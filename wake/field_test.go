package wake_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

func uniform(speedup float64) windpower.FieldFunc {
	return func(r2.Vec, float64, float64) float64 { return speedup }
}

// Half the speed-up, in steps twice as wide, meets the same speeds as a climate of half the scale.
func TestTheReferenceSpeedsSpanAllThatAFieldBringsIntoRange(t *testing.T) {
	farm := wake.NewFarm(turbine.V80(), scatter(5, 400), nil)
	want := energy(t, farm, hornsRevWind(), nil)
	for _, speedup := range []float64{0.5, 2} {
		wind := hornsRevWind()
		for i := range wind.Sectors {
			wind.Sectors[i].C /= speedup
		}
		got := energy(t, farm, wind, &wake.Options{Field: uniform(speedup), SpeedStep: 1 / speedup})
		sameEnergy(t, want.Gross, got.Gross, 1e-12)
		sameEnergy(t, want.Net, got.Net, 1e-9)
	}
}

func TestASeriesInAFieldHasThePowersOfItsFlows(t *testing.T) {
	farm, series := mixedFarm(wake.Niayifar{}), hourly(40)
	for _, opts := range []*wake.Options{{Field: waves(r2.Vec{})}, {Field: waves(r2.Vec{}), Spread: 4, Blockage: true}, {Spread: 0.3}} {
		powers, err := farm.PowerSeries(t.Context(), series, opts)
		require.NoError(t, err)
		for k, speed := range series.Speed {
			for i, want := range flowIn(t, farm, series.Direction[k], speed, opts).Powers {
				require.InDelta(t, want, powers[i][k], 1)
			}
		}
	}
}

// hills is a resource whose four corners differ in scale, shape and rose.
func hills(tb testing.TB) *windpower.Resource {
	var places []r2.Vec
	var climates []windpower.Climate
	for k, at := range r2.NewBox(-1500, -1500, 1500, 1500).Vertices() {
		c := hornsRevWind()
		for i := range c.Sectors {
			s, phase := &c.Sectors[i], float64(i+3*k)
			s.C, s.K, s.Frequency = s.C*(0.5+0.15*float64(k))*(1+0.2*math.Sin(phase)), 1.6+0.4*float64(k), s.Frequency*(1+0.8*math.Cos(phase))
		}
		places, climates = append(places, at), append(climates, c)
	}
	r, err := windpower.NewResource(places, climates)
	require.NoError(tb, err)
	return r
}

// The expected energies are integrals over each place's own Weibull distributions.
func TestInAResourceEachTurbineGrossesTheYieldOfItsOwnClimate(t *testing.T) {
	resource := hills(t)
	for _, kind := range []turbine.Turbine{turbine.V80(), turbine.IEA37Onshore()} {
		farm := wake.NewFarm(kind, append(r2.NewBox(-1500, -1500, 1500, 1500).Vertices(), scatter(6, 500)...), nil)
		for i, y := range energy(t, farm, resource, nil).Turbines {
			own, err := resource.Climate(farm.Positions[i], 70)
			require.NoError(t, err)
			sameEnergy(t, kind.AnnualEnergy(own), y.Gross, 0.005)
		}
	}
}

func TestTheGradientFollowsAResource(t *testing.T) {
	forEach(t, gaussians, func(t *testing.T, _ string, m wake.Model) {
		smooth := constantThrust(0.6) // and no jump in power, at which the energy has no slope
		smooth.Curve = turbine.PowerTable{Speeds: []float64{4, 12, 20, 25}, Powers: []float64{0, 2e6, 2e6, 0}}
		smooth.Thrust = turbine.ThrustTable{Speeds: []float64{0, 8, 25}, Coefficients: []float64{0.8, 0.7, 0}}
		requireSlope(t, t, newSource(3), wake.NewFarm(smooth, scatter(6, 500), m), hills(t), &wake.Options{DirectionStep: 40, SpeedStep: 2})
	})
}

func TestAMoverFollowsAFieldExactlyWhereThrustIsConstant(t *testing.T) {
	opts := &wake.Options{Field: waves(r2.Vec{})}
	wind, err := hornsRevWind().FlowCases(windpower.Bins{DirectionStep: 10, MaxSpeed: 18})
	require.NoError(t, err)
	forEach(t, []string{"jensen", "turbopark", "iea37"}, func(t *testing.T, _ string, m wake.Model) {
		farm, s := wake.NewFarm(constantThrust(0.7), scatter(8, 500), m), newSource(2)
		mover, err := farm.Mover(t.Context(), wind, opts)
		require.NoError(t, err)
		for i := range 16 {
			farm.Positions[i%8] = s.near(farm.Positions[i%8], 100)
			sameEnergy(t, energy(t, farm, wind, opts).Net, mover.Move(i%8, farm.Positions[i%8]), 1e-7)
		}
	})
}

func TestAPlaceWithNoSpeedupIsNamed(t *testing.T) {
	farm, wind := wake.NewFarm(turbine.V80(), []r2.Vec{{}, {X: 1600.5, Y: 7}}, nil), hornsRevWind()
	hollow := windpower.FieldFunc(func(at r2.Vec, _, direction float64) float64 { return 1 - at.X*math.Max(0, 1-math.Abs(direction-33)) })
	require.ErrorContains(t, errorOf(farm.AnnualEnergy(t.Context(), wind, &wake.Options{Field: hollow})), "(1600.5, 7), 70 m above the ground, is -1599.5 in a wind from 33°")
	require.ErrorContains(t, errorOf(farm.AnnualEnergy(t.Context(), hills(t), nil)), "(1600.5, 7) is off the grid")
	require.ErrorIs(t, errorOf(farm.Flow(t.Context(), wake.Inflow{Speed: 8}, &wake.Options{Field: uniform(math.NaN())})), wake.ErrInvalid)
	require.ErrorContains(t, errorOf(farm.AnnualEnergy(t.Context(), hills(t), &wake.Options{Field: hollow})), "leave out the Field")
	require.ErrorContains(t, errorOf(farm.AnnualEnergy(t.Context(), (*windpower.Resource)(nil), nil)), "NewResource")

	farm.Positions[1].X = 1400
	mover, err := farm.Mover(t.Context(), hills(t), nil)
	require.NoError(t, err)
	require.True(t, math.IsNaN(float64(mover.Move(1, r2.Vec{X: 1600}))))
	plane := wake.Plane{Box: r2.NewBox(0, 0, 2000, 100), Columns: 2, Rows: 2}
	require.ErrorContains(t, errorOf(farm.FlowMap(t.Context(), wake.Inflow{Speed: 8}, plane, &wake.Options{Field: hills(t)})), "(2000, ")
}

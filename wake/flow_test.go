package wake_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

// The speeds are 8 (1 − (1 − √(1 − min(Ct, 1))) (100/150)²).
func TestJensenPairMatchesTheClosedForm(t *testing.T) {
	for ct, want := range map[float64]float64{0.8: 6.03454, 1.1: 4.44444} {
		farm := wake.NewFarm(constantThrust(ct), []r2.Vec{{}, {X: 500}}, wake.Jensen{Expansion: 0.05})
		state := flow(t, farm, 270, 8)
		require.InDeltaSlice(t, []float64{8, want}, state.Speeds, 5e-6)
		require.InDelta(t, 1e6+(want-4)*250e3, state.Power(), 2)
		require.InDeltaSlice(t, []float64{want, 8}, flow(t, farm, 90, 8).Speeds, 5e-6)
	}
}

func TestJensenExpansionFollowsTheRoughness(t *testing.T) {
	require.InDelta(t, 0.09437, wake.JensenExpansion(60, 0.3), 1e-5) // Mosetti's site
	for _, roughness := range []float64{0, -1, 60, math.NaN()} {
		require.True(t, math.IsNaN(wake.JensenExpansion(60, roughness)))
	}
}

func TestNoPowerInACalmOrAboveCutOut(t *testing.T) {
	forEach(t, names, func(t *testing.T, _ string, m wake.Model) {
		for _, m := range []wake.Model{m, wrap(m)} {
			for _, speed := range []float64{0, 25.01, 60} {
				state := flow(t, wake.NewFarm(turbine.V80(), grid(9, 3), m), 270, speed)
				require.Equal(t, make([]float64, 9), state.Powers)
				require.GreaterOrEqual(t, slices.Min(state.Speeds), 0.0)
			}
		}
	})
}

func TestCutOutItselfGivesRatedPower(t *testing.T) {
	require.Equal(t, 2e6, flow(t, wake.NewFarm(turbine.V80(), grid(1, 1), nil), 0, 25).Power())
}

func TestNoWakeBetweenTurbinesSideBySide(t *testing.T) {
	forEach(t, names, func(t *testing.T, _ string, m wake.Model) {
		for direction := 0.0; direction <= 360; direction += 15 {
			sin, cos := math.Sincos(direction * math.Pi / 180)
			positions := []r2.Vec{{X: 423974, Y: 6151447}, {X: 423974 + 81*cos, Y: 6151447 - 81*sin}}
			for _, m := range []wake.Model{m, wrap(m)} {
				require.Equal(t, []float64{8, 8}, flow(t, wake.NewFarm(turbine.V80(), positions, m), direction, 8).Speeds)
			}
		}
	})
}

func TestSpeedIsNeverBelowZero(t *testing.T) {
	huge := deficitFunc(func(wake.Source, wake.Target) float64 { return 100 })
	require.Equal(t, []float64{8, 0}, flow(t, wake.NewFarm(turbine.V80(), grid(2, 1), huge), 270, 8).Speeds)
}

func TestAModelSeesTheDocumentedSourceAndTarget(t *testing.T) {
	var source wake.Source
	var target wake.Target
	farm := wake.Farm{
		Types: []turbine.Turbine{turbine.V80(), largeV80()}, TypeOf: []int{0, 1}, Positions: []r2.Vec{{}, {X: 400, Y: 30}},
		Model: deficitFunc(func(s wake.Source, t wake.Target) float64 { source, target = s, t; return 0 }),
	}
	flow(t, farm, 270, 8)
	require.Equal(t, wake.Source{Diameter: 80, HubHeight: 70, Thrust: 0.806, Speed: 8, FreeSpeed: 8, Turbulence: 0.1, Ambient: 0.1}, source)
	// Looking east, north is to the left.
	require.InDeltaSlice(t, []float64{400, 30, 110, 120, 50}, []float64{target.Downwind, target.Across, target.HubHeight, target.Diameter, target.Offset(source)}, 1e-9)
}

func TestAStopIncludesItsStartButNotItsEnd(t *testing.T) {
	farm := wake.NewFarm(turbine.V80(), grid(2, 2), wake.Jensen{})
	farm.Stops = []wake.Stop{{Turbine: 1, From: 350, To: 10}}
	for direction, stopped := range map[float64]bool{349.9: false, 350: true, -5: true, 0: true, 360: true, 10: false} {
		require.Equal(t, stopped, flow(t, farm, direction, 8).Powers[1] == 0, "from %g", direction)
	}
	require.Equal(t, []float64{8, 8}, flow(t, farm, 0, 8).Speeds, "a stopped turbine casts no wake")
}

func TestPowerSeriesIsTheFlowAtEachReading(t *testing.T) {
	nan := math.NaN()
	series := windpower.Series{
		Height:    40,
		Speed:     []float64{9, nan, 7, 0, 11, 6, 8},
		Direction: []float64{300, 10, nan, nan, 20, 360, 300},
		Deviation: []float64{1.8, 1, 1, 0, nan, 0.3, 0.8},
	}
	turbulence := []float64{0.2, 0, 0, 0, 0, 0.05, 0.1}
	forEach(t, names, func(t *testing.T, _ string, m wake.Model) {
		farm, shear := mixedFarm(m), windpower.PowerLaw{Alpha: 0.14}
		powers, err := farm.PowerSeries(t.Context(), series, &wake.Options{Shear: shear})
		require.NoError(t, err)
		require.Len(t, powers, len(farm.Positions))
		for r, speed := range series.Speed {
			want := slices.Repeat([]float64{nan}, len(powers))
			if speed == 0 {
				clear(want)
			} else if !math.IsNaN(speed + series.Direction[r]) {
				in := wake.Inflow{Direction: series.Direction[r], Speed: speed, Height: 40}
				state, err := farm.Flow(t.Context(), in, &wake.Options{Shear: shear, Turbulence: turbulence[r]})
				require.NoError(t, err)
				want = state.Powers
			}
			for i, row := range powers {
				require.InDelta(t, want[i], row[r], 0.1, "turbine %d at reading %d", i, r)
			}
		}
	})
}

func TestEnergyOfASeriesIsThatOfItsMeanPower(t *testing.T) {
	farm, series := mixedFarm(nil), hourly(500)
	powers, err := farm.PowerSeries(t.Context(), series, nil)
	require.NoError(t, err)
	for i, y := range energy(t, farm, series, nil).Turbines {
		sum := 0.0
		for _, power := range powers[i] {
			sum += power
		}
		sameEnergy(t, turbine.Over(sum/500, turbine.Year), y.Net, 1e-12)
	}
}

// The speed is 8 (1 − (1 − √0.2) (50/R)²) inside the radius R = 50 + 0.05x.
func TestFlowMapOfOneJensenWakeMatchesTheClosedForm(t *testing.T) {
	farm := wake.NewFarm(constantThrust(0.8), []r2.Vec{{X: 1000, Y: 2000}}, wake.Jensen{Expansion: 0.05})
	plane := wake.Plane{Box: r2.NewBox(800, 1883, 2000, 2123), Columns: 13, Rows: 25}
	m, err := farm.FlowMap(t.Context(), wake.Inflow{Direction: 270, Speed: 8}, plane, nil)
	require.NoError(t, err)
	require.Equal(t, 100.0, m.Height)
	columns, rows := m.Dims()
	for c := range columns {
		for r := range rows {
			x, y, want := -200+100*float64(c), -117+10*float64(r), 8.0
			if radius := 50 + 0.05*x; x > 0 && math.Abs(y) < radius {
				want *= 1 - (1-math.Sqrt(0.2))*2500/(radius*radius)
			}
			require.InDeltaSlice(t, []float64{1000 + x, 2000 + y, want}, []float64{m.X(c), m.Y(r), m.Z(c, r)}, 1e-9)
		}
	}
	for _, outside := range [][2]int{{-1, 1}, {13, 0}, {0, -1}, {0, 25}} {
		require.True(t, math.IsNaN(m.Z(outside[0], outside[1])))
	}
}

func TestFlowMapIsWhatATinyStoppedRotorFeelsInTheAllPairsSolver(t *testing.T) {
	probe := turbine.V80()
	probe.Diameter, probe.HubHeight = 1e-3, 55
	plane := wake.Plane{Box: r2.NewBox(-900, -700, 1500, 1100), Height: 55, Columns: 9, Rows: 8}
	forEach(t, names, func(t *testing.T, name string, _ wake.Model) {
		f := newSource(6).farm(name, 8)
		f.alpha, f.Stops = 0.2, []wake.Stop{{Turbine: 3, To: 360}}
		f.field, f.yaw, f.blockage = waves(r2.Vec{}), newSource(6).angles(8), true
		probed := f
		probed.Stops = append(probed.Stops, wake.Stop{Turbine: 8, To: 360})
		types := append(f.turbines(), probe)
		for _, f.Model = range []wake.Model{f.Model, wrap(f.Model)} {
			m, err := f.FlowMap(t.Context(), wake.Inflow{Direction: 233, Speed: 9, Height: windHeight}, plane, f.options())
			require.NoError(t, err)
			for i, got := range m.Speeds {
				probed.Positions = append(slices.Clone(f.Positions), r2.Vec{X: m.X(i % 9), Y: m.Y(i / 9)})
				require.InDelta(t, probed.solve(types, 233, 9, defaultTurbulence)[8].speed, got, 1e-6)
			}
		}
	})
}

package wake_test

import (
	"context"
	"math"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

var coarse = &wake.Options{DirectionStep: 5}

// 12 m/s for a quarter of the year and 8 m/s for the rest average 1.25 MW.
func TestALoneTurbineYieldsItsMeanPowerFor8760Hours(t *testing.T) {
	wind := windpower.Cases{Direction: []float64{0, 90}, Speed: []float64{12, 8}, Probability: []float64{0.25, 0.75}}
	r := energy(t, wake.NewFarm(constantThrust(0.8), grid(1, 1), nil), wind, nil)
	require.InEpsilon(t, 10.95, r.Net.GWh(), 1e-14)
	require.Equal(t, r.Gross, r.Net)
	require.Zero(t, r.Loss())
	require.Equal(t, 1.0, wake.Yield{}.Efficiency())
	require.Equal(t, 0.25, wake.Yield{Gross: 4, Net: 3}.Loss())
}

func TestCalmsScaleGrossAndNetEnergy(t *testing.T) {
	wind := hornsRevWind()
	always := energy(t, mixedFarm(nil), wind, coarse)
	wind.Calm = 0.3
	calm := energy(t, mixedFarm(nil), wind, coarse)
	sameEnergy(t, 0.7*always.Gross, calm.Gross, 1e-13)
	sameEnergy(t, 0.7*always.Net, calm.Net, 1e-13)
}

func TestResultsFollowTheCallersOrder(t *testing.T) {
	forEach(t, names, func(t *testing.T, _ string, m wake.Model) {
		farm, wind := mixedFarm(m), newSource(7).wind(9, 1)
		want := energy(t, farm, wind, nil)
		slices.Reverse(farm.Positions)
		slices.Reverse(farm.TypeOf)
		for i := range farm.Stops {
			farm.Stops[i].Turbine = 8 - farm.Stops[i].Turbine
		}
		for _, column := range [][]float64{wind.Direction, wind.Speed, wind.Probability, wind.Turbulence} {
			slices.Reverse(column)
		}
		got := energy(t, farm, wind, nil)
		for i := range 9 {
			sameEnergy(t, want.Turbines[8-i].Net, got.Turbines[i].Net, 1e-12)
			sameEnergy(t, want.Directions[8-i].Net, got.Directions[i].Net, 1e-12)
			require.InDelta(t, math.Mod(wind.Direction[i]+360, 360), got.Directions[i].Value, 1e-12)
			require.Equal(t, wind.Speed[i], got.Speeds[i].Value)
		}
	})
}

func TestEnergyIsTheSameShiftedOrTurnedWithTheWind(t *testing.T) {
	forEach(t, names, func(t *testing.T, _ string, m wake.Model) {
		farm, wind := wake.NewFarm(turbine.V80(), scatter(12, 350), m), hornsRevWind()
		want := energy(t, farm, wind, coarse).Net
		for i, p := range farm.Positions {
			farm.Positions[i] = r2.Add(p, r2.Vec{X: 423974, Y: 6151447})
		}
		sameEnergy(t, want, energy(t, farm, wind, coarse).Net, 1e-11)
		for i, p := range farm.Positions {
			farm.Positions[i] = r2.Rotate(p, -35*math.Pi/180, r2.Vec{})
		}
		for i := range wind.Sectors {
			wind.Sectors[i].Direction = math.Mod(wind.Sectors[i].Direction+35, 360)
		}
		sameEnergy(t, want, energy(t, farm, wind, coarse).Net, 1e-11)
	})
}

func TestBreakdownsAddUpToTheTotal(t *testing.T) {
	r := energy(t, mixedFarm(wake.Niayifar{}), hornsRevWind(), &wake.Options{DirectionStep: 10, SpeedStep: 0.5})
	require.Len(t, r.Directions, 36)
	require.Len(t, r.Speeds, 45)
	var turbines []wake.Bin
	for _, y := range r.Turbines {
		turbines = append(turbines, wake.Bin{Yield: y})
	}
	for _, bins := range [][]wake.Bin{turbines, r.Directions, r.Speeds} {
		var sum wake.Yield
		for _, b := range bins {
			sum.Gross, sum.Net = sum.Gross+b.Gross, sum.Net+b.Net
		}
		sameEnergy(t, r.Gross, sum.Gross, 1e-13)
		sameEnergy(t, r.Net, sum.Net, 1e-13)
	}
}

func TestGrossEnergyIsTheNetWithoutWakes(t *testing.T) {
	opts := &wake.Options{DirectionStep: 10, Density: 1.1, Shear: windpower.PowerLaw{Alpha: 0.2}}
	none := energy(t, mixedFarm(deficitFunc(func(wake.Source, wake.Target) float64 { return 0 })), hornsRevWind(), opts)
	for i, y := range energy(t, mixedFarm(nil), hornsRevWind(), opts).Turbines {
		sameEnergy(t, none.Turbines[i].Net, y.Gross, 1e-13)
	}
}

// With fine bins the sum over cases tends to the integral at hub height.
func TestSpeedBinsSpanTheTurbinesRangeUnderShear(t *testing.T) {
	for _, height := range []float64{10, 200} {
		wind, shear := hornsRevWind(), windpower.PowerLaw{Alpha: 0.2}
		wind.Height = height
		atHub, err := wind.AtHeight(70, shear)
		require.NoError(t, err)
		got := energy(t, wake.NewFarm(turbine.V80(), grid(1, 1), nil), wind, &wake.Options{Shear: shear, DirectionStep: 90, SpeedStep: 0.01})
		sameEnergy(t, turbine.V80().AnnualEnergy(atHub), got.Gross, 5e-4)
	}
}

func TestExtensionComparesTheFarmWithItsFirstTurbinesAlone(t *testing.T) {
	farm := mixedFarm(nil)
	e, err := farm.Extension(t.Context(), hornsRevWind(), 5, coarse)
	require.NoError(t, err)
	old := farm
	old.Positions, old.TypeOf, old.Stops = farm.Positions[:5], farm.TypeOf[:5], farm.Stops[:1]
	sameEnergy(t, energy(t, old, hornsRevWind(), coarse).Net, e.Before.Net, 1e-12)
	require.Equal(t, energy(t, farm, hornsRevWind(), coarse), e.After)
	sameEnergy(t, e.After.Net-e.Before.Net, e.Added-e.Taken, 1e-12)
	sameEnergy(t, e.After.Turbines[5].Net+e.After.Turbines[6].Net+e.After.Turbines[7].Net+e.After.Turbines[8].Net, e.Added, 1e-12)
	require.Positive(t, float64(e.Taken))

	for existing, added := range map[int]turbine.Energy{0: e.After.Net, 9: 0} {
		e, err := farm.Extension(t.Context(), hornsRevWind(), existing, coarse)
		require.NoError(t, err)
		require.Equal(t, []turbine.Energy{added, 0}, []turbine.Energy{e.Added, e.Taken})
	}
}

func TestResultsHaveTheSameBitsOnAnyNumberOfProcessors(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	forEach(t, names, func(t *testing.T, name string, m wake.Model) {
		farm, opts := mixedFarm(m), &wake.Options{DirectionStep: 3, SpeedStep: 0.5}
		farm.Positions = grid(9, 3) // rows tie in the order along the wind
		var first []any
		for _, processors := range []int{1, 2, 3, 16} {
			runtime.GOMAXPROCS(processors)
			got := []any{energy(t, farm, hornsRevWind(), opts), energy(t, farm, hourly(300), nil)}
			if slices.Contains(gaussians, name) {
				net, gradient, err := farm.Gradient(t.Context(), hornsRevWind(), opts)
				require.NoError(t, err)
				got = append(got, net, gradient)
			}
			if first == nil {
				first = got
			}
			require.Equal(t, first, got)
		}
	})
}

func TestAFarmAndItsWindAreSharedSafelyAndLeftUnchanged(t *testing.T) {
	farm, wind := mixedFarm(wake.Niayifar{}), newSource(8).wind(20, 3)
	want := energy(t, farm, wind, nil)
	var results [4]wake.Result
	var group sync.WaitGroup
	for i := range results {
		group.Go(func() { results[i], _ = farm.AnnualEnergy(t.Context(), wind, nil) })
	}
	group.Wait()
	require.Equal(t, [4]wake.Result{want, want, want, want}, results)
	require.Equal(t, mixedFarm(wake.Niayifar{}), farm)
	require.Equal(t, newSource(8).wind(20, 3), wind)
}

// Buffers are kept between calls, until two collections have passed.
func TestAResultDoesNotDependOnTheCallBefore(t *testing.T) {
	for _, name := range names {
		farm := mixedFarm(models[name])
		runtime.GC()
		runtime.GC()
		want := energy(t, farm, hornsRevWind(), coarse)
		for _, other := range names {
			before := wake.NewFarm(turbine.V80(), grid(12, 3), models[other])
			energy(t, before, hourly(50), &wake.Options{Turbulence: 0.2, Yaw: slices.Repeat([]float64{20}, 12)})
			require.Equal(t, want, energy(t, farm, hornsRevWind(), coarse), "%s after %s", name, other)
		}
	}
}

// Each speed from 4 to 12 m/s gives 250 kW more than the last.
func TestBinsAddUpATableWhoseDirectionsHaveDifferentSpeeds(t *testing.T) {
	wind := windpower.Cases{
		Direction:   []float64{0, 0, 0, 90, 90, 90, 180, 180},
		Speed:       []float64{5, 6, 8, 5, 8, 7, 6, 6},
		Probability: slices.Repeat([]float64{0.1}, 8),
	}
	r := energy(t, wake.NewFarm(constantThrust(0.8), grid(1, 1), nil), wind, nil)
	want := map[float64]float64{5: 2 * 250e3, 6: 3 * 500e3, 7: 750e3, 8: 2 * 1e6}
	require.Len(t, r.Speeds, len(want))
	for _, bin := range r.Speeds {
		sameEnergy(t, turbine.Over(0.1*want[bin.Value], turbine.Year), bin.Net, 1e-12)
	}
}

// keeper is a wind that hands out its own table, and not a copy.
type keeper struct{ table windpower.Cases }

func (k keeper) FlowCases(windpower.Bins) (windpower.Cases, error) { return k.table, nil }

func TestACallersTableIsNeverReused(t *testing.T) {
	bins := windpower.Bins{DirectionStep: 30}
	table, err := hornsRevWind().FlowCases(bins)
	require.NoError(t, err)
	want, err := table.FlowCases(bins)
	require.NoError(t, err)
	for range 10 {
		energy(t, mixedFarm(nil), keeper{table}, nil)
		energy(t, mixedFarm(nil), hornsRevWind(), &wake.Options{DirectionStep: 30})
	}
	require.Equal(t, want, table)
}

func TestProgressCountsUpToItsTotal(t *testing.T) {
	var counts []int
	var last int
	energy(t, mixedFarm(nil), hornsRevWind(), &wake.Options{Progress: func(done, total int) { counts, last = append(counts, done), total }})
	require.Len(t, counts, last)
	for i, done := range counts {
		require.Equal(t, i+1, done)
	}
}

func TestAllocationsDoNotGrowWithTheDirections(t *testing.T) {
	forEach(t, names, func(t *testing.T, name string, m wake.Model) {
		farm := mixedFarm(m)
		count := func(step float64) float64 {
			opts := &wake.Options{DirectionStep: step, SpeedStep: 5}
			return testing.AllocsPerRun(1, func() {
				energy(t, farm, hornsRevWind(), opts)
				if slices.Contains(gaussians, name) {
					_, _, err := farm.Gradient(t.Context(), hornsRevWind(), opts)
					require.NoError(t, err)
				}
			})
		}
		// The lists of blocks and bins double a few more times for the 648 more directions.
		require.Less(t, count(0.5), count(5)+40)
	})
}

// A call is one of the package's ways to solve a farm.
type call func(context.Context, wake.Farm, *wake.Options) error

func errorOf[T any](_ T, err error) error { return err }

var calls = map[string]call{
	"AnnualEnergy": func(ctx context.Context, f wake.Farm, o *wake.Options) error {
		return errorOf(f.AnnualEnergy(ctx, hornsRevWind(), o))
	},
	"Extension": func(ctx context.Context, f wake.Farm, o *wake.Options) error {
		return errorOf(f.Extension(ctx, hornsRevWind(), 0, o))
	},
	"Gradient": func(ctx context.Context, f wake.Farm, o *wake.Options) error {
		_, _, err := f.Gradient(ctx, hornsRevWind(), o)
		return err
	},
	"Mover": func(ctx context.Context, f wake.Farm, o *wake.Options) error {
		return errorOf(f.Mover(ctx, hornsRevWind(), o))
	},
	"PowerSeries": func(ctx context.Context, f wake.Farm, o *wake.Options) error {
		return errorOf(f.PowerSeries(ctx, hourly(200), o))
	},
	"Flow": func(ctx context.Context, f wake.Farm, o *wake.Options) error {
		return errorOf(f.Flow(ctx, wake.Inflow{Speed: 8, Height: 70}, o))
	},
	"FlowMap": func(ctx context.Context, f wake.Farm, o *wake.Options) error {
		return errorOf(f.FlowMap(ctx, wake.Inflow{Speed: 8, Height: 70}, wake.Plane{Box: r2.NewBox(0, 0, 900, 900), Columns: 20, Rows: 20}, o))
	},
}

func TestCancellingStopsTheWorkBetweenParts(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	for name, call := range calls {
		ctx, cancel := context.WithCancel(t.Context())
		reports := 0
		if name == "Flow" { // which has one part
			cancel()
		}
		err := call(ctx, mixedFarm(nil), &wake.Options{Progress: func(int, int) { reports++; cancel() }})
		cancel()
		require.ErrorIs(t, err, context.Canceled, name)
		require.LessOrEqual(t, reports, 2, name)
	}
}

func TestCancellingStopsACallersModelWithinOneSource(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	const turbines, speeds, workers = 100, 23, 2
	for name, call := range calls {
		if name == "Gradient" {
			continue
		}
		ctx, cancel := context.WithCancel(t.Context())
		var asked atomic.Int64
		model := deficitFunc(func(wake.Source, wake.Target) float64 { cancel(); asked.Add(1); return 0 })
		require.ErrorIs(t, call(ctx, wake.NewFarm(turbine.V80(), grid(turbines, 10), model), nil), context.Canceled, name)
		require.LessOrEqual(t, asked.Load(), int64(turbines*speeds*workers), name)
		cancel()
	}
}

// A cancellingShear cancels as the only block of cases is loaded.
type cancellingShear struct{ cancel func() }

func (c cancellingShear) Speed(v, _, _ float64) float64 { c.cancel(); return v }

func TestCancellingStopsTheKernelsWithinOneDirection(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	require.ErrorIs(t, calls["Flow"](ctx, mixedFarm(nil), &wake.Options{Shear: cancellingShear{cancel}}), context.Canceled)
}

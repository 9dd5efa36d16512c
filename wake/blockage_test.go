package wake_test

import (
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

func TestBlockageMatchesTheAllPairsSolverWithEveryModelAndACallersOwn(t *testing.T) {
	forEach(t, names, func(t *testing.T, name string, _ wake.Model) {
		s := newSource(4)
		for range 12 {
			f := s.farm(name, 9)
			for i := range f.Types { // with no jump at which to flip
				f.Types[i].Thrust = turbine.ThrustTable{Speeds: []float64{0, 11, 30}, Coefficients: []float64{s.between(0.6, 0.89), 0.6, 0.05}}
			}
			f.blockage, f.yaw = true, s.angles(9)
			in := wake.Inflow{Direction: s.between(0, 360), Speed: s.between(5, 15), Height: windHeight}
			want := f.solve(f.turbines(), in.Direction, in.Speed, defaultTurbulence)
			for _, f.Model = range []wake.Model{f.Model, wrap(f.Model)} {
				got, err := f.Flow(t.Context(), in, f.options())
				require.NoError(t, err)
				for i, r := range want {
					require.InDelta(t, r.speed, got.Speeds[i], 1e-5, "%T: turbine %d", f.Model, i)
				}
			}
		}
	})
}

// While the second turbine runs, it slows the first below cut-in. The first then
// casts no wake, and the second is no longer slow enough to run: it has an
// upper limit just under the free speed.
func TestATurbineThatFlipsIsHeldStopped(t *testing.T) {
	first, second := constantThrust(0.8), constantThrust(0.8)
	first.Thrust.Speeds[0], first.Curve = 7.99, turbine.PowerTable{Speeds: []float64{7.99, 25}, Powers: []float64{1e5, 1e5}}
	second.Thrust.Speeds[1], second.Curve = 7.9, turbine.PowerTable{Speeds: []float64{1, 7.9}, Powers: []float64{1e3, 1e3}}
	farm := wake.Farm{Types: []turbine.Turbine{first, second}, Positions: []r2.Vec{{}, {X: 300}}, TypeOf: []int{0, 1}}
	require.Equal(t, []float64{1e5, 1e3}, flow(t, farm, 270, 8).Powers)
	got := flowIn(t, farm, 270, 8, &wake.Options{Blockage: true})
	require.Zero(t, got.Powers[1])
	require.Equal(t, []float64{8, 8}, []float64{got.Speeds[0], max(got.Speeds[1], 8)}, "a stopped turbine blocks nothing")

	wind := windpower.Cases{Direction: []float64{270, 270}, Speed: []float64{7, 8}, Probability: []float64{0, 1}}
	sameEnergy(t, turbine.Over(got.Power(), turbine.Year), energy(t, farm, wind, &wake.Options{Blockage: true}).Net, 1e-12)
}

func TestOptionsThatCannotBeMetAreRefused(t *testing.T) {
	farm := wake.NewFarm(turbine.V80(), grid(2, 1), nil)
	for want, opts := range map[string]*wake.Options{
		"1 angles for 2": {Yaw: []float64{5}}, "angle 1": {Yaw: []float64{0, 91}}, "Spread option": {Spread: -1}, "nil function": {Field: windpower.FieldFunc(nil)},
	} {
		require.ErrorContains(t, errorOf(farm.AnnualEnergy(t.Context(), oneCase(8), opts)), want)
	}
	_, _, err := farm.Gradient(t.Context(), oneCase(8), &wake.Options{Blockage: true})
	require.ErrorIs(t, err, wake.ErrNoGradient)

	farm.Model = squared{deficitFunc(func(wake.Source, wake.Target) float64 { return -0.5 })}
	require.ErrorContains(t, errorOf(farm.Flow(t.Context(), wake.Inflow{Direction: 270, Speed: 8}, nil)), "rule Linear")
}

type squared struct{ wake.Model }

func (squared) Superposition() wake.Superposition { return wake.Squares }

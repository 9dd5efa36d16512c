package wake_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/stat"

	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

func newMover(t *testing.T, f wake.Farm, opts *wake.Options) *wake.Mover {
	t.Helper()
	mover, err := f.Mover(t.Context(), hornsRevWind(), opts)
	require.NoError(t, err)
	return mover
}

func (s source) near(p r2.Vec, distance float64) r2.Vec {
	return r2.Add(p, r2.Vec{X: s.between(-distance, distance), Y: s.between(-distance, distance)})
}

func TestMoverIsExactWhereThrustIsConstant(t *testing.T) {
	forEach(t, []string{"jensen", "jensen-hub", "turbopark", "iea37"}, func(t *testing.T, name string, m wake.Model) {
		for _, m := range []wake.Model{m, wrap(m)} {
			farm, s := mixedFarm(m), newSource(9)
			opts := &wake.Options{DirectionStep: 20, SpeedStep: 2, Shear: windpower.PowerLaw{Alpha: 0.15}}
			for i, ct := range []float64{0.8, 0.6} {
				farm.Types[i].Thrust = turbine.ThrustTable{Speeds: []float64{0, 40}, Coefficients: []float64{ct, ct}}
			}
			mover := newMover(t, farm, opts)
			for step := range 12 {
				i := step % 9
				farm.Positions[i] = s.near(farm.Positions[i], 500)
				before, tried := mover.Energy(), mover.Try(i, farm.Positions[i])
				require.Equal(t, before, mover.Energy())
				require.Equal(t, tried, mover.Move(i, farm.Positions[i]))
				sameEnergy(t, energy(t, farm, hornsRevWind(), opts).Net, mover.Energy(), 1e-7)
			}
		}
	})
}

func TestMoverRanksMovesAsTheSolverDoes(t *testing.T) {
	forEach(t, names, func(t *testing.T, _ string, m wake.Model) {
		farm, s := wake.NewFarm(turbine.V80(), scatter(14, 450), m), newSource(10)
		opts := &wake.Options{DirectionStep: 10, SpeedStep: 1.5}
		mover := newMover(t, farm, opts)
		sameEnergy(t, energy(t, farm, hornsRevWind(), opts).Net, mover.Energy(), 1e-14)
		var estimates, truths []float64
		for step := range 42 {
			i := step % 14
			home := farm.Positions[i]
			farm.Positions[i] = s.near(home, 200)
			estimates = append(estimates, mover.Try(i, farm.Positions[i]).MWh())
			truths = append(truths, energy(t, farm, hornsRevWind(), opts).Net.MWh())
			farm.Positions[i] = home
		}
		require.Greater(t, stat.Kendall(estimates, truths, nil), 0.8, "nine pairs of moves in ten are in the right order")
	})
}

func TestMoverReturnsToItsEnergyWithItsTurbines(t *testing.T) {
	forEach(t, names, func(t *testing.T, _ string, m wake.Model) {
		farm, s := mixedFarm(m), newSource(11)
		mover := newMover(t, farm, &wake.Options{DirectionStep: 30})
		start := mover.Energy()
		for step := range 200 {
			mover.Move(step%9, s.near(r2.Vec{}, 600))
		}
		for i, home := range farm.Positions {
			mover.Move(i, home)
		}
		sameEnergy(t, start, mover.Energy(), 1e-12)
		require.Zero(t, testing.AllocsPerRun(1, func() { mover.Try(0, r2.Vec{}) }))
	})
}

func TestAnImpossibleMoveIsNaNAndMovesNothing(t *testing.T) {
	mover := newMover(t, mixedFarm(nil), &wake.Options{DirectionStep: 30})
	start := mover.Energy()
	for i, to := range map[int]r2.Vec{-1: {}, 9: {}, 0: {X: math.NaN()}, 1: {Y: math.Inf(1)}} {
		require.True(t, math.IsNaN(float64(mover.Move(i, to))))
	}
	require.Equal(t, start, mover.Energy())
	require.True(t, math.IsNaN(float64(new(wake.Mover).Try(0, r2.Vec{}))))
}

// TurbOPark's wake depends on the turbulence, and the solver gives the expected value.
func TestMoverTakesTheTurbulenceOfTheWindOrElseOfTheOptions(t *testing.T) {
	for _, stated := range [][]float64{nil, {0.2}} {
		wind, opts := oneCase(8), &wake.Options{Turbulence: 0.04}
		wind.Turbulence = stated
		farm := wake.NewFarm(constantThrust(0.8), []r2.Vec{{}, {X: 900}}, wake.TurbOPark{})
		mover, err := farm.Mover(t.Context(), wind, opts)
		require.NoError(t, err)
		farm.Positions[1] = r2.Vec{X: 30, Y: -700}
		sameEnergy(t, energy(t, farm, wind, opts).Net, mover.Move(1, farm.Positions[1]), 1e-7)
	}
}

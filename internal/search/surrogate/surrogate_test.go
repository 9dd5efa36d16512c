package surrogate

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/planar"
	"github.com/sirocco-wind/sirocco/internal/search/objective"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

func scattered(m wake.Model, turbines int) wake.Farm {
	rng := rand.New(rand.NewPCG(1, 2))
	farm := wake.NewFarm(turbine.IEA37Onshore(), nil, m)
	for i := range turbines {
		farm.Positions = append(farm.Positions, r2.Vec{X: 700*float64(i%9) + 400*rng.Float64(), Y: 700*float64(i/9) + 400*rng.Float64()})
	}
	return farm
}

// uneven returns a wind of one speed, from so many directions of random weight.
func uneven(directions int, speed float64) (wind windpower.Cases) {
	rng := rand.New(rand.NewPCG(3, 4))
	for i := range directions {
		wind.Direction, wind.Speed = append(wind.Direction, 7+360*float64(i)/float64(directions)), append(wind.Speed, speed)
		wind.Probability = append(wind.Probability, rng.Float64()/float64(directions))
	}
	return wind
}

func fitted(t *testing.T, farm wake.Farm, wind windpower.Wind, opts *wake.Options) (*objective.Energy, *Evaluator) {
	energy, err := objective.New(t.Context(), farm, nil, wind, opts)
	require.NoError(t, err)
	return energy, NewEvaluator(New(farm, energy, 40), 130)
}

// misfit returns the surrogate's error against package wake: in the wake loss of
// the worst turbine, as a share of the mean loss, and in the gradient, as a share of its norm.
func misfit(t *testing.T, farm wake.Farm, wind windpower.Wind, opts *wake.Options) (loss, gradient float64) {
	energy, e := fitted(t, farm, wind, opts)
	want, err := farm.AnnualEnergy(t.Context(), wind, opts)
	require.NoError(t, err)
	_, slopes, err := farm.Gradient(t.Context(), wind, opts)
	require.NoError(t, err)
	got := make([]r2.Vec, len(slopes))
	e.Evaluate(farm.Positions, got)
	var off, norm float64
	for i, slope := range slopes {
		loss = max(loss, math.Abs(e.Efficiency(i)-want.Turbines[i].Efficiency())/want.Loss())
		off, norm = off+r2.Norm2(r2.Sub(slope, r2.Scale(energy.Unit(), got[i]))), norm+r2.Norm2(slope)
	}
	return loss, math.Sqrt(off / norm)
}

// trades blows mostly from one side, so that it differs from its reverse.
var trades = windpower.Climate{Height: 10, Sectors: []windpower.Sector{
	{Direction: 0, Frequency: 1, K: 2, C: 6}, {Direction: 60, Frequency: 9, K: 2.4, C: 10}, {Direction: 120, Frequency: 3, K: 2, C: 8},
	{Direction: 180, Frequency: 1, K: 2, C: 5}, {Direction: 240, Frequency: 0.5, K: 2, C: 6}, {Direction: 300, Frequency: 2, K: 1.8, C: 7},
}}

// The iea37 model below rated speed is just what a surrogate assumes, so package
// wake gives the expected values. The largest farm needs more than maxTraces.
func TestASurrogateOfTheIEA37ModelIsThatModel(t *testing.T) {
	for _, size := range [][2]int{{5, 1}, {20, 16}, {20, 45}, {190, 128}} {
		farm, wind := scattered(wake.IEA37{}, size[0]), uneven(size[1], 9.5)
		energy, e := fitted(t, farm, wind, nil)
		want, slopes, err := farm.Gradient(t.Context(), wind, nil)
		require.NoError(t, err)
		gradient := make([]r2.Vec, size[0])
		require.InEpsilon(t, float64(want)/energy.Unit(), e.Evaluate(farm.Positions, gradient), 1e-5)
		for i, slope := range slopes {
			require.Less(t, r2.Norm(r2.Sub(r2.Scale(1/energy.Unit(), slope), gradient[i])), 1e-6)
		}
		require.Equal(t, size[0] > 100, len(e.links) > maxTraces)
	}
}

func TestASurrogatesGradientMatchesFiniteDifferences(t *testing.T) {
	farm := scattered(wake.Bastankhah{}, 12)
	_, e := fitted(t, farm, uneven(360, 9.5), nil)
	gradient, unused := make([]r2.Vec, 12), make([]r2.Vec, 12)
	e.Evaluate(farm.Positions, gradient)
	for i := range gradient {
		const h = 1e-3
		ahead, behind, way := slices.Clone(farm.Positions), slices.Clone(farm.Positions), r2.Vec{X: 0.6, Y: -0.8}
		ahead[i], behind[i] = planar.Along(ahead[i], h, way), planar.Along(behind[i], -h, way)
		require.InDelta(t, (e.Evaluate(ahead, unused)-e.Evaluate(behind, unused))/(2*h), r2.Dot(gradient[i], way), 1e-9)
	}
}

// With wakes a thousand times weaker, terms of the second order are as much smaller.
func TestAProbeGivesTheChangeOfAMoveToFirstOrder(t *testing.T) {
	for _, m := range []wake.Model{wake.IEA37{}, wake.Bastankhah{}} {
		farm := scattered(m, 18)
		_, e := fitted(t, farm, uneven(16, 9.5), nil)
		for i := range e.turbines {
			e.turbines[i].load /= 1000
		}
		e = NewEvaluator(e.Model, 130)
		to, unused := r2.Vec{X: 2500, Y: -900}, make([]r2.Vec, 18)
		e.Remove(farm.Positions, 4)
		estimate := e.Gain(to) - e.Gain(farm.Positions[4])
		before := e.Evaluate(farm.Positions, unused)
		farm.Positions[4] = to
		require.InEpsilon(t, e.Evaluate(farm.Positions, unused)-before, estimate, 1e-3)
	}
}

// Past 128 directions, each is shared between two axes. That blurs a wake by
// under 3°, which changes its slopes more than its loss. Package wake gives the
// expected values, turbine by turbine, since a reversed wind has much the same total.
func TestManyDirectionsAreBlurredButNotTurned(t *testing.T) {
	for _, directions := range []int{129, 180, 360, 720} {
		loss, gradient := misfit(t, scattered(wake.IEA37{}, 27), uneven(directions, 9.5), nil)
		require.Less(t, loss, 0.01, directions)
		require.Less(t, gradient, 0.06, directions)
	}
}

// A climate also has speeds about the rated one, where a polynomial rounds the
// curve's knee, and bins of 1 m/s put steps in the true gradient. Package wake
// gives the expected values.
func TestASurrogateFollowsAnUnevenClimateWithItsShearAirAndNorth(t *testing.T) {
	for name, c := range map[string]struct {
		north float64
		opts  wake.Options
	}{
		"360 directions": {},
		"fine speeds":    {opts: wake.Options{DirectionStep: 10, SpeedStep: 0.1}},
		"shear":          {opts: wake.Options{Shear: windpower.PowerLaw{Alpha: 0.1}}},
		"thin air":       {opts: wake.Options{Density: 0.9}},
		"north":          {north: -37},
	} {
		farm := scattered(wake.IEA37{}, 27)
		farm.North = c.north
		loss, gradient := misfit(t, farm, trades, &c.opts)
		require.Less(t, loss, 0.03, name)
		require.Less(t, gradient, 0.2, name)
	}
}

// Package wake gives the expected values. The turbines are too far apart for wakes.
func TestEachTypeOfTurbineHasItsOwnGrossEnergy(t *testing.T) {
	farm := wake.Farm{Types: []turbine.Turbine{turbine.V80(), turbine.G52()}, TypeOf: []int{1, 0, 1}, Positions: []r2.Vec{{}, {X: 1e6}, {Y: 1e6}}}
	energy, e := fitted(t, farm, trades, nil)
	want, err := farm.AnnualEnergy(t.Context(), trades, nil)
	require.NoError(t, err)
	require.InEpsilon(t, float64(want.Net), energy.Unit()*e.Evaluate(farm.Positions, make([]r2.Vec, 3)), 0.01)
}

// Bastankhah's wake has σ = 0.0324555 x + 0.2 √β D, and β is 1.5 for Ct = 0.75.
func TestTheFitOfAGaussianWakeIsThatWake(t *testing.T) {
	fit, growth := fitWake(wake.Bastankhah{}, wake.Source{Diameter: 100, HubHeight: 90, Thrust: 0.75, Speed: 8, FreeSpeed: 8})
	require.InDeltaSlice(t, []float64{0.0324555, 20 * math.Sqrt(1.5), 0.75 * 100 * 100 / 8}, []float64{growth, fit.width, fit.load}, 1e-6)
}

// A fresh evaluator gives the expected values.
func TestLinksAreListedAgainOnceTurbinesHaveMoved(t *testing.T) {
	farm, unused := scattered(wake.IEA37{}, 18), make([]r2.Vec, 18)
	_, e := fitted(t, farm, trades, nil)
	e.Evaluate(farm.Positions, unused)
	farm.Positions[3] = r2.Vec{X: 5000, Y: 2500}
	require.InDelta(t, NewEvaluator(e.Model, 130).Evaluate(farm.Positions, unused), e.Evaluate(farm.Positions, unused), 1e-9)
}

// Package wake gives the expected values, for two turbines alone in weak and in strong winds.
func TestAPairLosesWhatTheTrueModelSays(t *testing.T) {
	for _, model := range []wake.Model{wake.Bastankhah{}, wake.Niayifar{}} {
		for _, at := range []r2.Vec{{X: 350, Y: 200}, {X: -100, Y: 500}, {X: 900, Y: -100}, {X: -600, Y: -500}} {
			farm := wake.NewFarm(turbine.V80(), []r2.Vec{{}, at}, model)
			_, e := fitted(t, farm, trades, nil)
			want, err := farm.AnnualEnergy(t.Context(), trades, nil)
			require.NoError(t, err)
			e.Solve([]r2.Vec{{}, {X: 1e7}})
			apart := e.Energy(0) + e.Energy(1)
			e.Solve(farm.Positions)
			loss := apart - e.Energy(0) - e.Energy(1)
			require.InEpsilon(t, 2*want.Loss(), loss, 0.06, "%v at %v", model, at)
			// The table's distances are up to 4 % apart here, and a loss falls with their square.
			require.InEpsilon(t, loss, e.Pairs(120).Loss(at.X, at.Y), 0.08)
		}
	}
}

// Package wake gives the expected values.
func TestASurrogateFollowsAField(t *testing.T) {
	field := windpower.FieldFunc(func(at r2.Vec, _, direction float64) float64 {
		return 1 + 0.1*math.Sin(at.X/700)*math.Cos(at.Y/900) + 0.05*math.Cos(direction*math.Pi/180-at.X/1500)
	})
	for _, wind := range []windpower.Wind{trades, uneven(16, 8)} {
		farm, opts := scattered(wake.IEA37{}, 18), &wake.Options{Field: field, SpeedStep: 0.1}
		_, gradient := misfit(t, farm, wind, opts)
		require.Less(t, gradient, 0.2) // as on flat ground
	}
}

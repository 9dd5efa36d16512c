package wake_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/sitetest"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

var hornsRev, hornsRevWind = sitetest.HornsRev, sitetest.HornsRevWind

// models have the expansions of the reference figures.
var models = map[string]wake.Model{
	"jensen":     wake.Jensen{Expansion: 0.04},
	"jensen-hub": wake.Jensen{Expansion: 0.04, AtHub: true},
	"bastankhah": wake.Bastankhah{},
	"niayifar":   wake.Niayifar{},
	"turbopark":  wake.TurbOPark{},
	"iea37":      wake.IEA37{},
}

var (
	names     = []string{"jensen", "jensen-hub", "bastankhah", "niayifar", "turbopark", "iea37"}
	gaussians = names[2:]
)

// forEach runs a subtest for each of the named models.
func forEach(t *testing.T, names []string, test func(t *testing.T, name string, m wake.Model)) {
	for _, name := range names {
		t.Run(name, func(t *testing.T) { test(t, name, models[name]) })
	}
}

// wrap hides a model's type, which takes it off the kernels.
func wrap(m wake.Model) wake.Model {
	if mixer, ok := m.(wake.TurbulenceModel); ok {
		return struct{ wake.TurbulenceModel }{mixer}
	}
	return struct{ wake.Model }{m}
}

// A deficitFunc is a caller's model whose deficits add linearly.
type deficitFunc func(wake.Source, wake.Target) float64

func (f deficitFunc) Deficit(s wake.Source, t wake.Target) float64 { return f(s, t) }
func (deficitFunc) Superposition() wake.Superposition              { return wake.Linear }

// grid returns n positions in columns of the given length, 560 m apart.
func grid(n, length int) []r2.Vec {
	positions := make([]r2.Vec, n)
	for i := range positions {
		positions[i] = r2.Vec{X: 560 * float64(i/length), Y: 560 * float64(i%length)}
	}
	return positions
}

// scatter returns n positions on a sunflower spiral, where no three are in line.
func scatter(n int, gap float64) []r2.Vec {
	positions := make([]r2.Vec, n)
	for i := range positions {
		sin, cos := math.Sincos(2.399963 * float64(i))
		positions[i] = r2.Scale(0.62*gap*math.Sqrt(float64(i)+0.5), r2.Vec{X: cos, Y: sin})
	}
	return positions
}

// largeV80 is the V80 scaled to a rotor of 120 m, on a hub of 110 m.
func largeV80() turbine.Turbine {
	t := turbine.V80()
	t.Diameter, t.HubHeight = 120, 110
	powers := t.Curve.(turbine.PowerTable).Powers
	for i := range powers {
		powers[i] *= 2.25
	}
	return t
}

// mixedFarm has nine turbines of two types, two of which stop in some winds.
func mixedFarm(m wake.Model) wake.Farm {
	return wake.Farm{
		Types: []turbine.Turbine{turbine.V80(), largeV80()}, Positions: scatter(9, 420), TypeOf: []int{0, 1, 0, 0, 1, 0, 1, 0, 0},
		Stops: []wake.Stop{{Turbine: 2, From: 300, To: 40}, {Turbine: 7, From: 100, To: 200}}, Model: m,
	}
}

// constantThrust is a turbine of 100 m with one thrust coefficient at all speeds.
func constantThrust(ct float64) turbine.Turbine {
	return turbine.Turbine{
		Name: "constant", Diameter: 100, HubHeight: 100,
		Curve:  turbine.PowerTable{Speeds: []float64{4, 12, 25}, Powers: []float64{0, 2e6, 2e6}},
		Thrust: turbine.ThrustTable{Speeds: []float64{0, 25}, Coefficients: []float64{ct, ct}},
	}
}

func oneCase(speed float64) windpower.Cases {
	return windpower.Cases{Direction: []float64{0}, Speed: []float64{speed}, Probability: []float64{1}}
}

func energy(t *testing.T, f wake.Farm, w windpower.Wind, opts *wake.Options) wake.Result {
	t.Helper()
	r, err := f.AnnualEnergy(t.Context(), w, opts)
	require.NoError(t, err)
	return r
}

func flow(t *testing.T, f wake.Farm, direction, speed float64) wake.Flow {
	t.Helper()
	return flowIn(t, f, direction, speed, nil)
}

// sameEnergy requires two energies to agree to a share of the first.
func sameEnergy(t require.TestingT, want, got turbine.Energy, tolerance float64) {
	if h, ok := t.(interface{ Helper() }); ok {
		h.Helper()
	}
	require.InDelta(t, want.MWh(), got.MWh(), tolerance*math.Abs(want.MWh()))
}

// waves is the field of the reference figures, from an origin.
func waves(origin r2.Vec) windpower.FieldFunc {
	return func(at r2.Vec, _, direction float64) float64 {
		at = r2.Sub(at, origin)
		return 1 + 0.15*math.Sin(at.X/700)*math.Cos(at.Y/900) + 0.05*math.Cos(direction*math.Pi/180-at.X/1500)
	}
}

func flowIn(t *testing.T, f wake.Farm, direction, speed float64, opts *wake.Options) wake.Flow {
	t.Helper()
	state, err := f.Flow(t.Context(), wake.Inflow{Direction: direction, Speed: speed}, opts)
	require.NoError(t, err)
	return state
}

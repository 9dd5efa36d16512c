package wake_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"
	"pgregory.net/rapid"

	"github.com/sirocco-wind/sirocco/internal/testkit"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

// A wavyCurve is a caller's power curve: no polynomial, and with a jump at 9 m/s.
type wavyCurve struct{ rated float64 }

func (wavyCurve) Kinks() []float64 { return []float64{3.5, 9, 24} }

func (c wavyCurve) Power(v float64) float64 {
	switch {
	case v < 3.5 || v > 24:
		return 0
	case v < 9:
		return c.rated * 0.01 * math.Exp(v/2.5)
	}
	return c.rated * (0.7 + 0.1*math.Sin(v))
}

// A source of seeded values spreads them evenly, where rapid's own favour round
// numbers that would put a rotor exactly on the edge of a top-hat wake.
type source struct{ *rand.Rand }

func newSource(seed uint64) source { return source{rand.New(rand.NewPCG(seed, 1))} }

func (s source) between(low, high float64) float64 { return low + (high-low)*s.Float64() }

func (s source) turbine() turbine.Turbine {
	t := turbine.V80()
	t.Diameter = s.between(50, 160)
	t.HubHeight = t.Diameter * s.between(0.55, 1.3)
	rated := 200 * t.Diameter * t.Diameter
	switch shape := s.IntN(7); shape {
	case 5:
		t.Curve = wavyCurve{rated}
	case 6: // draws power below cut-in, and jumps at both ends
		t.Curve = turbine.PowerTable{Speeds: []float64{2, 4, 7.3, 12, 22}, Powers: []float64{-2e3, 0, 0.2 * rated, rated, rated}}
	default:
		curve := turbine.ParametricCurve{Shape: turbine.Shape(shape), RatedPower: rated, CutIn: s.between(3, 5), RatedSpeed: s.between(11, 14), CutOut: 25}
		if curve.Shape == turbine.WeibullForm {
			curve.Exponent = 2.3
		}
		t.Curve = curve
	}
	if s.IntN(2) == 0 {
		t.Thrust = turbine.ThrustTable{Speeds: []float64{2.5, 6.2, 11, 25}, Coefficients: []float64{s.between(0.9, 1.4), s.between(0.7, 1.05), 0.6, 0.05}}
	}
	return t
}

// farm returns n turbines, the nearest of them about a diameter apart or more.
func (s source) farm(name string, n int) plainFarm {
	f := plainFarm{name: name}
	for range 1 + s.IntN(3) {
		f.Types = append(f.Types, s.turbine())
	}
	gap := s.between(130, 700)
	for i, p := range scatter(n, gap) {
		f.Positions = append(f.Positions, r2.Add(p, r2.Vec{X: s.between(0, gap/3), Y: s.between(0, gap/3)}))
		f.TypeOf = append(f.TypeOf, s.IntN(len(f.Types)))
		if s.IntN(5) == 0 {
			f.Stops = append(f.Stops, wake.Stop{Turbine: i, From: s.between(0, 360), To: s.between(0, 360)})
		}
	}
	if name == "jensen" || name == "jensen-hub" || name == "bastankhah" {
		f.expansion = s.between(0.01, 0.15)
	}
	var err error
	if f.Model, err = wake.NamedModel(name, f.expansion); err != nil {
		panic(err)
	}
	if s.IntN(2) == 0 {
		f.alpha = s.between(0.05, 0.35)
	}
	if s.IntN(3) == 0 {
		f.density = s.between(0.95, 1.3)
	}
	if s.IntN(2) == 0 {
		f.field = waves(r2.Vec{X: s.between(-3e3, 3e3)})
	}
	return f
}

// angles returns a yaw for each of n turbines, of which a third face the wind.
func (s source) angles(n int) (yaw []float64) {
	for range n {
		yaw = append(yaw, s.between(-40, 40)*min(1, float64(s.IntN(3))))
	}
	return yaw
}

// wind returns cases in no order, with a turbulence of their own for most.
func (s source) wind(directions, speeds int) windpower.Cases {
	c := windpower.Cases{Height: windHeight}
	bearings := make([]float64, directions)
	for i := range bearings {
		bearings[i] = s.between(-90, 400)
	}
	for i := range directions * speeds {
		c.Direction, c.Speed = append(c.Direction, bearings[i%directions]), append(c.Speed, s.between(2, 14+13*float64(s.IntN(2))))
		c.Probability = append(c.Probability, s.between(0.1, 1)/float64(directions*speeds))
		c.Turbulence = append(c.Turbulence, s.between(0.02, 0.5)*min(1, float64(s.IntN(4))))
	}
	return c
}

const defaultTurbulence = 0.23

func (f plainFarm) options() *wake.Options {
	opts := &wake.Options{Density: f.density, Turbulence: defaultTurbulence, Yaw: f.yaw, Blockage: f.blockage}
	if f.field != nil {
		opts.Field = f.field
	}
	if f.alpha != 0 {
		opts.Shear = windpower.PowerLaw{Alpha: f.alpha}
	}
	return opts
}

// requirePlain holds the tuned and the general path to the all-pairs solver: the
// speeds of the first case to 1e-6 m/s, and each turbine's mean power to 1 W.
func requirePlain(t require.TestingT, test *testing.T, f plainFarm, wind windpower.Cases) {
	types := f.turbines()
	means := make([]float64, len(types))
	for c, direction := range wind.Direction {
		turbulence := wind.Turbulence[c]
		if turbulence == 0 {
			turbulence = defaultTurbulence
		}
		for i, r := range f.solve(types, direction, wind.Speed[c], turbulence) {
			means[i] += wind.Probability[c] * r.power
		}
	}
	rotors := f.solve(types, wind.Direction[0], wind.Speed[0], defaultTurbulence)
	for _, f.Model = range []wake.Model{f.Model, wrap(f.Model)} {
		result, err := f.AnnualEnergy(test.Context(), wind, f.options())
		require.NoError(t, err)
		state, err := f.Flow(test.Context(), wake.Inflow{Direction: wind.Direction[0], Speed: wind.Speed[0], Height: windHeight}, f.options())
		require.NoError(t, err)
		for i, r := range rotors {
			require.InDelta(t, r.speed, state.Speeds[i], 1e-6, "%T: speed of turbine %d", f.Model, i)
			require.InDelta(t, r.power, state.Powers[i], 1, "%T: power of turbine %d", f.Model, i)
			require.InDelta(t, means[i], result.Turbines[i].Net.KWh()/8.76, 1, "%T: mean power of turbine %d", f.Model, i)
		}
	}
}

func TestRandomFarmsMatchTheAllPairsSolver(t *testing.T) {
	forEach(t, names, func(t *testing.T, name string, _ wake.Model) {
		t.Parallel()
		testkit.Check(t, func(rt *rapid.T) {
			s := newSource(rapid.Uint64().Draw(rt, "seed"))
			n, speeds := rapid.IntRange(1, 12).Draw(rt, "turbines"), rapid.IntRange(1, 10).Draw(rt, "speeds")
			f := s.farm(name, n)
			if rapid.Bool().Draw(rt, "yawed") {
				f.yaw = s.angles(n)
			}
			requirePlain(rt, t, f, s.wind(2, speeds))
		})
	})
}

func TestMoreSpeedsThanLanesMatchTheAllPairsSolver(t *testing.T) {
	forEach(t, names, func(t *testing.T, name string, _ wake.Model) {
		s := newSource(1)
		for _, speeds := range []int{32, 33, 75} {
			requirePlain(t, t, s.farm(name, 8), s.wind(2, speeds))
		}
	})
}

func TestMoreTurbinesThanABatchMatchTheAllPairsSolver(t *testing.T) {
	forEach(t, names, func(t *testing.T, name string, _ wake.Model) {
		t.Parallel()
		s := newSource(2)
		requirePlain(t, t, s.farm(name, 290), s.wind(1, 2))
	})
}

// The ratios lie either side of the 5.5 and 6.9 at which the kernels give way.
func TestRotorsOfVeryDifferentSizesMatchTheAllPairsSolver(t *testing.T) {
	forEach(t, names, func(t *testing.T, name string, _ wake.Model) {
		s := newSource(3)
		for _, ratio := range []float64{5.5, 6.9, 9} {
			f := s.farm(name, 10)
			small := constantThrust(0.05)
			small.Diameter, small.Curve = 100/ratio, wavyCurve{1e4}
			f.Types, f.TypeOf = []turbine.Turbine{constantThrust(0.8), small}, []int{0, 1, 0, 1, 0, 1, 0, 1, 0, 1}
			f.Positions = scatter(10, 60)
			requirePlain(t, t, f, s.wind(12, 2))
		}
	})
}

// The second rotor is moved out across the wake, past where it is pruned.
func TestAnOmittedWakeIsUnderTheStatedBound(t *testing.T) {
	const speed = 8
	forEach(t, gaussians, func(t *testing.T, name string, _ wake.Model) {
		s, omitted := newSource(4), 0
		for range 12 {
			f := s.farm(name, 2)
			f.alpha, f.density, f.Stops = 0, 0, nil
			x := math.Pow(10, s.between(1, 4.3))
			for y := 50.0; y < 400+2*x; y *= 1.04 {
				f.Positions = []r2.Vec{{}, {X: x, Y: y}}
				got, err := f.Flow(t.Context(), wake.Inflow{Direction: 270, Speed: speed}, f.options())
				require.NoError(t, err)
				if want := f.solve(f.turbines(), 270, speed, defaultTurbulence)[1].speed; got.Speeds[1] == speed && want < speed {
					require.Less(t, speed-want, 1e-8*speed)
					omitted++
					break
				}
			}
		}
		require.Positive(t, omitted)
	})
}

// The shortcuts change with a wake's width, and err most at the ends of a turbine's range of thrust.
func TestEveryGaussianWakeIsWithinTheStatedBound(t *testing.T) {
	forEach(t, gaussians, func(t *testing.T, name string, _ wake.Model) {
		t.Parallel()
		s := newSource(5)
		for range 3000 {
			f, caster, target := s.farm(name, 2), constantThrust(0), constantThrust(0)
			most := s.between(0.3, 1.2)
			caster.Thrust = turbine.ThrustTable{Speeds: []float64{0, 8, 16}, Coefficients: []float64{most, most, 0.02}}
			target.Diameter *= math.Pow(2, float64(s.IntN(3)-1))
			f.Types, f.TypeOf, f.alpha, f.density, f.field, f.Stops = []turbine.Turbine{caster, target}, []int{0, 1}, 0, 0, nil, nil
			x, speed, opts := math.Pow(10, s.between(2, 3.8)), s.between(4, 16), f.options()
			f.Positions, opts.Turbulence = []r2.Vec{{}, {X: x, Y: s.between(0, 100+0.3*x) * s.Float64()}}, s.between(0.02, 0.2)
			want := f.solve(f.turbines(), 270, speed, opts.Turbulence)[1].speed
			require.InDelta(t, want, flowIn(t, f.Farm, 270, speed, opts).Speeds[1], 1e-8*speed, "%+v at %g m/s", f.Positions[1], speed)
		}
	})
}

// Some strong winds are not solved, as wakes cannot bring any turbine below rated
// power in them. Close rows and high thrust put that to the test.
func TestWindsAboveRatedMatchTheAllPairsSolver(t *testing.T) {
	forEach(t, names, func(t *testing.T, name string, _ wake.Model) {
		t.Parallel()
		s := newSource(7)
		for try := range 24 {
			f := s.farm(name, 12)
			for i := range f.Types {
				f.Types[i].Curve = turbine.ParametricCurve{Shape: turbine.Linear, RatedPower: 1e6, CutIn: 4, RatedSpeed: 11, CutOut: 25}
				f.Types[i].Thrust = turbine.ThrustTable{Speeds: []float64{3, 9, 11, 18, 25}, Coefficients: []float64{0.8, 0.7, 0.5, 0.05 + 0.45*s.Float64(), 0.05 + 0.6*float64(try%4/3)}}
			}
			wind := windpower.Cases{Height: windHeight}
			for v := 2.0; v < 30; v += 0.5 {
				wind.Direction, wind.Speed = append(wind.Direction, 15*float64(try)), append(wind.Speed, v)
				wind.Probability, wind.Turbulence = append(wind.Probability, 1.0/56), append(wind.Turbulence, 0.1+float64(try%3/2)*(0.4-v/60))
			}
			requirePlain(t, t, f, wind)
		}
	})
}

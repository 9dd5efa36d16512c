package kernel

import (
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/stretchr/testify/require"
)

var setNames = []string{pureGo: "go", avx2: "avx2", avx512: "avx512"}

// eachSet runs a subtest on every instruction set, and skips those that this
// machine lacks.
func eachSet(t *testing.T, test func(t *testing.T)) {
	defer func() { chosen = detect() }()
	for set, name := range setNames {
		t.Run(name, func(t *testing.T) {
			if chosen = instructionSet(set); chosen > detect() {
				t.Skip("not on this machine, or not in this build")
			}
			test(t)
		})
	}
}

// A scene holds all that the wake loops read and write.
type scene struct {
	source            Source
	batch             Batch
	free              Row
	sums, added, pull []Row
}

// newScene returns a source with the given numbers of lanes and of rotors
// behind it. As in the solver, spare lanes have no wind, thrust or weight.
func newScene(lanes, rotors int, linear float64) *scene {
	random := rand.New(rand.NewPCG(uint64(lanes), uint64(rotors)))
	between := func(low, high float64) float64 { return low + (high-low)*random.Float64() }
	c := &scene{sums: make([]Row, rotors+1), added: make([]Row, rotors+1), pull: make([]Row, rotors+1)}
	s, b := &c.source, &c.batch
	*s = Source{Lanes: lanes, Diameter: 80, Expansion: 0.04, Linear: linear, Square: 1 - linear, Limit: 0.899, Epsilon: 0.2, Coupled: 1, Odds: 0.8, Speedup: 1.1, Bend: 0.2}
	for l := range lanes {
		c.free[l], s.Ambient[l], s.Weight[l] = between(3, 25), between(0.02, 0.4), between(0, 0.1)
		s.Ct[l], s.CtSlope[l] = max(between(-0.2, 1.3), 0), between(-0.1, 0.1)
		s.Growth[l], s.Ambience[l] = 0.04, 0.7
		s.Skew[l] = between(-0.2, 0.2)
		s.Power[l], s.PowerSlope[l] = between(0, 2e6), between(0, 3e5)
		for i := range c.sums {
			c.sums[i][l], c.added[i][l], c.pull[i][l] = max(between(-1, 4), 0), max(between(-0.1, 0.1), 0), between(-1, 0)
		}
	}
	for l := lanes; l < Padded(lanes); l++ {
		s.Ambient[l], c.added[0][l] = s.Ambient[lanes-1], c.added[0][lanes-1]
	}
	b.N, b.Count, b.Split, s.MinWidth, s.MaxWidth = rotors, float64(rotors), rotors/2, 16, 23
	b.MakeRoom()
	for i, target := range random.Perm(rotors) {
		b.Target[i], b.X[i], b.Radius[i] = target+1, math.Exp(between(3, 8)), between(20, 70)
		b.R2[i] = math.Pow(max(between(-20, 200), 0), 2)
		b.Y[i] = math.Sqrt(b.R2[i]) * between(-1, 1)
		b.Mirror2[i], b.Terms[i] = b.R2[i]+4*70*70, Terms(b.Radius[i]/16)
	}
	return c
}

// values returns, by name, the numbers of the scene that are not padding.
func (c *scene) values() map[string][]float64 {
	lanes, values := c.source.Lanes, map[string][]float64{}
	for _, v := range []reflect.Value{reflect.ValueOf(c.source), reflect.ValueOf(c.batch)} {
		for i := range v.NumField() {
			if !v.Type().Field(i).IsExported() {
				continue
			}
			switch name := v.Type().Field(i).Name; field := v.Field(i).Interface().(type) {
			case float64:
				values[name] = []float64{field}
			case Row:
				values[name] = field[:lanes]
			case [BatchSize + Width]float64:
				values[name] = field[:c.batch.N]
			}
		}
	}
	for name, rows := range map[string][]Row{"sums": c.sums, "added": c.added, "pull": c.pull} {
		for i := range rows {
			values[name] = append(values[name], rows[i][:lanes]...)
		}
	}
	return values
}

func (c *scene) gauss() {
	SettleLinear(&c.source, &c.free, &c.sums[0])
	GaussSource(&c.source, &c.source.Speed)
}

// programs run every wake loop, each after those that it depends on.
var programs = map[string]func(c *scene, s *Source, b *Batch){
	"jensen": func(c *scene, s *Source, b *Batch) {
		SettleSquares(s, &c.free, &c.sums[0])
		Tally(s)
		JensenHub(s, b, &c.free, c.sums)
		Jensen(s, b, &c.free, c.sums)
	},
	"gauss": func(c *scene, s *Source, b *Batch) {
		c.gauss()
		Gauss(s, b, c.sums)
		GaussAdjoint(s, b, c.pull)
		SourceAdjoint(s, &c.free, &c.sums[0], &c.pull[0])
	},
	"iea37": func(c *scene, s *Source, b *Batch) {
		IEA37Source(s, &c.free)
		GaussSquaredYawed(s, b, c.sums)
		GaussSquared(s, b, c.sums)
		GaussAdjoint(s, b, c.pull)
	},
	"curves": func(c *scene, s *Source, _ *Batch) {
		curves := &Curves{Lines: make([]Line, 41), Scale: 2, Last: 40}
		for i := range curves.Lines {
			curves.Lines[i] = Line{float64(i * i), float64(-i), 1 / float64(i+1), 0.01}
		}
		c.gauss()
		Operate(s, curves)
		s.Mean = 0 // it sums the padding too
	},
	"niayifar": func(c *scene, s *Source, b *Batch) {
		NiayifarBase(s)
		c.gauss()
		NiayifarSource(s, &c.added[0])
		Niayifar(s, b, c.sums, c.added)
		NiayifarAdjoint(s, b, c.pull)
		MixingAdjoint(s, b, c.added, c.pull)
		NiayifarSourceAdjoint(s, &c.added[0], &c.pull[0])
	},
	"yawed": func(c *scene, s *Source, b *Batch) {
		JensenYawed(s, b, &c.free, c.sums)
		JensenHubYawed(s, b, &c.free, c.sums)
		c.gauss()
		GaussYawed(s, b, c.sums)
		NiayifarSource(s, &c.added[0])
		NiayifarYawed(s, b, c.sums, c.added)
		TurbOParkBase(s)
		TurbOParkSource(s)
		TurbOParkYawed(s, b, c.pull)
	},
	"blockage": func(c *scene, s *Source, b *Batch) {
		Stretch(s, &c.pull[0], &c.free)
		Warp(s, &c.free, &c.pull[0], &c.added[0])
		SettleShares(s, &c.free, &c.added[0])
		Block(s, &c.sums[0])
		BlockageSource(s, &c.free)
		Blockages(s, b, c.sums)
	},
	"turbopark": func(c *scene, s *Source, b *Batch) {
		TurbOParkBase(s)
		GaussSource(s, &c.free)
		TurbOParkSource(s)
		TurbOPark(s, b, c.sums)
		TurbOParkAdjoint(s, b, c.pull)
	},
}

func TestEachInstructionSetAgreesWithTheGoTwin(t *testing.T) {
	eachSet(t, func(t *testing.T) {
		set := chosen
		for name, program := range programs {
			for i, size := range [][2]int{{1, 1}, {3, 0}, {4, 7}, {5, 8}, {8, 9}, {9, 3}, {16, 20}, {23, 33}, {31, 5}, {MaxLanes, BatchSize}} {
				run := func(on instructionSet) map[string][]float64 {
					c := newScene(size[0], size[1], float64(i%2))
					chosen = on
					program(c, &c.source, &c.batch)
					return c.values()
				}
				got := run(set)
				for field, want := range run(pureGo) {
					for k, w := range want {
						if g := got[field][k]; !(math.Abs(g-w) <= 1e-9*math.Abs(w)+1e-10) {
							t.Fatalf("%s, %d lanes and %d rotors: %s[%d] is %g, and %g in Go", name, size[0], size[1], field, k, g, w)
						}
					}
				}
			}
		}
	})
}

func TestReachListsThePointsInsideTheConeInOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	cone := Cone{X: 100, Y: -20, Width: 50, Slope: 0.3}
	eachSet(t, func(t *testing.T) {
		for n := range BatchSize + 1 {
			x, y, want := make([]float64, n+Width), make([]float64, n+Width), []int{}
			for i := range x {
				if x[i] = -math.MaxFloat32; i < n {
					x[i], y[i] = 100*float64(random.IntN(12)), 800*random.Float64()-400
				}
				if x[i] > 100 && math.Abs(y[i]+20) < 50+0.3*(x[i]-100) {
					want = append(want, i)
				}
			}
			var b Batch
			Reach(&b, &cone, x[:n], y[:n])
			require.Equal(t, want, b.Target[:b.N])
		}
	})
}

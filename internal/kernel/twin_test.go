package kernel

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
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
	front                   *Front
	batch                   *Batch
	free, sums, added, pull []Row
}

// newScene returns a front with the given numbers of sources and lanes, and a batch of so
// many pairs. As in the solver, spare lanes have no wind, thrust or weight.
func newScene(sources, lanes, pairs int, linear float64) *scene {
	random := rand.New(rand.NewPCG(uint64(lanes), uint64(pairs)))
	between := func(low, high float64) float64 { return low + (high-low)*random.Float64() }
	n := sources + pairs/2 + 1 // so that some rotors are in several wakes
	f := &Front{N: sources, Lanes: lanes, Expansion: 0.04, Linear: linear, Square: 1 - linear, Coupled: 1, Speedup: 1.1, Bend: 0.2}
	f.Limit, f.Epsilon, f.Typical, f.Widest, f.Wide = 0.899, 0.2, 0.25, 0.29, 100
	c := &scene{f, &Batch{N: pairs, Split: pairs / 2}, make([]Row, 2), make([]Row, n), make([]Row, n), make([]Row, n)}
	for l := range lanes {
		c.free[0][l], c.free[1][l], f.Ambient[l], f.Weight[l] = between(3, 25), between(3, 25), between(0.02, 0.4), between(0, 0.1)
		f.CtSlope[l], f.PowerSlope[l] = between(-0.1, 0.1), between(0, 3e5)
		for i := range n {
			c.sums[i][l], c.added[i][l], c.pull[i][l] = max(between(-1, 4), 0), max(between(-0.1, 0.1), 0), between(-1, 0)
		}
	}
	for k := range sources {
		s := &f.Sources[k]
		s.Index, s.Free, s.Kind, s.Lanes, s.Diameter, s.CutOut, s.Odds = k, k%2, k%2, lanes, between(70, 90), 20, 0.8
		f.Places[k], f.Spans[k] = Place{Y: between(-20, 20), Hub: 70, Radius: s.Diameter / 2}, Span{0.04, 0.04, 0, 0}
		for l := range lanes {
			s.Ct[l], s.Growth[l], s.Skew[l], s.Power[l] = max(between(-0.2, 1.3), 0), 0.04, between(-0.2, 0.2), between(0, 2e6)
		}
		for l := lanes; l < Padded(lanes); l++ {
			f.Ambient[l], c.added[k][l] = f.Ambient[lanes-1], c.added[k][lanes-1]
		}
	}
	ranks := Ranks{Places: make([]Place, n)}
	for i := range ranks.Places {
		ranks.Places[i] = Place{X: math.Exp(between(3, 9)), Y: max(between(-20, 200), 0), Hub: between(70, 100), Radius: between(20, 70)}
	}
	for i := range pairs {
		c.batch.Source[i], c.batch.Target[i] = uint16(i*sources/pairs), uint16(sources+random.IntN(n-sources))
	}
	c.batch.Ready()
	Measure(f, c.batch, &ranks)
	return c
}

// values returns, by name, the numbers of the scene that are not padding.
func (c *scene) values() map[string][]float64 {
	lanes, values := c.front.Lanes, map[string][]float64{}
	parts := []reflect.Value{reflect.ValueOf(*c.front), reflect.ValueOf(*c.batch)}
	for k := range c.front.N {
		parts = append(parts, reflect.ValueOf(c.front.Sources[k]))
	}
	for _, v := range parts {
		for i := range v.NumField() {
			if !v.Type().Field(i).IsExported() {
				continue
			}
			switch name := v.Type().Field(i).Name; field := v.Field(i).Interface().(type) {
			case float64:
				values[name] = append(values[name], field)
			case Row:
				values[name] = append(values[name], field[:lanes]...)
			case column:
				values[name] = field[:c.batch.N]
			}
		}
	}
	values["factor"] = c.batch.factor[:c.batch.N]
	for name, rows := range map[string][]Row{"free": c.free, "sums": c.sums, "added": c.added, "pull": c.pull} {
		for i := range rows {
			values[name] = append(values[name], rows[i][:lanes]...)
		}
	}
	return values
}

func (c *scene) gauss() {
	SettleLinear(c.front, c.free, c.sums)
	GaussSource(c.front)
}

func (c *scene) niayifar() {
	f := c.front
	NiayifarBase(f)
	NiayifarSpans(f, c.added[:f.N])
	SettleLinear(f, c.free, c.sums)
	NiayifarSource(f, c.added)
}

func (c *scene) turbOPark() {
	f := c.front
	f.Limit, f.Epsilon = 0.999, 0.25
	for k := range f.N {
		f.Spans[k].MinGrowth = 0.04 * 0.02
	}
	TurbOParkBase(f)
	TurbOParkSource(f)
}

// programs run every wake loop, each after those that it depends on.
var programs = map[string]func(c *scene, f *Front, b *Batch){
	"jensen": func(c *scene, f *Front, b *Batch) {
		SettleSquares(f, c.free, c.sums)
		Tally(f, c.pull[0][:])
		Clear(f, c.added[1:])
		JensenSource(f, c.free)
		JensenHub(f, b, c.sums)
		Jensen(f, b, c.sums)
		JensenHubYawed(f, b, c.sums)
		JensenYawed(f, b, c.sums)
	},
	"gauss": func(c *scene, f *Front, b *Batch) {
		c.gauss()
		Gauss(f, b, c.sums)
		GaussYawed(f, b, c.sums)
	},
	"iea37": func(c *scene, f *Front, b *Batch) {
		SettleSquares(f, c.free, c.sums)
		IEA37Source(f, c.free)
		IEA37(f, b, c.sums)
		IEA37Yawed(f, b, c.sums)
	},
	"curves": func(c *scene, f *Front, _ *Batch) {
		kinds := []Curves{{make([]Line, 41), 2, 40}, {make([]Line, 81), 4, 80}}
		for _, curves := range kinds {
			for i := range curves.Lines {
				curves.Lines[i] = Line{float64(i * i), float64(-i), 1 / float64(i+1), 0.01}
			}
		}
		c.gauss()
		Operate(f, kinds)
		f.Check = 0 // it sums the padding too
	},
	"niayifar": func(c *scene, f *Front, b *Batch) {
		c.niayifar()
		Niayifar(f, b, c.sums, c.added)
	},
	"niayifar, yawed": func(c *scene, f *Front, b *Batch) {
		c.niayifar()
		NiayifarYawed(f, b, c.sums, c.added)
	},
	"turbopark": func(c *scene, f *Front, b *Batch) {
		c.turbOPark()
		TurbOPark(f, b, c.sums)
		TurbOParkYawed(f, b, c.added)
	},
	"blockage": func(c *scene, f *Front, b *Batch) {
		Stretch(f, &c.pull[0], &c.free[0])
		Warp(f, &c.free[0], &c.pull[0], &c.added[0])
		SettleShares(f, c.free, c.added)
		Block(f, c.sums)
		BlockageSource(f, &f.Sources[0], &c.free[0])
		Blockages(f, &f.Sources[0], b, c.sums)
	},
	"adjoints": func(c *scene, f *Front, b *Batch) {
		IEA37Source(f, c.free)
		GaussAdjoint(f, b, c.pull)
		c.gauss()
		GaussAdjoint(f, b, c.pull)
		SourceAdjoint(f, &c.free[0], &c.sums[0], &c.pull[0])
		c.niayifar()
		Niayifar(f, b, c.sums, c.added)
		NiayifarAdjoint(f, b, c.pull)
		MixingAdjoint(f, b, c.added, c.pull)
		NiayifarSourceAdjoint(f, &c.added[0], &c.pull[0])
		c.turbOPark()
		TurbOParkAdjoint(f, b, c.pull)
	},
}

func TestEachInstructionSetAgreesWithTheGoTwin(t *testing.T) {
	sizes := [][3]int{{1, 1, 1}, {2, 3, 0}, {1, 4, 7}, {3, 5, 8}, {1, 8, 9}, {3, 9, 3}, {FrontSize, 16, 20}, {1, 23, 33}, {2, 31, 5}, {FrontSize, MaxLanes, BatchSize}}
	eachSet(t, func(t *testing.T) {
		set := chosen
		for name, program := range programs {
			for i, size := range sizes {
				if name == "adjoints" { // which take a front of one
					size[0] = 1
				}
				run := func(on instructionSet) map[string][]float64 {
					chosen = on
					c := newScene(size[0], size[1], size[2], float64(i/2%2))
					program(c, c.front, c.batch)
					return c.values()
				}
				got := run(set)
				for field, want := range run(pureGo) {
					for k, w := range want {
						if g := got[field][k]; !(math.Abs(g-w) <= 1e-9*math.Abs(w)+1e-10) {
							t.Errorf("%s, with sources, lanes and pairs of %d: %s[%d] is %g, and %g in Go", name, size, field, k, g, w)
							break
						}
					}
				}
			}
		}
	})
}

func TestReachAppendsTheRanksInsideTheConeInOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	source, at := &Source{Index: 3, Cone: Cone{Width: 50, Slope: 0.3}}, &Place{X: 100, Y: -20}
	const before = 5 // pairs of another source, and ranks upwind
	eachSet(t, func(t *testing.T) {
		for n := before; n <= BatchSize; n++ {
			r := Ranks{X: make([]float32, n+Width), Y: slices.Repeat([]float32{float32(math.Inf(1))}, n+Width)}
			sources, targets := make([]uint16, before), make([]uint16, before)
			for i := range n {
				r.X[i], r.Y[i] = 101+1000*random.Float32(), 800*random.Float32()-400
				if i >= before && math.Abs(float64(r.Y[i])+20) < 50+0.3*(float64(r.X[i])-100) {
					sources, targets = append(sources, 3), append(targets, uint16(i))
				}
			}
			b := Batch{N: before, From: before, To: n}
			Reach(&b, source, at, &r)
			require.Equal(t, targets, b.Target[:b.N])
			require.Equal(t, sources, b.Source[:b.N])
		}
	})
}

// The assembly reads a place for each element of the last vector, and checks no bounds.
func TestMeasurePadsABatchWithRanksThatExist(t *testing.T) {
	eachSet(t, func(t *testing.T) {
		r, b := &Ranks{Places: make([]Place, 2, 64)}, &Batch{N: 1, From: 1, To: 2}
		copy(b.Target[:], []uint16{1, 9, 9, 9, 9, 9, 9, 9}) // as Reach may leave it
		Measure(new(Front), b, r)
		require.Less(t, int(slices.Max(b.Target[:Step()])), len(r.Places))
	})
}

// A vector that spans two cache lines takes twice as long to load.
func TestRowsAndColumnsStartOnCacheLines(t *testing.T) {
	if detect() == pureGo {
		t.Skip("no vectors on this machine, or in this build")
	}
	f, b := new(Front), new(Batch)
	for _, first := range []*float64{&f.Sources[0].Speed[0], &f.Sources[1].Speed[0], &f.Ambient[0], &b.X[0], &b.R2[0]} {
		require.Zero(t, reflect.ValueOf(first).Pointer()%64)
	}
}

package kernel

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/floats"
)

func span(from, to float64, n int) []float64 { return floats.Span(make([]float64, n), from, to) }

func TestExpMatchesPackageMath(t *testing.T) {
	for name, c := range map[string]struct {
		f, want func(float64) float64
		limit   float64
	}{
		"exp": {exp, math.Exp, 700}, "expVector": {expVector, math.Exp, 700},
		"exp2": {exp2, math.Exp2, 1000}, "exp2Vector": {exp2Vector, math.Exp2, 1000},
	} {
		worst := 0.0
		for _, x := range append(span(-c.limit, c.limit, 100_003), span(-1, 1, 10_001)...) {
			worst = max(worst, math.Abs(c.f(x)/c.want(x)-1))
		}
		require.Less(t, worst, 1e-12, name)
		require.Equal(t, 1.0, c.f(0), name)
	}
}

func TestTheShorterFunctionsAreWithinTheirBounds(t *testing.T) {
	var bells, ratios float64
	for _, x := range append(span(-700, 700, 100_003), span(-1, 1, 10_001)...) {
		bells = max(bells, math.Abs(bell(x)/math.Exp(-x)-1), math.Abs(roughExp2Vector(-math.Log2E*x)/math.Exp(-x)-1))
		below := math.Exp(math.Mod(1e3*x, 9))
		ratios = max(ratios, math.Abs(logRatio(below*math.Exp(x/8), below)-x/8))
	}
	require.Less(t, bells, 1e-10)
	require.Less(t, ratios, 5e-10)
}

func TestLogMatchesPackageMath(t *testing.T) {
	x := append(floats.LogSpan(make([]float64, 20_001), 1e-307, 1e308), span(0.5, 2, 10_002)...)
	eachSet(t, func(t *testing.T) {
		got, worst := slices.Clone(x), 0.0
		Log(got, got)
		for i, v := range x {
			worst = max(worst, math.Abs(got[i]-math.Log(v))/max(math.Abs(math.Log(v)), 1e-300))
		}
		require.Less(t, worst, 1e-15)
	})
}

func TestLogAndExpMomentsTakeAnyLength(t *testing.T) {
	eachSet(t, func(t *testing.T) {
		for n := range 3*Width + 2 {
			x, dst := span(0.3, 3, 40)[:n], make([]float64, n+Width)
			Log(dst, x)
			require.Equal(t, make([]float64, Width), dst[n:], "written past the end")
			var want [3]float64
			for i, v := range x {
				require.InDelta(t, math.Log(v), dst[i], 1e-15)
				e := math.Exp(2.3 * (v - 3))
				want = [3]float64{want[0] + e, want[1] + e*v, want[2] + e*v*v}
			}
			s0, s1, s2 := ExpMoments(x, 2.3, 3)
			require.InDeltaSlice(t, want[:], []float64{s0, s1, s2}, 1e-12)
		}
	})
}

func TestExpMomentsHoldsItsExponentInRange(t *testing.T) {
	eachSet(t, func(t *testing.T) {
		for _, sign := range []float64{-1, 1} {
			s0, _, _ := ExpMoments(slices.Repeat([]float64{1}, 9), sign*1e6, 0)
			require.InEpsilon(t, 9*math.Exp(sign*600), s0, 1e-12)
		}
	})
}

package terrain

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/sitetest"
	"github.com/sirocco-wind/sirocco/windpower"
)

func flowOver(t *testing.T, ground windpower.Elevation, layOut func(int) axis, g gain, at r2.Vec, direction float64) (speedup, turning float64) {
	t.Helper()
	nodes, err := solve(t.Context(), ground, layOut, g)
	require.NoError(t, err)
	m := &Model{ground: ground}
	m.layers.Store(&[]*layer{{height: 1, nodes: nodes}})
	return m.Flow(at, 1, direction)
}

func TestPotentialFlowHasItsClosedForms(t *testing.T) {
	const h, a = 50.0, 500.0
	ridge, bell := sitetest.Ground(401, 25, func(x, _ float64) float64 { return h / (1 + x*x/(a*a)) }), sitetest.Ground(401, 25, sitetest.Bell)
	for _, z := range []float64{10, 100} {
		potential := func(k float64) float64 { return math.Exp(-k * z) }
		top, _ := flowOver(t, ridge, padded, potential, r2.Vec{}, 270)
		assert.InDelta(t, 1+h*a/((a+z)*(a+z)), top, 1e-3)
		top, _ = flowOver(t, bell, padded, potential, r2.Vec{}, 270)
		assert.InDelta(t, 1+h*a*a/((a+z)*(a+z)*(a+z)), top, 1e-4)
	}
	// The potential is that of a dipole at the depth a, from which this follows.
	_, turning := flowOver(t, bell, padded, func(k float64) float64 { return math.Exp(-k * 100) }, r2.Vec{X: -300, Y: 300}, 270)
	assert.InDelta(t, -0.888, turning, 1e-3)
}

// One wave of amplitude 20 m gives 1 + 20 K G at its crest, with l = 16.1912 m.
func TestASinusoidHasTheGainOfItsOneWave(t *testing.T) {
	ground := sitetest.Ground(128, 31.25, func(x, _ float64) float64 { return 20 * math.Cos(2*math.Pi*(x-15.625)/2000) })
	periodic := func(n int) axis { return axis{n: n, size: n} }
	for _, c := range []struct{ height, direction, speedup, turning float64 }{{10, 270, 1.132120, 0}, {80, 270, 1.067471, 0}, {80, 225, 1.034286, 1.8692}} {
		speedup, turning := flowOver(t, ground, periodic, shearGain(c.height, 0.03), r2.Vec{X: 15.625}, c.direction)
		assert.InDelta(t, c.speedup, speedup, 1e-6)
		assert.InDelta(t, c.turning, turning, 1e-4)
	}
}

func TestDistancesAreThoseToTheNearestMark(t *testing.T) {
	l := windpower.Lattice{Columns: 17, Rows: 11, DX: 3, DY: 5}
	marks := make([]bool, 17*11)
	for i := range marks {
		marks[i] = i*i%41 == 4
	}
	for i, got := range distancesTo(marks, true, l) {
		want := math.Inf(1)
		for j, marked := range marks {
			if marked {
				want = min(want, math.Hypot(l.X(i%17)-l.X(j%17), l.Y(i/17)-l.Y(j/17)))
			}
		}
		require.InDelta(t, want, got, 1e-9)
	}
}

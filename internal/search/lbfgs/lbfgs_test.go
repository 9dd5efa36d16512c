package lbfgs_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/search/lbfgs"
	"github.com/sirocco-wind/sirocco/internal/search/searchtest"
)

// The bowl is 1,000 times steeper one way than another, so steepest ascent
// would need thousands of steps to reach its top, which is known.
func TestANarrowBowlIsClimbedInFewSteps(t *testing.T) {
	top, steepness := []r2.Vec{{X: -300, Y: 50}, {X: 300, Y: -80}}, []r2.Vec{{X: 1e-6, Y: 1e-3}, {X: 1e-4, Y: 1e-5}}
	bowl := func(layout, gradient []r2.Vec) (value float64) {
		for i, k := range steepness {
			d := r2.Sub(top[i], layout[i])
			gradient[i] = r2.Vec{X: k.X * d.X, Y: k.Y * d.Y}
			value -= r2.Dot(gradient[i], d) / 2
		}
		return value
	}
	layout := []r2.Vec{{X: -100, Y: 200}, {X: 200, Y: 100}}
	lbfgs.New(searchtest.Disc(1000, 2), bowl).Maximize(t.Context(), layout, lbfgs.Stop{Iterations: 60, Target: math.Inf(-1)})
	for i, p := range layout {
		require.Less(t, r2.Norm(r2.Sub(p, top[i])), 0.01)
	}
}

// A pull of f draws two turbines together until the penalty's w s/D² matches it,
// which is when they are s = 6.4 m short of their 160 m.
func TestThePenaltyHoldsTurbinesApart(t *testing.T) {
	const f = 0.001
	pull := func(layout, gradient []r2.Vec) float64 {
		gradient[0], gradient[1] = r2.Vec{X: f}, r2.Vec{X: -f}
		return f * (layout[0].X - layout[1].X)
	}
	layout := []r2.Vec{{X: -400}, {X: 400}}
	lbfgs.New(searchtest.Disc(500, 2), pull).Maximize(t.Context(), layout, lbfgs.Stop{Iterations: 100, Target: math.Inf(-1)})
	require.InDelta(t, 153.6, layout[1].X-layout[0].X, 0.01)
}

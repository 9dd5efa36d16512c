package bem

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sirocco-wind/sirocco/internal/testkit"
)

func TestPrandtlPiecesMatchTheFormula(t *testing.T) {
	for y := 0.001; y < lossless; y += 0.0007 {
		f, _ := prandtl(y)
		require.InDelta(t, 2/math.Pi*math.Acos(math.Exp(-y*y)), f, 1e-11, y)
	}
}

// Brent's method over Ning's bracket is the reference. NACA 0012 stalls so
// sharply that many of these sections have three roots.
func TestNewtonSettlesOnlyOnTheBracketedRoot(t *testing.T) {
	naca := NACA0012()
	settled := 0
	testkit.Check(t, func(t *rapid.T) {
		m := model{Rotor: Rotor{Blades: 3, Blade: Blade{HubRadius: 1, TipRadius: 10}}}
		m.NoDrag = rapid.Bool().Draw(t, "no drag")
		s := Section{Radius: rapid.Float64Range(1.01, 9.99).Draw(t, "radius"), Chord: rapid.Float64Range(0.05, 3).Draw(t, "chord"), Polar: naca}
		for ratio := 0.5; ratio < 20; ratio *= 1.2 {
			for pitch := 0.0; pitch < 60; pitch += 1.5 {
				at := m.AtRatio(10, ratio, pitch)
				var fast [1]annulus
				fast[0].set(&m, &s, &at, &square)
				slow := fast[0]
				if newton(fast[:]); fast[0].stage == solved {
					settled++
					require.NoError(t, slow.bracket())
					require.InEpsilon(t, slow.phi, fast[0].phi, 1e-9)
				}
			}
		}
	})
	require.Greater(t, settled, 10_000)
}

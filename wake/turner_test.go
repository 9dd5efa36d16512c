package wake_test

import (
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/floats"

	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

func TestATurnersPowerIsThatOfAFlowAndItsGainsAreNearIt(t *testing.T) {
	var winds windpower.Cases
	for c := range 35 { // more than one batch
		winds.Direction, winds.Speed, winds.Probability = append(winds.Direction, 272), append(winds.Speed, 5+0.2*float64(c)), append(winds.Probability, 0)
	}
	forEach(t, names, func(t *testing.T, _ string, m wake.Model) {
		for _, opts := range []wake.Options{{}, {Spread: 2, Blockage: true}} {
			farm, s := wake.NewFarm(turbine.V80(), grid(12, 3), m), newSource(1)
			turner, err := farm.Turner(t.Context(), winds, &opts)
			require.NoError(t, err)
			require.ElementsMatch(t, []int{0, 1, 2, 3, 4, 5, 6, 7, 8}, turner.Leaders())
			estimates, err := turner.Power(t.Context())
			require.NoError(t, err)
			angles := map[int][]float64{1: s.angles(35), 4: s.angles(35), 3: s.angles(35)}
			for _, i := range []int{1, 4, 3} {
				tried, err := turner.Try(t.Context(), i, angles[i])
				require.NoError(t, err)
				gains, err := turner.Turn(t.Context(), i, angles[i])
				require.NoError(t, err)
				require.Equal(t, tried, gains)
				floats.Add(estimates, gains)
			}
			powers, err := turner.Power(t.Context())
			require.NoError(t, err)
			for c := 0; c < 35; c += 3 {
				opts.Yaw = []float64{0, angles[1][c], 0, angles[3][c], angles[4][c], 0, 0, 0, 0, 0, 0, 0}
				want := flowIn(t, farm, 272, winds.Speed[c], &opts).Power()
				require.InEpsilon(t, want, powers[c], 1e-6)
				require.InEpsilon(t, want, estimates[c], 5e-3)
			}
		}
	})
}

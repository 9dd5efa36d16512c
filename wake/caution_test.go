package wake_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

func windAt(height float64) windpower.Climate {
	wind := hornsRevWind()
	wind.Height = height
	return wind
}

// By the 1/7 law, 8 m/s at 10 m is 11.115 at 100 m, where the straight curve
// gives 1,779 kW in place of 1,000.
func TestAWindAtAnotherHeightKeepsItsEnergyAndGetsACaution(t *testing.T) {
	farm, wind := wake.NewFarm(constantThrust(0.8), grid(2, 1), nil), oneCase(8)
	want := energy(t, farm, wind, nil)
	wind.Height = 10
	want.Cautions = []windpower.Caution{{Code: windpower.CautionHeight, Text: "the wind is given at 10 m, but is used unchanged at a hub height of 100 m; " +
		"a shear exponent of 1/7 would change the speed there by +39 %, and the farm's gross energy by about +78 %; give the site's shear by the Shear option"}}
	require.Equal(t, want, energy(t, farm, wind, nil))

	wind.Speed[0] = 3.5
	require.NotContains(t, energy(t, farm, wind, nil).Cautions[0].Text, "energy", "nothing is a share of no energy")
}

func TestOnlyAStatedHeightOffTheHubsWithNoShearGetsACaution(t *testing.T) {
	farm := wake.Farm{Types: []turbine.Turbine{turbine.V80(), largeV80()}, Positions: grid(2, 1)} // the second type is not used
	for height, want := range map[float64]int{0: 0, 70: 0, 69.4: 0, 70.6: 0, 69: 1, 71: 1, 110: 1} {
		require.Len(t, energy(t, farm, windAt(height), &wake.Options{DirectionStep: 5}).Cautions, want, "at %g m", height)
	}
	require.Empty(t, energy(t, farm, windAt(10), &wake.Options{DirectionStep: 5, Shear: windpower.PowerLaw{}}).Cautions)
}

// The speeds are (hub/height)^(1/7), and the same farm solved with that shear gives the energy.
func TestTheHeightCautionCoversEveryHubThatIsOff(t *testing.T) {
	farm, opts := mixedFarm(nil), &wake.Options{DirectionStep: 5}
	farm.Stops = nil
	for height, want := range map[float64][2]string{
		70: {"of 110 m (3 of the 9 turbines);", "by +7 %,"}, 110: {"of 70 m (6 of the 9 turbines);", "by -6 %,"}, 80: {"of 70 to 110 m;", "by -1.9 % to +5 %,"},
	} {
		r := energy(t, farm, windAt(height), opts)
		require.Len(t, r.Cautions, 1)
		require.Contains(t, r.Cautions[0].Text, want[0])
		require.Contains(t, r.Cautions[0].Text, want[1])
		var percent float64
		_, figure, _ := strings.Cut(r.Cautions[0].Text, "about ")
		_, err := fmt.Sscan(figure, &percent)
		require.NoError(t, err)
		sheared := energy(t, farm, windAt(height), &wake.Options{DirectionStep: 5, Shear: windpower.PowerLaw{Alpha: 1.0 / 7}})
		require.InDelta(t, 100*float64(sheared.Gross/r.Gross-1), percent, 1)
	}
	e, err := farm.Extension(t.Context(), windAt(70), 1, opts)
	require.NoError(t, err)
	require.Empty(t, e.Before.Cautions, "the one existing hub is at 70 m")
	require.Len(t, e.After.Cautions, 1)
}

func codes(cautions []windpower.Caution) (all []windpower.CautionCode) {
	for _, c := range cautions {
		all = append(all, c.Code)
	}
	return all
}

func TestEachDoubtHasItsCautionAndItsRemedy(t *testing.T) {
	twelve, err := hornsRevWind().FlowCases(windpower.Bins{DirectionStep: 30})
	require.NoError(t, err)
	part, measured := oneCase(8), oneCase(8)
	part.Probability[0], measured.Turbulence = 0.4, []float64{0.07}
	pair := func(gap float64, m wake.Model) wake.Farm {
		return wake.NewFarm(turbine.V80(), []r2.Vec{{}, {Y: gap}}, m)
	}
	for i, c := range []struct {
		farm wake.Farm
		wind windpower.Wind
		opts wake.Options
		want windpower.CautionCode
	}{
		{pair(500, nil), twelve, wake.Options{}, windpower.CautionDirections},
		{pair(500, nil), twelve, wake.Options{Spread: 2}, windpower.CautionDirections},
		{pair(500, nil), twelve, wake.Options{SpreadSectors: true}, ""},
		{pair(500, nil), twelve, wake.Options{Spread: 15}, ""},
		{pair(500, wake.IEA37{}), twelve, wake.Options{}, ""},
		{pair(500, nil), hornsRevWind(), wake.Options{}, ""},
		{pair(500, nil), part, wake.Options{}, windpower.CautionCoverage},
		{pair(79, nil), oneCase(8), wake.Options{}, windpower.CautionSpacing},
		{pair(80, nil), oneCase(8), wake.Options{}, ""},
		{pair(500, wake.Niayifar{}), oneCase(8), wake.Options{}, windpower.CautionTurbulence},
		{pair(500, wake.TurbOPark{}), oneCase(8), wake.Options{}, windpower.CautionTurbulence},
		{pair(500, wake.Niayifar{}), oneCase(8), wake.Options{Turbulence: 0.1}, ""},
		{pair(500, wake.Niayifar{}), measured, wake.Options{}, ""},
	} {
		require.Equal(t, slices.DeleteFunc([]windpower.CautionCode{c.want}, func(c windpower.CautionCode) bool { return c == "" }),
			append([]windpower.CautionCode{}, codes(energy(t, c.farm, c.wind, &c.opts).Cautions)...), "case %d", i)
	}
	require.Equal(t, []windpower.CautionCode{windpower.CautionTurbulence, windpower.CautionSpacing}, codes(flow(t, pair(50, wake.Niayifar{}), 0, 8).Cautions))
}

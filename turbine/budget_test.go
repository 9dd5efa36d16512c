package turbine_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/weibull"
	"github.com/sirocco-wind/sirocco/windpower"
)

func ExampleTypicalBudget() {
	// A corrected record from 20 m below the hub, for a farm that nets 100 GWh.
	budget := turbine.TypicalBudget(turbine.Basis{Corrected: true, Extrapolation: 20, Wakes: 0.02, Sensitivity: 1.7})
	net := 100 * turbine.GigawattHour
	fmt.Println("P50", budget.P50(net))
	fmt.Println("P90 over 20 years", budget.Exceeded(net, 0.9, 20))
	fmt.Println("P90 in one year", budget.Exceeded(net, 0.9, 1))
	// Output:
	// P50 83.45 GWh
	// P90 over 20 years 73.95 GWh
	// P90 in one year 71.6 GWh
}

// By hand: σ² = 1.7² (22 + 16/N) + 13, in per cent.
func TestUncertaintiesCombineInSquaresAndLossesMultiply(t *testing.T) {
	b := turbine.TypicalBudget(turbine.Basis{Corrected: true, Extrapolation: -20, Wakes: 0.02, Sensitivity: 1.7})
	assert.InDeltaSlice(t, []float64{0.110824, 0.090113, 0.088821}, []float64{b.Uncertainty(1), b.Uncertainty(10), b.Uncertainty(20)}, 5e-7)
	assert.InDelta(t, 1-0.989*0.945*0.9799*0.9605*0.976*0.972, b.Loss(), 1e-12)
	assert.InDelta(t, 1-0.674490*0.088821, float64(b.Exceeded(1, 0.75, 20)/b.P50(1)), 1e-6)
	assert.Equal(t, turbine.Energy(5), turbine.Budget{}.Exceeded(5, 0.9, 1))
}

func TestWithNoReferenceAShortRecordIsLessCertain(t *testing.T) {
	for years, want := range map[float64]float64{0: 0.04, 0.25: 0.08, 16: 0.01} {
		b := turbine.TypicalBudget(turbine.Basis{Years: years, Extrapolation: 90, Sensitivity: 2})
		assert.InDelta(t, want, b.Speed[1].Value, 1e-12)
		assert.Equal(t, turbine.Item{Name: "height", Value: 0.04}, b.Speed[2])
	}
}

func TestRuggedGroundIsLessCertain(t *testing.T) {
	variance := func(rugged bool) float64 {
		σ := turbine.TypicalBudget(turbine.Basis{Rugged: rugged, Sensitivity: 1}).Uncertainty(20)
		return σ * σ
	}
	assert.InDelta(t, 0.07*0.07-0.03*0.03, variance(true)-variance(false), 1e-12)
}

func TestABadBudgetGivesAnErrorAndNoNumber(t *testing.T) {
	for want, b := range map[string]turbine.Budget{
		`"cables" is 2`:    {Losses: []turbine.Item{{Name: "cables", Value: 2}}},
		"sensitivity is 0": {YearToYear: 0.04},
		"is NaN":           {Energy: []turbine.Item{{Value: math.NaN()}}},
	} {
		assert.ErrorContains(t, b.Validate(), want)
		assert.True(t, math.IsNaN(float64(b.Exceeded(1, 0.9, 20))))
	}
	assert.True(t, math.IsNaN(turbine.Budget{}.Uncertainty(0)))
}

func TestSensitivityIsTheElasticityOfTheYield(t *testing.T) {
	ramp := turbine.Turbine{Curve: turbine.PowerTable{Speeds: []float64{4, 12, 25}, Powers: []float64{0, 2e6, 2e6}}}
	assert.InDelta(t, 8.0/(8-4), ramp.Sensitivity(windpower.Series{Speed: []float64{8}}), 1e-9)
	assert.True(t, math.IsNaN(ramp.Sensitivity(windpower.Series{Speed: []float64{2}})))

	// Scaling every speed scales a Weibull's c.
	energy := func(c float64) float64 { return ramp.AnnualEnergy(weibull.Distribution{K: 2, C: c}).MWh() }
	assert.InDelta(t, (energy(8.08)-energy(7.92))/(0.02*energy(8)), ramp.Sensitivity(weibull.Distribution{K: 2, C: 8}), 1e-7)
}

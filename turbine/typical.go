package turbine

import (
	"cmp"
	"math"
)

// Basis is what an estimate of energy rests on, for [TypicalBudget].
type Basis struct {
	// Years is the time that the site's readings cover. Zero means that it is
	// unknown, and counts as one year.
	Years float64
	// Corrected says that the wind was corrected against a sound long-term reference.
	Corrected bool
	// Extrapolation is the distance in m from the hub to the nearest height of measurement.
	Extrapolation float64
	// Wakes is the standard deviation of the energy among wake models, as a share of it.
	Wakes float64
	// Rugged says that the ground is too steep, or its map too poor, for the flow model.
	Rugged bool
	// Sensitivity is that of [Turbine.Sensitivity].
	Sensitivity float64
}

// TypicalBudget returns figures that are typical of a farm on land, to use until
// a project has its own.
//
// The losses are those of the wind examples in NREL's System Advisor Model, and
// take 16.55 % together. The uncertainties are general practice, with no one
// source. Of speed they are 2 % for measurement; 2 % for a long-term correction,
// or without one 4 % over the root of the years measured; 1 % for each 10 m of
// extrapolation, up to 4 %; 3 % for the flow over the site, or 7 % if that is rugged;
// 1 % for the future climate; and 4 % from year to year. Of energy they are 3 % for the power curve,
// and that of the wakes.
func TypicalBudget(basis Basis) Budget {
	const variability = 0.04
	longTerm := Item{"long-term correction", 0.02}
	if !basis.Corrected {
		longTerm = Item{"length of the record", min(1, variability/math.Sqrt(cmp.Or(basis.Years, 1)))}
	}
	flow := 0.03
	if basis.Rugged {
		flow = 0.07
	}
	return Budget{
		Losses: []Item{
			{"other farms' wakes", 0.011}, {"availability", 0.055}, {"electrical", 0.0201},
			{"turbine performance", 0.0395}, {"environment", 0.024}, {"curtailment", 0.028},
		},
		Speed: []Item{
			{"measurement", 0.02}, longTerm, {"height", min(0.04, math.Abs(basis.Extrapolation)/1000)},
			{"flow model", flow}, {"future climate", 0.01},
		},
		Energy:      []Item{{"power curve", 0.03}, {"wakes", basis.Wakes}},
		YearToYear:  variability,
		Sensitivity: basis.Sensitivity,
	}
}

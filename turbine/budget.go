package turbine

import (
	"math"
	"slices"

	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/windpower"
)

// Item is one line of a [Budget].
type Item struct {
	Name string `json:"name"`
	// Value is a fraction: 0.02 for 2 %.
	Value float64 `json:"value"`
}

// Budget lists what stands between a farm's energy after wakes and the energy
// that a lender can count on. Losses multiply, and give P50. The uncertainties
// are independent standard deviations, which over N years combine as
//
//	σ² = s² (Σ speed² + yearToYear²/N) + Σ energy²
//
// The zero value has no losses and no uncertainty; see [TypicalBudget].
type Budget struct {
	// Losses are shares of the energy that the others leave.
	Losses []Item `json:"losses"`
	// Speed lists the uncertainties of the long-term mean speed, as shares of it.
	Speed []Item `json:"speed"`
	// Energy lists the uncertainties that are shares of the energy.
	Energy []Item `json:"energy"`
	// YearToYear is the standard deviation of one year's mean speed, as a share.
	YearToYear float64 `json:"year_to_year"`
	// Sensitivity is s, by which a share of speed becomes one of energy. See
	// [Turbine.Sensitivity].
	Sensitivity float64 `json:"sensitivity"`
}

// Validate returns an [ErrInvalid] unless every value is a fraction from 0 to 1,
// and the Sensitivity is from −20 to 20. It cannot be 0 if speed is uncertain.
func (b Budget) Validate() error {
	for _, item := range slices.Concat(b.Losses, b.Speed, b.Energy, []Item{{yearToYear, b.YearToYear}}) {
		if !numeric.Within(item.Value, 0, 1) {
			return errorf(ErrInvalid, "the budget's item %q is %g; give a fraction from 0 to 1", item.Name, item.Value)
		}
	}
	uncertain := b.YearToYear > 0 || slices.ContainsFunc(b.Speed, func(item Item) bool { return item.Value > 0 })
	if !numeric.Within(b.Sensitivity, -20, 20) || b.Sensitivity == 0 && uncertain {
		return errorf(ErrInvalid, "the budget's sensitivity is %g; it is usually 1.2 to 3.6, and Turbine.Sensitivity computes it", b.Sensitivity)
	}
	return nil
}

const yearToYear = "year to year"

// Loss returns the share of the energy that all the losses take. Like the other
// figures of a budget, it is NaN if the budget is invalid.
func (b Budget) Loss() float64 { return float64(1 - b.P50(1)) }

// P50 returns the central estimate: what the losses leave of an energy.
func (b Budget) P50(net Energy) Energy {
	if b.Validate() != nil {
		return Energy(math.NaN())
	}
	for _, loss := range b.Losses {
		net = net.AfterLosses(loss.Value)
	}
	return net
}

// Uncertainties returns every uncertainty of the mean over so many years as a
// share of the energy, so that they can be compared: those of speed, the one
// from year to year if there is one, and those of energy.
func (b Budget) Uncertainties(years float64) []Item {
	items := slices.Clone(b.Speed)
	if b.YearToYear != 0 {
		items = append(items, Item{yearToYear, b.YearToYear / math.Sqrt(years)})
	}
	for i := range items {
		items[i].Value *= math.Abs(b.Sensitivity)
	}
	return append(items, b.Energy...)
}

// Uncertainty returns σ, the standard deviation of the mean energy over so many
// years as a share of P50. It is NaN unless years is above 0.
func (b Budget) Uncertainty(years float64) (σ float64) {
	if b.Validate() != nil || !(years > 0) {
		return math.NaN()
	}
	for _, item := range b.Uncertainties(years) {
		σ = math.Hypot(σ, item.Value)
	}
	return σ
}

// Exceeded returns the yearly energy that the mean over so many years exceeds
// with a probability, as by [Energy.Exceeded]: 0.9 and 20 give the 20-year P90.
// The energy net is that after wakes, and before the budget's losses.
func (b Budget) Exceeded(net Energy, probability, years float64) Energy {
	return b.P50(net).Exceeded(probability, min(1, b.Uncertainty(years)))
}

// Sensitivity returns the share by which the turbine's energy changes for a
// share of speed, in the wind w at hub height:
//
//	s = (E(1.01 v) − E(0.99 v))/(0.02 E(v))
//
// It runs from about 1.2 at a windy site to 3.6 at a poor one. It is NaN if the
// turbine or the wind is invalid, or there is no energy.
func (t Turbine) Sensitivity(w windpower.Regime) float64 {
	if w == nil || t.Validate() != nil {
		return math.NaN()
	}
	power := func(factor float64) float64 {
		kinks := slices.Clone(t.Curve.Kinks())
		for i := range kinks {
			kinks[i] /= factor
		}
		return w.Average(func(v float64) float64 { return t.Curve.Power(factor * v) }, kinks...)
	}
	mean := power(1)
	if !(mean > 0) {
		return math.NaN()
	}
	return (power(1.01) - power(0.99)) / (0.02 * mean)
}

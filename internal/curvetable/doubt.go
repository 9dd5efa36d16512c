package curvetable

import (
	"fmt"

	"github.com/sirocco-wind/sirocco/turbine"
)

// A table is doubted if it ends below leastCutOut, in m/s, or below usualCutOut
// while it still gains more than rising of its peak for each m/s.
const (
	leastCutOut = 15
	usualCutOut = 25
	rising      = 0.03
)

// CutShort returns the text of a caution if a valid curve seems to end where
// its table does and not where the turbine stops, and otherwise "".
func CutShort(curve turbine.PowerCurve) string {
	if _, stated := curve.(turbine.ParametricCurve); stated {
		return ""
	}
	var end, last, peak float64
	for _, v := range curve.Kinks() {
		if p := curve.Power(v); p > 0 {
			end, last, peak = v, p, max(peak, p)
		}
	}
	const mend = "the turbine is taken to give nothing in more wind, so add rows up to its cut-out speed"
	switch {
	case end < usualCutOut && last == peak && last-curve.Power(end-1) > rising*peak:
		return fmt.Sprintf("the power curve stops at %g m/s while it is still rising: %s", end, mend)
	case end < leastCutOut && last > peak/2:
		return fmt.Sprintf("the power curve stops at %g m/s, well below any usual cut-out: %s", end, mend)
	}
	return ""
}

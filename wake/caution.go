package wake

import (
	"fmt"
	"math"

	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/windpower"
)

const (
	// sameHeight is the share by which a hub may differ from the wind's height
	// unremarked. It is worth about a seventh of that in speed.
	sameHeight = 0.01
	// usualShear is the power law's exponent over open, level land.
	usualShear = 1.0 / 7
)

// cautions returns the reasons to doubt the farm's energy in some cases.
func (p *plant) cautions(cases *caseSet) []windpower.Caution {
	if p.site.Shear != nil || cases.Height == 0 {
		return nil
	}
	counts := make([]int, len(p.kinds))
	for i := range p.positions {
		counts[p.kindOf[i]]++
	}
	off, low, high := 0, math.Inf(1), 0.0
	for k, count := range counts {
		if hub := p.kinds[k].HubHeight; count > 0 && math.Abs(hub-cases.Height) > sameHeight*hub {
			off, low, high = off+count, min(low, hub), max(high, hub)
		}
	}
	if off == 0 {
		return nil
	}
	ratio := func(hub float64) float64 { return math.Pow(hub/cases.Height, usualShear) }
	hubs, speeds := fmt.Sprintf("%.5g m", low), change(ratio(low))
	if high > low {
		hubs, speeds = fmt.Sprintf("%.5g to %.5g m", low, high), speeds+" to "+change(ratio(high))
	}
	if off < len(p.positions) {
		hubs += fmt.Sprintf(" (%d of the %d turbines)", off, len(p.positions))
	}
	var plain, sheared float64
	for k, count := range counts {
		power, r := p.kinds[k].curves.power, ratio(p.kinds[k].HubHeight)
		plain += float64(count) * cases.Average(power)
		sheared += float64(count) * cases.Average(func(v float64) float64 { return power(r * v) })
	}
	energy := ""
	if numeric.Finite(sheared / plain) {
		energy = ", and the farm's gross energy by about " + change(sheared/plain)
	}
	return []windpower.Caution{{Code: windpower.CautionHeight, Text: fmt.Sprintf(
		"the wind is given at %.5g m, but is used unchanged at a hub height of %s; a shear exponent of 1/7 would change the speed there by %s%s; give the site's shear by the Shear option",
		cases.Height, hubs, speeds, energy)}}
}

// change writes a ratio as a gain or a loss in per cent.
func change(ratio float64) string {
	percent := 100 * (ratio - 1)
	if math.Abs(percent) < 3 {
		return fmt.Sprintf("%+.1f %%", percent)
	}
	return fmt.Sprintf("%+.0f %%", percent)
}

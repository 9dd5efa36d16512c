package wake

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/internal/planar"
	"github.com/sirocco-wind/sirocco/windpower"
)

const (
	// sameHeight is the share by which a hub may differ from the wind's height
	// unremarked. It is worth about a seventh of that in speed.
	sameHeight = 0.01
	// widestGap between directions, in degrees, is about the width of a far wake.
	widestGap = 5.5
	// usualShear is the power law's exponent over open, level land.
	usualShear = 1.0 / 7
)

// cautions returns the reasons to doubt the farm's energy in some cases.
func (p *plant) cautions(cases *caseSet) []windpower.Caution {
	return slices.Concat(p.doubtHeight(cases), p.doubtDirections(cases), doubtProbabilities(cases), p.flowCautions(cases))
}

// flowCautions returns those that bear on a single flow too.
func (p *plant) flowCautions(cases *caseSet) []windpower.Caution {
	return slices.Concat(p.doubtTurbulence(cases), p.doubtSpacing(), p.doubtField())
}

func caution(code windpower.CautionCode, format string, args ...any) []windpower.Caution {
	return []windpower.Caution{{Code: code, Text: fmt.Sprintf(format, args...)}}
}

// doubtDirections passes over the IEA's benchmarks, whose directions are part of
// their definition, and over a study of one wind.
func (p *plant) doubtDirections(cases *caseSet) []windpower.Caution {
	if len(p.positions) == 1 || p.fixedThrust || p.options.SpreadSectors || cases.gap <= max(widestGap, 3*p.options.Spread) {
		return nil
	}
	return caution(windpower.CautionDirections,
		"the wind's directions are %.3g° apart, and wakes count only along those lines, so the wake loss may be several times too low or too high, and a search hides turbines between them; "+
			"spread each direction over its sector by the SpreadSectors option", cases.gap)
}

func doubtProbabilities(cases *caseSet) []windpower.Caution {
	// Calms, and speeds at which no turbine runs, are often left out.
	if sum := floats.Sum(cases.Probability); cases.whole && (sum < 0.75 || sum > 1.02) {
		return caution(windpower.CautionCoverage,
			"the probabilities of the flow cases add up to %.3g and are used as given, so the energy is that of %.0f %% of a year; if they are to cover all of it, scale them to 1", sum, 100*sum)
	}
	return nil
}

func (p *plant) doubtTurbulence(cases *caseSet) []windpower.Caution {
	if !p.turbulent || p.options.Turbulence != 0 || len(p.positions) == 1 {
		return nil
	}
	var measured, windy float64
	for i, intensity := range cases.Turbulence {
		if cases.Speed[i] > 0 {
			if windy += cases.Probability[i]; intensity > 0 {
				measured += cases.Probability[i]
			}
		}
	}
	if measured > 0.9*windy {
		return nil
	}
	return caution(windpower.CautionTurbulence,
		"the wakes depend on the ambient turbulence, which is assumed to be %g; that suits open land, but at sea it is about 0.06, and the wake loss a quarter greater: give the site's by the Turbulence option",
		DefaultTurbulence)
}

func (p *plant) doubtSpacing() []windpower.Caution {
	for i, j := range planar.Pairs(p.positions, 2*p.radius) {
		a, b := &p.kinds[p.kindOf[i]], &p.kinds[p.kindOf[j]]
		apart := math.Hypot(planar.Length(r2.Sub(p.positions[i], p.positions[j])), a.HubHeight-b.HubHeight)
		if reach := (a.Diameter + b.Diameter) / 2; apart < reach*(1-1e-4) {
			return caution(windpower.CautionSpacing,
				"the hubs at %s and %s are %.3g m apart, and their blades together reach %.3g m, so the rotors would strike; check the positions, and that they are in metres",
				planar.Name(p.given[i]), planar.Name(p.given[j]), apart, reach)
		}
	}
	return nil
}

// doubtField asks the field about the turbines of each hub height.
func (p *plant) doubtField() (cautions []windpower.Caution) {
	if p.site.Field == nil {
		return nil
	}
	byHub := map[float64][]r2.Vec{}
	for i := range p.positions {
		hub := p.kinds[p.kindOf[i]].HubHeight
		byHub[hub] = append(byHub[hub], p.given[i])
	}
	for _, hub := range slices.Sorted(maps.Keys(byHub)) {
		for _, c := range p.site.Cautions(byHub[hub], hub) {
			if !slices.Contains(cautions, c) && len(cautions) < 10 {
				cautions = append(cautions, c)
			}
		}
	}
	return cautions
}

func (p *plant) doubtHeight(cases *caseSet) []windpower.Caution {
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
	return caution(windpower.CautionHeight,
		"the wind is given at %.5g m, but is used unchanged at a hub height of %s; a shear exponent of 1/7 would change the speed there by %s%s; give the site's shear by the Shear option",
		cases.Height, hubs, speeds, energy)
}

// change writes a ratio as a gain or a loss in per cent.
func change(ratio float64) string {
	percent := 100 * (ratio - 1)
	if math.Abs(percent) < 3 {
		return fmt.Sprintf("%+.1f %%", percent)
	}
	return fmt.Sprintf("%+.0f %%", percent)
}

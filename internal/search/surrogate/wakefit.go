package surrogate

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
)

// fitWake returns the Gaussian that has the depth and the area of the model's
// wake at several distances. For a Gaussian model that is its own wake.
func fitWake(model wake.Model, source wake.Source) (w wakeFit, growth float64) {
	d := source.Diameter
	var distances, sigmas, depths []float64
	for _, x := range []float64{3.5 * d, 5 * d, 7 * d, 12 * d, 20 * d, 35 * d} {
		share := func(across float64) float64 {
			return model.Deficit(source, wake.Target{Downwind: x, Across: across, HubHeight: source.HubHeight, Diameter: d}) / source.FreeSpeed
		}
		depth, area, step := share(0), 0.0, d/20
		for i := -300; i <= 300; i++ {
			area += step * share(float64(i)*step)
		}
		if sigma := area / (depth * math.Sqrt(2*math.Pi)); depth > 0 && depth <= 1 && sigma > 0 && sigma < 100*d {
			distances, sigmas, depths = append(distances, x), append(sigmas, sigma), append(depths, depth)
		}
	}
	if len(distances) < 2 {
		return wakeFit{width: 0.35 * d, load: 0.1 * d * d}, 0.04
	}
	width, growth := stat.LinearRegression(distances, sigmas, nil, false)
	width, growth = max(width, 0.1*d), max(growth, 0)
	// A wake that is averaged over a rotor widens along a curve. Over many directions
	// its area counts for more than its width, so the width gives way.
	least := math.Inf(1)
	for step := -20; step <= 20; step++ {
		trial, misfit := wakeFit{width: width * (1 + float64(step)/50)}, 0.0
		for i, x := range distances {
			sigma := trial.width + growth*x
			depth := min(depths[i]*sigmas[i]/sigma, 1)
			trial.load += sigma * sigma * depth * (2 - depth) / float64(len(distances))
		}
		for i, x := range distances {
			sigma := trial.width + growth*x
			area := sigma * (1 - math.Sqrt(max(1-trial.load/(sigma*sigma), 0)))
			inArea, inWidth := area/(depths[i]*sigmas[i])-1, sigma/sigmas[i]-1
			misfit += inArea*inArea + 0.1*(inWidth*inWidth)
		}
		if misfit < least {
			w, least = trial, misfit
		}
	}
	return w, growth
}

// strengths returns the strength of a wake at any free speed, over that of a
// typical source. It falls with the thrust, so the weak winds of some directions
// lose a larger share than the strong winds of others.
func strengths(model wake.Model, typical wake.Source, thrust turbine.ThrustTable) func(speed float64) float64 {
	d := typical.Diameter
	across := func(s wake.Source) (sum float64) {
		for i := range 12 {
			sum += model.Deficit(s, wake.Target{Downwind: 6 * d, Across: (float64(i) + 0.5) * d / 8, HubHeight: s.HubHeight, Diameter: d}) / s.FreeSpeed
		}
		return sum
	}
	usual := across(typical)
	return func(speed float64) float64 {
		s := typical
		s.Speed, s.FreeSpeed, s.Thrust = speed, speed, thrust.Coefficient(speed)
		if ratio := across(s) / usual; ratio >= 0 {
			return min(ratio, 1.8)
		}
		return 1
	}
}

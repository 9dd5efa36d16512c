package surrogate

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"github.com/sirocco-wind/sirocco/wake"
)

// fitWake returns the Gaussian that has the depth and the area of the model's
// wake at several distances. For a Gaussian model that is its own wake.
func fitWake(model wake.Model, source wake.Source) (w wakeFit, growth float64) {
	d := source.Diameter
	var distances, sigmas, depths []float64
	for _, x := range []float64{4 * d, 7 * d, 12 * d, 20 * d, 35 * d} {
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
	w.width, growth = stat.LinearRegression(distances, sigmas, nil, false)
	w.width, growth = max(w.width, 0.1*d), max(growth, 0)
	for i, x := range distances {
		sigma := w.width + growth*x
		w.load += sigma * sigma * depths[i] * (2 - depths[i]) / float64(len(distances))
	}
	return w, growth
}

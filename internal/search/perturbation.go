package search

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/planar"
)

// perturb mostly moves one turbine, sometimes a few, and seldom shakes them all.
func (w *worker) perturb(layout []r2.Vec) {
	if w.rng.Float64() < 0.1 {
		size := w.set.Diameter * (0.25 + 0.5*w.rng.Float64())
		for i := len(w.set.Fixed); i < len(layout); i++ {
			layout[i] = w.sampler.Near(layout[i], size, w.rng)
		}
		return
	}
	for more := true; more; more = w.rng.Float64() < 0.3 {
		w.relocate(layout)
	}
}

// relocate moves the worst of a few turbines to the best of some free places,
// which lie either anywhere or close by, but not where it is.
func (w *worker) relocate(layout []r2.Vec) {
	i := len(w.set.Fixed) + w.rng.IntN(w.set.Added())
	if rivals := w.rng.IntN(6); rivals > 0 {
		w.surrogate.Solve(layout)
		for range rivals {
			if j := len(w.set.Fixed) + w.rng.IntN(w.set.Added()); w.surrogate.Efficiency(j) < w.surrogate.Efficiency(i) {
				i = j
			}
		}
	}
	w.surrogate.Remove(layout, i)
	from, most := layout[i], math.Inf(-1)
	places, draw := 100, w.sampler.Place
	if w.rng.Float64() < 0.25 {
		places, draw = 15, func(rng *rand.Rand) r2.Vec { return w.sampler.Near(from, 2*w.set.Diameter, rng) }
	}
	for range places {
		if p := draw(w.rng); planar.Length(r2.Sub(p, from)) > w.set.Diameter && w.set.Spaced(layout, i, p) {
			if gain := w.surrogate.Gain(p); gain > most {
				layout[i], most = p, gain
			}
		}
	}
}

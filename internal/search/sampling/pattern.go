package sampling

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/planar"
)

// A Pattern describes a layout of the kind that good ones resemble: a turned
// and skewed lattice, drawn in to the edge or ringed by turbines on it. The
// zero value is no pattern.
type Pattern struct {
	origin    r2.Vec
	inner     float64 // the share of the turbines that is on the lattice
	looseness float64 // the lattice's cell, over the area for each of those
	angle     float64 // of the rows, radians
	stretch   float64 // the root of the step along a row over the rise to the next
	skew      float64
}

// RandomPattern draws a pattern afresh.
func (s *Sampler) RandomPattern(rng *rand.Rand) Pattern {
	p := Pattern{
		origin: s.interior[rng.IntN(len(s.interior))], inner: 1, looseness: 1 + 0.7*rng.Float64(),
		angle: math.Pi * rng.Float64(), stretch: math.Exp(-0.6 * rng.Float64()), skew: rng.Float64(),
	}
	if rng.Float64() < 0.65 {
		p.inner, p.looseness = 0.35+0.5*rng.Float64(), 0.55+0.45*rng.Float64()
	}
	return p
}

// Vary returns a pattern near p. The angles of a good lattice suit the wind
// rose, so they change least.
func (s *Sampler) Vary(p Pattern, rng *rand.Rand) Pattern {
	size := 0.2 * math.Pow(0.1, rng.Float64())
	if rng.IntN(2) == 0 {
		p.origin = s.interior[rng.IntN(len(s.interior))]
	}
	p.inner = min(1, p.inner*math.Exp(size*rng.NormFloat64()))
	p.looseness *= math.Exp(size * rng.NormFloat64())
	p.angle += size / 5 * rng.NormFloat64()
	p.stretch *= math.Exp(size / 5 * rng.NormFloat64())
	p.skew += size / 5 * rng.NormFloat64()
	return p
}

// Layout returns the layout of a pattern, inside the region but perhaps crowded.
func (s *Sampler) Layout(p Pattern, rng *rand.Rand) []r2.Vec {
	inner := int(math.Round(p.inner * float64(s.set.Added())))
	side := math.Sqrt(s.area * p.looseness / float64(max(inner, 1)))
	l := newLattice(p.origin, p.angle, side*p.stretch, side/p.stretch, p.skew)

	type candidate struct {
		at       r2.Vec
		distance float64
	}
	var deepest []candidate
	for p := range l.within(planar.Grow(s.box, side)) {
		if d := s.set.Region.Distance(p); d < side && s.set.Spaced(s.set.Fixed, len(s.set.Fixed), p) {
			deepest = append(deepest, candidate{p, d})
		}
	}
	slices.SortFunc(deepest, func(a, b candidate) int { return cmp.Compare(a.distance, b.distance) })
	layout := s.set.NewLayout()
	for _, c := range deepest[:min(inner, len(deepest))] {
		if p, _, ok := s.set.Region.Project(c.at); ok {
			layout = append(layout, p)
		}
	}
	layout = addFarthest(layout, s.outline, len(s.set.Gaps)-len(layout), rng)
	added := layout[len(s.set.Fixed):]
	rng.Shuffle(len(added), func(i, j int) { added[i], added[j] = added[j], added[i] }) // mixes the types
	return layout
}

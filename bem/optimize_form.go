package bem

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/combin"
)

const (
	// controls is the number of points of the Bézier curves that change the chord and the twist.
	controls = 6
	// twistUnit is the degrees of twist that change a blade about as much as a unit of chord does.
	twistUnit = 4
)

// A form turns numbers into a blade, which is the first one if they are zero and
// that keeps to the limits. Chords pass through a logistic curve, so that they near
// their bounds smoothly.
type form struct {
	first     Blade
	free      []freeSection
	low, high float64 // m
	mean      float64 // the greatest mean chord, m
}

type freeSection struct {
	index   int
	logit   float64 // of its first chord, between the bounds
	weights [controls]float64
}

func newForm(b Blade, o OptimizeOptions) (*form, error) {
	f := &form{first: b, mean: cmp.Or(o.MaxArea, 1) * b.MeanChord()}
	narrowest, widest := math.Inf(1), 0.0
	for i, s := range b.Sections {
		if s.Polar.lifts() && s.Chord > 0 {
			f.free, narrowest, widest = append(f.free, freeSection{index: i}), min(narrowest, s.Chord), max(widest, s.Chord)
		}
	}
	if len(f.free) == 0 {
		return nil, invalid("no section of the blade has lift, so none can be reshaped")
	}
	f.low, f.high = cmp.Or(o.MinChord, 0.4*min(narrowest, cmp.Or(o.MaxChord, narrowest))), cmp.Or(o.MaxChord, 1.5*max(widest, o.MinChord))
	if f.low >= f.high {
		return nil, invalid("the MinChord option, %g m, must be less than the MaxChord option, %g m", f.low, f.high)
	}
	inner, outer := b.Sections[f.free[0].index].Radius, b.Sections[f.free[len(f.free)-1].index].Radius
	for k := range f.free {
		s := b.Sections[f.free[k].index]
		share, t := min(max((s.Chord-f.low)/(f.high-f.low), 1e-3), 0.99), (s.Radius-inner)/max(outer-inner, minLength)
		f.free[k].logit = math.Log(share / (1 - share))
		for n := range controls {
			f.free[k].weights[n] = float64(combin.Binomial(controls-1, n)) * math.Pow(t, float64(n)) * math.Pow(1-t, float64(controls-1-n))
		}
	}
	if least := f.blade(slices.Repeat([]float64{-50}, f.size())).MeanChord(); least > f.mean {
		return nil, invalid("at the MinChord option the blade has %.3g times its first area, which is more than the MaxArea option", least/b.MeanChord())
	}
	return f, nil
}

// lifts reports whether the aerofoil is more than a cylinder or nearly one.
func (p Polar) lifts() bool {
	return slices.ContainsFunc(p.curves, func(c curve) bool {
		return slices.ContainsFunc(c.given(), func(r row) bool { return math.Abs(r.lift) > 0.05 })
	})
}

func (f *form) size() int { return 2 * controls }

// holds reports whether a blade keeps to the limits on its shape.
func (f *form) holds(b Blade) bool {
	return b.MeanChord() <= f.mean && !slices.ContainsFunc(f.free, func(s freeSection) bool {
		return b.Sections[s.index].Chord < f.low || b.Sections[s.index].Chord > f.high
	})
}

// blade returns that of some numbers, narrowed if need be to its greatest area.
func (f *form) blade(x []float64) Blade {
	b := f.first
	b.Sections = slices.Clone(b.Sections)
	logits := make([]float64, len(f.free))
	for k, s := range f.free {
		logits[k] = s.logit + floats.Dot(s.weights[:], x[:controls])
		b.Sections[s.index].Twist = wrap(b.Sections[s.index].Twist + twistUnit*floats.Dot(s.weights[:], x[controls:]))
	}
	fits := func(narrowing float64) bool {
		for k, s := range f.free {
			b.Sections[s.index].Chord = min(f.low+(f.high-f.low)/(1+math.Exp(narrowing-logits[k])), f.high)
		}
		return b.MeanChord() <= f.mean
	}
	if !fits(0) {
		tooLittle, enough := 0.0, 40+max(floats.Max(logits), 0)
		for range 36 {
			if middle := (tooLittle + enough) / 2; fits(middle) {
				enough = middle
			} else {
				tooLittle = middle
			}
		}
		fits(enough)
	}
	return b
}

// roughness is a slight cost on bends in the curves, which would otherwise
// wander where the energy does not care, as it hardly does near the root.
func (f *form) roughness(x []float64) (sum float64) {
	for curve := range slices.Chunk(x, controls) {
		for n, v := range curve {
			if sum += 0.1 * v * v; n >= 2 {
				sum += (v - 2*curve[n-1] + curve[n-2]) * (v - 2*curve[n-1] + curve[n-2])
			}
		}
	}
	return 1e-5 * sum
}

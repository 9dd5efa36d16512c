package kernel

// The loops of this file find the pairs of a batch, and sort them.

// Reach adds to a batch the rotors inside the cone of a source, among the ranks from
// From up to To. Those are downwind of it, and either whole vectors or the last. It may
// add some that are just outside, by the ranks' Blur.
//
//kernel:vector Reach
func reachGo(b *Batch, s *Source, at *Place, r *Ranks) {
	width := s.Cone.Width + r.Blur - s.Cone.Slope*(at.X-r.Blur)
	b.N = inside(b, r, s, float32(at.Y), float32(width), float32(s.Cone.Slope))
}

// inside appends the ranks that are under width + slope·X from an axis to the batch,
// and returns its new length.
func inside(b *Batch, r *Ranks, s *Source, axis, width, slope float32) int {
	x, y, n, from := r.X[b.From:b.To], r.Y[b.From:b.To], b.N, b.From
	for k := range x {
		n = keepInCone(&b.Target, n, from+k, x[k], y[k], axis, width, slope)
	}
	for k := b.N; k < n; k++ {
		b.Source[k] = uint16(s.Index)
	}
	return n
}

//nolint:unused // it stands for inside in assembly
func insideVector(b *Batch, r *Ranks, s *Source, axis, width, slope float32) int {
	x, y, n := r.X, r.Y, b.N
	for l := b.From; l < b.To; l += Width {
		fill(&b.Source, n, s.Index)
		n = keepInCone(&b.Target, n, l, x[l], y[l], axis, width, slope)
	}
	return n
}

// Measure sets the geometry of the pairs that Reach has found.
//
//kernel:vector Measure
func measureGo(f *Front, b *Batch, r *Ranks) {
	fill(&b.Target, b.N, b.From) // Reach may have left ranks past the last in the padding
	for l := range b.N {
		x0, y0, hub0, radius0 := pick(f.Places[:], &b.Source, l)
		x, y, hub, radius := pick(r.Places, &b.Target, l)
		y -= y0
		level, rise, fall := y*y, hub-hub0, hub+hub0
		b.X[l] = greater(x-x0, Abreast)
		b.Y[l] = y
		b.R2[l] = level + rise*rise
		b.mirror2[l] = level + fall*fall
		b.Radius[l] = radius
		b.diameter[l] = 2 * radius0
	}
}

// ordinals numbers the pairs of a batch, so that a loop can tell its padding.
var ordinals = func() (t column) {
	for i := range t {
		t[i] = float64(i)
	}
	return t
}()

// present is huge unless pair l is padding, so that in Go a comparison with it is predicted.
func present(b *Batch, l int) float64 { return (b.count - ordinals[l]) * (1 / tiny) }

// sortByWidth lists the near and the far pairs, by the least σ of their wakes.
func sortByWidth(f *Front, b *Batch) {
	near, far := 0, 0
	for l := range b.N {
		beyond, live := b.least[l]-f.Wide, present(b, l)
		near = keep(&b.near, near, l, lesser(tiny-beyond, live))
		far = keep(&b.far, far, l, lesser(beyond, live))
	}
	b.nNear = near
	b.nFar = far
}

// countTerms sets the length of each pair's series in disc.
func countTerms(f *Front, b *Batch) {
	for l := range b.N {
		growth, _, _ := pickSpan(f.Spans[:], &b.Source, l)
		b.terms[l] = termsAt(b, l, leastWidth(f, b, l, growth))
	}
}

// leastWidth returns the least σ that the wake of pair l has in any lane.
func leastWidth(f *Front, b *Batch, l int, growth float64) float64 {
	return f.Epsilon*b.diameter[l] + growth*b.X[l]
}

// termsAt takes that σ. Only a wake without thrust is so narrow, so one term less
// than [Terms] is good to 6e-9 of the speed.
func termsAt(b *Batch, l int, sigma float64) float64 {
	return greater(termsFor(b.Radius[l]/sigma)-1, 5)
}

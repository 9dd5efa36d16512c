package kernel

import "math"

// Niayifar adds rotor-averaged deficits to sums, and raises added to the
// turbulence that the source gives each rotor.
//
//kernel:vector Niayifar
func niayifarGo(f *Front, b *Batch, sums, added []Row) {
	boundWakes(f, b)
	sortByMixing(b, broadWake)
	sortByWidth(f, b)
	addOverSmallDiscs(f, b, sums)
	widenNear(f, b)
	for k := range b.nNear {
		addOverRotor(f, b, int(b.near[k]), sums)
	}
	for k := range b.nPartly {
		i := int(b.partly[k])
		s, w, unit, x := sourceOf(f, b, i), &b.work[i], 2/b.Radius[i], b.X[i]
		r := 0.5 * unit * b.r[i]
		half := 0.5 / r
		for l := range f.Lanes {
			cosines(w, l, unit*(s.Width[l]+s.Growth[l]*x), r, half)
		}
	}
	raiseTurbulence(f, b, added)
	raiseInBroadWakes(f, b, added)
}

// boundWakes is countTerms, and sets r, inner and outer too. It sets least to 0 where a rotor
// may be over 30σ from the axis, since the exponential of a far pair would leave its range.
func boundWakes(f *Front, b *Batch) {
	for l := range b.N {
		least, most, stray := pickSpan(f.Spans[:], &b.Source, l)
		sigma, r, margin := leastWidth(f, b, l, least), distance(b.R2[l]), b.Radius[l]+stray
		b.terms[l] = termsAt(b, l, sigma)
		b.least[l] = above(30*sigma, r, sigma)
		b.r[l] = r
		b.inner[l] = 2*sigma - margin - r
		b.outer[l] = 2*(f.Widest*b.diameter[l]+most*b.X[l]) + margin - r
	}
}

// addOverRotor follows widen, and finishes the wake of pair i by the series of disc.
func addOverRotor(f *Front, b *Batch, i int, sums []Row) {
	s, w, sum := sourceOf(f, b, i), &b.work[i], &sums[b.Target[i]]
	rotor, terms := 0.5*b.Radius[i]*b.Radius[i], int(b.terms[i])
	for l := range f.Lanes {
		inv, offset := w.inv[l], w.offset[l]
		size := rotor * inv
		w.offset[l] = size + offset
		w.direct[l] = atCentre(s.Scale[l], s.Load[l], inv) * discSeries(size, size*offset, terms)
	}
	for l := range f.Lanes {
		sum[l] += w.direct[l] * bell(w.offset[l])
	}
}

// addOverSmallDiscs does the work of widen and addOverRotor for the far pairs. All the
// steps of a pair would wait for its division, so that is made a round early.
func addOverSmallDiscs(f *Front, b *Batch, sums []Row) {
	c := &b.fit
	for l := range b.N {
		rotor, offset := 0.5*b.Radius[l]*b.Radius[l], 0.5*b.R2[l]
		fitSmallDisc(c, l, rotor, offset)
		c[7][l] = -math.Log2E * (offset + 0.5*rotor)
	}
	first := &f.Sources[b.Source[b.far[0]]]
	for l := range f.Lanes {
		f.sigma[l] = inverseSquare(first, l, b.X[b.far[0]])
	}
	for k := range b.nFar {
		i, next := int(b.far[k]), b.far[k+1]
		addOverSmallDisc(f, &f.Sources[b.Source[i]], b, i, &sums[b.Target[i]], &f.Sources[b.Source[next]], b.X[next])
	}
}

// addOverSmallDisc finishes pair i from its 1/σ² in sigma, and leaves there that of a wake at x.
func addOverSmallDisc(f *Front, s *Source, b *Batch, i int, sum *Row, next *Source, x float64) {
	c := &b.fit
	c2, c3, c4, c5, c6, c7, c8, offset := c[0][i], c[1][i], c[2][i], c[3][i], c[4][i], c[5][i], c[6][i], c[7][i]
	for l := range f.Lanes {
		v := f.sigma[l]
		f.sigma[l] = inverseSquare(next, l, x)
		root, e, v2 := math.Sqrt(1-v*s.Load[l]), roughExp2(offset*v), v*v
		mean := 1 + v2*(c2+v*c3+v2*(c4+v*c5+v2*(c6+v*c7+v2*c8)))
		sum[l] += mean * (s.Scale[l] - s.Scale[l]*root) * e
	}
}

package kernel

import "math"

// The loops of this file cast the wakes that have a sharp edge or are felt at the hub.

// jensenLensAt returns the squared share of the deficit that a rotor feels, where
// the wake's radius has grown by so much.
func jensenLensAt(diameter, grown, rotor, r2 float64) float64 {
	wake := 0.5*diameter + grown
	ratio := diameter / (wake * rotor)
	share := ratio * ratio * (0.25 / math.Pi) * lens(rotor, wake, distance(r2))
	return share * share
}

// jensenHubAt is jensenLensAt for a wake that is felt at the hub alone.
func jensenHubAt(diameter, grown, r2 float64) float64 {
	start := 0.5 * diameter
	wake := start + grown
	area := wake * wake
	share := start * start / area
	return above(area, r2, share*share)
}

// Jensen follows JensenSource, and adds to sums the squared deficits of that wake.
//
//kernel:vector Jensen
func jensenGo(f *Front, b *Batch, sums []Row) {
	for l := range b.N {
		b.factor[l] = jensenLensAt(b.diameter[l], f.Expansion*b.X[l], b.Radius[l], b.R2[l])
	}
	addScaled(f, b, sums)
}

// JensenHub is Jensen for a wake that is felt at the hub alone.
//
//kernel:vector JensenHub
func jensenHubGo(f *Front, b *Batch, sums []Row) {
	for l := range b.N {
		b.factor[l] = jensenHubAt(b.diameter[l], f.Expansion*b.X[l], b.R2[l])
	}
	addScaled(f, b, sums)
}

// addScaled adds Scale times each pair's factor to the rotor's sums.
func addScaled(f *Front, b *Batch, sums []Row) {
	for i := range b.N {
		s, sum, factor := sourceOf(f, b, i), &sums[b.Target[i]], b.factor[i]
		for l := range f.Lanes {
			sum[l] += factor * s.Scale[l]
		}
	}
}

// A Gaussian wake is one long chain of steps, each of which waits for the last. In
// a single loop the processor would idle. So each is cut into passes over the whole
// batch, which leave their results in its work.

// inverseSquare returns 1/σ² at x, for a wake that grows in a straight line by Growth.
func inverseSquare(s *Source, l int, x float64) float64 {
	sigma := s.Width[l] + s.Growth[l]*x
	return 1 / (sigma * sigma)
}

// widen starts the work of pair i, for such a wake.
func widen(f *Front, b *Batch, i int) {
	s, w, x, offset := sourceOf(f, b, i), &b.work[i], b.X[i], 0.5*b.R2[i]
	for l := range f.Lanes {
		inv := inverseSquare(s, l, x)
		w.inv[l] = inv
		w.offset[l] = lesser(offset*inv, farOffset)
	}
}

func widenAll(f *Front, b *Batch) {
	for i := range b.N {
		widen(f, b, i)
	}
}

// addAtHub finishes the wake of pair i, which is felt at the hub.
func addAtHub(f *Front, b *Batch, i int, sums []Row) {
	s, w, sum := sourceOf(f, b, i), &b.work[i], &sums[b.Target[i]]
	for l := range f.Lanes {
		sum[l] += atCentre(s.Scale[l], s.Load[l], w.inv[l]) * bell(w.offset[l])
	}
}

// Gauss adds to sums the deficits of a Gaussian wake that grows by Expansion, and is felt at the hub.
//
//kernel:vector Gauss
func gaussGo(f *Front, b *Batch, sums []Row) {
	for l := range b.N {
		b.least[l] = f.Epsilon*b.diameter[l] + f.Expansion*b.X[l]
	}
	sortByWidth(f, b)
	for k := range b.nNear {
		widen(f, b, int(b.near[k]))
	}
	fitFarWakes(f, b)
	for k := range b.nNear {
		addAtHub(f, b, int(b.near[k]), sums)
	}
	for k := range b.nFar {
		i := int(b.far[k])
		addFarWake(f, &f.Sources[b.Source[i]], b, i, &sums[b.Target[i]])
	}
}

// A few diameters downwind, a wake's σ differs little between the lanes. So one
// exponential serves them all, with a Taylor series in the share z by which σ differs
// from a typical one. That is good to 2e-9 of the speed while z has a range of FarSpread,
// if the share FarSkew of it lies below zero: the narrow wakes are the weak ones.
const (
	FarSpread = 0.14
	FarSkew   = 0.6
)

// fitFarWakes sets each pair's series of g = e^−t/σ, and factor to the typical 1/σ.
func fitFarWakes(f *Front, b *Batch) {
	c := &b.fit
	for l := range b.N {
		inv := 1 / (f.Typical*b.diameter[l] + f.Expansion*b.X[l])
		b.factor[l] = inv
		c[1][l] = lesser(0.5*b.R2[l]*(inv*inv), 28) // beyond that the wake is nil
	}
	for l := range b.N {
		c[0][l] = b.factor[l] * bell(c[1][l])
	}
	for l := range b.N {
		// The terms follow from (1 + z)³g′ = (2t − (1 + z)²)g.
		g0, t := c[0][l], c[1][l]
		g1 := (2*t - 1) * g0
		g2 := (t-2)*g1 - g0
		g3 := ((2.0/3)*t-7.0/3)*g2 - ((5.0/3)*g1 + (1.0/3)*g0)
		g4 := (0.5*t-2.5)*g3 - (2*g2 + 0.5*g1)
		g5 := (0.4*t-2.6)*g4 - (2.2*g3 + 0.6*g2)
		c[1][l], c[2][l], c[3][l], c[4][l], c[5][l] = g1, g2, g3, g4, g5
		c[6][l] = ((1.0/3)*t-8.0/3)*g5 - ((7.0/3)*g4 + (2.0/3)*g3)
	}
}

// addFarWake does the work of widen and addAtHub for the far pair i. It has the wake's
// centre as (σ − √(σ² − Load))/σ, which needs no division.
func addFarWake(f *Front, s *Source, b *Batch, i int, sum *Row) {
	c, grown, inv := &b.fit, f.Expansion*b.X[i], b.factor[i]
	c0, c1, c2, c3, c4, c5, c6 := c[0][i], c[1][i], c[2][i], c[3][i], c[4][i], c[5][i], c[6][i]
	for l := range s.Lanes {
		sigma := grown + s.Width[l]
		depth := sigma - math.Sqrt(sigma*sigma-s.Load[l])
		z := s.Excess[l] * inv
		z2 := z * z
		sum[l] += depth * (s.Scale[l] * (c0 + z2*(c2+z2*(c4+z2*c6)) + z*(c1+z2*(c3+z2*c5))))
	}
}

// IEA37 follows IEA37Source, and adds to sums the squared deficits of that wake, whose
// shape is the same in all lanes.
//
//kernel:vector IEA37
func iea37Go(f *Front, b *Batch, sums []Row) {
	for l := range b.N {
		d := b.diameter[l]
		sigma := d*(math.Sqrt2/4) + f.Expansion*b.X[l]
		inv := 1 / (sigma * sigma)
		b.factor[l] = centre(d*d*(1.0/9)*inv) * bell(lesser(0.5*b.R2[l]*inv, farOffset))
	}
	for i := range b.N {
		s, sum, factor := sourceOf(f, b, i), &sums[b.Target[i]], b.factor[i]
		for l := range f.Lanes {
			d := factor * s.Scale[l]
			sum[l] += d * d
		}
	}
}

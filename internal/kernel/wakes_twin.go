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

// widenNear follows sortByWidth.
func widenNear(f *Front, b *Batch) {
	for k := range b.nNear {
		widen(f, b, int(b.near[k]))
	}
}

// addAtHub finishes the wake of pair i, which is felt at the hub.
func addAtHub(f *Front, b *Batch, i int, sums []Row) {
	s, w, sum := sourceOf(f, b, i), &b.work[i], &sums[b.Target[i]]
	for l := range f.Lanes {
		sum[l] += atCentre(s.Scale[l], s.Load[l], w.inv[l]) * bell(w.offset[l])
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

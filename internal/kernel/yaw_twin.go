package kernel

// The loops of this file are those of wakes_twin.go for a yawed source, whose
// wake has another axis in each lane.

// bends returns the two factors of a wake's deflection at x, which is a₀ times
// the first and a₀³ times the second.
func bends(diameter, x float64) (first, second float64) {
	inv := diameter / (diameter + 0.1*x)
	inv2 := inv * inv
	return 10 * diameter * (1 - inv), (10.0 / 15) * diameter * (1 - inv2*inv2*inv)
}

// deflect sets the offset of each work to the squared distance from the wake's axis.
func deflect(s *Source, b *Batch) {
	for i := range b.N {
		first, second := bends(s.Diameter, b.X[i])
		w, rise2 := &b.work[i], greater(b.R2[i]-b.Y[i]*b.Y[i], 0)
		for l := range s.Lanes {
			skew := s.Skew[l]
			y := b.Y[i] + skew*(first+second*skew*skew)
			w.offset[l] = y*y + rise2
		}
	}
}

// deflectWidened is deflect for a work that has been widened.
func deflectWidened(s *Source, b *Batch) {
	deflect(s, b)
	for i := range b.N {
		w := &b.work[i]
		for l := range s.Lanes {
			w.offset[l] *= 0.5 * w.inv[l]
		}
	}
}

// JensenYawed is Jensen for a yawed source.
//
//kernel:vector JensenYawed
func jensenYawedGo(s *Source, b *Batch, free *Row, sums []Row) {
	jensenSource(s, free)
	deflect(s, b)
	for i := range b.N {
		w, sum := &b.work[i], &sums[b.Target[i]]
		for l := range s.Lanes {
			sum[l] += s.Scale[l] * jensenLensAt(s, b.X[i], b.Radius[i], w.offset[l])
		}
	}
}

// JensenHubYawed is JensenHub for a yawed source.
//
//kernel:vector JensenHubYawed
func jensenHubYawedGo(s *Source, b *Batch, free *Row, sums []Row) {
	jensenSource(s, free)
	deflect(s, b)
	for i := range b.N {
		w, sum := &b.work[i], &sums[b.Target[i]]
		for l := range s.Lanes {
			sum[l] += s.Scale[l] * jensenHubAt(s, b.X[i], w.offset[l])
		}
	}
}

// GaussYawed is Gauss for a yawed source.
//
//kernel:vector GaussYawed
func gaussYawedGo(s *Source, b *Batch, sums []Row) {
	widen(s, b)
	deflectWidened(s, b)
	addAtHub(s, b, sums)
}

// GaussSquaredYawed is GaussSquared for a yawed source.
//
//kernel:vector GaussSquaredYawed
func gaussSquaredYawedGo(s *Source, b *Batch, sums []Row) {
	widen(s, b)
	deflectWidened(s, b)
	addSquareAtHub(s, b, sums)
}

// NiayifarYawed is Niayifar for a yawed source.
//
//kernel:vector NiayifarYawed
func niayifarYawedGo(s *Source, b *Batch, sums, added []Row) {
	sortByMixing(s, b)
	widen(s, b)
	deflectWidened(s, b)
	addOverRotor(s, b, sums)
	deflect(s, b)
	for k := range b.NPartly {
		i := b.Partly[k]
		w := &b.work[i]
		for l := range s.Lanes {
			cosines(s, b, w, i, l, distance(w.offset[l]))
		}
	}
	raiseTurbulence(s, b, added)
}

// TurbOParkYawed is TurbOPark for a yawed source.
//
//kernel:vector TurbOParkYawed
func turbOParkYawedGo(s *Source, b *Batch, sums []Row) {
	widenTurbOPark(s, b)
	deflectWidened(s, b)
	addWithImage(s, b, sums)
}

package kernel

// The loops of this file are those of the models for a front of yawed sources, whose
// wakes have another axis in each lane.

// bends returns the two factors of a wake's deflection at x, which is a₀ times
// the first and a₀³ times the second.
func bends(diameter, x float64) (first, second float64) {
	inv := diameter / (diameter + 0.1*x)
	inv2 := inv * inv
	return 10 * diameter * (1 - inv), (10.0 / 15) * diameter * (1 - inv2*inv2*inv)
}

// deflect sets the offset of each work to the squared distance from the wake's axis.
func deflect(f *Front, b *Batch) {
	for i := range b.N {
		first, second := bends(b.diameter[i], b.X[i])
		s, w, rise2 := sourceOf(f, b, i), &b.work[i], greater(b.R2[i]-b.Y[i]*b.Y[i], 0)
		for l := range f.Lanes {
			skew := s.Skew[l]
			y := b.Y[i] + skew*(first+second*skew*skew)
			w.offset[l] = y*y + rise2
		}
	}
}

// deflectWidened is deflect for a work that has been widened.
func deflectWidened(f *Front, b *Batch) {
	deflect(f, b)
	for i := range b.N {
		w := &b.work[i]
		for l := range f.Lanes {
			w.offset[l] = lesser(0.5*w.offset[l]*w.inv[l], farOffset)
		}
	}
}

// JensenYawed is Jensen for yawed sources.
//
//kernel:vector JensenYawed
func jensenYawedGo(f *Front, b *Batch, sums []Row) {
	deflect(f, b)
	for i := range b.N {
		s, w, sum := sourceOf(f, b, i), &b.work[i], &sums[b.Target[i]]
		for l := range f.Lanes {
			sum[l] += s.Scale[l] * jensenLensAt(s.Diameter, f.Expansion*b.X[i], b.Radius[i], w.offset[l])
		}
	}
}

// JensenHubYawed is JensenHub for yawed sources.
//
//kernel:vector JensenHubYawed
func jensenHubYawedGo(f *Front, b *Batch, sums []Row) {
	deflect(f, b)
	for i := range b.N {
		s, w, sum := sourceOf(f, b, i), &b.work[i], &sums[b.Target[i]]
		for l := range f.Lanes {
			sum[l] += s.Scale[l] * jensenHubAt(s.Diameter, f.Expansion*b.X[i], w.offset[l])
		}
	}
}

// GaussYawed is Gauss for yawed sources.
//
//kernel:vector GaussYawed
func gaussYawedGo(f *Front, b *Batch, sums []Row) {
	widenAll(f, b)
	deflectWidened(f, b)
	for i := range b.N {
		addAtHub(f, b, i, sums)
	}
}

// IEA37Yawed is IEA37 for yawed sources.
//
//kernel:vector IEA37Yawed
func iea37YawedGo(f *Front, b *Batch, sums []Row) {
	widenAll(f, b)
	deflectWidened(f, b)
	for i := range b.N {
		s, w, sum := sourceOf(f, b, i), &b.work[i], &sums[b.Target[i]]
		for l := range f.Lanes {
			d := atCentre(s.Scale[l], s.Load[l], w.inv[l]) * bell(w.offset[l])
			sum[l] += d * d
		}
	}
}

// NiayifarYawed is Niayifar for yawed sources.
//
//kernel:vector NiayifarYawed
func niayifarYawedGo(f *Front, b *Batch, sums, added []Row) {
	boundWakes(f, b)
	sortByMixing(b, never)
	widenAll(f, b)
	deflectWidened(f, b)
	for i := range b.N {
		addOverRotor(f, b, i, sums)
	}
	deflect(f, b)
	for k := range b.nPartly {
		i := int(b.partly[k])
		s, w, unit := sourceOf(f, b, i), &b.work[i], 2/b.Radius[i]
		for l := range f.Lanes {
			r := 0.5 * unit * distance(w.offset[l])
			cosines(w, l, unit*(s.Width[l]+s.Growth[l]*b.X[i]), r, 0.5/r)
		}
	}
	raiseTurbulence(f, b, added)
}

// TurbOParkYawed is TurbOPark for yawed sources.
//
//kernel:vector TurbOParkYawed
func turbOParkYawedGo(f *Front, b *Batch, sums []Row) {
	widenTurbOPark(f, b)
	deflectWidened(f, b)
	addWithImage(f, b, sums)
}

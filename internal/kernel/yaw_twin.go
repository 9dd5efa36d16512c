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

// deflect sets offset to each lane's squared distance from the wake's axis to rotor i.
func deflect(s *Source, b *Batch, i int) {
	first, second := bends(s.Diameter, b.X[i])
	rise2 := greater(b.R2[i]-b.Y[i]*b.Y[i], 0)
	for l := range s.Lanes {
		skew := s.Skew[l]
		y := b.Y[i] + skew*(first+second*skew*skew)
		s.offset[l] = y*y + rise2
	}
}

// JensenYawed is JensenLens and AddScaled for a yawed source.
//
//kernel:vector JensenYawed
func jensenYawedGo(s *Source, b *Batch, sums []Row) {
	for i := range b.N {
		deflect(s, b, i)
		sum := &sums[b.Target[i]]
		for l := range s.Lanes {
			sum[l] += s.Scale[l] * jensenLensAt(s, b.X[i], b.Radius[i], s.offset[l])
		}
	}
}

// JensenHubYawed is JensenHub and AddScaled for a yawed source.
//
//kernel:vector JensenHubYawed
func jensenHubYawedGo(s *Source, b *Batch, sums []Row) {
	for i := range b.N {
		deflect(s, b, i)
		sum := &sums[b.Target[i]]
		for l := range s.Lanes {
			sum[l] += s.Scale[l] * jensenHubAt(s, b.X[i], s.offset[l])
		}
	}
}

// GaussYawed is Gauss for a yawed source.
//
//kernel:vector GaussYawed
func gaussYawedGo(s *Source, b *Batch, sums []Row) {
	for i := range b.N {
		deflect(s, b, i)
		sum, grown := &sums[b.Target[i]], s.Expansion*b.X[i]
		for l := range s.Lanes {
			d := gaussAt(s, l, grown, -0.5*s.offset[l])
			sum[l] += d * (s.Linear + s.Square*d)
		}
	}
}

// NiayifarYawed is Niayifar for a yawed source.
//
//kernel:vector NiayifarYawed
func niayifarYawedGo(s *Source, b *Batch, sums []Row) {
	for i := range b.N {
		deflect(s, b, i)
		sum, terms := &sums[b.Target[i]], b.Terms[i]
		for l := range s.Lanes {
			sum[l] += niayifarAt(s, l, b.X[i], 0.5*b.Radius[i]*b.Radius[i], 0.5*s.offset[l], terms)
		}
	}
}

// MixingYawed is Mixing for a yawed source.
//
//kernel:vector MixingYawed
func mixingYawedGo(s *Source, b *Batch, added []Row) {
	decay(s, b)
	for i := range b.N {
		deflect(s, b, i)
		row := &added[b.Target[i]]
		for l := range s.Lanes {
			row[l] = greater(row[l], mixingAt(s, b, i, l, distance(s.offset[l])))
		}
	}
}

// TurbOParkYawed is TurbOPark for a yawed source.
//
//kernel:vector TurbOParkYawed
func turbOParkYawedGo(s *Source, b *Batch, sums []Row) {
	for i := range b.N {
		deflect(s, b, i)
		sum, terms := &sums[b.Target[i]], b.Terms[i]
		for l := range s.Lanes {
			sum[l] += turbOParkAt(s, b, i, l, s.offset[l], terms)
		}
	}
}

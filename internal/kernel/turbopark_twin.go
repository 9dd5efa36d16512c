package kernel

import "math"

// TurbOPark adds the squared shares of a wake and of its image to sums.
//
//kernel:vector TurbOPark
func turbOParkGo(f *Front, b *Batch, sums []Row) {
	widenTurbOPark(f, b)
	addWithImage(f, b, sums)
}

// widenTurbOPark is widenAll for that model.
func widenTurbOPark(f *Front, b *Batch) {
	for i := range b.N {
		s, w, x := sourceOf(f, b, i), &b.work[i], b.X[i]
		for l := range f.Lanes {
			z := 1.5*f.Ambient[l] + s.Rate[l]*x
			root := math.Sqrt(z*z + 1)
			w.inv[l] = s.Width[l] + s.Growth[l]*(root-f.Base[l]-logRatio(root+1, z))
		}
	}
	for i := range b.N {
		w, offset := &b.work[i], 0.5*b.R2[i]
		for l := range f.Lanes {
			sigma := w.inv[l]
			inv := 1 / (sigma * sigma)
			w.inv[l] = inv
			w.offset[l] = lesser(offset*inv, farOffset)
		}
	}
}

// addWithImage finishes a wake and its image, both averaged over the rotor.
func addWithImage(f *Front, b *Batch, sums []Row) {
	countTerms(f, b)
	for i := range b.N {
		s, w, terms := sourceOf(f, b, i), &b.work[i], int(b.terms[i])
		rotor, lower := 0.5*b.Radius[i]*b.Radius[i], 0.5*(b.mirror2[i]-b.R2[i])
		for l := range f.Lanes {
			inv := w.inv[l]
			size, near := rotor*inv, w.offset[l]
			far := lesser(near+lower*inv, farOffset)
			unit := size * (1.0 / seriesUnit)
			direct, image := discSeriesPair(size, unit*near, unit*far, terms)
			c := centre(s.Load[l] * inv)
			w.direct[l] = c * direct
			w.image[l] = c * image
			w.offset[l] = size + near
			w.inv[l] = size + far
		}
	}
	for i := range b.N {
		w, sum := &b.work[i], &sums[b.Target[i]]
		for l := range f.Lanes {
			direct, image := w.direct[l]*bell(w.offset[l]), w.image[l]*bell(w.inv[l])
			sum[l] += direct*direct + image*image
		}
	}
}

package kernel

import "math"

// The loops of this file cast one source's wake on a batch of rotors.

// Reach sets N and Target to the indices of the points inside a cone. There
// are at most BatchSize points, and those of the padding lie far upwind.
//
//kernel:vector Reach
func reachGo(b *Batch, c *Cone, x, y []float64) {
	x0, y0, width, slope := c.X, c.Y, c.Width, c.Slope
	n := 0
	for l := range x {
		dx := x[l] - x0
		n = keep(&b.Target, n, l, lesser(width+slope*dx-math.Abs(y[l]-y0), dx-Abreast))
	}
	b.N = n
}

// jensenLensAt returns the squared share of the deficit that a rotor feels.
func jensenLensAt(s *Source, x, rotor, r2 float64) float64 {
	wake := 0.5*s.Diameter + s.Expansion*x
	ratio := s.Diameter / (wake * rotor)
	f := ratio * ratio * (0.25 / math.Pi) * lens(rotor, wake, distance(r2))
	return f * f
}

// jensenHubAt is jensenLensAt for a wake that is felt at the hub alone.
func jensenHubAt(s *Source, x, r2 float64) float64 {
	start := 0.5 * s.Diameter
	wake := start + s.Expansion*x
	area := wake * wake
	f := start * start / area
	return above(area, r2, f*f)
}

// Jensen adds to sums the squared deficits of that wake.
//
//kernel:vector Jensen
func jensenGo(s *Source, b *Batch, free *Row, sums []Row) {
	for l := range b.N {
		b.Factor[l] = jensenLensAt(s, b.X[l], b.Radius[l], b.R2[l])
	}
	jensenSource(s, free)
	addScaled(s, b, sums)
}

// JensenHub is Jensen for a wake that is felt at the hub alone.
//
//kernel:vector JensenHub
func jensenHubGo(s *Source, b *Batch, free *Row, sums []Row) {
	for l := range b.N {
		b.Factor[l] = jensenHubAt(s, b.X[l], b.R2[l])
	}
	jensenSource(s, free)
	addScaled(s, b, sums)
}

// addScaled adds Scale times each rotor's Factor to its sums.
func addScaled(s *Source, b *Batch, sums []Row) {
	for i := range b.N {
		sum, factor := &sums[b.Target[i]], b.Factor[i]
		for l := range s.Lanes {
			sum[l] += factor * s.Scale[l]
		}
	}
}

// A Gaussian wake is one long chain of steps, each of which waits for the last. In
// a single loop the processor would idle. So each is cut into passes over the whole
// batch, which leave their results in its work.

// widen starts the work of a wake that grows in a straight line, by Growth.
func widen(s *Source, b *Batch) {
	for i := range b.N {
		w, x, offset := &b.work[i], b.X[i], 0.5*b.R2[i]
		for l := range s.Lanes {
			sigma := s.Width[l] + s.Growth[l]*x
			inv := 1 / (sigma * sigma)
			w.inv[l] = inv
			w.offset[l] = offset * inv
		}
	}
}

// addAtHub finishes a wake that is felt at the hub.
func addAtHub(s *Source, b *Batch, sums []Row) {
	for i := range b.N {
		w, sum := &b.work[i], &sums[b.Target[i]]
		for l := range s.Lanes {
			sum[l] += s.Scale[l] * centre(s.Load[l]*w.inv[l]) * bell(w.offset[l])
		}
	}
}

func addSquareAtHub(s *Source, b *Batch, sums []Row) {
	for i := range b.N {
		w, sum := &b.work[i], &sums[b.Target[i]]
		for l := range s.Lanes {
			d := s.Scale[l] * centre(s.Load[l]*w.inv[l]) * bell(w.offset[l])
			sum[l] += d * d
		}
	}
}

// Gauss adds to sums the deficits of a Gaussian wake that is felt at the hub.
//
//kernel:vector Gauss
func gaussGo(s *Source, b *Batch, sums []Row) {
	widen(s, b)
	addAtHub(s, b, sums)
}

// GaussSquared is Gauss for the squares of the deficits.
//
//kernel:vector GaussSquared
func gaussSquaredGo(s *Source, b *Batch, sums []Row) {
	widen(s, b)
	addSquareAtHub(s, b, sums)
}

// addOverRotor finishes a wake that is averaged over the rotor, as disc does. The
// first Split rotors have their Terms, and the rest are small discs.
func addOverRotor(s *Source, b *Batch, sums []Row) {
	for i := range b.Split {
		w, rotor, terms := &b.work[i], 0.5*b.Radius[i]*b.Radius[i], b.Terms[i]
		for l := range s.Lanes {
			size, offset := rotor*w.inv[l], lesser(w.offset[l], farOffset)
			w.offset[l] = size + offset
			w.direct[l] = centre(s.Load[l]*w.inv[l]) * discSeries(size, size*offset, terms)
		}
	}
	for i := b.Split; i < b.N; i++ {
		w, rotor := &b.work[i], 0.5*b.Radius[i]*b.Radius[i]
		for l := range s.Lanes {
			size, offset := rotor*w.inv[l], lesser(w.offset[l], farOffset)
			w.offset[l] = size + offset
			w.direct[l] = centre(s.Load[l]*w.inv[l]) * smallDiscSeries(size, size*offset)
		}
	}
	for i := range b.N {
		w, sum := &b.work[i], &sums[b.Target[i]]
		for l := range s.Lanes {
			sum[l] += s.Scale[l] * w.direct[l] * exp2(-math.Log2E*w.offset[l])
		}
	}
}

// Niayifar adds rotor-averaged deficits to sums, and raises added to the
// turbulence that the source gives each rotor.
//
//kernel:vector Niayifar
func niayifarGo(s *Source, b *Batch, sums, added []Row) {
	sortByMixing(s, b)
	widen(s, b)
	addOverRotor(s, b, sums)
	for k := range b.NPartly {
		i := b.Partly[k]
		w, r := &b.work[i], distance(b.R2[i])
		for l := range s.Lanes {
			cosines(s, b, w, i, l, r)
		}
	}
	raiseTurbulence(s, b, added)
}

// ordinals numbers the elements of a batch, so that a loop can tell its padding.
var ordinals = func() (t [BatchSize + Width]float64) {
	for i := range t {
		t[i] = float64(i)
	}
	return t
}()

// sortByMixing lists the rotors that come within 2σ of the axis, which alone are
// given turbulence. Those that lie wholly within it in every lane need no lens.
// It sets Factor to (x/D)^−0.32.
func sortByMixing(s *Source, b *Batch) {
	partly, wholly := 0, 0
	for l := range b.N {
		x, r, margin := b.X[l], math.Sqrt(b.R2[l]), b.Radius[l]+s.Stray
		inner, present := 2*(s.MinWidth+s.MinGrowth*x)-margin-r, b.Count-ordinals[l]
		wholly = keep(&b.Wholly, wholly, l, lesser(inner, present))
		partly = keep(&b.Partly, partly, l, lesser(lesser(2*(s.MaxWidth+s.MaxGrowth*x)+margin-r, tiny-inner), present))
		b.Factor[l] = exp2(-0.32 * math.Log2E * log(x/s.Diameter))
	}
	b.NPartly = partly
	b.NWholly = wholly
}

// cosines starts the lens of rotor i, which is r from the axis. It puts the ratio
// of the wake's radius to the rotor's in inv, and the two cosines in direct and image.
func cosines(s *Source, b *Batch, w *work, i, l int, r float64) {
	rotor, wake := b.Radius[i], 2*(s.Width[l]+s.Growth[l]*b.X[i])
	inv, gap := 0.5/(r*rotor*wake), (rotor-wake)*(rotor+wake)
	w.inv[l] = 2 * r * wake * wake * inv
	w.direct[l] = greater(lesser((r*r+gap)*wake*inv, 1), -1)
	w.image[l] = greater(lesser((r*r-gap)*rotor*inv, 1), -1)
}

func raiseTurbulence(s *Source, b *Batch, added []Row) {
	for k := range b.NPartly {
		w := &b.work[b.Partly[k]]
		for l := range s.Lanes {
			w.direct[l] = segment(w.direct[l])
		}
	}
	for k := range b.NPartly {
		i := b.Partly[k]
		w, row, factor := &b.work[i], &added[b.Target[i]], b.Factor[i]*(1/math.Pi)
		for l := range s.Lanes {
			row[l] = greater(row[l], s.Mix[l]*factor*(w.direct[l]+w.inv[l]*w.inv[l]*segment(w.image[l])))
		}
	}
	for k := range b.NWholly {
		i := b.Wholly[k]
		row, factor := &added[b.Target[i]], b.Factor[i]
		for l := range s.Lanes {
			row[l] = greater(row[l], s.Mix[l]*factor)
		}
	}
}

// widenTurbOPark is widen for that model, with the steps of spread in passes.
func widenTurbOPark(s *Source, b *Batch) {
	for i := range b.N {
		w, x := &b.work[i], b.X[i]
		for l := range s.Lanes {
			z := 1.5*s.Ambient[l] + s.Rate[l]*x
			root := math.Sqrt(z*z + 1)
			w.direct[l] = root - s.Base[l]
			w.image[l] = (root + 1) / z
		}
	}
	for i := range b.N {
		w := &b.work[i]
		for l := range s.Lanes {
			w.inv[l] = s.Width[l] + s.Growth[l]*(w.direct[l]-log(w.image[l]))
		}
	}
	for i := range b.N {
		w, offset := &b.work[i], 0.5*b.R2[i]
		for l := range s.Lanes {
			inv := 1 / (w.inv[l] * w.inv[l])
			w.inv[l] = inv
			w.offset[l] = offset * inv
		}
	}
}

// addWithImage finishes a wake and its image, both averaged over the rotor.
func addWithImage(s *Source, b *Batch, sums []Row) {
	for i := range b.N {
		w, rotor, lower, terms := &b.work[i], 0.5*b.Radius[i]*b.Radius[i], 0.5*(b.Mirror2[i]-b.R2[i]), b.Terms[i]
		for l := range s.Lanes {
			inv := w.inv[l]
			size, offset := rotor*inv, w.offset[l]
			near, far := lesser(offset, farOffset), lesser(offset+lower*inv, farOffset)
			direct, image := discSeriesPair(size, size*near, size*far, terms)
			c := centre(s.Load[l] * inv)
			w.direct[l] = c * direct
			w.image[l] = c * image
			w.offset[l] = size + near
			w.inv[l] = size + far
		}
	}
	for i := range b.N {
		w, sum := &b.work[i], &sums[b.Target[i]]
		for l := range s.Lanes {
			direct, image := w.direct[l]*exp2(-math.Log2E*w.offset[l]), w.image[l]*exp2(-math.Log2E*w.inv[l])
			sum[l] += direct*direct + image*image
		}
	}
}

// TurbOPark adds the squared shares of a wake and of its image to sums.
//
//kernel:vector TurbOPark
func turbOParkGo(s *Source, b *Batch, sums []Row) {
	widenTurbOPark(s, b)
	addWithImage(s, b, sums)
}

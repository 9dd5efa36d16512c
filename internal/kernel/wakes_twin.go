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

// JensenLens sets Factor to the squared share of the deficit that each rotor feels.
//
//kernel:vector JensenLens
func jensenLensGo(s *Source, b *Batch) {
	for l := range b.N {
		b.Factor[l] = jensenLensAt(s, b.X[l], b.Radius[l], b.R2[l])
	}
}

// JensenHub is JensenLens for a wake that is felt at the hub alone.
//
//kernel:vector JensenHub
func jensenHubGo(s *Source, b *Batch) {
	for l := range b.N {
		b.Factor[l] = jensenHubAt(s, b.X[l], b.R2[l])
	}
}

// AddScaled adds Scale times each rotor's Factor to its sums.
//
//kernel:vector AddScaled
func addScaledGo(s *Source, b *Batch, sums []Row) {
	for i := range b.N {
		sum, factor := &sums[b.Target[i]], b.Factor[i]
		for l := range s.Lanes {
			sum[l] += factor * s.Scale[l]
		}
	}
}

// gaussAt returns the deficit where σ has grown by so much, and −r²/2 is power.
func gaussAt(s *Source, l int, grown, power float64) float64 {
	sigma := s.Width[l] + grown
	inv := 1 / (sigma * sigma)
	return s.Scale[l] * centre(s.Load[l]*inv) * exp(greater(power*inv, -200))
}

// Gauss adds to sums the deficits, or their squares, of a Gaussian wake that
// grows by Expansion and is felt at the hub.
//
//kernel:vector Gauss
func gaussGo(s *Source, b *Batch, sums []Row) {
	linear, square := s.Linear, s.Square
	for i := range b.N {
		sum, grown, power := &sums[b.Target[i]], s.Expansion*b.X[i], -0.5*b.R2[i]
		for l := range s.Lanes {
			d := gaussAt(s, l, grown, power)
			sum[l] += d * (linear + square*d)
		}
	}
}

// niayifarAt returns the mean deficit over a rotor, where rotor is R²/2 and offset r²/2.
func niayifarAt(s *Source, l int, x, rotor, offset float64, terms int) float64 {
	sigma := s.Width[l] + s.Growth[l]*x
	inv := 1 / (sigma * sigma)
	return s.Scale[l] * centre(s.Load[l]*inv) * disc(rotor*inv, offset*inv, terms)
}

// Niayifar adds rotor-averaged deficits to sums.
//
//kernel:vector Niayifar
func niayifarGo(s *Source, b *Batch, sums []Row) {
	for i := range b.N {
		sum, x, terms := &sums[b.Target[i]], b.X[i], b.Terms[i]
		rotor, offset := 0.5*b.Radius[i]*b.Radius[i], 0.5*b.R2[i]
		for l := range s.Lanes {
			sum[l] += niayifarAt(s, l, x, rotor, offset, terms)
		}
	}
}

// decay sets Factor to (x/D)^−0.32 over the area of the rotor.
func decay(s *Source, b *Batch) {
	for l := range b.N {
		b.Factor[l] = exp(-0.32*log(b.X[l]/s.Diameter)) / (math.Pi * b.Radius[l] * b.Radius[l])
	}
}

// mixingAt returns the turbulence that the source gives rotor i, at r from the axis.
func mixingAt(s *Source, b *Batch, i, l int, r float64) float64 {
	return s.Mix[l] * b.Factor[i] * lens(b.Radius[i], 2*(s.Width[l]+s.Growth[l]*b.X[i]), r)
}

// Mixing raises added to the turbulence that the source gives each rotor.
//
//kernel:vector Mixing
func mixingGo(s *Source, b *Batch, added []Row) {
	decay(s, b)
	for i := range b.N {
		row, r := &added[b.Target[i]], distance(b.R2[i])
		for l := range s.Lanes {
			row[l] = greater(row[l], mixingAt(s, b, i, l, r))
		}
	}
}

// turbOParkAt returns the squared shares that a wake and its image take from rotor i.
func turbOParkAt(s *Source, b *Batch, i, l int, r2 float64, terms int) float64 {
	grown, _ := spread(1.5*s.Ambient[l] + s.Rate[l]*b.X[i])
	sigma := s.Width[l] + s.Growth[l]*(grown-s.Base[l])
	half := 0.5 / (sigma * sigma)
	d, rotor := centre(2*s.Load[l]*half), b.Radius[i]*b.Radius[i]*half
	direct := disc(rotor, r2*half, terms)
	image := disc(rotor, (r2+b.Mirror2[i]-b.R2[i])*half, terms)
	return d * d * (direct*direct + image*image)
}

// TurbOPark adds the squared shares of a wake and of its image to sums.
//
//kernel:vector TurbOPark
func turbOParkGo(s *Source, b *Batch, sums []Row) {
	for i := range b.N {
		sum, terms := &sums[b.Target[i]], b.Terms[i]
		for l := range s.Lanes {
			sum[l] += turbOParkAt(s, b, i, l, b.R2[i], terms)
		}
	}
}

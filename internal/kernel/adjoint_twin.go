package kernel

import "math"

// The loops of this file run those of the wakes backwards, for a front of one. A row
// of pulls holds the derivatives of the farm's mean power by one rotor's sums. Each
// loop adds to the front's D rows, and sets the batch's DX and DR2.

// GaussAdjoint reverses Gauss.
//
//kernel:vector GaussAdjoint
func gaussAdjointGo(f *Front, b *Batch, pulls []Row) {
	s := &f.Sources[0]
	for i := range b.N {
		pull, grown, power := &pulls[b.Target[i]], f.Expansion*b.X[i], -0.5*b.R2[i]
		bySigma, byPower := 0.0, 0.0
		for l := range f.Lanes {
			sigma := s.Width[l] + grown
			inv := 1 / (sigma * sigma)
			q, scale := s.Load[l]*inv, s.Scale[l]
			c, slope := centreSlope(q)
			e := exp(greater(power*inv, -200))
			g := e * pull[l] * (f.Linear + 2*f.Square*scale*c*e)
			f.DScale[l] += g * c
			g *= scale * inv
			f.DLoad[l] += g * slope
			byPower += g * c
			g *= -2 * sigma * (slope*q + c*power*inv)
			f.DWidth[l] += g
			bySigma += g
		}
		b.DX[i] = total(bySigma) * f.Expansion
		b.DR2[i] = total(byPower) * -0.5
	}
}

// NiayifarAdjoint reverses Niayifar.
//
//kernel:vector NiayifarAdjoint
func niayifarAdjointGo(f *Front, b *Batch, pulls []Row) {
	s := &f.Sources[0]
	boundWakes(f, b)
	for i := range b.N {
		pull, terms := &pulls[b.Target[i]], int(b.terms[i])
		byX, byR2 := 0.0, 0.0
		for l := range f.Lanes {
			sigma := s.Width[l] + s.Growth[l]*b.X[i]
			inv := 1 / (sigma * sigma)
			mean, byT, bySigma := discSlopes(0.5*b.Radius[i]*b.Radius[i]*inv, 0.5*b.R2[i]*inv, terms)
			q := s.Load[l] * inv
			c, slope := centreSlope(q)
			f.DScale[l] += pull[l] * c * mean
			g := pull[l] * s.Scale[l] * inv
			f.DLoad[l] += g * slope * mean
			byR2 += g * c * byT
			g *= sigma * (c*bySigma - 2*slope*q*mean)
			f.DWidth[l] += g
			f.DGrowth[l] += g * b.X[i]
			byX += g * s.Growth[l]
		}
		b.DX[i] = total(byX)
		b.DR2[i] = total(byR2) * 0.5
	}
}

// MixingAdjoint follows NiayifarAdjoint, and reverses the turbulence that Niayifar
// adds. The first source found to have given a rotor its turbulence takes the pull.
//
//kernel:vector MixingAdjoint
func mixingAdjointGo(f *Front, b *Batch, added, pulls []Row) {
	s := &f.Sources[0]
	sortByMixing(b, never)
	for k := range b.nWholly {
		i := int(b.wholly[k])
		row, pull, byX := &added[b.Target[i]], &pulls[b.Target[i]], 0.0
		for l := range f.Lanes {
			g := above(s.Mix[l]*b.factor[i], row[l]*(1-1e-11), pull[l])
			pull[l] -= g
			f.DMix[l] += g * b.factor[i]
			byX += g * s.Mix[l]
		}
		b.DX[i] -= total(byX) * b.factor[i] * 0.32 / b.X[i]
	}
	for k := range b.nPartly {
		i := int(b.partly[k])
		row, pull, r := &added[b.Target[i]], &pulls[b.Target[i]], b.r[i]
		b.factor[i] = b.factor[i] / (math.Pi * b.Radius[i] * b.Radius[i])
		byX, byR := 0.0, 0.0
		for l := range f.Lanes {
			wake := 2 * (s.Width[l] + s.Growth[l]*b.X[i])
			area := lens(b.Radius[i], wake, r)
			// The margin covers the error of broadLens, by which row may have been set.
			g := above(s.Mix[l]*b.factor[i]*(area+4e-9*b.Radius[i]*b.Radius[i]), row[l], pull[l])
			pull[l] -= g
			g *= b.factor[i]
			f.DMix[l] += g * area
			g *= s.Mix[l]
			byX -= g * area * 0.32 / b.X[i]
			// The lens grows with the wake by its arc, and shrinks with r by its chord.
			cos := cosine(wake, b.Radius[i], r)
			sin := math.Sqrt(greater(1-cos*cos, 0))
			g *= wake
			byR -= g * sin
			g *= 4 * (segment(cos) + cos*sin)
			f.DWidth[l] += g
			f.DGrowth[l] += g * b.X[i]
			byX += g * s.Growth[l]
		}
		b.DX[i] += total(byX)
		b.DR2[i] += total(byR) / r
	}
}

// TurbOParkAdjoint reverses TurbOPark and TurbOParkSource.
//
//kernel:vector TurbOParkAdjoint
func turbOParkAdjointGo(f *Front, b *Batch, pulls []Row) {
	s := &f.Sources[0]
	countTerms(f, b)
	for i := range b.N {
		pull, terms := &pulls[b.Target[i]], int(b.terms[i])
		for l := range f.Lanes {
			z := 1.5*f.Ambient[l] + s.Rate[l]*b.X[i]
			grown, root := spread(z)
			grown = s.Growth[l] * (grown - f.Base[l])
			rate := s.Growth[l] * s.Rate[l] * root / z
			f.sigma[l] = s.Width[l] + grown
			f.sigmaByX[l] = rate
			f.sigmaByCt[l] = (grown - rate*b.X[i]) * 0.5 / greater(s.Ct[l], tiny)
		}
		byX, byR2 := 0.0, 0.0
		for l := range f.Lanes {
			half := 0.5 / (f.sigma[l] * f.sigma[l])

			// Sums over the wake and its image of G², and of G times its slopes.
			mean, byT, bySigma := discSlopes(b.Radius[i]*b.Radius[i]*half, b.R2[i]*half, terms)
			squares := mean * mean
			byT *= mean
			bySigma *= mean
			image, imageByT, imageBySigma := discSlopes(b.Radius[i]*b.Radius[i]*half, b.mirror2[i]*half, terms)
			squares += image * image
			byT += image * imageByT
			bySigma += image * imageBySigma

			q := 2 * s.Load[l] * half
			c, slope := centreSlope(q)
			g := 4 * pull[l] * c * half
			f.DLoad[l] += g * slope * squares
			byR2 += g * c * byT
			g *= f.sigma[l] * (c*bySigma - 2*slope*q*squares)
			f.DWidth[l] += g
			f.DCt[l] += g * f.sigmaByCt[l]
			byX += g * f.sigmaByX[l]
		}
		b.DX[i] = total(byX)
		b.DR2[i] = total(byR2) * 0.5
	}
}

// NiayifarSourceAdjoint reverses the Mix and Growth of NiayifarSource, and sets the pull on added.
//
//kernel:vector NiayifarSourceAdjoint
func niayifarSourceAdjointGo(f *Front, added, pull *Row) {
	s := &f.Sources[0]
	for l := range f.Lanes {
		pull[l] = f.DGrowth[l] * 0.3837 * added[l] / intensity(f.Ambient[l], added[l])
		root := math.Sqrt(greater(1-s.Ct[l], 0))
		product := root * (1 - root)
		f.DCt[l] += above(product, 0, f.DMix[l]*s.Mix[l]*(0.8325/2)/product)
		f.DGrowth[l] = 0
		f.DMix[l] = 0
	}
}

// SourceAdjoint reverses GaussSource, the turbine's curves and the settling of
// its speed. It sets DFree and the pull on sum, and clears the D rows for the next source.
//
//kernel:vector SourceAdjoint
func sourceAdjointGo(f *Front, free, sum, pull *Row) {
	s := &f.Sources[0]
	area := s.Diameter * s.Diameter * 0.125
	for l := range f.Lanes {
		q2 := 1 - lesser(s.Ct[l], f.Limit)
		widening := above(f.Limit, s.Ct[l], s.Width[l]/(4*q2*(1+math.Sqrt(q2))))
		byCt := f.DCt[l] + f.DLoad[l]*area + f.DWidth[l]*widening
		// In the models that add linearly, Scale is the source's own speed.
		bySpeed := s.Odds*f.Weight[l]*f.PowerSlope[l] + f.Linear*f.DScale[l] + f.Coupled*byCt*f.CtSlope[l]
		bySum := f.Linear + f.Square*above(sum[l], 1e-200, 0.5/math.Sqrt(sum[l]))
		bySpeed = above(s.Speed[l], 0, bySpeed)
		pull[l] = -bySpeed * bySum * (1 + f.Relative*(free[l]-1))
		// In those that add squares, Scale is its free speed.
		f.DFree[l] = bySpeed*(free[l]+f.Relative*(s.Speed[l]-free[l])) + f.Square*f.DScale[l]*free[l]
		f.DScale[l] = 0
		f.DLoad[l] = 0
		f.DWidth[l] = 0
		f.DCt[l] = 0
	}
}

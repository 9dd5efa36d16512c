package kernel

import "math"

// The loops of this file run those of the wakes backwards. A row of pulls holds
// the derivatives of the farm's mean power by one rotor's sums. Each loop adds
// to the source's D rows, and sets the batch's DX and DR2.

// GaussAdjoint reverses Gauss.
//
//kernel:vector GaussAdjoint
func gaussAdjointGo(s *Source, b *Batch, pulls []Row) {
	for i := range b.N {
		pull, grown, power := &pulls[b.Target[i]], s.Expansion*b.X[i], -0.5*b.R2[i]
		bySigma, byPower := 0.0, 0.0
		for l := range s.Lanes {
			sigma := s.Width[l] + grown
			inv := 1 / (sigma * sigma)
			q, scale := s.Load[l]*inv, s.Scale[l]
			c, slope := centreSlope(q)
			e := exp(greater(power*inv, -200))
			g := e * pull[l] * (s.Linear + 2*s.Square*scale*c*e)
			s.DScale[l] += g * c
			g *= scale * inv
			s.DLoad[l] += g * slope
			byPower += g * c
			g *= -2 * sigma * (slope*q + c*power*inv)
			s.DWidth[l] += g
			bySigma += g
		}
		b.DX[i] = total(bySigma) * s.Expansion
		b.DR2[i] = total(byPower) * -0.5
	}
}

// NiayifarAdjoint reverses Niayifar.
//
//kernel:vector NiayifarAdjoint
func niayifarAdjointGo(s *Source, b *Batch, pulls []Row) {
	for i := range b.N {
		pull, terms := &pulls[b.Target[i]], b.Terms[i]
		byX, byR2 := 0.0, 0.0
		for l := range s.Lanes {
			sigma := s.Width[l] + s.Growth[l]*b.X[i]
			inv := 1 / (sigma * sigma)
			mean, byT, bySigma := discSlopes(0.5*b.Radius[i]*b.Radius[i]*inv, 0.5*b.R2[i]*inv, terms)
			q := s.Load[l] * inv
			c, slope := centreSlope(q)
			s.DScale[l] += pull[l] * c * mean
			g := pull[l] * s.Scale[l] * inv
			s.DLoad[l] += g * slope * mean
			byR2 += g * c * byT
			g *= sigma * (c*bySigma - 2*slope*q*mean)
			s.DWidth[l] += g
			s.DGrowth[l] += g * b.X[i]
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
func mixingAdjointGo(s *Source, b *Batch, added, pulls []Row) {
	sortByMixing(s, b)
	for k := range b.NWholly {
		i := b.Wholly[k]
		row, pull, byX := &added[b.Target[i]], &pulls[b.Target[i]], 0.0
		for l := range s.Lanes {
			g := above(s.Mix[l]*b.Factor[i], row[l]*(1-1e-11), pull[l])
			pull[l] -= g
			s.DMix[l] += g * b.Factor[i]
			byX += g * s.Mix[l]
		}
		b.DX[i] -= total(byX) * b.Factor[i] * 0.32 / b.X[i]
	}
	for k := range b.NPartly {
		i := b.Partly[k]
		row, pull, r := &added[b.Target[i]], &pulls[b.Target[i]], distance(b.R2[i])
		b.Factor[i] = b.Factor[i] / (math.Pi * b.Radius[i] * b.Radius[i])
		byX, byR := 0.0, 0.0
		for l := range s.Lanes {
			wake := 2 * (s.Width[l] + s.Growth[l]*b.X[i])
			area := lens(b.Radius[i], wake, r)
			g := above(s.Mix[l]*b.Factor[i]*area, row[l]*(1-1e-11), pull[l])
			pull[l] -= g
			g *= b.Factor[i]
			s.DMix[l] += g * area
			g *= s.Mix[l]
			byX -= g * area * 0.32 / b.X[i]
			// The lens grows with the wake by its arc, and shrinks with r by its chord.
			cos := cosine(wake, b.Radius[i], r)
			sin := math.Sqrt(greater(1-cos*cos, 0))
			g *= wake
			byR -= g * sin
			g *= 4 * (segment(cos) + cos*sin)
			s.DWidth[l] += g
			s.DGrowth[l] += g * b.X[i]
			byX += g * s.Growth[l]
		}
		b.DX[i] += total(byX)
		b.DR2[i] += total(byR) / r
	}
}

// TurbOParkAdjoint reverses TurbOPark and TurbOParkSource.
//
//kernel:vector TurbOParkAdjoint
func turbOParkAdjointGo(s *Source, b *Batch, pulls []Row) {
	for i := range b.N {
		pull, terms := &pulls[b.Target[i]], b.Terms[i]
		for l := range s.Lanes {
			z := 1.5*s.Ambient[l] + s.Rate[l]*b.X[i]
			grown, root := spread(z)
			grown = s.Growth[l] * (grown - s.Base[l])
			rate := s.Growth[l] * s.Rate[l] * root / z
			s.sigma[l] = s.Width[l] + grown
			s.sigmaByX[l] = rate
			s.sigmaByCt[l] = (grown - rate*b.X[i]) * 0.5 / greater(s.Ct[l], tiny)
		}
		byX, byR2 := 0.0, 0.0
		for l := range s.Lanes {
			half := 0.5 / (s.sigma[l] * s.sigma[l])

			// Sums over the wake and its image of G², and of G times its slopes.
			mean, byT, bySigma := discSlopes(b.Radius[i]*b.Radius[i]*half, b.R2[i]*half, terms)
			squares := mean * mean
			byT *= mean
			bySigma *= mean
			image, imageByT, imageBySigma := discSlopes(b.Radius[i]*b.Radius[i]*half, b.Mirror2[i]*half, terms)
			squares += image * image
			byT += image * imageByT
			bySigma += image * imageBySigma

			q := 2 * s.Load[l] * half
			c, slope := centreSlope(q)
			g := 4 * pull[l] * c * half
			s.DLoad[l] += g * slope * squares
			byR2 += g * c * byT
			g *= s.sigma[l] * (c*bySigma - 2*slope*q*squares)
			s.DWidth[l] += g
			s.DCt[l] += g * s.sigmaByCt[l]
			byX += g * s.sigmaByX[l]
		}
		b.DX[i] = total(byX)
		b.DR2[i] = total(byR2) * 0.5
	}
}

// NiayifarSourceAdjoint reverses NiayifarSource, and sets the pull on added.
//
//kernel:vector NiayifarSourceAdjoint
func niayifarSourceAdjointGo(s *Source, added, pull *Row) {
	for l := range s.Lanes {
		pull[l] = s.DGrowth[l] * 0.3837 * added[l] / s.Intensity[l]
		root := math.Sqrt(greater(1-s.Ct[l], 0))
		product := root * (1 - root)
		s.DCt[l] += above(product, 0, s.DMix[l]*s.Mix[l]*(0.8325/2)/product)
		s.DGrowth[l] = 0
		s.DMix[l] = 0
	}
}

// SourceAdjoint reverses GaussSource, the turbine's curves and the settling of
// its speed. It sets DFree and the pull on sum, and clears the D rows for the next source.
//
//kernel:vector SourceAdjoint
func sourceAdjointGo(s *Source, free, sum, pull *Row) {
	area := s.Diameter * s.Diameter * 0.125
	for l := range s.Lanes {
		q2 := 1 - lesser(s.Ct[l], s.Limit)
		widening := above(s.Limit, s.Ct[l], s.Width[l]/(4*q2*(1+math.Sqrt(q2))))
		byCt := s.DCt[l] + s.DLoad[l]*area + s.DWidth[l]*widening
		// In the models that add linearly, Scale is the source's own speed.
		bySpeed := s.Odds*s.Weight[l]*s.PowerSlope[l] + s.Linear*s.DScale[l] + s.Coupled*byCt*s.CtSlope[l]
		bySum := s.Linear + s.Square*above(sum[l], 1e-200, 0.5/math.Sqrt(sum[l]))
		bySpeed = above(s.Speed[l], 0, bySpeed)
		pull[l] = -bySpeed * bySum * (1 + s.Relative*(free[l]-1))
		// In those that add squares, Scale is its free speed.
		s.DFree[l] = bySpeed*(free[l]+s.Relative*(s.Speed[l]-free[l])) + s.Square*s.DScale[l]*free[l]
		s.DScale[l] = 0
		s.DLoad[l] = 0
		s.DWidth[l] = 0
		s.DCt[l] = 0
	}
}

package kernel

import "math"

// segment returns the area of the unit disc beyond the chord at c, which is
// acos c − c√(1 − c²). Divided by (1 − |c|)^(3/2) that is smooth, and the
// polynomial is its Chebyshev interpolant, good to 2e-12.
func segment(c float64) float64 {
	b := 1 - math.Abs(c)
	b2 := b * b
	even := 1.8856180831650542 + b2*(-0.025253801156830888+b2*(-0.0012533473303874365+
		b2*(-7.942681408697632e-05+b2*(0.0001200237990512203+b2*6.561677340262881e-05))))
	odd := -0.2828427127374506 + b2*(-0.00491069336817773+b2*(-0.00038380129651235055+
		b2*(-0.00013464953614554073+b2*(-0.00013083123000493896+b2*-1.8133471409479778e-05))))
	small := b * math.Sqrt(b) * (even + b*odd)
	return small + above(0, c, math.Pi-2*small)
}

// cosine returns the cosine of half the arc of the circle of radius a that
// lies inside the circle of radius b, r > 0 away.
func cosine(a, b, r float64) float64 {
	return greater(lesser((r*r+(a-b)*(a+b))/(2*r*a), 1), -1)
}

// distance returns √r2, kept off zero so that concentric circles need no special case.
func distance(r2 float64) float64 { return math.Sqrt(r2 + 1e-18) }

// lens returns the area that two circles, r > 0 apart, have in common.
func lens(rotor, wake, r float64) float64 {
	return rotor*rotor*segment(cosine(rotor, wake, r)) + wake*wake*segment(cosine(wake, rotor, r))
}

// broadWake is the least radius of a wake, in those of a rotor, for which broadLens holds.
const broadWake = 1.8

// broadLens returns the share of a rotor of radius 1 that lies in a wake of radius 1/inv, to
// 1e-9. Their common chord is at c from the rotor's centre. Each segment is the chord's
// half-length times a minimax polynomial, so one root serves both.
func broadLens(c, inv float64) float64 {
	c = greater(lesser(c, 1), -1)
	c2 := c * c
	even := 0.4999999994761005 + c2*(0.24999352420111912+c2*(0.18644157827341334+
		c2*(0.13570881248690878+c2*(0.051099622096154144+c2*0.002773025661787057))))
	odd := -0.6366196292229604 + c2*(-0.21209165672171837+c2*(-0.1639618136137558+c2*(-0.09592441266722972+c2*-0.01741904155021745)))
	// Past the centre, the smaller segment is what lies outside the wake.
	own := math.Float64frombits(math.Float64bits(even+math.Abs(c)*odd) ^ math.Float64bits(c)&(1<<63))
	h2 := 1 - c2
	t := h2 * inv
	y := t * inv
	bulge := 0.2122065973969677 + y*(0.0636612084902588+y*(0.03413040496831092+y*(0.0217272105498227+
		y*(0.01861558373933531+y*(0.001413182676018014+y*0.028292712525916964)))))
	return above(0, c, 1) + math.Sqrt(h2)*(own+t*bulge)
}

// MaxDisc is the largest s = R²/2σ² for which the series of disc stays within
// the range of a float64.
const MaxDisc = 96

// seriesUnit keeps the terms of discSeriesPair within the range of a float64.
const seriesUnit = 64

// series holds 1/(k + 1), 1/k, 1/k!, 1/(k + 1)! and seriesUnitᵏ/k!.
var series = func() (t struct{ ratio, down, this, next, scaled [168]float64 }) {
	f, power := 1.0, 1.0
	for k := range t.ratio {
		t.ratio[k], t.down[k], t.this[k], t.next[k], t.scaled[k] = 1/float64(k+1), 1/float64(k), f, f/float64(k+1), f*power
		f, power = t.next[k], power*seriesUnit
	}
	return t
}()

// disc returns the mean of a Gaussian exp(−ρ²/2σ²) over a disc of radius R at
// distance r from its axis, for s = R²/2σ² and t = r²/2σ²:
//
//	e^(−s−t) Σₙ sⁿ/(n + 1)! Σ_{k≤n} tᵏ/k!
//
// All terms are positive, and the inner sum is below eᵗ. Stopping at n = terms
// therefore errs by less than a Poisson tail in s, whatever t is.
func disc(s, t float64, terms int) float64 {
	t = lesser(t, farOffset)
	return discSeries(s, s*t, terms) * exp(-s-t)
}

// termsFor is [Terms] before it is rounded down.
func termsFor(ratio float64) float64 { return greater(4+ratio*(4.4+0.5*ratio), 5) }

// farOffset is a t at which disc is nil for any s.
const farOffset = 400

// discSeries returns the sums of disc, for at least five terms.
func discSeries(s, st float64, terms int) float64 {
	c := &series
	h := c.next[terms]
	sum := h
	for k := terms; k > 4; k-- {
		h = h*s + c.this[k]
		sum = sum*(st*c.down[k]) + h
	}
	// The last rounds are written out, which spares their loads.
	h = h*s + 1.0/24
	sum = sum*(st*(1.0/4)) + h
	h = h*s + 1.0/6
	sum = sum*(st*(1.0/3)) + h
	h = h*s + 1.0/2
	return (sum*(st*(1.0/2))+h)*st + (h*s + 1)
}

// SmallDisc is the largest s for which fitSmallDisc holds.
const SmallDisc = 0.25

// fitSmallDisc sets, for pair l, the coefficients of v² to v⁸ in
//
//	disc = e^(−s/2−t) (1 + c₂v² + … + c₈v⁸)
//
// where v = 1/σ², s = a·v and t = b·v. All lanes share them. The factors are the
// minimax fit of disc over all t, good to 1.2e-8. A wake so wide takes under a seventh
// of the speed on its axis, so that is 2e-9 of the speed.
func fitSmallDisc(c *[8]column, l int, a, b float64) {
	a2, p := a*a, a*b
	p2 := p * p
	c[0][l] = 0.041667056796*a2 + 0.50000246068*p
	c[1][l] = -0.083358926534 * a * p
	c[2][l] = a2*(0.00051806885288*a2+0.02065685566*p) + 0.083291058548*p2
	c[3][l] = -0.020059104553 * a * p2
	c[4][l] = p * (0.0069381074485*p2 - 0.0044983344376*(a2*a2))
	c[5][l] = a * p2 * (0.0071200948535*a2 - 0.0020820297011*p)
	c[6][l] = 0.00035248850821 * p2 * p2
}

// discSeriesPair is discSeries for two values of st, which it takes in units of seriesUnit.
func discSeriesPair(s, st, other float64, terms int) (float64, float64) {
	c := &series
	h := c.next[terms]
	first := h * c.scaled[terms]
	second := first
	for k := terms - 1; k >= 0; k-- {
		h = h*s + c.next[k]
		term := h * c.scaled[k]
		first = first*st + term
		second = second*other + term
	}
	return first, second
}

// discSlopes returns disc, its derivative by t, and σ times its derivative by
// σ. The two come from the Bessel functions I₁ and I₀ at 2√(st).
func discSlopes(s, t float64, terms int) (g, byT, bySigma float64) {
	t = lesser(t, farOffset)
	st, c := s*t, &series
	h, sum, i0, i1 := 0.0, 0.0, 0.0, 0.0
	for k := terms; k >= 0; k-- {
		step, next := st*c.ratio[k], c.next[k]
		h = h*s + next
		sum = sum*step + h
		i0 = i0*step + c.this[k]
		i1 = i1*step + next
	}
	e := exp(-s - t)
	return sum * e, -i1 * e, 2 * e * (sum + t*i1 - i0)
}

// centre returns the share of the speed that a Gaussian wake takes on its axis.
func centre(q float64) float64 { return 1 - math.Sqrt(greater(1-q, 0)) }

// atCentre returns v times centre(load·inv), in fewer steps.
func atCentre(v, load, inv float64) float64 { return v - v*math.Sqrt(greater(1-load*inv, 0)) }

// centreSlope returns centre and its derivative.
func centreSlope(q float64) (c, slope float64) {
	root := math.Sqrt(greater(1-q, 0))
	return 1 - root, above(root, 0, 0.5/root)
}

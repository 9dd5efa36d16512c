package kernel

import "math"

// Lens returns the share of a rotor's disc that lies inside a circle of radius
// wake, whose centre is r away. A rotor of radius 0 is a point.
func Lens(rotor, wake, r float64) float64 {
	switch {
	case r >= rotor+wake:
		return 0
	case r <= wake-rotor:
		return 1
	case r <= rotor-wake:
		return wake * wake / (rotor * rotor)
	}
	return lens(rotor, wake, r) / (math.Pi * rotor * rotor)
}

// Terms returns how many terms of its series give the mean of a Gaussian over a
// disc to within 1e-9, for R/σ up to ratio. ratio²/2 must not exceed [MaxDisc].
func Terms(ratio float64) int { return int(termsFor(ratio)) }

// DiscMean returns the mean of exp(−ρ²/2σ²) over a disc of the given radius
// whose centre is at ρ = r, to within 1e-9.
func DiscMean(radius, sigma, r float64) float64 {
	a, b := radius/sigma, r/sigma
	const far = 8 // standard deviations
	if !(b-a < far) {
		return 0
	}
	if a*a/2 <= MaxDisc {
		return disc(a*a/2, b*b/2, Terms(a))
	}
	// The Gaussian is much narrower than the disc. Integrate along chords
	// exactly, and across them by the midpoint rule in the angle, which
	// converges fast as the integrand is periodic or dies out at each end.
	const nodes = 96
	from := math.Acos(min(1, (b+far)/a))
	step := (math.Acos(max(-1, (b-far)/a)) - from) / nodes
	sum := 0.0
	for i := range nodes {
		sin, cos := math.Sincos(from + (float64(i)+0.5)*step)
		sum += math.Exp(-(a*cos-b)*(a*cos-b)/2) * math.Erf(a*sin/math.Sqrt2) * sin
	}
	return sum * step * math.Sqrt(2/math.Pi) / a
}

// Deflection returns how far to the right, in m, the axis of a wake has moved at x
// downwind, if it left its rotor at the angle skew (Jiménez and others, 2010).
func Deflection(skew, diameter, x float64) float64 {
	first, second := bends(diameter, x)
	return skew * (first + second*skew*skew)
}

// Blockage returns the share of its free speed that a rotor takes from the air at
// a distance ahead of it and r from its axis, both in its radii.
func Blockage(ct, ahead, r float64) float64 {
	far, near := thrusts(ct)
	f, z := axial(ahead), sideways(ahead, r)
	return madsen(between(far, near, f)) * f * secant(exp2(-2*z)) * exp2(-(8.0/9)*z)
}

package kernel

import "math"

// The loops of this file slow the air ahead of a rotor, as Troldborg and Meyer
// Forsting (2017) have it. Package wake's comment has the formulas.

// FarAhead is the distance, in rotor radii, from which the blockage of a rotor
// depends on its thrust in one way.
const FarAhead = 6

// axial returns f(x), at a distance ahead of the rotor in its radii.
func axial(ahead float64) float64 {
	root := math.Sqrt(1 + ahead*ahead)
	return 1 / (root * (root + ahead))
}

// radial returns the share of the blockage on the axis that is left r radii from it.
func radial(ahead, r float64) float64 {
	z := lesser(math.Sqrt2*r/(0.4897+0.672*ahead), 100)
	return exp((8.0 / 9) * (math.Ln2 - z - log(1+exp(-2*z))))
}

// madsen returns the axial induction of a thrust coefficient.
func madsen(ct float64) float64 { return ct * (0.246 + ct*(0.0586+ct*0.0883)) }

// sine returns sin x to 1e-10, as 2 sin(x/2) cos(x/2) within half a turn of zero.
func sine(x float64) float64 {
	turns := x*(0.5/math.Pi) + rounder
	h := 0.5*x - (turns-rounder)*math.Pi
	h2 := h * h
	sin := 1 - h2*(1.0/6-h2*(1.0/120-h2*(1.0/5040-h2*(1.0/362880-h2*(1.0/39916800-h2*(1.0/6227020800-h2*(1.0/1307674368000)))))))
	cos := 1 - h2*(1.0/2-h2*(1.0/24-h2*(1.0/720-h2*(1.0/40320-h2*(1.0/3628800-h2*(1.0/479001600-h2*(1.0/87178291200)))))))
	return 2 * h * sin * cos
}

// thrusts returns g Ct far ahead of the rotor, and one radius ahead of it.
func thrusts(ct float64) (far, near float64) {
	return ct * (1.116 + 0.06489*sine((ct-0.4911)*(1/0.1577))), ct * (1.336 + ct*(-1.524+ct*(2.627-ct*1.381)))
}

// between returns g Ct where f(x) has a value. The constants are f(−1) and f(−6).
func between(far, near, f float64) float64 {
	const first, last = 1 - math.Sqrt2/2, 0.013606076167856251
	return near + (far-near)*lesser(greater((first-f)*(1/(first-last)), 0), 1)
}

// BlockageSource sets Scale to U a(g Ct) far ahead of the source, and keeps what
// BlockageNear needs.
//
//kernel:vector BlockageSource
func blockageSourceGo(s *Source, free *Row) {
	for l := range s.Lanes {
		far, near := thrusts(s.Ct[l])
		s.far[l] = far
		s.near[l] = near
		s.free[l] = free[l]
		s.Scale[l] = free[l] * madsen(far)
	}
}

// BlockageShape sets Factor to the part of the blockage that depends on place
// alone, for rotors that are X ahead of the source.
//
//kernel:vector BlockageShape
func blockageShapeGo(s *Source, b *Batch) {
	inv := 2 / s.Diameter
	for l := range b.N {
		ahead := b.X[l] * inv
		b.Factor[l] = axial(ahead) * radial(ahead, math.Sqrt(b.R2[l])*inv)
	}
}

// BlockageNear is AddScaled for rotors that are not FarAhead of the source.
//
//kernel:vector BlockageNear
func blockageNearGo(s *Source, b *Batch, sums []Row) {
	for i := range b.N {
		sum, f := &sums[b.Target[i]], axial(2*b.X[i]/s.Diameter)
		for l := range s.Lanes {
			sum[l] += b.Factor[i] * s.free[l] * madsen(between(s.far[l], s.near[l], f))
		}
	}
}

// Block takes a rotor's blockage from Speed.
//
//kernel:vector Block
func blockGo(s *Source, deficit *Row) {
	for l := range s.Lanes {
		s.Speed[l] = greater(s.Speed[l]-deficit[l], 0)
	}
}

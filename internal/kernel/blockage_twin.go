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

// sideways returns z/ln 2, where the blockage r radii from the axis is sech(z)^(8/9) of that on it.
func sideways(ahead, r float64) float64 {
	return lesser(math.Sqrt2*math.Log2E*r/(0.4897+0.672*ahead), 100)
}

// secant returns (2/(1 + e))^(8/9) to 1e-9, by its Chebyshev interpolant. With
// e = exp(−2z), that is sech(z)^(8/9) over exp(−8z/9).
func secant(e float64) float64 {
	e2 := e * e
	even := 1.851749424276746 + e2*(1.5545493354308586+e2*(1.4538505614679642+e2*(1.3435956207010844+
		e2*(0.9359040955671182+e2*(0.26596786869269934+e2*(0.010111946233125965))))))
	odd := -1.6459993875512018 + e2*(-1.496849265703691+e2*(-1.4118869344024525+e2*(-1.199047620850895+
		e2*(-0.5859717211749028+e2*(-0.0759739225367213)))))
	return even + e*odd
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
// Blockages needs.
//
//kernel:vector BlockageSource
func blockageSourceGo(f *Front, s *Source, free *Row) {
	for l := range f.Lanes {
		far, near := thrusts(s.Ct[l])
		f.far[l] = far
		f.near[l] = near
		f.free[l] = free[l]
		s.Scale[l] = free[l] * madsen(far)
	}
}

// Blockages follows BlockageSource, and adds to sums the blockage of rotors that
// are X ahead of the source. The first Split of them are FarAhead.
//
//kernel:vector Blockages
func blockagesGo(f *Front, s *Source, b *Batch, sums []Row) {
	inv := 2 / s.Diameter
	for l := range b.N {
		ahead := b.X[l] * inv
		b.DX[l] = axial(ahead)
		b.Y[l] = sideways(ahead, math.Sqrt(b.R2[l])*inv)
	}
	for l := range b.N {
		b.factor[l] = exp2(-2 * b.Y[l])
	}
	for l := range b.N {
		b.factor[l] = b.DX[l] * secant(b.factor[l])
	}
	for l := range b.N {
		b.factor[l] *= exp2(-(8.0 / 9) * b.Y[l])
	}
	for i := range b.Split {
		sum, factor := &sums[b.Target[i]], b.factor[i]
		for l := range f.Lanes {
			sum[l] += factor * s.Scale[l]
		}
	}
	for i := b.Split; i < b.N; i++ {
		sum := &sums[b.Target[i]]
		for l := range f.Lanes {
			sum[l] += b.factor[i] * f.free[l] * madsen(between(f.far[l], f.near[l], b.DX[i]))
		}
	}
}

// Block takes from each source's Speed its blockage, the first's being first.
//
//kernel:vector Block
func blockGo(f *Front, deficits []Row) {
	for k := range f.N {
		s, deficit := source(f, k), &deficits[k]
		for l := range f.Lanes {
			s.Speed[l] = greater(s.Speed[l]-deficit[l], 0)
		}
	}
}

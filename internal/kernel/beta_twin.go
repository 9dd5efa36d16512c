package kernel

import "math"

// rootBeta returns √β = √(1/2 + 1/(2√(1 − Ct))) to 3e-12, with Ct at most 0.899.
func rootBeta(ct float64) float64 {
	ct = lesser(ct, 0.899)
	k := ct + rounder/1024
	c, d := &rootBetas[math.Float64bits(k)%1024], ct-(k-rounder/1024)
	return c[0] + d*(c[1]+d*(c[2]+d*(c[3]+d*c[4])))
}

// rootBetas has the Taylor series of √β at each step of Ct. Its square is that of β.
var rootBetas = func() (t [1024][5]float64) {
	for i := range t {
		v, c := 1/(1-float64(i)/1024), &t[i]
		term := 0.5 * math.Sqrt(v)
		c[0] = math.Sqrt(0.5 + term)
		for k := 1; k < len(c); k++ {
			term *= v * (1 - 0.5/float64(k))
			rest := term
			for j := 1; j < k; j++ {
				rest -= c[j] * c[k-j]
			}
			c[k] = rest / (2 * c[0])
		}
	}
	return t
}()

// rootBetaVector is a minimax fraction, with one division for the formula's three slow steps.
func rootBetaVector(ct float64) float64 {
	x := greater(1-ct, 1-0.899)
	top := 0.00010175362451214304 + x*(0.013020019184953855+x*(0.3169525967649912+x*(2.2896064189116103+
		x*(5.529810159764433+x*(4.257868695533434+x*(0.7736842975211341+x*-0.0016519912960463177))))))
	return top / (2.816970432892795e-05 + x*(0.006312969895052377+x*(0.20725440258367211+
		x*(1.8563944016130143+x*(5.334720580716908+x*(4.774681425523806+x))))))
}

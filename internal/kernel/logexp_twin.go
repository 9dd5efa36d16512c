package kernel

import "math"

// Adding rounder to a small number leaves its nearest integer in the low bits.
const rounder = 0x1.8p52

var powersOfTwo = func() (t [512]uint64) {
	for i := range t {
		t[i] = math.Float64bits(math.Exp2(float64(i)/512)) - uint64(i)<<43
	}
	return t
}()

// exp returns eˣ for |x| ≤ 700, to 1e-12 relative.
func exp(x float64) float64 {
	k := x*(512*math.Log2E) + rounder
	n := math.Float64bits(k)
	f := x - (k-rounder)*(math.Ln2/512)
	return math.Float64frombits(powersOfTwo[n%512]+n<<43) * (1 + f + f*f*(0.5+f*(1.0/6)))
}

// expVector stands for exp in assembly, where a longer series is cheaper than a table.
func expVector(x float64) float64 {
	k := x*math.Log2E + (rounder + 1023)
	f := x - (k-(rounder+1023))*math.Ln2
	f2 := f * f
	even := 1 + f2*(1.0/2+f2*(1.0/24+f2*(1.0/720+f2*(1.0/40320+f2*(1.0/3628800)))))
	odd := 1 + f2*(1.0/6+f2*(1.0/120+f2*(1.0/5040+f2*(1.0/362880))))
	return (even + f*odd) * math.Float64frombits(math.Float64bits(k)<<52)
}

// exp2 returns 2ˣ for |x| ≤ 1000, to 1e-12 relative. It is shorter than exp.
func exp2(x float64) float64 {
	k := x + rounder/512
	n := math.Float64bits(k)
	f := x - (k - rounder/512)
	return math.Float64frombits(powersOfTwo[n%512]+n<<43) * (1 + f*(math.Ln2+f*(math.Ln2*math.Ln2/2+f*(math.Ln2*math.Ln2*math.Ln2/6))))
}

// exp2Vector has the polynomial of least relative error that is 1 at 0.
func exp2Vector(x float64) float64 {
	k := x + (rounder + 1023)
	f := x - (k - (rounder + 1023))
	f2 := f * f
	even := 1 + f2*(0.24022650698110157+f2*(0.009618128616219943+f2*(0.00015403825387931645+f2*1.3178950934483909e-06)))
	odd := 0.6931471805482121 + f2*(0.055504109352694064+f2*(0.0013333454857843256+f2*1.5309156840517812e-05))
	return (even + f*odd) * math.Float64frombits(math.Float64bits(k)<<52)
}

// bell returns e^−t for |t| ≤ 700, to 1e-10 relative. That is enough for a wake.
func bell(t float64) float64 { return roughExp2(-math.Log2E * t) }

// roughExp2 is exp2 to 1e-10 relative, and shorter still.
func roughExp2(x float64) float64 {
	k := x + rounder/512
	n := math.Float64bits(k)
	f := x - (k - rounder/512)
	return math.Float64frombits(powersOfTwo[n%512]+n<<43) * (1 + f*(math.Ln2+f*(math.Ln2*math.Ln2/2)))
}

// roughExp2Vector has a polynomial of the kind of exp2Vector's.
func roughExp2Vector(x float64) float64 {
	k := x + rounder
	f := x - (k - rounder)
	p := 1 + f*(0.6931471807045329+f*(0.24022651066561082+f*(0.05550410365990808+f*(0.009618038132060464+
		f*(0.0013333935055016835+f*(0.0001546675631714489+f*1.519615681655185e-05))))))
	return math.Float64frombits(math.Float64bits(p) + math.Float64bits(k)<<52)
}

// log returns ln x for a positive, normal x. It writes x as 2ᵉm with m near 1, and
// sums the series of ln m = 2 artanh s.
func log(x float64) float64 {
	const one, rootHalf, twoTo52 = 0x3ff0000000000000, 0x3fe6a09e667f3bcd, 0x4330000000000000
	bits := math.Float64bits(x) + (one - rootHalf)
	e := math.Float64frombits(bits>>52|twoTo52) - (0x1p52 + 1023)
	m := math.Float64frombits(bits&(1<<52-1) + rootHalf)
	s := (m - 1) / (m + 1)
	s2 := s * s
	s4 := s2 * s2
	even := 2 + s4*(2.0/5+s4*(2.0/9+s4*(2.0/13+s4*(2.0/17))))
	odd := 2.0/3 + s4*(2.0/7+s4*(2.0/11+s4*(2.0/15+s4*(2.0/19))))
	return e*math.Ln2 + s*(even+s2*odd)
}

// logRatio returns ln(a/b) to 5e-10, for positive a and b. It is log with a shorter
// series, whose division serves for a/b too.
func logRatio(a, b float64) float64 {
	const one, twoTo52 = 0x3ff0000000000000, 0x4330000000000000
	power := (math.Float64bits(a) - math.Float64bits(b) + (one + 1<<51)) & (0x7ff << 52)
	near := b * math.Float64frombits(power) // within a factor of 1.51 of a
	s := (a - near) / (a + near)
	s2 := s * s
	e := math.Float64frombits(power>>52|twoTo52) - (0x1p52 + 1023)
	return s*(1.999999977795048+s2*(0.6666739815804538+s2*(0.3993510006664061+s2*0.30687194804813867))) + e*math.Ln2
}

//kernel:vector logs
func logsGo(dst, x []float64) {
	for l := range x {
		dst[l] = log(x[l])
	}
}

type moments struct{ k, shift, s0, s1, s2 float64 }

//kernel:vector expMoments
func expMomentsGo(m *moments, x []float64) {
	k, shift := m.k, m.shift
	s0, s1, s2 := 0.0, 0.0, 0.0
	for l := range x {
		v := x[l]
		e := exp(lesser(greater(k*(v-shift), -600), 600))
		s0 += e
		e *= v
		s1 += e
		s2 += e * v
	}
	m.s0 += total(s0)
	m.s1 += total(s1)
	m.s2 += total(s2)
}

package kernel

import "math"

// The loops of this file are the steps of [Gauss].

// A few diameters downwind, a wake's σ differs little between the lanes. So one
// exponential serves them all, with a Taylor series in the share z by which σ differs
// from a typical one. That is good to 2e-9 of the speed while z has a range of FarSpread,
// if the share FarSkew of it lies below zero: the narrow wakes are the weak ones.
const (
	FarSpread = 0.14
	FarSkew   = 0.6
)

// fitFarWakes sets each pair's series of g = e^−t/σ, and factor to the typical 1/σ.
// It sets least too, and mixed above 0 if any pair is near.
//
//kernel:vector fitFarWakes
func fitFarWakesGo(f *Front, b *Batch) {
	c, mixed := &b.fit, 0.0
	for l := range b.N {
		inv := 1 / (f.Typical*b.diameter[l] + f.Expansion*b.X[l])
		b.factor[l] = inv
		c[1][l] = lesser(0.5*b.R2[l]*(inv*inv), 28) // beyond that the wake is nil
		least := leastWidth(f, b, l, f.Expansion)
		b.least[l] = least
		mixed += above(f.Wide, least, greater(present(b, l), 0))
	}
	b.mixed = total(mixed)
	for l := range b.N {
		c[0][l] = b.factor[l] * bell(c[1][l])
	}
	for l := range b.N {
		// The terms follow from (1 + z)³g′ = (2t − (1 + z)²)g.
		g0, t := c[0][l], c[1][l]
		g1 := (2*t - 1) * g0
		g2 := (t-2)*g1 - g0
		g3 := ((2.0/3)*t-7.0/3)*g2 - ((5.0/3)*g1 + (1.0/3)*g0)
		g4 := (0.5*t-2.5)*g3 - (2*g2 + 0.5*g1)
		g5 := (0.4*t-2.6)*g4 - (2.2*g3 + 0.6*g2)
		c[1][l], c[2][l], c[3][l], c[4][l], c[5][l] = g1, g2, g3, g4, g5
		c[6][l] = ((1.0/3)*t-8.0/3)*g5 - ((7.0/3)*g4 + (2.0/3)*g3)
	}
}

// addFarWake does the work of widen and addAtHub for the far pair i. It has the wake's
// centre as (σ − √(σ² − Load))/σ, which needs no division.
func addFarWake(f *Front, s *Source, b *Batch, i int, sum *Row) {
	c, grown, inv := &b.fit, f.Expansion*b.X[i], b.factor[i]
	// In powers of Excess, the series saves a product in each lane.
	inv2 := inv * inv
	inv4 := inv2 * inv2
	c0, c1, c2, c3 := c[0][i], c[1][i]*inv, c[2][i]*inv2, c[3][i]*inv*inv2
	c4, c5, c6 := c[4][i]*inv4, c[5][i]*inv*inv4, c[6][i]*inv2*inv4
	for l := range s.Lanes {
		sigma := grown + s.Width[l]
		depth := sigma - math.Sqrt(sigma*sigma-s.Load[l])
		e := s.Excess[l]
		e2 := e * e
		sum[l] += depth * (s.Scale[l] * (c0 + e2*(c2+e2*(c4+e2*c6)) + e*(c1+e2*(c3+e2*c5))))
	}
}

// addFarWakes follows fitFarWakes, for a batch of far pairs alone.
//
//kernel:vector addFarWakes
func addFarWakesGo(f *Front, b *Batch, sums []Row) {
	for i := range b.N {
		addFarWake(f, &f.Sources[b.Source[i]], b, i, &sums[b.Target[i]])
	}
}

// addMixedWakes is addFarWakes for a batch that has near pairs too.
//
//kernel:vector addMixedWakes
func addMixedWakesGo(f *Front, b *Batch, sums []Row) {
	sortByWidth(f, b)
	widenNear(f, b)
	for k := range b.nNear {
		addAtHub(f, b, int(b.near[k]), sums)
	}
	for k := range b.nFar {
		i := int(b.far[k])
		addFarWake(f, &f.Sources[b.Source[i]], b, i, &sums[b.Target[i]])
	}
}

package wake

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/kernel"
)

// TurbOPark is Ørsted's Gaussian model (Pedersen and others, 2022). Its wake
// grows with its own turbulence, which fades downwind, so it lasts much longer
// than the others. With α = 1.5 I₀, b = 0.8 I₀/√Ct and z = α + bx/D,
//
//	σ/D = 0.25 √β + (0.04 I₀/b) (F(z) − F(α)),  F(z) = √(z² + 1) − ln((√(z² + 1) + 1)/z)
//
// The deficit is that of [Bastankhah] with Ct at most 0.999 in β, averaged over
// the rotor. For u it has the free speed of the rotor that feels the wake, as
// Ørsted's code does, or the source's if the target states none. The source has a
// mirror image under the ground, and deficits add in squares.
type TurbOPark struct{}

// sigma returns the width at x, and its derivative.
func (TurbOPark) sigma(s Source, x float64) (sigma, slope float64) {
	length := s.Diameter * math.Sqrt(max(s.Thrust, 1e-30))
	alpha := 1.5 * s.Ambient
	z := alpha + 0.8*s.Ambient*x/length
	near, far := math.Sqrt(alpha*alpha+1), math.Sqrt(z*z+1)
	grown := far - near - math.Log((far+1)*alpha/((near+1)*z))
	return turbOParkStart.width(s) + 0.05*length*grown, 0.04 * s.Ambient * far / z
}

// Deficit returns the speed, in m/s, that the wake of s and its image take from t.
func (m TurbOPark) Deficit(s Source, t Target) float64 {
	sigma, _ := m.sigma(s, t.Downwind)
	image := Source{HubHeight: -s.HubHeight}
	return cmp.Or(t.FreeSpeed, s.FreeSpeed) * centre(s, sigma) * math.Hypot(
		kernel.DiscMean(t.Diameter/2, sigma, t.Offset(s)),
		kernel.DiscMean(t.Diameter/2, sigma, t.Offset(image)))
}

// Superposition returns [Squares].
func (TurbOPark) Superposition() Superposition { return Squares }

// String returns "turbopark".
func (TurbOPark) String() string { return "turbopark" }

var turbOParkStart = start{epsilon: 0.25, limit: 0.999}

func (m TurbOPark) traits() traits {
	return traits{start: turbOParkStart, averaged: true, relative: true, turbulent: true, prepare: kernel.TurbOParkBase, bound: m.bound}
}

// cone is a tangent to σ, which is concave in x and so stays below it.
func (m TurbOPark) cone(s Source, radius float64) kernel.Cone {
	x := 25 * s.Diameter
	sigma, slope := m.sigma(s, x)
	return newMargin(s, sigma, math.Sqrt2, radius).cone(sigma-slope*x, slope)
}

func (TurbOPark) cast(s *solver) error {
	kernel.TurbOParkSource(s.front)
	for b := range s.batches() {
		if s.yawed() {
			kernel.TurbOParkYawed(s.front, b, s.sums)
		} else {
			kernel.TurbOPark(s.front, b, s.sums)
		}
	}
	return nil
}

func (TurbOPark) uncast(s *solver, slopes []r2.Vec) {
	kernel.TurbOParkSource(s.front)
	for b := range s.batches() {
		kernel.TurbOParkAdjoint(s.front, b, s.pulls)
		s.scatter(b, slopes)
	}
}

func (m TurbOPark) bound(s *solver, r *rotor, span *kernel.Span) kernel.Cone {
	// At any thrust the wake grows at least as the ambient turbulence makes it.
	span.MinGrowth = 0.04 * s.free.minAmbient
	known := &s.cones[r.Kind]
	if known.ambient != s.free.maxAmbient {
		known.ambient = s.free.maxAmbient
		known.Cone = m.cone(Source{Diameter: r.Diameter, Thrust: s.kinds[r.Kind].maxThrust, Ambient: known.ambient}, s.radius)
	}
	return known.Cone
}

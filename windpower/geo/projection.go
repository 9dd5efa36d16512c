package geo

import (
	"math"
	"math/cmplx"
)

// The WGS 84 ellipsoid. That of GRS 80 differs from it by 0.1 mm.
const (
	semiMajor    = 6378137.0
	flattening   = 1 / 298.257223563
	eccentricity = 0.08181919084262149 // √(f (2 − f))
)

// isometric returns the isometric latitude ψ of a latitude in radians. Times
// the semi-major axis, it is Mercator's y.
func isometric(latitude float64) float64 {
	return math.Asinh(math.Tan(latitude)) - eccentricity*math.Atanh(eccentricity*math.Sin(latitude))
}

// geodetic is the inverse of isometric. Each round gains a factor of 150.
func geodetic(psi float64) float64 {
	sin := math.Tanh(psi)
	var spherical float64
	for range 7 {
		spherical = psi + eccentricity*math.Atanh(eccentricity*sin)
		sin = math.Tanh(spherical)
	}
	return math.Atan(math.Sinh(spherical))
}

// parallelRadius returns the radius in m of the parallel at a latitude in radians.
func parallelRadius(latitude float64) float64 {
	sin, cos := math.Sincos(latitude)
	return semiMajor * cos / math.Sqrt(1-eccentricity*eccentricity*sin*sin)
}

// Krüger's series for the transverse Mercator, to the fourth power of the third
// flattening n, as Karney (2011), "Transverse Mercator with an accuracy of a few
// nanometers", gives them in equations 14, 35 and 36.
const (
	n1 = flattening / (2 - flattening)
	n2 = n1 * n1
	n3 = n2 * n1
	n4 = n2 * n2

	rectifyingRadius = semiMajor / (1 + n1) * (1 + n2/4 + n4/64)

	alpha1 = n1/2 - 2*n2/3 + 5*n3/16 + 41*n4/180
	alpha2 = 13*n2/48 - 3*n3/5 + 557*n4/1440
	alpha3 = 61*n3/240 - 103*n4/140
	alpha4 = 49561 * n4 / 161280

	beta1 = n1/2 - 2*n2/3 + 37*n3/96 - n4/360
	beta2 = n2/48 + n3/15 - 437*n4/1440
	beta3 = 17*n3/480 - 37*n4/840
	beta4 = 4397 * n4 / 161280
)

// sines returns c1 sin 2z + c2 sin 4z + c3 sin 6z + c4 sin 8z, by Clenshaw's rule.
func sines(z, c1, c2, c3, c4 complex128) complex128 {
	twoCos := 2 * cmplx.Cos(2*z)
	b3 := c3 + twoCos*c4
	b2 := c2 + twoCos*b3 - c4
	return (c1 + twoCos*b2 - b3) * cmplx.Sin(2*z)
}

// toTransverse returns the distances in m east of the central meridian and north
// of the equator, at a scale of 1. The angles are in radians.
func toTransverse(longitude, latitude float64) (x, y float64) {
	tan := math.Sinh(isometric(latitude))
	sin, cos := math.Sincos(longitude)
	z := complex(math.Atan2(tan, cos), math.Asinh(sin/math.Hypot(tan, cos)))
	z += sines(z, alpha1, alpha2, alpha3, alpha4)
	return rectifyingRadius * imag(z), rectifyingRadius * real(z)
}

// fromTransverse is the inverse of toTransverse.
func fromTransverse(x, y float64) (longitude, latitude float64) {
	z := complex(y/rectifyingRadius, x/rectifyingRadius)
	z -= sines(z, beta1, beta2, beta3, beta4)
	sin, cos := math.Sincos(real(z))
	sinh := math.Sinh(imag(z))
	return math.Atan2(sinh, cos), geodetic(math.Asinh(sin / math.Hypot(sinh, cos)))
}

package geo

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

const radian = math.Pi / 180

// Point is a place on the globe, in degrees east and north on WGS 84.
type Point struct {
	Longitude float64 `json:"longitude"`
	Latitude  float64 `json:"latitude"`
}

// Validate returns an [ErrInvalid] unless the latitude is from −90° to 90°, and
// the longitude from −360° to 360°, since some files count on past 180°.
func (p Point) Validate() error {
	lon, lat := math.Abs(p.Longitude), math.Abs(p.Latitude)
	switch {
	case lon <= 360 && lat <= 90:
		return nil
	case lon <= 90 && lat <= 360:
		return errorf(ErrInvalid, "latitude %.10g is off the globe; are latitude and longitude (%.10g) swapped?", p.Latitude, p.Longitude)
	}
	return errorf(ErrInvalid, "longitude %.10g and latitude %.10g are off the globe; are they x and y in metres?", p.Longitude, p.Latitude)
}

// Distance returns the distance in m to another point along a great circle of
// the mean sphere, which is within 0.6 % of that on the ellipsoid.
func (p Point) Distance(q Point) float64 {
	const meanRadius = 6371008.8
	a, b := p.unit(), q.unit()
	return meanRadius * math.Atan2(r3.Norm(r3.Cross(a, b)), r3.Dot(a, b))
}

// Center returns the middle of some points, also where they lie on both sides
// of 180°. That of no points is the zero Point.
func Center(points []Point) Point {
	var sum r3.Vec
	for _, p := range points {
		sum = r3.Add(sum, p.unit())
	}
	return Point{math.Atan2(sum.Y, sum.X) / radian, math.Atan2(sum.Z, math.Hypot(sum.X, sum.Y)) / radian}
}

// unit returns the point's direction from the centre of the Earth.
func (p Point) unit() r3.Vec {
	sinLon, cosLon := math.Sincos(p.Longitude * radian)
	sinLat, cosLat := math.Sincos(p.Latitude * radian)
	return r3.Vec{X: cosLat * cosLon, Y: cosLat * sinLon, Z: sinLat}
}

// wrap brings a longitude between −180° and 180°.
func wrap(longitude float64) float64 { return math.Remainder(longitude, 360) }

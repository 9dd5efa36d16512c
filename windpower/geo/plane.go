package geo

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

type method uint8

const (
	unknown method = iota
	degrees
	transverseMercator
	mercator
	webMercator
	foreign // in metres, and not related to the globe
)

// reach is how far from its central meridian a transverse Mercator is used, in
// m. The series holds to under 1 mm there.
const reach = 4e6

// Plane is a coordinate system, in which x runs east and y north, whatever order
// its definition gives them. The zero Plane is unknown, as that of bare x and y is.
//
// Planes are comparable, and equal ones have the same x and y. In text and JSON
// a Plane is what [Plane.String] returns.
type Plane struct {
	method method
	code   int     // EPSG's, if known
	origin Point   // of the projection
	offset r2.Vec  // the origin's x and y, in m
	scale  float64 // at the origin
	unit   float64 // in m
	name   string  // of a foreign system
	text   string  // the definition of a foreign system that has no code
}

// WGS84 returns the system of GPS, GeoJSON and KML, EPSG:4326, in which x is the
// longitude and y the latitude, in degrees.
func WGS84() Plane { return Plane{method: degrees, code: 4326} }

// UTM returns the Universal Transverse Mercator zone on WGS 84 that a point lies
// in. Every zone is 6° wide, also off Norway. A point that is not valid has the
// zero Plane.
func UTM(at Point) Plane {
	if at.Validate() != nil {
		return Plane{}
	}
	return utm(min(60, int((wrap(at.Longitude)+180)/6)+1), at.Latitude < 0)
}

func utm(zone int, south bool) Plane {
	p := Plane{
		method: transverseMercator, code: 32600 + zone,
		origin: Point{Longitude: float64(6*zone - 183)}, offset: r2.Vec{X: 500e3}, scale: 0.9996, unit: 1,
	}
	if south {
		p.code, p.offset.Y = p.code+100, 10e6
	}
	return p
}

// IsZero reports whether the plane is unknown.
func (p Plane) IsZero() bool { return p.method == unknown }

// OnGlobe reports whether the plane's points have a longitude and a latitude.
// It is false for the zero Plane, and for a system such as the British National
// Grid, of which this package knows only that it is in metres.
func (p Plane) OnGlobe() bool { return p.method != unknown && p.method != foreign }

// Geographic reports whether x and y are longitude and latitude, in degrees.
func (p Plane) Geographic() bool { return p.method == degrees }

// Unit returns the length in m of a unit of x and y on the map: 1, or 0.3048 for
// feet. It is 1 for the zero Plane, and NaN for degrees.
func (p Plane) Unit() float64 {
	switch p.method {
	case unknown, foreign:
		return 1
	case degrees:
		return math.NaN()
	}
	return p.unit
}

// inMetres returns the same projection with its x and y in m.
func (p Plane) inMetres() Plane {
	if p.OnGlobe() && !p.Geographic() && p.unit != 1 {
		p.code, p.unit = 0, 1
	}
	return p
}

// Project returns a point's x and y, in the plane's unit. A transverse Mercator
// reaches 4,000 km from its central meridian, and a Mercator 89.5° from the equator.
func (p Plane) Project(at Point) (r2.Vec, error) {
	if !p.OnGlobe() {
		return r2.Vec{}, p.offGlobe()
	}
	if err := at.Validate(); err != nil {
		return r2.Vec{}, err
	}
	v, ok := p.project(at)
	if !ok {
		return r2.Vec{}, errorf(ErrInvalid, "longitude %.10g and latitude %.10g lie outside %s; use the site's own zone, %s", at.Longitude, at.Latitude, p, UTM(at))
	}
	return v, nil
}

func (p Plane) project(at Point) (v r2.Vec, ok bool) {
	lon, lat := wrap(at.Longitude-p.origin.Longitude)*radian, at.Latitude*radian
	switch p.method {
	case degrees:
		return r2.Vec{X: at.Longitude, Y: at.Latitude}, true
	case transverseMercator:
		v.X, v.Y = toTransverse(lon, lat)
		ok = math.Abs(v.X) <= reach && math.Abs(lon) < math.Pi/2 && math.Abs(math.Sin(lon)*math.Cos(lat)) < 0.6
		v.Y -= p.originNorthing()
	case mercator:
		v, ok = r2.Vec{X: semiMajor * lon, Y: semiMajor * isometric(lat)}, math.Abs(at.Latitude) <= 89.5
	case webMercator:
		v, ok = r2.Vec{X: semiMajor * lon, Y: semiMajor * math.Asinh(math.Tan(lat))}, math.Abs(at.Latitude) <= 89.5
	}
	return r2.Scale(1/p.unit, r2.Add(p.offset, r2.Scale(p.scale, v))), ok
}

// originNorthing returns the length in m of the meridian from the equator to the origin.
func (p Plane) originNorthing() float64 {
	if p.origin.Latitude == 0 {
		return 0
	}
	_, y := toTransverse(0, p.origin.Latitude*radian)
	return y
}

// Locate returns the point at an x and y, with a longitude from −180° to 180°.
// It is the inverse of [Plane.Project].
func (p Plane) Locate(v r2.Vec) (Point, error) {
	if !p.OnGlobe() {
		return Point{}, p.offGlobe()
	}
	at, ok := p.locate(v)
	switch {
	case ok:
		return at, nil
	case p.method == degrees:
		return Point{}, Point{v.X, v.Y}.Validate()
	}
	return Point{}, errorf(ErrInvalid, "x %.10g and y %.10g lie outside %s; are they swapped, or in another system?", v.X, v.Y, p)
}

func (p Plane) locate(v r2.Vec) (at Point, ok bool) {
	if p.method == degrees {
		return Point{wrap(v.X), v.Y}, math.Abs(v.X) <= 360 && math.Abs(v.Y) <= 90
	}
	v = r2.Scale(1/p.scale, r2.Sub(r2.Scale(p.unit, v), p.offset))
	lon, lat := v.X/semiMajor, 0.0
	ok = math.Abs(lon) <= 2*math.Pi && math.Abs(v.Y) <= 5.5*semiMajor
	switch p.method {
	case transverseMercator:
		v.Y += p.originNorthing()
		lon, lat = fromTransverse(v.X, v.Y)
		ok = math.Abs(v.X) <= reach && math.Abs(v.Y) <= rectifyingRadius*math.Pi/2
	case mercator:
		lat = geodetic(v.Y / semiMajor)
	case webMercator:
		lat = math.Atan(math.Sinh(v.Y / semiMajor))
	}
	return Point{wrap(p.origin.Longitude + lon/radian), lat / radian}, ok
}

// Convert returns the x and y on another plane of a point on this one. Between
// equal planes it returns v, whether or not they are on the globe.
func (p Plane) Convert(v r2.Vec, to Plane) (r2.Vec, error) {
	if p == to {
		return v, nil
	}
	at, err := p.Locate(v)
	if err != nil {
		return r2.Vec{}, err
	}
	return to.Project(at)
}

func (p Plane) offGlobe() error {
	if p.IsZero() {
		return errorf(ErrUnsupported, "x and y have no stated coordinate system, so their longitude and latitude are unknown")
	}
	return unsupported(p.Name())
}

// North returns the direction of true north at an x and y, in degrees clockwise
// from the y axis. It is minus the grid convergence: negative east of a central
// meridian in the northern hemisphere. It is 0 on a plane that is not on the
// globe, whose y axis stands for north, and NaN outside the plane.
func (p Plane) North(at r2.Vec) float64 {
	if !p.OnGlobe() {
		return 0
	}
	east := p.eastward(at)
	return 0 - math.Atan2(east.Y, east.X)/radian // never −0
}

// Scale returns the metres on the map that a metre eastwards on the ellipsoid
// takes at an x and y: 0.9996 in the middle of a UTM zone, and about 2 in a
// Mercator at 60°. It is 1 on a plane that is not on the globe, and NaN in
// degrees or outside the plane.
func (p Plane) Scale(at r2.Vec) float64 {
	if !p.OnGlobe() {
		return 1
	}
	return r2.Norm(p.eastward(at)) * p.Unit()
}

// TrueToScale reports whether x and y near a point can serve as metres on the
// ground: the plane is a transverse Mercator in metres whose scale there is
// within 1 % of 1, or is not on the globe. A Mercator never is.
func (p Plane) TrueToScale(at r2.Vec) bool {
	return !p.OnGlobe() || p.method == transverseMercator && p.unit == 1 && math.Abs(p.Scale(at)-1) <= 0.01
}

// eastward returns the change in x and y for a metre eastwards.
func (p Plane) eastward(v r2.Vec) r2.Vec {
	at, ok := p.locate(v)
	if !ok {
		return r2.Vec{X: math.NaN(), Y: math.NaN()}
	}
	radius := parallelRadius(at.Latitude * radian)
	switch p.method {
	case degrees:
		return r2.Vec{X: 1 / radian / radius}
	case mercator, webMercator:
		return r2.Vec{X: semiMajor * p.scale / p.unit / radius}
	}
	const step = 1e-3 // degrees; a central difference over it is right to 1 in 10⁹
	east, _ := p.project(Point{at.Longitude + step, at.Latitude})
	west, _ := p.project(Point{at.Longitude - step, at.Latitude})
	return r2.Scale(1/(2*step*radian*radius), r2.Sub(east, west))
}

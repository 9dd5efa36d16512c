package geo

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/epsg"
	"github.com/sirocco-wind/sirocco/internal/numeric"
)

// maxText is the length of the longest definition, in bytes.
const maxText = 1 << 16

// Parse returns the plane that a text of up to 64 KiB defines. It is one of:
//
//   - an EPSG code, as "EPSG:32632", "32632", or an OGC URN or URL;
//   - a UTM zone on WGS 84, as "UTM 32N", where N and S are the hemispheres;
//   - a PROJ string, as "+proj=utm +zone=32";
//   - well-known text, version 1 or 2, as in a .prj file.
//
// Empty text gives the zero Plane. A system that is neither on the globe nor in
// metres is an [ErrUnsupported], and any other fault an [ErrInvalid]. Heights
// are ignored.
func Parse(text string) (Plane, error) {
	text = strings.Trim(text, " \t\r\n\x00\ufeff")
	switch {
	case text == "":
		return Plane{}, nil
	case len(text) > maxText:
		return Plane{}, errorf(ErrInvalid, "the coordinate system's text has %d bytes; the limit is %d", len(text), maxText)
	case text[0] == '+' || strings.HasPrefix(text, "proj="):
		return parsePROJ(text)
	case strings.HasSuffix(text, "]") || strings.HasSuffix(text, ")") && strings.Contains(text, `"`):
		return parseWKT(text)
	}
	return parseName(text)
}

func parseName(text string) (Plane, error) {
	name := epsg.Fold(text)
	if name == "wgs84" || strings.HasSuffix(name, "crs84") {
		return WGS84(), nil
	}
	if zone, ok := strings.CutPrefix(strings.TrimPrefix(name, "wgs84"), "utm"); ok && len(zone) > 1 {
		side := zone[len(zone)-1]
		n, err := strconv.Atoi(strings.TrimPrefix(zone[:len(zone)-1], "zone"))
		if err == nil && n >= 1 && n <= 60 && (side == 'n' || side == 's') {
			return utm(n, side == 's'), nil
		}
	}
	horizontal, _, _ := strings.Cut(text, "+") // a second code is that of heights
	cut := strings.LastIndexAny(horizontal, ":/# ") + 1
	code, err := strconv.Atoi(horizontal[cut:])
	if err != nil || code <= 0 || cut > 0 && !strings.Contains(name, "epsg") {
		return Plane{}, errorf(ErrInvalid, "%.60q names no coordinate system; give an EPSG code such as EPSG:32632, a PROJ string or well-known text", text)
	}
	return fromCode(code)
}

func fromCode(code int) (Plane, error) {
	switch code {
	case 3395:
		return Plane{method: mercator, code: code, scale: 1, unit: 1}, nil
	case 3857, 3785, 900913, 102100:
		return Plane{method: webMercator, code: 3857, scale: 1, unit: 1}, nil
	}
	s, _ := epsg.Lookup(code)
	switch s.Kind {
	case epsg.Degrees:
		return Plane{method: degrees, code: code}, nil
	case epsg.TransverseMercator:
		return Plane{
			method: transverseMercator, code: code,
			origin: Point{s.Longitude, s.Latitude}, offset: r2.Vec{X: s.Easting, Y: s.Northing}, scale: s.Scale, unit: s.Unit,
		}, nil
	case epsg.Metres:
		return Plane{method: foreign, code: code, name: epsg.Name(code)}, nil
	}
	return Plane{}, unsupported("EPSG:" + strconv.Itoa(code))
}

// definition is a system as a PROJ string or well-known text spells it out.
type definition struct {
	Plane         // its method is foreign for a projection that is not known
	shifted  bool // the datum is not like WGS 84
	distorts bool // the axes are not east and north, or the map is one of the world
}

// plane checks a definition, and gives it its EPSG code if that can be told.
func (d definition) plane() (Plane, error) {
	if d.method == foreign || d.shifted || d.distorts {
		return d.foreign()
	}
	p := d.Plane
	p.name, p.text, p.code = "", "", 0
	switch {
	case p.method == degrees:
		p = Plane{method: degrees}
	case p.origin.Validate() != nil || !numeric.Finite(p.offset.X) || !numeric.Finite(p.offset.Y) ||
		!(p.scale > 1e-3 && p.scale < 1e3) || !(p.unit > 1e-6 && p.unit < 1e6):
		return Plane{}, errorf(ErrInvalid, "%.200q has an origin off the globe, or a scale or unit that is far from 1", d.name)
	}
	zone := UTM(p.origin).code
	for _, code := range []int{d.code, 4326, zone, zone + 100, 3395, 3857} {
		if known, err := fromCode(code); err == nil && known.near(p) {
			return known, nil
		}
	}
	return p, nil
}

func (d definition) foreign() (Plane, error) {
	if d.unit != 1 || d.distorts || d.method != foreign && d.method != transverseMercator {
		return Plane{}, unsupported(fmt.Sprintf("%.200q", d.name))
	}
	if known, err := fromCode(d.code); err == nil && known.method == foreign {
		return known, nil
	}
	return Plane{method: foreign, name: d.name, text: d.text}, nil
}

// near reports whether two planes differ only by the rounding of their numbers.
func (p Plane) near(q Plane) bool {
	return p.method == q.method && p.origin.Distance(q.origin) < 1e-3 && r2.Norm(r2.Sub(p.offset, q.offset)) < 1e-3 &&
		math.Abs(p.scale-q.scale) < 1e-10 && math.Abs(p.unit-q.unit) < 1e-10
}

// String returns a text that [Parse] reads back: the EPSG code if the plane has
// one, and else its definition. That of the zero Plane is empty.
func (p Plane) String() string {
	switch {
	case p.code != 0:
		return "EPSG:" + strconv.Itoa(p.code)
	case !p.OnGlobe():
		return p.text
	}
	return p.proj()
}

// Name returns a short name for people to read, such as "EPSG:32632 (UTM zone 32N)".
func (p Plane) Name() string {
	name := p.name
	if zone := UTM(p.origin).code % 100; p.method == transverseMercator && p.near(utm(zone, false)) {
		name = fmt.Sprintf("UTM zone %dN", zone)
	} else if p.method == transverseMercator && p.near(utm(zone, true)) {
		name = fmt.Sprintf("UTM zone %dS", zone)
	}
	switch {
	case name == "":
		return p.String()
	case p.code == 0:
		return fmt.Sprintf("%.200q", name)
	}
	return fmt.Sprintf("%s (%s)", p.String(), name)
}

// MarshalText returns what [Plane.String] does.
func (p Plane) MarshalText() ([]byte, error) { return []byte(p.String()), nil }

// UnmarshalText sets the plane to what [Parse] makes of the text.
func (p *Plane) UnmarshalText(text []byte) error {
	parsed, err := Parse(string(text))
	if err == nil {
		*p = parsed
	}
	return err
}

// smallShift reports whether the three or seven parameters of a Helmert
// transformation, in m, arc seconds and parts a million, move no point by 3 m.
func smallShift(parameters []float64) bool {
	var v [7]float64
	copy(v[:], parameters)
	turn := math.Hypot(math.Hypot(v[3], v[4]), v[5]) / 3600 * radian
	return math.Hypot(math.Hypot(v[0], v[1]), v[2])+semiMajor*(turn+math.Abs(v[6])/1e6) < 3
}

// likeWGS84 reports whether an ellipsoid is that of WGS 84 or GRS 80.
func likeWGS84(a, inverseFlattening float64) bool {
	return math.Abs(a-semiMajor) < 1e-3 && math.Abs(inverseFlattening-1/flattening) < 1e-4
}

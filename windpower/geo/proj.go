package geo

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"
)

// projString holds the parameters of a PROJ string that are yet to be read.
type projString struct {
	values map[string]string
	err    error
}

// take returns a parameter, or "", and strikes it off.
func (s *projString) take(key string) string {
	value := s.values[key]
	delete(s.values, key)
	return value
}

func (s *projString) number(key string, otherwise float64) float64 {
	if _, ok := s.values[key]; !ok {
		return otherwise
	}
	return s.parse(key, s.take(key))
}

func (s *projString) parse(key, text string) float64 {
	v, err := strconv.ParseFloat(text, 64)
	if err != nil && s.err == nil {
		s.err = errorf(ErrInvalid, "+%s is %.40q in the PROJ string; it must be a decimal number", key, text)
	}
	return v
}

func parsePROJ(text string) (Plane, error) {
	s := projString{values: map[string]string{}}
	var words []string
	for word := range strings.FieldsSeq(text) {
		key, value, _ := strings.Cut(strings.TrimPrefix(word, "+"), "=")
		if !slices.Contains([]string{"no_defs", "type", "wktext", "vunits", "geoidgrids", "over"}, key) {
			s.values[key] = value
			words = append(words, "+"+strings.TrimPrefix(word, "+"))
		}
	}
	if _, ok := s.values["init"]; ok {
		return s.byCode()
	}
	if s.values["proj"] == "" {
		return Plane{}, errorf(ErrInvalid, "the PROJ string %.60q has no +proj", text)
	}
	var d definition
	slices.Sort(words)
	d.text = strings.Join(slices.Compact(words), " ")
	d.name = d.text
	d.unit = s.number("to_meter", projUnit(s.take("units")))
	axis := s.take("axis")
	d.distorts = axis != "" && axis != "enu"
	s.projection(&d)
	s.datum(&d)
	if len(s.values) > 0 && d.method != foreign {
		d.shifted = true // by a parameter whose effect is not known
	}
	if s.err != nil {
		return Plane{}, s.err
	}
	return d.plane()
}

// byCode reads a string such as "+init=epsg:2236 +units=m".
func (s *projString) byCode() (Plane, error) {
	p, err := parseName(s.take("init"))
	if s.values["units"] == "m" && !p.Geographic() {
		s.take("units")
		p = p.inMetres()
	}
	if err == nil && len(s.values) > 0 {
		return Plane{}, errorf(ErrInvalid, "the PROJ string changes the parameters of %s: write them all out, with no +init", p)
	}
	return p, err
}

func projUnit(name string) float64 {
	switch name {
	case "", "m":
		return 1
	case "km":
		return 1000
	case "ft":
		return 0.3048
	case "us-ft":
		return 1200.0 / 3937
	}
	return math.NaN()
}

func (s *projString) projection(d *definition) {
	name := s.take("proj")
	switch name {
	case "longlat", "latlong", "lonlat", "latlon":
		d.method = degrees
		return
	case "utm":
		zone := s.number("zone", 0)
		if !(zone >= 1 && zone <= 60 && zone == math.Trunc(zone)) {
			s.err = errorf(ErrInvalid, "+proj=utm needs a +zone from 1 to 60")
			return
		}
		_, south := s.values["south"]
		s.take("south")
		z := utm(int(zone), south)
		d.method, d.origin, d.offset, d.scale = z.method, z.origin, z.offset, z.scale
		return
	case "tmerc", "etmerc":
		d.method = transverseMercator
	case "merc":
		d.method = mercator
	case "webmerc":
		d.method = webMercator
	case "lcc", "laea", "aea", "aeqd", "stere", "sterea", "somerc", "omerc", "cass", "poly", "nzmg":
		d.method = foreign
		return
	default:
		d.method, d.distorts = foreign, true
		return
	}
	d.origin = Point{s.number("lon_0", 0), s.number("lat_0", 0)}
	d.offset = r2.Vec{X: s.number("x_0", 0), Y: s.number("y_0", 0)}
	d.scale = s.number("k_0", s.number("k", 1))
	if d.method != transverseMercator {
		d.setParallel(s.number("lat_ts", 0))
	}
}

// setParallel gives a Mercator the latitude in degrees at which it is true to scale.
func (d *definition) setParallel(latitude float64) {
	if latitude != 0 {
		d.scale = parallelRadius(latitude*radian) / semiMajor
	}
	d.shifted = d.shifted || d.origin.Latitude != 0 // programs disagree on what that means
}

func (s *projString) datum(d *definition) {
	a, inverse := s.number("a", semiMajor), s.number("rf", 1/flattening)
	if b := s.number("b", 0); b != 0 {
		inverse = a / (a - b)
	}
	if radius := s.number("R", 0); radius != 0 {
		a, inverse = radius, math.Inf(1)
	}
	datum, ellipsoid, grids, meridian := s.take("datum"), s.take("ellps"), s.take("nadgrids"), s.take("pm")
	var shift []float64
	if list := s.take("towgs84"); list != "" {
		for v := range strings.SplitSeq(list, ",") {
			shift = append(shift, s.parse("towgs84", v))
		}
	}
	sphere := a == semiMajor && math.IsInf(inverse, 0)
	switch {
	case sphere && d.method == mercator && d.scale == 1:
		d.method = webMercator
	case sphere || !likeWGS84(a, inverse) || grids != "" && grids != "@null":
		d.shifted = true
	}
	d.shifted = d.shifted || !smallShift(shift) ||
		!slices.Contains([]string{"", "WGS84", "NAD83"}, strings.ToUpper(datum)) ||
		!slices.Contains([]string{"", "WGS84", "GRS80"}, strings.ToUpper(ellipsoid)) ||
		!slices.Contains([]string{"", "0", "greenwich"}, meridian)
}

// proj returns the PROJ string of a projection.
func (p Plane) proj() string {
	name := "tmerc"
	switch p.method {
	case mercator:
		name = "merc"
	case webMercator:
		name = "webmerc"
	}
	plain := func(v float64) string { return strconv.FormatFloat(v, 'f', -1, 64) }
	unit := "+units=m"
	if p.unit != 1 {
		unit = "+to_meter=" + plain(p.unit)
	}
	return fmt.Sprintf("+proj=%s +lat_0=%s +lon_0=%s +k=%s +x_0=%s +y_0=%s +datum=WGS84 %s", name,
		plain(p.origin.Latitude), plain(p.origin.Longitude), plain(p.scale), plain(p.offset.X), plain(p.offset.Y), unit)
}

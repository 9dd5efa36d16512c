package geo

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/epsg"
)

func parseWKT(text string) (Plane, error) {
	root, rest, ok := readNode("", text+"]", 0)
	if !ok || rest != "" || len(root.children) == 0 {
		return Plane{}, errorf(ErrInvalid, "the well-known text that starts %.40q has brackets that do not match, or nest over %d deep", text, maxDepth)
	}
	system := root.find("PROJCS", "PROJCRS", "PROJECTEDCRS", "GEOGCS", "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS", "LOCAL_CS", "ENGCRS")
	if system == nil {
		return Plane{}, unsupported(strconv.Quote(root.children[0].value(0)))
	}
	var d definition
	d.name, d.text = system.value(0), text
	d.code = cmp.Or(wktCode(system), epsg.Code(d.name))
	d.readAxes(system)
	switch {
	case strings.HasPrefix(system.keyword, "PROJ"):
		d.readProjection(system)
	case strings.HasPrefix(system.keyword, "GEO"):
		d.method = degrees
		d.distorts = d.distorts || angleUnit(d.unit) != 1
	default:
		d.method = foreign
	}
	d.readDatum(system, root)
	return d.plane()
}

func wktCode(system *node) int {
	id := system.child("AUTHORITY", "ID")
	if !strings.EqualFold(id.value(0), "EPSG") {
		return 0
	}
	code, _ := strconv.Atoi(id.value(1))
	return code
}

// unitOf returns the size of the unit that a node states, in m or radians.
func unitOf(n *node, otherwise float64) float64 {
	return n.child("UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT").number(1, otherwise)
}

// angleUnit returns the degrees in a unit of the given radians, which files round.
func angleUnit(radians float64) float64 {
	if math.Abs(radians/radian-1) < 1e-6 {
		return 1
	}
	return radians / radian
}

func (d *definition) readAxes(system *node) {
	d.unit = unitOf(system, unitOf(system.child("AXIS"), math.NaN()))
	for _, axis := range system.all("AXIS") {
		way := strings.ToLower(axis.value(1))
		d.distorts = d.distorts || way == "west" || way == "south"
	}
}

func (d *definition) readProjection(system *node) {
	conversion := cmp.Or(system.child("CONVERSION"), system)
	method := epsg.Fold(conversion.child("PROJECTION", "METHOD").value(0))
	switch method {
	case "transversemercator", "gausskruger", "transversemercatorcomplex":
		d.method = transverseMercator
	case "mercator", "mercator1sp", "mercator2sp", "mercatorvarianta", "mercatorvariantb":
		d.method = mercator
	case "mercatorauxiliarysphere", "popularvisualisationpseudomercator":
		d.method = webMercator
	default:
		d.method = foreign
		d.distorts = d.distorts || !containsAny(method, "lambertcon", "lambertazi", "albers", "stereographic", "oblique", "skew",
			"cassini", "polyconic", "azimuthalequidistant", "newzealand") || containsAny(method, "polar", "pole")
		return
	}
	angle := unitOf(system.child("GEOGCS"), radian)
	d.scale = 1
	var parallel float64
	for _, p := range conversion.all("PARAMETER") {
		v := p.number(1, 0)
		switch epsg.Fold(p.value(0)) {
		case "centralmeridian", "longitudeofnaturalorigin", "longitudeoforigin":
			d.origin.Longitude = v * angleUnit(unitOf(p, angle))
		case "latitudeoforigin", "latitudeofnaturalorigin":
			d.origin.Latitude = v * angleUnit(unitOf(p, angle))
		case "standardparallel1", "latitudeof1ststandardparallel":
			parallel = v * angleUnit(unitOf(p, angle))
		case "falseeasting":
			d.offset.X = v * unitOf(p, d.unit)
		case "falsenorthing":
			d.offset.Y = v * unitOf(p, d.unit)
		case "scalefactor", "scalefactoratnaturalorigin":
			d.scale = v * unitOf(p, 1)
		default:
			d.shifted = d.shifted || v != 0 // by a parameter whose effect is not known
		}
	}
	if d.method != transverseMercator {
		d.setParallel(parallel)
	}
}

func (d *definition) readDatum(system, root *node) {
	datum := system.find("DATUM", "GEODETICDATUM", "ENSEMBLE")
	ellipsoid := datum.child("SPHEROID", "ELLIPSOID")
	a, inverse := ellipsoid.number(1, 0)*unitOf(ellipsoid, 1), ellipsoid.number(2, 0)
	name := epsg.Fold(datum.value(0))

	// Version 1 has no Web Mercator, so programs write a Mercator and a hint.
	if d.method == mercator && a == semiMajor && d.scale == 1 && (inverse == 0 || d.code == 3857 ||
		containsAny(epsg.Fold(d.name), "pseudomercator", "webmercator", "googlemaps") ||
		strings.Contains(system.child("EXTENSION").value(1), "+b=6378137")) {
		d.method = webMercator
		return
	}
	var shift []float64
	toWGS84 := datum.child("TOWGS84")
	for i := 0; toWGS84.value(i) != ""; i++ {
		shift = append(shift, toWGS84.number(i, 0))
	}
	// A datum with no name of its own is judged by its ellipsoid and its stated shift.
	nameless := (containsAny(name, "unknown", "unnamed", "notspecified") || name == "dgrs1980" || name == "grs1980") &&
		!containsAny(name, "towgs84", "nadgrids") && root.find("ABRIDGEDTRANSFORMATION") == nil
	known := epsg.LikeWGS84(datum.value(0)) || nameless || len(shift) > 0
	d.shifted = d.shifted || !known || !smallShift(shift) || !likeWGS84(a, inverse) || system.find("PRIMEM").number(1, 0) != 0

	// ESRI's text has no codes, so those of the commonest zones are worked out.
	switch zone := UTM(d.origin).code % 100; {
	case d.code != 0 || d.shifted || d.method != transverseMercator:
	case containsAny(name, "etrs", "europeanterrestrial"):
		d.code = 25800 + zone
	case name == "dnorthamerican1983":
		d.code = 26900 + zone
	}
}

func containsAny(s string, parts ...string) bool {
	for _, part := range parts {
		if strings.Contains(s, part) {
			return true
		}
	}
	return false
}

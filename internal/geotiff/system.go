package geotiff

import (
	_ "embed"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
)

// Keys and values of GeoTIFF 1.1.
const (
	keyModelType         = 1024
	keyRasterType        = 1025
	keyGeodetic          = 2048
	keyDatum             = 2050
	keyPrimeMeridian     = 2051
	keyAngularUnits      = 2054
	keySemiMajor         = 2057
	keyInverseFlattening = 2059
	keyMeridianLongitude = 2061
	keyProjected         = 3072
	keyConversion        = 3074
	keyMethod            = 3075
	keyLinearUnits       = 3076
	keyLinearUnitSize    = 3077
	keyParallel          = 3078
	keyOriginLongitude   = 3080
	keyOriginLatitude    = 3081
	keyFalseEasting      = 3082
	keyFalseNorthing     = 3083
	keyOriginScale       = 3092

	modelProjected           = 1
	modelGeographic          = 2
	pixelIsPoint             = 2
	methodTransverseMercator = 1
	methodMercator           = 7
	userDefined              = 32767

	unitMetre   = 9001
	unitGrad    = 9105
	webMercator = 3857
)

// geoKeys holds the GeoTIFF keys that have one number, be it a code or a double.
type geoKeys map[int]float64

func readKeys(d *directory) geoKeys {
	keys, words, doubles := geoKeys{}, d.integers(tagGeoKeys), d.doubles(tagGeoDoubles)
	for i := 4; i+4 <= len(words); i += 4 {
		switch key, place, value := int(uint16(words[i])), words[i+1], words[i+3]; {
		case place == 0:
			keys[key] = float64(uint16(value))
		case place == tagGeoDoubles && value < uint64(len(doubles)):
			keys[key] = doubles[value]
		}
	}
	// ArcGIS's Web Mercator differs from a true Mercator only in its citation.
	if keys.epsg(keyProjected) == 0 && strings.Contains(d.text(tagGeoTexts), "Mercator_Auxiliary_Sphere") {
		keys[keyProjected] = webMercator
	}
	if model := keys[keyModelType]; model != modelGeographic && keys[keyProjected] != 0 {
		keys[keyModelType] = modelProjected
	}
	return keys
}

// epsg returns a key's EPSG code, or 0 if it is absent or user-defined.
func (k geoKeys) epsg(key int) int {
	if v := k[key]; v >= 1024 && v < userDefined {
		return int(v)
	}
	return 0
}

// lengths gives the metres in each of EPSG's units of length that a projected
// system uses.
var lengths = map[int]float64{
	unitMetre: 1, 9002: 0.3048, 9003: 1200.0 / 3937, 9005: 0.3047972654, 9031: 1.0000135965, 9036: 1000,
	9037: 0.9143917962, 9039: 0.201166195164, 9040: 0.914398414616029, 9041: 0.304799471538676, 9042: 20.1167651215526,
	9062: 20.1167824943759, 9084: 0.914398530744441, 9094: 0.304799710181509, 9098: 0.201168, 9301: 20.116756,
}

//go:embed units.txt
var unitRuns string

// unitOf returns the unit of a projected system. A file need not state it, as
// the system's code implies it.
func unitOf(code int) int {
	for line := range strings.Lines(unitRuns) {
		var first, last, unit int
		if _, err := fmt.Sscan(line, &first, &last, &unit); err == nil && code <= last {
			if code < first {
				break
			}
			return unit
		}
	}
	return unitMetre
}

// metres returns the size of a projected raster's unit. It is not certain if
// the file states neither the unit nor a code that units.txt could know.
func (k geoKeys) metres() (size float64, certain bool, err error) {
	unit, code := int(k[keyLinearUnits]), k.epsg(keyProjected)
	if unit == 0 {
		const newest, oldSeries = 9967, 20000 // codes between these were free when units.txt was made
		return lengths[unitOf(code)], code > 0 && code <= newest || code >= oldSeries, nil
	}
	if size = lengths[unit]; unit == userDefined {
		size = k[keyLinearUnitSize]
	}
	if !(size > 0) {
		return 0, false, unsupported("the unit of length EPSG:%d; project the raster to metres", unit)
	}
	return size, true, nil
}

// isMercator tells the Mercator maps of the world or of a sea, whose metres are
// true at one latitude alone.
func (k geoKeys) isMercator() bool {
	return k[keyMethod] == methodMercator ||
		slices.Contains([]int{webMercator, 3349, 3388, 3395, 3752, 3785, 3832, 3994, 5641}, k.epsg(keyProjected))
}

// projectedName names the plane of a raster whose coordinates have been brought
// to metres from a unit of the given size. It is empty if the plane is unknown.
func (k geoKeys) projectedName(size float64) string {
	if code := k.epsg(keyProjected); code != 0 {
		if unitOf(code) != unitMetre {
			return fmt.Sprintf("+init=epsg:%d +units=m", code)
		}
		return "EPSG:" + strconv.Itoa(code)
	}
	projection, datum := k.projection(size), k.datum()
	if projection == "" || datum == "" {
		return ""
	}
	return projection + " " + datum + " +units=m"
}

// projection describes a user-defined Mercator, transverse or not, as PROJ does.
func (k geoKeys) projection(size float64) string {
	const utmNorth, utmSouth, zones = 16000, 16100, 60 // EPSG's conversions are these plus the zone
	switch code := k.epsg(keyConversion); {
	case code > utmNorth && code <= utmNorth+zones:
		return fmt.Sprintf("+proj=utm +zone=%d", code-utmNorth)
	case code > utmSouth && code <= utmSouth+zones:
		return fmt.Sprintf("+proj=utm +zone=%d +south", code-utmSouth)
	}
	number := func(v float64) string { return table.FormatFloat(math.Round(v*1e10) / 1e10) }
	scale := "+k=1"
	if v, ok := k[keyOriginScale]; ok {
		scale = "+k=" + number(v)
	}
	var method string
	switch _, located := k[keyOriginLongitude]; {
	case !located, k[keyAngularUnits] == unitGrad:
		return ""
	case k[keyMethod] == methodTransverseMercator:
		method = "tmerc +lat_0=" + number(k[keyOriginLatitude])
	case k[keyMethod] == methodMercator && k[keyOriginLatitude] == 0:
		if method = "merc"; k[keyParallel] != 0 {
			scale = "+lat_ts=" + number(k[keyParallel])
		}
	default:
		return ""
	}
	return fmt.Sprintf("+proj=%s +lon_0=%s %s +x_0=%s +y_0=%s",
		method, number(k[keyOriginLongitude]), scale, number(k[keyFalseEasting]*size), number(k[keyFalseNorthing]*size))
}

// datum describes the datum of a user-defined system as PROJ does. It is empty
// where an ellipsoid alone would pass for WGS 84, and the datum may not.
func (k geoKeys) datum() string {
	const greenwich, datumToSystem = 8901, 2000 // datum 6326 is that of system 4326
	system := k.epsg(keyGeodetic)
	if datum := k.epsg(keyDatum); system == 0 && datum != 0 {
		system = datum - datumToSystem
	}
	a, rf := k[keySemiMajor], k[keyInverseFlattening]
	switch meridian := k.epsg(keyPrimeMeridian); {
	case k[keyMeridianLongitude] != 0, meridian != 0 && meridian != greenwich:
		return ""
	case system == 4326:
		return "+datum=WGS84"
	case system == 4269:
		return "+datum=NAD83"
	case slices.Contains([]int{4258, 4283, 4167, 4617, 4674}, system): // ETRS89, GDA94, NZGD2000, NAD83(CSRS), SIRGAS 2000
		return "+ellps=GRS80"
	case a == 6378137 && system == 0 && math.Abs(rf-298.257222) < 1e-5:
		return "+ellps=GRS80" // WGS 84's differs by 0.1 mm
	case a != 6378137 && a > 0 && rf > 0:
		return "+a=" + table.FormatFloat(a) + " +rf=" + table.FormatFloat(rf)
	}
	return ""
}

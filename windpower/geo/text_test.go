package geo_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/windpower/geo"
)

const (
	grs80  = `SPHEROID["GRS_1980",6378137.0,298.257222101]`
	zone32 = `PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],
		PARAMETER["Central_Meridian",9.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]`
)

// prj returns well-known text in ESRI's manner.
func prj(name, datum, ellipsoid, projection string) string {
	base := `GEOGCS["` + name + `",DATUM["` + datum + `",` + ellipsoid + `],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]`
	if projection == "" {
		return base
	}
	return `PROJCS["` + name + `",` + base + `,` + projection + `]`
}

// spellings holds definitions by the code that the EPSG dataset gives them.
var spellings = map[string][]string{
	"EPSG:4326": {
		"4326", "WGS 84", "urn:ogc:def:crs:OGC:1.3:CRS84", "+proj=longlat +datum=WGS84 +no_defs", prj("GCS", "D_WGS_1984", grs80, ""),
	},
	"EPSG:32632": {
		" epsg:32632\n", "UTM 32N", "WGS 84 / UTM zone 32N", "urn:ogc:def:crs:EPSG::32632", "http://www.opengis.net/def/crs/EPSG/0/32632",
		"EPSG:32632+5773", "+init=epsg:32632", "+proj=utm +zone=32", "+proj=tmerc +lon_0=9 +k=0.9996 +x_0=500000 +ellps=GRS80 +towgs84=0,0,0",
		"\ufeff" + prj("Zone", "D_WGS84", grs80, zone32), `COMPD_CS["x",` + prj("Zone", "D_unknown", grs80, zone32) + `,VERT_CS["h"]]`,
	},
	"EPSG:32732": {"UTM32S", "+proj=utm +zone=32 +south"},
	"+proj=tmerc +lon_0=-81 +lat_0=24.3333333333333 +k=0.999941177 +x_0=200000.0001016": {"+init=epsg:2236 +units=m"},
	"EPSG:25832": {prj("ETRS_1989_UTM_Zone_32N", "D_ETRS_1989", grs80, zone32)},
	"EPSG:3395":  {"+proj=merc +lon_0=0 +k=1 +ellps=WGS84 +units=m +type=crs", prj("M", "WGS84", grs80, `PROJECTION["Mercator_1SP"],UNIT["Meter",1]`)},
	"EPSG:3857": {
		"EPSG:900913", "+proj=webmerc", prj("Web", "D_WGS_1984", grs80, `PROJECTION["Mercator_Auxiliary_Sphere"],UNIT["Meter",1]`),
		prj("WGS 84 / Pseudo-Mercator", "WGS_1984", grs80, `PROJECTION["Mercator_1SP"],UNIT["metre",1]`),
	},
	"EPSG:2236": {`PROJCRS["Florida East",BASEGEOGCRS["NAD83",DATUM["North American Datum 1983",ELLIPSOID["GRS 1980",6378137,298.257222101,LENGTHUNIT["metre",1]]]],
		CONVERSION["c",METHOD["Transverse Mercator"],PARAMETER["Latitude of natural origin",24.3333333333333,ANGLEUNIT["degree",0.0174532925199433]],
		PARAMETER["Longitude of natural origin",-90,ANGLEUNIT["grad",0.015707963267949]],PARAMETER["Scale factor at natural origin",0.999941177],
		PARAMETER["False easting",656166.667,LENGTHUNIT["US survey foot",0.304800609601219]]],
		CS[Cartesian,2],AXIS["X",east,LENGTHUNIT["US survey foot",0.304800609601219]],AXIS["Y",north],ID["EPSG",2236]]`},
	"EPSG:27700": {prj("British_National_Grid", "D_OSGB_1936", `SPHEROID["Airy_1830",6377563.396,299.3249646]`, zone32)},
}

func TestEverySpellingOfASystemGivesOnePlane(t *testing.T) {
	for code, texts := range spellings {
		for _, text := range texts {
			assert.Equal(t, parse(t, code), parse(t, text), text)
		}
	}
}

func TestADatumThatNeedsAShiftIsNeverTakenForWGS84(t *testing.T) {
	for text, name := range map[string]string{
		"EPSG:27700": "British National Grid", "EPSG:23032": "ED50", "EPSG:30731": "Nord Sahara", "EPSG:31467": "DHDN", "EPSG:2100": "GGRS87",
		"EPSG:2154": "Lambert-93", "+proj=utm +zone=32 +ellps=intl": "intl", "+proj=utm +zone=14 +datum=NAD27": "NAD27",
		"+proj=utm +zone=34 +ellps=GRS80 +towgs84=-199.87,74.79,246.62": "towgs84", "+proj=utm +zone=31 +pm=paris": "paris",
		prj("Greek", "D_GGRS_1987", grs80, zone32):                                   "Greek",
		prj("Moved", "unknown", grs80+",TOWGS84[-48,55,52]", zone32):                 "Moved",
		prj("Hayford", "D_unknown", `SPHEROID["International",6378388,297]`, zone32): "Hayford",
	} {
		p := parse(t, text)
		assert.False(t, p.OnGlobe() || p.IsZero(), text)
		at := r2.Vec{X: 5e5, Y: 4e5}
		_, err := p.Convert(at, geo.WGS84())
		assert.ErrorIs(t, err, geo.ErrUnsupported)
		assert.ErrorContains(t, err, name)
		same, err := p.Convert(at, parse(t, p.String()))
		require.NoError(t, err)
		assert.Equal(t, at, same)
	}
}

func TestAnUnknownSystemThatIsNotInMetresIsRefusedByName(t *testing.T) {
	for text, name := range map[string]string{
		"EPSG:4277": "4277", "EPSG:2277": "2277", "EPSG:2053": "2053", "EPSG:99999": "99999",
		"+proj=longlat +ellps=airy": "airy", "+proj=lcc +units=us-ft": "lcc", "+proj=eqc": "eqc", "+proj=merc +ellps=bessel": "bessel",
		"+proj=tmerc +axis=wsu": "wsu", prj("GCS_ED50", "D_European_1950", `SPHEROID["International",6378388,297]`, ""): "GCS_ED50",
	} {
		_, err := geo.Parse(text)
		assert.ErrorIs(t, err, geo.ErrUnsupported, text)
		assert.ErrorContains(t, err, name)
	}
}

func TestTextThatDefinesNoSystemIsInvalid(t *testing.T) {
	for _, text := range []string{
		"metres", "UTM 61N", "ESRI:4326", "+zone=3", "+proj=utm", "+proj=tmerc +k=0", "+proj=tmerc +x_0=east", `PROJCS["a",[]`,
		strings.Repeat("A[", 40) + strings.Repeat("]", 40), strings.Repeat("+", 1<<16+1),
	} {
		_, err := geo.Parse(text)
		assert.ErrorIs(t, err, geo.ErrInvalid, "%.40s", text)
	}
}

func TestAPlaneIsAStringInJSON(t *testing.T) {
	type site struct {
		Known, Own geo.Plane
		Bare       geo.Plane `json:",omitzero"`
	}
	want := site{Known: parse(t, "25832"), Own: parse(t, "+proj=tmerc +lon_0=8.1 +units=ft")}
	data, err := json.Marshal(want)
	require.NoError(t, err)
	assert.JSONEq(t, `{"Known": "EPSG:25832", "Own": "+proj=tmerc +lat_0=0 +lon_0=8.1 +k=1 +x_0=0 +y_0=0 +datum=WGS84 +to_meter=0.3048"}`, string(data))
	var got site
	require.NoError(t, json.Unmarshal(data, &got))
	assert.Equal(t, want, got)
}

func FuzzParse(f *testing.F) {
	for _, texts := range spellings {
		for _, text := range texts {
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		if p, err := geo.Parse(text); err == nil {
			assert.Equal(t, p, parse(t, p.String()), p.Name())
		}
	})
}

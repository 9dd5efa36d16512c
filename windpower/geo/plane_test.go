package geo_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"
	"pgregory.net/rapid"

	"github.com/sirocco-wind/sirocco/internal/testkit"
	"github.com/sirocco-wind/sirocco/windpower/geo"
)

// byPROJ is from `proj` and `proj -V` of PROJ 9.1.1. Its scale of Web Mercator
// is that on a sphere, and is left out.
var byPROJ = []struct {
	system                             string
	lon, lat, x, y, convergence, scale float64
}{
	{"EPSG:32632", 7.5, 55.5, 405247.9635, 6151455.4786, -1.236280, 0.99971013},
	{"EPSG:32632", 12.63, 54.61, 734401.0035, 6057450.7199, 2.960618, 1.00027416},
	{"EPSG:32631", -0.4, 0.001, 121441.3867, 110.7263, -0.000059, 1.00137448},
	{"EPSG:32701", 179.5, -16.8, 126861.1526, 8139272.7399, 1.012787, 1.00132208},
	{"EPSG:32760", -179.5, -16.8, 873138.8474, 8139272.7399, -1.012787, 1.00132208},
	{"EPSG:32633", 31, 70.5, 1090037.2383, 7899914.5212, 15.125586, 1.00386103},
	{"EPSG:32632", 39, 5, 3987311.0195, 638334.6984, 2.887057, 1.15404867},
	{"EPSG:25832", 6, 51, 289511.1430, 5654109.1786, -2.332289, 1.00014406},
	{"EPSG:26914", -101, 35, 317483.9064, 3874870.6346, -1.147470, 1.00001057},
	{"EPSG:28355", 144.2, -38.3, 255149.5128, 5757188.8137, 1.736243, 1.00033840},
	{"EPSG:7850", 115, -31, 309049.5360, 6568681.1566, 1.030388, 1.00004978},
	{"EPSG:31984", -36, -5.2, 832610.6623, 9424438.1888, -0.272149, 1.00096962},
	{"EPSG:2193", 175.8, -40.3, 1837973.5840, 5535182.2710, -1.811860, 1.00029718},
	{"EPSG:2157", -9.5, 52.1, 497234.0511, 595294.1483, -1.183729, 0.99994962},
	{"EPSG:2180", 16, 54.4, 305328.4868, 730363.7629, -2.440063, 0.99976514},
	{"EPSG:3006", 20.9, 65.4, 773740.1982, 7265865.1485, 5.367787, 1.00051746},
	{"EPSG:3763", -7, 41, 95335.1575, 148496.5262, 0.743442, 1.00011182},
	{"EPSG:4527", 116.4, 41, 39449518.7585, 4540746.7035, -0.393644, 1.00003135},
	{"EPSG:2236", -80.2, 26, 918932.1322, 606494.7479, 0.350716, 1.00002035},
	{"EPSG:3395", -155.85, 20.26, -17349142.6401, 2289067.7237, -0.000000, 1.06552139},
	{"EPSG:3857", 12.63, 54.61, 1405965.1687, 7286540.0208, -0.000000, 0},
	{"+proj=merc +lat_ts=41 +lon_0=100 +x_0=5000 +ellps=WGS84 +units=ft", 102, -42, 568472.3433, -12726539.4913, -0.000000, 1.01550286},
	{"+proj=merc +a=6378137 +b=6378137 +nadgrids=@null", -3, -60, -333958.4724, -8399737.8898, -0.000000, 0},
	{"+proj=utm +zone=32 +units=us-ft +ellps=GRS80", 8, 56, 1435802.1475, 20362593.1683, -0.829064, 0.99964771},
}

func parse(t testing.TB, text string) geo.Plane {
	t.Helper()
	p, err := geo.Parse(text)
	require.NoError(t, err, text)
	return p
}

func TestPlanesAgreeWithPROJToAMillimetre(t *testing.T) {
	for _, c := range byPROJ {
		p, at, want := parse(t, c.system), geo.Point{Longitude: c.lon, Latitude: c.lat}, r2.Vec{X: c.x, Y: c.y}
		got, err := p.Project(at)
		require.NoError(t, err, c.system)
		assert.Less(t, r2.Norm(r2.Sub(got, want))*p.Unit(), 1e-3, c.system)
		back, err := p.Locate(want)
		require.NoError(t, err, c.system)
		assert.Less(t, back.Distance(at), 1e-3, c.system)
		assert.InDelta(t, -c.convergence, p.North(want), 2e-6, c.system)
		if c.scale != 0 {
			assert.InDelta(t, c.scale, p.Scale(want), 1e-7, c.system)
		}
	}
}

func TestAStepNorthwardsRunsAlongNorth(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		at := geo.Point{Longitude: rapid.Float64Range(-180, 180).Draw(t, "lon"), Latitude: rapid.Float64Range(-80, 80).Draw(t, "lat")}
		p := geo.UTM(geo.Point{Longitude: at.Longitude + rapid.Float64Range(-9, 9).Draw(t, "zone"), Latitude: -at.Latitude})
		a, err := p.Project(at)
		require.NoError(t, err)
		b, err := p.Project(geo.Point{Longitude: at.Longitude, Latitude: at.Latitude + 1e-5})
		require.NoError(t, err)
		assert.InDelta(t, math.Atan2(b.X-a.X, b.Y-a.Y)*180/math.Pi, p.North(a), 1e-4)
		back, err := p.Locate(a)
		require.NoError(t, err)
		assert.Less(t, back.Distance(at), 1e-4)
	})
}

func TestASiteAcross180DegreesHasItsCentreAndZoneThere(t *testing.T) {
	centre := geo.Center([]geo.Point{{Longitude: 179.9, Latitude: -16}, {Longitude: -179.7, Latitude: -16}})
	assert.InDelta(t, -179.9, centre.Longitude, 1e-9)
	assert.Equal(t, "EPSG:32701", geo.UTM(centre).String())
	assert.Equal(t, "EPSG:32660", geo.UTM(geo.Point{Longitude: 180}).String())
	assert.True(t, geo.UTM(geo.Point{Longitude: math.NaN()}).IsZero())
}

func TestOnlyANearTransverseMercatorInMetresIsTrueToScale(t *testing.T) {
	at := geo.Point{Longitude: -80.2, Latitude: 1}
	for system, want := range map[string]bool{
		"EPSG:32617": true, "EPSG:32618": true, "EPSG:32620": false, "EPSG:2236": false, "EPSG:3395": false, "EPSG:4326": false,
	} {
		p := parse(t, system)
		v, err := p.Project(at)
		require.NoError(t, err)
		assert.Equal(t, want, p.TrueToScale(v), system)
	}
}

func TestPointsOffTheGlobeOrThePlaneAreRefused(t *testing.T) {
	zone := parse(t, "EPSG:32632")
	_, err := zone.Project(geo.Point{Longitude: 20.26, Latitude: -155.85})
	assert.ErrorContains(t, err, "swapped")
	_, err = zone.Project(geo.Point{Longitude: -155.85, Latitude: 20.26})
	assert.ErrorContains(t, err, "EPSG:32605")
	_, err = zone.Locate(r2.Vec{X: 6151447, Y: 423974})
	assert.ErrorIs(t, err, geo.ErrInvalid)
	_, err = geo.WGS84().Locate(r2.Vec{X: 423974, Y: 6151447})
	assert.ErrorContains(t, err, "metres")
	_, err = geo.Plane{}.Locate(r2.Vec{})
	assert.ErrorIs(t, err, geo.ErrUnsupported)
	assert.True(t, math.IsNaN(zone.North(r2.Vec{X: math.NaN()})))
}

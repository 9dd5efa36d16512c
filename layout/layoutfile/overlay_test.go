package layoutfile_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/testkit"
	"github.com/sirocco-wind/sirocco/layout"
	"github.com/sirocco-wind/sirocco/layout/layoutfile"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower/geo"
)

// These have a hole round 55.48° N 7.84° E, and 55.49° N 7.83° E inside.
const (
	plotWithHole = `{"type":"Polygon","coordinates":[[[7.82,55.47],[7.86,55.47],[7.86,55.5],[7.82,55.5],[7.82,55.47]],
[[7.835,55.475],[7.845,55.475],[7.845,55.485],[7.835,55.485],[7.835,55.475]]]}`
	kmlWithHole = `<kml><Placemark><MultiGeometry><Polygon>
<outerBoundaryIs><LinearRing><coordinates>7.82,55.47 7.86,55.47 7.86,55.5 7.82,55.5 7.82,55.47</coordinates></LinearRing></outerBoundaryIs>
<innerBoundaryIs><LinearRing><coordinates>7.835,55.475 7.845,55.475 7.845,55.485 7.835,55.485</coordinates></LinearRing></innerBoundaryIs>
</Polygon></MultiGeometry></Placemark></kml>`
)

func readPlot(tb testing.TB, text string) layoutfile.Plot {
	p, report, err := layoutfile.ReadPlot(strings.NewReader(text), nil)
	require.NoError(tb, err)
	assert.Empty(tb, report.Cautions)
	return p
}

func TestAHoleIsOutsideThePlot(t *testing.T) {
	table := "lat,lon,type\n55.47,7.82,area\n55.47,7.86,Area\n55.5,7.86,area\n55.5,7.82,area\n" +
		"55.475,7.835,exclusion\n55.475,7.845,exclusion\n55.485,7.845,exclusion\n55.485,7.835,exclusion\n"
	for _, text := range []string{plotWithHole, kmlWithHole, table} {
		m, err := layoutfile.Overlay(nil, []layoutfile.Plot{readPlot(t, text)}, nil)
		require.NoError(t, err)
		assert.Equal(t, "EPSG:32632", m.Plane.String())
		// By PROJ, 0.01° of longitude is 632.07 m on the map here.
		assert.InDelta(t, 316.03, m.Boundary().Distance(inUTM32[1]), 0.05, text)
		assert.Negative(t, m.Boundary().Distance(inUTM32[2]), text)
	}
}

// The plot was drawn in UTM 32N and saved in Web Mercator: a square with a hole,
// an island in that, and a second part. The road, along y = 6,151,800, is in degrees.
func TestFilesInThreeProjectionsMakeOneSite(t *testing.T) {
	all := zipOf(t, shapes(t, "plot", "turbines", "road")...)
	_, _, err := layoutfile.ReadExclusions(strings.NewReader(all), &layoutfile.Options{Sheet: "road"})
	assert.ErrorContains(t, err, "LineSetback")
	road, _, err := layoutfile.ReadExclusions(strings.NewReader(all), &layoutfile.Options{Sheet: "road", LineSetback: 100})
	require.NoError(t, err)
	m, err := layoutfile.Overlay([]layoutfile.Layout{readLayout(t, all)}, []layoutfile.Plot{readPlot(t, all), road}, nil)
	require.NoError(t, err)
	assert.Empty(t, m.Cautions)
	for at, want := range map[r2.Vec]float64{
		{X: 400200, Y: 6151000}: -200, {X: 400600, Y: 6151000}: 100, {X: 401000, Y: 6151000}: -100,
		{X: 403700, Y: 6150500}: -300, {X: 402400, Y: 6150500}: 400, {X: 400300, Y: 6151760}: 60,
	} {
		// An edge is straight in its own file's plane, so it bows a little in this one.
		assert.InDelta(t, want, m.Boundary().Distance(at), 1.5, "at %v", at)
	}
}

// flowIn returns the speed behind a turbine that stands 560 m due west of another.
func flowIn(t *testing.T, west geo.Point, shown geo.Plane) float64 {
	zone := geo.UTM(west)
	at, err := zone.Project(west)
	require.NoError(t, err)
	step, err := zone.Project(geo.Point{Longitude: west.Longitude + 0.001, Latitude: west.Latitude})
	require.NoError(t, err)
	east := west.Longitude + 0.001*560*zone.Scale(at)/r2.Norm(r2.Sub(step, at))
	if east > 180 {
		east -= 360
	}
	l, err := readLayout(t, fmt.Sprintf("lon,lat\n%.9f,%.9f\n%.9f,%.9f\n", west.Longitude, west.Latitude, east, west.Latitude)).On(shown)
	require.NoError(t, err)
	m, err := layoutfile.Overlay([]layoutfile.Layout{l}, nil, nil)
	require.NoError(t, err)
	farm, _, err := m.Layouts[0].Farm(turbine.V80(), nil)
	require.NoError(t, err)
	flow, err := farm.Flow(t.Context(), wake.Inflow{Direction: 273, Speed: 8}, nil)
	require.NoError(t, err)
	return flow.Speeds[1]
}

func TestAWakeIsTheSameInAnyProjectionAndAnywhereOnEarth(t *testing.T) {
	bare, err := wake.NewFarm(turbine.V80(), []r2.Vec{{}, {X: 560}}, nil).Flow(t.Context(), wake.Inflow{Direction: 273, Speed: 8}, nil)
	require.NoError(t, err)
	want := bare.Speeds[1]
	require.Less(t, want, 7.0)
	edge := geo.Point{Longitude: 5.996, Latitude: 60} // of zones 31 and 32, whose norths differ by 5°
	for _, system := range []string{"EPSG:4326", "EPSG:32631", "EPSG:32632", "EPSG:32633", "EPSG:3857", "EPSG:3395"} {
		assert.InDelta(t, want, flowIn(t, edge, plane(t, system)), 5e-3, system)
	}
	for _, west := range []geo.Point{{Longitude: 179.997, Latitude: -17}, {Longitude: 36.5, Latitude: 0}, {Longitude: -0.002, Latitude: -51}} {
		assert.InDelta(t, want, flowIn(t, west, geo.WGS84()), 5e-3, west)
	}
}

func TestFilesThatAreNotOneSiteAreRefused(t *testing.T) {
	british := readLayout(t, "x,y,crs\n380000,668000,EPSG:27700\n380500,668000,EPSG:27700\n")
	for want, l := range map[string]layoutfile.Layout{
		"may span 500 km": readLayout(t, "lat,lon\n55.48,7.83\n-55.48,7.84\n"),
		"not swapped":     readLayout(t, "lon,lat\n55.48,7.83\n55.48,7.84\n"),
		"EPSG:27700":      british,
		"does not fit":    readLayout(t, "x,y\n0,0\n500,0\n"),
	} {
		_, err := layoutfile.Overlay([]layoutfile.Layout{l}, []layoutfile.Plot{readPlot(t, plotWithHole)}, nil)
		assert.ErrorContains(t, err, want)
	}

	m, err := layoutfile.Overlay([]layoutfile.Layout{british, british}, nil, nil)
	require.NoError(t, err, "an unknown system in metres serves if all share it")
	assert.Equal(t, british.Positions, m.Layouts[1].Positions)
	assert.Len(t, m.Cautions, 1)
}

func TestBareXAndYStayAsTheyAre(t *testing.T) {
	l := readLayout(t, "x,y\n423974,6151447\n424042,6150891\n")
	m, err := layoutfile.Overlay([]layoutfile.Layout{l}, []layoutfile.Plot{readPlot(t, "x,y\n0,0\n2000,0\n0,2000\n")}, nil)
	require.NoError(t, err)
	assert.Equal(t, layoutfile.Map{Layouts: []layoutfile.Layout{l}, Site: layout.Site{Areas: []layout.Boundary{triangle}}}, m)
}

func TestKohalasMercatorPlotLiesWherePROJPutsIt(t *testing.T) {
	var want struct{ Boundary, Exclusion [][2]float64 }
	require.NoError(t, json.Unmarshal(testkit.Read(t, "reference/kohala.json"), &want))
	for name, corners := range map[string][][2]float64{"boundary.shp": want.Boundary, "exclusion.shp": want.Exclusion} {
		path := testkit.Path(t, "data/kohala/"+name)
		p, _, err := layoutfile.ReadPlot(strings.NewReader(string(testkit.Read(t, "data/kohala/"+name))), &layoutfile.Options{Name: name, FS: os.DirFS(filepath.Dir(path))})
		require.NoError(t, err)
		m, err := layoutfile.Overlay(nil, []layoutfile.Plot{p}, nil)
		require.NoError(t, err)
		assert.Equal(t, "EPSG:32605", m.Plane.String())
		for _, corner := range corners {
			assert.InDelta(t, 0, m.Boundary().Distance(r2.Vec{X: corner[0], Y: corner[1]}), 0.002, name)
		}
	}
}

func TestBaltic1IsOneFarmInItsKMZAndItsTable(t *testing.T) {
	kmz, table := readLayout(t, string(testkit.Read(t, "data/sites/Baltic-1_geoloc.kmz"))), readLayout(t, string(testkit.Read(t, "data/sites/Baltic-1_wt_geoloc.csv")))
	require.Len(t, kmz.Positions, 21)
	assertNear(t, table.Positions, kmz.Positions, 1e-7, "in degrees")
}

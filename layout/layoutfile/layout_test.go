package layoutfile_test

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/layout/layoutfile"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower/geo"
)

// inUTM32 is where PROJ puts 55.48° N 7.83° E, 55.48° N 7.84° E and 55.49° N 7.83° E.
var inUTM32 = []r2.Vec{{X: 426054.7733, Y: 6148829.5543}, {X: 426686.7528, Y: 6148818.9653}, {X: 426073.4998, Y: 6149942.3504}}

const (
	threePlacemarks = `<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2"><Document><Folder><name>Farm</name>
<Placemark><name>A</name><Point><coordinates>7.83,55.48,0</coordinates></Point></Placemark>
<Placemark><name>B</name><Point><coordinates> 7.84, 55.48 </coordinates></Point></Placemark>
<Placemark><name>C</name><Model><Location><longitude>7.83</longitude><latitude>55.49</latitude></Location></Model></Placemark>
</Folder></Document></kml>`
	threeFeatures = `{"type":"FeatureCollection","features":[
{"type":"Feature","properties":{"name":"A"},"geometry":{"type":"Point","coordinates":[7.83,55.48,12]}},
{"type":"Feature","properties":{"name":"B"},"geometry":{"type":"Point","coordinates":[7.84,55.48]}},
{"type":"Feature","properties":{"name":"C"},"geometry":{"type":"Point","coordinates":[7.83,55.49]}}]}`
)

func plane(tb testing.TB, text string) geo.Plane {
	p, err := geo.Parse(text)
	require.NoError(tb, err)
	return p
}

// zipOf takes names and contents in turn.
func zipOf(tb testing.TB, files ...string) string {
	var b strings.Builder
	z := zip.NewWriter(&b)
	for i := 0; i < len(files); i += 2 {
		w, err := z.Create(files[i])
		require.NoError(tb, err)
		_, err = io.WriteString(w, files[i+1])
		require.NoError(tb, err)
	}
	require.NoError(tb, z.Close())
	return b.String()
}

// shapes returns the names and contents of Shapefiles that GDAL 3.6 wrote.
func shapes(tb testing.TB, stems ...string) (files []string) {
	for _, stem := range stems {
		for _, extension := range []string{".shp", ".dbf", ".prj"} {
			files = append(files, "gis/"+stem+extension, fixture(tb, "shapes/"+stem+extension))
		}
	}
	return files
}

func readLayout(tb testing.TB, text string) layoutfile.Layout {
	l, report, err := layoutfile.ReadLayout(strings.NewReader(text), nil)
	require.NoError(tb, err, text)
	assert.Empty(tb, report.Cautions, text)
	return l
}

func assertNear(t *testing.T, want, got []r2.Vec, metres float64, name string) {
	t.Helper()
	require.Len(t, got, len(want), name)
	for i := range want {
		assert.Less(t, r2.Norm(r2.Sub(want[i], got[i])), metres, "%s: point %d is at %v", name, i, got[i])
	}
}

func TestEveryFormatPutsTurbinesWherePROJDoes(t *testing.T) {
	for name, text := range map[string]string{
		"KML": threePlacemarks, "KMZ": zipOf(t, "doc.kml", threePlacemarks, "files/icon.png", "\x89PNG"), "GeoJSON": threeFeatures,
		"latitude first":  "Name,Latitude,Longitude\nA,55.48,7.83\nB,55.48,7.84\nC,55.49,7.83\n",
		"longitude first": "lon;lat;name\n7,83;55,48;A\n7,84;55,48;B\n7,83;55,49;C\n",
		"minutes":         "name\tlat\tlon\nA\t55°28'48.0\"N\t7°49'48\"E\nB\tN 55 28.8\tE 7 50.4\nC\t55:29:24\t7:49:48\n",
		"next zone":       "name,x,y,crs\nA,805139.1734,6158814.7794,EPSG:32631\nB,805770.3921,6158858.7718,EPSG:32631\nC,805061.7867,6159926.2390,EPSG:32631\n",
		"Web Mercator": strings.NewReplacer(`"features"`, `"crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::3857"}},"features"`,
			"7.83", "871631.6129", "7.84", "872744.8078", "55.48", "7455587.2095", "55.49", "7457551.8260").Replace(threeFeatures),
	} {
		l, err := readLayout(t, text).On(plane(t, "EPSG:32632"))
		require.NoError(t, err, name)
		assertNear(t, inUTM32, l.Positions, 1e-3, name)
		assert.Equal(t, []string{"A", "B", "C"}, l.Names, name)
	}
}

func TestAShapefileKeepsItsPlaneNamesTypesAndHubsZippedOrNot(t *testing.T) {
	want := layoutfile.Layout{
		Source: "turbines.shp", Plane: plane(t, "EPSG:32632"), Positions: []r2.Vec{{X: 400200, Y: 6150200}, {X: 400760, Y: 6150200}, {X: 401320, Y: 6150200}},
		Names: []string{"Mølle 1", "Mølle 2", "Mølle 3"}, Types: []string{"V80", "G52", "V80"}, HubHeights: []float64{70, 55.5, 0},
	}
	opts := &layoutfile.Options{Name: "turbines.shp", FS: os.DirFS("testdata/shapes")}
	for _, text := range []string{fixture(t, "shapes/turbines.shp"), zipOf(t, shapes(t, "plot", "turbines", "road")...)} {
		got, report, err := layoutfile.ReadLayout(strings.NewReader(text), opts)
		require.NoError(t, err)
		assert.Equal(t, want, got)
		assert.Empty(t, report.Cautions)
	}

	alone, report, err := layoutfile.ReadLayout(strings.NewReader(fixture(t, "shapes/turbines.shp")), nil)
	require.NoError(t, err)
	assert.True(t, alone.Plane.IsZero())
	assert.Contains(t, report.String(), "no .prj")

	farm, cautions, err := want.Farm(turbine.V80(), &layoutfile.FarmOptions{Types: []turbine.Turbine{turbine.G52()}})
	require.NoError(t, err)
	assert.Empty(t, cautions)
	assert.Equal(t, []int{0, 1, 0}, farm.TypeOf)
	assert.Equal(t, []float64{52, 55.5}, []float64{farm.Turbine(1).Diameter, farm.Turbine(1).HubHeight})
	assert.InDelta(t, 1.2943, farm.North, 1e-3, "(9° − 7.42943°) × sin 55.48783°")

	_, cautions, err = want.Farm(turbine.V80(), nil)
	require.NoError(t, err)
	require.Len(t, cautions, 1)
	assert.Contains(t, cautions[0].Text, `"G52" is not known`)
}

func TestALayoutsOddRowsAndColumnsAreUnderstoodOrDoubted(t *testing.T) {
	assert.Len(t, readLayout(t, "name,x,y\nT1,423974,6151447\nT2,424533,6151447\nTotal,848507,12302894\n").Positions, 2)
	assert.Equal(t, []string{"V80", "G52"}, readLayout(t, "x,y,turbine,hub_height\n0,0,V80,70\n0,900,G52,55\n").Types)
	assert.Equal(t, []string{"T01", "T02"}, readLayout(t, "x,y,turbine\n0,0,T01\n0,900,T02\n").Names)
	assert.Equal(t, []float64{91.44, 91.44}, readLayout(t, "x,y,Hub height (ft)\n0,0,300\n0,900,300\n").HubHeights)
	assert.Equal(t, []string{"T01", "T02"}, readLayout(t, "T01\t199586\t2242925\tMine\nT02\t199570\t2242768\tMine\n").Names)
	assert.Equal(t, []r2.Vec{{X: -2.5, Y: -33.25}}, readLayout(t, "lat,lon\n33.25 S,2.5 W\n").Positions)
	for want, text := range map[string]string{
		"may be no turbine":    "name,x,y\nT1,0,0\nMet mast,500,0\n",
		"every turbine counts": "x,y,status\n0,0,built\n500,0,removed\n900,0,built\n",
		"mend or delete":       "x,y,lat,lon,crs\n426054,6148829,55.48,7.83,32632\n426686,6148818,55.48,7.85,32632\n",
		"each corner":          `{"type":"LineString","coordinates":[[7.83,55.48],[7.84,55.48]]}`,
	} {
		_, report, err := layoutfile.ReadLayout(strings.NewReader(text), nil)
		require.NoError(t, err, want)
		require.Len(t, report.Cautions, 1, want)
		assert.Contains(t, report.Cautions[0].Text, want)
	}
}

func TestABadLayoutIsRefusedWithItsCause(t *testing.T) {
	shp := fixture(t, "shapes/turbines.shp")
	for want, text := range map[string]string{
		"swapped":             "lat,lon\n-155.87,20.26\n",
		"is no latitude":      "lat,lon\n7.83 E,55.48\n",
		"look like degrees":   "x,y\n7.83,55.48\n7.84,55.48\n",
		"off the globe":       `{"type":"Point","coordinates":[426054,6148829]}`,
		"not GeoJSON":         `{"turbines":[1,2]}`,
		"ends early":          threeFeatures[:200],
		"one number":          `{"type":"Point","coordinates":[7.83]}`,
		"nests deeper":        `{"a":` + strings.Repeat("[", 100),
		"line 3":              strings.Replace(threePlacemarks, "7.84,", "7,84;", 1),
		"only links":          "<kml><NetworkLink><Link><href>farm.kml</href></Link></NetworkLink></kml>",
		"not KML":             "<gpx></gpx>",
		"truncated":           shp[:150],
		"index (.shx)":        fixture(t, "shapes/turbines.shx"),
		"not belong together": zipOf(t, "a.shp", shp, "a.dbf", fixture(t, "shapes/road.dbf")),
		"by the Sheet option": zipOf(t, "a.shp", shp, "b.shp", shp),
		"is it a boundary":    zipOf(t, shapes(t, "plot")...),
		"limit of 20000":      `{"type":"MultiPoint","coordinates":[` + strings.Repeat("[7,55],", wake.MaxTurbines) + "[7,55]]}",
		"limit of 250000":     "<kml><Placemark><LineString><coordinates>" + strings.Repeat("7,55 ", 250_001) + "</coordinates></LineString></Placemark></kml>",
		"64 MiB":              zipOf(t, "a.shp", shp+strings.Repeat("\x00", 65<<20)),
	} {
		_, _, err := layoutfile.ReadLayout(strings.NewReader(text), nil)
		assert.ErrorContains(t, err, want)
	}
}

// rows is a table with no end, which counts the bytes that are read of it.
type rows struct{ read int }

func (r *rows) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = "423974,6151447\n"[(r.read+i)%15]
	}
	r.read += len(p)
	return len(p), nil
}

func TestATablePastItsLimitIsRefusedAsTheLimitIsPassed(t *testing.T) {
	var layout, plot rows
	_, _, err := layoutfile.ReadLayout(io.MultiReader(strings.NewReader("x,y\n"), &layout), nil)
	assert.ErrorIs(t, err, layoutfile.ErrLimit)
	assert.Less(t, layout.read, 2<<20)
	_, _, err = layoutfile.ReadPlot(io.MultiReader(strings.NewReader("x,y\n"), &plot), nil)
	assert.ErrorIs(t, err, layoutfile.ErrLimit)
	assert.Less(t, plot.read, 8<<20)
}

func TestWrittenLayoutsReadBackAndKeepNamesAsText(t *testing.T) {
	l := layoutfile.Layout{
		Plane: plane(t, "EPSG:32632"), Positions: inUTM32, Names: []string{`<img src=x>&"$[a]`, "=1+1", "Mølle"},
		Types: []string{"V80", "G52", "V80"}, HubHeights: []float64{70, 55, 70},
	}
	yields := []wake.Yield{{Gross: 7.2e12, Net: 3.6e12}, {}, {}} // 2,000 and 1,000 MWh
	var csv, geojson, kml bytes.Buffer
	require.NoError(t, layoutfile.WriteLayout(&csv, l))
	require.NoError(t, layoutfile.WriteGeoJSON(&geojson, l, yields))
	require.NoError(t, layoutfile.WriteKML(&kml, l, yields))
	for _, text := range []string{csv.String(), geojson.String(), kml.String()} {
		back, err := readLayout(t, text).On(l.Plane)
		require.NoError(t, err)
		assertNear(t, inUTM32, back.Positions, 1e-3, text)
		assert.Equal(t, l.Names[0], back.Names[0])
		assert.Equal(t, l.Types, back.Types)
		assert.Equal(t, l.HubHeights, back.HubHeights)
	}
	assert.Contains(t, csv.String(), "'=1+1")

	var collection struct {
		Features []struct {
			Geometry   struct{ Coordinates []float64 }
			Properties struct {
				Net float64 `json:"net_mwh"`
			}
		}
	}
	require.NoError(t, json.Unmarshal(geojson.Bytes(), &collection))
	assert.InDeltaSlice(t, []float64{7.83, 55.48}, collection.Features[0].Geometry.Coordinates, 1e-8)
	assert.Equal(t, 1000.0, collection.Features[0].Properties.Net)
	var document struct {
		Balloons []string `xml:"Document>Placemark>description"`
	}
	require.NoError(t, xml.Unmarshal(kml.Bytes(), &document))
	assert.Contains(t, document.Balloons[0], "&lt;img src=x&gt;&amp;&#34;&#36;[a]")

	var none bytes.Buffer
	l.Plane = geo.Plane{}
	assert.Error(t, layoutfile.WriteKML(&none, l, nil))
	assert.Zero(t, none.Len())
}

// FuzzReadPlaces covers GeoJSON, KML, zips and tables, and FuzzReadShapefile the rest.
func FuzzReadPlaces(f *testing.F) {
	for _, seed := range []string{threeFeatures, threePlacemarks, plotWithHole, kmlWithHole, "lat,lon\n55°28'48\"N,7 49.8 E\n", "T1 199586 2242925\n", zipOf(f, shapes(f, "road")...)} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) { readAllWays(t, data, &layoutfile.Options{LineSetback: 10}) })
}

func FuzzReadShapefile(f *testing.F) {
	for _, stem := range []string{"plot", "road", "turbines"} {
		files := shapes(f, stem)
		f.Add([]byte(files[1]), []byte(files[3]), []byte(files[5]))
	}
	f.Fuzz(func(t *testing.T, shp, dbf, prj []byte) {
		readAllWays(t, shp, &layoutfile.Options{Name: "a.shp", FS: fstest.MapFS{"a.dbf": {Data: dbf}, "a.prj": {Data: prj}}, LineSetback: 10})
	})
}

// readAllWays checks that whatever reads can be overlaid without a panic or a NaN.
func readAllWays(t *testing.T, data []byte, opts *layoutfile.Options) {
	var layouts []layoutfile.Layout
	var plots []layoutfile.Plot
	if l, _, err := layoutfile.ReadLayout(bytes.NewReader(data), opts); err == nil {
		require.NoError(t, l.Validate())
		layouts = append(layouts, l)
	}
	for _, read := range []func(io.Reader, *layoutfile.Options) (layoutfile.Plot, layoutfile.Report, error){layoutfile.ReadPlot, layoutfile.ReadExclusions} {
		if p, _, err := read(bytes.NewReader(data), opts); err == nil {
			plots = append(plots, p)
		}
	}
	if m, err := layoutfile.Overlay(layouts, plots, nil); err == nil {
		assert.NotContains(t, fmt.Sprint(m.North, m.Site), "NaN")
	}
}

package layoutfile_test

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/layout"
	"github.com/sirocco-wind/sirocco/layout/layoutfile"
	"github.com/sirocco-wind/sirocco/windpower/geo"
)

// Two turbines at 55.5° N, 7.9° and 7.91° E, and a triangle round them. PROJ
// gave the projected coordinates, and the convergence of −0.90245° between them.
const (
	turbinesInDegrees  = "[{coordinates: {x: [7.9, 7.91], y: [55.5, 55.5], crs: 'EPSG:4326'}}]"
	turbinesInMercator = "[{coordinates: {x: [879423.9773, 880537.1722], y: [7459516.9414, 7459516.9414], crs: 'EPSG:3857'}}]"
	turbinesInZone31   = "[{coordinates: {x: [809400.6030, 810031.4769], y: [6161347.4779, 6161392.0967], crs: +proj=utm +zone=31}}]"
	plotInDegrees      = "boundaries: {polygons: [{x: [7.89, 7.92, 7.9], y: [55.49, 55.49, 55.51], crs: +proj=longlat +datum=WGS84}]}"
	northInZone32      = 0.90245
)

var (
	zone32           = geo.UTM(geo.Point{Longitude: 8, Latitude: 55})
	zone31           = geo.UTM(geo.Point{Longitude: 3, Latitude: 55})
	turbinesInZone32 = []r2.Vec{{X: 430513.8604, Y: 6150982.9534}, {X: 431145.5252, Y: 6150973.0033}}
	plotInZone32     = layout.Polygon{{X: 429864.4282, Y: 6149880.1881}, {X: 431759.9028, Y: 6149850.3340}, {X: 430531.4706, Y: 6152095.7626}}
)

func assertPlaces(t *testing.T, want, got []r2.Vec) {
	t.Helper()
	require.Len(t, got, len(want))
	for i := range want {
		assert.InDelta(t, 0, r2.Norm(r2.Sub(want[i], got[i])), 1e-3)
	}
}

func TestAPlantInAnySystemComesOntoOneTruePlane(t *testing.T) {
	const feet = "[{coordinates: {x: [1412447.0486, 1414519.4396], y: [20180390.2671, 20180357.6224], crs: +proj=utm +zone=32 +units=ft}}]"
	for turbines, opts := range map[string]*layoutfile.PlantOptions{
		turbinesInDegrees: nil, turbinesInMercator: nil, feet: nil, turbinesInZone31: {Plane: zone32},
	} {
		p, report := mustReport(t, parts{"LAYOUTS": turbines, "SHAPES": plotInDegrees}, opts)
		assert.Equal(t, zone32, p.Plane)
		assertPlaces(t, turbinesInZone32, p.Farm.Positions)
		assertPlaces(t, plotInZone32, p.Boundary.(layout.Polygon))
		assert.InDelta(t, northInZone32, p.Farm.North, 1e-4)
		assert.Empty(t, report.Cautions)
		assert.Empty(t, report.Unused)
	}
}

// The turbines stand on one parallel, so a true west wind runs along the row.
// The two zones' grids differ by 5°, and their scales by 0.1 %.
func TestAPlantHasTheSameEnergyInAnyProjection(t *testing.T) {
	gaussian := parts{"LAYOUTS": turbinesInZone31, "SHAPES": plotInDegrees, "ANALYSIS": "{}"}
	own, _ := mustReport(t, gaussian, nil)
	other, _ := mustReport(t, gaussian, &layoutfile.PlantOptions{Plane: zone32})
	assert.Equal(t, zone31, own.Plane)
	assert.InEpsilon(t, netMWh(t, other), netMWh(t, own), 5e-4)

	// A North that the file states turns with the plane.
	own.Farm.North += 10
	turned, _, err := parse(written(t, own), &layoutfile.PlantOptions{Plane: zone32})
	require.NoError(t, err)
	assert.InDelta(t, northInZone32+10, turned.Farm.North, 1e-4)
}

func TestPointsWithNoCRSShareThatOfThePlantOrOfTheOption(t *testing.T) {
	p, _ := mustReport(t, parts{"LAYOUTS": turbinesInDegrees, "SHAPES": "boundaries: {circle: {center: {x: 7.9, y: 55.5}, radius: 900}}"}, nil)
	assertPlaces(t, turbinesInZone32[:1], []r2.Vec{p.Boundary.(layout.Circle).Center})
	assert.Equal(t, 900.0, p.Boundary.(layout.Circle).Radius)

	bare := parts{"LAYOUTS": "[{coordinates: {x: [430513.8604, 431145.5252], y: [6150982.9534, 6150973.0033]}}]", "SHAPES": ""}
	p, _ = mustReport(t, bare, nil)
	assert.Zero(t, p.Plane)
	assert.Zero(t, p.Farm.North)
	p, _ = mustReport(t, bare, &layoutfile.PlantOptions{Plane: zone32})
	assert.Equal(t, turbinesInZone32, p.Farm.Positions)
	assert.InDelta(t, northInZone32, p.Farm.North, 1e-4)
}

func TestBareDegreesAreConvertedIfTheOptionNamesThem(t *testing.T) {
	p, _ := mustReport(t, parts{"LAYOUTS": "[{coordinates: {x: [7.9, 7.91], y: [55.5, 55.5]}}]", "SHAPES": ""}, &layoutfile.PlantOptions{Plane: geo.WGS84()})
	assert.Equal(t, zone32, p.Plane)
	assertPlaces(t, turbinesInZone32, p.Farm.Positions)
}

func TestAPlotWithAHoleKeepsItsGround(t *testing.T) {
	p := fullPlant()
	hole := layout.Polygon{{X: 300, Y: 300}, {X: 600, Y: 300}, {X: 300, Y: 600}}
	p.Boundary = layout.Site{Areas: []layout.Boundary{layout.Site{Areas: []layout.Boundary{triangle}, Exclusions: []layout.Boundary{hole}}, site.Areas[1]}}
	got := rewritten(t, p).Boundary
	assert.Positive(t, got.Distance(r2.Vec{X: 400, Y: 400}))
	assert.Negative(t, got.Distance(r2.Vec{X: 100, Y: 1000}))
}

func TestASystemInMetresServesAsItStandsIfItIsTrueOrUnknown(t *testing.T) {
	for _, crs := range []string{"EPSG:27700", "+proj=merc +ellps=WGS84"} {
		p, _ := mustReport(t, parts{"LAYOUTS": "[{coordinates: {x: [0, 500], y: [0, 0], crs: '" + crs + "'}}]"}, nil)
		assert.Equal(t, []r2.Vec{{}, {X: 500}}, p.Farm.Positions)
		assert.False(t, p.Plane.IsZero())
		assert.Equal(t, p, rewritten(t, p))
	}
}

func TestAPlantThatIsNotOneSiteOnOnePlaneIsRefused(t *testing.T) {
	at := func(text string) string { return "[{coordinates: {" + text + "}}]" }
	for _, c := range []struct {
		turbines, shapes string
		plane            geo.Plane
		kind             error
		want             string
	}{
		{at("x: [0], y: [0], crs: 'EPSG:27700'"), plotInDegrees, geo.Plane{}, errors.ErrUnsupported, "27700"},
		{at("x: [0], y: [0], crs: 'EPSG:27700'"), "", zone32, errors.ErrUnsupported, "27700"},
		{at("x: [0], y: [0], crs: +proj=lcc +lat_1=33 +lat_2=45 +units=us-ft"), "", geo.Plane{}, errors.ErrUnsupported, "lcc"},
		{at("x: [35], y: [139], crs: 'EPSG:4326'"), "", geo.Plane{}, layoutfile.ErrFormat, "swapped"},
		{at("x: [7.9], y: [50], crs: 'EPSG:4326'"), plotInDegrees, geo.Plane{}, layoutfile.ErrFormat, "km from the turbines"},
		{at("x: [7.9, 7.9], y: [50, 55], crs: 'EPSG:4326'"), "", geo.Plane{}, layoutfile.ErrFormat, "spans 556 km"},
		{at("x: [5e5], y: [6e6], crs: 'EPSG:32632', units: ft"), "", geo.Plane{}, layoutfile.ErrAmbiguous, "units"},
		{turbinesInDegrees, "", geo.WGS84(), layoutfile.ErrOption, "the Plane option"},
	} {
		_, _, err := parse(parts{"LAYOUTS": c.turbines, "SHAPES": c.shapes}.String(), &layoutfile.PlantOptions{Plane: c.plane})
		assert.ErrorIs(t, err, c.kind, c.want)
		assert.ErrorContains(t, err, c.want)
	}
}

func placedPlant() layoutfile.Plant {
	p := fullPlant()
	p.Plane, p.Names = zone32, []string{"T1", "no", "=1: \"é\""}
	p.Farm.Positions = append(slices.Clone(turbinesInZone32), r2.Vec{X: 430600, Y: 6150300})
	road := layout.Line{Points: []r2.Vec{{X: 430000, Y: 6150500}, {X: 430500, Y: 6150500}, {X: 430500, Y: 6150500}, {X: 431000, Y: 6150100}}, Setback: 60}
	p.Boundary = layout.Site{
		Areas:      []layout.Boundary{plotInZone32},
		Exclusions: []layout.Boundary{road, layout.Circle{Center: r2.Vec{X: 431000, Y: 6150600}, Radius: 50}, layout.Line{Points: road.Points[:2]}},
		Setback:    10,
	}
	return p
}

func TestThePlaneNamesNorthAndLinesReadBack(t *testing.T) {
	for _, north := range []float64{0, 0.9} {
		p := placedPlant()
		p.Farm.North = north
		got, report, err := parse(written(t, p), nil)
		require.NoError(t, err)
		assert.Equal(t, p, got)
		assert.Empty(t, report.Unused)
	}
	bare := fullPlant()
	bare.Farm.North = -2
	assert.Equal(t, bare, rewritten(t, bare))
}

func TestOtherProgramsSeeALineAsPolygonsThatCoverIt(t *testing.T) {
	p := placedPlant()
	road := p.Boundary.(layout.Site).Exclusions[0]
	seen := mustParse(t, strings.ReplaceAll(written(t, p), "sirocco:", "unknown:")).Boundary.(layout.Site).Exclusions[:3]
	for x := 429900.0; x < 431100; x += 17 {
		for y := 6150000.0; y < 6150600; y += 17 {
			at := r2.Vec{X: x, Y: y}
			covered := slices.ContainsFunc(seen, func(b layout.Boundary) bool { return b.Distance(at) <= 0 })
			// A square corner reaches (√2 − 1) × 60 m past a round one.
			if d := road.Distance(at); d < 0 || d > 25 {
				require.Equal(t, d < 0, covered, at)
			}
		}
	}
}

func TestAPlantWithAFalsePlaneOrTooFewNamesIsNotWritten(t *testing.T) {
	inDegrees, unnamed := fullPlant(), placedPlant()
	inDegrees.Plane, unnamed.Names = geo.WGS84(), unnamed.Names[:1]
	assert.ErrorIs(t, layoutfile.WritePlant(io.Discard, inDegrees), layout.ErrInvalid)
	assert.ErrorIs(t, layoutfile.WritePlant(io.Discard, unnamed), layout.ErrInvalid)
}

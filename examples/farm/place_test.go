package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sirocco-wind/sirocco/examples/internal/cli/clitest"
	"github.com/sirocco-wind/sirocco/examples/internal/farmcli"
	"github.com/sirocco-wind/sirocco/windpower"
)

type placed struct {
	farmcli.Energy
	farmcli.Layout
	Cautions []windpower.Caution
}

// row stands at 55.48° N, and at 7.83° and 7.84° E. Its x and y in the tests are PROJ's.
const row = "name,latitude,longitude\nWest,55.48,7.83\nEast,55.48,7.84\n"

func TestAFarmHasOneEnergyInAnyProjection(t *testing.T) {
	wind := []string{"-climate", clitest.File(t, "wind.csv", "direction,speed,probability\n274,8,1\n")}
	want := clitest.JSON[placed](t, program, append(wind, "-layout", clitest.File(t, "row.csv", row))...)
	assert.InDeltaSlice(t, []float64{426054.7733, 426686.7528}, want.X, 1e-3)
	assert.Equal(t, []string{"West", "East"}, want.Names)
	require.Greater(t, want.Loss, 0.05)
	for system, rows := range map[string]string{
		"EPSG:32631": "805139.1734,6158814.7794\n805770.3921,6158858.7718\n",
		"EPSG:3857":  "871631.6129,7455587.2095\n872744.8078,7455587.2095\n",
	} {
		layout := clitest.File(t, "row.csv", "x,y\n"+rows)
		got := clitest.JSON[placed](t, program, append(wind, "-layout", layout, "-crs", system)...)
		assert.InEpsilon(t, want.Net, got.Net, 1e-3, "%s, whose metres are within 0.1 %% of true", system)
		assert.InDeltaSlice(t, []float64{7.83, 7.84}, got.Longitude, 1e-7, system)
		bare := clitest.JSON[placed](t, program, append(wind, "-layout", layout)...)
		assert.Greater(t, bare.Net, 1.03*want.Net, "bare x and y take the grid's north, and its metres, for true")
	}
}

func TestOutWritesMapsThatReadBack(t *testing.T) {
	files := clitest.Saved(t, program, "-layout", clitest.File(t, "row.csv", row))
	for _, name := range []string{"layout.geojson", "layout.kml"} {
		assert.Contains(t, files[name], "net_mwh")
		got := clitest.JSON[placed](t, program, "-layout", clitest.File(t, name, files[name]))
		assert.Equal(t, []string{"West", "East"}, got.Names, name)
		assert.InDeltaSlice(t, []float64{55.48, 55.48}, got.Latitude, 1e-8, name)
	}
}

func TestALayoutsTypesAndHubsAreUsed(t *testing.T) {
	got := clitest.JSON[placed](t, program, "-layout", clitest.File(t, "two.csv", "x,y,turbine,hub_height\n0,0,V80,70\n0,9000,G52,55\n"),
		"-climate", clitest.File(t, "wind.csv", "direction,speed,probability\n270,8,1\n"))
	assert.Equal(t, []float64{70, 55}, got.HubHeights)
	assert.InDeltaSlice(t, []float64{0.696 * 8.76, 0.307 * 8.76}, got.TurbinesGross, 1e-9, "the makers' powers at 8 m/s")
}

// The closed form, a G52 in a Weibull wind of k 2 and c 6 × 5.5^(1/7) m/s, is 2,282.2 MWh.
func TestAWindAtAnotherHeightNeedsAShear(t *testing.T) {
	args := []string{"-turbine", "g52", "-layout", clitest.File(t, "one.csv", "x,y\n0,0\n"),
		"-climate", clitest.File(t, "wind.csv", "direction,frequency,c,k,height\n0,1,6,2,10\n")}
	plain := clitest.JSON[placed](t, program, args...)
	require.Len(t, plain.Cautions, 1)
	assert.Equal(t, windpower.CautionHeight, plain.Cautions[0].Code)
	sheared := clitest.JSON[placed](t, program, append(args, "-shear", "0.142857")...)
	assert.Empty(t, sheared.Cautions)
	assert.InEpsilon(t, 2.2822, sheared.Gross, 1e-3)
}

func TestNoFileOfPlacesIsOverwritten(t *testing.T) {
	const plot = `{"type":"Polygon","coordinates":[[[7.835,55.475],[7.838,55.475],[7.838,55.485],[7.835,55.475]]]}`
	for _, flag := range []string{"-exclude", "-boundary"} {
		path := clitest.File(t, "layout.geojson", plot)
		clitest.Fails(t, program, "layout.geojson", "-layout", clitest.File(t, "row.csv", row), flag, path, "-out", filepath.Dir(path))
		data, err := os.ReadFile(path)
		require.NoError(t, err)
		assert.Equal(t, plot, string(data))
	}
}

package raster

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/geotiff"
	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/internal/testkit"
	"github.com/sirocco-wind/sirocco/windpower"
)

// GDAL wrote the files in testdata from this raster.
const esri = "ncols 3\nnrows 2\nxllcorner 500000\nyllcorner 3000000\ncellsize 250\nNODATA_value -9999\n4.5 5 -9999\n6 6.5 7.25\n"

func speeds(t *testing.T, data []byte, o Options) (windpower.Grid, table.Report) {
	grid, report, err := ReadSpeeds(bytes.NewReader(data), 0, o)
	require.NoError(t, err)
	return grid, report
}

func fixture(t *testing.T, name string) []byte {
	data, err := os.ReadFile("testdata/" + name)
	require.NoError(t, err)
	return data
}

func TestAGridKeepsItsSystemThroughJSON(t *testing.T) {
	grid, report := speeds(t, fixture(t, "feet.tif"), Options{})
	assert.Contains(t, report.String(), "0.3048006 m")
	assert.Empty(t, report.Cautions)
	text, err := json.Marshal(grid)
	require.NoError(t, err)
	var back windpower.Grid
	require.NoError(t, json.Unmarshal(text, &back))
	assert.Equal(t, "+init=epsg:2227 +units=m", back.CRS)
}

func TestASystemThatTheOptionsOverruleIsNotNamed(t *testing.T) {
	m, _, err := Read(bytes.NewReader(fixture(t, "kmh.tif")), Options{Units: geotiff.Degrees})
	require.NoError(t, err)
	assert.Empty(t, m.CRS)
}

func TestAStatedUnitOfSpeedIsConverted(t *testing.T) {
	grid, _ := speeds(t, fixture(t, "kmh.tif"), Options{})
	assert.InDelta(t, 1.25, grid.Z(0, 1), 1e-12)
}

func TestDoubtfulMapsGetACaution(t *testing.T) {
	for want, data := range map[string][]byte{
		"holds 2 images":     fixture(t, "pages.tif"),
		`unit is "W/m2"`:     bytes.Replace(fixture(t, "kmh.tif"), []byte("km/h"), []byte("W/m2"), 1),
		"above 50 m/s":       []byte(strings.Replace(esri, "6.5", "650", 1)),
		"metres are assumed": bytes.Replace(fixture(t, "feet.tif"), []byte{1, 0, 0xb3, 0x08}, []byte{1, 0, 0x04, 0x29}, 1), // code 2227 to 10500
	} {
		_, report := speeds(t, data, Options{})
		require.Len(t, report.Cautions, 1, want)
		assert.Contains(t, report.Cautions[0].Text, want)
	}
	_, report := speeds(t, fixture(t, "pages.tif"), Options{})
	assert.Equal(t, []string{"image 2"}, report.Unused)
}

func TestEmptyCellsAreThoseOfTheHeadersValueOrOfACode(t *testing.T) {
	grid, _ := speeds(t, []byte(strings.Replace(esri, "NODATA_value -9999", "NODATA_value 5", 1)), Options{})
	assert.InDeltaSlice(t, []float64{6, 6.5, 7.25, 4.5, math.NaN(), math.NaN()}, grid.Speeds, 0)
}

func TestAFileThatIsNoMapIsNamed(t *testing.T) {
	for text, want := range map[string]string{"": "is empty", "CDF\x01": "NetCDF file, which cannot be read here: unpack it if it is packed, or convert it to GeoTIFF"} {
		_, _, err := Read(strings.NewReader(text), Options{})
		assert.ErrorIs(t, err, table.ErrFormat)
		assert.ErrorContains(t, err, want)
	}
}

// 20,000 US survey feet square make 37.16 km². The masked mean was
// worked out independently.
func TestTheMapsInFeetAndWithAMaskHaveTheirAreaAndMean(t *testing.T) {
	grid, _ := speeds(t, testkit.Read(t, "data/faults/map_in_feet.tif"), Options{})
	assert.InDelta(t, 37.16, 400*grid.CellArea(0), 0.005)
	grid, report := speeds(t, testkit.Read(t, "data/faults/map_with_mask.tif"), Options{})
	assert.Equal(t, []table.Drop{{Reason: "cell with no data", Count: 100}}, report.Dropped)
	assert.InDelta(t, 6.876, grid.Mean(), 5e-4)
	assert.Equal(t, "EPSG:32631", grid.CRS)
}

// In binary, 0.3 / 0.1 falls just short of 3.
func TestAWindowThatMeetsACellsEdgeTakesNoSliver(t *testing.T) {
	const text = "ncols 5 nrows 1 xllcorner 0 yllcorner 0 cellsize 0.1 1 2 3 4 5"
	grid, _ := speeds(t, []byte(text), Options{Window: r2.NewBox(0.3, 0, 0.4, 0.1)})
	assert.Equal(t, []float64{4}, grid.Speeds)
}

func TestASurfer7GridMayChooseItsBlankValue(t *testing.T) {
	var b bytes.Buffer
	for _, part := range []any{
		[]byte("DSRB"), []int32{4, 2},
		[]byte("GRID"), []int32{72, 1, 2}, []float64{500000, 3000000, 250, 250, 0, 6, 0, 0},
		[]byte("DATA"), int32(16), []float64{0, 6},
	} {
		require.NoError(t, binary.Write(&b, binary.LittleEndian, part))
	}
	grid, _ := speeds(t, b.Bytes(), Options{})
	assert.InDeltaSlice(t, []float64{math.NaN(), 6}, grid.Speeds, 0)
}

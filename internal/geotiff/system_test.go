package geotiff

import (
	"image"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// GDAL wrote each file with cells of 250 units, from the system that it should
// give back.
func TestARastersSystemIsNamedAndItsUnitConverted(t *testing.T) {
	for name, want := range map[string]struct {
		crs      string
		cell     float64
		mercator bool
	}{
		"utm":               {"EPSG:32605", 250, false},
		"feet-by-code":      {"+init=epsg:2227 +units=m", 250 * 1200.0 / 3937, false},
		"feet-by-key":       {"+init=epsg:2222 +units=m", 76.2, false},
		"tmerc":             {"+proj=tmerc +lat_0=1 +lon_0=-2.5 +k=0.9999 +x_0=400000 +y_0=-100 +datum=WGS84 +units=m", 250, false},
		"tmerc-feet":        {"+proj=tmerc +lat_0=0 +lon_0=-2.5 +k=0.9999 +x_0=304800 +y_0=0 +ellps=GRS80 +units=m", 76.2, false},
		"utm-hayford":       {"+proj=utm +zone=5 +south +a=6378388 +rf=297 +units=m", 250, false},
		"mercator":          {"+proj=merc +lon_0=0 +lat_ts=20 +x_0=0 +y_0=0 +datum=WGS84 +units=m", 250, true},
		"web-mercator-esri": {"EPSG:3857", 250, true},
		"lambert":           {"", 250, false},
	} {
		r, err := open(fixture(t, "systems/"+name+".tif"))
		require.NoError(t, err, name)
		assert.Equal(t, want.crs, r.CRS, name)
		assert.InDelta(t, want.cell, r.DX, 1e-9, name)
		assert.InDelta(t, 2000*want.cell, r.X, 1e-6, name)
		assert.Equal(t, want.mercator, r.Mercator, name)
		assert.False(t, r.Assumed, name)
	}
}

// The units are those that projinfo prints for the codes.
func TestACodeImpliesItsUnit(t *testing.T) {
	for code, want := range map[float64]float64{2221: 1, 2222: 0.3048, 2224: 0.3048, 2225: 1200.0 / 3937, 27700: 1, 32667: 1200.0 / 3937, 32701: 1} {
		size, certain, err := geoKeys{keyProjected: code}.metres()
		require.NoError(t, err)
		assert.True(t, certain)
		assert.Equal(t, want, size, code)
	}
	for _, code := range []float64{10500, userDefined} {
		_, certain, _ := geoKeys{keyProjected: code}.metres()
		assert.False(t, certain, code)
	}
}

// GDAL wrote the files from a whole ramp, masked where x + 2y is a multiple of 5.
func TestMaskedCellsHaveNoData(t *testing.T) {
	for _, name := range []string{"strips", "tiles-overviews"} {
		r, err := open(fixture(t, "masked/"+name+".tif"))
		require.NoError(t, err)
		assert.Zero(t, r.Others)
		for _, w := range []image.Rectangle{image.Rect(0, 0, 20, 18), image.Rect(13, 9, 19, 17)} {
			got, err := r.Read(w)
			require.NoError(t, err)
			for i, v := range got {
				x, y := w.Min.X+i%w.Dx(), w.Min.Y+i/w.Dx()
				want := 3 + float64(x)/4 + float64(y)/8
				if (x+2*y)%5 == 0 {
					want = math.NaN()
				}
				require.InDelta(t, want, v, 0, "%s at %d, %d", name, x, y)
			}
		}
	}
}

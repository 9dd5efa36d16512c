package geo_test

import (
	"bytes"
	"context"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/testkit"
	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/geo"
	"github.com/sirocco-wind/sirocco/windpower/windfile"
)

// slope is a map across 180° whose value is its longitude less twice its latitude.
func slope() windpower.Grid {
	g := windpower.Grid{Lattice: windpower.Lattice{Columns: 20, Rows: 10, West: 179.9, South: 60, DX: 0.01, DY: 0.01, Geographic: true}, Height: 100}
	for i := range 200 {
		g.Speeds = append(g.Speeds, g.X(i%20)-2*g.Y(i/20))
	}
	return g
}

// Bilinear interpolation is exact on a linear function.
func TestALinearMapKeepsItsValuesOnAPlane(t *testing.T) {
	plane := parse(t, "EPSG:32660")
	g, err := geo.Resample(t.Context(), slope(), plane, nil)
	require.NoError(t, err)
	assert.Equal(t, "EPSG:32660", g.CRS)
	assert.Equal(t, 100.0, g.Height)
	assert.InDelta(t, 557, g.DX, 2, "0.01° along the parallel of 60°")
	inside := 0
	for i, v := range g.Speeds {
		at, err := plane.Locate(r2.Vec{X: g.X(i % g.Columns), Y: g.Y(i / g.Columns)})
		require.NoError(t, err)
		lon := math.Mod(at.Longitude+360, 360)
		if off := max(math.Abs(lon-180)-0.1, math.Abs(at.Latitude-60.05)-0.05); off > 0 {
			assert.True(t, math.IsNaN(v), at)
		} else if off < -0.005 {
			assert.InDelta(t, lon-2*at.Latitude, v, 1e-9)
			inside++
		}
	}
	assert.InDelta(t, 19*9*2, inside, 10)

	back, err := geo.Resample(t.Context(), g, geo.WGS84(), nil)
	require.NoError(t, err)
	assert.InDelta(t, 0.22, float64(back.Columns)*back.DX, 0.03, "it does not go round the globe")
}

func TestACellWithNoDataStaysEmptyAndSpoilsNoNeighbour(t *testing.T) {
	g := windpower.Grid{Lattice: windpower.Lattice{Columns: 3, Rows: 1, DX: 2, DY: 1}, Speeds: []float64{math.NaN(), -4, 8}}
	fine, err := geo.Resample(t.Context(), g, geo.Plane{}, nil)
	require.NoError(t, err)
	assert.True(t, math.IsNaN(fine.Speeds[0]) && math.IsNaN(fine.Speeds[1]))
	assert.Equal(t, []float64{-4, -1, 5, 8}, fine.Speeds[2:])
}

// The figures are from gdalwarp 3.6 -et 0 -r bilinear -wo XSCALE=1 -wo YSCALE=1.
func TestRealMapsAgreeWithGdalwarp(t *testing.T) {
	for _, c := range []struct {
		file, plane string
		opts        geo.ResampleOptions
		filled      int
		mean        float64
		cells       [][3]float64
	}{
		{"sites/big_butte_small.tif", "EPSG:32611", geo.ResampleOptions{Box: r2.NewBox(817e3, 4808e3, 828e3, 4819e3), Cell: 20},
			158444, 1646.701252, [][3]float64{{60, 16, 1581}, {329, 168, 1588.81348}, {197, 238, 2101.03027}}},
		{"climates/galicia_wind-speed_100m.tif", "EPSG:32629", geo.ResampleOptions{Box: r2.NewBox(470e3, 4620e3, 700e3, 4860e3), Cell: 200},
			1153085, 6.566531, [][3]float64{{26, 43, 8.65313}, {1059, 408, 3.92957}, {818, 591, 5.10652}}},
	} {
		old, _, err := windfile.ReadGrid(bytes.NewReader(testkit.Read(t, "data/"+c.file)), nil)
		require.NoError(t, err)
		g, err := geo.Resample(t.Context(), old, parse(t, c.plane), &c.opts)
		require.NoError(t, err)
		filled := 0
		for _, v := range g.Speeds {
			if !math.IsNaN(v) {
				filled++
			}
		}
		assert.Equal(t, c.filled, filled)
		assert.InEpsilon(t, c.mean, g.Mean(), 1e-7)
		for _, cell := range c.cells {
			assert.InEpsilon(t, cell[2], g.Z(int(cell[0]), int(cell[1])), 2e-6)
		}
	}
}

func TestResampleRefusesWhatItCannotDo(t *testing.T) {
	zone := parse(t, "EPSG:32660")
	_, err := geo.Resample(t.Context(), slope(), zone, &geo.ResampleOptions{Cell: 0.01})
	assert.ErrorIs(t, err, geo.ErrLimit)
	_, err = geo.Resample(t.Context(), slope(), zone, &geo.ResampleOptions{Cell: math.NaN()})
	assert.ErrorIs(t, err, geo.ErrInvalid)
	_, err = geo.Resample(t.Context(), slope(), parse(t, "EPSG:32631"), nil)
	assert.ErrorContains(t, err, "the Box option")
	bare := slope()
	bare.Geographic = false
	_, err = geo.Resample(t.Context(), bare, zone, nil)
	assert.ErrorIs(t, err, geo.ErrUnsupported)

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = geo.Resample(ctx, slope(), zone, nil)
	assert.ErrorIs(t, err, context.Canceled)
}

package windpower_test

import (
	"encoding/json"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/windpower"
)

// Bilinear interpolation gives a bilinear function back, on an uneven grid too.
func TestATableOfSpeedupsIsBilinearAndWrapsRoundNorth(t *testing.T) {
	want := func(at r2.Vec) float64 { return 1 + at.X/1e3 + at.Y/2e3 + at.X*at.Y/1e6 }
	var places []r2.Vec
	var rows [][]float64
	for _, x := range []float64{400, 0, 30} {
		for _, y := range []float64{0, 500, 100} {
			at := r2.Vec{X: x, Y: y}
			places, rows = append(places, at), append(rows, []float64{want(at), 2 * want(at)})
		}
	}
	f, err := windpower.NewField(places, []float64{30, 210}, rows)
	require.NoError(t, err)
	for _, at := range []r2.Vec{{X: 10, Y: 20}, {X: 333, Y: 150}, {X: 400, Y: 500}} {
		for direction, factor := range map[float64]float64{30: 1, 120: 1.5, 210: 2, 345: 1.25, -15: 1.25, 12: 1.1} {
			assert.InDelta(t, factor*want(at), f.Speedup(at, 80, direction), 1e-12)
		}
	}
	assert.True(t, math.IsNaN(f.Speedup(r2.Vec{X: 402}, 80, 0)))
}

func TestScatteredSpeedupsServeWithinOneMetre(t *testing.T) {
	f, err := windpower.NewField([]r2.Vec{{}, {X: 300, Y: 70}, {X: 90, Y: 500}}, nil, [][]float64{{1}, {1.2}, {0.9}})
	require.NoError(t, err)
	assert.Equal(t, 1.2, f.Speedup(r2.Vec{X: 300.5, Y: 69.5}, 80, 77))
	assert.True(t, math.IsNaN(f.Speedup(r2.Vec{X: 300.8, Y: 69.2}, 80, 77)))

	_, err = windpower.NewField([]r2.Vec{{X: 5, Y: 6}}, nil, [][]float64{{0}})
	assert.ErrorContains(t, err, "at (5, 6) is 0")
}

func TestAMapOfMeanSpeedGivesItsRatiosToTheMast(t *testing.T) {
	g := windpower.Grid{Lattice: windpower.Lattice{Columns: 3, Rows: 1, DX: 100, DY: 100}, Speeds: []float64{6, 9, math.NaN()}}
	f, err := g.Field(r2.Vec{X: 50, Y: 50})
	require.NoError(t, err)
	assert.InDelta(t, 1.25, f.Speedup(r2.Vec{X: 100, Y: 10}, 80, 0), 1e-12)
	assert.InDelta(t, 1.5, f.Speedup(r2.Vec{X: 190, Y: 10}, 80, 0), 1e-12)
	assert.True(t, math.IsNaN(f.Speedup(r2.Vec{X: 210, Y: 10}, 80, 0)))
	_, err = g.Field(r2.Vec{X: 250, Y: 50})
	assert.ErrorContains(t, err, "(250, 50) (the mast)")
}

func twoSectors(height, north, south, k float64) windpower.Climate {
	return windpower.Climate{Height: height, Sectors: []windpower.Sector{{Frequency: 0.5, C: north, K: k}, {Direction: 180, Frequency: 0.5, C: south, K: 2}}}
}

func TestAResourceGivesRatiosOfMeanSpeedAndInterpolatesInLogHeight(t *testing.T) {
	mast, site := r2.Vec{}, r2.Vec{X: 500}
	r, err := windpower.NewResource([]r2.Vec{mast, mast, site, site},
		[]windpower.Climate{twoSectors(25, 5, 5, 2), twoSectors(100, 7, 7, 2), twoSectors(100, 10, 8, 1), twoSectors(25, 8, 4, 1)})
	require.NoError(t, err)
	c, err := r.Climate(site, 50)
	require.NoError(t, err)
	assert.InDelta(t, 9, c.Sectors[0].C, 1e-12)

	f, err := r.Field(mast, 50)
	require.NoError(t, err)
	assert.InDelta(t, 9/(6*math.Gamma(1.5)), f.Speedup(site, 50, 0), 1e-12)
	assert.InDelta(t, 1, f.Speedup(site, 50, 180), 1e-12)
	assert.Empty(t, r.Cautions([]r2.Vec{site}, 50))
	assert.Len(t, r.Cautions([]r2.Vec{site}, 150), 1)

	_, err = r.Field(r2.Vec{X: 250}, 50)
	assert.ErrorContains(t, err, "(250, 0) is off")
	_, err = windpower.NewResource([]r2.Vec{site, site}, []windpower.Climate{twoSectors(25, 5, 5, 2), twoSectors(25, 6, 5, 2)})
	assert.ErrorContains(t, err, "two climates")
}

func TestElevationKeepsItsGapsInJSON(t *testing.T) {
	text := `{"columns":2,"rows":1,"west":0,"south":0,"dx":1,"dy":1,"geographic":false,"altitudes":[-40,null]}`
	var e windpower.Elevation
	require.NoError(t, json.Unmarshal([]byte(text), &e))
	require.NoError(t, e.Validate())
	again, err := json.Marshal(e)
	require.NoError(t, err)
	assert.JSONEq(t, text, string(again))
}

package main

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sirocco-wind/sirocco/examples/internal/cli/clitest"
	"github.com/sirocco-wind/sirocco/internal/testkit"
	"github.com/sirocco-wind/sirocco/windpower"
)

type fuller struct {
	output
	Yaw      []float64
	Aligned  float64   `json:"aligned_kw"`
	Steered  float64   `json:"steered_gwh"`
	ByPlace  []float64 `json:"turbine_gross_gwh"`
	Cautions []windpower.Caution
}

// In a north wind the pair has no wakes, so its speeds are the free ones.
func TestEachKindOfResourceGivesItsSpeedups(t *testing.T) {
	line := func(x, a string) string { return "p " + x + " 0 0 90 8 2 400 1 1000 " + a + " 200\n" }
	for name, c := range map[string]struct{ text, mast string }{
		"table.csv":  {"x,y,speedup\n0,0,1\n500,0,1.25\n", ""},
		"speeds.asc": {"ncols 2\nnrows 1\nxllcenter 0\nyllcenter 0\ncellsize 500\n6 7.5\n", "0,0"},
		"points.rsf": {line("0", "72") + line("500", "90"), "0,0"},
		"unnamed":    {line("0", "72") + line("500", "90"), "0,0"},
	} {
		args := pair(t, "-flow", "0:8", "-resource", clitest.File(t, name, c.text))
		if c.mast != "" {
			args = append(args, "-mast", c.mast)
		}
		assert.InDeltaSlice(t, []float64{8, 10}, clitest.JSON[output](t, program, args...).Speeds, 1e-9, name)
		assert.Contains(t, clitest.Saved(t, program, args...), "flow.png")
	}
	raster := clitest.File(t, "speeds.asc", "ncols 1\nnrows 1\nxllcenter 0\nyllcenter 0\ncellsize 500\n6\n")
	clitest.Fails(t, program, "-mast X,Y", pair(t, "-resource", raster)...)
	clitest.Fails(t, program, "(500, 0) is off", pair(t, "-resource", raster, "-mast", "0,0")...)
	clitest.Fails(t, program, "(the mast)", pair(t, "-resource", raster, "-mast", "900,0")...)
	clitest.Fails(t, program, "-mast has no effect", "-mast", "0,0")
}

// The figures are the V80's curve integrated over each turbine's own sectors.
func TestKohalaInItsOwnClimates(t *testing.T) {
	r := clitest.JSON[fuller](t, program, "-layout", testkit.Path(t, "data/kohala/turbines.shp"), "-resource", testkit.Path(t, "data/kohala/turbines.rsf"), "-hub", "100")
	assert.InEpsilon(t, 84.388, r.Gross, 0.001)
	assert.InEpsilon(t, 5.7054, r.ByPlace[0], 0.001)
	assert.Empty(t, r.Cautions)
}

func TestYawAndSteering(t *testing.T) {
	yawed := clitest.JSON[fuller](t, program, pair(t, "-flow", "0:8", "-yaw", clitest.File(t, "yaw.csv", "yaw\n30\n0\n"))...)
	assert.InDelta(t, 1000+250*(8*math.Cos(math.Pi/6)-4), yawed.Power, 1e-6)
	assert.InDelta(t, 2000, yawed.Aligned, 1e-6)
	clitest.Fails(t, program, "1 yaw angles for 2", pair(t, "-flow", "0:8", "-yaw", clitest.File(t, "yaw.csv", "yaw\n30\n"))...)

	steered := clitest.JSON[fuller](t, program, pair(t, "-flow", "274:8", "-steer", "-max-yaw", "10")...)
	assert.Greater(t, steered.Power, steered.Aligned)
	assert.InDelta(t, 0, steered.Yaw[0], 10)

	year := clitest.JSON[fuller](t, program, pair(t, "-steer")...)
	assert.Greater(t, year.Steered, year.Net)
	assert.True(t, strings.HasPrefix(clitest.Saved(t, program, pair(t, "-steer")...)["yaw.csv"], "direction,speed,gain_kw,yaw_1,yaw_2\n"))
}

// Spread over its sector, a wind along the pair misses the second turbine most of the time.
func TestSpreadAndBlockageReachTheSolver(t *testing.T) {
	wind := clitest.File(t, "wind.csv", "direction,speed,probability\n0,8,0.25\n90,8,0.25\n180,8,0.25\n270,8,0.25\n")
	plain := clitest.JSON[fuller](t, program, pair(t, "-climate", wind)...)
	require.Len(t, plain.Cautions, 1)
	assert.Contains(t, plain.Cautions[0].Text, "-spread sector")
	spread := clitest.JSON[fuller](t, program, pair(t, "-climate", wind, "-spread", "sector")...)
	assert.Empty(t, spread.Cautions)
	assert.Less(t, spread.Gross-spread.Net, (plain.Gross-plain.Net)/3)
	assert.Greater(t, clitest.JSON[output](t, program, pair(t, "-climate", wind, "-spread", "10")...).Net, plain.Net)
	assert.Less(t, clitest.JSON[output](t, program, pair(t, "-flow", "270:8", "-blockage")...).Speeds[0], 8.0)
	clitest.Fails(t, program, "degrees", "-spread", "wide")
}

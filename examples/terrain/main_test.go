package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sirocco-wind/sirocco/examples/internal/cli/clitest"
	"github.com/sirocco-wind/sirocco/internal/sitetest"
	"github.com/sirocco-wind/sirocco/internal/testkit"
	"github.com/sirocco-wind/sirocco/windpower"
)

type output struct {
	Speedup, Turning, RIX []*float64
	Cautions              []windpower.Caution
}

// Potential flow gives 1.058 on the top at 100 m, and turns the wind by −0.888° on the flank. Shear adds to both.
func TestTheBellHillAndAPointOffItsMap(t *testing.T) {
	r := clitest.JSON[output](t, program, "-height", "100", "-points", clitest.File(t, "p.csv", "x,y\n0,0\n-300,300\n9000,0\n"))
	require.Len(t, r.Speedup, 3)
	assert.InDelta(t, 1.07, *r.Speedup[0], 0.012)
	assert.InDelta(t, -1.1, *r.Turning[1], 0.212)
	assert.Equal(t, []*float64{nil, nil, nil}, []*float64{r.Speedup[2], r.Turning[2], r.RIX[2]})
	assert.Empty(t, r.Cautions)
	assert.Contains(t, clitest.Saved(t, program), "speedup.png")
	clitest.Fails(t, program, "-height", "-height", "0")
}

// The same hill in degrees, on the equator, has the same wind.
func TestAMapInDegreesTakesPointsInEitherForm(t *testing.T) {
	const cell = 50 / 111_000.0
	text := fmt.Sprintf("ncols 201\nnrows 201\nxllcenter %g\nyllcenter %g\ncellsize %g\n", 3-100*cell, -100*cell, cell)
	path := clitest.File(t, "hill.asc", text+strings.Trim(fmt.Sprint(sitetest.Ground(201, 50, sitetest.Bell).Altitudes), "[]"))
	want := clitest.JSON[output](t, program).Speedup[4]
	for _, points := range []string{"lon,lat\n3,0\n", "x,y\n3,0\n", "x,y\n500000,0\n"} {
		got := clitest.JSON[output](t, program, "-points", clitest.File(t, "p.csv", points), path).Speedup[0]
		assert.InDelta(t, *want, *got, 0.002, points)
	}
}

func TestAButteGetsACaution(t *testing.T) {
	r := clitest.JSON[output](t, program, testkit.Path(t, "data/sites/big_butte_small.tif"))
	require.NotEmpty(t, r.Cautions)
	assert.Equal(t, windpower.CautionTerrain, r.Cautions[0].Code)
}

package windfile_test

import (
	"bytes"
	"fmt"
	"maps"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"
	"pgregory.net/rapid"

	"github.com/sirocco-wind/sirocco/internal/testkit"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower/windfile"
)

// The figures are the V80's curve integrated over each line's own sectors.
func TestKohalasTurbinesGrossWhatTheirClimatesGive(t *testing.T) {
	r, report, err := windfile.ReadResource(bytes.NewReader(testkit.Read(t, "data/kohala/turbines.rsf")))
	require.NoError(t, err)
	assert.Empty(t, report.Cautions)
	v80 := turbine.V80()
	v80.HubHeight = 100
	farm := wake.NewFarm(v80, nil, nil)
	for at := range r.All() {
		farm.Positions = append(farm.Positions, at)
	}
	result, err := farm.AnnualEnergy(t.Context(), r, nil)
	require.NoError(t, err)
	assert.InEpsilon(t, 84.388, result.Gross.GWh(), 0.001)
	assert.InEpsilon(t, 5.7054, result.Turbines[0].Gross.GWh(), 0.001)
	assert.InEpsilon(t, 6.1789, result.Turbines[3].Gross.GWh(), 0.001)

	for name, points := range map[string]int{"data/kohala/M3_100m.wrg": 1, "data/sites/floris_wrg_example.wrg": 6} {
		r, report, err := windfile.ReadResource(bytes.NewReader(testkit.Read(t, name)))
		require.NoError(t, err)
		assert.Len(t, maps.Collect(r.All()), points)
		assert.Empty(t, report.Cautions)
	}
}

// Lines are written in WAsP's widths, with any of them a column wider.
func TestAResourceLineReadsWhateverItsNameAndWidths(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		wide := func(width int) int { return width + rapid.IntRange(0, 1).Draw(t, "wider") }
		name := rapid.SampledFrom([]string{"", "T 1", "7", "GridPoint", "WTG 12 345", "1234567890", "Turbine site 12"}).Draw(t, "name")
		x := rapid.SampledFrom([]float64{0, 500.5, 199586, 3500123.5, 32500123, -1234567}).Draw(t, "x")
		y := rapid.SampledFrom([]float64{0, 12, 2242925, 10000000}).Draw(t, "y")
		z := rapid.SampledFrom([]float64{0, 1, 11, -3, 2301}).Draw(t, "z")
		height := rapid.SampledFrom([]float64{10, 80, 100, 166.5}).Draw(t, "height")
		a := rapid.SampledFrom([]float64{7.9, 10.2}).Draw(t, "a")
		n := rapid.SampledFrom([]int{1, 4, 12, 16, 36, 250}).Draw(t, "sectors")
		line := fmt.Sprintf("%-10s%*.1f%*.1f%*.0f%*.1f%*.2f%*.3f%15.4f%3d", name, wide(10), x, wide(10), y, wide(8), z, wide(5), height, wide(5), a, wide(6), 2.2, 377.7, n)
		line += strings.Repeat(fmt.Sprintf("%4d%4.0f%5d", 1000/n, 10*a, 200), n)

		r, _, err := windfile.ReadResource(strings.NewReader(line))
		require.NoError(t, err, line)
		c, err := r.Climate(r2.Vec{X: x, Y: y}, height)
		require.NoError(t, err, line)
		require.Len(t, c.Sectors, n)
		require.Equal(t, height, c.Height, line)
		require.InDelta(t, a, c.Sectors[n-1].C, 1e-9)
	})
}

const pointLine = "GridPoint          0         0       0 90.0 8.00 2.000            400  2 250  70  200 750  83  210\n"

func TestFaultsOfAResource(t *testing.T) {
	for text, want := range map[string]string{
		"":                          "no point",
		pointLine + pointLine[:80]:  "line 2",
		"direction,frequency,c,k\n": "not a whole line",
		strings.Replace(pointLine, " 750", " 350", 1):                          "add up to 600",
		strings.NewReplacer("  70", " 7.0", "  83", " 8.3").Replace(pointLine): "tenths",
	} {
		_, _, err := windfile.ReadResource(strings.NewReader(text))
		assert.ErrorContains(t, err, want)
	}
	sea := "GridPoint        100         0       0 90.0 0.00 0.000              0  2   0   0    0   0   0    0\n"
	r, report, err := windfile.ReadResource(strings.NewReader("2 2 0 0 100\n" + pointLine + sea))
	require.NoError(t, err)
	assert.Equal(t, 180.0, r.Reference.Sectors[1].Direction)
	assert.Equal(t, 0.75, r.Reference.Sectors[1].Frequency)
	assert.Len(t, report.Dropped, 1)
	assert.Contains(t, report.Cautions[0].Text, "promises 4 points")
}

func TestReadSpeedups(t *testing.T) {
	f, report, err := windfile.ReadSpeedups(strings.NewReader("Direction;Easting;Northing;Speed-up\n180;5;6;1,3\n0;5;6;1,1\n360;5;6;1,1\n"), nil)
	require.NoError(t, err)
	assert.Empty(t, report.Cautions)
	assert.InDelta(t, 1.2, f.Speedup(r2.Vec{X: 5, Y: 6}, 80, 270), 1e-12)

	_, report, err = windfile.ReadSpeedups(strings.NewReader("x,y,speedup\n0,0,0.05\n"), nil)
	require.NoError(t, err)
	assert.Len(t, report.Cautions, 1)
	for text, want := range map[string]string{
		"x,y,speedup\n5,6,-1\n":                             "(5, 6) is -1",
		"x,y,speedup\n5,6,1\n5,6,1.1\n":                     "one height",
		"x,y,speedup (%)\n5,6,4\n":                          "per cent",
		"x,y,direction,speedup\n5,6,0,1\n5,6,90,1\n7,8,0,1": "(7, 8) has no speed-up for the wind from 90°",
	} {
		_, _, err := windfile.ReadSpeedups(strings.NewReader(text), nil)
		assert.ErrorContains(t, err, want)
	}
}

func TestReadElevationKeepsDepressionsAndDropsCodes(t *testing.T) {
	e, _, err := windfile.ReadElevation(strings.NewReader("ncols 4\nnrows 1\nxllcorner 5e5\nyllcorner 0\ncellsize 30\n-40 999 -32768 -9999\n"), nil)
	require.NoError(t, err)
	assert.Equal(t, []float64{-40, 999}, e.Altitudes[:2])
	assert.True(t, math.IsNaN(e.Z(2, 0)) && math.IsNaN(e.Z(3, 0)))
}

func FuzzReadResource(f *testing.F) {
	f.Add("1 1 0 0 1\n" + pointLine)
	f.Add("x,y,direction,speedup\n0,0,0,1\n0,0,90,1.2\n")
	f.Fuzz(func(t *testing.T, text string) {
		if r, _, err := windfile.ReadResource(strings.NewReader(text)); err == nil {
			require.NoError(t, r.Validate())
		}
		if field, _, err := windfile.ReadSpeedups(strings.NewReader(text), nil); err == nil {
			require.False(t, field.Speedup(r2.Vec{}, 80, 0) <= 0)
		}
	})
}

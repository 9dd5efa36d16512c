package main

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sirocco-wind/sirocco/examples/internal/cli/clitest"
)

func TestTurbinesKeepToAKMLPlotAndOffARoad(t *testing.T) {
	args := []string{
		steps, "-count", "8", "-climate", clitest.File(t, "wind.csv", "direction,frequency,c,k\n0,1,8,2\n"),
		"-boundary", clitest.File(t, "plot.kml", `<kml><Placemark><Polygon><outerBoundaryIs><LinearRing><coordinates>
			7.82,55.47 7.86,55.47 7.86,55.48 7.82,55.48</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark></kml>`),
		"-exclude", clitest.File(t, "road.geojson", `{"type":"LineString","coordinates":[[7.8,55.48],[7.9,55.48]]}`),
	}
	clitest.Fails(t, program, "-line-setback", args...)
	r := clitest.JSON[result](t, program, append(args, "-line-setback", "334")...) // 0.003° of latitude
	require.Len(t, r.Latitude, 8)
	for i := range r.Latitude {
		assert.LessOrEqual(t, math.Abs(r.Longitude[i]-7.84), 0.02+1e-6)
		assert.LessOrEqual(t, math.Abs(r.Latitude[i]-55.4735), 0.0035+1e-6)
	}
}

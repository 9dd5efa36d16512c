package main

import (
	"bytes"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sirocco-wind/sirocco/examples/internal/cli/clitest"
	"github.com/sirocco-wind/sirocco/internal/testkit"
	"github.com/sirocco-wind/sirocco/layout/layoutfile"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/windfile"
)

const steps = "-steps=2"

// record returns a file of a calm and five speeds, over and over, to which SciPy
// fits k = 2.293807 and c = 6.788581. The air is dry, at 30 °C and 1,000 hPa.
func record(t *testing.T, name string) string {
	text := "time,speed,direction,temperature (C),pressure (hPa)\n"
	for i := range 60 {
		at := time.Date(2024, 1, 1, i, 0, 0, 0, time.UTC).Format(time.DateTime)
		text += fmt.Sprintf("%s,%d,270,30,1000\n", at, 2*(i%6))
	}
	return clitest.File(t, name, text)
}

func lone(t *testing.T) string { return clitest.File(t, "lone.csv", "x,y\n1000,1000\n") }

func TestDefaultPlotKeepsItsTurbinesAndTheSpacing(t *testing.T) {
	r := clitest.JSON[result](t, program, steps, "-add", "4")
	require.Len(t, r.X, 16)
	for i := range r.X {
		if i < 12 {
			assert.Equal(t, []float64{130 + 260*float64(i), 2990}, []float64{r.X[i], r.Y[i]})
		}
		assert.LessOrEqual(t, max(math.Abs(r.X[i]-1560), math.Abs(r.Y[i]-1560)), 1560+1e-3)
		for j := range i {
			assert.GreaterOrEqual(t, math.Hypot(r.X[i]-r.X[j], r.Y[i]-r.Y[j]), 208-1e-3)
		}
	}
	assert.Positive(t, r.Regular)
	assert.GreaterOrEqual(t, r.Net, r.Regular)
	assert.Equal(t, 1.225, r.Density)
	assert.InEpsilon(t, 9.82231*math.Pow(55.0/50, 1.0/7), r.Climate[0].C, 1e-12)
}

func TestRecordGivesItsFitItsCalmsAndItsDensity(t *testing.T) {
	args := []string{"-record", record(t, "mast.csv"), "-height", "10", "-shear", "0.2", "-add", "0", "-loss", "0.05", "-uncertainty", "0.1", "-existing", lone(t)}
	r := clitest.JSON[result](t, program, args...)
	assert.InDelta(t, 2.293807, r.Weibull.K, 1e-6)
	assert.InDelta(t, 6.788581, r.Weibull.C, 1e-6)
	assert.InDelta(t, 6.788581*math.Pow(5.5, 0.2), r.Climate[9].C, 1e-5)
	assert.InDelta(t, 1.0/6, r.Climate[0].Calm, 1e-12)
	assert.InDelta(t, 1e5/(287.05*303.15), r.Density, 1e-9)
	assert.InEpsilon(t, r.Net*0.95*(1-0.128155), r.P90, 1e-6)
	assert.Equal(t, 1.1, clitest.JSON[result](t, program, append(args, "-density", "1.1")...).Density)
	text := clitest.Text(t, program, append(args, "-details")...)
	assert.Contains(t, text, "From the record itself")
	assert.Contains(t, text, "misses 11 of the 12 months")
}

func TestZabolsRecordGivesSciPysFitAndTheBuiltInFigures(t *testing.T) {
	s, err := zabol()
	require.NoError(t, err)
	const name = "data/records/zabol_nasa_power.csv"
	r := clitest.JSON[result](t, program, "-record", testkit.Path(t, name), "-hub", "50", "-add", "0")
	assert.InDelta(t, 1.812828, r.Weibull.K, 1e-6)
	assert.InDelta(t, 8.749747, r.Weibull.C, 1e-6)
	for i, want := range s.climate.Sectors {
		got := r.Climate[i]
		assert.InDeltaSlice(t, []float64{want.Frequency, want.C, want.K}, []float64{got.Frequency, got.C, got.K}, 1e-4)
	}
	assert.InEpsilon(t, r.Weibull.K, s.fit.K, 0.01)
	assert.InEpsilon(t, r.Weibull.C, s.fit.C, 0.01)

	file, err := windfile.ReadRecord(bytes.NewReader(testkit.Read(t, name)), nil)
	require.NoError(t, err)
	months, err := file.Series[0].Summarize(windpower.ByMonth, nil)
	require.NoError(t, err)
	for i, month := range months {
		assert.InDelta(t, month.Mean, s.months[i].Mean, 5e-4)
	}
}

func TestSavedFilesGiveTheSameEnergyAndNamesStayText(t *testing.T) {
	const name = "=1+1 <script>alert(1)</script>"
	machine := clitest.File(t, "t.csv", "speed,power_kw,ct,name\n4,0,0.8,"+name+"\n12,800,0.8,"+name+"\n25,800,0.1,"+name+"\n")
	args := []string{
		steps, "-fit", "-record", record(t, "a&b.csv"), "-height", "55", "-add", "3", "-model", "jensen",
		"-turbine", machine, "-diameter", "52", "-hub", "55",
		"-boundary", clitest.File(t, "plot.csv", "x,y\n0,0\n600,0\n600,300\n"),
	}
	r, files := clitest.JSON[result](t, program, args...), clitest.Saved(t, program, args...)
	assert.Equal(t, []string{"budget.csv", "climate.csv", "flow.png", "layout.csv", "plant.yaml", "report.html", "turbines.csv"}, slices.Sorted(maps.Keys(files)))

	wind, _, err := windfile.ReadWind(strings.NewReader(files["climate.csv"]), nil)
	require.NoError(t, err)
	positions, _, err := layoutfile.ReadPositions(strings.NewReader(files["layout.csv"]))
	require.NoError(t, err)
	require.Len(t, positions, 3, "a boundary of the user's own has no existing turbines")
	speeds := []float64{4, 12, 25}
	want, err := wake.NewFarm(turbine.Turbine{
		Diameter: 52, HubHeight: 55, Curve: turbine.PowerTable{Speeds: speeds, Powers: []float64{0, 8e5, 8e5}},
		Thrust: turbine.ThrustTable{Speeds: speeds, Coefficients: []float64{0.8, 0.8, 0.1}},
	}, positions, wake.Jensen{}).AnnualEnergy(t.Context(), wind, &wake.Options{Density: r.Density})
	require.NoError(t, err)
	assert.InEpsilon(t, want.Net.GWh(), r.Net, 1e-12)

	page := files["report.html"]
	assert.Contains(t, files["turbines.csv"], ",'"+name+",")
	assert.NotContains(t, page, "<script")
	for _, part := range []string{
		"&lt;script&gt;", "a&amp;b.csv", "Dropped", "Histogram", "Wind rose", "Monthly means", "Wind class", "P90",
		"flow map", "Losses by turbine", "Assumptions",
	} {
		assert.Contains(t, page, part)
	}
}

func TestAnEmptyPlotStillGetsItsWindAssessed(t *testing.T) {
	plot := clitest.File(t, "plot.csv", "x,y\n0,0\n600,0\n600,300\n")
	r := clitest.JSON[result](t, program, "-add", "0", "-boundary", plot, "-out", t.TempDir())
	assert.Empty(t, r.X)
	assert.Zero(t, r.Net)
	assert.Positive(t, r.Single)
}

func TestBadInputGetsOneLineAndNoFiles(t *testing.T) {
	file := func(content string) string { return clitest.File(t, "input.csv", content) }
	out := t.TempDir() + "/out"
	for want, args := range map[string][]string{
		"absent.csv":           {"-record", "absent.csv"},
		"speed":                {"-record", file("time,colour\n2024-01-01 00:00,red\n")},
		"give -height":         {"-record", record(t, "mast.csv")},
		"no wind directions":   {"-record", file("speed\n2\n4\n7\n"), "-height", "10"},
		"without -record":      {"-height", "10"},
		"no room":              {"-boundary", file("x,y\n0,0\n100,0\n100,100\n")},
		"-spacing":             {"-spacing", "-4"},
		"-add":                 {"-add", "-1"},
		"-uncertainty":         {"-uncertainty", "10"},
		"jensen":               {"-model", "park"},
		"give their -boundary": {"-existing", file("x,y\n423974,6151447\n")},
	} {
		clitest.Fails(t, program, want, append(args, steps, "-out", out)...)
		assert.NoDirExists(t, out)
	}
}

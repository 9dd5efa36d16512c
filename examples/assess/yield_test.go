package main

import (
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sirocco-wind/sirocco/examples/internal/cli/clitest"
	"github.com/sirocco-wind/sirocco/internal/sitetest"
	"github.com/sirocco-wind/sirocco/internal/testkit"
	"github.com/sirocco-wind/sirocco/layout/layoutfile"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/windpower"
)

// airport is five years of hourly wind. The mast's is 0.9 times as strong at
// 55 m, with a shear exponent of 0.2 and a turbulence of 0.05.
func airport() windpower.Series { return sitetest.Simulate(1, 2013, 1826*24, time.Hour) }

func truth() windpower.Series {
	return sitetest.Map(airport(), func(_ int, v float64) float64 { return 0.9 * v })
}

// files returns the mast's record of 2015, whose clock is two hours ahead and
// whose cup at 55 m is dead in March, and the airport's.
func files(t *testing.T) (mast, reference string) {
	var m, r strings.Builder
	m.WriteString("time,ws_120m (m/s),ws_55m (m/s),ws_55m_std (m/s),wd_55m (deg)\n")
	r.WriteString("time,ws_10m (m/s),wd_10m (deg)\n")
	s := airport()
	for i, at := range s.Time {
		fmt.Fprintf(&r, "%s,%g,%g\n", at.Format(time.DateTime), s.Speed[i], s.Direction[i])
		if v := 0.9 * s.Speed[i]; at.Year() == 2015 {
			top := v * math.Pow(120.0/55, 0.2)
			if at.Month() == time.March {
				v = 0
			}
			fmt.Fprintf(&m, "%s,%.6f,%.3f,%.5f,%g\n", at.Add(2*time.Hour).Format(time.DateTime), top, v, 0.05*v, s.Direction[i])
		}
	}
	return clitest.File(t, "mast.csv", m.String()), clitest.File(t, "airport.csv", r.String())
}

func TestAFaultyMastAndAReferenceGiveTheTrueYield(t *testing.T) {
	mast, reference := files(t)
	row := clitest.File(t, "row.csv", "x,y\n1000,1000\n1260,1000\n")
	args := []string{"-record", mast, "-reference", reference, "-existing", row, "-add", "0", "-model", "niayifar"}
	r := clitest.JSON[result](t, program, args...)
	want := turbine.G52().AnnualEnergy(truth())
	assert.InEpsilon(t, want.MWh(), r.Single, 1e-4)
	assert.InEpsilon(t, 2*want.GWh(), r.Gross, 1e-3)
	assert.Equal(t, 55.0, r.Height)
	assert.InDelta(t, 0.05, r.Turbulence, 1e-4)
	assert.InDelta(t, windpower.MeanSpeed(truth()), r.LongTerm.MeanSpeed, 1e-4)
	assert.Equal(t, 2.0, r.LongTerm.OffsetHours)
	assert.Contains(t, r.Uncertainties, turbine.Item{Name: "long-term correction", Value: 0.02 * r.Sensitivity})
	assert.InEpsilon(t, r.Net, clitest.JSON[result](t, program, append(args, "-turbulence", "0.05")...).Net, 1e-5)

	saved := clitest.Saved(t, program, args...)
	plant, _, err := layoutfile.ReadPlant(fstest.MapFS{"plant.yaml": {Data: []byte(saved["plant.yaml"])}}, "plant.yaml", nil)
	require.NoError(t, err)
	again, err := plant.Farm.AnnualEnergy(t.Context(), plant.Wind, &plant.Conditions)
	require.NoError(t, err)
	assert.InEpsilon(t, r.Net, again.Net.GWh(), 1e-9)
	assert.Regexp(t, "2,55,speed,stuck,2015-03-01 .*,2015-04-01 01:00:00,", saved["screening.csv"])

	top, body, _ := strings.Cut(saved["report.html"], "</header>")
	assert.Contains(t, top, "the speed at 55 m is faulty in 74")
	for _, figure := range []string{"Readings kept and removed", "The site against the reference", "Yearly means", "From gross energy to P50 and P90"} {
		assert.Contains(t, body, `alt="`+figure)
	}

	raw := clitest.JSON[result](t, program, "-record", mast, "-add", "0", "-raw")
	assert.Equal(t, 120.0, raw.Height)
}

func TestTheBudgetIsTypicalUnlessTheUserGivesOne(t *testing.T) {
	args := []string{"-add", "0"}
	r := clitest.JSON[result](t, program, args...)
	assert.InEpsilon(t, 0.989*0.945*0.9799*0.9605*0.976*0.972*r.Net, r.P50, 1e-12)
	var σ float64
	for _, item := range r.Uncertainties {
		σ = math.Hypot(σ, item.Value)
	}
	assert.InEpsilon(t, r.P50*(1-0.674490*σ), r.P75, 1e-6)
	assert.InEpsilon(t, r.P50*(1-1.281552*σ), r.P90, 1e-6)
	oneYear := math.Hypot(σ, 0.04*r.Sensitivity*math.Sqrt(19.0/20))
	assert.InEpsilon(t, r.P50*(1-1.281552*oneYear), r.P90OneYear, 1e-6)
	assert.Positive(t, r.Uncertainties[len(r.Uncertainties)-1].Value, "the models differ over a row of turbines")
	assert.Contains(t, clitest.Text(t, program, append(args, "-details")...), "typical figures, not this project's")

	own := clitest.JSON[result](t, program, append(args, "-budget", clitest.File(t, "b.csv", "name,loss (%)\ndowntime,3\ncables,2\n"))...)
	assert.InEpsilon(t, 0.97*0.98*r.Net, own.P50, 1e-12)
	assert.Equal(t, []bool{false, true}, []bool{own.TypicalLosses, own.TypicalUncertainties})

	plain := clitest.JSON[result](t, program, append(args, "-loss", "0", "-uncertainty", "0.1")...)
	assert.Equal(t, r.Net, plain.P50)
	assert.InEpsilon(t, r.Net*(1-0.1281552), plain.P90OneYear, 1e-6)

	same := clitest.File(t, "budget.csv", clitest.Saved(t, program, args...)["budget.csv"])
	assert.Equal(t, r.P90, clitest.JSON[result](t, program, append(args, "-budget", same)...).P90)
	clitest.Fails(t, program, "in one place", append(args, "-budget", same, "-loss", "0.1")...)
}

// Zabol's fit is 3 % low. The peer is the sum over the record's readings.
func TestZabolsFarmRestsOnTheRecordAndNotOnItsFit(t *testing.T) {
	s, _ := sitetest.Zabol(t)
	args := []string{"-record", testkit.Path(t, "data/records/zabol_nasa_power.csv"), "-hub", "50", "-density", "1.225", "-add", "0", "-existing", lone(t)}
	want := turbine.G52().AnnualEnergy(s).GWh()
	assert.InEpsilon(t, want, clitest.JSON[result](t, program, args...).Gross, 1e-3)
	assert.Less(t, clitest.JSON[result](t, program, append(args, "-fit")...).Gross, 0.98*want)
}

func TestEachRecordsFaultNamesItsOwnFlag(t *testing.T) {
	mast := record(t, "mast.csv")
	vague := clitest.File(t, "vague.csv", "time,speed\n01/02/2024,5\n")
	clitest.Fails(t, program, "the Dates option (-dates)", "-record", vague)
	clitest.Fails(t, program, "the Dates option (-reference-dates)", "-record", mast, "-height", "55", "-reference", vague)
	clitest.Fails(t, program, "-mcp has no effect without -reference", "-record", mast, "-mcp", "orthogonal")
	clitest.Fails(t, program, "-reference needs a record", "-reference", mast)
	clitest.Fails(t, program, "-sheet Data has no effect", "-record", mast, "-height", "55", "-add", "0", "-sheet", "Data")
}

func TestTheUsersLayoutIsNotOverwritten(t *testing.T) {
	layout := clitest.File(t, "layout.csv", "x,y\n1000,1000\n")
	for _, add := range []string{"0", "1"} {
		clitest.Fails(t, program, "would overwrite the input "+layout, "-existing", layout, "-add", add, "-time", "1h", "-out", filepath.Dir(layout))
	}
}

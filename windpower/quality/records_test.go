package quality_test

import (
	"bytes"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sirocco-wind/sirocco/internal/testkit"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/quality"
	"github.com/sirocco-wind/sirocco/windpower/windfile"
)

func read(t *testing.T, name string) []windpower.Series {
	t.Helper()
	record, err := windfile.ReadRecord(bytes.NewReader(testkit.Read(t, "data/"+name)), nil)
	require.NoError(t, err)
	return slices.Concat(record.Series, record.Twins)
}

func TestStationsAndReanalysesLoseNothing(t *testing.T) {
	for _, name := range []string{
		"records/010060-99999-2014", "records/07156099999.csv", "records/720538-00164-2020.gz", "records/725300-2016_isd_lite.gz",
		"records/AZ_Eastern-Rolling_Hills.srw", "records/USA_CA_San.Francisco.Intl.AP.724940_TMY3.epw", "records/zabol_nasa_power.csv",
		"records/produkt_ff_stunde_20191127_20210529_02667.txt", "longterm/inmet_floresta_2020-2024.csv.gz", "longterm/knmi_391_arcen_2011-2020.txt.gz",
	} {
		_, report := screen(t, read(t, name)...)
		assert.Empty(t, report.Findings, name)
	}
}

// The counts and means are those of pandas, by bReeze's rule of six equal readings.
func TestMtTomLosesItsStuckCupAndVanes(t *testing.T) {
	mast := read(t, "longterm/mt_tom_1999-2002.csv.gz")
	clean, report, err := quality.Screen(mast[:1], &quality.Options{Stuck: 6, Spike: 90})
	require.NoError(t, err)
	assert.Equal(t, 2987, counted(report, "speed", quality.Stuck)+counted(report, "speed", quality.Iced))
	assert.InDelta(t, 6.016693, windpower.MeanSpeed(clean[0]), 1e-6)

	// The default spares the hours of real calm among those.
	clean, _ = screen(t, mast[0])
	assert.InDelta(t, 6.016693, windpower.MeanSpeed(clean[0]), 0.01)

	clean, _ = screen(t, mast...)
	summer, err := clean[0].Filter(func(at time.Time) bool {
		return at.Year() == 2000 && at.Month() >= time.March && at.Month() <= time.August
	})
	require.NoError(t, err)
	_, err = windpower.NewRose(summer, 12, nil)
	assert.ErrorIs(t, err, windpower.ErrMissing, "both vanes stood near north")
}

// Each file is a sound year with one fault put in. The yields are the sound year's, in MWh.
func TestFaultyRecordsGiveTheSoundOnesYield(t *testing.T) {
	for name, want := range map[string]float64{
		"clean_year": 2353.4, "two_steps": 2353.4, "eighteen_months": 2353.4, "three_heights": 2336.2, "two_booms": 2336.2, "dead_cup": 2336.2,
	} {
		clean, _ := screen(t, read(t, "faults/"+name+".csv.gz")...)
		year, cautions := weigh(t, windpower.Nearest(clean, 55))
		assert.InDelta(t, want, turbine.G52().AnnualEnergy(year).MWh(), 0.051, name)
		assert.Empty(t, cautions, name)
	}
}

package record

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sirocco-wind/sirocco/internal/table"
)

func TestTheTextAboveATableGivesUnitAndHeight(t *testing.T) {
	for title, want := range map[string]struct {
		height, speed float64 // of a reading of 10
		doubted       bool
	}{
		"Anemometer at 20 m\nCalm below 1 mph":                    {20, 4.4704, true},
		"Hub height: 100 ft\nWind speeds in knots, 1 kt = 1.15 x": {30.48, 5.1444, false},
		"Measurement height (m),80\nUnits,km/h":                   {80, 2.7778, false},
		"Harbour mast, wind in knots at 25 m":                     {25, 5.1444, false},
		"Height: 30 m\nUnits: m/s":                                {30, 10, true},
		"Station height: 120 m\nData at 250 m a.s.l., in m/s":     {0, 10, false},
		"speed = the wind at 50 m (km/h)\nGusts in knots":         {50, 2.7778, false},
		"Source,Rain Units,speed Units\nmodel,mm,mph":             {0, 4.4704, false},
		"Wiper duration (ms): 800\nSpeed limit 50":                {0, 10, true},
	} {
		r := mustRead(t, title+"\n\ntime,speed\n2020-01-01,10\n", nil)
		assertReadings(t, []float64{want.height, want.speed}, []float64{r.Series[0].Height, r.Series[0].Speed[0]}, title)
		assert.Equal(t, want.doubted, len(r.Report.Cautions) > 0, title)
	}
	_, err := readText("Wind in mph or km/h\n\ntime,speed\n2020-01-01,10\n", nil)
	assert.ErrorIs(t, err, table.ErrAmbiguous)
}

func TestARowOfHeightsIsNoReading(t *testing.T) {
	for _, top := range []string{
		"name,speed,speed\nheight,10,80\n", "time,speed,speed\n,10,80\n", "time,speed,speed\n,10.0 m,80.0 m\n,m/s,m/s\n",
		",10m,80m\ntime,speed,speed\n", "time,speed,speed\n,10 m,80 m\n",
	} {
		text := top + "2020-01-01 00:00,4,6\n2020-01-01 01:00,5,7\n"
		r := mustRead(t, text, nil)
		require.Len(t, r.Series, 2, top)
		assert.Equal(t, []float64{80, 10}, []float64{r.Series[0].Height, r.Series[1].Height}, top)
		assert.Equal(t, []float64{6, 7}, r.Series[0].Speed, top)
		assert.Equal(t, 2, r.Report.Rows, top)
		assert.Equal(t, []float64{4, 5}, mustRead(t, text, &Options{Speed: "speed", Height: 10}).Series[0].Speed, top)
	}
}

func TestTimesThatEndTheirIntervalsMoveToTheStart(t *testing.T) {
	const rows = "2020-01-01 00:10,5\n2020-01-01 00:20,5\n2020-01-01 00:30,5\n2020-01-01 02:00,5\n"
	for top, minute := range map[string]int{
		"Timestamp (end of interval),speed\n": 0, "Time stamps indicate the end of the time step.\ntime,speed\n": 0,
		"Time stamps indicate the beginning of the time step.\ntime,speed\n": 10, "End of period: 2021\ntime,speed\n": 10,
	} {
		assert.Equal(t, time.Date(2020, 1, 1, 0, minute, 0, 0, time.UTC), mustRead(t, top+rows, nil).Series[0].Time[0], top)
	}
}

func TestATitleThatMentionsAProducerIsNotItsFormat(t *testing.T) {
	r := mustRead(t, "Compared with NASA/POWER, TOA5 and Windographer\ntime,speed\n2020-01-01,5\n", nil)
	assert.Equal(t, "comma-separated table", r.Report.Format)
}

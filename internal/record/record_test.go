package record

import (
	"cmp"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sirocco-wind/sirocco/internal/table"
)

var noReading = math.NaN()

func readText(text string, opts *Options) (Record, error) {
	r, _, err := table.Open(strings.NewReader(text), MaxBytes, "", func(l *table.Lines) (Record, error) { return Read(l, *cmp.Or(opts, &Options{})) })
	return r, err
}

func mustRead(t *testing.T, text string, opts *Options) Record {
	t.Helper()
	r, err := readText(text, opts)
	require.NoError(t, err, text)
	return r
}

func assertReadings(t *testing.T, want, got []float64, what string) {
	t.Helper()
	if assert.Len(t, got, len(want), what) {
		assert.InDeltaSlice(t, want, got, 1e-3, what)
	}
}

const mastFile = "time,ws_40m,ws_80m,ws_60m,wd_38m,wd_78m,t_2m,odd\n2020-01-01 01:00,4,8,6,38,78,10,1\n2020-01-01 00:00,,9,7,39,79,11,2\n2020-01-01 00:00,5,1,1,40,80,12,3\n"

func TestEachHeightHasItsOwnSeriesWithTheNearestSensors(t *testing.T) {
	r := mustRead(t, mastFile, nil)
	require.Len(t, r.Series, 3)
	top, low := r.Series[0], r.Series[2]
	assert.Equal(t, []float64{80, 60, 40}, []float64{top.Height, r.Series[1].Height, low.Height})
	assert.Equal(t, []float64{9, 8}, top.Speed, "a repeated time keeps its first reading")
	assert.Equal(t, []float64{5, 4}, low.Speed, "or its first valid one")
	assert.Equal(t, []float64{79, 78}, top.Direction)
	assert.Equal(t, []float64{40, 38}, low.Direction)
	assertReadings(t, []float64{285.15, 283.15}, low.Temperature, "temperature")

	r = mustRead(t, strings.Join(strings.Split(mastFile, "\n")[:2], "\n"), nil)
	r.Series[0].Temperature[0], r.Series[0].Time[0] = 0, time.Time{}
	assert.NotZero(t, r.Series[1].Temperature[0], "series share no memory")
	assert.NotZero(t, r.Series[1].Time[0])
}

func TestOptionsSettleWhatTheFileLeavesOpen(t *testing.T) {
	const (
		stations = "station,valid,sknt\nA,2020-01-01 00:00,0\nB,2020-01-01 00:00,10\n"
		long     = "time,height,speed\n2020-01-01,10,4\n2020-01-01,50,6\n"
	)
	for _, c := range []struct {
		text          string
		opts          Options
		height, speed float64
		asks          string // without the options
	}{
		{mastFile, Options{Height: 60}, 60, 7, ""},
		{mastFile, Options{Speed: "WS_40M"}, 40, 5, ""},
		{mastFile, Options{Speed: "odd", Height: 20}, 20, 2, ""},
		{"speed\n36\n", Options{Unit: table.Speeds[1], Height: 30}, 30, 10, ""},
		{formatCases[1].text, Options{Height: 12}, 12, 5.1, ""},
		{"a,b (kt)\n1,10\n", Options{Speed: "b"}, 0, 5.1444, "the Speed option"},
		{"speed a,speed b\n1,2\n", Options{Speed: "speed b"}, 0, 2, "the Speed option"},
		{"speed (Stundenkilometer)\n36\n", Options{Unit: table.Speeds[1]}, 0, 10, "the Unit option"},
		{"speed\n" + strings.Repeat("36\n", 30), Options{Unit: table.Speeds[1]}, 0, 10, "the Unit option"},
		{"DATE,HourlyWindSpeed\n2020-01-01,10\n", Options{Unit: table.Speeds[3]}, 10, 4.4704, "the Unit option"},
		{"datetime,windspeed,sealevelpressure,solarenergy\n2020-01-01,10,1013,1\n", Options{Unit: table.Speeds[3]}, 10, 4.4704, "the Unit option"},
		{"date,speed\n01/02/2020,1\n02/01/2020,2\n", Options{Dates: DayFirst}, 0, 2, "the Dates option"},
		{stations, Options{Station: "b"}, 10, 5.1444, "the Station option"},
		{long, Options{Height: 50}, 50, 6, "the Height option"},
	} {
		s := mustRead(t, c.text, &c.opts).Series[0]
		assertReadings(t, []float64{c.height, c.speed}, []float64{s.Height, s.Speed[0]}, c.text)
		if c.asks != "" {
			_, err := readText(c.text, nil)
			assert.ErrorContains(t, err, c.asks)
		}
	}
	assert.Equal(t, []float64{39, 38}, mustRead(t, mastFile, &Options{Direction: "wd_38m"}).Series[0].Direction)
}

func TestFaultsInARecordAreNamed(t *testing.T) {
	mixed := "time,speed\n"
	for hour := range 20 {
		stamp := time.Date(2020, 1, 1, hour, 0, 0, 0, time.UTC).Format(time.DateTime)
		mixed += stamp + ",1\n" + stamp + ",2\n"
	}
	report := isdLine("202001010000", "0901N00511", "")
	for _, c := range []struct {
		text string
		opts Options
		kind error
		want string
	}{
		{"", Options{}, table.ErrFormat, "empty"},
		{"time,rain\n2020-01-01,1\n", Options{}, table.ErrColumn, `"rain"`},
		{"time,speed\n2020-01-01,NA\n", Options{}, table.ErrFormat, "valid speed"},
		{"time,speed\n2020-01-01,1\n2020-01-0", Options{}, table.ErrFormat, "line 3"},
		{"time,speed\n2020-01-01,1\n2020-02-30,1\n", Options{}, table.ErrFormat, "line 3: 2020-02-30 is not a date"},
		{"time,speed\n2020-01-01,1\n<b>,1\n", Options{}, table.ErrFormat, `line 3, column "time"`},
		{"time,speed\n2020-01-01,1\n2020-01-02,fast\n", Options{}, table.ErrFormat, `line 3, column "speed"`},
		{"time,speed\n13/01/2020,1\n01/14/2020,1\n", Options{}, table.ErrFormat, "line 3"},
		{"time,speed\n13/01/2020,1\n", Options{Dates: MonthFirst}, table.ErrFormat, "the Dates option"},
		{report + report[:80], Options{}, table.ErrFormat, "line 2"},
		{report + strings.Replace(report, "606200", "606300", 1), Options{}, table.ErrAmbiguous, "stations"},
		{mixed, Options{}, table.ErrAmbiguous, "20 of 40 rows repeat a time"},
		{"speed,power_kw\n3,0\n4,60\n5,150\n6,280\n7,460\n8,700\n", Options{}, table.ErrFormat, "power curve"},
		{"time" + strings.Repeat(",ws", maxSensors+1) + "\n2020-01-01" + strings.Repeat(",1", maxSensors+1), Options{}, table.ErrLimit, "1000 columns"},
		{mastFile, Options{Height: 50}, table.ErrOption, "80, 60, 40 m"},
		{mastFile, Options{Speed: "ws_80m", Height: 60}, table.ErrOption, "it is at 80 m"},
		{mastFile, Options{Speed: "ws_90m"}, table.ErrColumn, `"ws_80m"`},
		{mastFile, Options{Station: "A"}, table.ErrOption, "no column of stations"},
	} {
		r, err := readText(c.text, &c.opts)
		assert.Zero(t, r, c.want)
		if assert.ErrorIs(t, err, c.kind, c.want) {
			assert.ErrorContains(t, err, c.want)
		}
	}
}

func TestARecordPastTheRowLimitIsRefused(t *testing.T) {
	for limit, want := range map[int]error{3: nil, 2: table.ErrLimit} {
		_, _, err := table.Open(strings.NewReader("speed\n1\n2\n3\n"), MaxBytes, "", func(l *table.Lines) (Record, error) { return read(l, Options{}, limit) })
		assert.ErrorIs(t, err, want)
	}
}

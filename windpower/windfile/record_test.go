package windfile

import (
	"encoding/json"
	"math"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sirocco-wind/sirocco/internal/testkit"
	"github.com/sirocco-wind/sirocco/weibull"
	"github.com/sirocco-wind/sirocco/windpower"
)

var noReading = math.NaN()

func mustReadRecord(t *testing.T, text string) Record {
	t.Helper()
	r, err := ReadRecord(strings.NewReader(text), nil)
	require.NoError(t, err, text)
	return r
}

func assertReadings(t *testing.T, want, got []float64, what string) {
	t.Helper()
	if assert.Len(t, got, len(want), what) {
		assert.InDeltaSlice(t, want, got, 1e-3, what)
	}
}

// The expected figures were computed with NumPy and SciPy.
func TestPublicRecordsGiveTheirReferenceFigures(t *testing.T) {
	var reference struct {
		Records map[string]struct {
			Flags      string
			Samples    int
			Mean       float64 `json:"mean_speed"`
			Calm, K, C float64
		}
	}
	require.NoError(t, json.Unmarshal(testkit.Read(t, "reference/resource.json"), &reference))
	require.NotEmpty(t, reference.Records)
	for name, want := range reference.Records {
		t.Run(name, func(t *testing.T) {
			r := readPublic(t, "records/"+name, want.Flags)
			samples, mean := validMean(r.Series[0].Speed)
			if name != "breeze_mast.csv" { // which gives no unit
				assert.Empty(t, r.Report.Cautions)
			}
			d, err := weibull.Fit(r.Series[0].Speed, nil)
			require.NoError(t, err)
			assert.Equal(t, want.Samples, samples)
			assert.InDeltaSlice(t, []float64{want.Mean, want.Calm, want.K, want.C}, []float64{mean, d.Calm, d.K, d.C}, 1e-6)
		})
	}
}

const mastFile = "time,ws_40m,ws_80m,ws_60m,wd_38m,wd_78m,t_2m,odd\n2020-01-01 01:00,4,8,6,38,78,10,1\n2020-01-01 00:00,,9,7,39,79,11,2\n2020-01-01 00:00,5,1,1,40,80,12,3\n"

func TestAClimateGivenAsARecordIsCalledOne(t *testing.T) {
	_, err := ReadRecord(strings.NewReader("Mast\n28 0 10\n4 1 0\n25 25 25 25\n5 600 600 600 600\n10 400 400 400 400\n"), nil)
	require.ErrorContains(t, err, "holds a climate")
}

func TestBadOptionsAreRefusedByName(t *testing.T) {
	for want, opts := range map[string]Options{"NaN": {Height: math.NaN()}, "Unit(9)": {Unit: 9}, "80, 60, 40 m": {Height: 50}} {
		r, err := ReadRecord(strings.NewReader(mastFile), &opts)
		assert.Zero(t, r)
		assert.ErrorIs(t, err, ErrOption)
		assert.Regexp(t, "^windfile: .*"+regexp.QuoteMeta(want), err)
	}
}

func TestOptionNamesReadBack(t *testing.T) {
	want := Options{Unit: Knots, Dates: MonthFirst}
	text, err := json.Marshal(want)
	require.NoError(t, err)
	var got Options
	require.NoError(t, json.Unmarshal(text, &got))
	assert.Equal(t, want, got)
	require.NoError(t, got.Unit.UnmarshalText([]byte("KMH")))
	assert.Equal(t, KilometresPerHour, got.Unit)
	assert.ErrorIs(t, got.Unit.UnmarshalText([]byte("furlongs")), ErrOption)
	assert.ErrorIs(t, got.Dates.UnmarshalText([]byte("ydm")), ErrOption)
}

func TestAStoredRecordStillReads(t *testing.T) {
	golden, err := os.ReadFile("testdata/record.json")
	require.NoError(t, err)
	var r Record
	require.NoError(t, json.Unmarshal(golden, &r))
	assertReadings(t, []float64{5, noReading}, r.Series[0].Speed, "speed")
	assert.Equal(t, []Drop{{Reason: `missing "ws_80m"`, Count: 1}}, r.Report.Dropped)
	again, err := json.Marshal(r)
	require.NoError(t, err)
	assert.JSONEq(t, string(golden), string(again))
}

func TestYearlyRecordsJoinInOrderOfTime(t *testing.T) {
	late := mustReadRecord(t, "time,speed,dir\n2021-01-01,7,90\n2021-01-02,8,100\n")
	early := mustReadRecord(t, "time,speed\n2020-12-31,5\n2021-01-01,6\n")
	joined, err := Join(late, early)
	require.NoError(t, err)
	assert.Equal(t, []float64{5, 7, 8}, joined.Series[0].Speed)
	assertReadings(t, []float64{noReading, 90, 100}, joined.Series[0].Direction, "direction")
	assert.Nil(t, joined.Series[0].Pressure)
	assert.Equal(t, 4, joined.Report.Rows)
	assert.Equal(t, []Drop{{Reason: "repeated time", Count: 1}}, joined.Report.Dropped)
	assert.Equal(t, []float64{7, 8}, late.Series[0].Speed, "the arguments are unchanged")

	uneven := Record{Series: []windpower.Series{{Speed: []float64{1}, Direction: []float64{1, 2}}}}
	for _, records := range [][]Record{nil, {{}}, {uneven}, {early, mustReadRecord(t, mastFile)}, {early, mustReadRecord(t, "speed\n1\n")}} {
		_, err := Join(records...)
		assert.ErrorIs(t, err, ErrMismatch)
	}
}

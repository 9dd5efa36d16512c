package quality_test

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sirocco-wind/sirocco/internal/sitetest"
	"github.com/sirocco-wind/sirocco/internal/testkit"
	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/quality"
)

// These tests put a known fault into a simulated record, so the right answer is the fault.

const tenMinutes = 10 * time.Minute

// logger returns 60 days of ten-minute readings.
func logger() windpower.Series { return sitetest.Simulate(1, 2021, 60*144, tenMinutes) }

// windy returns the first row, from a given one, that starts n readings above 6 m/s.
func windy(s windpower.Series, from, n int) int {
	for slices.Min(s.Speed[from-1:from+n+1]) < 6 {
		from++
	}
	return from
}

func hold(column []float64, from, n int, v float64) {
	copy(column[from:], slices.Repeat([]float64{v}, n))
}

func scaled(s windpower.Series, height, factor float64) windpower.Series {
	s = sitetest.Map(s, func(_ int, v float64) float64 { return factor * v })
	s.Height = height
	return s
}

func screen(t *testing.T, series ...windpower.Series) ([]windpower.Series, quality.Report) {
	t.Helper()
	clean, report, err := quality.Screen(series, nil)
	require.NoError(t, err)
	return clean, report
}

func counted(r quality.Report, quantity string, why quality.Reason) (n int) {
	for _, f := range r.Findings {
		if f.Quantity == quantity && f.Reason == why {
			n += f.Count
		}
	}
	return n
}

func TestSoundRecordsAreLeftAlone(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		step := rapid.SampledFrom([]time.Duration{time.Minute, tenMinutes, time.Hour, 3 * time.Hour}).Draw(t, "step")
		rounding := rapid.SampledFrom([]float64{0.01, 0.1, 0.514, 1}).Draw(t, "rounding")
		compass := rapid.SampledFrom([]float64{1, 10, 22.5}).Draw(t, "compass")
		calm := rapid.SampledFrom([]float64{0, 1.5}).Draw(t, "calm")
		s := sitetest.Map(sitetest.Simulate(rapid.Uint64().Draw(t, "seed"), 2021, 4000, step), func(_ int, v float64) float64 {
			if v < calm {
				return 0
			}
			return rounding * math.Round(v/rounding)
		})
		for row, d := range s.Direction {
			s.Direction[row] = compass * math.Round(d/compass)
		}
		clean, report, err := quality.Screen([]windpower.Series{s}, nil)
		require.NoError(t, err)
		require.Empty(t, report.Findings)
		require.Empty(t, report.Cautions)
		require.Equal(t, s, clean[0])
	})
}

func TestAStuckCupIsRemovedAndReported(t *testing.T) {
	s := logger()
	from := windy(s, 1000, 8)
	hold(s.Speed, from, 8, 7.123)
	given := slices.Clone(s.Speed)
	clean, report := screen(t, s)

	assert.Equal(t, []quality.Finding{{Height: 50, Quantity: "speed", Reason: quality.Stuck, From: s.Time[from], To: s.Time[from+7], Count: 8}}, report.Findings)
	for row, v := range clean[0].Speed {
		assert.Equal(t, row >= from && row < from+8, math.IsNaN(v))
	}
	require.Len(t, report.Cautions, 1)
	assert.Equal(t, windpower.CautionSensor, report.Cautions[0].Code)
	assert.Contains(t, report.Cautions[0].Text, "the speed at 50 m is faulty in 8 of its 8640 readings (8 stuck)")
	assert.Equal(t, given, s.Speed, "the caller's series")

	data, err := json.Marshal(report)
	require.NoError(t, err)
	assert.Contains(t, string(data), `"reason":"stuck"`)
	var stored quality.Report
	require.NoError(t, json.Unmarshal(data, &stored))
	assert.Equal(t, report, stored)
}

func TestHourlyMeansWrittenSixTimesOverAreNotStuck(t *testing.T) {
	hourly := logger()
	s := sitetest.Map(hourly, func(row int, _ float64) float64 { return hourly.Speed[row/6*6] })
	_, report := screen(t, s)
	assert.Empty(t, report.Findings)
}

func TestACupAtRestIsACalmUnlessSomethingSaysOtherwise(t *testing.T) {
	const n = 30
	calm := func() (windpower.Series, int) {
		s := logger()
		from := windy(s, 1000, n+40) + 20
		for i := range 20 { // the wind fades out, and in again
			s.Speed[from-1-i], s.Speed[from+n+i] = 0.7+0.3*float64(i), 0.7+0.3*float64(i)
		}
		for i := range n {
			s.Speed[from+i] = 0.35 + 0.01*float64(i%2)
		}
		return s, from
	}
	frosty := func(s windpower.Series) windpower.Series {
		s.Temperature = slices.Repeat([]float64{270}, len(s.Speed))
		return s
	}
	s, from := calm()
	_, report := screen(t, s, scaled(s, 30, 0.9))
	assert.Empty(t, report.Findings, "a calm at both heights")
	_, report = screen(t, frosty(s))
	assert.Empty(t, report.Findings, "a calm winter night")

	_, report = screen(t, s, scaled(logger(), 30, 0.9))
	assert.Equal(t, n, counted(report, "speed", quality.Stuck), "wind at another height")

	s.Speed[from+n] = 5
	_, report = screen(t, s)
	assert.Empty(t, report.Findings, "a gust ends a calm")
	_, report = screen(t, frosty(s))
	assert.Equal(t, n, counted(report, "speed", quality.Iced), "ice lets go")

	s, _ = calm()
	s.Speed[from-1] = 4
	_, report = screen(t, s)
	assert.Equal(t, n, counted(report, "speed", quality.Stuck), "stopped dead")

	station := sitetest.Map(sitetest.Simulate(2, 2021, 8760, time.Hour), func(_ int, v float64) float64 { return math.Round(v) })
	hold(station.Speed, 2000, 20, 0)
	hold(station.Speed, 5000, 240, 0)
	_, report = screen(t, station)
	assert.Equal(t, 240, counted(report, "speed", quality.Stuck), "ten days are no calm, but 20 hours are")
}

func TestSpikesGoAndSquallsStay(t *testing.T) {
	s := logger()
	row := windy(s, 3000, 3)
	spiked := func(s windpower.Series, n int, by float64) windpower.Series {
		return sitetest.Map(s, func(i int, v float64) float64 {
			if i >= row && i < row+n {
				return max(0.7, v+by)
			}
			return v
		})
	}
	for name, c := range map[string]struct {
		series []windpower.Series
		want   int
	}{
		"one reading":              {[]windpower.Series{spiked(s, 1, 9)}, 1},
		"a gust":                   {[]windpower.Series{spiked(s, 1, 3)}, 0},
		"a squall of half an hour": {[]windpower.Series{spiked(s, 3, 8)}, 0},
		"a burst of noise":         {[]windpower.Series{spiked(s, 3, 40)}, 3},
		"felt at two heights":      {[]windpower.Series{spiked(s, 1, 9), spiked(scaled(s, 30, 0.9), 1, 8)}, 0},
		"felt at one of two":       {[]windpower.Series{spiked(s, 1, 9), scaled(s, 30, 0.9)}, 1},
		"the logger's own":         {[]windpower.Series{spiked(s, 1, 60), spiked(scaled(s, 30, 0.9), 1, 60)}, 2},
		"within an hour's change":  {[]windpower.Series{spiked(sitetest.Simulate(1, 2021, 8760, time.Hour), 1, 8)}, 0},
		"beyond six hours' change": {[]windpower.Series{spiked(sitetest.Simulate(1, 2021, 8760, 6*time.Hour), 1, 40)}, 1},
	} {
		_, report := screen(t, c.series...)
		assert.Equal(t, c.want, counted(report, "speed", quality.Spike), name)
	}
	s.Speed[0], s.Speed[len(s.Speed)-1] = 60, 60
	_, report := screen(t, s)
	assert.Equal(t, 2, counted(report, "speed", quality.Spike), "at the ends")
}

func TestAJammedVaneGoesWithItsJitterAndItsSlips(t *testing.T) {
	s, random := logger(), rand.New(rand.NewPCG(3, 0))
	const from, n = 20 * 144, 20 * 144
	for row := from; row < from+n; row++ {
		s.Direction[row] = float64((358 + random.IntN(5)) % 360)
		if row > from+n/2 && row%40 == 0 {
			s.Direction[row] = 120
		}
	}
	clean, report := screen(t, s)
	assert.InDelta(t, n, counted(report, "direction", quality.Stuck), 144)
	assert.Equal(t, s.Speed, clean[0].Speed)

	// The lower vane, which is set 7° off, takes over.
	lower := scaled(logger(), 30, 0.9)
	for row, d := range lower.Direction {
		lower.Direction[row] = math.Mod(d+7, 360)
	}
	clean, _ = screen(t, s, lower)
	assert.Equal(t, logger().Direction[from:from+n], clean[0].Direction[from:from+n])
}

func TestAFrozenVaneIsIced(t *testing.T) {
	s := logger()
	s.Temperature = slices.Repeat([]float64{274}, len(s.Speed))
	hold(s.Direction, windy(s, 500, 60), 60, 45.5)
	_, report := screen(t, s)
	assert.Equal(t, 60, counted(report, "direction", quality.Iced))
}

func TestTwinCupsFillEachOthersGapsAndShadows(t *testing.T) {
	truth := logger()
	boom := func(factor, lee float64) windpower.Series {
		return sitetest.Map(truth, func(row int, v float64) float64 {
			if d := truth.Direction[row]; d >= lee-15 && d < lee+15 {
				return 0.8 * factor * v
			}
			return factor * v
		})
	}
	north, south := boom(1, 180), boom(1.01, 90)
	hold(north.Speed, 4000, 1000, math.NaN())
	clean, report := screen(t, north, south)
	require.Len(t, clean, 1)
	assert.InDeltaSlice(t, truth.Speed, clean[0].Speed, 1e-9)
	assert.Positive(t, counted(report, "speed", quality.Shadowed))
	assert.Equal(t, 1000, counted(report, "speed", quality.Filled))
	assert.Empty(t, report.Cautions)

	clean, _, err := quality.Screen([]windpower.Series{north, south}, &quality.Options{KeepGaps: true})
	require.NoError(t, err)
	assert.True(t, math.IsNaN(clean[0].Speed[4000]))
}

func TestTwinsThatDisagreeAreOnlyReported(t *testing.T) {
	worn := sitetest.Map(logger(), func(row int, v float64) float64 { return v * (1 - 0.2*float64(row)/8640) })
	worn.Direction = nil
	clean, report := screen(t, worn, logger())
	assert.Equal(t, worn.Speed, clean[0].Speed)
	require.Len(t, report.Cautions, 1)
	assert.Contains(t, report.Cautions[0].Text, "the one in use is the lower")
}

func TestADeadCupIsFilledFromTheNearestHeightAndKeepsTheShear(t *testing.T) {
	truth := logger()
	top, low := scaled(truth, 50, 1), scaled(truth, 40, math.Pow(0.8, 0.2))
	ground := sitetest.Map(scaled(truth, 2, 0.5), func(row int, v float64) float64 { return v * (1 - float64(row)/3e4) }) // under a growing crop
	hold(top.Speed, 5000, 3640, 0)
	clean, report := screen(t, top, ground, low)
	assert.InDeltaSlice(t, truth.Speed[5100:], clean[0].Speed[5100:], 1e-9)
	law, err := windpower.FitShear(clean[0], clean[2])
	require.NoError(t, err)
	assert.InDelta(t, 0.2, law.Alpha, 1e-9)
	assert.Contains(t, report.Cautions[len(report.Cautions)-1].Text, "filled from another height")

	hold(top.Speed, 0, 8640, 0)
	clean, _ = screen(t, top, low)
	require.Len(t, clean, 1, "a height with no sound reading is left out")
	assert.Equal(t, 40.0, clean[0].Height)
}

func TestImpossibleAndUnavailableReadingsGo(t *testing.T) {
	clean, report := screen(t, windpower.Series{
		Speed: []float64{5, -999, 120, 6, 7, math.Inf(1)}, Direction: []float64{10, 20, 30, 999, 50, 60},
		Availability: []float64{0.8, 1, 1, math.NaN(), 0.79, 1},
	})
	require.NoError(t, clean[0].Validate())
	assert.Equal(t, 5.5, windpower.MeanSpeed(clean[0]))
	assert.Equal(t, []int{3, 1, 1}, []int{
		counted(report, "speed", quality.Impossible), counted(report, "speed", quality.Unavailable), counted(report, "direction", quality.Impossible),
	})
}

func TestTheOnlySensorIsKeptIfAllOfItIsSuspect(t *testing.T) {
	s := logger()
	hold(s.Speed, 0, 8640, 8)
	hold(s.Direction, 0, 8640, 270)
	clean, report := screen(t, s)
	assert.Equal(t, s, clean[0])
	assert.Len(t, report.Cautions, 2)
}

func TestSeriesAreMatchedByTimeInAnyOrder(t *testing.T) {
	truth := logger()
	early, err := truth.Filter(func(at time.Time) bool { return at.Month() == time.January })
	require.NoError(t, err)
	backwards := scaled(truth, 50, 1)
	slices.Reverse(backwards.Time)
	slices.Reverse(backwards.Speed)
	slices.Reverse(backwards.Direction)
	clean, _ := screen(t, early, backwards)
	assert.Equal(t, truth, clean[0])
}

func TestBadInputIsNamed(t *testing.T) {
	one, nan := []float64{5}, []float64{math.NaN()}
	for want, series := range map[string][]windpower.Series{
		"no series":         nil,
		"no speeds":         {{}},
		"no valid speed":    {{Speed: nan}},
		"differ in length":  {{Speed: one, Direction: []float64{1, 2}}},
		"height of -1":      {{Speed: one, Height: -1}},
		"cannot be matched": {{Speed: one}, logger()},
	} {
		_, _, err := quality.Screen(series, nil)
		assert.ErrorContains(t, err, want)
	}
	for _, o := range []quality.Options{{Stuck: 1}, {Spike: math.NaN()}, {Availability: 80}} {
		_, _, err := quality.Screen([]windpower.Series{logger()}, &o)
		assert.ErrorIs(t, err, windpower.ErrInvalid)
	}
}

func TestAnyReadingsGiveValidSeriesOrAnError(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 60).Draw(t, "rows")
		column := rapid.SliceOfN(rapid.SampledFrom([]float64{math.NaN(), 0, 0, 0.3, 4, 4, 4, 9, 70, -1, 400}), n, n)
		var series []windpower.Series
		for range rapid.IntRange(1, 3).Draw(t, "series") {
			s := windpower.Series{Height: rapid.SampledFrom([]float64{0, 10, 50}).Draw(t, "height"), Speed: column.Draw(t, "speed")}
			if rapid.Bool().Draw(t, "vane") {
				s.Direction, s.Deviation = column.Draw(t, "direction"), column.Draw(t, "deviation")
			}
			for _, k := range rapid.SliceOfN(rapid.Int64Range(0, 80), n, n).Draw(t, "times") {
				s.Time = append(s.Time, time.Unix(k*k*600, 0))
			}
			series = append(series, s)
		}
		clean, _, err := quality.Screen(series, nil)
		if err != nil {
			require.ErrorIs(t, err, windpower.ErrMissing)
		}
		for _, s := range clean {
			weighed, _, err := quality.Weigh(s)
			require.NoError(t, err)
			require.NoError(t, weighed.Validate())
		}
	})
}

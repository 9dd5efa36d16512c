package quality_test

import (
	"math"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sirocco-wind/sirocco/internal/sitetest"
	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/quality"
)

// seasonal adds readings whose speed is their month's number. Over a year of
// 365 days, the mean of that is Σ month × days/365.
func seasonal(s windpower.Series, from, to string, step time.Duration) windpower.Series {
	at, _ := time.Parse(time.DateOnly, from)
	end, _ := time.Parse(time.DateOnly, to)
	for ; at.Before(end); at = at.Add(step) {
		s.Time, s.Speed = append(s.Time, at), append(s.Speed, float64(at.Month()))
	}
	return s
}

const yearMean = 2382.0 / 365

func weigh(t *testing.T, s windpower.Series) (windpower.Series, []windpower.Caution) {
	t.Helper()
	weighed, cautions, err := quality.Weigh(s)
	require.NoError(t, err)
	return weighed, cautions
}

func TestEachMonthCountsForItsDays(t *testing.T) {
	var none windpower.Series
	for name, s := range map[string]windpower.Series{
		"18 months": seasonal(none, "2020-10-01", "2022-04-01", time.Hour),
		"two steps": seasonal(seasonal(none, "2021-01-01", "2021-04-10", tenMinutes), "2021-04-10", "2022-01-01", time.Hour),
		"an outage": seasonal(seasonal(none, "2021-01-01", "2021-06-20", time.Hour), "2021-07-10", "2022-01-01", time.Hour),
	} {
		weighed, cautions := weigh(t, s)
		assert.InDelta(t, yearMean, windpower.MeanSpeed(weighed), 1e-9, name)
		assert.Empty(t, cautions, name)
		assert.Nil(t, s.Weight)
	}
}

func TestWithinAMonthEachReadingCountsForItsTime(t *testing.T) {
	s := seasonal(seasonal(windpower.Series{}, "2021-04-01", "2021-04-16", tenMinutes), "2021-04-16", "2021-05-01", time.Hour)
	hold(s.Speed, 0, 15*144, 10)
	weighed, _ := weigh(t, s)
	assert.InDelta(t, 7, windpower.MeanSpeed(weighed), 1e-9)
	months, err := weighed.Summarize(windpower.ByMonth, nil)
	require.NoError(t, err)
	assert.InDelta(t, 1, months[3].Coverage, 1e-9)
}

func TestWholeYearsGetEqualWeights(t *testing.T) {
	s := seasonal(windpower.Series{}, "2019-01-01", "2022-01-01", 3*time.Hour)
	weighed, _ := weigh(t, s)
	assert.InDelta(t, 1, slices.Min(weighed.Weight), 1e-12)
	assert.InDelta(t, 1, slices.Max(weighed.Weight), 1e-12)
	assert.InDelta(t, 1096.0/365, quality.Years(s), 1e-12)
}

func TestAStrayReadingDoesNotSpeakForAMonth(t *testing.T) {
	s := seasonal(windpower.Series{}, "2021-01-01", "2021-02-01", time.Hour)
	s.Time, s.Speed = append(s.Time, s.Time[743].Add(time.Hour)), append(s.Speed, 20)
	weighed, _ := weigh(t, s)
	assert.InDelta(t, (744+10*20)/754.0, windpower.MeanSpeed(weighed), 1e-12)
}

func TestPoorCoverageGetsACaution(t *testing.T) {
	var none windpower.Series
	for want, s := range map[string]windpower.Series{
		"misses 2 of the 12 months (November, December)": seasonal(none, "2021-01-01", "2021-11-01", time.Hour),
		"December (9.0)":   seasonal(none, "2021-01-01", "2021-12-10", time.Hour),
		"step is 24 hours": seasonal(none, "2021-01-01", "2022-01-01", 24*time.Hour),
		"no dates":         {Speed: []float64{4, 8}},
	} {
		_, cautions := weigh(t, s)
		require.Len(t, cautions, 1, want)
		assert.Equal(t, windpower.CautionCoverage, cautions[0].Code)
		assert.Contains(t, cautions[0].Text, want)
	}
}

func TestTheRoundingOfDirectionsIsFound(t *testing.T) {
	for _, step := range []float64{0, 5, 10, 22.5, 30, 45} {
		s := sitetest.Simulate(1, 2021, 2000, time.Hour)
		for row, d := range s.Direction {
			if step > 0 {
				s.Direction[row] = math.Round(step * math.Round(d/step))
			}
		}
		weighed, _ := weigh(t, s)
		assert.Equal(t, step, weighed.DirectionStep)
	}
	weighed, _ := weigh(t, windpower.Series{Speed: []float64{4, 5, 6}, Direction: []float64{270, 90, 270}})
	assert.Zero(t, weighed.DirectionStep, "two directions are on a step by design")
}

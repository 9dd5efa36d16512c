package longterm_test

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/stat"

	"github.com/sirocco-wind/sirocco/internal/sitetest"
	"github.com/sirocco-wind/sirocco/internal/testkit"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/longterm"
	"github.com/sirocco-wind/sirocco/windpower/quality"
	"github.com/sirocco-wind/sirocco/windpower/windfile"
)

// reference is hourly, from 2013 to 2017.
func reference() windpower.Series { return sitetest.Simulate(1, 2013, 1826*24, time.Hour) }

func during(t testing.TB, s windpower.Series, year int) windpower.Series {
	s, err := s.Filter(func(at time.Time) bool { return at.Year() == year })
	require.NoError(t, err)
	return s
}

func linear(s windpower.Series) windpower.Series {
	return sitetest.Map(s, func(_ int, v float64) float64 { return 1.2*v + 0.5 })
}

func noisy(s windpower.Series, deviation float64) windpower.Series {
	random := rand.New(rand.NewPCG(5, 0))
	return sitetest.Map(s, func(_ int, v float64) float64 { return max(0, v+deviation*random.NormFloat64()) })
}

func later(s windpower.Series, d time.Duration) windpower.Series {
	s.Time = slices.Clone(s.Time)
	for i := range s.Time {
		s.Time[i] = s.Time[i].Add(d)
	}
	return s
}

// means returns the means of each n readings.
func means(s windpower.Series, n int) (m windpower.Series) {
	for i := 0; i+n <= len(s.Speed); i += n {
		m.Time, m.Speed = append(m.Time, s.Time[i]), append(m.Speed, stat.Mean(s.Speed[i:i+n], nil))
	}
	return m
}

func correct(t *testing.T, site, reference windpower.Series, opts *longterm.Options) longterm.Result {
	t.Helper()
	r, err := longterm.Correct(site, reference, opts)
	require.NoError(t, err)
	return r
}

func TestALawForEachSectorIsRecoveredByEveryMethod(t *testing.T) {
	ref := reference()
	truth := sitetest.Map(ref, func(row int, v float64) float64 {
		if d := ref.Direction[row]; d >= 75 && d < 105 {
			return 0.7 * v
		}
		return 1.2*v + 0.5
	})
	for _, method := range []longterm.Method{longterm.VarianceRatio, longterm.Orthogonal, longterm.LeastSquares} {
		r := correct(t, during(t, truth, 2015), ref, &longterm.Options{Method: method})
		assert.InDeltaSlice(t, truth.Speed, r.Wind.Speed, 1e-9)
		assert.InDelta(t, 0.7, r.Sectors[3].Slope, 1e-9)
		assert.InDelta(t, windpower.MeanSpeed(truth), windpower.MeanSpeed(r.Wind), 1e-9)
		assert.Equal(t, 50.0, r.Wind.Height)
		assert.Empty(t, r.Cautions)
	}
}

// gonum is the peer for the variance ratio and least squares. The orthogonal
// line is the major axis, at half the angle atan2(2 Sxy, Sxx − Syy).
func TestSlopesAreThoseOfTheirFormulas(t *testing.T) {
	ref := reference()
	site := noisy(linear(during(t, ref, 2015)), 2)
	x, y := during(t, ref, 2015).Speed, site.Speed
	_, leastSquares := stat.LinearRegression(x, y, nil, false)
	for method, want := range map[longterm.Method]float64{
		longterm.VarianceRatio: stat.StdDev(y, nil) / stat.StdDev(x, nil),
		longterm.LeastSquares:  leastSquares,
		longterm.Orthogonal:    math.Tan(math.Atan2(2*stat.Covariance(x, y, nil), stat.Variance(x, nil)-stat.Variance(y, nil)) / 2),
	} {
		r := correct(t, site, ref, &longterm.Options{Method: method})
		assert.InDelta(t, want, r.Line.Slope, 1e-9, method)
		assert.InDelta(t, stat.Mean(y, nil)-want*stat.Mean(x, nil), r.Line.Intercept, 1e-9)
		assert.InDelta(t, stat.Correlation(x, y, nil), r.Correlation, 1e-9)
		assert.GreaterOrEqual(t, slices.Min(r.Wind.Speed), 0.0)
	}
}

func TestClocksAreSetByTheBestCorrelationOrAsStated(t *testing.T) {
	ref := reference()
	for _, offset := range []time.Duration{-14 * time.Hour, -time.Hour, 0, 5 * time.Hour, 14 * time.Hour} {
		r := correct(t, later(linear(during(t, ref, 2015)), offset), ref, nil)
		assert.Equal(t, offset, r.Offset)
		assert.InDelta(t, 1, r.Correlation, 1e-12)
		assert.Len(t, r.Pairs, 8760)
		assert.Equal(t, ref.Time[0].Add(offset), r.Wind.Time[0])
		assert.InDelta(t, windpower.MeanSpeed(linear(ref)), windpower.MeanSpeed(r.Wind), 1e-9)
	}
	r := correct(t, later(during(t, ref, 2015), 5*time.Hour), ref, &longterm.Options{Offset: new(time.Duration(0))})
	assert.Zero(t, r.Offset)
	assert.Less(t, r.Correlation, 0.9)

	// A station that reports at nine minutes to the hour is not smoothed over two.
	r = correct(t, linear(during(t, ref, 2015)), later(ref, -9*time.Minute), nil)
	assert.InDelta(t, 1.2, r.Line.Slope, 1e-9)
}

func TestTheFinerRecordIsAveragedWhereItIsNinetyPerCentWhole(t *testing.T) {
	fine := sitetest.Simulate(2, 2015, 100*144, 10*time.Minute)
	site := linear(fine)
	site.Speed[6*7] = math.NaN()
	r := correct(t, site, means(fine, 6), nil)
	assert.Len(t, r.Pairs, 2400-1)
	assert.Equal(t, time.Hour, r.Step)
	assert.InDelta(t, 1.2, r.Line.Slope, 1e-9)

	ref := reference()
	truth := later(linear(means(ref, 3)), 2*time.Hour)
	r = correct(t, during(t, truth, 2015), ref, nil)
	assert.Equal(t, 2*time.Hour, r.Offset)
	assert.Equal(t, truth.Time, r.Wind.Time)
	assert.InDeltaSlice(t, truth.Speed, r.Wind.Speed, 1e-6)
	assert.Empty(t, r.Cautions)
}

func TestTheWindKeepsTheSitesRoseTurbulenceAndAir(t *testing.T) {
	ref := reference()
	site := linear(during(t, ref, 2015))
	median := stat.Quantile(0.5, stat.Empirical, slices.Sorted(slices.Values(site.Speed)), nil)
	for row, v := range site.Speed {
		// The strong half of the wind is westerly and cold, whatever the reference says.
		direction, temperature := 91.0, 300.0
		if v > median {
			direction, temperature = 271, 280
		}
		site.Direction[row], site.Deviation, site.Temperature = direction, append(site.Deviation, 0.07*v), append(site.Temperature, temperature)
	}
	wind := correct(t, site, ref, nil).Wind
	climate, err := windpower.FitClimate(wind, 4, nil)
	require.NoError(t, err)
	assert.InDelta(t, 0.5, climate.Sectors[3].Frequency, 2e-3)
	assert.InDelta(t, 0.5, climate.Sectors[1].Frequency, 2e-3)
	strongest := slices.Index(wind.Speed, slices.Max(wind.Speed))
	assert.Equal(t, []float64{271, 280}, []float64{wind.Direction[strongest], wind.Temperature[strongest]})
	turbulence, err := wind.Turbulence(4)
	require.NoError(t, err)
	assert.InDelta(t, 0.07, turbulence, 1e-9)
}

func TestDoubtfulReferencesGetACaution(t *testing.T) {
	ref := reference()
	site := linear(during(t, ref, 2015))
	winter, err := site.Filter(func(at time.Time) bool { return at.Month() <= time.March })
	require.NoError(t, err)
	fading := sitetest.Map(ref, func(row int, v float64) float64 { return v * (1 - 0.1*float64(row)/8760) })
	for want, pair := range map[string][2]windpower.Series{
		"correlates weakly":       {noisy(site, 6), ref},
		"only 3 of the 12 months": {winter, ref},
		"only 1.0 years":          {site, during(t, ref, 2015)},
		"drift by -1":             {site, fading},
		"means over 24 hours":     {site, means(ref, 24)},
	} {
		cautions := correct(t, pair[0], pair[1], nil).Cautions
		require.Len(t, cautions, 1, want)
		assert.Contains(t, cautions[0].Text, want)
	}
}

func TestUselessRecordsAreRefusedWithTheCause(t *testing.T) {
	ref := reference()
	site := during(t, ref, 2015)
	for _, c := range []struct {
		want            string
		kind            error
		site, reference windpower.Series
	}{
		{"do not overlap", windpower.ErrMissing, site, during(t, ref, 2013)},
		{"only 30 steps", windpower.ErrMissing, windpower.Series{Time: site.Time[:30], Speed: site.Speed[:30]}, ref},
		{"site's record has no times", windpower.ErrMissing, windpower.Series{Speed: site.Speed}, ref},
		{"reference has no times", windpower.ErrMissing, site, windpower.Series{Speed: site.Speed}},
		{"reference is constant", longterm.ErrWeak, site, sitetest.Map(ref, func(int, float64) float64 { return 5.1 })},
		{"reference is constant", longterm.ErrWeak, site, sitetest.Map(ref, func(row int, _ float64) float64 { return float64(min(row, 5)) })},
		{"under 0.4", longterm.ErrWeak, sitetest.Simulate(7, 2015, 8760, time.Hour), ref},
		{"speed at index", windpower.ErrInvalid, sitetest.Map(site, func(int, float64) float64 { return -1 }), ref},
	} {
		_, err := longterm.Correct(c.site, c.reference, nil)
		assert.ErrorIs(t, err, c.kind, c.want)
		assert.ErrorContains(t, err, c.want)
		_, err = longterm.Backtest(c.site, c.reference, nil, nil)
		assert.ErrorIs(t, err, c.kind, c.want)
	}
	_, err := longterm.Correct(site, ref, &longterm.Options{Method: 7})
	assert.ErrorIs(t, err, windpower.ErrInvalid)
}

func TestABacktestPredictsOnlyWhatItHasNotSeen(t *testing.T) {
	ref := reference()
	// In 2013 the site's cup reads 10 % high.
	site := sitetest.Map(ref, func(row int, v float64) float64 { return v * (1 + 0.1*float64(1-min(1, row/8760))) })
	trials, err := longterm.Backtest(site, ref, nil, nil)
	require.NoError(t, err)
	require.Len(t, trials, 5)
	assert.InDelta(t, stat.Mean(ref.Speed[8760:], nil), trials[0].Measured, 1e-9)
	assert.InDelta(t, 1.1*trials[0].Measured, trials[0].Predicted, 1e-9)
	assert.InDelta(t, stat.Mean(site.Speed[:8760], nil), trials[0].Uncorrected, 1e-9)

	halves, err := longterm.Backtest(linear(during(t, ref, 2015)), ref, turbine.G52().Curve.Power, nil)
	require.NoError(t, err)
	corrected, uncorrected := halves.Errors()
	assert.Len(t, halves, 2)
	assert.InDelta(t, 0, corrected, 1e-9)
	assert.InDelta(t, math.Abs(math.Log(halves[0].Measured/halves[1].Measured)), uncorrected, 0.01)
}

func read(t *testing.T, name string) windpower.Series {
	record, err := windfile.ReadRecord(bytes.NewReader(testkit.Read(t, "data/longterm/"+name+"_2011-2020.txt.gz")), nil)
	require.NoError(t, err)
	return record.Series[0]
}

// The figures are NumPy's, for KNMI's IJmuiden in 2015 against Schiphol.
func TestIJmuidenAgreesToSixDigits(t *testing.T) {
	site, ref := during(t, read(t, "knmi_225_ijmuiden"), 2015), read(t, "knmi_240_schiphol")
	for method, want := range map[longterm.Method][]float64{
		longterm.VarianceRatio: {1.379104, 0.606315, 7.339050, 3668.10},
		longterm.Orthogonal:    {1.442307, 0.275081, 7.325361, 3633.88},
		longterm.LeastSquares:  {1.204222, 1.522852, 7.370883, 3752.39},
	} {
		r := correct(t, site, ref, &longterm.Options{Method: method})
		assert.InDeltaSlice(t, append(want[:3:3], 0.873191), []float64{r.Line.Slope, r.Line.Intercept, windpower.MeanSpeed(r.Wind), r.Correlation}, 5e-7)
		hub, err := r.Wind.AtHeight(55, windpower.PowerLaw{Alpha: 1.0 / 7})
		require.NoError(t, err)
		assert.InDelta(t, want[3], turbine.G52().AnnualEnergy(hub).MWh(), 0.005)
		assert.Len(t, r.Pairs, 8760)
		assert.Empty(t, r.Cautions)
	}
	cautions := correct(t, during(t, read(t, "knmi_375_volkel"), 2015), read(t, "knmi_391_arcen"), nil).Cautions
	require.Len(t, cautions, 1)
	assert.Contains(t, cautions[0].Text, "drift by -2.8 % a year")
}

// BenchmarkScreenAndCorrect takes ten-minute readings from four heights to a
// table of the long-term wind, against an hourly reference three times as long.
func BenchmarkScreenAndCorrect(b *testing.B) {
	for _, years := range []int{1, 10} {
		b.Run(fmt.Sprint(years, "y"), func(b *testing.B) {
			fine := sitetest.Simulate(1, 1990, 3*years*8766*6, 10*time.Minute)
			ref := means(fine, 6)
			for i := range ref.Speed {
				ref.Direction = append(ref.Direction, fine.Direction[6*i])
			}
			from := 2 * len(fine.Speed) / 3
			var mast []windpower.Series
			for i, height := range []float64{100, 80, 60, 40} {
				s := noisy(windpower.Series{Height: height, Time: fine.Time[from:], Speed: fine.Speed[from:], Direction: fine.Direction[from:]}, 0.2+height/1e3)
				for row, v := range s.Speed {
					s.Direction[row], s.Deviation = math.Mod(s.Direction[row]+float64(i), 360), append(s.Deviation, 0.1*v)
				}
				clear(s.Speed[5000*(i+1):][:2000]) // a dead cup
				mast = append(mast, s)
			}
			b.ReportAllocs()
			for b.Loop() {
				clean, _, err := quality.Screen(mast, nil)
				require.NoError(b, err)
				site, _, err := quality.Weigh(clean[0])
				require.NoError(b, err)
				r, err := longterm.Correct(site, ref, nil)
				require.NoError(b, err)
				_, err = r.Wind.Tabulate()
				require.NoError(b, err)
			}
		})
	}
}

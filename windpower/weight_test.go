package windpower_test

import (
	"encoding/json"
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sirocco-wind/sirocco/internal/sitetest"
	"github.com/sirocco-wind/sirocco/internal/testkit"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/windpower"
)

// A whole weight must act as that many copies of its row, whatever its scale.
func TestAWeightCountsAsCopiesOfItsReading(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		weighted, copied := windpower.Series{Height: 50}, windpower.Series{Height: 50}
		scale := rapid.SampledFrom([]float64{1e-6, 1, 300}).Draw(t, "scale")
		for i := range 60 {
			v, copies := 1+float64(i%17)+rapid.Float64Range(0, 0.9).Draw(t, "v"), rapid.IntRange(1, 4).Draw(t, "copies")
			d := []float64{10, 100, 190, 280, math.NaN()}[i%5]
			add := func(s *windpower.Series) {
				s.Time = append(s.Time, time.Date(2021, time.Month(1+i%12), 1+i/12, 0, 0, 0, 0, time.UTC))
				s.Speed, s.Direction, s.Deviation = append(s.Speed, v), append(s.Direction, d), append(s.Deviation, 1)
				s.Temperature, s.Pressure = append(s.Temperature, 270+v), append(s.Pressure, 1e5)
			}
			add(&weighted)
			weighted.Weight = append(weighted.Weight, scale*float64(copies))
			for range copies {
				add(&copied)
			}
		}
		figures := func(s windpower.Series) []float64 {
			climate, err := windpower.FitClimate(s, 4, nil)
			require.NoError(t, err)
			rose, err := windpower.NewRose(s, 4, nil)
			require.NoError(t, err)
			cases, err := s.FlowCases(windpower.Bins{})
			require.NoError(t, err)
			table, err := s.Tabulate()
			require.NoError(t, err)
			months, err := s.Summarize(windpower.ByMonth, nil)
			require.NoError(t, err)
			turbulence, err := s.Turbulence(4)
			require.NoError(t, err)
			density, err := s.MeanDensity()
			require.NoError(t, err)
			weather, err := turbine.G52().WeatherProduction(s, nil)
			require.NoError(t, err)
			return append([]float64{
				windpower.MeanSpeed(s), climate.Sectors[1].Frequency, climate.Sectors[1].C, climate.Sectors[1].K,
				windpower.MeanSpeed(cases), windpower.MeanSpeed(table), table.Probability[0], months[3].Mean, months[3].PowerDensity / 1e3,
				turbulence, density, weather.CapacityFactor,
			}, rose.Shares[2]...)
		}
		require.InDeltaSlice(t, figures(copied), figures(weighted), 1e-6)
	})
}

func TestBadWeightsAreRefused(t *testing.T) {
	for _, weights := range [][]float64{{1}, {1, 0}, {1, -1}, {1, math.NaN()}, {1, math.Inf(1)}} {
		assert.ErrorIs(t, windpower.Series{Speed: []float64{4, 8}, Weight: weights}.Validate(), windpower.ErrInvalid, "%v", weights)
	}
	assert.NoError(t, windpower.Series{Speed: []float64{4, math.NaN()}, Weight: []float64{1, 0}}.Validate())
}

func TestWeightsAndRoundingSurviveJSON(t *testing.T) {
	want := windpower.Series{Speed: []float64{4, 8}, Availability: []float64{1, 0.5}, Weight: []float64{1, 3}, DirectionStep: 22.5}
	data, err := json.Marshal(want)
	require.NoError(t, err)
	var got windpower.Series
	require.NoError(t, json.Unmarshal(data, &got))
	assert.Equal(t, want, got)
}

// Sixteen equal compass points are a uniform rose, in any number of sectors.
func TestRoundedDirectionsAreSpreadOverTheirArc(t *testing.T) {
	s := windpower.Series{DirectionStep: 22.5}
	for i := range 160 {
		s.Speed, s.Direction = append(s.Speed, float64(3+i/16)), append(s.Direction, 22.5*float64(i%16))
	}
	climate, err := windpower.FitClimate(s, 12, nil)
	require.NoError(t, err)
	for _, sector := range climate.Sectors {
		assert.InDelta(t, 1.0/12, sector.Frequency, 1e-12)
	}
	table, err := s.Tabulate()
	require.NoError(t, err)
	require.Len(t, table.Probability, 3600)
	for _, p := range table.Probability {
		assert.InDelta(t, 1.0/3600, p, 1e-12)
	}
}

func TestTabulateKeepsCalmsTurbulenceAndVariableWinds(t *testing.T) {
	nan := math.NaN()
	table, err := windpower.Series{
		Height:    80,
		Speed:     []float64{0, 10, 10, 10, 25, nan},
		Direction: []float64{90, 270, 359.7, nan, 270, 45},
		Deviation: []float64{0, 1, nan, 2, nan, 1},
	}.Tabulate()
	require.NoError(t, err)
	assert.Equal(t, 80.0, table.Height)
	assert.Equal(t, []float64{0, 0, 270, 270}, table.Direction)
	assert.Equal(t, []float64{0, 10, 10, 25}, table.Speed)
	assert.InDeltaSlice(t, []float64{0.2, 0.2 + 0.2/3, 0.2 + 0.4/3, 0.2}, table.Probability, 1e-12)
	assert.InDeltaSlice(t, []float64{0, 0.15, 0.1, 0}, table.Turbulence, 1e-12)

	_, err = windpower.Series{Speed: []float64{5}}.Tabulate()
	assert.ErrorIs(t, err, windpower.ErrMissing)
}

// The peer is the sum over the readings themselves. Scaling tries a poor site too.
func TestATablesYieldIsItsRecords(t *testing.T) {
	s, _ := sitetest.Zabol(t)
	for _, height := range []float64{5, 20, 50, 150} {
		wind, err := s.AtHeight(height, windpower.PowerLaw{Alpha: 0.3})
		require.NoError(t, err)
		table, err := wind.Tabulate()
		require.NoError(t, err)
		for _, machine := range []turbine.Turbine{turbine.G52(), turbine.V80()} {
			assert.InEpsilon(t, machine.AnnualEnergy(wind).MWh(), machine.AnnualEnergy(table).MWh(), 1e-3, "%s at %g m", machine.Name, height)
		}
	}
}

func TestNearestGoesByTheRatioOfHeights(t *testing.T) {
	v := []float64{5}
	mast := []windpower.Series{{Speed: v}, {Height: 200, Speed: v}, {Height: 110, Speed: []float64{math.NaN()}}, {Height: 55, Speed: v}}
	assert.Equal(t, 55.0, windpower.Nearest(mast, 100).Height)
	assert.Equal(t, 200.0, windpower.Nearest(mast, 110).Height, "90 m up is a smaller ratio than 55 m down")
	assert.Zero(t, windpower.Nearest(nil, 100))
}

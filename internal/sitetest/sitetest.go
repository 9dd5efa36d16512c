// Package sitetest gives tests their wind: the Zabol record with its reference
// figures, and simulated records.
package sitetest

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/sirocco-wind/sirocco/internal/testkit"
	"github.com/sirocco-wind/sirocco/weibull"
	"github.com/sirocco-wind/sirocco/windpower"
)

// Reference holds what NumPy and SciPy make of the Zabol record.
type Reference struct {
	Methods         map[weibull.Method]weibull.Distribution `json:"methods"`
	BinnedMLE       weibull.Distribution                    `json:"binned_mle"`
	PowerDensity    float64                                 `json:"power_density_at_1.225"`
	MeanDensity     float64                                 `json:"mean_dry_air_density"`
	MonthlyMean     []float64                               `json:"monthly_mean"`
	SectorFrequency []float64                               `json:"sector_frequency"`
	SectorK         []float64                               `json:"sector_k"`
	SectorC         []float64                               `json:"sector_c"`
	G52MWh          map[string]float64                      `json:"g52_mwh_per_8760h_at_50m"`
}

// Zabol returns five years of hourly wind at 50 m from NASA POWER, in dry air,
// and its reference figures. It parses the file itself, so that a fault in the
// library's reader cannot hide one in its statistics.
func Zabol(tb testing.TB) (windpower.Series, Reference) {
	tb.Helper()
	var file struct{ Zabol Reference }
	require.NoError(tb, json.Unmarshal(testkit.Read(tb, "reference/resource.json"), &file))
	_, rows, _ := strings.Cut(string(testkit.Read(tb, "data/records/zabol_nasa_power.csv")), "QV2M,T2M")
	s := windpower.Series{Height: 50}
	for row := range strings.FieldsSeq(rows) {
		var year, month, day, hour int
		var speed, direction, kilopascals, moisture, celsius float64
		_, err := fmt.Sscanf(row, "%d,%d,%d,%d,%g,%g,%g,%g,%g", &year, &month, &day, &hour, &speed, &direction, &kilopascals, &moisture, &celsius)
		require.NoError(tb, err)
		s.Time = append(s.Time, time.Date(year, time.Month(month), day, hour, 0, 0, 0, time.UTC))
		s.Speed, s.Direction = append(s.Speed, speed), append(s.Direction, direction)
		s.Pressure, s.Temperature = append(s.Pressure, 1000*kilopascals), append(s.Temperature, celsius+273.15)
	}
	require.Len(tb, s.Speed, 43848)
	return s, file.Zabol
}

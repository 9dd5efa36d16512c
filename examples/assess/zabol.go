package main

import (
	"time"

	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/weibull"
	"github.com/sirocco-wind/sirocco/windpower"
)

// zabol returns the wind at 50 m over Zabol, in Iran's Sistan basin. Its figures
// sum up the hours of 2020 to 2024 in the MERRA-2 reanalysis, from NASA POWER.
func zabol() (site, error) {
	s := site{
		Site:  cli.Site{Name: "Zabol, Iran (built in; NASA POWER, 2020 to 2024)"},
		years: 5,
		climate: windpower.Climate{Height: 50, Sectors: []windpower.Sector{
			{Direction: 0, Frequency: 0.313241, C: 9.82231, K: 2.29336},
			{Direction: 30, Frequency: 0.068304, C: 4.58373, K: 1.89909},
			{Direction: 60, Frequency: 0.038588, C: 3.4994, K: 1.93403},
			{Direction: 90, Frequency: 0.045019, C: 3.75748, K: 1.97615},
			{Direction: 120, Frequency: 0.047687, C: 4.12152, K: 2.05988},
			{Direction: 150, Frequency: 0.032658, C: 4.33334, K: 1.82427},
			{Direction: 180, Frequency: 0.018747, C: 4.24086, K: 1.60307},
			{Direction: 210, Frequency: 0.016215, C: 5.16877, K: 1.54851},
			{Direction: 240, Frequency: 0.016785, C: 5.59062, K: 1.5242},
			{Direction: 270, Frequency: 0.022053, C: 6.13606, K: 1.79748},
			{Direction: 300, Frequency: 0.034118, C: 6.4129, K: 1.93855},
			{Direction: 330, Frequency: 0.346584, C: 11.75706, K: 3.40733},
		}},
		histogram: weibull.Histogram{Counts: []float64{ // hours, in bins 1 m/s wide
			937, 2913, 3655, 3662, 3360, 3034, 2743, 2625, 2755, 3089, 3269,
			3169, 2616, 2097, 1524, 1169, 716, 301, 156, 46, 10, 2,
		}},
	}
	for edge := range len(s.histogram.Counts) + 1 {
		s.histogram.Edges = append(s.histogram.Edges, float64(edge))
	}
	for i, mean := range []float64{5.519, 5.441, 6.056, 5.805, 7.975, 10.038, 11.256, 12.25, 10.82, 8.001, 5.211, 4.982} {
		hours := 5 * cli.MonthLength(time.Month(i+1)).Hours()
		s.months = append(s.months, windpower.Summary{Index: i + 1, Count: int(hours), Mean: mean})
	}
	var err error
	if s.rose, err = s.climate.Rose(nil); err == nil {
		s.fit, err = s.histogram.Fit(nil)
	}
	return s, err
}

package cli

import (
	"math"
	"time"

	"github.com/sirocco-wind/sirocco/weibull"
	"github.com/sirocco-wind/sirocco/windpower"
)

// Fitted returns a summary's fit, with NaN for K and C if it has none, which a
// table shows as dashes.
func Fitted(s windpower.Summary) weibull.Distribution {
	if s.Fit.Validate() != nil {
		return weibull.Distribution{K: math.NaN(), C: math.NaN()}
	}
	return s.Fit
}

// MonthLength returns the length of a month in a year of 365 days.
func MonthLength(m time.Month) time.Duration {
	first := time.Date(2021, m, 1, 0, 0, 0, 0, time.UTC)
	return first.AddDate(0, 1, 0).Sub(first)
}

// Histogram returns the share of a series' time in each class of 1 m/s, by its
// weights. Speeds up to calm, in m/s, are calms.
func Histogram(s windpower.Series, calm float64) (weibull.Histogram, error) {
	rose, err := windpower.NewRose(s, 1, &windpower.RoseOptions{CalmThreshold: calm})
	if err != nil {
		return weibull.Histogram{}, err
	}
	return rose.Histogram()
}

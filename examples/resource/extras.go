package main

import (
	"cmp"
	"slices"

	"github.com/sirocco-wind/sirocco/weibull"
	"github.com/sirocco-wind/sirocco/windpower"
)

// extras are the figures that only some records can give. Each is nil, or
// zero, where the record lacks what it needs.
type extras struct {
	Class              windpower.Class      `json:"class,omitempty"`
	StandardErrors     *weibull.Uncertainty `json:"standard_errors,omitempty"`
	MeanOfMonthlyMeans *float64             `json:"mean_of_monthly_means,omitempty"`
	Prevailing         *float64             `json:"prevailing_direction,omitempty"`
	MeasuredDensity    *float64             `json:"measured_density,omitempty"`
	Turbulence         *float64             `json:"turbulence,omitempty"`
	Shear              *float64             `json:"shear,omitempty"`
	FiftyYearSpeed     *float64             `json:"fifty_year_speed,omitempty"`

	fullYears int
}

// known returns a figure, or nil if it could not be had.
func known[T any](v T, err error) *T {
	if err != nil {
		return nil
	}
	return &v
}

func (r *result) addExtras(s windpower.Series, heights []windpower.Series, calm float64) {
	r.Class = windpower.ClassOfPowerDensity(r.PowerDensity, s.Height)
	r.MeanOfMonthlyMeans = known(s.MeanOfMonthlyMeans())
	r.MeasuredDensity = known(s.MeanDensity())
	r.Turbulence = known(s.Turbulence(4))
	if r.Method == weibull.MaximumLikelihood {
		r.StandardErrors = known(weibull.StandardErrors(s.Speed, calm))
	}
	if law, err := windpower.FitShear(heights...); err == nil {
		r.Shear = &law.Alpha
	}
	if len(r.Sectors) > 1 {
		byFrequency := func(a, b windpower.Sector) int { return cmp.Compare(a.Frequency, b.Frequency) }
		r.Prevailing = new(slices.MaxFunc(r.Sectors, byFrequency).Direction)
	}
	if maxima, err := s.AnnualMaxima(0.8); err == nil && len(maxima) >= 5 {
		storms, err := weibull.FitGumbel(maxima)
		r.FiftyYearSpeed, r.fullYears = known(storms.ReturnSpeed(50), err), len(maxima)
	}
}

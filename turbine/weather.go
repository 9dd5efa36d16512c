package turbine

import (
	"cmp"
	"fmt"
	"math"

	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/windpower"
)

// Derating is how a turbine protects itself from heat. Nil or the zero value
// means that it does not.
type Derating struct {
	// Above is the temperature in K above which the power is limited, such as
	// 313.15 for 40 °C.
	Above float64 `json:"above"`
	// Rate is the share of rated power that the limit loses for each kelvin over
	// Above. Power that is under the limit anyway is not cut.
	Rate float64 `json:"rate"`
	// Stop is the temperature in K above which the turbine stops. Zero means never.
	Stop float64 `json:"stop"`
}

// Validate returns an [ErrInvalid] unless Above and Rate are set together, Rate
// is a fraction, and the temperatures that are set are from 200 to 400 K.
func (d Derating) Validate() error {
	for _, t := range [...]float64{d.Above, d.Stop} {
		if t != 0 && !numeric.Within(t, 200, 400) {
			return errorf(ErrInvalid, "a derating temperature is %g; give kelvin (°C + 273.15)", t)
		}
	}
	if !numeric.Within(d.Rate, 0, 1) || (d.Above == 0) != (d.Rate == 0) {
		return errorf(ErrInvalid, "derating is by %g a kelvin above %g K; set both or neither, the rate as a fraction from 0 to 1", d.Rate, d.Above)
	}
	return nil
}

// limit returns the share of rated power that is allowed at a temperature, or
// +Inf if there is no limit or the temperature is missing.
func (d Derating) limit(temperature float64) float64 {
	switch {
	case d.Stop > 0 && temperature > d.Stop:
		return 0
	case d.Above > 0 && temperature > d.Above:
		return max(0, 1-d.Rate*(temperature-d.Above))
	}
	return math.Inf(1)
}

// WeatherProduction is [Turbine.Production] with each reading of a series at its
// own air density, as by [Turbine.AtDensity], and derated at its own temperature.
// In a desert the strongest wind often comes with the hottest, thinnest air,
// which a mean density hides.
//
// The series is that at hub height. It needs temperatures and pressures: see
// [windpower.Series.Densities] and [windpower.Series.WithAltitude]. A reading
// that lacks either takes the series' mean density, and one with no temperature
// is not derated. The capacity factor is of the turbine's rated power as given.
func (t Turbine) WeatherProduction(s windpower.Series, derating *Derating) (Production, error) {
	var heat Derating
	if derating != nil {
		heat = *derating
	}
	if err := cmp.Or(t.Validate(), heat.Validate()); err != nil {
		return Production{}, err
	}
	densities, err := s.Densities()
	if err != nil {
		return Production{}, fmt.Errorf("turbine: the wind: %w", err)
	}
	mean, err := s.MeanDensity()
	if err != nil {
		return Production{}, fmt.Errorf("turbine: the wind: %w", err)
	}
	curve, d := newCorrected(t.Curve), newDuty(t.Curve)
	var n, power, running, full float64
	for i, v := range s.Speed {
		if math.IsNaN(v) {
			continue
		}
		density := densities[i]
		if math.IsNaN(density) {
			density = mean
		}
		c, limit := curve.inAir(density/t.density(), t.Regulation), heat.limit(s.Temperature[i])
		p := min(c.Power(v), limit*d.rated)
		// The duty is that of the uncorrected curve, so takes its speeds and powers.
		v *= c.speedFactor / curve.speedFactor
		w := 1.0
		if len(s.Weight) > 0 {
			w = s.Weight[i]
		}
		n += w
		power += w * p
		running += w * indicator(limit > 0 && d.running(v, p))
		full += w * indicator(d.full(v, p*curve.powerFactor/c.powerFactor))
	}
	if !numeric.Finite(power) {
		return Production{}, windFault(s, power)
	}
	return newProduction(power/n, d.rated, running/n, full/n), nil
}

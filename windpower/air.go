package windpower

import (
	"math"

	"github.com/sirocco-wind/sirocco/internal/numeric"
)

// StandardDensity is that of dry air at sea level and 15 °C, in kg/m³. Makers
// state their power curves at it.
const StandardDensity = 1.225

// The gas constants, in J/(kg K).
const dryAir, waterVapour = 287.05, 461.5

// These bounds hold all weather on Earth, and no reading in °C, °F, hPa or kPa.
const (
	minTemperature, maxTemperature = 150, 373.15
	minPressure, maxPressure       = 10e3, 150e3
	minAltitude, maxAltitude       = -1000, 10e3
	maxHumidity                    = 1.1 // hygrometers read a little over 100 % in fog
)

// AirDensity returns the density of air in kg/m³, at a temperature in K, a
// pressure in Pa and a relative humidity φ, which is 0 for dry air:
//
//	ρ = (p/287.05 − φ P_w (1/287.05 − 1/461.5))/T    P_w = 2.05e-5 exp(0.0631846 T)
//
// It is NaN outside 150 to 373.15 K, 10 to 150 kPa and a humidity of 0 to 1.1,
// so that Celsius, hectopascals or per cent cannot pass unnoticed.
func AirDensity(temperature, pressure, humidity float64) float64 {
	if !numeric.Within(temperature, minTemperature, maxTemperature) ||
		!numeric.Within(pressure, minPressure, maxPressure) || !numeric.Within(humidity, 0, maxHumidity) {
		return math.NaN()
	}
	vapour := humidity * 2.05e-5 * math.Exp(0.0631846*temperature)
	if vapour > pressure {
		return math.NaN()
	}
	return (pressure/dryAir - vapour*(1/dryAir-1/waterVapour)) / temperature
}

// AirDensityAtAltitude returns the density of dry air in kg/m³ where no pressure
// is measured, from a temperature in K and an altitude z in m above sea level:
//
//	ρ = (353.05/T) exp(−0.034 z/T)
//
// It is NaN outside 150 to 373.15 K and −1,000 to 10,000 m.
func AirDensityAtAltitude(temperature, altitude float64) float64 {
	if !numeric.Within(temperature, minTemperature, maxTemperature) || !numeric.Within(altitude, minAltitude, maxAltitude) {
		return math.NaN()
	}
	return 353.05 / temperature * math.Exp(-0.034*altitude/temperature)
}

// Densities returns the [AirDensity] of each reading in kg/m³, or NaN where its
// temperature or pressure is missing. Where the humidity is missing the air is
// taken as dry. If no reading has a density it gives an [ErrMissing].
func (s Series) Densities() ([]float64, error) {
	if err := s.Validate(); err != nil {
		return nil, err
	}
	densities := make([]float64, len(s.Speed))
	for i := range densities {
		humidity := reading(s.Humidity, i)
		if math.IsNaN(humidity) {
			humidity = 0
		}
		densities[i] = AirDensity(reading(s.Temperature, i), reading(s.Pressure, i), humidity)
	}
	if !hasReading(densities) {
		return nil, errorf(ErrMissing, "air density needs readings with both a temperature and a pressure; an altitude can stand in for the pressure")
	}
	return densities, nil
}

// MeanDensity returns the mean of the [Series.Densities] that are known, in kg/m³.
func (s Series) MeanDensity() (float64, error) {
	densities, err := s.Densities()
	if err != nil {
		return math.NaN(), err
	}
	var sum, n float64
	for i, d := range densities {
		if w := s.weight(i); !math.IsNaN(d) && w > 0 {
			sum, n = sum+w*d, n+w
		}
	}
	if n == 0 {
		return math.NaN(), errorf(ErrMissing, "no reading with a temperature and a pressure has a weight")
	}
	return sum / n, nil
}

// WithAltitude returns the series with each missing pressure estimated from its
// temperature and the site's altitude in m above sea level, as in
// [AirDensityAtAltitude]. A series without temperatures gives an [ErrMissing].
func (s Series) WithAltitude(altitude float64) (Series, error) {
	if err := s.Validate(); err != nil {
		return Series{}, err
	}
	if !numeric.Within(altitude, minAltitude, maxAltitude) {
		return Series{}, errorf(ErrInvalid, "altitude is %g m; it must be from %g to %g", altitude, float64(minAltitude), maxAltitude)
	}
	if !hasReading(s.Temperature) {
		return Series{}, errorf(ErrMissing, "the series has no temperatures to estimate pressure from")
	}
	pressures := make([]float64, len(s.Speed))
	for i, t := range s.Temperature {
		if pressures[i] = reading(s.Pressure, i); math.IsNaN(pressures[i]) {
			pressures[i] = AirDensityAtAltitude(t, altitude) * dryAir * t
		}
	}
	s = s.clone()
	s.Pressure = pressures
	return s, nil
}

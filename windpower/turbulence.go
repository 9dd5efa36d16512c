package windpower

import (
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/sirocco-wind/sirocco/internal/numeric"
)

// Turbulence is the turbulence intensity σ/v, as a fraction, of the readings in
// a bin of speed 1 m/s wide.
type Turbulence struct {
	// Speed is the bin's centre, a whole number of m/s.
	Speed float64 `json:"speed"`
	// Count is the number of readings.
	Count int `json:"count"`
	// Mean is their mean intensity.
	Mean float64 `json:"mean"`
	// Representative is the mean plus 1.28 standard deviations, which about
	// nine readings in ten stay under. Turbines are chosen by its value at 15 m/s.
	Representative float64 `json:"representative"`
}

// Turbulence returns the mean turbulence intensity, Deviation over Speed, of
// the readings of minSpeed m/s or more. A minSpeed of 4 is usual, since the
// ratio grows without bound in light air. If no such reading has a deviation it
// gives an [ErrMissing].
func (s Series) Turbulence(minSpeed float64) (float64, error) {
	_, intensities, err := s.intensities(minSpeed)
	if err != nil {
		return math.NaN(), err
	}
	return stat.Mean(intensities.speeds, intensities.weights), nil
}

// TurbulenceBySpeed returns the turbulence intensity of each bin that holds a
// reading, in order of speed, from the bin of 0.5 to 1.5 m/s.
func (s Series) TurbulenceBySpeed() ([]Turbulence, error) {
	speeds, intensities, err := s.intensities(0.5)
	if err != nil {
		return nil, err
	}
	bins := map[float64]sample{}
	for i, v := range speeds {
		bin := bins[math.Round(v)]
		bin.add(intensities.speeds[i], intensities.weight(i))
		bins[math.Round(v)] = bin
	}
	var table []Turbulence
	for _, v := range slices.Sorted(maps.Keys(bins)) {
		mean, deviation := meanStdDev(bins[v].speeds, bins[v].series().counts())
		table = append(table, Turbulence{v, len(bins[v].speeds), mean, mean + 1.28*deviation})
	}
	return table, nil
}

// meanStdDev gives a lone value a deviation of 0.
func meanStdDev(values, counts []float64) (mean, deviation float64) {
	if len(values) == 1 {
		return values[0], 0
	}
	return stat.MeanStdDev(values, counts)
}

func (s Series) intensities(minSpeed float64) (speeds []float64, intensities sample, err error) {
	if err := s.check(windQuantities + 1); err != nil {
		return nil, sample{}, err
	}
	if !numeric.NonNegative(minSpeed) {
		return nil, sample{}, errorf(ErrInvalid, "the least speed for turbulence is %g m/s; it must be finite and 0 or more", minSpeed)
	}
	for i, deviation := range s.Deviation {
		if v := s.Speed[i]; v > 0 && v >= minSpeed && !math.IsNaN(deviation) {
			speeds = append(speeds, v)
			intensities.add(deviation/v, s.weight(i))
		}
	}
	if speeds == nil {
		return nil, sample{}, errorf(ErrMissing, "turbulence needs the speed's standard deviation, and no reading of %g m/s or more has one", minSpeed)
	}
	return speeds, intensities, nil
}

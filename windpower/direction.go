package windpower

import (
	"math"
	"slices"

	"github.com/sirocco-wind/sirocco/internal/numeric"
)

// maxSectors allows a sector for each tenth of a degree.
const maxSectors = 3600

// MeanDirection returns the direction of the sum of unit vectors, in degrees
// from 0 up to 360: the mean of 350° and 30° is 10°. Weights may be nil. With a
// series' speeds as weights, calms drop out and the result is the direction of
// the mean wind. A pair that holds a NaN is skipped.
//
// The result is NaN if the vectors cancel, as 90° and 270° do, if there are
// none, or if the weights are negative or differ in number from the directions.
func MeanDirection(directions, weights []float64) float64 {
	if weights != nil && len(weights) != len(directions) {
		return math.NaN()
	}
	var east, north, total float64
	for i, d := range directions {
		w := 1.0
		if weights != nil {
			w = weights[i]
		}
		if w < 0 {
			return math.NaN()
		}
		if !math.IsNaN(d) && !math.IsNaN(w) {
			sin, cos := math.Sincos(d * math.Pi / 180)
			east, north, total = east+w*sin, north+w*cos, total+w
		}
	}
	if !(math.Hypot(east, north) > 1e-12*total) {
		return math.NaN()
	}
	// Rounding error must not turn north into 359.99999999999994.
	return numeric.Compass(math.Round(math.Atan2(east, north)*180/math.Pi*1e11) / 1e11)
}

func sectorCentre(i, n int) float64 { return 360 * float64(i) / float64(n) }

func checkSectorCount(n int) error {
	if n < 1 || n > maxSectors {
		return errorf(ErrInvalid, "there are %d sectors; use from 1 to %d", n, maxSectors)
	}
	return nil
}

// checkCentres makes sure that sectors tile the compass, in whatever order.
func checkCentres(directions []float64) error {
	if err := checkSectorCount(len(directions)); err != nil {
		return err
	}
	sorted := make([]float64, len(directions))
	for i, d := range directions {
		if !numeric.Finite(d) {
			return errorf(ErrInvalid, "direction of the sector at index %d is %g; give degrees from north", i, d)
		}
		sorted[i] = numeric.Compass(d)
	}
	slices.Sort(sorted)
	width := 360 / float64(len(sorted))
	slack := min(1, width/4) // tables round their centres to whole degrees
	for i, d := range sorted {
		if want := sorted[0] + float64(i)*width; math.Abs(d-want) > slack {
			return errorf(ErrInvalid, "%d sectors must be %.6g° apart, but one is at %g° in place of %.6g°; list empty sectors too",
				len(sorted), width, d, want)
		}
	}
	return nil
}

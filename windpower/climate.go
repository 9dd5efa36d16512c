package windpower

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/weibull"
)

// Sector is the wind from one range of directions.
type Sector struct {
	// Direction is the sector's centre, in degrees clockwise from north.
	Direction float64 `json:"direction"`
	// Frequency is the sector's share of the time with wind. A climate scales
	// its frequencies to add up to 1, so per cent will do.
	Frequency float64 `json:"frequency"`
	// K is the Weibull shape. A sector of frequency 0 needs none.
	K float64 `json:"k"`
	// C is the Weibull scale in m/s. A sector of frequency 0 needs none.
	C float64 `json:"c"`
}

// Distribution returns the distribution of speed while the wind is in the sector.
func (s Sector) Distribution() weibull.Distribution { return weibull.Distribution{K: s.K, C: s.C} }

// Climate is the wind at one height as a Weibull distribution for each sector.
type Climate struct {
	// Height is in m above the ground. Zero means unknown.
	Height float64 `json:"height"`
	// Calm is the share of all time with no wind, which is in no sector.
	Calm float64 `json:"calm"`
	// Sectors are evenly spaced round the compass, in any order and from any
	// start. Each of n is 360/n degrees wide; there may be up to 3,600.
	Sectors []Sector `json:"sectors"`
}

// minSectorReadings is the fewest speeds that say anything of a sector's shape.
const minSectorReadings = 10

// FitClimate fits a distribution to each sector of a series; twelve sectors are
// usual. Sector i of n is centred on 360 i/n degrees and includes its lower edge.
//
// Calms belong to no sector. Speeds with no direction are shared among the
// sectors in proportion to their frequencies, and count in their fits. A series
// with no directions at all gives an [ErrMissing], unless sectors is 1.
//
// A sector that has under ten speeds, or cannot be fitted, takes the K of the
// whole series and the C that keeps its own power density. An empty one has
// frequency 0 and the whole series' K and C. If the whole series cannot be
// fitted, the error wraps that of [weibull.Fit].
func FitClimate(s Series, sectors int, opts *weibull.FitOptions) (Climate, error) {
	var calmThreshold float64
	if opts != nil {
		if err := opts.Validate(); err != nil {
			return Climate{}, invalidPart("fit options", err)
		}
		calmThreshold = opts.CalmThreshold
	}
	w, err := s.bySector(sectors, calmThreshold)
	if err != nil {
		return Climate{}, err
	}
	whole, err := weibull.FitWeighted(s.Speed, s.counts(), opts)
	if err != nil {
		return Climate{}, fmt.Errorf("windpower: fitting the series: %w", err)
	}
	variable := tally(w.variable)
	c := Climate{Height: s.Height, Calm: whole.Calm, Sectors: make([]Sector, sectors)}
	for i, own := range w.sectors {
		d, share := whole, w.share(i)
		if few := len(own.speeds) < minSectorReadings; share > 0 && share < 1 {
			for j, v := range variable.speeds {
				own.add(v, variable.weight(j)*share)
			}
			if d, err = weibull.FitWeighted(own.speeds, own.weights, opts); err != nil || few {
				d = withMeanCube(whole.K, meanCube(own.speeds, own.weights))
			}
		}
		c.Sectors[i] = Sector{Direction: sectorCentre(i, sectors), Frequency: share, K: d.K, C: d.C}
	}
	if err := c.Validate(); err != nil {
		return Climate{}, err
	}
	return c, nil
}

// tally returns the distinct speeds in order, each with the weight of its kind.
func tally(s sample) (distinct sample) {
	weights := map[float64]float64{}
	for i, v := range s.speeds {
		weights[v] += s.weight(i)
	}
	for _, v := range slices.Sorted(maps.Keys(weights)) {
		distinct.add(v, weights[v])
	}
	return distinct
}

func meanCube(speeds, weights []float64) float64 {
	cubes := make([]float64, len(speeds))
	for i, v := range speeds {
		cubes[i] = cube(v)
	}
	return stat.Mean(cubes, weights)
}

func withMeanCube(k, meanCube float64) weibull.Distribution {
	return weibull.Distribution{K: k, C: math.Exp((math.Log(meanCube) - numeric.LogGamma(1+3/k)) / 3)}
}

// Validate returns an [ErrInvalid] unless the sectors are evenly spaced, some
// have a frequency above 0 and none below, those have a valid K and C, Calm is
// from 0 to 1, and Height is not negative.
func (c Climate) Validate() error {
	if err := checkSite(c.Height, c.Calm, c.directions()); err != nil {
		return err
	}
	for _, s := range c.Sectors {
		if !numeric.NonNegative(s.Frequency) {
			return errorf(ErrInvalid, "sector at %g°: frequency is %g; it must be finite and 0 or more", s.Direction, s.Frequency)
		}
		if s.Frequency > 0 && (!numeric.Positive(s.K) || !numeric.Positive(s.C)) {
			return errorf(ErrInvalid, "sector at %g°: k is %g and c is %g m/s; both must be finite and above 0", s.Direction, s.K, s.C)
		}
	}
	if total := c.totalFrequency(); !numeric.Positive(total) {
		return errorf(ErrInvalid, "the sectors' frequencies add up to %g; the sum must be finite and above 0", total)
	}
	return nil
}

// checkSite checks what a climate and a rose have in common.
func checkSite(height, calm float64, directions []float64) error {
	if err := checkHeight(height); err != nil {
		return err
	}
	if !numeric.Within(calm, 0, 1) {
		return errorf(ErrInvalid, "calm share is %g; give a fraction from 0 to 1", calm)
	}
	return checkCentres(directions)
}

func (c Climate) directions() []float64 {
	directions := make([]float64, len(c.Sectors))
	for i, s := range c.Sectors {
		directions[i] = s.Direction
	}
	return directions
}

func (c Climate) totalFrequency() float64 {
	var total float64
	for _, s := range c.Sectors {
		total += s.Frequency
	}
	return total
}

// Average returns the mean of f(v) over all sectors and the calms, as
// [weibull.Distribution.Average] does for one. It is NaN if c is invalid.
func (c Climate) Average(f func(v float64) float64, kinks ...float64) float64 {
	if c.Validate() != nil {
		return math.NaN()
	}
	var sum float64
	total := c.totalFrequency()
	for _, s := range c.Sectors {
		if s.Frequency > 0 {
			sum += s.Frequency / total * weibull.Distribution{K: s.K, C: s.C, Calm: c.Calm}.Average(f, kinks...)
		}
	}
	return sum
}

// Rose sorts the climate into the speed classes between edges, in m/s. The
// edges may be nil, and are completed as by [weibull.Distribution.Histogram].
func (c Climate) Rose(edges []float64) (Rose, error) {
	if err := c.Validate(); err != nil {
		return Rose{}, err
	}
	r := Rose{Height: c.Height, Calm: c.Calm, Directions: c.directions()}
	// The sector with the longest tail sets the classes of all.
	var widest weibull.Distribution
	for _, s := range c.Sectors {
		const tail = 1 - 1e-12
		if d := s.Distribution(); s.Frequency > 0 && !(d.Quantile(tail) <= widest.Quantile(tail)) {
			widest = d
		}
	}
	h, err := widest.Histogram(edges, 1)
	if err != nil {
		return Rose{}, invalidPart("speed classes", err)
	}
	r.Edges = h.Edges
	total := c.totalFrequency()
	for _, s := range c.Sectors {
		shares := make([]float64, len(h.Counts))
		if d := s.Distribution(); s.Frequency > 0 {
			for j := range shares {
				shares[j] = (1 - c.Calm) * s.Frequency / total * (d.Survival(r.Edges[j]) - d.Survival(r.Edges[j+1]))
			}
		}
		r.Shares = append(r.Shares, shares)
	}
	return r, nil
}

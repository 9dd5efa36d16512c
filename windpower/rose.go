package windpower

import (
	"fmt"
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"

	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/weibull"
)

// Rose is the share of time that the wind spends in each sector and class of
// speed, at one height. Unlike a [Climate] it assumes no distribution.
type Rose struct {
	// Height is in m above the ground. Zero means unknown.
	Height float64 `json:"height"`
	// Calm is the share of all time with no wind, which is in no sector.
	Calm float64 `json:"calm"`
	// Directions are the sectors' centres in degrees clockwise from north,
	// evenly spaced, in any order.
	Directions []float64 `json:"directions"`
	// Edges ascend, in m/s. Class j runs from Edges[j] up to Edges[j+1].
	Edges []float64 `json:"edges"`
	// Shares[i][j] is the share of all time in sector i and class j. With Calm
	// they add up to 1.
	Shares [][]float64 `json:"shares"`
}

// RoseOptions adjusts [NewRose]. Nil or the zero value gives classes 1 m/s
// wide, with only speeds of 0 counted as calm.
type RoseOptions struct {
	// Edges bound the speed classes, in m/s. If speeds lie below the first or
	// past the last, a class is added at that end.
	Edges []float64
	// CalmThreshold is the speed in m/s at or below which a reading is calm.
	CalmThreshold float64
}

// NewRose counts a series by sector and speed class. Sectors, calms and speeds
// with no direction are treated as by [FitClimate].
func NewRose(s Series, sectors int, opts *RoseOptions) (Rose, error) {
	var o RoseOptions
	if opts != nil {
		o = *opts
	}
	w, err := s.bySector(sectors, o.CalmThreshold)
	if err != nil {
		return Rose{}, err
	}
	all, err := weibull.NewHistogram(s.Speed, o.Edges, o.CalmThreshold)
	if err != nil {
		return Rose{}, invalidPart("speed classes", err)
	}
	total := all.Total()
	shares := func(of sample) []float64 {
		counts := make([]float64, len(all.Counts))
		for i, v := range of.speeds {
			counts[sort.Search(len(counts), func(j int) bool { return v < all.Edges[j+1] })] += of.weight(i)
		}
		for j := range counts {
			counts[j] /= total
		}
		return counts
	}
	r := Rose{Height: s.Height, Calm: w.calms / total, Edges: all.Edges}
	variable := shares(w.variable)
	for i, own := range w.sectors {
		row := shares(own)
		floats.AddScaled(row, w.share(i), variable)
		r.Directions, r.Shares = append(r.Directions, sectorCentre(i, sectors)), append(r.Shares, row)
	}
	return r, nil
}

// Validate returns an [ErrInvalid] unless the sectors are evenly spaced, the
// edges ascend from 0 or more, every sector has a share for every class, and
// those and Calm add up to 1 within 0.001.
func (r Rose) Validate() error {
	if err := checkSite(r.Height, r.Calm, r.Directions); err != nil {
		return err
	}
	if len(r.Shares) != len(r.Directions) {
		return errorf(ErrInvalid, "the rose has %d directions but %d rows of shares; give one for each", len(r.Directions), len(r.Shares))
	}
	for i, row := range r.Shares {
		if len(row) != len(r.Edges)-1 {
			return errorf(ErrInvalid, "sector at %g° has %d shares for %d edges; give one edge more than classes", r.Directions[i], len(row), len(r.Edges))
		}
		if j := slices.IndexFunc(row, func(x float64) bool { return !numeric.NonNegative(x) }); j >= 0 {
			return errorf(ErrInvalid, "sector at %g°: share at index %d is %g; it must be finite and 0 or more", r.Directions[i], j, row[j])
		}
	}
	h := r.histogram()
	if total := h.Total(); math.Abs(total-1) > 1e-3 {
		return errorf(ErrInvalid, "the rose's shares and calm add up to %g; scale them to 1", total)
	}
	if err := h.Validate(); err != nil {
		return invalidPart("speed classes", err)
	}
	return nil
}

func (r Rose) histogram() weibull.Histogram {
	h := weibull.Histogram{Edges: slices.Clone(r.Edges), Counts: make([]float64, len(r.Edges)-1), Calms: r.Calm}
	for _, row := range r.Shares {
		floats.Add(h.Counts, row)
	}
	return h
}

// Histogram returns the share of all time in each class, over all sectors.
func (r Rose) Histogram() (weibull.Histogram, error) {
	if err := r.Validate(); err != nil {
		return weibull.Histogram{}, err
	}
	return r.histogram(), nil
}

// Average returns the mean of f(v) over time, taking each class at its centre
// and the calms at 0. It needs no kinks, and is NaN if the rose is invalid.
func (r Rose) Average(f func(v float64) float64, _ ...float64) float64 {
	if r.Validate() != nil {
		return math.NaN()
	}
	return r.histogram().Average(f)
}

// Frequencies returns each sector's share of the time with wind, as in
// [Sector]. They add up to 1, or are all 0 if it is always calm.
func (r Rose) Frequencies() []float64 {
	frequencies := make([]float64, len(r.Shares))
	for i, row := range r.Shares {
		frequencies[i] = floats.Sum(row)
	}
	if total := floats.Sum(frequencies); total > 0 {
		floats.Scale(1/total, frequencies)
	}
	return frequencies
}

// Prevailing returns the centre, in degrees, of the sector with the largest
// share; of equals, the first. It is NaN if the rose is invalid or always calm.
func (r Rose) Prevailing() float64 {
	frequencies := r.Frequencies()
	if r.Validate() != nil || floats.Max(frequencies) == 0 {
		return math.NaN()
	}
	return r.Directions[floats.MaxIdx(frequencies)]
}

// Energy returns the energy rose, whose shares are of the wind's energy, not of
// time: each class is weighted by the cube of its centre. It is for drawing, and
// for Frequencies and Prevailing; a yield made from it would mean nothing. A
// rose that is always calm gives an [ErrMissing].
func (r Rose) Energy() (Rose, error) {
	if err := r.Validate(); err != nil {
		return Rose{}, err
	}
	h := r.histogram()
	total := h.Average(cube) * h.Total()
	if !numeric.Positive(total) {
		return Rose{}, errorf(ErrMissing, "the rose holds no wind, so has no energy to share out")
	}
	r = r.clone()
	r.Calm = 0
	for _, row := range r.Shares {
		for j := range row {
			row[j] *= cube((r.Edges[j]+r.Edges[j+1])/2) / total
		}
	}
	return r, nil
}

// Fit fits a distribution to each sector by [weibull.Histogram.Fit]. Sectors
// that are empty or cannot be fitted are filled in as by [FitClimate].
func (r Rose) Fit(opts *weibull.FitOptions) (Climate, error) {
	all, err := r.Histogram()
	if err != nil {
		return Climate{}, err
	}
	whole, err := all.Fit(opts)
	if err != nil {
		return Climate{}, fmt.Errorf("windpower: fitting the rose: %w", err)
	}
	r = r.clone()
	for _, row := range r.Shares {
		for j := 0; opts != nil && r.Edges[j+1] <= opts.CalmThreshold; j++ {
			row[j] = 0
		}
	}
	c := Climate{Height: r.Height, Calm: whole.Calm}
	for i, frequency := range r.Frequencies() {
		d := whole
		if frequency > 0 {
			h := weibull.Histogram{Edges: r.Edges, Counts: r.Shares[i]}
			if d, err = h.Fit(opts); err != nil {
				d = withMeanCube(whole.K, h.Average(cube))
			}
		}
		c.Sectors = append(c.Sectors, Sector{Direction: r.Directions[i], Frequency: frequency, K: d.K, C: d.C})
	}
	return c, nil
}

func (r Rose) clone() Rose {
	r.Directions, r.Edges, r.Shares = slices.Clone(r.Directions), slices.Clone(r.Edges), slices.Clone(r.Shares)
	for i, row := range r.Shares {
		r.Shares[i] = slices.Clone(row)
	}
	return r
}

package windpower

import (
	"cmp"
	"math"
	"slices"

	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/weibull"
)

// A lift takes speeds from one height to another.
type lift struct {
	profile  Profile
	from, to float64
}

func newLift(from, to float64, p Profile) (lift, error) {
	switch {
	case from == 0:
		return lift{}, errorf(ErrMissing, "the wind's own height is unknown; state it before going to %g m", to)
	case !numeric.Positive(from) || !numeric.Positive(to):
		return lift{}, errorf(ErrInvalid, "cannot go from a height of %g m to %g m; both must be finite and above 0", from, to)
	case p == nil:
		return lift{}, errorf(ErrInvalid, "the profile is nil; use one such as PowerLaw{Alpha: 0.14}")
	}
	if v, ok := p.(interface{ Validate() error }); ok {
		if err := v.Validate(); err != nil {
			return lift{}, err
		}
	}
	return lift{p, from, to}, nil
}

// apply changes speeds in place, but for calms and missing readings.
func (l lift) apply(speeds []float64) error {
	for i, v := range speeds {
		if v > 0 {
			if speeds[i] = l.profile.Speed(v, l.from, l.to); !numeric.NonNegative(speeds[i]) {
				return errorf(ErrInvalid, "the profile %T%+v cannot take %g m/s from %g m to %g m; check that it holds at both heights",
					l.profile, l.profile, v, l.from, l.to)
			}
		}
	}
	return nil
}

// distribution treats the profile as v₂ = a v₁ᵇ near c, which turns a Weibull
// of shape k into one of shape k/b. That is exact for this package's profiles.
func (l lift) distribution(d weibull.Distribution) (weibull.Distribution, error) {
	v := []float64{d.C, d.C / 2, d.C * 2}
	if err := l.apply(v); err != nil {
		return weibull.Distribution{}, err
	}
	d.K, d.C = d.K/(math.Log2(v[2]/v[1])/2), v[0]
	if err := d.Validate(); err != nil {
		return weibull.Distribution{}, invalidPart("the profile must rise with speed", err)
	}
	return d, nil
}

// DistributionAtHeight takes a distribution from one height in m to another. C
// moves as a speed does, and Calm stays. K changes only with a profile, such as
// [JustusMikhail], that lifts light and strong winds by different factors.
func DistributionAtHeight(d weibull.Distribution, from, to float64, p Profile) (weibull.Distribution, error) {
	if err := d.Validate(); err != nil {
		return weibull.Distribution{}, invalidPart("distribution", err)
	}
	l, err := newLift(from, to, p)
	if err != nil {
		return weibull.Distribution{}, err
	}
	return l.distribution(d)
}

// AtHeight returns the climate at another height in m, taking each sector as
// [DistributionAtHeight] does. If c's own height is unknown it gives an [ErrMissing].
func (c Climate) AtHeight(height float64, p Profile) (Climate, error) {
	if err := c.Validate(); err != nil {
		return Climate{}, err
	}
	l, err := newLift(c.Height, height, p)
	if err != nil {
		return Climate{}, err
	}
	c.Height, c.Sectors = height, slices.Clone(c.Sectors)
	for i, s := range c.Sectors {
		if s.Distribution().Validate() != nil {
			continue // an empty sector
		}
		d, err := l.distribution(s.Distribution())
		if err != nil {
			return Climate{}, err
		}
		c.Sectors[i].K, c.Sectors[i].C = d.K, d.C
	}
	return c, nil
}

// AtHeight returns the series at another height in m. Only the speeds change;
// their deviation varies little with height, and the air's readings are kept as
// measured. If s's own height is unknown it gives an [ErrMissing].
func (s Series) AtHeight(height float64, p Profile) (Series, error) {
	if err := s.checkWind(); err != nil {
		return Series{}, err
	}
	l, err := newLift(s.Height, height, p)
	if err != nil {
		return Series{}, err
	}
	s = s.clone()
	s.Height = height
	if err := l.apply(s.Speed); err != nil {
		return Series{}, err
	}
	return s, nil
}

// AtHeight returns the rose at another height in m: the classes' edges move,
// and their shares stay. If r's own height is unknown it gives an [ErrMissing].
func (r Rose) AtHeight(height float64, p Profile) (Rose, error) {
	if err := r.Validate(); err != nil {
		return Rose{}, err
	}
	l, err := newLift(r.Height, height, p)
	if err != nil {
		return Rose{}, err
	}
	r = r.clone()
	r.Height = height
	if err = l.apply(r.Edges); err == nil {
		err = r.Validate()
	}
	if err != nil {
		return Rose{}, err
	}
	return r, nil
}

// Nearest returns the series whose height is nearest, by ratio, to a height in
// m: the one from which a profile errs least. Series of unknown height, or with
// no speed, come last, and a tie goes to the earlier. With none it returns the
// zero Series.
func Nearest(series []Series, height float64) Series {
	if len(series) == 0 {
		return Series{}
	}
	distance := func(s Series) float64 {
		if !hasReading(s.Speed) {
			return math.Inf(1)
		}
		if d := math.Abs(math.Log(s.Height / height)); numeric.Finite(d) {
			return d
		}
		return math.MaxFloat64
	}
	return slices.MinFunc(series, func(a, b Series) int { return cmp.Compare(distance(a), distance(b)) })
}

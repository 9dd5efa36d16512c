package bem

import (
	"cmp"
	"context"
	"math"

	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/windpower"
)

// A judge finds the merit of rotors on one site.
type judge struct {
	rotor  Rotor // the first
	before Merit
	wind   windpower.Regime
	law    Control
	opts   *Options

	// worth is the energy of each watt at each of the law's wind speeds, since a
	// power curve is linear between them.
	worth map[float64]turbine.Energy
	// hasty says that the winds above rated need no solving, as they give rated
	// power and lesser moments.
	hasty bool
	// ratio is the first rotor's best tip-speed ratio, if the law follows that.
	ratio float64
}

func newJudge(ctx context.Context, r Rotor, wind windpower.Regime, c Control, opts *Options) (*judge, error) {
	if wind == nil {
		return nil, invalid("the wind is nil")
	}
	j := &judge{rotor: r, wind: wind, law: c, opts: opts, worth: map[float64]turbine.Energy{}, hasty: true}
	var err error
	if j.before, err = j.inFull(ctx, r); err != nil {
		return nil, err
	}
	if !(j.before.Energy > 0) {
		return nil, invalid("the rotor gives %g J a year in this wind; check that the wind is valid, and reaches cut-in", float64(j.before.Energy))
	}
	speeds := c.windSpeeds()
	for i, v := range speeds {
		from := max(i-1, 0)
		hat := turbine.PowerTable{Speeds: speeds[from:min(i+2, len(speeds))]}
		hat.Powers = make([]float64, len(hat.Speeds))
		hat.Powers[i-from] = 1
		j.worth[v] = turbine.Turbine{Curve: hat}.AnnualEnergy(wind)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	quick, err := j.quickly(ctx, r)
	j.hasty = math.Abs(quick.RootMoment/j.before.RootMoment-1) < 0.001 && math.Abs(float64(quick.Energy/j.before.Energy)-1) < 0.005
	return j, err
}

func (j *judge) inFull(ctx context.Context, r Rotor) (Merit, error) {
	t, err := r.Turbine(ctx, j.law, 0, j.opts)
	if err != nil {
		return Merit{}, err
	}
	merit, err := j.weigh(ctx, r, false)
	merit.Energy = t.AnnualEnergy(j.wind)
	return merit, err
}

func (j *judge) quickly(ctx context.Context, r Rotor) (Merit, error) { return j.weigh(ctx, r, j.hasty) }

func (j *judge) weigh(ctx context.Context, r Rotor, hasty bool) (merit Merit, err error) {
	g, err := r.regulator(j.law, j.opts)
	if err != nil {
		return merit, err
	}
	g.hasty, g.serial = hasty, true
	if hasty && j.ratio > 0 {
		if g.law.TipSpeedRatio, err = g.climb(j.ratio); err != nil {
			return merit, err
		}
	}
	points, err := g.schedule(ctx)
	if err != nil {
		return merit, err
	}
	if j.before == (Merit{}) && j.law.TipSpeedRatio == 0 {
		j.ratio = g.law.TipSpeedRatio
	}
	for _, at := range points {
		if math.IsNaN(at.Pitch) {
			merit.Energy += j.worth[at.WindSpeed] * turbine.Energy(j.law.RatedPower)
			continue
		}
		p, err := g.solve(at, g.scratch)
		if err != nil {
			return merit, err
		}
		if p.Power > 0 {
			merit.Energy += j.worth[at.WindSpeed] * turbine.Energy(j.law.electrical(p.Power))
			merit.RootMoment = max(merit.RootMoment, math.Abs(p.RootMoment))
		}
	}
	return merit, nil
}

// climb returns the best tip-speed ratio near another, in far fewer trials than a sweep.
func (g *regulator) climb(ratio float64) (_ float64, err error) {
	power := func(ratio float64) float64 {
		p, failure := g.solve(g.AtRatio(usualWind, ratio, g.law.Pitch), g.scratch)
		err = cmp.Or(err, failure)
		return p.Power
	}
	for step, most := 0.5, power(ratio); math.Abs(step) > 2e-4 && err == nil; {
		if p := power(min(max(ratio+step, 0.1), topRatio)); p > most {
			ratio, most = min(max(ratio+step, 0.1), topRatio), p
		} else if step = -step; step > 0 {
			step /= 3
		}
	}
	return ratio, err
}

package steering

import (
	"context"
	"math"
	"slices"

	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

// A pass lists the angles that each turbine tries, as shares of MaxYaw: some
// outright, and some as steps from the one that it has.
type pass struct{ angles, steps []float64 }

var passes = []pass{
	{angles: []float64{-1, -0.5, 0.5, 1}},
	{steps: []float64{-0.25, -0.125, 0.125, 0.25}},
	{angles: []float64{-0.8, 0, 0.8}, steps: []float64{-0.0625, 0.0625}}, // those behind have turned since
	{steps: []float64{-0.1, -0.04, 0.04, 0.1}},
}

// worthwhile is the least gain, as a share of a turbine's mean power, for which one turns.
const worthwhile = 1e-6

// search returns the angles of each turbine in each of some cases of one
// direction, and the power in W that they gain.
func search(ctx context.Context, farm wake.Farm, cases windpower.Cases, o Options, progress func(done, total int)) (yaw [][]float64, gains []float64, err error) {
	t, err := farm.Turner(ctx, cases, o.Conditions)
	if err != nil {
		return nil, nil, err
	}
	aligned, err := t.Power(ctx)
	if err != nil {
		return nil, nil, err
	}
	a := ascent{turner: t, limit: o.MaxYaw, trial: make([]float64, len(aligned))}
	angles := make([][]float64, len(farm.Positions)) // by turbine, and then by case
	for i := range angles {
		angles[i] = make([]float64, len(aligned))
	}
	for _, power := range aligned {
		yaw, a.least = append(yaw, make([]float64, len(angles))), append(a.least, worthwhile*math.Abs(power)/float64(len(angles)))
	}
	gains = make([]float64, len(aligned))
	leaders := t.Leaders()
	for k, p := range passes {
		for _, i := range leaders {
			if err := a.improve(ctx, i, angles[i], p); err != nil {
				return nil, nil, err
			}
		}
		// The trials are estimates, so only the exact power decides what is kept.
		power, err := t.Power(ctx)
		if err != nil {
			return nil, nil, err
		}
		for c := range power {
			if gain := power[c] - aligned[c]; gain > gains[c] {
				gains[c] = gain
				for i := range angles {
					yaw[c][i] = angles[i][c]
				}
			}
		}
		progress(k+1, len(passes))
	}
	return yaw, gains, nil
}

// An ascent improves one turbine's angles at a time.
type ascent struct {
	turner       *wake.Turner
	limit        float64
	least, trial []float64 // by case
}

// improve turns turbine i to the best of a pass's angles in each case.
func (a *ascent) improve(ctx context.Context, i int, angles []float64, p pass) error {
	from, most := slices.Clone(angles), slices.Clone(a.least)
	for k, share := range slices.Concat(p.angles, p.steps) {
		for c := range a.trial {
			if a.trial[c] = share * a.limit; k >= len(p.angles) {
				a.trial[c] = min(max(from[c]+a.trial[c], -a.limit), a.limit)
			}
		}
		if slices.Equal(a.trial, from) {
			continue
		}
		gains, err := a.turner.Try(ctx, i, a.trial)
		if err != nil {
			return err
		}
		for c, gain := range gains {
			if gain > most[c] {
				most[c], angles[c] = gain, a.trial[c]
			}
		}
	}
	if slices.Equal(angles, from) {
		return nil
	}
	_, err := a.turner.Turn(ctx, i, angles)
	return err
}

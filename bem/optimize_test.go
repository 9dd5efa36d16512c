package bem_test

import (
	"context"
	"math"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sirocco-wind/sirocco/bem"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/weibull"
	"github.com/sirocco-wind/sirocco/windpower"
)

// meritOf works a merit out by the package's other functions.
func meritOf(t *testing.T, r bem.Rotor, wind windpower.Regime, law bem.Control, opts *bem.Options) (m bem.Merit) {
	regulated, err := r.Turbine(t.Context(), law, 0, opts)
	require.NoError(t, err)
	points, err := r.Schedule(t.Context(), law, opts)
	require.NoError(t, err)
	for _, at := range points {
		m.RootMoment = max(m.RootMoment, solve(t, r, at, opts).RootMoment)
	}
	m.Energy = regulated.AnnualEnergy(wind)
	return m
}

func TestTheNRELBladeGainsWithNoMoreAreaOrMoment(t *testing.T) {
	r, wind := nrel(t), weibull.Distribution{K: 2, C: 7}
	law := bem.Control{RatedPower: 5e6, Efficiency: 0.944, CutIn: 3, CutOut: 25, MaxRotorSpeed: 12.1 * bem.RPM}
	best, err := r.Optimize(t.Context(), wind, law, &bem.OptimizeOptions{Steps: 50})
	require.NoError(t, err)
	before, after := meritOf(t, nrel(t), wind, law, nil), meritOf(t, best.Rotor, wind, law, nil)
	assert.Equal(t, [2]bem.Merit{before, after}, [2]bem.Merit{best.Before, best.After})
	assert.Greater(t, after.Energy, 1.007*before.Energy)
	assert.LessOrEqual(t, after.RootMoment, before.RootMoment)
	assert.LessOrEqual(t, best.Rotor.Blade.MeanChord(), r.Blade.MeanChord())
	assert.Equal(t, r.Blade.Sections[:3], best.Rotor.Blade.Sections[:3], "the round root is left alone")
	assert.Equal(t, nrel(t), r)
}

func plank(t *testing.T) (bem.Rotor, weibull.Distribution, bem.Control) {
	r, err := annaba(10).Plain(0.057)
	require.NoError(t, err)
	return r, weibull.Distribution{K: 1.63, C: 3.89}, bem.Control{Regulation: turbine.Stall, CutIn: 2, CutOut: 14, MinRotorSpeed: 24, MaxRotorSpeed: 24}
}

// A general optimiser, free to let the root vanish, gains 20 %.
func TestAPlankGainsWithinItsLimits(t *testing.T) {
	r, wind, law := plank(t)
	opts := bem.OptimizeOptions{Conditions: &bem.Options{Solver: bem.Attached}, MaxMoment: math.Inf(1), Steps: 40}
	free, err := r.Optimize(t.Context(), wind, law, &opts)
	require.NoError(t, err)
	assert.Greater(t, free.After.Energy, 1.17*free.Before.Energy)
	assert.Greater(t, free.After.RootMoment, free.Before.RootMoment)

	opts.MaxMoment, opts.MaxArea, opts.MinChord, opts.MaxChord = 0.9, 0.95, 0.045, 0.06
	held, err := r.Optimize(t.Context(), wind, law, &opts)
	require.NoError(t, err)
	assert.LessOrEqual(t, meritOf(t, held.Rotor, wind, law, opts.Conditions).RootMoment, 0.9*held.Before.RootMoment)
	assert.LessOrEqual(t, held.Rotor.Blade.MeanChord(), 0.95*r.Blade.MeanChord())
	for _, s := range held.Rotor.Blade.Sections {
		assert.True(t, s.Chord >= 0.045 && s.Chord <= 0.06, "chord %g", s.Chord)
	}
}

// More moment buys more energy, so the best blade takes all that it may.
func TestATightLimitOnTheMomentIsReachedAndUsed(t *testing.T) {
	r, wind, law := plank(t)
	best, err := r.Optimize(t.Context(), wind, law, &bem.OptimizeOptions{Conditions: &bem.Options{Solver: bem.Attached}, MaxMoment: 0.6, Steps: 40})
	require.NoError(t, err)
	assert.InDelta(t, 0.59, best.After.RootMoment/best.Before.RootMoment, 0.01)
}

func TestASeedGivesOneBladeOnAnyProcessorsAndAContextStopsIt(t *testing.T) {
	r, wind, law := plank(t)
	opts := bem.OptimizeOptions{Seed: 3, Steps: 4}
	first, err := r.Optimize(t.Context(), wind, law, &opts)
	require.NoError(t, err)

	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	opts.Steps, opts.Progress = 1e9, func(done, _ int) {
		if done == 4 {
			cancel()
		}
	}
	stopped, err := r.Optimize(ctx, wind, law, &opts)
	assert.ErrorIs(t, err, context.Canceled)
	assert.Equal(t, first, stopped)
}

func TestLimitsThatCannotBeMetAreRefused(t *testing.T) {
	r, wind, law := plank(t)
	for _, opts := range []bem.OptimizeOptions{{MinChord: 0.1}, {MinChord: 0.05, MaxChord: 0.04}, {MaxArea: -1}, {MaxMoment: 1e-6, Steps: 2}, {Steps: -1}} {
		_, err := r.Optimize(t.Context(), wind, law, &opts)
		assert.ErrorIs(t, err, bem.ErrInvalid, "%+v", opts)
	}
	for _, wind := range []windpower.Regime{nil, weibull.Distribution{}} {
		_, err := r.Optimize(t.Context(), wind, law, nil)
		assert.ErrorIs(t, err, bem.ErrInvalid)
	}
}

package bem

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/sirocco-wind/sirocco/internal/cmaes"
	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/internal/parallel"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/windpower"
)

// OptimizeOptions bound a new blade, and set the effort of [Rotor.Optimize]. Nil
// or the zero value adds no blade area and no peak root moment.
type OptimizeOptions struct {
	// Conditions are the options of [Rotor.Turbine].
	Conditions *Options
	// MaxArea and MaxMoment limit the blade's area, and its greatest root moment
	// over the [Rotor.Schedule], as multiples of the first blade's. Each is 1 by
	// default, and +Inf lifts it.
	MaxArea, MaxMoment float64
	// MinChord and MaxChord bound every chord that may change, in m. The defaults
	// are 0.4 times the narrowest of those, and 1.5 times the widest.
	MinChord, MaxChord float64
	// Seed picks the random choices, and gives the same blade for any GOMAXPROCS.
	Seed uint64
	// Steps is the number of generations, of 24 blades each. The default is 150.
	Steps int
	// Progress, if set, is called after each step, one call at a time.
	Progress func(done, total int)
}

// Validate reports an option that is out of range.
func (o OptimizeOptions) Validate() error {
	switch {
	case !(o.MaxArea >= 0 && o.MaxMoment >= 0):
		return invalid("the MaxArea option is %g and the MaxMoment option %g; give multiples of the first blade's, such as 1.1", o.MaxArea, o.MaxMoment)
	case !numeric.Within(o.MaxChord, 0, maxLength) || !numeric.Within(o.MinChord, 0, maxLength):
		return invalid("the MinChord option is %g m and the MaxChord option %g m; give lengths from 0 to %g m", o.MinChord, o.MaxChord, maxLength)
	case o.Steps < 0:
		return invalid("%d steps; give 1 or more, or 0 for the default", o.Steps)
	}
	return nil
}

// A Merit is how a rotor does on a site.
type Merit struct {
	// Energy is that of a year, as [Rotor.Turbine] gives it.
	Energy turbine.Energy `json:"energy"`
	// RootMoment is the greatest at which the turbine runs, in N·m.
	RootMoment float64 `json:"root_moment"`
}

// Optimized is a rotor that is shaped for a site.
type Optimized struct {
	Rotor Rotor `json:"rotor"`
	// Before is the merit of the first rotor, and After that of this one.
	Before Merit `json:"before"`
	After  Merit `json:"after"`
}

// Optimize reshapes the blade for the most energy in a year, in a wind at the
// hub and under a control law. It changes the chord and the twist, each by a
// smooth curve along the span. It keeps the radii and the aerofoils, and leaves
// alone the sections that have no lift, such as a round root. Strength, stiffness
// and noise play no part.
//
// The search is the evolution strategy CMA-ES (Hansen 2016), which is not misled
// by the kinks of polars or by stall. It uses every processor. If the first blade
// keeps to the limits, the result is no worse. If ctx ends, Optimize returns its
// best so far along with the context's error.
func (r Rotor) Optimize(ctx context.Context, wind windpower.Regime, c Control, opts *OptimizeOptions) (Optimized, error) {
	o := *cmp.Or(opts, new(OptimizeOptions))
	if err := o.Validate(); err != nil {
		return Optimized{}, err
	}
	j, err := newJudge(ctx, r, wind, c, o.Conditions)
	if err != nil {
		return Optimized{}, err
	}
	f, err := newForm(r.Blade, o)
	if err != nil {
		return Optimized{}, err
	}
	s := &shaping{judge: j, form: f, most: cmp.Or(o.MaxMoment, 1) * j.before.RootMoment}
	s.search(ctx, o)

	// The search judges by a short cut, so each record is checked in full, the best first.
	result := Optimized{Rotor: r, Before: j.before, After: j.before}
	found := f.holds(r.Blade) && j.before.RootMoment <= s.most
	for _, record := range slices.Backward(s.records[max(0, len(s.records)-40):]) {
		r.Blade = record.blade
		if merit, err := j.inFull(context.WithoutCancel(ctx), r); err == nil && merit.RootMoment <= s.most {
			if !found || merit.Energy > result.After.Energy {
				result.Rotor, result.After, found = r, merit, true
			}
			break
		}
	}
	if !found {
		return Optimized{}, cmp.Or(ctx.Err(), invalid("no blade was found within the limits on area, chord and root moment; widen them"))
	}
	return result, ctx.Err()
}

// A shaping is one search for a blade.
type shaping struct {
	*judge
	form *form
	most float64 // root moment, N·m

	records []trial // each better than the last, and all within the limits
}

type trial struct {
	blade Blade
	Merit
}

func (s *shaping) search(ctx context.Context, o OptimizeOptions) {
	const population = 24
	strategy, steps := cmaes.New(s.form.size(), population, 0.5, rand.New(rand.NewPCG(o.Seed, 0))), cmp.Or(o.Steps, 150)
	trials, costs := make([]trial, population), make([]float64, population)
	for step := 1; step <= steps; step++ {
		points := strategy.Ask()
		if parallel.For(ctx, population, parallel.Workers(population), func(_, i int) error {
			trials[i], costs[i] = s.try(ctx, points[i])
			return nil
		}) != nil {
			return
		}
		for _, t := range trials {
			if n := len(s.records); t.Energy > 0 && t.RootMoment <= s.most && (n == 0 || t.Energy > s.records[n-1].Energy) {
				s.records = append(s.records, t)
			}
		}
		if !strategy.Tell(costs) {
			step = steps
		}
		if o.Progress != nil {
			o.Progress(step, steps)
		}
	}
}

// try returns a blade, and as its cost its lost share of the energy with a penalty on its moment.
func (s *shaping) try(ctx context.Context, x []float64) (trial, float64) {
	r := s.rotor
	r.Blade = s.form.blade(x)
	merit, err := s.quickly(ctx, r)
	if err != nil || merit.Energy <= 0 {
		return trial{}, 1e3 + floats.Norm(x, 2) // which leads back to the first blade
	}
	// More moment buys less than its own share of energy, so the best blade pays no penalty.
	excess := max(merit.RootMoment/s.most-1, 0)
	return trial{r.Blade, merit}, excess*(1+10*excess) - math.Log(float64(merit.Energy/s.before.Energy)) + s.form.roughness(x)
}

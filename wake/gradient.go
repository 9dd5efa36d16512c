package wake

import (
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/kernel"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/windpower"
)

// Gradient returns the farm's net energy in a year, and its derivative by each
// turbine's position, in units of [turbine.Energy] for each metre.
//
// The derivative is exact, by reverse mode, and follows every chain: a turbine
// that moves changes its neighbours' thrust and turbulence, and so their wakes.
// It exists for [Bastankhah], [Niayifar], [TurbOPark] and [IEA37]. Other models
// give [ErrNoGradient], as do the two that average over the rotor if one rotor
// is more than 5.5 times the size of another.
func (f Farm) Gradient(ctx context.Context, w windpower.Wind, opts *Options) (net turbine.Energy, gradient []r2.Vec, err error) {
	p, cases, err := f.prepare(w, opts)
	if err != nil {
		return 0, nil, err
	}
	engine, ok := p.engine.(reversible)
	if !ok {
		return 0, nil, fmt.Errorf("%w for this farm with the model %T; use a Gaussian model and rotors of like size, or a Mover", ErrNoGradient, p.model)
	}
	n, count := len(p.positions), parts(len(cases.blocks))
	powers, slopes := make([]float64, count), make([]r2.Vec, count*n)
	err = p.run(ctx, cases, func(s *solver, part int, _ block) error {
		power := 0.0
		err := s.solve(ctx, func(int) {
			kernel.Tally(s.source)
			power += s.source.Mean
		})
		if err != nil {
			return err
		}
		powers[part] += power
		return s.reverse(ctx, engine, slopes[part*n:][:n])
	})
	if err != nil {
		return 0, nil, err
	}
	gradient = make([]r2.Vec, n)
	for part := range slices.Chunk(slopes, n) {
		for i, slope := range part {
			gradient[i] = r2.Add(gradient[i], r2.Scale(float64(annual(1)), slope))
		}
	}
	for _, power := range powers {
		net += annual(power)
	}
	return net, gradient, nil
}

// reverse runs the solved block backwards, from the most downwind turbine up,
// and adds the derivatives of mean power to slopes. It works each wake out
// again from the sums, so it keeps nothing for each pair.
func (s *solver) reverse(ctx context.Context, engine reversible, slopes []r2.Vec) error {
	if s.pulls == nil {
		s.pulls, s.addedPulls = make([]kernel.Row, len(s.sums)), make([]kernel.Row, len(s.added))
	}
	src := s.source
	src.PowerSlope, src.CtSlope = kernel.Row{}, kernel.Row{}
	for rank, p := range slices.Backward(s.places) {
		if rank%64 == 0 {
			if err := ctx.Err(); err != nil {
				return err
			}
		}
		if s.stopped[p.turbine] {
			s.pulls[rank] = kernel.Row{}
			if s.added != nil {
				s.addedPulls[rank] = kernel.Row{}
			}
			continue
		}
		r := s.rotor(rank)
		s.settle(r)
		r.kind.curves.readSlopes(src)
		engine.uncast(s, r, slopes)
		kernel.SourceAdjoint(src, &s.sums[rank], &s.pulls[rank])
	}
	return nil
}

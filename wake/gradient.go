package wake

import (
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/freewind"
	"github.com/sirocco-wind/sirocco/internal/kernel"
	"github.com/sirocco-wind/sirocco/internal/planar"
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
// is more than 5.5 times the size of another, and any model with yaw or blockage.
// The slope of a field is taken from its values 5 cm to either side.
func (f Farm) Gradient(ctx context.Context, w windpower.Wind, opts *Options) (net turbine.Energy, gradient []r2.Vec, err error) {
	p, cases, err := f.prepare(ctx, w, opts)
	if err != nil {
		return 0, nil, err
	}
	defer cases.release(w)
	engine, ok := p.engine.(reversible)
	if !ok {
		return 0, nil, fmt.Errorf("%w for this farm with the model %T; use a Gaussian model and rotors of like size, or a Mover", ErrNoGradient, p.model)
	}
	if p.yaw != nil || p.options.Blockage {
		return 0, nil, fmt.Errorf("%w with the Yaw or Blockage option; take it without them, as they change it little", ErrNoGradient)
	}
	sides := p.newSides()
	n, count := len(p.positions), parts(len(cases.blocks))
	yields, slopes := make([]Yield, count*n), make([]r2.Vec, count*n)
	err = p.run(ctx, cases, func(s *solver, part int, b block) error {
		yields, slopes := yields[part*n:][:n], slopes[part*n:][:n]
		tilts := sides.tilts(s)
		return s.sift(cases, b, func([]int) error {
			if err := s.solve(ctx, nil); err != nil {
				return err
			}
			s.net(yields)
			return s.reverse(ctx, engine, tilts, slopes)
		}, func([]int) error {
			_, err := s.gross(yields, true)
			return err
		})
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
	for _, y := range yields {
		net += y.Net
	}
	return net, gradient, nil
}

// reverse runs the solved block backwards, from the most downwind turbine up,
// and adds the derivatives of mean power to slopes. It works each wake out
// again from the sums, so it keeps nothing for each pair.
func (s *solver) reverse(ctx context.Context, engine reversible, tilts []tilt, slopes []r2.Vec) error {
	if s.pulls == nil {
		s.pulls, s.addedPulls = make([]kernel.Row, len(s.sums)), make([]kernel.Row, len(s.added))
	}
	f := s.front
	f.PowerSlope, f.CtSlope = kernel.Row{}, kernel.Row{}
	for rank, p := range slices.Backward(s.Places) {
		if rank%64 == 0 {
			if err := ctx.Err(); err != nil {
				return err
			}
		}
		if s.stopped[p.Turbine] {
			s.pulls[rank] = kernel.Row{}
			if s.added != nil {
				s.addedPulls[rank] = kernel.Row{}
			}
			continue
		}
		s.advance(rank, rank+1)
		s.settle()
		r := &s.members[0]
		s.kinds[r.Kind].curves.readSlopes(f)
		engine.uncast(s, slopes)
		kernel.SourceAdjoint(f, &s.free.speeds[r.Free], &s.sums[rank], &s.pulls[rank])
		if tilts != nil {
			by, t := f.DFree[:f.Lanes], &tilts[r.turbine]
			slopes[r.turbine] = planar.Along(slopes[r.turbine], s.means[rank], t.odds)
			slopes[r.turbine] = planar.Along(planar.Along(slopes[r.turbine], floats.Sum(by), t.speedup), floats.Dot(by, s.free.logs[:f.Lanes]), t.bend)
		}
	}
	return nil
}

// A tilt is the slope, for each metre, of a turbine's own wind: of the logarithm
// of its speed-up, of its bend and of its odds.
type tilt struct{ speedup, bend, odds r2.Vec }

// sides has the spots a short step west, east, south and north of each turbine.
// It is nil without a field.
type sides [][4]freewind.Spot

const sideStep = 0.05 // m

func (p *plant) newSides() (all sides) {
	for i := range p.spots {
		var spots [4]freewind.Spot
		for k, step := range [4]r2.Vec{{X: -1}, {X: 1}, {Y: -1}, {Y: 1}} {
			spots[k] = p.spot(i, planar.Along(p.given[i], sideStep, step))
		}
		all = append(all, spots)
	}
	return all
}

// tilts returns those of the direction that a solver faces.
func (all sides) tilts(s *solver) []tilt {
	s.tilts = s.tilts[:0]
	for i := range all {
		var slopes [2][3]float64
		for axis := range slopes {
			ends, width := [2]freewind.Local{s.free.groups[i].Local, s.free.groups[i].Local}, 0.0
			for side := range ends {
				if local, ok := all[i][2*axis+side].Local(s.free.heading); ok { // at the field's edge one side will do
					ends[side], width = local, width+sideStep
				}
			}
			width = max(width, sideStep)
			slopes[axis] = [3]float64{
				(ends[1].Speedup - ends[0].Speedup) / (width * s.free.groups[i].Speedup), (ends[1].Bend - ends[0].Bend) / width, (ends[1].Odds - ends[0].Odds) / width,
			}
		}
		vec := func(k int) r2.Vec { return r2.Vec{X: slopes[0][k], Y: slopes[1][k]} }
		s.tilts = append(s.tilts, tilt{vec(0), vec(1), vec(2)})
	}
	return s.tilts
}

package wake

import (
	"context"
	"fmt"
	"math"

	"github.com/sirocco-wind/sirocco/internal/kernel"
)

// A solver finds the flow for up to kernel.MaxLanes cases of one direction at a time, from the most
// upwind turbine down. It takes a few turbines at once, a front, whose speeds are known, and adds
// their wakes to the sums of those behind them. Its memory grows with the number of turbines alone.
//
// Its slices are indexed by rank: the turbines' order along the wind.
type solver struct {
	*plant
	kernel.Ranks
	*room
	free    freeWind
	members []rotor // those of the front, which are all yawed or all not

	stopped     []bool       // by turbine, not by rank
	means       []float64    // of power over the loaded cases, W
	sums, added []kernel.Row // deficits, and the largest added turbulence

	yaw      []yawing    // by turbine; the plant's, unless a Turner gives it others
	cones    []knownCone // by kind
	blockage *blockage   // nil without that option
	sieve    sieve
	rows     []int // scratch

	pulls, addedPulls []kernel.Row // for gradients
	tilts             []tilt
}

// A knownCone holds a kind's wake at any thrust, up to an ambient turbulence.
type knownCone struct {
	kernel.Cone
	ambient float64
}

// A rotor is a member of the front.
type rotor struct {
	*kernel.Source
	rank, turbine int
	yaw           *yawing // nil if it faces the wind
	group         *group  // if set, the Source has its constants
}

func newSolver(p *plant) *solver {
	n := len(p.positions)
	s := &solver{
		plant:   p,
		Ranks:   newRanks(p),
		free:    newFreeWind(p),
		room:    takeRoom(),
		members: make([]rotor, kernel.FrontSize),
		stopped: make([]bool, n),
		means:   make([]float64, n),
		yaw:     p.yaw,
		cones:   make([]knownCone, len(p.kinds)),
	}
	p.setUp(s.front)
	for i := range s.members {
		s.members[i].Source = &s.front.Sources[i]
	}
	if _, ok := p.model.(TurbulenceModel); ok {
		s.store = zeroed(s.store, 2*n)
		s.sums, s.added = s.store[:n:n], s.store[n:]
	} else {
		s.store = zeroed(s.store, n)
		s.sums = s.store
	}
	if p.options.Blockage {
		s.blockage = newBlockage(n)
	}
	return s
}

// face turns the solver to a wind from a direction in [0, 360).
func (s *solver) face(direction float64) error {
	if err := s.free.face(s.plant, direction); err != nil {
		return err
	}
	s.markStopped(s.stopped, direction)
	s.rank()
	return nil
}

// each loads some cases of that direction, a batch at a time, and calls job for each batch.
func (s *solver) each(cases *caseSet, rows []int, job func(rows []int) error) error {
	for ; len(rows) > 0; rows = rows[s.front.Lanes:] {
		if err := s.load(cases, rows[:min(len(rows), kernel.MaxLanes)]); err != nil {
			return err
		}
		if err := job(rows[:s.front.Lanes]); err != nil {
			return err
		}
	}
	return nil
}

// load puts a case in each lane.
func (s *solver) load(cases *caseSet, rows []int) error {
	f := s.front
	// Lanes past the last case have no wind, no thrust and no weight.
	f.Lanes, f.Weight = len(rows), kernel.Row{}
	for l, i := range rows {
		f.Weight[l] = cases.Probability[i]
	}
	return s.free.load(s.plant, cases, rows, f)
}

// solve finds the flow of the loaded cases, and leaves the farm's power in the
// front's Total and each turbine's in means. It calls visit, unless that is nil, for each
// turbine, with its Speed, Ct and Power set.
func (s *solver) solve(ctx context.Context, visit func(r *rotor)) error {
	if s.prepare != nil {
		s.prepare(s.front)
	}
	if s.blockage != nil {
		if err := s.settleBlockage(ctx); err != nil {
			return err
		}
	}
	return s.sweep(ctx, visit)
}

// sweep solves the wakes once, from upwind down.
func (s *solver) sweep(ctx context.Context, visit func(r *rotor)) error {
	kernel.Clear(s.front, s.store)
	s.front.Total = kernel.Row{}
	for rank := 0; rank < len(s.Places); rank += len(s.members) {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := s.step(rank, len(s.Places)); err != nil {
			return err
		}
		kernel.Tally(s.front, s.means[rank:])
		for i := 0; visit != nil && i < len(s.members); i++ {
			visit(&s.members[i])
		}
	}
	return nil
}

// step solves a front of the ranks from one up to at most another, and casts its
// wakes. The first has received all its own.
func (s *solver) step(from, to int) error {
	s.advance(from, to)
	s.settle()
	if err := s.operate(); err != nil {
		return err
	}
	plain := len(s.stops) == 0 && s.blockage == nil && s.yaw == nil
	for i := 0; !plain && i < len(s.members); i++ {
		r := &s.members[i]
		if s.stopped[r.turbine] {
			r.Power, r.Ct = kernel.Row{}, kernel.Row{}
		}
		if s.blockage != nil {
			s.blockage.hold(r)
		}
		if r.yaw != nil {
			r.skew()
		}
	}
	return s.engine.cast(s)
}

// settle sets the front's speeds from the wakes that it has received.
func (s *solver) settle() {
	first := s.members[0].rank
	switch {
	case s.rule == Linear:
		kernel.SettleLinear(s.front, s.free.speeds, s.sums[first:])
	case s.relative:
		kernel.SettleShares(s.front, s.free.speeds, s.sums[first:])
	default:
		kernel.SettleSquares(s.front, s.free.speeds, s.sums[first:])
	}
	if s.blockage != nil {
		kernel.Block(s.front, s.blockage.deficits[first:])
	}
}

// operate sets the front's Power and Ct from its Speed.
func (s *solver) operate() error {
	f := s.front
	for i := 0; s.yaw != nil && i < f.N; i++ {
		s.members[i].turnSpeed(f.Lanes)
	}
	if f.Check = math.NaN(); s.lines != nil {
		kernel.Operate(f, s.lines)
	}
	for i := 0; math.IsNaN(f.Check) && i < f.N; i++ {
		r := &s.members[i]
		k := &s.kinds[r.Kind]
		if err := k.curves.finish(r.Source, f.Lanes); err != nil && !s.stopped[r.turbine] {
			return fmt.Errorf("%w: the power curve of %q %w", ErrInvalid, k.Name, err)
		}
	}
	for i := 0; s.yaw != nil && i < f.N; i++ {
		s.members[i].turnThrust(f.Lanes)
	}
	return nil
}

// describe returns one lane of a member of the front, as a Model sees it.
func (s *solver) describe(r *rotor, l int) Source {
	ambient := s.front.Ambient[l]
	source := Source{
		Diameter: r.Diameter, HubHeight: s.kinds[r.Kind].HubHeight,
		Thrust: r.Ct[l], Speed: r.Speed[l], FreeSpeed: s.free.speeds[r.Free][l],
		Turbulence: ambient, Ambient: ambient,
	}
	if r.yaw != nil {
		source.Yaw = r.yaw.degrees[l]
	}
	if s.added != nil {
		source.Turbulence = math.Hypot(ambient, s.added[r.rank][l])
	}
	return source
}

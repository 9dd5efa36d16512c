package wake

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/sirocco-wind/sirocco/internal/kernel"
	"github.com/sirocco-wind/sirocco/internal/numeric"
)

// A solver finds the flow for up to kernel.MaxLanes cases of one direction at a time, from the most
// upwind turbine down. Once a turbine's speeds are known, it adds its wake to the
// sums of those behind it. The solver's memory grows with the number of turbines
// alone.
//
// Its slices are indexed by rank: the turbines' order along the wind.
type solver struct {
	*plant
	free   freeWind
	source *kernel.Source
	batch  *kernel.Batch

	places      []place
	x, y        []float64    // those of places, padded for the kernels
	stopped     []bool       // by turbine, not by rank
	rotors      []rotor      // the same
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

// A place is a turbine in the wind's frame.
type place struct {
	x, y          float64
	turbine, kind int32
}

func (a place) compare(b place) int {
	switch {
	case a.x < b.x:
		return -1
	case a.x > b.x:
		return 1
	}
	return cmp.Or(cmp.Compare(a.y, b.y), cmp.Compare(a.turbine, b.turbine))
}

// A rotor is a turbine as it is being solved.
type rotor struct {
	rank, turbine int
	kind          *kind
	group         *group
	free          *kernel.Row // its speeds without wakes, m/s
	odds          float64     // multiplies the cases' probabilities
	yaw           *yawing     // nil if it faces the wind
}

// rotor returns the turbine of a rank, for the direction that the solver faces.
func (s *solver) rotor(rank int) *rotor {
	r := &s.rotors[s.places[rank].turbine]
	r.rank, r.odds, r.yaw = rank, r.group.Odds, nil
	if s.yaw != nil && s.yaw[r.turbine].turned {
		r.yaw = &s.yaw[r.turbine]
	}
	return r
}

func newSolver(p *plant) *solver {
	n := len(p.positions)
	s := &solver{
		plant:   p,
		cones:   make([]knownCone, len(p.kinds)),
		yaw:     p.yaw,
		source:  &kernel.Source{Expansion: p.expansion, Epsilon: p.start.epsilon, Limit: p.start.limit, Coupled: 1},
		batch:   new(kernel.Batch),
		places:  make([]place, n),
		x:       make([]float64, n+kernel.Width),
		y:       make([]float64, n+kernel.Width),
		stopped: make([]bool, n),
		rotors:  make([]rotor, n),
		free:    newFreeWind(p),
		sums:    make([]kernel.Row, n),
	}
	for i := range s.places {
		s.places[i] = place{turbine: int32(i), kind: int32(p.kindOf[i])}
		s.rotors[i] = rotor{turbine: i, kind: &p.kinds[p.kindOf[i]], group: s.free.groupOf[i], free: s.free.groupOf[i].speeds}
	}
	for i := n; i < len(s.x); i++ {
		s.x[i] = -math.MaxFloat32
	}
	if _, ok := p.model.(TurbulenceModel); ok {
		s.added = make([]kernel.Row, n)
	}
	if p.options.Blockage {
		s.blockage = newBlockage(n)
	}
	for l := range s.source.Growth {
		s.source.Growth[l] = p.expansion
	}
	if p.relative {
		s.source.Relative = 1
	}
	if p.rule == Linear {
		s.source.Linear = 1
	} else {
		s.source.Square = 1
	}
	if p.fixedThrust {
		s.source.Coupled = 0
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
	for ; len(rows) > 0; rows = rows[s.source.Lanes:] {
		if err := s.load(cases, rows[:min(len(rows), kernel.MaxLanes)]); err != nil {
			return err
		}
		if err := job(rows[:s.source.Lanes]); err != nil {
			return err
		}
	}
	return nil
}

// load puts a case in each lane.
func (s *solver) load(cases *caseSet, rows []int) error {
	src := s.source
	src.Lanes = len(rows)
	// Lanes past the last case have no wind, no thrust and no weight.
	src.Weight, src.Ct, src.Power, src.Total = kernel.Row{}, kernel.Row{}, kernel.Row{}, kernel.Row{}
	for l, i := range rows {
		src.Weight[l] = cases.Probability[i]
	}
	return s.free.load(s.plant, cases, rows, src)
}

// rank sorts the turbines along the wind. The last direction's order is nearly
// right, which suits an insertion sort until that proves too slow.
func (s *solver) rank() {
	places := s.places
	budget := 24 * len(places)
	for i, p := range places {
		at := s.positions[p.turbine]
		p.x, p.y = s.free.turn(at.X, at.Y)
		j := i
		for ; budget > 0 && j > 0 && places[j-1].x >= p.x && places[j-1].compare(p) > 0; j-- {
			places[j] = places[j-1]
			budget--
		}
		places[j] = p
	}
	if budget == 0 {
		slices.SortFunc(places, place.compare)
	}
	for i, p := range places {
		s.x[i], s.y[i] = p.x, p.y
	}
}

// solve finds the flow of the loaded cases. It calls visit for each turbine,
// with that turbine's Speed, Ct and Power in s.source.
func (s *solver) solve(ctx context.Context, visit func(r *rotor)) error {
	if s.prepare != nil {
		s.prepare(s.source)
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
	clear(s.sums)
	clear(s.added)
	for rank := range s.places {
		if rank%64 == 0 || s.slow {
			if err := ctx.Err(); err != nil {
				return err
			}
		}
		r := s.rotor(rank)
		if err := s.step(r); err != nil {
			return err
		}
		visit(r) // last, so that it overlaps the wait for the wakes
	}
	return nil
}

// step solves a rotor that has received all its wakes, and casts its own.
func (s *solver) step(r *rotor) error {
	s.settle(r)
	if s.stopped[r.turbine] {
		s.source.Power, s.source.Ct = kernel.Row{}, kernel.Row{}
		return nil
	}
	if err := s.operate(r.kind, r.yaw); err != nil {
		return err
	}
	if s.blockage != nil {
		s.blockage.hold(s.source, r.rank)
	}
	return s.engine.cast(s, r)
}

// settle makes r the source, and sets its Speed from the wakes that it has received.
func (s *solver) settle(r *rotor) {
	s.source.Diameter, s.source.Odds = r.kind.Diameter, r.odds
	switch {
	case s.rule == Linear:
		kernel.SettleLinear(s.source, r.free, &s.sums[r.rank])
	case s.relative:
		kernel.SettleShares(s.source, r.free, &s.sums[r.rank])
	default:
		kernel.SettleSquares(s.source, r.free, &s.sums[r.rank])
	}
	if s.blockage != nil {
		kernel.Block(s.source, &s.blockage.deficits[r.rank])
	}
}

// operate sets the source's Power and Ct from its Speed. The yaw may be nil.
func (s *solver) operate(k *kind, yaw *yawing) error {
	if yaw != nil {
		yaw.readTurned(s.source, k)
	} else {
		k.curves.read(s.source)
	}
	if k.curves.opaque {
		for l, power := range s.source.Power[:s.source.Lanes] {
			if !numeric.Finite(power) {
				return fmt.Errorf("%w: the power curve of %q gives %g W at %g m/s", ErrInvalid, k.Name, power, s.source.Speed[l])
			}
		}
	}
	return nil
}

// describe returns one lane of the source, as a Model sees it.
func (s *solver) describe(r *rotor, l int) Source {
	ambient := s.source.Ambient[l]
	source := Source{
		Diameter: r.kind.Diameter, HubHeight: r.kind.HubHeight,
		Thrust: s.source.Ct[l], Speed: s.source.Speed[l], FreeSpeed: r.free[l],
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

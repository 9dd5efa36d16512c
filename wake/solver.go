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

// A solver finds the flow for one block of cases at a time, from the most
// upwind turbine down. Once a turbine's speeds are known, it adds its wake to the
// sums of those behind it. The solver's memory grows with the number of turbines
// alone, and it allocates nothing after its first block.
//
// Its slices are indexed by rank: the turbines' order along the wind.
type solver struct {
	*plant
	free        freeWind
	source      *kernel.Source
	batch, near *kernel.Batch

	places      []place
	x, y        []float64    // those of places, padded for the kernels
	stopped     []bool       // by turbine, not by rank
	sums, added []kernel.Row // deficits, and the largest added turbulence

	pulls, addedPulls []kernel.Row // for gradients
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

// A rotor is the turbine that is being solved.
type rotor struct {
	rank int
	kind *kind
	free *kernel.Row // its speeds without wakes, m/s
}

func (s *solver) rotor(rank int) rotor {
	p := &s.places[rank]
	return rotor{rank, &s.kinds[p.kind], s.free.speeds[p.turbine]}
}

func newSolver(p *plant) *solver {
	n := len(p.positions)
	s := &solver{
		plant:   p,
		source:  &kernel.Source{Expansion: p.expansion, Epsilon: p.start.epsilon, Limit: p.start.limit, Coupled: 1},
		batch:   new(kernel.Batch),
		places:  make([]place, n),
		x:       make([]float64, n+kernel.Width),
		y:       make([]float64, n+kernel.Width),
		stopped: make([]bool, n),
		free:    newFreeWind(p),
		sums:    make([]kernel.Row, n),
	}
	for i := range s.places {
		s.places[i] = place{turbine: int32(i), kind: int32(p.kindOf[i])}
	}
	for i := n; i < len(s.x); i++ {
		s.x[i] = -math.MaxFloat32
	}
	if _, ok := p.model.(TurbulenceModel); ok {
		s.added, s.near = make([]kernel.Row, n), new(kernel.Batch)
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

// load makes the solver ready for a block.
func (s *solver) load(cases *caseSet, b block) error {
	src := s.source
	src.Lanes = b.to - b.from
	// Lanes past the last case have no wind, no thrust and no weight.
	src.Weight, src.Ct, src.Power, src.Total = kernel.Row{}, kernel.Row{}, kernel.Row{}, kernel.Row{}
	copy(src.Weight[:], cases.Probability[b.from:b.to])
	if err := s.free.load(s.plant, cases, b, &src.Ambient); err != nil {
		return err
	}
	if s.prepare != nil {
		s.prepare(src)
	}
	clear(s.sums)
	clear(s.added)
	s.markStopped(s.stopped, b.direction)
	s.rank()
	return nil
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

// solve finds the flow of the loaded block. It calls visit for each turbine,
// with that turbine's Speed, Ct and Power in s.source.
func (s *solver) solve(ctx context.Context, visit func(rank int)) error {
	for rank, p := range s.places {
		if rank%64 == 0 || s.slow {
			if err := ctx.Err(); err != nil {
				return err
			}
		}
		r := s.rotor(rank)
		s.settle(r)
		if s.stopped[p.turbine] {
			s.source.Power, s.source.Ct = kernel.Row{}, kernel.Row{}
			visit(rank)
			continue
		}
		if err := s.operate(r.kind); err != nil {
			return err
		}
		if err := s.engine.cast(s, r); err != nil {
			return err
		}
		visit(rank) // last, so that it overlaps the wait for the wakes
	}
	return nil
}

// settle makes r the source, and sets its Speed from the wakes that it has received.
func (s *solver) settle(r rotor) {
	s.source.Diameter = r.kind.Diameter
	if s.rule == Linear {
		kernel.SettleLinear(s.source, r.free, &s.sums[r.rank])
	} else {
		kernel.SettleSquares(s.source, r.free, &s.sums[r.rank])
	}
}

// operate sets the source's Power and Ct from its Speed.
func (s *solver) operate(k *kind) error {
	k.curves.read(s.source)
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
func (s *solver) describe(r rotor, l int) Source {
	ambient := s.source.Ambient[l]
	source := Source{
		Diameter: r.kind.Diameter, HubHeight: r.kind.HubHeight,
		Thrust: s.source.Ct[l], Speed: s.source.Speed[l], FreeSpeed: r.free[l],
		Turbulence: ambient, Ambient: ambient,
	}
	if s.added != nil {
		source.Turbulence = math.Hypot(ambient, s.added[r.rank][l])
	}
	return source
}

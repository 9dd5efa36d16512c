package wake

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/sirocco-wind/sirocco/internal/kernel"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/windpower"
)

// AnnualEnergy returns the farm's yield in a year of the wind w: the sum over
// the flow cases of probability times power, times 8,760 hours. It uses every
// processor, and gives the same bits for any number of them.
//
// Without [Options.Shear] every hub has the wind as given. If the wind states
// another height, the result has a caution. In a [windpower.Resource] each
// turbine has the climate of its own place.
func (f Farm) AnnualEnergy(ctx context.Context, w windpower.Wind, opts *Options) (Result, error) {
	p, cases, err := f.prepare(ctx, w, opts)
	if err != nil {
		return Result{}, err
	}
	defer cases.release(w)
	return p.energy(ctx, cases)
}

// Extension returns what the farm's newer turbines add, and what they take from
// the first existing ones of its Positions.
func (f Farm) Extension(ctx context.Context, w windpower.Wind, existing int, opts *Options) (Extension, error) {
	if existing < 0 || existing > len(f.Positions) {
		return Extension{}, fmt.Errorf("%w: %d existing turbines in a farm of %d", ErrInvalid, existing, len(f.Positions))
	}
	p, cases, err := f.prepare(ctx, w, opts)
	if err != nil {
		return Extension{}, err
	}
	var e Extension
	if e.After, err = p.energy(ctx, cases); err != nil {
		return Extension{}, err
	}
	if existing > 0 {
		before := *p
		before.positions = p.positions[:existing]
		before.stops = slices.DeleteFunc(slices.Clone(p.stops), func(s Stop) bool { return s.Turbine >= existing })
		if e.Before, err = before.energy(ctx, cases); err != nil {
			return Extension{}, err
		}
	}
	for i, after := range e.After.Turbines {
		if i < existing {
			e.Taken += e.Before.Turbines[i].Net - after.Net
		} else {
			e.Added += after.Net
		}
	}
	return e, nil
}

func (f Farm) prepare(ctx context.Context, w windpower.Wind, opts *Options) (*plant, *caseSet, error) {
	p, err := newPlant(ctx, f, w, opts)
	if err != nil {
		return nil, nil, err
	}
	cases, err := p.casesOf(ctx, w)
	return p, cases, err
}

// annual returns the energy of a mean power in W.
func annual(power float64) turbine.Energy {
	return turbine.Energy(power * float64(turbine.Year/time.Second))
}

func (p *plant) energy(ctx context.Context, cases *caseSet) (Result, error) {
	n := len(p.positions)
	ledger := spareYields.Take(len(cases.Speed) + parts(len(cases.blocks))*n)
	defer spareYields.Give(ledger)
	// The first is in the table's own order, and the second has each part of the work in turn.
	byCase, byTurbine := ledger[:len(cases.Speed)], ledger[len(cases.Speed):]
	err := p.run(ctx, cases, func(s *solver, part int, b block) error {
		yields := byTurbine[part*n:][:n]
		tally := func(rows []int, waked bool) error {
			gross, err := s.gross(yields, !waked)
			net := &gross
			if waked && err == nil {
				net = &s.front.Total
				err = s.solve(ctx, nil)
				s.net(yields)
			}
			for l, i := range rows {
				byCase[cases.row(i)] = Yield{annual(cases.Probability[i] * gross[l]), annual(cases.Probability[i] * net[l])}
			}
			return err
		}
		return s.sift(cases, b, func(rows []int) error { return tally(rows, true) }, func(rows []int) error { return tally(rows, false) })
	})
	if err != nil {
		return Result{}, err
	}
	r := Result{Turbines: make([]Yield, n), Cautions: p.cautions(cases)}
	for part := range slices.Chunk(byTurbine, n) {
		for i, y := range part {
			r.Turbines[i].add(y)
		}
	}
	for _, y := range r.Turbines {
		r.add(y)
	}
	r.Directions, r.Speeds = bins(cases.given(cases.Direction), byCase, len(cases.blocks)), bins(cases.given(cases.Speed), byCase, 0)
	return r, nil
}

// net adds the solved cases' energy to yields.
func (s *solver) net(yields []Yield) {
	for rank, mean := range s.means {
		i := s.Places[rank].Turbine
		yields[i].Net += annual(s.free.groupOf[i].Odds * mean)
	}
}

// gross adds the loaded cases' unwaked energy to yields, as net energy too if
// asked. It returns the farm's unwaked power in each lane.
func (s *solver) gross(yields []Yield, asNet bool) (total kernel.Row, err error) {
	s.front.Total = kernel.Row{}
	for groups := range slices.Chunk(s.free.groups, kernel.FrontSize) {
		s.members = s.members[:0]
		for i := range groups {
			if running := s.running(&groups[i]); len(running) > 0 {
				s.members = s.members[:len(s.members)+1]
				r := &s.members[len(s.members)-1]
				s.enlist(r, running[0])
				r.Speed, r.Odds, r.group = s.free.speeds[r.Free], r.Odds*float64(len(running)), nil
			}
		}
		s.front.N = len(s.members)
		if err := s.operate(); err != nil {
			return total, err
		}
		kernel.Tally(s.front, s.means)
		for k, r := range s.members {
			g := &s.free.groups[r.Free]
			y := Yield{Gross: annual(g.Odds * s.means[k])}
			if asNet {
				y.Net = y.Gross
			}
			for _, i := range s.running(g) {
				yields[i].add(y)
			}
		}
	}
	return s.front.Total, nil
}

// running returns the turbines of a group that are not stopped, until it is called again.
func (s *solver) running(g *group) []int {
	if len(s.stops) == 0 {
		return g.turbines
	}
	s.rows = slices.DeleteFunc(append(s.rows[:0], g.turbines...), func(i int) bool { return s.stopped[i] })
	return s.rows
}

// bins adds up the yields that share a value, of which there are mostly up to so many.
func bins(values []float64, yields []Yield, usual int) []Bin {
	var (
		list  = make([]Bin, 0, usual)
		index map[float64]int // nil while the list ascends
	)
	for i, k := 0, 0; i < len(values); {
		// Tables mostly repeat a value, step to the next or start again, which spares the map.
		switch v := values[i]; {
		case len(list) > 0 && list[0].Value == v:
			k = 0
		case index == nil && (len(list) == 0 || v > list[len(list)-1].Value):
			k, list = len(list), append(list, Bin{Value: v})
		default:
			if index == nil {
				index = map[float64]int{}
				for j, bin := range list {
					index[bin.Value] = j
				}
			}
			var seen bool
			if k, seen = index[v]; !seen {
				k, index[v] = len(list), len(list)
				list = append(list, Bin{Value: v})
			}
		}
		v, gross, net := values[i], list[k].Gross, list[k].Net
		for ; i < len(values) && values[i] == v; i++ {
			gross, net = gross+yields[i].Gross, net+yields[i].Net
		}
		list[k].Yield = Yield{gross, net}
		for k++; i < len(values) && k < len(list) && values[i] == list[k].Value; i, k = i+1, k+1 {
			list[k].add(yields[i])
		}
	}
	return list
}

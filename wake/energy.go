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
	byTurbine := make([]Yield, parts(len(cases.blocks))*n)
	byCase := make([]Yield, len(cases.Speed)) // in the table's own order
	err := p.run(ctx, cases, func(s *solver, part int, b block) error {
		yields := byTurbine[part*n:][:n]
		tally := func(rows []int, waked bool) error {
			gross, err := s.gross(yields, !waked)
			net := &gross
			if waked && err == nil {
				net = &s.source.Total
				err = s.solve(ctx, func(r *rotor) {
					kernel.Tally(s.source)
					yields[r.turbine].Net += annual(r.odds * s.source.Mean)
				})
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
	r.Directions, r.Speeds = bins(cases.given(cases.Direction), byCase), bins(cases.given(cases.Speed), byCase)
	return r, nil
}

// gross adds the loaded cases' unwaked energy to yields, as net energy too if
// asked. It returns the farm's unwaked power in each lane.
func (s *solver) gross(yields []Yield, asNet bool) (total kernel.Row, err error) {
	src := s.source
	add := func(g *group, turbines []int, yaw *yawing) error {
		src.Speed = *g.speeds
		err := s.operate(&s.kinds[g.kind], yaw)
		running := len(turbines)
		for k := 0; k < len(turbines) && len(s.stops) > 0; k++ {
			if s.stopped[turbines[k]] {
				running--
			}
		}
		src.Odds = g.Odds * float64(running)
		kernel.Tally(src)
		y := Yield{Gross: annual(g.Odds * src.Mean)}
		if asNet {
			y.Net = y.Gross
		}
		for _, i := range turbines {
			if !s.stopped[i] {
				yields[i].add(y)
			}
		}
		return err
	}
	for k := 0; k < len(s.free.groups) && err == nil; k++ {
		g := &s.free.groups[k]
		if s.yaw == nil {
			err = add(g, g.turbines, nil)
		}
		for j := 0; s.yaw != nil && j < len(g.turbines) && err == nil; j++ {
			err = add(g, g.turbines[j:j+1], &s.yaw[g.turbines[j]])
		}
	}
	total, src.Total = src.Total, kernel.Row{}
	return total, err
}

// bins adds up the yields that share a value.
func bins(values []float64, yields []Yield) []Bin {
	var list []Bin
	index := map[float64]int{}
	k := 0
	for i, v := range values {
		// Tables mostly repeat a value or step to the next, which spares the map.
		switch {
		case k < len(list) && list[k].Value == v:
		case k+1 < len(list) && list[k+1].Value == v:
			k++
		default:
			var seen bool
			if k, seen = index[v]; !seen {
				k, index[v] = len(list), len(list)
				list = append(list, Bin{Value: v})
			}
		}
		list[k].add(yields[i])
	}
	return list
}

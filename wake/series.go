package wake

import (
	"context"
	"fmt"
	"math"

	"github.com/sirocco-wind/sirocco/internal/freewind"
	"github.com/sirocco-wind/sirocco/windpower"
)

// maxCells bounds the tables that grow with turbines times readings or directions.
const maxCells = 1 << 28

// PowerSeries returns each turbine's power in W at each reading of a series:
// powers[turbine][reading]. It is NaN where the speed is missing, or the
// direction of a wind that is not calm. A reading's Deviation sets its
// turbulence; the air's density is that of opts throughout.
//
// Turbines times readings may be at most 2²⁸. For the energy alone, pass the
// series to [Farm.AnnualEnergy], which keeps no such table.
func (f Farm) PowerSeries(ctx context.Context, series windpower.Series, opts *Options) (powers [][]float64, err error) {
	p, err := newPlant(ctx, f, nil, opts)
	if err != nil {
		return nil, err
	}
	if err := series.Validate(); err != nil {
		return nil, err
	}
	if len(series.Speed) > maxCells/len(f.Positions) {
		return nil, fmt.Errorf("%w: %d turbines at %d readings are over %d powers; split the series", ErrLimit, len(f.Positions), len(series.Speed), maxCells)
	}
	table, readings, err := completeCases(series)
	if err != nil {
		return nil, err
	}
	powers = make([][]float64, len(f.Positions))
	for i := range powers {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		powers[i] = make([]float64, len(series.Speed))
		for t := range powers[i] {
			powers[i][t] = math.NaN()
		}
		for _, t := range readings {
			powers[i][t] = 0
		}
	}
	err = p.passes(table, func(cases *caseSet) error {
		return p.solveEach(ctx, cases, func(s *solver, _ int, r *rotor, rows []int) {
			for l, i := range rows {
				powers[r.turbine][readings[cases.row(i)]] += s.front.Weight[l] * r.Power[l]
			}
		})
	})
	if err != nil {
		return nil, err
	}
	return powers, nil
}

// passes calls solve with the table, or with a spread once for each step round its
// directions. A case's probabilities in those calls add up to 1.
func (p *plant) passes(table windpower.Cases, solve func(*caseSet) error) error {
	for i := range table.Probability {
		table.Probability[i] = 1
	}
	if p.options.Spread == 0 {
		return solve(newCaseSet(table))
	}
	spread, past := freewind.NewSpread(p.options.Spread), make([]float64, len(table.Direction))
	for i, direction := range table.Direction {
		var step int
		step, past[i] = spread.Snap(direction)
		table.Direction[i] = spread.Direction(step)
	}
	cases, totals := newCaseSet(table), make([]float64, len(past))
	for i := range totals {
		for k := -spread.Reach; k <= spread.Reach; k++ {
			totals[i] += spread.Density(float64(k) - past[i])
		}
	}
	progress, passes := p.options.Progress, 2*spread.Reach+1
	for pass := range passes {
		k := pass - spread.Reach
		for j, b := range cases.blocks {
			step, _ := spread.Snap(cases.Direction[b.from])
			cases.blocks[j].direction = spread.Direction(step + k)
		}
		for i := range cases.Probability {
			cases.Probability[i] = spread.Density(float64(k)-past[cases.row(i)]) / totals[cases.row(i)]
		}
		if progress != nil {
			p.options.Progress = func(done, total int) { progress(pass*total+done, passes*total) }
		}
		if err := solve(cases); err != nil {
			return err
		}
	}
	return nil
}

// completeCases returns a case for each reading that can be solved, and the indices of those.
func completeCases(s windpower.Series) (table windpower.Cases, readings []int, err error) {
	if len(s.Direction) == 0 {
		return table, nil, fmt.Errorf("%w: the series has no directions, which wakes depend on", ErrInvalid)
	}
	complete := windpower.Series{Height: s.Height}
	for i, v := range s.Speed {
		if math.IsNaN(v) || v > 0 && math.IsNaN(s.Direction[i]) {
			continue
		}
		readings = append(readings, i)
		complete.Speed, complete.Direction = append(complete.Speed, v), append(complete.Direction, s.Direction[i])
		if len(s.Deviation) > 0 {
			complete.Deviation = append(complete.Deviation, s.Deviation[i])
		}
	}
	if len(readings) == 0 {
		return table, nil, fmt.Errorf("%w: no reading of the series has both a speed and a direction", ErrInvalid)
	}
	table, err = complete.FlowCases(windpower.Bins{})
	return table, readings, err
}

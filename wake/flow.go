package wake

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/sirocco-wind/sirocco/windpower"
)

// An Inflow is one steady wind.
type Inflow struct {
	// Direction is where the wind comes from, in degrees clockwise from true north.
	Direction float64 `json:"direction"`
	// Speed is in m/s.
	Speed float64 `json:"speed"`
	// Height is that of Speed, in m. Only [Options.Shear] needs it.
	Height float64 `json:"height,omitempty"`
}

// A Flow is the state of a farm in one wind, in the order of its Positions.
type Flow struct {
	Speeds []float64 `json:"speeds"` // at each rotor, m/s
	Powers []float64 `json:"powers"` // W
}

// Power returns the whole farm's power, in W.
func (f Flow) Power() float64 { return floats.Sum(f.Powers) }

// Flow returns each turbine's speed and power in one wind.
func (f Farm) Flow(ctx context.Context, in Inflow, opts *Options) (Flow, error) {
	p, err := newPlant(f, opts)
	if err != nil {
		return Flow{}, err
	}
	flow := Flow{make([]float64, len(f.Positions)), make([]float64, len(f.Positions))}
	err = p.solveOne(ctx, in, func(s *solver, rank int) {
		i := s.places[rank].turbine
		flow.Speeds[i], flow.Powers[i] = s.source.Speed[0], s.source.Power[0]
	})
	if err != nil {
		return Flow{}, err
	}
	return flow, nil
}

func (p *plant) solveOne(ctx context.Context, in Inflow, visit func(s *solver, rank int)) error {
	cases, err := newCaseSet(windpower.Cases{
		Height: in.Height, Direction: []float64{in.Direction}, Speed: []float64{in.Speed}, Probability: []float64{1},
	})
	if err != nil {
		return fmt.Errorf("%w: inflow: %w", ErrInvalid, err)
	}
	return p.run(ctx, cases, func(s *solver, _ int, _ block) error {
		return s.solve(ctx, func(rank int) { visit(s, rank) })
	})
}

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
	p, err := newPlant(f, opts)
	if err != nil {
		return nil, err
	}
	if err := series.Validate(); err != nil {
		return nil, err
	}
	if len(series.Speed) > maxCells/len(f.Positions) {
		return nil, fmt.Errorf("%w: %d turbines at %d readings are over %d powers; split the series", ErrLimit, len(f.Positions), len(series.Speed), maxCells)
	}
	cases, readings, err := completeCases(series)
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
	}
	err = p.run(ctx, cases, func(s *solver, _ int, b block) error {
		return s.solve(ctx, func(rank int) {
			row := powers[s.places[rank].turbine]
			for l, power := range s.source.Power[:s.source.Lanes] {
				row[readings[cases.row(b.from+l)]] = power
			}
		})
	})
	if err != nil {
		return nil, err
	}
	return powers, nil
}

// completeCases returns a case for each reading that can be solved, and the indices of those.
func completeCases(s windpower.Series) (cases *caseSet, readings []int, err error) {
	if len(s.Direction) == 0 {
		return nil, nil, fmt.Errorf("%w: the series has no directions, which wakes depend on", ErrInvalid)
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
		return nil, nil, fmt.Errorf("%w: no reading of the series has both a speed and a direction", ErrInvalid)
	}
	table, err := complete.FlowCases(windpower.Bins{})
	if err != nil {
		return nil, nil, err
	}
	cases, err = newCaseSet(table)
	return cases, readings, err
}

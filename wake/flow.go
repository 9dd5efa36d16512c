package wake

import (
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/sirocco-wind/sirocco/internal/freewind"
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
	// Cautions are those of [Result] that bear on one wind.
	Cautions []windpower.Caution `json:"cautions,omitempty"`
}

// Power returns the whole farm's power, in W.
func (f Flow) Power() float64 { return floats.Sum(f.Powers) }

// Flow returns each turbine's speed and power in one wind.
func (f Farm) Flow(ctx context.Context, in Inflow, opts *Options) (Flow, error) {
	p, err := newPlant(ctx, f, nil, opts)
	if err != nil {
		return Flow{}, err
	}
	cases, err := p.casesAround(in)
	if err != nil {
		return Flow{}, err
	}
	n := len(f.Positions)
	sums := make([]float64, parts(len(cases.blocks))*2*n)
	err = p.solveEach(ctx, cases, func(s *solver, part int, r *rotor, _ []int) {
		sum, weight := sums[part*2*n:], s.front.Weight[0]
		sum[r.turbine] += weight * r.Speed[0]
		sum[n+r.turbine] += weight * r.Power[0]
	})
	if err != nil {
		return Flow{}, err
	}
	total := make([]float64, 2*n)
	for part := range slices.Chunk(sums, 2*n) {
		floats.Add(total, part)
	}
	return Flow{total[:n:n], total[n:], p.flowCautions(cases)}, nil
}

// casesAround returns the one case of an inflow, or with a spread one for each direction round it.
func (p *plant) casesAround(in Inflow) (*caseSet, error) {
	cases := windpower.Cases{Height: in.Height, Direction: []float64{in.Direction}, Speed: []float64{in.Speed}, Probability: []float64{1}}
	if err := cases.Validate(); err != nil {
		return nil, fmt.Errorf("%w: inflow: %w", ErrInvalid, err)
	}
	if p.options.Spread > 0 {
		cases.Direction, cases.Probability = freewind.NewSpread(p.options.Spread).Around(in.Direction)
		cases.Speed = slices.Repeat(cases.Speed, len(cases.Direction))
	}
	set := newCaseSet(cases)
	set.blocks = set.split(1)
	return set, nil
}

// solveEach solves all cases, and calls visit for each turbine with the cases in its lanes.
func (p *plant) solveEach(ctx context.Context, cases *caseSet, visit func(s *solver, part int, r *rotor, rows []int)) error {
	return p.run(ctx, cases, func(s *solver, part int, b block) error {
		s.rows = b.rows(s.rows[:0])
		return s.each(cases, s.rows, func(rows []int) error {
			return s.solve(ctx, func(r *rotor) { visit(s, part, r, rows) })
		})
	})
}

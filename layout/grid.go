package layout

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/internal/planar"
	"github.com/sirocco-wind/sirocco/internal/search/grid"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

// MaxCells is the most cells that a [GridProblem] may have.
const MaxCells = 250_000

// MosettiCost returns the yearly cost of n turbines, in units of the cost of
// one, as Mosetti, Poloni and Diviacco (1994) model it:
//
//	n (2/3 + exp(−0.00174 n²)/3)
//
// In a large farm each turbine costs a third less.
func MosettiCost(n int) float64 {
	count := float64(n)
	return count * (2 + math.Exp(-0.00174*count*count)) / 3
}

// SquareCells returns the centres of square cells of a width in m, row by row
// from the south-west corner at origin. It returns nil unless there are from 1
// to [MaxCells] of them.
func SquareCells(origin r2.Vec, columns, rows int, width float64) []r2.Vec {
	if columns < 1 || rows < 1 || columns > MaxCells/rows {
		return nil
	}
	cells := make([]r2.Vec, columns*rows)
	for i := range cells {
		cells[i] = planar.Along(origin, width, r2.Vec{X: float64(i%columns) + 0.5, Y: float64(i/columns) + 0.5})
	}
	return cells
}

// A GridProblem asks on which of some given places to add turbines to a farm.
type GridProblem struct {
	// Farm, Wind and Conditions are as in [Problem]. Added turbines are of the
	// farm's first type. A cell on which one of its turbines stands is taken.
	Farm       wake.Farm
	Wind       windpower.Wind
	Conditions *wake.Options
	// Cells are the places, in m. They need not form a grid.
	Cells []r2.Vec
	// Forbidden lists indices of Cells that must stay empty.
	Forbidden []int
	// Boundary, if set, forbids the cells outside it too, such as those on steep ground.
	Boundary Boundary
	// Spacing is as in [Problem], but the default is 1: rotors may not touch.
	Spacing float64
	// Add is the number of turbines to add, for the most energy. If it is 0,
	// the search also picks the number, for the lowest cost per power.
	Add int
	// Cost returns the cost, in any unit, of a farm with that many turbines in
	// all. The default is [MosettiCost].
	Cost func(turbines int) float64
}

// Validate returns an error that names the first fault in the problem. It does
// not tell whether the turbines fit.
func (p GridProblem) Validate() error {
	if err := validateCommon(p.Farm, p.Add, p.Spacing); err != nil {
		return err
	}
	if len(p.Cells) > MaxCells {
		return fmt.Errorf("%w: %d cells, and the most is %d", ErrLimit, len(p.Cells), MaxCells)
	}
	if len(p.Cells) == 0 {
		return fmt.Errorf("%w: the grid has no cells; give from 1 to %d", ErrInvalid, MaxCells)
	}
	for i, at := range p.Cells {
		if !planar.OnEarth(at) {
			return fmt.Errorf("%w: cell %d is at (%g, %g); give its position in metres", ErrInvalid, i, at.X, at.Y)
		}
	}
	for _, cell := range p.Forbidden {
		if cell < 0 || cell >= len(p.Cells) {
			return fmt.Errorf("%w: cell %d is forbidden, but the cells are 0 to %d", ErrInvalid, cell, len(p.Cells)-1)
		}
	}
	if p.Boundary != nil {
		return validateBoundary(p.Boundary, 0)
	}
	return nil
}

// forbidden returns the cells that are listed as such, and those outside the boundary.
func (p GridProblem) forbidden() []int {
	cells := slices.Clone(p.Forbidden)
	if p.Boundary != nil {
		ground := outlineOf(p.Boundary)
		for i, at := range p.Cells {
			if !(ground.Distance(at) <= Tolerance) {
				cells = append(cells, i)
			}
		}
	}
	return cells
}

// A GridMethod is a way to search a grid.
type GridMethod int

const (
	// Annealing moves one turbine at a time, by simulated annealing.
	Annealing GridMethod = iota
	// Congruential is the search of Zergane and others for Kaberten. It keeps
	// the best of many arrangements, each drawn from a sequence
	// X ← (aX + b) mod m over the m free cells, and is here for comparison.
	Congruential
)

// GridOptions set the method and effort of [OptimizeGrid]. Nil or the zero value
// gives annealing, seed 0, and a number of steps that takes a few seconds.
type GridOptions struct {
	Method GridMethod
	// Seed, Duration and Progress are as in [Options].
	Seed     uint64
	Duration time.Duration
	Progress func(Progress)
	// Steps is the number of moves in all for Annealing. For Congruential it
	// is the arrangements for each count, by default 1,000.
	Steps int
	// Trial, if set, is told the turbine count and mean power in W of each
	// arrangement that Congruential tries, from the calling goroutine.
	Trial func(turbines int, power float64)
}

// A GridLayout is a choice of cells.
type GridLayout struct {
	// Cells are indices in ascending order, with those of the existing turbines.
	Cells []int `json:"cells"`
	// Turbines counts the existing and the added.
	Turbines int `json:"turbines"`
	// Power is the farm's mean net power, in W.
	Power float64 `json:"power"`
	// Objective is the cost over that power in kW.
	Objective float64 `json:"objective"`
}

// A GridResult is the layout with the lowest objective.
type GridResult struct {
	GridLayout
	// Farm has the existing turbines first, and then the added ones.
	Farm wake.Farm `json:"farm"`
	// ByCount has the best layout for each count that was tried, in ascending
	// order. Annealing spends most of its effort on the best few.
	ByCount []GridLayout `json:"by_count"`
	// Cautions are those of [wake.Result] for the farm.
	Cautions []windpower.Caution `json:"cautions,omitempty"`
}

// OptimizeGrid chooses cells for new turbines. It uses every processor, and
// ends as [Optimize] does if ctx ends or the turbines do not fit.
func OptimizeGrid(ctx context.Context, p GridProblem, opts *GridOptions) (GridResult, error) {
	var o GridOptions
	if opts != nil {
		o = *opts
	}
	method, ok := map[GridMethod]grid.Method{Annealing: grid.Annealing, Congruential: grid.Congruential}[o.Method]
	if !ok {
		return GridResult{}, fmt.Errorf("%w: grid method %d; use Annealing or Congruential", ErrInvalid, o.Method)
	}
	budget, err := newBudget(o.Steps, o.Duration)
	if err != nil {
		return GridResult{}, err
	}
	problem, err := p.prepare(ctx)
	if err != nil {
		return GridResult{}, err
	}
	ranking, err := grid.Run(ctx, problem, grid.Options{Method: method, Seed: o.Seed, Budget: budget, Progress: relay(o.Progress), Trial: o.Trial})
	if len(ranking) == 0 {
		return GridResult{}, err
	}
	if ranking[0].Power <= 0 {
		return GridResult{}, fmt.Errorf("%w: the farm gives no power in this wind, so it has no cost per power", ErrInvalid)
	}
	return newGridResult(problem, ranking), err
}

// prepare returns a valid problem in the form that the search takes.
func (p GridProblem) prepare(ctx context.Context) (g grid.Problem, err error) {
	if err := p.Validate(); err != nil {
		return g, err
	}
	spacing := Problem{Farm: p.Farm, Boundary: Circle{}, Add: 1, Spacing: cmp.Or(p.Spacing, 1)}.constraints()
	if g.Cells, err = grid.NewCells(p.Cells, p.forbidden(), spacing, p.Add, MaxTurbines); err != nil {
		return g, err
	}
	if g.Energy, err = newObjective(ctx, p.Farm, nil, p.Wind, p.Conditions); err != nil {
		return g, err
	}
	cost := p.Cost
	if cost == nil {
		cost = MosettiCost
	}
	g.Costs = map[int]float64{}
	for count := cmp.Or(p.Add, 1); count <= g.Cells.Most(); count++ {
		total := count + len(p.Farm.Positions)
		if g.Costs[count] = cost(total); !numeric.Positive(g.Costs[count]) {
			return g, fmt.Errorf("%w: the cost of %d turbines is %g; it must be positive and finite", ErrInvalid, total, g.Costs[count])
		}
	}
	return g, nil
}

func newGridResult(p grid.Problem, ranking []grid.Choice) GridResult {
	describe := func(c grid.Choice) GridLayout {
		cells := slices.Concat(p.Cells.Taken, c.Cells)
		slices.Sort(cells)
		return GridLayout{cells, len(c.Cells) + p.Cells.Fixed, c.Power, p.Costs[len(c.Cells)] / (c.Power / 1000)}
	}
	result := GridResult{GridLayout: describe(ranking[0]), Farm: p.Farm(ranking[0].Cells), Cautions: ranking[0].Cautions}
	for _, c := range ranking {
		if c.Power > 0 {
			result.ByCount = append(result.ByCount, describe(c))
		}
	}
	slices.SortFunc(result.ByCount, func(a, b GridLayout) int { return a.Turbines - b.Turbines })
	return result
}

package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/turbine/turbinefile"
	"github.com/sirocco-wind/sirocco/windpower"
)

// life is the number of years over which P75 and P90 are the mean.
const life = 20

// budgetFlags replace the typical losses and uncertainties with the user's own.
type budgetFlags struct {
	c                 *cli.Command
	path              string
	loss, uncertainty float64
	own               turbine.Budget
}

func newBudgetFlags(c *cli.Command) *budgetFlags {
	f := &budgetFlags{c: c}
	c.Float64Var(&f.loss, "loss", 0, "one `fraction` for all that is lost to downtime, cables and the like (default: typical losses, 0.1655)")
	c.Float64Var(&f.uncertainty, "uncertainty", 0, "one `fraction` for the yield's standard deviation (default: typical uncertainties)")
	c.StringVar(&f.path, "budget", "", "a `FILE` of your own losses and uncertainties, like the budget.csv that -out writes")
	c.SheetFlag()
	return f
}

func (f *budgetFlags) validate() error {
	return cmp.Or(f.c.Within("loss", 0, 1), f.c.Within("uncertainty", 0, 1))
}

// read gathers the user's own figures.
func (f *budgetFlags) read(ctx context.Context) error {
	if f.c.Given("budget") {
		report, err := f.c.ReadTable(ctx, f.path, func(r io.Reader, sheet string) (report turbinefile.Report, err error) {
			f.own, report, err = turbinefile.ReadBudget(r, &turbinefile.BudgetOptions{Sheet: sheet})
			return report, err
		})
		if err != nil {
			return err
		}
		f.c.ShowReport(f.path, report)
	}
	if f.c.Given("loss") && f.own.Losses != nil || f.c.Given("uncertainty") && hasUncertainty(f.own) {
		return errors.New("-loss and -uncertainty would replace the rows of -budget: give each figure in one place")
	}
	if f.c.Given("loss") {
		f.own.Losses = []turbine.Item{{Name: "all losses", Value: f.loss}}
	}
	if f.c.Given("uncertainty") {
		f.own.Energy = []turbine.Item{{Name: "all uncertainties", Value: f.uncertainty}}
	}
	return nil
}

func hasUncertainty(b turbine.Budget) bool {
	return b.Speed != nil || b.Energy != nil || b.YearToYear > 0
}

// budget is the figures in use, and which of them are only typical.
type budget struct {
	turbine.Budget
	typicalLosses, typicalUncertainties bool
}

// findBudget takes the user's own losses and uncertainties, and typical ones for the rest.
func (a *assessment) findBudget(ctx context.Context, own turbine.Budget) error {
	b := budget{own, own.Losses == nil, !hasUncertainty(own)}
	basis := turbine.Basis{
		Years: a.site.years, Extrapolation: a.hub.Height - a.site.climate.Height, Sensitivity: a.sensitivity,
	}
	if l := a.site.LongTerm; l != nil {
		basis.Corrected = !slices.ContainsFunc(l.Result.Cautions, func(c windpower.Caution) bool { return c.Code == windpower.CautionReference })
	}
	if !(math.Abs(basis.Sensitivity) > 0) { // the wind is all on a flat part of the curve
		basis.Sensitivity = 1
	}
	if p := a.plant; a.turbines() > 1 {
		if a.turbines() > 200 { // the range needs no more, and a large farm's takes seconds
			p.Conditions.DirectionStep = 3
		}
		low, high, err := p.Farm.LossRange(ctx, p.Wind, &p.Conditions)
		if err != nil {
			return err
		}
		low, high = min(low, a.search.Energy.Loss()), max(high, a.search.Energy.Loss())
		a.lossRange, basis.Wakes = []float64{low, high}, min(1, (high-low)/(2-high-low))
	}
	basis.Rugged = slices.ContainsFunc(a.search.Energy.Cautions, func(c windpower.Caution) bool { return c.Code == windpower.CautionTerrain })
	typical := turbine.TypicalBudget(basis)
	if b.typicalUncertainties {
		b.Speed, b.Energy, b.YearToYear = typical.Speed, typical.Energy, typical.YearToYear
	}
	if b.typicalLosses {
		b.Losses = typical.Losses
	}
	b.Sensitivity = min(max(basis.Sensitivity, -20), 20)
	a.budget = b
	return b.Validate()
}

// exceeded returns the farm's energy, after all losses, that the mean of so many years exceeds with a probability.
func (a *assessment) exceeded(probability, years float64) turbine.Energy {
	return a.budget.Exceeded(a.search.Energy.Net, probability, years)
}

func origin(typical bool) string {
	if typical {
		return "typical"
	}
	return "given"
}

func (b budget) lossCaption() string {
	if b.typicalLosses {
		return "Losses: typical figures, not this project's"
	}
	return "Losses, as given"
}

func (b budget) uncertaintyCaption() string {
	if b.typicalUncertainties {
		return "Uncertainties: typical figures, not this project's"
	}
	return "Uncertainties, as given"
}

var (
	lossHeadings        = []string{"Loss", "Share (%)"}
	uncertaintyHeadings = []string{"Standard deviation of the energy", "1 year (%)", fmt.Sprintf("%d years (%%)", life)}
)

func (b budget) lossRows() (rows [][]string) {
	for _, item := range b.Losses {
		rows = append(rows, []string{item.Name, fixed(100*item.Value, 2)})
	}
	return append(rows, []string{"together", fixed(100*b.Loss(), 2)})
}

func (b budget) uncertaintyRows() (rows [][]string) {
	long := b.Uncertainties(life)
	for i, item := range b.Uncertainties(1) {
		rows = append(rows, []string{item.Name, fixed(100*item.Value, 1), fixed(100*long[i].Value, 1)})
	}
	return append(rows, []string{"together", fixed(100*b.Uncertainty(1), 1), fixed(100*b.Uncertainty(life), 1)})
}

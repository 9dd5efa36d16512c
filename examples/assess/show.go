package main

import (
	"fmt"
	"slices"

	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/examples/internal/farmcli"
	"github.com/sirocco-wind/sirocco/examples/internal/report"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/windpower"
)

func (a *assessment) turbines() int { return len(a.plant.Farm.Positions) }

// class goes by the power density at the hub, in the site's air.
func (a *assessment) class() (windpower.Class, float64) {
	power := windpower.PowerDensity(a.regime(), a.site.density)
	return windpower.ClassOfPowerDensity(power, a.hub.Height), power
}

// showAnswer prints what fits one screen.
func (a *assessment) showAnswer(c *cli.Command, detailed bool) {
	if a.site.measured() {
		c.Printf("Screening: %s\n", a.site.Mast.Treated())
		a.site.LongTerm.Show(c)
	}
	if detailed || c.Given("record", "climate", "boundary", "existing", "resource") {
		c.Printf("\n")
	}
	class, _ := a.class()
	facts := []report.Fact{
		fact("Wind", "%s", a.site.Name),
		fact("At the hub", "%.2f m/s at %g m, class %d of 7", windpower.MeanSpeed(a.regime()), a.hub.Height, class),
		fact("One turbine", "%v a year, at a capacity factor of %.1f %%", a.single.AnnualEnergy, 100*a.single.CapacityFactor),
	}
	if energy := a.search.Energy; a.turbines() > 0 {
		facts = slices.Concat(a.yieldFacts()[:4], facts, []report.Fact{
			fact("Gross energy", "%.3f GWh a year", energy.Gross.GWh()), fact("Wake loss", "%s", a.wakeLoss()), fact("Net energy", "%.3f GWh a year, by %v", energy.Net.GWh(), a.plant.Farm.Model),
		})
		if added := a.turbines() - a.existing; added > 0 {
			facts = append(facts, fact("Layout", "%d new turbines; %v", added, a.search))
		}
	}
	showFacts(c, a.fleet(), facts)
	c.Printf("\n")
	c.Caution(a.search.Energy.Cautions...)
	if n := len(c.Cautions()) - len(a.search.Energy.Cautions); n > 0 {
		c.Printf("Read these figures with the cautions further up too (%d).\n", n)
	}
	if !detailed && !c.Saving() {
		c.Printf("\nFor the rest, -details prints every table and -out DIR writes a report.\n-record FILE takes your own wind, and -h lists all the flags.\n")
	}
}

func (a *assessment) showDetails(c *cli.Command) {
	showFacts(c, "Wind", a.windFacts())
	climate := cli.NewTable(a.climateCaption(), climateHeadings...)
	for _, s := range a.hub.Sectors {
		climate.Add(cli.Num(s.Direction, 0), cli.Num(100*s.Frequency, 1), cli.Num(s.C, 2), cli.Num(s.K, 2))
	}
	c.Printf("\n%s\n", climate)
	showFacts(c, "One turbine", a.turbineFacts())
	if a.turbines() == 0 {
		return
	}
	c.Show("", a.layout.Turbines(a.search.Energy))
	c.Printf("\n")
	showFacts(c, "Farm", a.farmFacts())
	b := a.budget
	showRows(c, b.lossCaption(), lossHeadings, b.lossRows())
	showRows(c, b.uncertaintyCaption(), uncertaintyHeadings, b.uncertaintyRows())
	c.Printf("\n")
	showFacts(c, "Energy to expect", a.yieldFacts())
}

// showRows prints a table whose cells after the first are numbers, formatted already.
func showRows(c *cli.Command, title string, headings []string, rows [][]string) {
	t := cli.NewTable(title, headings...)
	for _, row := range rows {
		cells := []cli.Cell{cli.Text(row[0])}
		for i, text := range row[1:] {
			cells = append(cells, cli.Text(fmt.Sprintf("%*s", len(headings[i+1]), text)))
		}
		t.Add(cells...)
	}
	c.Show("", t)
}

func showFacts(c *cli.Command, title string, facts []report.Fact) {
	t := cli.NewTable(title, "", "")
	for _, f := range facts {
		t.Add(cli.Text(f.Name), cli.Text(f.Value))
	}
	c.Printf("%s", t)
}

var climateHeadings = []string{"From (°)", "Share (%)", "c (m/s)", "k"}

func (a *assessment) climateCaption() string {
	return fmt.Sprintf("Climate at %g m, by sector", a.hub.Height)
}

// The terminal and the report show the same facts.

func fact(name, format string, args ...any) report.Fact {
	return report.Fact{Name: name, Value: fmt.Sprintf(format, args...)}
}

func (a *assessment) windFacts() []report.Fact {
	fit := a.site.fit
	class, power := a.class()
	facts := []report.Fact{
		fact("Source", "%s", a.site.Name),
		fact(fmt.Sprintf("Weibull fit at %g m", a.site.climate.Height), "k %.3f, c %.3f m/s, calm %.1f %%", fit.K, fit.C, 100*fit.Calm),
		fact("Shear", "%s", a.site.Shear),
		fact("Air density", "%.3f kg/m³, %s", a.site.density, a.site.densityOrigin),
		fact("Mean speed at the hub", "%.2f m/s", windpower.MeanSpeed(a.regime())),
		fact("Power density at the hub", "%.0f W/m²", power),
		fact("Wind class", "%v of 7 (%s)", class, class.Use()),
	}
	if a.turbulence > 0 {
		facts = append(facts, fact("Turbulence at the hub", "%.3f, from 4 m/s up", a.turbulence))
	}
	return facts
}

func (a *assessment) turbineFacts() []report.Fact {
	facts := []report.Fact{
		fact("Turbine", "%s", farmcli.DescribeTurbine(a.plant.Farm.Types[0])),
		fact("Yield without wakes", "%v a year", a.single.AnnualEnergy),
		fact("Capacity factor", "%.1f %%", 100*a.single.CapacityFactor),
	}
	other := func(name string, e turbine.Energy) {
		switch yield := a.single.AnnualEnergy; {
		case e > 0 && e == yield:
			facts = append(facts, fact(name, "the same"))
		case e > 0 && yield > 0:
			facts = append(facts, fact(name, "%v a year, which differs by %+.2f %%", e, 100*(e/yield-1)))
		}
	}
	other("From the record itself", a.recorded)
	if !a.byFit {
		other("From the Weibull fits", a.fitted)
	}
	return facts
}

func (a *assessment) yieldFacts() []report.Fact {
	b := a.budget
	facts := []report.Fact{fact("P50", "%.3f GWh a year, after %s losses of %.4g %%", a.exceeded(0.5, life).GWh(), origin(b.typicalLosses), 100*b.Loss())}
	for _, p := range []float64{0.75, 0.9} {
		facts = append(facts, fact(fmt.Sprintf("P%g", 100*p), "%.3f GWh a year over %d years; %.3f GWh in any one", a.exceeded(p, life).GWh(), life, a.exceeded(p, 1).GWh()))
	}
	return append(facts,
		fact("Uncertainty", "%.1f %% over %d years and %.1f %% in one, from %s figures", 100*b.Uncertainty(life), life, 100*b.Uncertainty(1), origin(b.typicalUncertainties)),
		fact("Sensitivity", "%.2f %% of energy for 1 %% of speed", b.Sensitivity),
	)
}

func (a *assessment) wakeLoss() string {
	text := fmt.Sprintf("%.2f %%", 100*a.search.Energy.Loss())
	if r := a.lossRange; r != nil {
		text += fmt.Sprintf("; the models range from %.1f to %.1f %%", 100*r[0], 100*r[1])
	}
	return text
}

func (a *assessment) farmFacts() []report.Fact {
	energy, added := a.search.Energy, a.turbines()-a.existing
	facts := []report.Fact{
		fact("Turbines", "%d existing and %d new", a.existing, added),
		fact("Wake model", "%s", farmcli.DescribeWakes(a.plant)),
	}
	for _, t := range a.plant.Farm.Types[1:] {
		facts = append(facts, fact("Among the existing", "%s", farmcli.DescribeTurbine(t)))
	}
	if !a.plant.Plane.IsZero() {
		facts = append(facts, fact("Plane", "%s", farmcli.DescribePlane(a.plant)))
	}
	if ground := farmcli.DescribeGround(a.plant); ground != "" {
		facts = append(facts, fact("Ground", "%s", ground))
	}
	if added > 0 {
		facts = append(facts, fact("Search", "at least %g D apart; %v", a.spacing, a.search))
	}
	facts = append(facts,
		fact("Gross energy", "%.3f GWh a year", energy.Gross.GWh()),
		fact("Wake loss", "%s", a.wakeLoss()),
		fact("Net energy", "%.3f GWh a year", energy.Net.GWh()),
	)
	if added > 0 && a.existing > 0 {
		facts = append(facts, fact("The new turbines", "make %v, and take %v from the existing ones", a.extension.Added, a.extension.Taken))
	}
	if regular := a.regular.Net; regular > 0 {
		facts = append(facts, fact("Gain over a regular grid", "%+.2f %%; the grid nets %.3f GWh", 100*(energy.Net/regular-1), regular.GWh()))
	} else if added > 0 && a.regular.Turbines == nil {
		facts = append(facts, fact("Gain over a regular grid", "no such grid fits the plot"))
	}
	return facts
}

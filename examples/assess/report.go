package main

import (
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/examples/internal/farmfigure"
	"github.com/sirocco-wind/sirocco/examples/internal/figure"
	"github.com/sirocco-wind/sirocco/examples/internal/report"
	"github.com/sirocco-wind/sirocco/turbine/turbinefile"
	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/terrain"
	"github.com/sirocco-wind/sirocco/windpower/windfile"
)

// save adds the report, the climate and the layout to the files of -out.
func (a *assessment) save(ctx context.Context, c *cli.Command) error {
	class, _ := a.class()
	page := report.Page{
		Title: a.plant.Name,
		Lead:  fmt.Sprintf("%s, in the wind of %s.", a.fleet(), a.site.Name),
		Headlines: []report.Fact{
			fact("Mean wind at the hub", "%.2f m/s", windpower.MeanSpeed(a.regime())),
			fact("Wind class", "%d of 7", class),
		},
		Cautions: c.Cautions(),
		Sections: []report.Section{a.dataSection()},
	}
	if a.site.Measured.Time != nil {
		years, err := a.longTermSection()
		if err != nil {
			return err
		}
		page.Sections = append(page.Sections, years)
	}
	page.Sections = append(page.Sections, a.windSection(), report.Section{Title: "One turbine", Facts: a.turbineFacts()})
	if a.turbines() > 0 {
		p, energy := a.plant, a.search.Energy
		flow, err := farmfigure.Flow(ctx, p, a.existing, farmfigure.Prevailing(p, energy))
		if err != nil {
			return err
		}
		c.Save("flow.png", flow.WritePNG)
		a.layout.Save(c, p, energy)
		page.Headlines = slices.Insert(page.Headlines, 0, fact("P50, a year", "%v", a.exceeded(0.5, life)),
			fact(fmt.Sprintf("P90, over %d years", life), "%v", a.exceeded(0.9, life)), fact("Wake loss", "%.1f %%", 100*energy.Loss()))
		page.Sections = slices.Concat([]report.Section{a.yieldSection()}, page.Sections, []report.Section{a.farmSection(flow)})
		c.Save("budget.csv", func(w io.Writer) error { return turbinefile.WriteBudget(w, a.budget.Budget) })
	}
	page.Sections = append(page.Sections, a.assumptions())
	c.Save("climate.csv", func(w io.Writer) error { return windfile.WriteClimate(w, a.hub) })
	c.Save("report.html", page.WriteHTML)
	return nil
}

// fleet says how many turbines there are of each make.
func (a *assessment) fleet() string {
	if a.turbines() == 0 {
		return "1 × " + a.plant.Farm.Types[0].Name
	}
	counts := map[string]int{}
	for _, name := range a.layout.Types {
		counts[name]++
	}
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(counts)) {
		parts = append(parts, fmt.Sprintf("%d × %s", counts[name], name))
	}
	return strings.Join(parts, " and ")
}

// captioned narrows a figure, so that its lettering can still be read on a phone.
func captioned(f *figure.Figure, caption string) report.Figure {
	const width = 5.4 * vg.Inch
	f.Width, f.Height = width, min(f.Height, width)
	return report.Figure{Figure: f, Caption: caption}
}

func (a *assessment) dataSection() report.Section {
	s := report.Section{Title: "Data used and dropped"}
	if a.site.measured() {
		s.Facts = append(fileFacts(a.site.Mast.Record.Report), fact("Screening", "%s", a.site.Mast.Treated()))
		s.Facts = slices.Insert(s.Facts, 0, fact("Record", "%s", a.site.Name))
		if t := a.site.Measured.Time; len(t) > 0 {
			s.Figures = append(s.Figures, captioned(timeline(a.site.Mast), "Each sensor through the record. White is a time with no readings."))
			s.Facts = append(s.Facts, fact("Period", "%s to %s", t[0].Format("2 January 2006"), t[len(t)-1].Format("2 January 2006")),
				fact("In use", "%.2f years of readings at %g m", a.site.years, a.site.Measured.Height))
		}
	} else if file := a.site.climateFile; file != nil {
		s.Text = "The wind was given as a climate, so the readings behind it were not screened here, and their years are not known."
		s.Facts = slices.Insert(fileFacts(*file), 0, fact("Climate", "%s", a.site.Name))
	} else {
		s.Text = fmt.Sprintf("No record was given, so this is the program's built-in example: a summary of %.0f hours "+
			"of reanalysis, of which none was dropped. It says nothing about any other site.", a.site.histogram.Total())
	}
	if a.turbineFile != nil {
		for _, f := range fileFacts(*a.turbineFile) {
			s.List = append(s.List, "Turbine file. "+f.Name+": "+f.Value)
		}
	}
	return s
}

func (a *assessment) yieldSection() report.Section {
	b := a.budget
	return report.Section{
		Title: "Energy to expect", Facts: a.yieldFacts(),
		Figures: []report.Figure{captioned(a.staircase(), "Blue is what is left, and orange what each step takes.")},
		Tables: []report.Table{
			{Caption: b.lossCaption(), Headings: lossHeadings, TextColumns: 1, Rows: b.lossRows()},
			{Caption: b.uncertaintyCaption(), Headings: uncertaintyHeadings, TextColumns: 1, Rows: b.uncertaintyRows()},
		},
	}
}

func (a *assessment) longTermSection() (report.Section, error) {
	s := report.Section{Title: "Long term"}
	if l := a.site.LongTerm; l == nil {
		s.Text = "No reference was given, so the record's own years stand for the long term."
	} else {
		for _, f := range l.Facts() {
			s.Facts = append(s.Facts, report.Fact{Name: f[0], Value: f[1]})
		}
		s.Figures = append(s.Figures, captioned(scatter(l), "Up to 4,000 of the pairs, and the line of all. Each sector has a line of its own."))
	}
	years, err := yearlyMeans(a.site)
	if years != nil {
		s.Figures = append(s.Figures, captioned(years, "Calendar years that have 80 % of their readings."))
	}
	return s, err
}

// basis says what the energy comes from.
func (a *assessment) basis() string {
	switch {
	case a.byFit:
		return fmt.Sprintf("a Weibull fit for each of %d sectors, with the calms counted apart", len(a.hub.Sectors))
	case a.site.table != nil:
		return "the climate's own table, and not from a fit"
	case a.site.LongTerm != nil:
		return "the predicted long-term speeds, with the record's own directions and turbulence, and not from a fit"
	}
	return "the record's own directions, speeds and turbulence, and not from a fit"
}

// fileFacts tells what a reader decided and dropped.
func fileFacts(r windfile.Report) []report.Fact {
	facts := []report.Fact{fact("Format", "%s, %d row", r.Format, r.Rows)}
	if r.Rows != 1 {
		facts[0].Value += "s"
	}
	for _, column := range r.Columns {
		f := fact("Read as "+column.Quantity, "“%s”", column.Name)
		if column.Unit != "" {
			f.Value += " in " + column.Unit
		}
		if column.Height > 0 {
			f.Value += fmt.Sprintf(", at %g m", column.Height)
		}
		if last := &facts[len(facts)-1]; last.Name == f.Name { // such as year, month and day
			last.Value += "; " + f.Value
		} else {
			facts = append(facts, f)
		}
	}
	if len(r.Unused) > 0 {
		facts = append(facts, fact("Not used", "“%s”", strings.Join(r.Unused, "”, “")))
	}
	for _, drop := range r.Dropped {
		facts = append(facts, fact("Dropped", "%d × %s", drop.Count, drop.Reason))
	}
	if len(r.Dropped) == 0 {
		facts = append(facts, fact("Dropped", "nothing"))
	}
	for _, note := range r.Notes {
		facts = append(facts, fact("Note", "%s", note))
	}
	return facts
}

func (a *assessment) windSection() report.Section {
	at := fmt.Sprintf(" at %g m", a.site.climate.Height)
	speeds := figure.Distribution("Wind speed"+at, "Data", a.site.histogram)
	speeds.Density("Weibull fit", a.site.fit)
	top := speeds.Plot.Y.Max
	x, y := a.site.mixture()
	speeds.Line("Sum of the sectors' fits", x, y)
	speeds.Plot.Y.Max = min(speeds.Plot.Y.Max, 2*top) // a thinly filled sector can have a spike

	s := report.Section{Title: "Wind", Facts: a.windFacts(), Figures: []report.Figure{
		captioned(speeds, "Histogram and fit. Yields come from "+a.basis()+"."),
		captioned(figure.Rose("Wind rose"+at, a.site.rose), "The share of time that the wind comes from each direction."),
	}}
	if a.site.months != nil {
		s.Figures = append(s.Figures, captioned(figure.Monthly("Monthly means"+at, a.site.months), "The mean speed of each calendar month, over all years."))
	} else {
		s.Text = "The wind has no dates, so there are no monthly means."
	}
	s.Figures = append(s.Figures, captioned(figure.PowerCurves("Power curve", a.plant.Farm.Types[0]), "As given, before the correction for air density."))
	climate := report.Table{Caption: a.climateCaption(), Headings: climateHeadings}
	for _, sector := range a.hub.Sectors {
		climate.Rows = append(climate.Rows, []string{fixed(sector.Direction, 0), fixed(100*sector.Frequency, 1), fixed(sector.C, 2), fixed(sector.K, 2)})
	}
	s.Tables = []report.Table{climate}
	return s
}

// mixture returns the climate's density over all sectors, in per cent for each m/s.
func (s site) mixture() (speeds, shares []float64) {
	for v := 0.1; v < slices.Max(s.histogram.Edges); v += 0.1 {
		share := 0.0
		for _, sector := range s.climate.Sectors {
			share += 100 * (1 - s.climate.Calm) * sector.Frequency * sector.Distribution().Prob(v)
		}
		speeds, shares = append(speeds, v), append(shares, share)
	}
	return speeds, shares
}

func (a *assessment) farmSection(flow *figure.Figure) report.Section {
	energy := a.search.Energy
	l := a.layout
	turbines := report.Table{
		Caption: "Losses by turbine", TextColumns: 2,
		Headings: []string{"Turbine", "Status", "x" + l.Unit(), "y" + l.Unit(), "Net (MWh)", "Wake loss (%)"},
	}
	if l.Longitude != nil {
		turbines.Headings = append(turbines.Headings, "Longitude", "Latitude")
	}
	for i, y := range energy.Turbines {
		row := []string{fmt.Sprint(i + 1), "new", fixed(l.X[i], 0), fixed(l.Y[i], 0), fixed(y.Net.MWh(), 0), fixed(100*y.Loss(), 2)}
		if l.Names != nil {
			row[0] = l.Names[i]
		}
		if i < a.existing {
			row[1] = "existing"
		}
		if len(a.plant.Farm.Types) > 1 {
			row[1] += fmt.Sprintf(", %s at %g m", l.Types[i], l.HubHeights[i])
		}
		if l.Longitude != nil {
			row = append(row, fixed(l.Longitude[i], 6), fixed(l.Latitude[i], 6))
		}
		turbines.Rows = append(turbines.Rows, row)
	}
	s := report.Section{Title: "Farm", Facts: a.farmFacts(), Tables: []report.Table{turbines}}
	if a.plant.Conditions.Field != nil {
		s.Figures = append(s.Figures, captioned(farmfigure.Speedups(a.plant, a.existing),
			"The mean speed at hub height over that of the given wind, with the ground's contours where they are known."))
	}
	s.Figures = append(s.Figures, captioned(flow, "The layout over a flow map, in the wind that brings most energy."),
		captioned(farmfigure.Losses(a.plant, energy), "The share of each turbine's energy that wakes take, over all winds."))
	return s
}

// fixed formats v with so many decimals, and no sign on a zero.
func fixed(v float64, decimals int) string {
	if s := fmt.Sprintf("%.*f", decimals, v); s != fmt.Sprintf("-%.*f", decimals, 0.0) {
		return s
	}
	return fmt.Sprintf("%.*f", decimals, 0.0)
}

func (a *assessment) assumptions() report.Section {
	years := "The record's own years stand for the long term, and the future is like them."
	if a.site.LongTerm != nil {
		years = "The reference's years stand for the long term, and the future is like them."
	}
	if a.site.climateFile != nil {
		years = "The climate stands for the long term, and the future is like it."
	}
	if a.site.Measured.Weight != nil {
		years += " Each calendar month counts for its days, however many readings it has."
	}
	ground := "The ground is flat, and the free wind is the same over the whole plot."
	switch a.plant.Conditions.Field.(type) {
	case nil:
	case *terrain.Model:
		ground = "Speed-ups come from a linear model of neutral flow over one roughness. It knows no shelter, coast or forest, and was off by 7 % at the top of Askervein Hill."
	default:
		ground = "The wind varies over the site as the resource file says."
	}
	wakes := "Wakes follow a steady engineering model, with no yaw or blockage, and only this farm's turbines."
	if a.plant.Conditions.Blockage {
		wakes = "Wakes and blockage follow steady engineering models, with no yaw, and only this farm's turbines."
	}
	return report.Section{Title: "Assumptions", List: []string{
		years,
		"The energy comes from " + a.basis() + ".",
		fmt.Sprintf("The wind is from %g m, and the hub is at %g m. Shear: %s.", a.site.climate.Height, a.hub.Height, a.site.Shear),
		fmt.Sprintf("Power and thrust curves are corrected to one air density, %.3f kg/m³.", a.site.density),
		ground,
		wakes,
		"Losses multiply, and a year has 8,760 hours. Typical losses are those of the wind examples in NREL's System Advisor Model.",
		"P90 is the energy exceeded with a probability of 90 %, if the errors are independent and normal. Typical uncertainties are general practice, " +
			"set by the record's length and height, the reference, and the spread among four wake models.",
		"The wind class is that of the Pacific Northwest Laboratory, by the power density at the hub.",
		"New turbines are placed for energy alone, with no regard to roads, cables, noise or loads.",
	}}
}

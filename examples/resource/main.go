// Resource describes a record of wind measurements.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/weibull"
	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/quality"
	"github.com/sirocco-wind/sirocco/windpower/windfile"
)

var program = cli.Program{
	Name:     "resource",
	Operands: "[FILE...]",
	About: `Resource describes a record of wind measurements: its mean speed, calms, power
density and Weibull fit, overall and by direction, month, season and year.

The format is recognised from the content. Several files, such as a station's
yearly ones, are joined. With no file it describes a simulated desert year.
The rows are taken as they stand, with a caution for faulty ones, unless -clean
is given.`,
	Run: run,
}

func main() { program.Main() }

// result leaves out what the record cannot tell.
type result struct {
	Samples      int                  `json:"samples"`
	Missing      int                  `json:"missing"`
	Height       float64              `json:"height"` // m; 0 if unknown
	MeanSpeed    float64              `json:"mean_speed"`
	Calm         float64              `json:"calm"`
	PowerDensity float64              `json:"power_density"` // W/m², at Density
	Density      float64              `json:"density"`
	Weibull      weibull.Distribution `json:"weibull"`
	Method       weibull.Method       `json:"method"`
	Methods      []weibull.Estimate   `json:"methods,omitempty"`
	Sectors      []windpower.Sector   `json:"sectors"`
	Months       []windpower.Summary  `json:"months"`
	Seasons      []windpower.Summary  `json:"seasons,omitempty"`
	Years        []windpower.Summary  `json:"years,omitempty"`
	File         windfile.Report      `json:"file"`
	Screening    []quality.Finding    `json:"screening,omitempty"`
	LongTerm     *cli.LongTerm        `json:"long_term,omitempty"`
	extras

	overall windpower.Summary
}

func run(ctx context.Context, c *cli.Command) error {
	var opts windpower.SummaryOptions
	records, reference := c.RecordFlags(), c.ReferenceFlags()
	clean := c.Bool("clean", false, "screen the record and weight it to stand for a year, before describing it")
	c.TextVar(&opts.Fit.Method, "method", weibull.MaximumLikelihood,
		"the estimator's `name`: mle, moments, empirical, energy-pattern, graphical or wind-atlas")
	c.Float64Var(&opts.Fit.CalmThreshold, "calm", 0, "count speeds up to this many `m/s` as calm")
	c.Float64Var(&opts.Density, "density", windpower.StandardDensity, "air density for the power density, in `kg/m³`")
	sectors := c.Int("sectors", 12, "the number `N` of sectors of direction")
	compare := c.Bool("compare", false, "fit by all six methods, and show how well each follows the record")
	south := c.Bool("south", false, "use the seasons of the southern hemisphere")
	if err := c.Parse(); err != nil {
		return err
	}
	if err := cmp.Or(c.Positive("sectors"), c.Within("density", 0.1, 3), opts.Fit.Validate(), reference.Validate(c.NArg() > 0)); err != nil {
		return err
	}
	if *south {
		opts.Seasons = windpower.SouthernSeasons()
	}
	record, err := read(ctx, c, records)
	if err != nil {
		return err
	}
	mast, err := records.Screen(record, !*clean)
	if err != nil {
		return err
	}
	s, err := mast.Series(0)
	if err != nil {
		return err
	}
	r, err := describe(mast, s, *sectors, opts)
	if err != nil {
		return err
	}
	if r.LongTerm, err = reference.Correct(ctx, s, !*clean, nil); err != nil {
		return err
	}
	if *clean {
		c.Printf("Screening: %s\n", mast.Treated())
	}
	if *compare {
		if r.Methods, err = weibull.Compare(s.Speed, opts.Fit.CalmThreshold); err != nil {
			return err
		}
	}
	r.show(c)
	r.LongTerm.Show(c)
	if c.Saving() {
		if err := r.saveFigures(c, s, opts); err != nil {
			return err
		}
	}
	return c.JSON(r)
}

func read(ctx context.Context, c *cli.Command, records *cli.RecordFlags) (windfile.Record, error) {
	if c.NArg() > 0 {
		return records.Read(ctx, c.Args()...)
	}
	c.Printf("A simulated year of desert wind. Name a file to describe your own.\n")
	return simulate(c.Seed), records.Unused("without a file")
}

func describe(mast cli.Mast, s windpower.Series, sectors int, opts windpower.SummaryOptions) (result, error) {
	fit, err := weibull.FitWeighted(s.Speed, s.Weight, &opts.Fit)
	if err != nil {
		return result{}, err
	}
	summaries, err := s.Summarize(windpower.Overall, &opts)
	if err != nil {
		return result{}, err
	}
	all := summaries[0]
	r := result{
		Samples: all.Count, Missing: len(s.Speed) - all.Count, Height: s.Height,
		MeanSpeed: all.Mean, Calm: all.Calm, PowerDensity: all.PowerDensity, Density: opts.Density,
		Weibull: fit, Method: opts.Fit.Method, File: mast.Record.Report, Screening: mast.Screening.Findings, overall: all,
		Sectors: []windpower.Sector{}, Months: []windpower.Summary{},
	}

	// A record may lack directions or times, and still be worth describing.
	if climate, err := windpower.FitClimate(s, sectors, &opts.Fit); err == nil {
		r.Sectors = climate.Sectors
	} else if !errors.Is(err, windpower.ErrMissing) {
		return r, fmt.Errorf("-sectors: %w", err)
	}
	if s.Time != nil {
		for period, groups := range map[windpower.Period]*[]windpower.Summary{
			windpower.ByMonth: &r.Months, windpower.BySeason: &r.Seasons, windpower.ByYear: &r.Years,
		} {
			if *groups, err = s.Summarize(period, &opts); err != nil {
				return r, err
			}
		}
	}
	r.addExtras(s, mast.Heights(), opts.Fit.CalmThreshold)
	return r, nil
}

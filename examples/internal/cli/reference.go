package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/longterm"
	"github.com/sirocco-wind/sirocco/windpower/quality"
	"github.com/sirocco-wind/sirocco/windpower/windfile"
)

// ReferenceFlags are the flags that correct a record to the long term.
type ReferenceFlags struct {
	c       *Command
	paths   *[]string
	records *RecordFlags
	options longterm.Options
	offset  float64
}

// ReferenceFlags defines -reference, -mcp, -offset, and the flags that settle
// how the reference is read, such as -reference-unit.
func (c *Command) ReferenceFlags() *ReferenceFlags {
	f := &ReferenceFlags{c: c, records: c.recordFlags("reference-", "reference")}
	f.paths = c.Files("reference", "a `FILE` of many years' wind nearby, to correct the record to the long term; repeat it to join several")
	c.TextVar(&f.options.Method, "mcp", longterm.VarianceRatio, "the correction's `METHOD`: variance-ratio, orthogonal or least-squares")
	c.Float64Var(&f.offset, "offset", 0, "the `HOURS` by which the record's clock is ahead of the reference's (default: what correlates best)")
	return f
}

// Validate returns an error for a flag that would have no effect.
func (f *ReferenceFlags) Validate(hasRecord bool) error {
	const when = "without -reference"
	switch {
	case !f.c.Given("reference"):
		return cmp.Or(f.c.Unused(when, "mcp", "offset"), f.records.Unused(when))
	case !hasRecord:
		return errors.New("-reference needs a record to correct")
	}
	return f.c.Within("offset", -48, 48)
}

// LongTerm is a correction, with the keys that a program's JSON gives it.
type LongTerm struct {
	MeanSpeed   float64         `json:"mean_speed"` // at the record's height
	Correlation float64         `json:"correlation"`
	Pairs       int             `json:"pairs"`
	OffsetHours float64         `json:"offset_hours"`
	Method      longterm.Method `json:"method"`
	Slope       float64         `json:"slope"`
	Intercept   float64         `json:"intercept"`
	Backtest    *backtest       `json:"backtest,omitempty"`
	File        windfile.Report `json:"file"`

	Name   string          `json:"-"` // of the reference
	Result longterm.Result `json:"-"`
	site   windpower.Series
}

// backtest has the root mean square errors of the trials, as fractions.
type backtest struct {
	Of          string  `json:"of"` // "yield" or "mean speed"
	Trials      int     `json:"trials"`
	Corrected   float64 `json:"corrected"`
	Uncorrected float64 `json:"uncorrected"`
}

// Correct returns the correction of a series, or nil without -reference. The
// back-test is of power, a function of the series' speed, or of the mean speed
// if that is nil. The reference is screened unless raw is set.
func (f *ReferenceFlags) Correct(ctx context.Context, site windpower.Series, raw bool, power func(v float64) float64) (*LongTerm, error) {
	if !f.c.Given("reference") {
		return nil, nil
	}
	l := &LongTerm{Name: Names(*f.paths), site: site}
	record, err := f.records.Read(ctx, *f.paths...)
	if err != nil {
		return nil, err
	}
	reference, err := f.screen(record, site.Height, raw)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", l.Name, err)
	}
	if f.c.Given("offset") {
		f.options.Offset = new(time.Duration(f.offset * float64(time.Hour)))
	}
	if l.Result, err = longterm.Correct(site, reference, &f.options); err != nil {
		return nil, fmt.Errorf("%s: %w", l.Name, err)
	}
	r := &l.Result
	l.MeanSpeed, l.Correlation, l.Pairs, l.OffsetHours = windpower.MeanSpeed(r.Wind), r.Correlation, len(r.Pairs), r.Offset.Hours()
	l.Method, l.Slope, l.Intercept, l.File = r.Method, r.Line.Slope, r.Line.Intercept, record.Report

	f.options.Offset = &r.Offset
	if trials, err := longterm.Backtest(site, reference, power, &f.options); err == nil { // a short overlap has none
		l.Backtest = &backtest{Of: "yield", Trials: len(trials)}
		if l.Backtest.Corrected, l.Backtest.Uncorrected = trials.Errors(); power == nil {
			l.Backtest.Of = "mean speed"
		}
	}
	return l, ctx.Err()
}

// screen returns the reference's series that is nearest to the site's in height.
func (f *ReferenceFlags) screen(record windfile.Record, height float64, raw bool) (windpower.Series, error) {
	m := Mast{Record: record, Raw: raw, c: f.c}
	var err error
	if m.clean, m.Screening, err = quality.Screen(m.Sensors(), nil); err != nil {
		return windpower.Series{}, err
	}
	for _, caution := range m.Screening.Cautions {
		caution.Text = "in the reference, " + caution.Text + m.treatment()
		f.c.Caution(caution)
	}
	if o := f.records.Options; o.Speed != "" || o.Height > 0 {
		return m.Heights()[0], nil
	}
	return windpower.Nearest(m.Heights(), height), nil
}

// Facts returns the names and values that tell of the correction.
func (l *LongTerm) Facts() [][2]string {
	r, times := l.Result, l.Result.Wind.Time
	measured := windpower.MeanSpeed(l.site)
	facts := [][2]string{
		{"Reference", fmt.Sprintf("%s, from %s to %s", l.Name, times[0].Format("January 2006"), times[len(times)-1].Add(-r.Offset).Format("January 2006"))},
		{"Overlap", fmt.Sprintf("%d steps of %.3g h, with the site's clock %+g h on the reference's", l.Pairs, r.Step.Hours(), l.OffsetHours)},
		{"Fit", fmt.Sprintf("%v, by sector; r = %.3f", l.Method, l.Correlation)},
		{"Long-term mean speed", fmt.Sprintf("%.3f m/s, %+.1f %% on the record's %.3f", l.MeanSpeed, 100*(l.MeanSpeed/measured-1), measured)},
	}
	if b := l.Backtest; b != nil {
		facts = append(facts, [2]string{"Back-test", fmt.Sprintf("fitted to part of the overlap, it misses the rest's %s by %.1f %%, against %.1f %% uncorrected (rms of %d trials)",
			b.Of, 100*b.Corrected, 100*b.Uncorrected, b.Trials)})
	}
	return facts
}

// Show prints the correction and its cautions, if there is one.
func (l *LongTerm) Show(c *Command) {
	if l == nil {
		return
	}
	t := NewTable("Long-term correction", "", "")
	for _, fact := range l.Facts() {
		t.Add(Text(fact[0]), Text(fact[1]))
	}
	c.Show("", t)
	c.Caution(l.Result.Cautions...)
}

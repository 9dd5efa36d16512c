package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/weibull"
	"github.com/sirocco-wind/sirocco/windpower"
)

// wind is the wind at the hub, and where it came from.
type wind struct {
	windpower.Regime
	about string
	site  *cli.Site // nil without a record
}

type windFlags struct {
	distribution weibull.Distribution
	steady       float64
	site         *cli.SiteFlags
}

func defineWind(c *cli.Command) *windFlags {
	f := &windFlags{site: c.SiteFlags()}
	c.Float64Var(&f.distribution.K, "k", 2, "Weibull `shape` at hub height")
	c.Float64Var(&f.distribution.C, "c", 8, "Weibull scale at hub height, in `m/s`")
	c.Float64Var(&f.distribution.Calm, "calm-share", 0, "the `fraction` of time with no wind, beside -k and -c")
	c.Float64Var(&f.steady, "at", 0, "a steady `SPEED` at hub height, in m/s")
	return f
}

func (f *windFlags) check(c *cli.Command) error {
	switch {
	case c.Given("record") && c.Given("at"), c.Given("record", "at") && c.Given("k", "c", "calm-share"):
		return errors.New("give only one wind: -k with -c, or -record, or -at")
	case c.Given("record"):
		return f.site.Validate()
	case c.NArg() > 0:
		return fmt.Errorf("put -record or -turbine before %s", c.Arg(0))
	case c.Given("k") != c.Given("c"):
		return errors.New("give -k and -c together")
	case f.steady < 0:
		return fmt.Errorf("-at is %g: a speed cannot be negative", f.steady)
	}
	return cmp.Or(c.Positive("k", "c"), c.Within("calm-share", 0, 1), f.site.Validate())
}

// atHub returns the wind at a turbine's hub, whose height may be unknown.
func (f *windFlags) atHub(ctx context.Context, c *cli.Command, t turbine.Turbine) (wind, error) {
	if c.Given("record") {
		site, err := f.site.Read(ctx, c.Args()...)
		if err == nil {
			err = f.site.Complete(ctx, &site, t)
		}
		return recordWind(site, t.HubHeight), err
	}
	where := " at hub height"
	if c.Given("shear") {
		where += " already, so -shear does not apply"
	}
	if c.Given("at") {
		return wind{Regime: windpower.Series{Speed: []float64{f.steady}}, about: fmt.Sprintf("a steady %g m/s", f.steady) + where}, nil
	}
	d := f.distribution
	return wind{Regime: d, about: fmt.Sprintf("Weibull k %g, c %g m/s, calm %.3g %%,", d.K, d.C, 100*d.Calm) + where}, nil
}

func recordWind(s cli.Site, hub float64) wind {
	about := "the record"
	if s.LongTerm != nil {
		about = "the long-term wind"
	}
	switch hub {
	case 0:
		about += " as it is, since the hub height is unknown (-hub gives it)"
	case s.Measured.Height:
		about += fmt.Sprintf(" at %g m, which is hub height", hub)
	default:
		about += fmt.Sprintf(", taken from %g to %g m (%s)", s.Measured.Height, hub, s.Shear)
	}
	return wind{s.Hub, about, &s}
}

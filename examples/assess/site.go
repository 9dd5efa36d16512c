package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/examples/internal/farmcli"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/weibull"
	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/quality"
)

const sectors = 12

// site is the wind and the air. For the built-in one, the cli.Site has only its
// name and shear.
type site struct {
	cli.Site

	// These describe the wind at the record's own height.
	fit       weibull.Distribution
	climate   windpower.Climate
	histogram weibull.Histogram
	months    []windpower.Summary // nil if the record has no times
	years     float64             // that the readings cover; 0 if unknown

	density       float64 // kg/m³
	densityOrigin string
}

func (s site) measured() bool { return len(s.Mast.Record.Series) > 0 }

// readSite returns the site of -record, or else the built-in one, and the
// turbine. The air picks the turbine's table, and its hub the record's height.
// A density other than 0 replaces the site's own.
func readSite(ctx context.Context, c *cli.Command, flags *cli.SiteFlags, turbines *cli.TurbineFlags, density float64) (s site, t turbine.Turbine, err error) {
	var air windpower.Series
	if !c.Given("record") {
		if s, err = zabol(); err == nil {
			s.Profile, s.Shear, err = flags.Shear.Profile()
		}
	} else if s.Site, err = flags.Read(ctx); err == nil {
		air = s.Mast.Heights()[0]
	}
	if err == nil {
		err = s.findDensity(air, density)
	}
	if err == nil {
		t, err = farmcli.ReadTurbine(ctx, turbines, s.density)
	}
	if err != nil || !s.measured() {
		return s, t, err
	}
	if err := flags.Complete(ctx, &s.Site, t); err != nil {
		return s, t, err
	}
	return s, t, cmp.Or(s.findDensity(s.Measured, density), s.describe())
}

func (s *site) findDensity(air windpower.Series, given float64) (err error) {
	if given > 0 {
		s.density, s.densityOrigin = given, "as given"
		return nil
	}
	s.densityOrigin = "the mean from the record's temperature and pressure"
	if s.density, err = air.MeanDensity(); errors.Is(err, windpower.ErrMissing) {
		s.density, s.densityOrigin, err = windpower.StandardDensity, "assumed, with no temperature and pressure to go by", nil
	}
	return err
}

// describe fits and sums up the record's wind.
func (s *site) describe() (err error) {
	wind := s.Wind()
	if s.fit, err = weibull.FitWeighted(wind.Speed, wind.Weight, nil); err != nil {
		return err
	}
	if s.climate, err = windpower.FitClimate(wind, sectors, nil); errors.Is(err, windpower.ErrMissing) {
		return fmt.Errorf("%s has no wind directions, which wakes depend on: name their column with -direction", s.Name)
	} else if err != nil {
		return err
	}
	if s.histogram, err = cli.Histogram(wind, 0); err != nil || wind.Time == nil {
		return err
	}
	s.years = quality.Years(s.Measured)
	s.months, err = wind.Summarize(windpower.ByMonth, nil)
	return err
}

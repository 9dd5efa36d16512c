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
	"github.com/sirocco-wind/sirocco/windpower/windfile"
)

const sectors = 12

// site is the wind and the air. Without a record, the cli.Site has only its name
// and shear.
type site struct {
	cli.Site
	shear       *cli.ShearFlag
	climateFile *windfile.Report // nil without -climate
	table       table            // that file's wind at the hub; nil if it holds fits

	// These describe the wind at its own height.
	fit       weibull.Distribution
	climate   windpower.Climate
	rose      windpower.Rose
	histogram weibull.Histogram
	months    []windpower.Summary // nil if the record has no times
	years     float64             // that the readings cover; 0 if unknown

	density       float64 // kg/m³
	densityOrigin string
}

func (s site) measured() bool { return len(s.Mast.Record.Series) > 0 }

// windFlags give the wind, as a record or as a climate.
type windFlags struct {
	c       *cli.Command
	record  *cli.SiteFlags
	climate *farmcli.ClimateFlags
	field   *farmcli.FieldFlags
}

func (f windFlags) validate() error {
	if f.c.Given("record") && f.c.Given("climate") {
		return errors.New("-record and -climate both give the wind: drop one")
	}
	return cmp.Or(f.record.Validate(), f.climate.Validate(), f.field.Validate())
}

// read returns the site of -record or -climate, or else the built-in one, and
// the turbine. The air picks the turbine's table, and its hub the wind's height.
// A density other than 0 replaces the site's own.
func (f windFlags) read(ctx context.Context, turbines *cli.TurbineFlags, density float64) (s site, t turbine.Turbine, err error) {
	if err := f.field.Read(ctx); err != nil {
		return s, t, err
	}
	resource, name, file := f.field.Alone()
	var air windpower.Series
	if f.c.Given("record") {
		if s.Site, err = f.record.Read(ctx); err == nil {
			air = s.Mast.Heights()[0]
		}
	} else if !f.c.Given("climate") && resource == nil {
		if s, err = zabol(); err == nil {
			s.Profile, s.Shear, err = f.record.Shear.Profile()
		}
	}
	if s.shear = f.record.Shear; err == nil {
		err = s.findDensity(air, density)
	}
	if err == nil {
		t, err = farmcli.ReadTurbine(ctx, turbines, s.density)
	}
	if err == nil && f.c.Given("climate") {
		err = s.readClimate(ctx, f.c, f.climate, t.HubHeight)
	} else if err == nil && resource != nil {
		mean := resource.Reference
		mean.Height = cmp.Or(mean.Height, t.HubHeight)
		s.Name, s.climateFile = name+", as the mean of its places", &file
		err = s.setClimate(f.c, mean, t.HubHeight)
	}
	if err != nil || !s.measured() {
		return s, t, err
	}
	if err := f.record.Complete(ctx, &s.Site, t); err != nil {
		return s, t, err
	}
	return s, t, cmp.Or(s.findDensity(s.Measured, density), s.describe(s.Wind()))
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

// describe fits and sums up a series.
func (s *site) describe(wind windpower.Series) (err error) {
	if s.fit, err = weibull.FitWeighted(wind.Speed, wind.Weight, nil); err != nil {
		return err
	}
	if s.climate, err = windpower.FitClimate(wind, sectors, nil); errors.Is(err, windpower.ErrMissing) {
		return fmt.Errorf("%s has no wind directions, which wakes depend on: name their column with -direction", s.Name)
	} else if err != nil {
		return err
	}
	if s.rose, err = windpower.NewRose(wind, sectors, nil); err != nil {
		return err
	}
	if s.histogram, err = cli.Histogram(wind, 0); err != nil || wind.Time == nil {
		return err
	}
	s.years = quality.Years(s.Measured)
	s.months, err = wind.Summarize(windpower.ByMonth, nil)
	return err
}

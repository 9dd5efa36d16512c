package main

import (
	"context"
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/examples/internal/farmcli"
	"github.com/sirocco-wind/sirocco/windpower"
)

// A table is a wind that is given by class or by case, and so needs no fit.
type table interface {
	windpower.Wind
	windpower.Regime
}

// readClimate gives a site the wind of -climate, for a hub of some height in m.
func (s *site) readClimate(ctx context.Context, c *cli.Command, flags *farmcli.ClimateFlags, hub float64) error {
	wind, report, err := flags.Read(ctx, hub)
	if err != nil {
		return err
	}
	s.Name, s.climateFile = filepath.Base(flags.Path), &report
	return s.setClimate(c, wind, hub)
}

func (s *site) setClimate(c *cli.Command, wind windpower.Wind, hub float64) (err error) {
	if err := s.summarize(wind); err != nil {
		return fmt.Errorf("%s: %w", s.Name, err)
	}
	s.Profile, s.Shear = windpower.PowerLaw{}, "none needed, as the wind is given at hub height"
	if s.climate.Height != hub {
		if err := s.findShear(c, hub); err != nil {
			return err
		}
	}
	switch wind := wind.(type) {
	case windpower.Rose:
		s.table, err = wind.AtHeight(hub, s.Profile)
	case windpower.Cases:
		for i, v := range wind.Speed {
			wind.Speed[i] = s.Profile.Speed(v, wind.Height, hub)
		}
		wind.Height = hub
		s.table = wind
	}
	return err
}

// summarize describes a wind at its own height.
func (s *site) summarize(wind windpower.Wind) (err error) {
	switch wind := wind.(type) {
	case windpower.Climate:
		s.climate = wind
		s.rose, err = wind.Rose(nil)
		if err == nil {
			err = s.fitClasses(wind.Rose(wholeSpeeds(40)))
		}
	case windpower.Rose:
		s.rose = wind
		if s.climate, err = wind.Fit(nil); err == nil {
			err = s.fitClasses(wind, nil)
		}
	case windpower.Cases:
		if slices.Min(wind.Speed) == slices.Max(wind.Speed) {
			return fmt.Errorf("it has only the speed %g m/s, and a year's yield needs all of them: use farm or optimize", wind.Speed[0])
		}
		err = s.describe(windpower.Series{Height: wind.Height, Speed: wind.Speed, Direction: wind.Direction, Weight: wind.Probability})
	}
	return err
}

// fitClasses gives a site the histogram of a rose, and its fit.
func (s *site) fitClasses(rose windpower.Rose, err error) error {
	if err == nil {
		s.histogram, err = rose.Histogram()
	}
	if err == nil {
		s.fit, err = s.histogram.Fit(nil)
	}
	return err
}

func wholeSpeeds(top int) (edges []float64) {
	for v := range top + 1 {
		edges = append(edges, float64(v))
	}
	return edges
}

// findShear gives a site a profile that reaches a hub which its wind is not at.
// The run gets one caution, however many hubs rest on an assumed profile.
func (s *site) findShear(c *cli.Command, hub float64) (err error) {
	if s.Profile, s.Shear, err = s.shear.Profile(s.Mast.Heights()...); err != nil {
		return err
	}
	otherHeight := func(other windpower.Series) bool { return other.Height > 0 && other.Height != s.climate.Height }
	aboutHeight := func(c windpower.Caution) bool { return c.Code == windpower.CautionHeight }
	if c.Given("shear") || slices.ContainsFunc(s.Mast.Heights(), otherHeight) || slices.ContainsFunc(c.Cautions(), aboutHeight) {
		return nil
	}
	// Ordinary ground has exponents within about 0.05 of 1/7.
	if doubt := math.Abs(math.Pow(hub/s.climate.Height, 0.05) - 1); doubt > 0.015 {
		c.Caution(windpower.Caution{Code: windpower.CautionHeight, Text: fmt.Sprintf(
			"the wind at %g m reaches a hub of %g m by an assumed shear, which may put its speed off by %.1f %%: give -shear", s.climate.Height, hub, 100*doubt)})
	}
	return nil
}

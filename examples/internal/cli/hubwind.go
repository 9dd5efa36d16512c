package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/windpower"
)

// SiteFlags are the flags that take a record to the long-term wind at a hub.
type SiteFlags struct {
	Shear *ShearFlag

	c         *Command
	paths     *[]string
	records   *RecordFlags
	reference *ReferenceFlags
	raw       bool
}

// SiteFlags defines -record, -raw, -shear, and the record and reference flags.
func (c *Command) SiteFlags() *SiteFlags {
	f := &SiteFlags{Shear: c.ShearFlag(), c: c, records: c.RecordFlags(), reference: c.ReferenceFlags()}
	f.paths = c.Files("record", "a `FILE` of wind measurements; repeat it to join several")
	c.BoolVar(&f.raw, "raw", false, "take the record's rows as they stand, from its highest column, with no screening or weights")
	return f
}

// Validate returns an error for a flag that would have no effect.
func (f *SiteFlags) Validate() error {
	const when = "without -record"
	if f.c.Given("record") {
		return f.reference.Validate(true)
	}
	return cmp.Or(f.records.Unused(when), f.c.Unused(when, "raw"), f.reference.Validate(false))
}

// Site is the wind that a record gives a turbine.
type Site struct {
	// Name is that of the record's files.
	Name string
	Mast Mast
	// Measured is the record at one of its own heights, weighted unless it is raw.
	Measured windpower.Series
	// LongTerm is nil without a reference.
	LongTerm *LongTerm
	// Profile takes the wind to the hub, and Shear says what it is and why.
	Profile windpower.Profile
	Shear   string
	// Hub is the wind at hub height, in the long term if there is a reference.
	Hub windpower.Series
}

// Read reads and screens the files of -record and any more, which gives the
// site its Name and Mast.
func (f *SiteFlags) Read(ctx context.Context, more ...string) (Site, error) {
	paths := append(*f.paths, more...)
	record, err := f.records.Read(ctx, paths...)
	if err != nil {
		return Site{}, err
	}
	mast, err := f.records.Screen(record, f.raw)
	return Site{Name: Names(paths), Mast: mast}, err
}

// Complete gives a site the rest of its fields, for a turbine. If that has no
// hub height, the wind stays at the record's.
func (f *SiteFlags) Complete(ctx context.Context, s *Site, t turbine.Turbine) (err error) {
	if s.Measured, err = s.Mast.Series(t.HubHeight); err != nil {
		return err
	}
	if err := f.findShear(s, t.HubHeight); err != nil {
		return err
	}
	from, to := s.Measured.Height, cmp.Or(t.HubHeight, s.Measured.Height)
	power := t.Curve.Power
	if from != to {
		power = func(v float64) float64 { return t.Curve.Power(s.Profile.Speed(v, from, to)) }
	}
	if s.LongTerm, err = f.reference.Correct(ctx, s.Measured, f.raw, power); err != nil {
		return err
	}
	s.Hub = s.Wind()
	if from != to {
		s.Hub, err = s.Hub.AtHeight(to, s.Profile)
	}
	return err
}

// Wind returns the wind at the record's height, in the long term if there is a reference.
func (s Site) Wind() windpower.Series {
	if s.LongTerm != nil {
		return s.LongTerm.Result.Wind
	}
	return s.Measured
}

func (f *SiteFlags) findShear(s *Site, hub float64) (err error) {
	height := s.Measured.Height
	switch {
	case hub == 0 && f.c.Given("shear"):
		return errors.New("-shear needs the turbine's hub height: give -hub")
	case hub > 0 && height == 0:
		return fmt.Errorf("%s does not state its height: give -height, which is %g if it is from hub height", s.Name, hub)
	case hub == 0 || hub == height:
		s.Profile, s.Shear = windpower.PowerLaw{}, "none needed, as the wind was measured at hub height"
		return nil
	}
	if s.Profile, s.Shear, err = f.Shear.Profile(s.Mast.Heights()...); err != nil {
		return err
	}
	// Ordinary ground has exponents within about 0.05 of 1/7.
	if doubt := math.Abs(math.Pow(hub/height, 0.05) - 1); doubt > 0.015 && f.Shear.assumed(s.Mast.Heights()) {
		f.c.Caution(windpower.Caution{Code: windpower.CautionHeight, Text: fmt.Sprintf(
			"the wind goes from %g to %g m by an assumed exponent of 1/7; if that is off by 0.05, the speed is off by %.1f %% and the yield by about twice that: "+
				"give -shear, or a record with two heights", height, hub, 100*doubt)})
	}
	return nil
}

package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"

	"github.com/sirocco-wind/sirocco/bem"
	"github.com/sirocco-wind/sirocco/bem/bemfile"
	"github.com/sirocco-wind/sirocco/examples/internal/cli"
)

const designRatio = 7.55

// A source is the flags that say where the rotor comes from.
type source struct {
	file       string
	polarFiles []string
	frame      bem.Rotor // all but the blade
	opts       bemfile.BladeOptions
	report     *bemfile.Report // of the blade's file, once read
}

func rotorFlags(c *cli.Command) *source {
	s := &source{}
	c.StringVar(&s.file, "blade", "", "blade `file`: a table of r, chord, twist and polar, or AeroDyn 15")
	c.Func("polar", "polar `file` for the whole blade; or repeat it for each polar that the blade numbers", func(name string) error {
		s.polarFiles = append(s.polarFiles, name)
		return nil
	})
	c.Float64Var(&s.opts.HubRadius, "hub-radius", 0, "hub radius in `m`")
	c.Float64Var(&s.opts.TipRadius, "tip-radius", 0, "tip radius in `m` (default: the file's last section)")
	c.IntVar(&s.frame.Blades, "blades", 3, "`number` of blades")
	c.Float64Var(&s.frame.Cone, "cone", 0, "the blades' lean upwind, in `degrees`")
	c.Float64Var(&s.frame.Tilt, "tilt", 0, "the rise of the shaft's upwind end, in `degrees`")
	c.Float64Var(&s.frame.HubHeight, "hub", 0, "hub height in `m`")
	c.SheetFlag()
	return s
}

// rotor takes the wind, in m/s, for which a designed blade picks its Reynolds number.
func (s *source) rotor(ctx context.Context, c *cli.Command, wind float64) (bem.Rotor, error) {
	for _, name := range s.polarFiles {
		var polar bem.Polar
		report, err := c.ReadTable(ctx, name, func(r io.Reader, sheet string) (report bemfile.Report, err error) {
			polar, report, err = bemfile.ReadPolarWith(r, &bemfile.PolarOptions{Sheet: sheet})
			return report, err
		})
		if err != nil {
			return bem.Rotor{}, err
		}
		s.opts.Polars = append(s.opts.Polars, polar)
		c.ShowReport(name, report)
	}
	if s.file == "" {
		designed, err := s.design(c, wind)
		s.frame.Blade = designed.Blade
		return s.frame, err
	}

	// The whole volume is the file system, so that polars may lie in "../".
	full, err := filepath.Abs(s.file)
	if err != nil {
		return bem.Rotor{}, err
	}
	root := filepath.VolumeName(full) + string(filepath.Separator)
	// ReadBlade opens the file itself; this picks its sheet, and names it in any error.
	report, err := c.ReadTable(ctx, s.file, func(_ io.Reader, sheet string) (report bemfile.Report, err error) {
		s.opts.Sheet = sheet
		s.frame.Blade, report, err = bemfile.ReadBlade(c.FS(os.DirFS(root)), filepath.ToSlash(full[len(root):]), &s.opts)
		return report, err
	})
	if errors.Is(err, bemfile.ErrAmbiguous) && (s.opts.HubRadius == 0 || s.opts.Polars == nil) {
		return bem.Rotor{}, fmt.Errorf("%w; see -hub-radius and -polar", err)
	}
	s.report = new(c.ShowReport(s.file, report))
	return s.frame, err
}

func (s *source) design(c *cli.Command, wind float64) (bem.Rotor, error) {
	d := bem.Design{
		HubRadius: s.opts.HubRadius, TipRadius: cmp.Or(s.opts.TipRadius, 5),
		Blades: s.frame.Blades, TipSpeedRatio: designRatio, Polar: bem.NACA0012(),
	}
	if !c.Given("hub-radius") {
		d.HubRadius = d.TipRadius / 10
	}
	aerofoil := "NACA 0012"
	switch len(s.opts.Polars) {
	case 0:
	case 1:
		var err error
		if d.Polar, err = s.opts.Polars[0].Extend(10); err != nil {
			return bem.Rotor{}, err
		}
		d.Reynolds = d.Polar.Tables()[0].Reynolds
		aerofoil = "that aerofoil, extended to ±180° where it stops short"
		if len(d.Polar.Tables()) > 1 {
			if d.Reynolds, err = reynolds(d, cmp.Or(wind, 10)); err != nil {
				return bem.Rotor{}, err
			}
			aerofoil += fmt.Sprintf(", at the blade's Reynolds number of %.2g", d.Reynolds)
		}
	default:
		return bem.Rotor{}, errors.New("without -blade, give one -polar")
	}
	c.Printf("Glauert's optimal blade for a tip-speed ratio of %g, in %s.\n", designRatio, aerofoil)
	return d.Optimal()
}

// reynolds returns the number that a design has three quarters of the way out.
// Its chord depends on that a little, so it is drawn a few times.
func reynolds(d bem.Design, wind float64) (float64, error) {
	const viscosity = 1.48e-5 // of standard air, m²/s
	for range 3 {
		r, err := d.Optimal()
		if err != nil {
			return 0, err
		}
		s := r.Blade.Sections[len(r.Blade.Sections)*3/4]
		d.Reynolds = wind * math.Hypot(1, d.TipSpeedRatio*s.Radius/d.TipRadius) * s.Chord / viscosity
	}
	return d.Reynolds, nil
}

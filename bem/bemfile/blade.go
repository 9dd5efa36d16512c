package bemfile

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"path"
	"slices"

	"github.com/sirocco-wind/sirocco/bem"
	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/internal/tablecheck"
	"github.com/sirocco-wind/sirocco/windpower"
)

// BladeOptions give what a blade's file does not say. They may be nil.
type BladeOptions struct {
	// HubRadius is in metres. 0 takes a table's column hub_radius, or else the axis. An AeroDyn
	// blade, which is measured from its root, needs one.
	HubRadius float64
	// TipRadius is in metres. 0 takes a table's column tip_radius, or else the last section.
	TipRadius float64
	// Polars stand in for the files that a table names. One polar serves every
	// section. Of several, each section has the one that its polar column, or
	// AeroDyn's BlAFID, numbers from 1. An AeroDyn blade needs them.
	Polars []bem.Polar
	// Sheet names the blade's sheet in an Excel workbook, in any letter case.
	// Without it the one sheet that holds a blade is read. It has no effect on
	// other files.
	Sheet string
}

// ReadBlade reads the named blade file, and the polar files that it names by
// paths from its own folder. It opens nothing outside fsys. A polar may also be
// a sheet of the blade's own workbook, or of another, as in "polars.xlsx#DU21".
//
// The blade is given at stations, unless it has a column element_width. A polar that does not cover ±180° is extended
// by [bem.Polar.Extend], at the aspect ratio of the blade's length to its mean
// chord, and the report says so.
func ReadBlade(fsys fs.FS, name string, opts *BladeOptions) (bem.Blade, Report, error) {
	if fsys == nil {
		return bem.Blade{}, Report{}, fmt.Errorf("bemfile: no file system to read from: %w", fs.ErrInvalid)
	}
	blade, report, err := readBlade(fsys, name, *cmp.Or(opts, &BladeOptions{}))
	if err != nil {
		return bem.Blade{}, Report{}, fmt.Errorf("bemfile: %s: %w", path.Base(name), err)
	}
	return blade, report, nil
}

// A station is a row of a blade's file.
type station struct {
	line                 int
	radius, chord, twist float64
	hub, tip, width      float64 // 0 if the file has none
	polar                string  // a file's name or a number
}

func readBlade(fsys fs.FS, name string, opts BladeOptions) (bem.Blade, Report, error) {
	f, err := fsys.Open(name)
	if err != nil {
		return bem.Blade{}, Report{}, bare(err)
	}
	defer f.Close() //nolint:errcheck // it is only read
	stations, report, err := table.Open(f, maxBytes, opts.Sheet, func(l *table.Lines) ([]station, error) { return readStations(l, opts) })
	if err != nil {
		return bem.Blade{}, Report{}, err
	}
	l := &table.Lines{Report: report}

	opts.HubRadius, opts.TipRadius = cmp.Or(opts.HubRadius, stations[0].hub), cmp.Or(opts.TipRadius, stations[0].tip)
	blade := bem.Blade{HubRadius: opts.HubRadius, TipRadius: opts.TipRadius}
	shelf := shelf{fsys: fsys, folder: path.Dir(name), given: opts.Polars, lines: l}
	if report.Sheet != "" {
		shelf.workbook = name
	}
	for _, s := range stations {
		polar, err := shelf.find(s)
		if err != nil {
			return bem.Blade{}, Report{}, err
		}
		blade.Sections = append(blade.Sections, bem.Section{Radius: s.radius, Chord: s.chord, Twist: s.twist, Width: s.width, Polar: polar})
		if opts.TipRadius == 0 {
			blade.TipRadius = max(blade.TipRadius, s.radius)
		}
	}
	if opts.HubRadius == 0 && stations[0].tip == 0 {
		l.Notef("no hub radius is given: the blade is taken to start at the axis")
	}
	if opts.TipRadius == 0 {
		l.Notef("no tip radius is given: the tip is taken to be the last section, at %.6g m", blade.TipRadius)
	}
	if err := blade.Validate(); err != nil {
		if section, ok := errors.AsType[*bem.SectionError](err); ok {
			return bem.Blade{}, Report{}, invalid(stations[section.Index].line, section.Err)
		}
		return bem.Blade{}, Report{}, invalid(0, err)
	}
	err = shelf.extend(blade, stations)
	return blade, l.Report, err
}

var bladeSpec = table.Spec{Fields: []table.Field{
	{Name: "radius", Units: table.Lengths, Aliases: []string{"r", "rnodes", "radial position", "rayon", "station", "radiale position"}},
	{Name: "chord", Units: table.Lengths, Codes: true, Aliases: []string{"chord length", "corde", "sehne", "sehnenlange", "profiltiefe", "blatttiefe", "tiefe", "c"}},
	{Name: "twist", Units: table.Angles, Codes: true, Aliases: []string{"twist angle", "aerotwst", "vrillage", "angle de vrillage", "verwindung", "theta", "beta", "θ", "β"}},
	{Name: "polar", Text: true, Optional: true, Aliases: []string{"polar file", "airfoil", "aerofoil", "airfoil file", "polaire", "polare", "profil", "profile", "nfoil", "file", "fichier", "datei"}},
	{Name: "hub_radius", Units: table.Lengths, Optional: true},
	{Name: "tip_radius", Units: table.Lengths, Optional: true},
	{Name: "element_width", Units: table.Lengths, Optional: true},
}}

func readStations(l *table.Lines, opts BladeOptions) ([]station, error) {
	if slices.ContainsFunc(l.Peek(20), isAeroDynBlade) {
		stations, err := readAeroDynBlade(l)
		switch {
		case err != nil:
			return nil, err
		case opts.HubRadius == 0:
			return nil, table.Errorf(ErrAmbiguous, 0, "", "an AeroDyn blade is measured from its root: give the hub radius with the HubRadius option")
		case len(opts.Polars) == 0:
			return nil, table.Errorf(ErrAmbiguous, 0, "", "an AeroDyn blade only numbers its polars: give them with the Polars option, in the order of AFNames")
		}
		for i := range stations {
			stations[i].radius += opts.HubRadius
		}
		doubtTwist(l, stations)
		return stations, nil
	}

	t, err := table.Read(l, bladeSpec)
	if err != nil {
		return nil, err
	}
	polars := t.Texts["polar"]
	if polars == nil {
		if len(opts.Polars) != 1 {
			return nil, table.Errorf(ErrColumn, 0, "", "no column names each section's polar: add one headed \"polar\", or give one polar for all with the Polars option")
		}
		polars = make([]string, len(t.Lines))
	}
	hub, errHub := tablecheck.Constant(t, "hub_radius", t.Floats)
	tip, errTip := tablecheck.Constant(t, "tip_radius", t.Floats)
	if err := cmp.Or(errHub, errTip); err != nil {
		return nil, err
	}
	stations := make([]station, len(t.Lines))
	for i, line := range t.Lines {
		stations[i] = station{line, t.Floats["radius"][i], t.Floats["chord"][i], t.Floats["twist"][i], hub, tip, 0, polars[i]}
		if widths := t.Floats["element_width"]; widths != nil {
			stations[i].width = widths[i]
		}
	}
	if _, stated := t.Units["twist"]; !stated {
		doubtTwist(l, stations)
	}
	return stations, nil
}

// doubtTwist cautions if a blade is twisted, but by so little that radians are more likely.
func doubtTwist(l *table.Lines, stations []station) {
	most := 0.0
	for _, s := range stations {
		most = max(most, math.Abs(s.twist))
	}
	if most > 0 && most <= math.Pi/2 {
		l.Cautionf(windpower.CautionGuess, "the twist is at most %.3g, and is taken as degrees, though it looks like radians, which would be %.3g°: "+
			`head a table's column "twist (rad)" or "twist (deg)"`, most, most*180/math.Pi)
	}
}

package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/turbine/turbinefile"
)

var turbines = map[string]func() turbine.Turbine{
	"g52":        turbine.G52,
	"v80":        turbine.V80,
	"fl30":       turbine.FL30,
	"whisper200": turbine.Whisper200,
	"iea37-3.35": turbine.IEA37Onshore,
	"iea37-10":   turbine.IEA37Offshore,
}

func turbineNames() string { return strings.Join(slices.Sorted(maps.Keys(turbines)), ", ") }

// TurbineFlags are the flags that choose a turbine.
type TurbineFlags struct {
	// Report is the reader's, once [TurbineFlags.Read] has read a file.
	Report *turbinefile.Report

	c       *Command
	name    string
	options turbinefile.Options
}

// TurbineFlags defines -turbine, with the given default, -diameter, -hub,
// -table and -sheet.
func (c *Command) TurbineFlags(name string) *TurbineFlags {
	f := &TurbineFlags{c: c}
	c.StringVar(&f.name, "turbine", name, "a `NAME|FILE`: "+turbineNames()+", or a table, .wtg, .pow or windIO file")
	c.Float64Var(&f.options.Diameter, "diameter", 0, "rotor diameter in `metres` (default: the turbine's own)")
	c.Float64Var(&f.options.HubHeight, "hub", 0, "hub height in `metres` (default: the turbine's own)")
	c.IntVar(&f.options.Table, "table", 0, "use table `N` of a .wtg file (default: the nearest in air density)")
	c.SheetFlag()
	return f
}

// Unused is [Command.Unused] for these flags.
func (f *TurbineFlags) Unused(when string) error {
	return f.c.Unused(when, "turbine", "diameter", "hub", "table")
}

// Read returns the turbine, and for a file prints what the reader decided.
// The site's air density in kg/m³ picks among the tables of a .wtg, and 0
// picks the first. The curves are not corrected to that density.
func (f *TurbineFlags) Read(ctx context.Context, density float64) (turbine.Turbine, error) {
	if err := f.c.Positive("diameter", "hub", "table"); err != nil {
		return turbine.Turbine{}, err
	}
	if build, ok := turbines[strings.ToLower(f.name)]; ok {
		t := build()
		t.Diameter = cmp.Or(f.options.Diameter, t.Diameter)
		t.HubHeight = cmp.Or(f.options.HubHeight, t.HubHeight)
		return t, cmp.Or(f.c.Unused("on a built-in turbine", "table"), t.Validate())
	}

	var t turbine.Turbine
	options := f.options
	options.Density = density
	report, err := f.c.ReadTable(ctx, f.name, func(r io.Reader, sheet string) (report turbinefile.Report, err error) {
		options.Sheet = sheet
		t, report, err = turbinefile.Read(r, &options)
		return report, err
	})
	if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("-turbine %s is neither a file nor one of %s", f.name, turbineNames())
	}
	if err != nil {
		return t, err
	}
	t.Name = cmp.Or(t.Name, filepath.Base(f.name))
	f.Report = new(f.c.ShowReport(f.name, report))
	return t, nil
}

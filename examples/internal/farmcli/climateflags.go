package farmcli

import (
	"context"
	"io"
	"strings"

	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/windfile"
)

// ClimateFlags are the flags that give a wind as a climate.
type ClimateFlags struct {
	// Path is the value of -climate.
	Path string

	c         *cli.Command
	roughness float64
	flat      bool // the climate is an atlas's, for flat ground
}

// NewClimateFlags defines -climate, -roughness and -sheet.
func NewClimateFlags(c *cli.Command) *ClimateFlags {
	f := &ClimateFlags{c: c}
	c.StringVar(&f.Path, "climate", "", "the wind, at hub height unless it states its own: a table, .tab or .lib `FILE`")
	c.Float64Var(&f.roughness, "roughness", 0, "the ground's roughness length in `metres`, for a .lib file or -terrain (there 0.03 by default)")
	c.SheetFlag()
	return f
}

// Validate returns an error for a flag that would have no effect.
func (f *ClimateFlags) Validate() error {
	if f.c.Given("climate", "terrain") {
		return nil
	}
	return f.c.Unused("without -climate or -terrain", "roughness")
}

// Read returns the wind of -climate for a hub of the given height in m, and
// prints what the reader decided.
func (f *ClimateFlags) Read(ctx context.Context, hub float64) (wind windpower.Wind, _ windfile.Report, _ error) {
	report, err := f.c.ReadTable(ctx, f.Path, func(r io.Reader, sheet string) (report windfile.Report, err error) {
		wind, report, err = windfile.ReadWind(r, &windfile.WindOptions{Height: hub, Roughness: f.roughness, Sheet: sheet})
		return report, err
	})
	if err != nil {
		return nil, report, err
	}
	f.flat = strings.Contains(report.Format, ".lib")
	return wind, f.c.ShowReport(f.Path, report), nil
}

package windfile

import (
	"fmt"
	"io"
	"math"

	"github.com/sirocco-wind/sirocco/internal/climate"
	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/windpower"
)

// WindOptions say which climate to take from a file that holds several.
type WindOptions struct {
	// Height is in metres above the ground. It picks the height in a .lib file,
	// and states that of a file which gives none. Other files keep their own.
	Height float64

	// Roughness is the ground's roughness length in metres, for a .lib file:
	// 0.0002 for water, 0.03 for open farmland, 0.1 for farmland with hedges,
	// 0.4 for villages, 1.5 for towns and forest.
	Roughness float64

	// Sheet names the sheet of an Excel workbook, in any letter case. Without it
	// the one sheet that holds a climate is read. It has no effect on other files.
	Sheet string
}

// Validate returns an error if an option is negative or not finite.
func (o WindOptions) Validate() error {
	if !(o.Height >= 0 && o.Roughness >= 0) || math.IsInf(o.Height+o.Roughness, 0) {
		return fmt.Errorf("windfile: %w: height %g m, roughness %g m; give positive ones, or 0 for none", ErrOption, o.Height, o.Roughness)
	}
	return nil
}

// ReadWind reads a wind climate, and knows its format by its content:
//
//   - A table of direction, frequency, c and k, and perhaps calm and height,
//     gives a [windpower.Climate].
//   - A table of direction, speed and probability, and perhaps turbulence and
//     height, gives [windpower.Cases].
//   - A WAsP .tab file gives a [windpower.Rose].
//   - A WAsP or Global Wind Atlas .lib file gives a [windpower.Climate] for flat
//     ground, at the height and roughness of the options. Between those that
//     the file lists, it is interpolated in their logarithms; outside them it
//     is an error.
//
// Each of these is a [windpower.Regime] too. A table may be a sheet of an Excel
// workbook, and any file may be gzipped or zipped. It may hold up to 64 MiB.
func ReadWind(r io.Reader, opts *WindOptions) (windpower.Wind, Report, error) {
	var o WindOptions
	if opts != nil {
		o = *opts
	}
	if err := o.Validate(); err != nil {
		return nil, Report{}, err
	}
	wind, report, err := table.Open(r, table.MaxSmall, o.Sheet, func(lines *table.Lines) (windpower.Wind, error) {
		return climate.Read(lines, climate.Options{Height: o.Height, Roughness: o.Roughness})
	})
	if err != nil {
		return nil, Report{}, fmt.Errorf("windfile: %w", err)
	}
	return wind, report, nil
}

package windfile

import (
	"fmt"
	"io"

	"github.com/sirocco-wind/sirocco/internal/climate"
	"github.com/sirocco-wind/sirocco/internal/record"
	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/windpower"
)

// Record is the content of a file of wind measurements.
type Record struct {
	// Series holds one series for each height with a speed, in SI units and in
	// order of time. The first is the one that the [Options] pick, by default
	// the highest; the rest follow from high to low. Each has the direction,
	// temperature, pressure and humidity measured nearest to its height, as
	// they were measured. A missing reading is NaN, a quantity that the file
	// lacks is nil, and a height that it does not state is 0.
	Series []windpower.Series `json:"series"`

	// Twins holds the further anemometers at heights that have a series, such
	// as the one on a mast's other boom. Each is on the rows of its series, with
	// its own deviation and the same direction and air.
	Twins []windpower.Series `json:"twins,omitempty"`

	// Report tells what was decided and dropped on the way.
	Report Report `json:"report"`
}

// ReadRecord reads a record of wind measurements, plain or gzipped, and tells
// its format from its content. The package comment lists the formats.
//
// A fault in the file is a [*ParseError]. A bad option, or one that the file
// cannot meet, is an [ErrOption].
func ReadRecord(r io.Reader, opts *Options) (Record, error) {
	var o Options
	if opts != nil {
		o = *opts
	}
	if err := o.Validate(); err != nil {
		return Record{}, err
	}
	read, report, err := table.Open(r, record.MaxBytes, o.Sheet, func(lines *table.Lines) (record.Record, error) {
		wasp := climate.IsWAsP(lines)
		read, err := record.Read(lines, o.internal())
		if err != nil && wasp {
			err = fmt.Errorf("%w; it looks like a WAsP .tab or .lib file, which holds a climate and no measurements", err)
		}
		return read, err
	})
	if err != nil {
		return Record{}, fmt.Errorf("windfile: %w", err)
	}
	return Record{Series: read.Series, Twins: read.Twins, Report: report}, nil
}

package windfile

import (
	"fmt"
	"io"

	"github.com/sirocco-wind/sirocco/internal/climate"
	"github.com/sirocco-wind/sirocco/windpower"
)

// WriteClimate writes a climate as CSV, with the columns direction, frequency,
// c and k, and calm and height unless they are 0. [ReadWind] reads it back
// exactly. Nothing is written if the climate is not valid.
func WriteClimate(w io.Writer, c windpower.Climate) error {
	return writeError(climate.WriteSectors(w, c))
}

// WriteCases writes flow cases as CSV, with the columns direction, speed and
// probability, and turbulence and height where they are known. [ReadWind] reads
// them back exactly. Nothing is written if the cases are not valid.
func WriteCases(w io.Writer, c windpower.Cases) error {
	return writeError(climate.WriteCases(w, c))
}

// TabOptions describe the site in a .tab file.
type TabOptions struct {
	Title               string  // default "Observed wind climate"
	Latitude, Longitude float64 // degrees north and east
}

// WriteTab writes a rose as a WAsP .tab file.
//
// The format lists sectors clockwise and starts its classes at 0 m/s, so the
// sectors are sorted, and a rose that starts higher gains an empty class. Calms
// go into the first class, and a remark in the title lets [ReadWind] separate
// them again. The shares read back equal to within rounding. Nothing is written
// if the rose is not valid.
func WriteTab(w io.Writer, rose windpower.Rose, opts *TabOptions) error {
	var o TabOptions
	if opts != nil {
		o = *opts
	}
	return writeError(climate.WriteTab(w, rose, climate.Site(o)))
}

func writeError(err error) error {
	if err != nil {
		return fmt.Errorf("windfile: %w", err)
	}
	return nil
}

package windfile

import (
	"cmp"
	"fmt"
	"io"

	"github.com/sirocco-wind/sirocco/internal/climate"
	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/windpower"
)

// ReadResource reads the climates of many places from a WAsP resource grid (.wrg)
// or resource file (.rsf). Names may be blank or hold spaces, and columns may be
// wider than WAsP's or run together. Points with no wind are dropped.
//
// A file may be gzipped or zipped. It may hold 512 MiB, and 12 million sectors
// over all of its points.
func ReadResource(r io.Reader) (*windpower.Resource, Report, error) {
	resource, report, err := table.Open(r, climate.MaxResourceBytes, "", climate.ReadResource)
	if err != nil {
		return nil, Report{}, fmt.Errorf("windfile: %w", err)
	}
	return resource, report, nil
}

// SpeedupOptions settle what a table of speed-ups leaves open.
type SpeedupOptions struct {
	// Sheet is as in [WindOptions].
	Sheet string
}

// ReadSpeedups reads a table with the columns x and y in m, speedup, and perhaps
// direction in degrees. A speed-up is a ratio, with 1 for no change. The field is
// that of [windpower.NewField]. The table may hold 512 MiB and 10 million rows.
func ReadSpeedups(r io.Reader, opts *SpeedupOptions) (windpower.Field, Report, error) {
	field, report, err := table.Open(r, climate.MaxResourceBytes, cmp.Or(opts, new(SpeedupOptions)).Sheet, climate.ReadSpeedups)
	if err != nil {
		return nil, Report{}, fmt.Errorf("windfile: %w", err)
	}
	return field, report, nil
}

package cli

import (
	"context"
	"errors"
	"io"
	"strings"

	"github.com/sirocco-wind/sirocco/windpower/windfile"
)

// RecordFlags are the flags that settle how a wind record is read.
type RecordFlags struct {
	Options windfile.Options

	c *Command
}

// RecordFlags defines -speed, -direction, -height, -unit, -dates and -station.
func (c *Command) RecordFlags() *RecordFlags {
	f := &RecordFlags{c: c}
	o := &f.Options
	c.StringVar(&o.Speed, "speed", "", "the record's `COLUMN` of speeds (default: the highest)")
	c.StringVar(&o.Direction, "direction", "", "the record's `COLUMN` of directions (default: the nearest in height)")
	c.Float64Var(&o.Height, "height", 0, "pick one of the file's heights, or state it, in `metres`")
	c.TextVar(&o.Unit, "unit", windfile.AutoUnit, "the `unit` of the record's speeds: m/s, km/h, knots or mph")
	c.TextVar(&o.Dates, "dates", windfile.AutoDates, "the `order` of the record's dates: dmy or mdy")
	c.StringVar(&o.Station, "station", "", "the `ID` of the station, in a record of several")
	return f
}

// Unused is [Command.Unused] for these flags.
func (f *RecordFlags) Unused(when string) error {
	return f.c.Unused(when, "speed", "direction", "height", "unit", "dates", "station")
}

// Read reads one file, or joins several, and prints what the reader decided
// and dropped.
func (f *RecordFlags) Read(ctx context.Context, paths ...string) (windfile.Record, error) {
	if len(paths) == 0 {
		return windfile.Record{}, errors.New("name a file of wind measurements")
	}
	if err := f.c.Positive("height"); err != nil {
		return windfile.Record{}, err
	}
	records := make([]windfile.Record, len(paths))
	for i, path := range paths {
		err := f.c.Read(ctx, path, func(r io.Reader) (err error) {
			records[i], err = windfile.ReadRecord(r, &f.Options)
			return err
		})
		if err != nil {
			return windfile.Record{}, err
		}
	}
	record := records[0]
	if len(records) > 1 {
		var err error
		if record, err = windfile.Join(records...); err != nil {
			return windfile.Record{}, err
		}
	}
	record.Report = f.c.ShowReport(strings.Join(paths, ", "), record.Report)
	return record, nil
}

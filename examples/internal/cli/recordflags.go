package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sirocco-wind/sirocco/windpower/windfile"
)

// RecordFlags are the flags that settle how a wind record is read.
type RecordFlags struct {
	Options windfile.Options

	c       *Command
	prefix  string            // of every flag's name
	flagFor map[string]string // by option
}

// RecordFlags defines -speed, -direction, -column, -height, -unit, -dates,
// -station and -sheet.
func (c *Command) RecordFlags() *RecordFlags {
	f := c.recordFlags("", "record")
	c.StringVar(&f.Options.Speed, "speed", "", "the record's `COLUMN` of speeds (default: the highest)")
	c.StringVar(&f.Options.Direction, "direction", "", "the record's `COLUMN` of directions (default: the nearest in height)")
	f.flagFor["Speed"], f.flagFor["Direction"] = "-speed", "-direction"
	return f
}

// recordFlags defines the flags for one of a program's records.
func (c *Command) recordFlags(prefix, noun string) *RecordFlags {
	f := &RecordFlags{c: c, prefix: prefix, flagFor: map[string]string{}}
	o := &f.Options
	c.Func(prefix+"column", "name one of the "+noun+"'s columns, as `QUANTITY=HEADING`; repeat it for more.\nThe quantities are "+f.quantities(), f.setColumn)
	c.Float64Var(&o.Height, prefix+"height", 0, "pick one of the "+noun+"'s heights, or state it, in `metres`")
	c.TextVar(&o.Unit, prefix+"unit", windfile.AutoUnit, "the `unit` of the "+noun+"'s speeds: m/s, km/h, knots or mph")
	c.TextVar(&o.Dates, prefix+"dates", windfile.AutoDates, "the `order` of the "+noun+"'s dates: dmy or mdy")
	c.StringVar(&o.Station, prefix+"station", "", "the `ID` of the station, in a "+noun+" of several")
	c.SheetFlag()
	for option := range f.columns() {
		f.flagFor[option] = "-" + prefix + "column " + strings.ToLower(option) + "=HEADING"
	}
	for _, option := range []string{"Height", "Unit", "Dates", "Station"} {
		f.flagFor[option] = "-" + prefix + strings.ToLower(option)
	}
	return f
}

// columns returns the options that name a column.
func (f *RecordFlags) columns() map[string]*string {
	o := &f.Options
	return map[string]*string{
		"Time": &o.Time, "Speed": &o.Speed, "Direction": &o.Direction, "Deviation": &o.Deviation,
		"Temperature": &o.Temperature, "Pressure": &o.Pressure, "Humidity": &o.Humidity,
	}
}

func (f *RecordFlags) quantities() string {
	return strings.ToLower(strings.Join(slices.Sorted(maps.Keys(f.columns())), ", "))
}

func (f *RecordFlags) setColumn(value string) error {
	quantity, heading, _ := strings.Cut(value, "=")
	for option, column := range f.columns() {
		if heading == "" || !strings.EqualFold(option, strings.TrimSpace(quantity)) {
			continue
		}
		if *column != "" {
			return fmt.Errorf("the %s is the column %q already", strings.ToLower(option), *column)
		}
		*column = heading
		return nil
	}
	return errors.New("give QUANTITY=HEADING, where the quantity is one of " + f.quantities())
}

// Unused is [Command.Unused] for these flags.
func (f *RecordFlags) Unused(when string) error {
	names := []string{"speed", "direction", "column", "height", "unit", "dates", "station"}
	for i := range names {
		names[i] = f.prefix + names[i]
	}
	return f.c.Unused(when, names...)
}

// Read reads one file, or joins several, and prints what the reader decided
// and dropped.
func (f *RecordFlags) Read(ctx context.Context, paths ...string) (windfile.Record, error) {
	if len(paths) == 0 {
		return windfile.Record{}, errors.New("name a file of wind measurements")
	}
	if err := f.c.Positive(f.prefix + "height"); err != nil {
		return windfile.Record{}, err
	}
	// An option's flag depends on the record, and stays so if this one fails.
	others := f.c.flagFor
	f.c.flagFor = f.flagFor
	records := make([]windfile.Record, len(paths))
	for i, path := range paths {
		_, err := f.c.ReadTable(ctx, path, func(r io.Reader, sheet string) (_ windfile.Report, err error) {
			options := f.Options
			options.Sheet = sheet
			records[i], err = windfile.ReadRecord(r, &options)
			return records[i].Report, err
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
	f.c.flagFor = others
	return record, nil
}

// Names returns the files' names without their folders, for a page that is sent on.
func Names(paths []string) string {
	names := make([]string, len(paths))
	for i, path := range paths {
		names[i] = filepath.Base(path)
	}
	return strings.Join(names, ", ")
}

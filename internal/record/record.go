package record

import (
	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/windpower"
)

// Limits on a record.
const (
	MaxBytes = 4 << 30
	maxRows  = 30_000_000
)

// Options settle what a file leaves open. They are those of windfile.Options,
// which documents them.
type Options struct {
	Time, Speed, Direction, Deviation string
	Temperature, Pressure, Humidity   string

	Height  float64    // m
	Unit    table.Unit // zero for the file's own
	Dates   DateOrder
	Station string
}

// DateOrder is the order of day and month in a date that ends with its year.
type DateOrder int

// The orders.
const (
	AutoDates DateOrder = iota
	DayFirst
	MonthFirst
)

// Record is the content of a file, as windfile.Record documents it.
type Record struct {
	Series, Twins []windpower.Series
	Report        table.Report
}

// Read takes the record in the coming lines, and adds to their report.
func Read(lines *table.Lines, opts Options) (Record, error) { return read(lines, opts, maxRows) }

func read(lines *table.Lines, opts Options, maxRows int) (Record, error) {
	src, err := openSource(lines, opts)
	if err != nil {
		return Record{}, err
	}
	if opts.Station != "" && !src.stations {
		return Record{}, table.Errorf(table.ErrOption, 0, "", "the file has no column of stations for the Station option to pick from")
	}
	if opts.Time != "" && src.adopt == nil {
		return Record{}, table.Errorf(table.ErrOption, 0, "", "the format %s has no headings for the Time option to name", lines.Report.Format)
	}
	tracks, err := chooseTracks(src, opts)
	if err != nil {
		return Record{}, err
	}
	sensors := sensorsOf(tracks)
	if err := src.load(sensors, maxRows); err != nil {
		return Record{}, err
	}
	times, err := src.clock.times(lines)
	if err != nil {
		return Record{}, err
	}
	for _, s := range sensors {
		if err := s.convert(lines); err != nil {
			return Record{}, err
		}
	}
	return assemble(src, tracks, times, opts)
}

package windfile

import (
	"fmt"
	"io"

	"github.com/sirocco-wind/sirocco/internal/climate"
	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/windpower"
)

// Limits on a record.
const (
	maxRecordBytes = 4 << 30
	maxRecordRows  = 30_000_000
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
	record, err := readRecord(r, o, maxRecordRows)
	if err != nil {
		return Record{}, fmt.Errorf("windfile: %w", err)
	}
	return record, nil
}

func readRecord(r io.Reader, opts Options, maxRows int) (Record, error) {
	lines, err := table.NewLines(r, maxRecordBytes)
	if err != nil {
		return Record{}, err
	}
	wasp := climate.IsWAsP(lines)
	record, err := readRecordLines(lines, opts, maxRows)
	if err != nil && wasp {
		err = fmt.Errorf("%w; it looks like a WAsP .tab or .lib file, which holds a climate and no measurements", err)
	}
	return record, err
}

func readRecordLines(lines *table.Lines, opts Options, maxRows int) (Record, error) {
	src, err := openSource(lines, opts)
	if err != nil {
		return Record{}, err
	}
	if opts.Station != "" && !src.stations {
		return Record{}, table.Errorf(ErrOption, 0, "", "the file has no column of stations for the Station option (-station) to pick from")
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
	series, err := assemble(src, tracks, times, opts)
	return Record{Series: series, Report: lines.Report}, err
}

// A source is a file whose format is known and whose rows are yet to be read.
type source struct {
	lines   *table.Lines
	rows    rowScanner
	sensors []*sensor // every column that we understand
	clock   *clock
	names   []string // every heading, by column

	// keep reports whether the current row belongs to the record; nil keeps all.
	keep func() (bool, error)
	// adopt makes a sensor of a column that an option names; nil if the format
	// has no other columns to offer.
	adopt func(column int, q quantity) *sensor

	height   float64 // of the anemometer where the file gives none, by the format's convention
	known    bool    // the format is a named one, whose first speed column is the right one
	stations bool    // it has a column of stations
	repeats  bool    // the format often has several reports for one time
}

type rowScanner interface {
	Scan() bool
	Err() error
}

// load reads the rows into the clock and the sensors.
func (src *source) load(sensors []*sensor, maxRows int) error {
	piles := make([]pile[float64], len(sensors))
	rows := 0
	for src.rows.Scan() {
		keep, err := true, error(nil)
		if src.keep != nil {
			keep, err = src.keep()
		}
		if keep {
			keep, err = src.clock.tick(src.lines)
		}
		if err != nil {
			return err
		}
		if !keep {
			continue
		}
		if rows++; rows > maxRows {
			return src.lines.Errorf(ErrLimit, "the record has more than the limit of %d rows: split it", maxRows)
		}
		for i, s := range sensors {
			v, err := s.read()
			if err != nil {
				return err
			}
			piles[i].add(v)
		}
	}
	for i, s := range sensors {
		s.values = piles[i].take()
	}
	return src.rows.Err()
}

// A pile gathers a column of unknown length in blocks, which spares it the
// repeated copying and the slack of a growing slice.
type pile[T any] struct {
	full [][]T
	last []T
}

func (p *pile[T]) add(v T) {
	if len(p.last) == cap(p.last) {
		p.full = append(p.full, p.last)
		p.last = make([]T, 0, min(2*cap(p.last)+64, 1<<15))
	}
	p.last = append(p.last, v)
}

// take returns the column, and empties the pile.
func (p *pile[T]) take() []T {
	n := len(p.last)
	for _, block := range p.full {
		n += len(block)
	}
	all := make([]T, 0, n)
	for _, block := range p.full {
		all = append(all, block...)
	}
	all = append(all, p.last...)
	*p = pile[T]{}
	return all
}

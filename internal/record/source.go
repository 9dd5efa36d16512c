package record

import "github.com/sirocco-wind/sirocco/internal/table"

// A source is a file whose format is known and whose rows are yet to be read.
type source struct {
	lines   *table.Lines
	rows    rowScanner
	sensors []*sensor // every column that we understand
	clock   *clock
	names   []string // every heading, by column

	helpers []int            // the columns read for times, stations and flags
	hints   map[int]quantity // what the columns that we do not understand may hold

	// keep reports whether the current row belongs to the record; nil keeps all.
	keep func() (bool, error)
	// adopt adds a sensor for a column that an option names; nil if the format
	// has no other columns to offer.
	adopt func(column int, q quantity) *sensor

	height   float64 // of the anemometer where the file gives none, by the format's convention
	noMean   string  // what to do if the format's only speeds are extremes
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
			return src.lines.Errorf(table.ErrLimit, "the record has more than the limit of %d rows: split it", maxRows)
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

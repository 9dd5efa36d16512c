package record

import (
	"slices"
	"time"

	"github.com/sirocco-wind/sirocco/internal/table"
)

// The ways to read an open date such as 01/02/03.
const (
	dayFirst = iota
	monthFirst
	yearFirst
	readings
)

// commonYear holds the months of a typical year, and a record with no year.
const commonYear = 2001

// A clock gathers the rows' times. It keeps every reading of the dates that no
// row has yet ruled out, as microseconds from 1970.
type clock struct {
	// read returns the stamp of the current row, not dated if that is missing.
	// It is nil if the file has no times.
	read func() (stamp, error)
	// after may supply the times of a file that has none, given its row count.
	after func(rows int) []time.Time

	columns []string
	order   DateOrder
	ends    bool // each time is the end of its interval

	piles    [readings]pile[int64]
	ruledOut [readings]bool
	started  bool
	open     bool
	example  [3]int // an open date, for a message
	rows     int
	zone     *time.Location
	offset   time.Duration // of the last row that had one
}

// tick takes the current row's time, and reports whether it has one.
func (c *clock) tick(l *table.Lines) (bool, error) {
	if c.read == nil {
		c.rows++
		return true, nil
	}
	s, err := c.read()
	if err != nil {
		return false, err
	}
	if !s.dated {
		l.Drop("row with no time", 1)
		return false, nil
	}
	if !c.started || s.open && !c.open {
		c.start(s)
	}
	if s.zoned {
		if c.offset = s.offset; c.zone == nil && s.offset != 0 && c.rows == 0 {
			c.zone = time.FixedZone("", int(s.offset.Seconds()))
		}
	}
	alive := false
	for reading := range readings {
		if c.ruledOut[reading] {
			continue
		}
		day, ok := s.day(reading)
		if !ok {
			c.ruledOut[reading], c.piles[reading] = true, pile[int64]{}
			continue
		}
		c.piles[reading].add(day*86400e6 + (s.clock - c.offset).Microseconds())
		alive = true
	}
	switch f := s.fields; {
	case alive:
		c.rows++
		return true, nil
	case s.open && c.order != AutoDates:
		return false, l.Errorf(table.ErrFormat, "%02d/%02d/%02d is not a date in the order %v: check the Dates option", f[0], f[1], f[2], [...]string{DayFirst: "dmy", MonthFirst: "mdy"}[c.order])
	case s.open:
		return false, l.Errorf(table.ErrFormat, "%02d/%02d/%02d is not a date, or not in the order of the rows above", f[0], f[1], f[2])
	default:
		return false, l.Errorf(table.ErrFormat, "%04d-%02d-%02d is not a date from 1700 to 2200", f[0], f[1], f[2])
	}
}

// start sets out the readings at the first row, and again at the first open
// date if that comes later.
func (c *clock) start(s stamp) {
	c.started, c.open, c.example = true, s.open, s.fields
	c.ruledOut = [readings]bool{
		dayFirst:   s.open && c.order == MonthFirst,
		monthFirst: !s.open || c.order == DayFirst,
		yearFirst:  !s.open || !s.short || c.order != AutoDates,
	}
	for _, t := range c.piles[dayFirst].take() {
		for reading := range readings {
			c.piles[reading].add(t)
		}
	}
}

func (s *stamp) day(reading int) (int64, bool) {
	f := &s.fields
	switch {
	case !s.open:
		return epochDay(f[0], f[1], f[2])
	case reading == dayFirst:
		return epochDay(fullYear(f[2]), f[1], f[0])
	case reading == monthFirst:
		return epochDay(fullYear(f[2]), f[0], f[1])
	}
	return epochDay(fullYear(f[0]), f[1], f[2])
}

// times settles the order of the dates, and returns the times; nil if none.
func (c *clock) times(l *table.Lines) ([]time.Time, error) {
	if c.read == nil {
		if c.after != nil {
			return c.after(c.rows), nil
		}
		l.Notef("the file has no dates")
		return nil, nil
	}
	micros, err := c.settle(l)
	if err != nil {
		return nil, err
	}
	if c.ends {
		moveToStarts(l, micros)
	}
	for _, name := range c.columns {
		l.Report.Columns = append(l.Report.Columns, table.Column{Name: name, Quantity: "time"})
	}
	if c.zone == nil {
		c.zone = time.UTC
	}
	times := make([]time.Time, len(micros))
	for i, t := range micros {
		times[i] = time.UnixMicro(t).In(c.zone)
	}
	if year, ok := asTypicalYear(times); ok {
		l.Notef("this is a typical year, whose months come from several years; all are dated %d", year)
	}
	return times, nil
}

func (c *clock) settle(l *table.Lines) ([]int64, error) {
	var (
		micros [readings][]int64
		alive  []int
	)
	for reading := range readings {
		if !c.ruledOut[reading] {
			micros[reading], alive = c.piles[reading].take(), append(alive, reading)
		}
	}
	best, why := alive[0], ""
	if len(alive) > 1 && c.open {
		var scores [readings]int
		for _, reading := range alive {
			if scores[reading] = regularity(micros[reading]); scores[reading] > scores[best] {
				best = reading
			}
		}
		if best == dayFirst && !c.ruledOut[monthFirst] && scores[monthFirst] == scores[best] && !slices.Equal(micros[dayFirst], micros[monthFirst]) {
			return nil, table.Errorf(table.ErrAmbiguous, 0, c.columns[0], "dates such as %02d/%02d/%02d may have the day or the month first: set the Dates option to dmy or mdy", c.example[0], c.example[1], c.example[2])
		}
		why = ", which keeps the time step regular"
	}
	if c.open {
		l.Notef("dates are read with the %s first%s", [readings]string{"day", "month", "year"}[best], why)
	}
	return micros[best], nil
}

// regularity scores a reading of the dates by its steps: how many equal the
// commonest, and failing that how many go the same way and are under two weeks.
func regularity(micros []int64) int {
	const day = 86400e6
	counts := map[int64]int{}
	most, months, short := 0, 0, 0
	for i := 1; i < len(micros); i++ {
		step := micros[i] - micros[i-1]
		if micros[len(micros)-1] < micros[0] {
			step = -step
		}
		if len(counts) < 1000 || counts[step] > 0 {
			counts[step]++
		}
		if most = max(most, counts[step]); step >= 28*day && step <= 31*day {
			months++
		}
		if step >= 0 && step <= 14*day {
			short++
		}
	}
	switch {
	case len(micros) > 12 && months >= most && 10*months >= 9*len(micros)-9:
		return (months+1)*len(micros) - 1 // months differ in length, yet years of them are regular
	case most < 3:
		short = 0
	}
	return most*len(micros) + short
}

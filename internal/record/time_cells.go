package record

import (
	"math"
	"slices"
	"time"

	"github.com/sirocco-wind/sirocco/internal/table"
)

func (t *timeColumns) read() (st stamp, err error) {
	s := t.scanner
	if t.date < 0 {
		st, err = t.readDate()
	} else if cell := s.Cell(t.date); t.numeric != nil {
		var v float64
		if v, err = s.Parse(cell, t.date); err == nil && !math.IsNaN(v) {
			st = t.numeric(v)
		}
	} else {
		var ok bool
		if st, ok = parseStamp(cell); (!ok || !st.dated) && !table.IsMissing(cell) {
			err = s.Errorf(table.ErrFormat, t.date, "%s is not a date", table.Quote(cell))
		}
	}
	if err != nil || !st.dated || t.parts[hourPart] < 0 {
		return st, err
	}
	err = t.readClock(&st)
	return st, err
}

// part returns the number in a part's column, NaN if missing, or else absent.
func (t *timeColumns) part(part int, absent, limit float64) (float64, error) {
	column := t.parts[part]
	if column < 0 {
		return absent, nil
	}
	v, err := t.scanner.Float(column)
	if err != nil && part == monthPart {
		if w := dateWords[table.Key(string(t.scanner.Cell(column)))]; w.kind == monthWord {
			return float64(w.value), nil
		}
	}
	if v < 0 || v > limit {
		return 0, t.scanner.Errorf(table.ErrFormat, column, "%g is not from 0 to %g", v, limit)
	}
	return v, err
}

func (t *timeColumns) readDate() (stamp, error) {
	var v [hourPart]float64
	for part := range v {
		var err error
		if v[part], err = t.part(part, [...]float64{commonYear - 1, 1, 1, 1}[part], 9999); err != nil || math.IsNaN(v[part]) {
			return stamp{}, err
		}
	}
	st := stamp{fields: [3]int{fullYear(int(v[yearPart])), int(v[monthPart]), int(v[dayPart])}, dated: true}
	if column := t.parts[dayOfYearPart]; column >= 0 && t.parts[dayPart] < 0 {
		day := time.Date(st.fields[0], 1, int(v[dayOfYearPart]), 0, 0, 0, 0, time.UTC)
		if day.Year() != st.fields[0] {
			return stamp{}, t.scanner.Errorf(table.ErrFormat, column, "%d has no day %g", st.fields[0], v[dayOfYearPart])
		}
		st.fields[1], st.fields[2] = int(day.Month()), day.Day()
	}
	return st, nil
}

func (t *timeColumns) readClock(st *stamp) error {
	s, column := t.scanner, t.parts[hourPart]
	cell := s.Cell(column)
	if slices.ContainsFunc(cell, func(c byte) bool { return c > '9' }) && !table.IsMissing(cell) {
		clock, ok := parseStamp(cell)
		if !ok || !clock.timed {
			return s.Errorf(table.ErrFormat, column, "%s is not a time of day", table.Quote(cell))
		}
		st.clock, st.zoned, st.offset = clock.clock, clock.zoned, clock.offset
		return nil
	}
	limit := 24.0
	if t.hour == 0 {
		limit = 2400
	}
	var v [3]float64
	for i := range v {
		var err error
		if v[i], err = t.part(hourPart+i, 0, limit); err != nil || math.IsNaN(v[i]) {
			st.dated = false
			return err
		}
		limit = 60
	}
	seconds := v[0] * t.hour.Seconds()
	if t.hour == 0 {
		seconds = math.Floor(v[0]/100)*3600 + math.Mod(v[0], 100)*60
	}
	st.clock = time.Duration((math.Round(seconds) + v[1]*60 + v[2]) * 1e9)
	return nil
}

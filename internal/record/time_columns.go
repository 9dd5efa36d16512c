package record

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/windpower"
)

// The parts of a time that may each have a column.
const (
	yearPart = iota
	monthPart
	dayPart
	dayOfYearPart
	hourPart
	minutePart
	secondPart
	timeParts
)

var partNames = [timeParts]string{
	yearPart:      "year yr yy yyyy annee an aaaa jahr ano jaar",
	monthPart:     "month mo mon mm mois monat mes maand",
	dayPart:       "day dy da jour jj tag dia dag dd",
	dayOfYearPart: "doy dayofyear julianday jday",
	hourPart:      "hour hours hr hh h heure heures stunde hora uur hhmm hrmn time zeit uhrzeit lst est cst mst pst",
	minutePart:    "minute minutes min mn mi mm",
	secondPart:    "second seconds sec ss seconde sekunde",
}

// isTimeName reports whether a heading suggests a date or a time.
func isTimeName(name string) bool {
	key := table.Key(name)
	for _, stem := range []string{"date", "time", "datum", "zeit", "heure", "horodat", "aaaamm", "yyyymm", "valid", "epoch", "stamp", "yearmo", "fecha"} {
		if strings.Contains(key, stem) {
			return true
		}
	}
	return slices.Contains([]string{"dt", "ts", "temps", "day", "jour", "tag", "utc", "month", "mois", "monat", "data", "hora", "horautc", "datahora", "tid", "tidutc", "tijd"}, key)
}

// timeColumns tells where a table keeps its times. A column of -1 is absent.
type timeColumns struct {
	scanner *table.Scanner
	date    int                   // whole dates, with or without a time of day
	numeric func(v float64) stamp // for dates that are counts of days or seconds
	parts   [timeParts]int
	hour    time.Duration // what 1 stands for in the hour column; 0 if that holds HHMM
}

// findClock finds a table's times, and returns the columns that they take.
func findClock(l *table.Lines, s *table.Scanner, opts Options) (*clock, []int, error) {
	t := &timeColumns{scanner: s}
	if opts.Time != "" {
		if err := t.takeNamed(l, opts.Time); err != nil {
			return nil, nil, err
		}
	} else if !t.find() {
		if i := slices.IndexFunc(s.Names, isTimeName); i >= 0 && !sampleOf(s, i).empty {
			l.Cautionf(windpower.CautionGuess, "%s holds no dates in a known form, so the rows have no times; the Time option names the columns that hold them", table.Quote(s.Names[i]))
		}
		return &clock{}, nil, nil
	}
	if t.date < 0 && t.parts[yearPart] < 0 {
		l.Notef("the file gives no year, so its rows are dated %d", commonYear-1)
	}
	c := &clock{read: t.read, order: opts.Dates}
	columns := slices.DeleteFunc(append([]int{t.date}, t.parts[:]...), func(i int) bool { return i < 0 })
	for _, i := range columns {
		c.columns = append(c.columns, nameOf(s.Names, i))
	}
	if c.order == AutoDates && t.date >= 0 {
		c.order = statedOrder(s, t.date)
	}
	return c, columns, nil
}

// find looks for the times by the headings and the cells, and reports whether
// there are any.
func (t *timeColumns) find() bool {
	t.findParts()
	timed := t.findDate()
	p := &t.parts
	if t.date >= 0 && (timed || p[yearPart] < 0 || p[dayPart] < 0) {
		p[yearPart], p[monthPart], p[dayPart], p[dayOfYearPart] = -1, -1, -1, -1
	} else {
		t.date = -1
	}
	switch {
	case timed && t.date >= 0:
		p[hourPart], p[minutePart], p[secondPart] = -1, -1, -1
	case t.date < 0 && p[monthPart] < 0 && (p[yearPart] < 0 || p[dayOfYearPart] < 0), t.date < 0 && p[yearPart] < 0 && p[dayPart] < 0:
		return false
	default:
		t.findHour()
	}
	return true
}

// statedOrder returns the order in a heading such as "Date (MM/DD/YYYY)".
func statedOrder(s *table.Scanner, column int) DateOrder {
	key := table.Key(strings.Join(textsOf(s, column), " "))
	has := func(patterns ...string) bool {
		return slices.ContainsFunc(patterns, func(p string) bool { return strings.Contains(key, p) })
	}
	switch {
	case has("ddmmyy", "jjmmaa", "ttmmjj"):
		return DayFirst
	case has("mmddyy"):
		return MonthFirst
	}
	return AutoDates
}

// most reports whether most of a column's first cells pass a test.
func most(s *table.Scanner, column int, test func(cell string) bool) bool {
	passed, tried := 0, 0
	for _, cells := range s.Sample[:min(len(s.Sample), 200)] {
		if cell := cells[column]; !table.IsMissing([]byte(cell)) {
			if tried++; test(cell) {
				passed++
			}
		}
	}
	return passed > 0 && 2*passed >= tried
}

func (t *timeColumns) findParts() {
	s := t.scanner
	limits := [timeParts]float64{2200, 12, 31, 366, 2400, 60, 60}
	for part := range t.parts {
		t.parts[part] = -1
		for _, want := range strings.Fields(partNames[part]) {
			for column, name := range s.Names {
				name, _ = table.CutBrackets(name)
				key := strings.TrimSuffix(strings.TrimSuffix(table.Key(name), "utc"), "local")
				// DD is also a direction, HR a humidity and Min a least speed: such
				// names count only beside the larger part.
				weak := slices.Contains([]string{"dd", "hr", "h", "min", "mm"}, want) && part != monthPart
				if key != want || t.parts[part] >= 0 || slices.Contains(t.parts[:part], column) || weak && !t.follows(part, column) {
					continue
				}
				if most(s, column, func(cell string) bool {
					v, ok := table.Number(cell)
					if weak && part == hourPart {
						return ok && v <= 24 && v == math.Trunc(v)
					}
					return ok && v >= 0 && v <= limits[part] && (part >= hourPart && part != minutePart || v == math.Trunc(v)) ||
						part == monthPart && dateWords[table.Key(cell)].kind == monthWord
				}) {
					t.parts[part] = column
				}
			}
		}
	}
}

// follows reports whether a column stands where one would expect a part.
func (t *timeColumns) follows(part, column int) bool {
	return part == hourPart && (t.parts[dayPart] >= 0 || column > 0 && isTimeName(t.scanner.Names[column-1])) ||
		slices.ContainsFunc(t.parts[max(0, part-2):part], func(larger int) bool { return larger >= 0 && (larger == column-1 || larger == column+1) })
}

// findDate finds the column of whole dates, and reports whether they have
// times of day.
func (t *timeColumns) findDate() (timed bool) {
	s := t.scanner
	t.date = -1
	for column, name := range s.Names {
		named := isTimeName(name)
		if !named && (column > 2 || t.date >= 0) || strings.Contains(table.Key(name), "max") {
			continue
		}
		numeric, clocked, ok := dateForm(s, column, named)
		if !ok {
			continue
		}
		// A later column wins only by adding the time of day to the same dates.
		if t.date < 0 || clocked && column == t.date+1 && t.numeric == nil && sameDay(s.Sample[0][t.date], s.Sample[0][column]) {
			if t.date, t.numeric = column, numeric; clocked {
				return true
			}
		}
	}
	return false
}

// dateForm reports whether a column holds dates, and whether they have times of
// day. Plain numbers count only in a column that is named as a time, and then
// numeric reads them.
func dateForm(s *table.Scanner, column int, named bool) (numeric func(float64) stamp, clocked, ok bool) {
	if !most(s, column, func(cell string) bool {
		st, ok := parseStamp([]byte(cell))
		_, number := table.Number(cell)
		_, day := st.day(dayFirst)
		_, month := st.day(monthFirst)
		_, year := st.day(yearFirst)
		return ok && st.dated && (day || month || year) && (!number || named && !strings.ContainsAny(cell, ".,") && st.fields[0] >= 1780)
	}) {
		if numeric = numericDates(s, column); numeric == nil || !named {
			return nil, false, false
		}
	}
	clocked = slices.ContainsFunc(s.Sample, func(cells []string) bool {
		st, _ := parseStamp([]byte(cells[column]))
		if v, ok := table.Number(cells[column]); ok && numeric != nil {
			st = numeric(v)
		}
		return st.clock != 0
	})
	return numeric, clocked, true
}

func sameDay(a, b string) bool {
	s, _ := parseStamp([]byte(a))
	t, _ := parseStamp([]byte(b))
	return s.fields == t.fields
}

// numericDates recognises dates such as 2024013100 that have passed for numbers
// (2024013100.0), Unix time, and a spreadsheet's count of days.
func numericDates(s *table.Scanner, column int) func(float64) stamp {
	compact := func(v float64) stamp {
		var buffer [24]byte
		st, ok := parseStamp(strconv.AppendFloat(buffer[:0], v, 'f', 0, 64))
		if !ok || v != math.Trunc(v) {
			return stamp{dated: true} // which no calendar has
		}
		return st
	}
	if most(s, column, func(cell string) bool {
		v, _ := table.Number(cell)
		st := compact(v)
		_, ok := st.day(dayFirst)
		return ok && st.fields[0] >= 1780
	}) {
		return compact
	}
	for _, form := range []struct{ low, high, seconds, epoch float64 }{
		{20e3, 80e3, 86400, -25569 * 86400},
		{1e8, 4e9, 1, 0},
		{1e11, 4e12, 1e-3, 0},
	} {
		if most(s, column, func(cell string) bool { v, _ := table.Number(cell); return v >= form.low && v <= form.high }) {
			return func(v float64) stamp {
				t := time.Unix(int64(math.Round(max(min(v*form.seconds+form.epoch, 1e11), -1e11))), 0).UTC()
				st := stamp{fields: [3]int{t.Year(), int(t.Month()), t.Day()}, dated: true}
				st.setClock(t.Clock())
				return st
			}
		}
	}
	return nil
}

// findHour finds the time of day where it has a column of its own.
func (t *timeColumns) findHour() {
	s := t.scanner
	for column, name := range s.Names {
		if column != t.date && (isTimeName(name) || column <= max(t.date, t.parts[dayPart])+1) && most(s, column, func(cell string) bool {
			st, ok := parseStamp([]byte(cell))
			return ok && st.timed && (!st.dated || st.fields[0] <= 1904)
		}) {
			t.parts[hourPart], t.parts[minutePart], t.parts[secondPart] = column, -1, -1
			t.hour = time.Hour
			return
		}
	}
	if t.parts[hourPart] < 0 {
		t.parts[minutePart], t.parts[secondPart] = -1, -1
		return
	}
	t.scaleHour()
}

// scaleHour tells whether the hour's column holds hours, HHMM or parts of a day.
func (t *timeColumns) scaleHour() {
	s := t.scanner
	largest, padded, large := 0.0, false, 0
	for _, cells := range s.Sample {
		cell := cells[t.parts[hourPart]]
		v, _ := table.Number(cell)
		if v > 24 {
			large++
		}
		largest, padded = max(largest, v), padded || len(cell) == 4 && v == math.Trunc(v) && !strings.ContainsAny(cell, ".,")
	}
	switch {
	case 4*large > len(s.Sample) || padded:
	case largest > 0 && largest < 1:
		t.hour = 24 * time.Hour
	default:
		t.hour = time.Hour
	}
}

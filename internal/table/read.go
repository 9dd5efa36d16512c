package table

import (
	"bytes"
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/sirocco-wind/sirocco/windpower"
)

// Field describes a column that [Read] looks for.
type Field struct {
	Name     string   // for look-up and reports; it is an alias too
	Aliases  []string // other headings, best first, compared by [Key]
	Units    []Unit   // those it may have, the default first; nil for a pure number
	Optional bool     // the column may be absent
	Text     bool     // it holds text, not numbers
	Compass  bool     // it may hold compass points
	Codes    bool     // the numbers of [IsCode] are missing values in it
	Missing  Missing
}

// Missing is what to do with a missing value.
type Missing int

// The treatments of a missing value.
const (
	Refuse  Missing = iota // return an error; an optional column with no value at all is absent
	DropRow                // leave the row out, and count it
	KeepNaN                // keep it, as NaN or ""
)

// Spec describes a small table.
type Spec struct {
	Fields []Field
	// Bare allows a table with no header, whose columns are the Fields in
	// order. It must not have more columns than those.
	Bare bool
	// MaxRows is the most rows that the table may have, or 0 for no limit. The
	// next one is an [ErrLimit], and nothing after it is read.
	MaxRows int
	// Matters says why an unused column may matter, for a caution, as in "its
	// turbines are all taken to be of one type". It returns "" for a heading
	// that does not. It may be nil, and is not asked about an empty column.
	Matters func(heading string) (why string)
}

// Table is what [Read] found, by field name. An absent field has no entry.
type Table struct {
	Preamble []string             // the lines above the header
	Lines    []int                // each row's line number
	Floats   map[string][]float64 // in the library's units
	Texts    map[string][]string
	Headings map[string]string
	Units    map[string]Unit // only where the file states one
}

// A match is a field's column.
type match struct {
	Field
	column, rank int
	unit         string // as written
	german       bool
	scale        float64 // of its unit
}

// Read takes the table in the coming lines, and adds to their report. A unit
// may follow a heading, with or without brackets, or stand in a row under it.
func Read(l *Lines, spec Spec) (Table, error) {
	s, matches, err := open(l, spec)
	if err != nil {
		return Table{}, err
	}
	t := Table{Preamble: s.Preamble, Floats: map[string][]float64{}, Texts: map[string][]string{}, Headings: map[string]string{}, Units: map[string]Unit{}}
	matches = slices.DeleteFunc(matches, func(m match) bool { return m.Optional && isEmpty(s, m.column) })
	units := make([]Unit, len(matches))
	for i, m := range matches {
		var stated bool
		if units[i], stated, err = m.findUnit(s); err != nil {
			return Table{}, err
		}
		if stated {
			t.Units[m.Name] = units[i]
		}
		matches[i].scale = units[i].Scale
		t.Headings[m.Name] = s.Names[m.column]
		matches[i].german = m.Compass && s.IsGerman(m.column)
	}
	values := make([]float64, len(matches))
	first, last := extent(s.Names, matches)
	for s.Scan() {
		if l.workbook && isVacant(s, first, last) {
			l.Report.Rows-- // it belongs to a longer table beside this one
			continue
		}
		keep, err := readRow(s, matches, values)
		if err != nil {
			return Table{}, err
		}
		if !keep {
			continue
		}
		if t.Lines = append(t.Lines, l.Line()); spec.MaxRows > 0 && len(t.Lines) > spec.MaxRows {
			return Table{}, l.Errorf(ErrLimit, "the table has more than the limit of %d rows", spec.MaxRows)
		}
		for i, m := range matches {
			if m.Text {
				t.Texts[m.Name] = append(t.Texts[m.Name], strings.ReplaceAll(string(s.Cell(m.column)), `""`, `"`))
				continue
			}
			v := values[i] * units[i].Scale
			if units[i].Offset != 0 {
				v += units[i].Offset
			}
			if math.IsInf(v, 0) {
				return Table{}, s.Errorf(ErrFormat, m.column, "%g is too large", values[i])
			}
			t.Floats[m.Name] = append(t.Floats[m.Name], v)
		}
	}
	if err := cmp.Or(s.Err(), checkAside(s, matches)); err != nil {
		return Table{}, err
	}
	if len(t.Lines) == 0 {
		return Table{}, Errorf(ErrFormat, 0, "", "the table has no complete row of data")
	}
	for i, m := range matches {
		l.Report.Columns = append(l.Report.Columns, Column{Name: s.Names[m.column], Quantity: m.Name, Unit: units[i].Name})
	}
	reportUnused(s, matches, spec.Matters)
	return t, nil
}

// extent returns the first and last column of the table that holds the matches.
// A column with no heading parts it from any table beside it.
func extent(names []string, matches []match) (first, last int) {
	first = len(names)
	for _, m := range matches {
		first, last = min(first, m.column), max(last, m.column)
	}
	for first > 0 && names[first-1] != "" {
		first--
	}
	for last+1 < len(names) && names[last+1] != "" {
		last++
	}
	return first, last
}

func isVacant(s *Scanner, first, last int) bool {
	for column := first; column <= last; column++ {
		if len(s.Cell(column)) > 0 {
			return false
		}
	}
	return true
}

func reportUnused(s *Scanner, matches []match, matters func(string) string) {
	const mostCautions = 10
	var unused []string
	for column, heading := range s.Names {
		if heading == "" || slices.ContainsFunc(matches, func(m match) bool { return m.column == column }) {
			continue
		}
		unused = append(unused, heading)
		if matters == nil || isEmpty(s, column) || len(s.lines.Report.Cautions) >= mostCautions {
			continue
		}
		if why := matters(heading); why != "" {
			s.lines.Cautionf(windpower.CautionGuess, "the column %s is not used: %s", Quote(heading), why)
		}
	}
	s.lines.Leave(unused...)
}

// isEmpty reports whether the sample is the whole table, and has no value in a column.
func isEmpty(s *Scanner, column int) bool {
	return len(s.Sample) < sampleLines/2 &&
		!slices.ContainsFunc(s.Sample, func(cells []string) bool { return !IsMissing([]byte(cells[column])) })
}

func readRow(s *Scanner, matches []match, values []float64) (keep bool, err error) {
	var gap *match
	for i := range matches {
		m := &matches[i]
		if values[i], err = m.value(s); err != nil {
			return false, err
		}
		switch {
		case !math.IsNaN(values[i]):
		case m.Missing == DropRow:
			s.lines.Drop("row with no "+m.Name, 1)
			return false, nil
		case m.Missing == Refuse && gap == nil:
			gap = m
		}
	}
	if gap != nil {
		return false, s.Errorf(ErrFormat, gap.column, "the %s is missing: fill it in or delete the row", gap.Name)
	}
	return true, nil
}

func (m *match) value(s *Scanner) (float64, error) {
	cell := s.Cell(m.column)
	if m.Text {
		if len(cell) == 0 {
			return math.NaN(), nil
		}
		return 0, nil
	}
	if digits, ok := bytes.CutSuffix(cell, []byte("%")); ok && len(digits) > 0 && (m.Units == nil || m.scale == 1 && m.Units[0] == Fractions[0]) {
		v, err := s.Parse(bytes.TrimSpace(digits), m.column)
		return v / 100, err
	}
	v, err := s.Parse(cell, m.column)
	if err == nil {
		if m.Codes && IsCode(v) {
			v = math.NaN()
		}
		return v, nil
	}
	if m.Compass {
		if degrees, ok := Compass(cell, m.german); ok {
			return degrees, nil
		}
	}
	// A spreadsheet may write the unit into each cell.
	if n := bytes.LastIndexAny(cell, "0123456789") + 1; n > 0 && n < len(cell) {
		own, ok := FindUnit(m.Units, string(cell[n:]))
		if column, _, _ := m.findUnit(s); ok && own == column {
			return s.Parse(cell[:n], m.column)
		}
	}
	return 0, err
}

func open(l *Lines, spec Spec) (*Scanner, []match, error) {
	var required []string
	aliases := make([]map[string]int, len(spec.Fields))
	for i, f := range spec.Fields {
		if !f.Optional {
			required = append(required, f.Name)
		}
		aliases[i] = map[string]int{}
		for rank, alias := range slices.Backward(append([]string{f.Name}, f.Aliases...)) {
			aliases[i][Key(alias)] = rank
		}
	}
	rows := sampleRows(l.Peek(sampleLines))
	found := findHeader(rows, func(names []string) int {
		matches, _ := matchFields(spec.Fields, aliases, names)
		if count(matches, func(m match) bool { return !m.Optional }) < len(required) {
			return 0
		}
		return len(matches)
	})
	if found.score > 0 {
		matches, err := matchFields(spec.Fields, aliases, found.names)
		if err != nil {
			return nil, nil, err
		}
		s, err := start(l, rows, found)
		return s, matches, err
	}
	// Text as wide as the data, just above it, is a header that we do not know.
	bare, ok := findBare(rows, max(1, len(required)))
	isHeader := func(cells []string) bool { return used(cells) == len(bare.names) && !slices.Contains(cells, "=") }
	if !spec.Bare || !ok || len(bare.names) > len(spec.Fields) ||
		bare.header >= 0 && isHeader(bare.headings(rows[bare.header].text)) ||
		slices.ContainsFunc(rows[:bare.data], func(r row) bool { return startsWithValue(r.text) }) {
		return nil, nil, noHeader(l, rows, "the columns "+strings.Join(required, ", "))
	}
	bare.header, l.bare = bare.data, true
	matches := make([]match, len(bare.names))
	for i := range matches {
		matches[i], bare.names[i] = match{Field: spec.Fields[i], column: i}, spec.Fields[i].Name
	}
	l.Notef("there is no header: the columns are taken as %s", strings.Join(bare.names, ", "))
	s, err := start(l, rows, bare)
	return s, matches, err
}

func count(matches []match, is func(match) bool) (n int) {
	for _, m := range matches {
		if is(m) {
			n++
		}
	}
	return n
}

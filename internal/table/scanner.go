package table

import (
	"bytes"
	"slices"
	"strings"

	"github.com/sirocco-wind/sirocco/windpower"
)

// Scanner streams the rows of a delimited table. It passes over empty rows,
// comments, a repeated header, a row of totals and a footer. The cells that a
// short row lacks are empty; a row that is too long is an error.
type Scanner struct {
	Preamble []string   // the lines above the header that hold something
	Names    []string   // the headings; empty strings if there is no header
	Subheads [][]string // the rows between header and data, such as units, each as long as Names
	Sample   [][]string // the first rows of data, each as long as Names

	lines   *Lines
	dialect dialect
	header  string // as written
	top     int    // lines from the start of the table's file to its data
	marks   []byte // the decimal mark of each column
	least   int    // cells in a whole row
	anchor  int    // a column whose cells start with a digit
	totals  totals
	aside   []aside
	ragged  bool // short rows have been met, so they are the writer's habit
	cells   [][]byte
	joined  []byte
	skipped int
	blank   int // the last empty line
	done    bool
	err     error
}

// NewScanner finds the table in the coming lines. The header is the row that
// fits the data under it and whose headings get the highest score, above 0. If
// there is none, the error is an [ErrColumn] that names the wanted columns.
func NewScanner(l *Lines, wanted string, score func(names []string) int) (*Scanner, error) {
	rows := sampleRows(l.Peek(sampleLines))
	found := findHeader(rows, score)
	if found.score == 0 {
		return nil, noHeader(l, rows, wanted)
	}
	return start(l, rows, found)
}

// NewBareScanner reads the coming lines as a table with no header, cut at a
// separator that [Cells] takes. Each row has at least as many cells as names.
func NewBareScanner(l *Lines, separator byte, names []string) (*Scanner, error) {
	rows := sampleRows(l.Peek(sampleLines))
	c := shape{dialect: dialect{separator: separator}, names: slices.Clone(names), header: -1}
	for len(rows) > 0 && len(c.names) < len(c.texts(rows[0].text)) {
		c.names = append(c.names, make([]string, len(c.texts(rows[0].text))-len(c.names))...)
	}
	return start(l, rows, c)
}

func noHeader(l *Lines, rows []row, wanted string) error {
	switch {
	case l.Err() != nil:
		return l.Err()
	case len(rows) == 0:
		return Errorf(ErrFormat, 0, "", "the file is empty")
	case strings.IndexByte("<{", strings.TrimSpace(rows[0].text + "x")[0]) >= 0:
		return Errorf(ErrFormat, 0, "", "this is a web page, XML or JSON, not a table: download it as CSV")
	}
	some := findHeader(rows[:min(len(rows), sampleLines/10)], func(names []string) int {
		if isData(names) {
			return 0
		}
		return used(names)
	})
	if !some.fits {
		return Errorf(ErrColumn, 0, "", "no header names %s", wanted)
	}
	return Errorf(ErrColumn, l.Line()+rows[some.header].index+1, "", "the headings are %s, and should name %s",
		QuoteEvery(some.names), wanted)
}

func start(l *Lines, rows []row, c shape) (*Scanner, error) {
	if c.data >= len(rows) {
		if l.Err() != nil {
			return nil, l.Err()
		}
		return nil, Errorf(ErrFormat, 0, "", "the table has no rows of data")
	}
	if len(c.names) > MaxColumns {
		return nil, Errorf(ErrLimit, 0, "", "the table has more than the limit of %d columns", MaxColumns)
	}
	s := &Scanner{Names: c.names, lines: l, dialect: c.dialect, top: l.Line() + rows[c.data].index}
	if s.least = used(c.names); s.least == 0 || c.aligned {
		s.least = len(c.names)
	}
	pad := func(cells []string) []string {
		return append(cells, make([]string, max(0, len(c.names)-len(cells)))...)[:len(c.names)]
	}
	for i, r := range rows[:c.data] {
		switch {
		case i < c.header:
			s.Preamble = append(s.Preamble, r.text)
		case i == c.header:
			s.header = r.text
		default:
			cells := c.headings(r.text)
			if c.separator == ' ' && len(cells) != len(c.names) {
				cells = alignRight(c.texts(r.text), len(c.names))
			}
			if !isComment(r.text) || len(cells) == len(c.names) {
				s.Subheads = append(s.Subheads, pad(cells))
			}
			if !isComment(r.text) {
				s.aside = append(s.aside, aside{cells: c.texts(r.text), line: l.Line() + r.index + 1})
			}
		}
	}
	last := 0 // the line of the sample's last row
	rows = rows[:min(len(rows), c.data+1+maxSampleCells/len(c.names))]
	for i := c.data; i < len(rows); i++ {
		text := rows[i].text
		cells := c.texts(text)
		if isComment(text) {
			continue
		}
		if !isData(cells) {
			if len(s.Sample) > 0 && !isVoid(cells) && rows[i].index > rows[i-1].index+1 {
				break // another table, or a footer
			}
			continue
		}
		s.Sample, last = append(s.Sample, pad(cells)), l.Line()+rows[i].index+1
	}
	if len(s.Sample) > 0 {
		s.anchor = max(0, slices.IndexFunc(s.Sample[0], isValue))
		s.expectTotals(last)
	}
	if c.doubtful {
		l.Cautionf(windpower.CautionGuess, "the rows have more cells than the header, and the last are taken to be those with no heading: add the headings to be sure")
	}
	s.marks = decimalMarks(s.Sample, len(c.names), c.separator)
	l.Skip(rows[c.data].index)
	if l.Report.Format == "" {
		l.Report.Format = c.name + "-separated table"
	}
	if slices.Contains(s.marks, ',') && c.separator != ',' {
		l.Notef("numbers have decimal commas")
	}
	return s, nil
}

// alignRight pads a row of units between blanks at its start, where the columns
// with no unit, such as names and dates, mostly stand.
func alignRight(cells []string, width int) []string {
	return append(make([]string, max(0, width-len(cells))), cells...)
}

// Scan moves to the next row of data, and reports whether there is one.
func (s *Scanner) Scan() bool {
	for !s.done && s.lines.Scan() {
		line := s.lines.Bytes()
		var open bool
		if s.cells, open = s.dialect.split(s.cells[:0], line); open && !isComment(string(line)) {
			line = s.unwrap(line)
		}
		if s.err == nil && (s.isPlain(line) || s.examine(line)) {
			s.lines.Report.Rows++
			return true
		}
		if s.skipped++; s.skipped > MaxSkipped {
			s.fail(ErrLimit, "the table has more than the limit of %d empty rows and comments", MaxSkipped)
		}
	}
	return false
}

func (s *Scanner) fail(kind error, format string, args ...any) {
	s.err, s.done = s.lines.Errorf(kind, format, args...), true
}

// unwrap joins the lines that a quoted cell spans.
func (s *Scanner) unwrap(line []byte) []byte {
	first := s.lines.Line()
	s.joined = append(s.joined[:0], line...)
	for n := 1; n < maxWrapped && s.lines.Scan(); n++ {
		s.joined = append(append(s.joined, ' '), s.lines.Bytes()...)
		var open bool
		if s.cells, open = s.dialect.split(s.cells[:0], s.joined); !open {
			return s.joined
		}
	}
	s.err, s.done = Errorf(ErrFormat, first, "", "a quote is never closed: the file is truncated or damaged"), true
	return nil
}

// isPlain tells an ordinary row of data cheaply.
func (s *Scanner) isPlain(line []byte) bool {
	if n := len(s.cells); n < s.least || n > len(s.Names)+1 || n > len(s.Names) && len(s.cells[n-1]) > 0 {
		return false
	}
	if len(s.totals.labels) > 0 && s.mayBeTotals() {
		return false
	}
	cell := s.Cell(s.anchor)
	return (len(cell) > 0 && isDigit(cell[0]) || len(cell) > 1 && cell[0] == '-' && isDigit(cell[1])) &&
		line[0] != '#' && line[0] != '!' && line[0] != '%'
}

// examine reports whether an unusual row is data, and otherwise deals with it.
func (s *Scanner) examine(line []byte) bool {
	if len(bytes.Trim(line, " \t,;|\"\u00a0")) == 0 {
		s.blank = s.lines.Line()
		return false
	}
	text := string(line)
	if isComment(text) || len(s.cells) == 1 && strings.Trim(text, "-=_ +") == "" && len(text) > 3 {
		return false
	}
	s.cells, _ = s.dialect.split(s.cells[:0], []byte(text)) // a look ahead may overwrite the line
	cells := trimAll(s.cells)
	fits := len(cells) >= s.least && used(cells) <= len(s.Names)
	data, short := isData(cells) || isVoid(cells), len(cells) < s.least
	switch {
	case s.isTotals(cells):
		s.lines.Drop("row of totals", 1)
	case fits && data:
		return true
	case s.skipRepeat(text):
	case short && data:
		return s.takeShort(cells)
	case !data && s.isFooter(cells):
		s.lines.Notef("the text from line %d on is not part of the table", s.lines.Line())
		s.aside, s.done = append(s.aside, aside{cells, s.lines.Line(), s.isParted()}), true
	case fits:
		return true // its cells will name the fault
	case short:
		s.fail(ErrFormat, "%s stands among the rows of data: delete it, or start it with #", Quote(text))
	case s.dialect.separator == ',':
		s.fail(ErrFormat, "the row has %d cells, the table only %d: if it has decimal commas, separate its cells with semicolons", used(cells), len(s.Names))
	default:
		s.fail(ErrFormat, "the row has %d cells, the table only %d", used(cells), len(s.Names))
	}
	return false
}

// skipRepeat passes over the top of a second file pasted under the first.
func (s *Scanner) skipRepeat(line string) bool {
	if s.header == "" {
		return false
	}
	if line != s.header {
		// A preamble's first line tells its repeat from a damaged row.
		const same = 4
		if len(s.Preamble) == 0 || len(line) < same || !strings.HasPrefix(s.Preamble[0], line[:same]) {
			return false
		}
		i := slices.Index(s.lines.Peek(s.top), s.header)
		if i < 0 {
			return false
		}
		s.lines.Skip(i + 1)
	}
	for _, next := range s.lines.Peek(len(s.Subheads)) {
		if isData(s.dialect.texts(next)) {
			break
		}
		s.lines.Skip(1)
	}
	s.lines.Drop("repeated header", 1)
	return true
}

// isParted reports whether an empty row stands above the current one.
func (s *Scanner) isParted() bool { return s.blank == s.lines.Line()-1 }

// isFooter reports whether the current row of text ends the table: no more of
// its rows follow, or an empty row and this header start another table.
func (s *Scanner) isFooter(cells []string) bool {
	parted := s.isParted()
	switch {
	case parted && used(cells) > 1 && !strings.ContainsAny(cells[0], "0123456789") &&
		!slices.ContainsFunc(cells[:used(cells)], func(c string) bool { return IsMissing([]byte(c)) }):
		return true
	case !parted && used(cells) > 1 && used(cells) >= s.least:
		return false
	}
	return !slices.ContainsFunc(s.lines.Peek(sampleLines/10), func(line string) bool {
		cells := s.dialect.texts(line)
		return len(cells) >= s.least && s.anchor < len(cells) && isValue(cells[s.anchor])
	})
}

// Err returns the error that ended the rows early, if any.
func (s *Scanner) Err() error {
	if s.err != nil {
		return s.err
	}
	return s.lines.Err()
}

// Split returns the trimmed cells of a line, such as one of the preamble, cut as
// the table's rows are.
func (s *Scanner) Split(line string) []string { return s.dialect.texts(line) }

// Demote takes the first row of data for one more subhead, such as a row of
// heights, and so the rows of text under it. It must come before any Scan.
func (s *Scanner) Demote() {
	s.Subheads, s.Sample = append(s.Subheads, s.Sample[0]), s.Sample[1:]
	s.lines.Skip(1)
	for _, line := range s.lines.Peek(maxSubheads) {
		cells := s.dialect.texts(line)
		if isData(cells) || isVoid(cells) {
			break
		}
		s.Subheads = append(s.Subheads, append(cells, make([]string, len(s.Names))...)[:len(s.Names)])
		s.lines.Skip(1)
	}
	if len(s.Sample) > 0 {
		s.anchor = max(0, slices.IndexFunc(s.Sample[0], isValue))
		s.expectTotals(0)
	}
}

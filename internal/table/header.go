package table

import (
	"slices"
	"strings"
)

const (
	sampleLines    = 2000 // the header lies within these, which also settle the decimal mark
	maxSampleCells = 1 << 18
	maxSubheads    = 4  // rows of units and the like under a header
	maxRemarks     = 40 // those and comments together
	fitRows        = 12 // rows that a header is tried against
	maxWrapped     = 20 // lines that one quoted cell may span
)

// A row is a line of the sample, or several that a quoted cell spans.
type row struct {
	text  string
	index int // of its first line in the sample
}

// sampleRows returns the lines that hold more than separators.
func sampleRows(lines []string) []row {
	var rows []row
	for i := 0; i < len(lines); i++ {
		r := row{lines[i], i}
		if strings.Count(r.text, `"`)%2 == 1 && isWrapped(r.text) {
			for j := i + 1; j < min(i+maxWrapped, len(lines)); j++ {
				if strings.Count(lines[j], `"`)%2 == 1 {
					r.text, i = strings.Join(lines[i:j+1], " "), j
					break
				}
			}
		}
		if strings.Trim(r.text, " \t,;|\"\u00a0") != "" {
			rows = append(rows, r)
		}
	}
	return rows
}

func isWrapped(line string) bool {
	return slices.ContainsFunc(dialects[:3], func(d dialect) bool {
		_, open := d.split(nil, []byte(line))
		return open
	})
}

func isComment(line string) bool {
	line = strings.TrimLeft(line, " \t")
	if line == "" || line[0] != '#' && line[0] != '!' && line[0] != '%' && !strings.HasPrefix(line, "//") {
		return false
	}
	first, _, _ := strings.Cut(strings.Map(func(r rune) rune {
		if strings.ContainsRune(",;\t|", r) {
			return ' '
		}
		return r
	}, line), " ")
	// "#N/A" and "#1" are cells; a row of hashes is a rule.
	if strings.Trim(first, "#") == "" {
		return true
	}
	numbered := first[0] == '#' && isDigit(first[1]) && len(first) < len(line)
	return !numbered && !IsMissing([]byte(first))
}

// isValue reports whether a cell is a number, or starts like a date or a time.
func isValue(cell string) bool {
	b := []byte(cell)
	if n := leadingDigits(b); n > 0 && n+1 < len(b) && strings.IndexByte("-/.:", b[n]) >= 0 && isDigit(b[n+1]) {
		return true
	}
	if len(b) >= 10 && b[2] == ' ' && b[5] == ' ' && leadingDigits(b) == 2 && leadingDigits(b[3:]) == 2 && leadingDigits(b[6:]) == 4 {
		return true // 31 12 2024
	}
	_, _, ok := number(b, 0)
	return ok
}

func isData(cells []string) bool { return slices.ContainsFunc(cells, isValue) }

// isVoid reports whether a row holds only words for missing values. Dashes and
// a small m are more likely units.
func isVoid(cells []string) bool {
	return !slices.ContainsFunc(cells, func(c string) bool {
		return !IsMissing([]byte(c)) || c == "m" || c == "mm" || strings.HasPrefix(c, "-")
	})
}

// A shape is one reading of where a table starts and how it is cut.
type shape struct {
	dialect
	names        []string
	header, data int // indices of rows
	score        int // the caller's, for the names
	fits         bool
	exact        bool // the rows are neither short nor in need of more names
	numbers      int  // in the first row of data
	aligned      bool // the names were placed by the columns that they stand over
	doubtful     bool // numbers with no heading were taken to come last
}

func (c *shape) better(other shape) bool {
	switch {
	case c.fits != other.fits:
		return c.fits
	case c.score != other.score:
		return c.score > other.score
	case c.exact != other.exact:
		return c.exact
	case c.numbers != other.numbers && (c.separator != ' ' || other.numbers == 0 || len(other.names) == 1):
		return c.numbers > other.numbers
	}
	return c.data == other.data && c.header > other.header // a title may share words with the header under it
}

// findHeader tries every row of text as the header in every dialect. Its score
// is 0 if none will do.
func findHeader(rows []row, score func([]string) int) shape {
	var best shape
	cut := cutter{rows: rows, cache: map[cutKey][]string{}}
	for i, r := range rows {
		if startsWithValue(r.text) {
			continue
		}
		if best.fits && i >= best.data {
			if cells := cut.cells(best.dialect, i); len(cells) >= used(best.names) && used(cells) <= len(best.names) && isData(cells) {
				continue
			}
		}
		for _, d := range dialects {
			c := shape{dialect: d, names: d.headings(r.text), header: i}
			if c.score = score(c.names); c.score == 0 {
				continue
			}
			if c.try(cut); !c.fits && c.widen(cut) {
				c.try(cut)
				c.exact = false
			}
			if best.score == 0 || c.better(best) {
				best = c
			}
			// Where a separator fits, blanks lie within the cells. One comma may be decimal.
			if n := used(c.names); c.exact && d.separator != ' ' && (n > 2 || n == 2 && d.separator != ',') {
				break
			}
		}
	}
	return best
}

// A cutter cuts the sample's rows into cells, each once for a dialect.
type cutter struct {
	rows  []row
	cache map[cutKey][]string
}

type cutKey struct {
	dialect
	row int
}

func (c cutter) cells(d dialect, row int) []string {
	d.wide, d.phrases = false, false // they bear on headings only
	cells, ok := c.cache[cutKey{d, row}]
	if !ok {
		cells = d.texts(c.rows[row].text)
		c.cache[cutKey{d, row}] = cells
	}
	return cells
}

// startsWithValue tells most rows of data from a header cheaply.
func startsWithValue(line string) bool {
	line = strings.TrimLeft(line, " \t\"")
	if i := strings.IndexAny(line, ",;\t|\""); i >= 0 {
		line = line[:i]
	}
	first, rest, _ := strings.Cut(line, " ")
	rest = strings.TrimSpace(rest)
	return isValue(first) && (rest == "" || isDigit(rest[0]) || rest[0] == '-')
}

// try finds where the data start, and whether most of their first rows are as
// wide as the header.
func (c *shape) try(cut cutter) {
	rows := cut.rows
	c.data = c.header + 1
	for subheads := 0; c.data < len(rows) && subheads <= maxSubheads && c.data <= c.header+maxRemarks; c.data++ {
		if isComment(rows[c.data].text) {
			continue
		}
		if cells := cut.cells(c.dialect, c.data); isData(cells) || isVoid(cells) {
			break
		}
		subheads++
	}
	if c.header == len(rows)-1 { // a header alone, which deserves its own message
		c.fits = c.separator != ' ' && used(c.names) > 1
		c.exact = c.fits
		return
	}
	fitting, short, tried := 0, 0, 0
	for i := c.data; i < min(len(rows), c.data+fitRows); i++ {
		row := cut.cells(c.dialect, i)
		if isComment(rows[i].text) || isVoid(row) {
			continue
		}
		if !isData(row) {
			break
		}
		if tried++; used(row) <= len(c.names) && len(row) >= used(c.names) {
			fitting++
		} else if len(row) > 1 && len(row) < len(c.names) && c.separator != ' ' && isStamp(row[0]) {
			short++
		}
		numbers := 0
		for _, cell := range row {
			if _, ok := Number(cell); ok {
				numbers++
			}
		}
		c.numbers = max(c.numbers, numbers)
	}
	c.exact = fitting > 0 && 2*fitting >= tried && (c.numbers > 0 || used(c.names) > 1)
	c.fits = c.exact || short > 0 && 2*(fitting+short) >= tried
}

// findBare returns the shape of a table with no header: it starts at the first
// row of at least the given count of numbers, and nothing else.
func findBare(rows []row, least int) (shape, bool) {
	for i, r := range rows {
		for _, d := range []dialect{dialects[0], dialects[1], dialects[4], dialects[2], dialects[3]} {
			cells := d.texts(r.text)
			cells = cells[:used(cells)]
			if len(cells) >= least && !slices.ContainsFunc(cells, func(c string) bool {
				_, ok := Number(c)
				return !ok || strings.HasSuffix(c, ",")
			}) {
				return shape{dialect: d, names: make([]string, len(cells)), header: i - 1, data: i}, true
			}
		}
	}
	return shape{}, false
}

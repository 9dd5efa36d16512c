package record

import (
	"bytes"
	"slices"
	"strings"
	"unicode"

	"github.com/sirocco-wind/sirocco/internal/table"
)

// openSource tells the format from the first lines.
func openSource(l *table.Lines, opts Options) (*source, error) {
	first := ""
	if i := slices.IndexFunc(l.Peek(20), func(line string) bool { return strings.TrimSpace(line) != "" }); i >= 0 {
		first = l.Peek(20)[i]
	}
	switch {
	case isdPattern.MatchString(first):
		return openISD(l), nil
	case isdLitePattern.MatchString(first):
		return openISDLite(l)
	case isEPW(l.Peek(epwHeaderLines)):
		return openEPW(l)
	case first != "" && !slices.ContainsFunc(l.Peek(20), isNotSpeed):
		return openList(l)
	case lacksHeader(first, opts):
		return openHeaderless(l, first, opts)
	}
	return openTable(l, opts)
}

func isNotSpeed(line string) bool {
	_, ok := table.Number(line)
	return strings.ContainsAny(strings.TrimSpace(line), ", ") || !ok && !table.IsMissing(bytes.TrimSpace([]byte(line)))
}

// openList opens a file of speeds alone, one to a line.
func openList(l *table.Lines) (*source, error) {
	l.Report.Format = "list of speeds"
	s, err := table.NewBareScanner(l, ';', []string{"speed"})
	if err != nil {
		return nil, err
	}
	return &source{lines: l, rows: s, names: s.Names, clock: &clock{}, sensors: []*sensor{newSensor(s, 0, heading{quantity: windSpeed})}}, nil
}

func separatorOf(line string) byte {
	for _, separator := range []byte(";\t|,") {
		if strings.IndexByte(line, separator) >= 0 {
			return separator
		}
	}
	return ' '
}

// lacksHeader reports whether the options give the speed's column by its place,
// and the first line has a reading there and no word anywhere.
func lacksHeader(first string, opts Options) bool {
	cells := table.Cells(first, separatorOf(first))
	column, ok := position(opts.Speed, len(cells))
	return ok && isNumber(cells[column]) && !slices.ContainsFunc(cells, func(cell string) bool {
		_, stamp := parseStamp([]byte(cell))
		return !stamp && !isNumber(cell) && !table.IsMissing([]byte(cell))
	})
}

func openHeaderless(l *table.Lines, first string, opts Options) (*source, error) {
	s, err := table.NewBareScanner(l, separatorOf(first), make([]string, len(table.Cells(first, separatorOf(first)))))
	if err != nil {
		return nil, err
	}
	return openRows(l, s, opts)
}

// openTable opens any delimited table with a header.
func openTable(l *table.Lines, opts Options) (*source, error) {
	s, err := table.NewScanner(l, "a wind speed; the Speed option names a column to use", headerScorer(opts))
	if err != nil {
		return nil, err
	}
	if isMonthly(s.Names) {
		return nil, table.Errorf(table.ErrFormat, 0, "", "this is a table of monthly means, with a column for each month, and means do not show how the wind is distributed: download the hourly series")
	}
	return openRows(l, s, opts)
}

// openRows finds the times and the sensors among a table's columns.
func openRows(l *table.Lines, s *table.Scanner, opts Options) (*source, error) {
	if len(s.Sample) == 0 {
		return nil, errNoRows()
	}
	format := recogniseFormat(s)
	if takeHeightRows(s); len(s.Sample) == 0 {
		return nil, errNoRows()
	}
	if format.name != "" {
		l.Report.Format = format.name
	}
	p := newPage(s)
	src := &source{lines: l, rows: s, names: s.Names, height: format.height, hints: map[int]quantity{}}
	var err error
	if src.clock, src.helpers, err = findClock(l, s, opts); err != nil {
		return nil, err
	}
	src.adopt = func(column int, q quantity) *sensor {
		h := p.describe(column)
		h.as(q, append(textsOf(s, column), "", p.legend(column)))
		n := newSensor(s, column, h)
		src.sensors = append(src.sensors, n)
		p.applyTitleUnit(src)
		p.applyTitleHeight(src)
		return n
	}
	if err := src.findSensors(p, format); err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(s.Names, isSummaryName); i >= 0 && src.clock.read == nil && opts.Speed == "" && hasRisingSpeeds(src, s) {
		return nil, table.Errorf(table.ErrFormat, 0, s.Names[i], "this is a power curve or a table of frequencies, not a record of measurements")
	}
	p.applyTitleUnit(src)
	p.applyTitleHeight(src)
	src.clock.ends = p.stampsEnd(src.helpers)
	if format.finish != nil {
		format.finish(src, s)
	}
	src.selectRows(s, opts)
	return src, nil
}

func errNoRows() error { return table.Errorf(table.ErrFormat, 0, "", "the table has no rows of data") }

// findSensors makes a sensor of each column whose heading and values agree on
// what it holds.
func (src *source) findSensors(p *page, format tableFormat) error {
	for column, h := range format.headings(p) {
		if slices.Contains(src.helpers, column) {
			continue
		}
		if isOneOf("wind", "vent")(p.Names[column]) && most(p.Scanner, column, func(cell string) bool { _, ok := table.Compass([]byte(cell), false); return ok }) {
			h = heading{quantity: windDirection}
		}
		if h.quantity == noQuantity {
			if h.hint != noQuantity {
				if s := sampleOf(p.Scanner, column); s.numbers > 0 && s.suits(h.hint) {
					src.hints[column] = h.hint
				}
			}
			continue
		}
		switch n := newSensor(p.Scanner, column, h); {
		case n.isCredible(p.Scanner):
			src.sensors = append(src.sensors, n)
		case h.quantity == windDirection:
			src.hints[column] = windDirection
		}
		if len(src.sensors) > maxSensors {
			return table.Errorf(table.ErrLimit, 0, "", "the record has more than the limit of %d columns of wind and air", maxSensors)
		}
	}
	return nil
}

// isMonthly reports whether the headings are the months of a year.
func isMonthly(names []string) bool {
	months := 0
	for _, name := range names {
		if len(name) >= 3 && len(name) <= 9 && dateWords[strings.ToLower(name)].kind == monthWord {
			months++
		}
	}
	return months >= 10
}

const maxSensors = 1000

func isSummaryName(name string) bool {
	key := table.Key(name)
	return slices.ContainsFunc([]string{"power", "puissance", "leistung", "freq", "prob", "haufig", "count", "hours", "heures"},
		func(stem string) bool { return strings.Contains(key, stem) })
}

// hasRisingSpeeds reports whether the first speeds rise as no wind does.
func hasRisingSpeeds(src *source, s *table.Scanner) bool {
	const rows = 6
	return len(s.Sample) >= rows && slices.ContainsFunc(src.sensors, func(n *sensor) bool {
		var speeds []float64
		for _, cells := range s.Sample[:min(len(s.Sample), 2*rows)] {
			v, _ := table.Number(cells[n.column])
			speeds = append(speeds, v)
		}
		return n.quantity == windSpeed && slices.IsSorted(speeds) && speeds[0] < speeds[len(speeds)-1]
	})
}

// headerScorer rates a row as the header of a record, by how many of its cells
// we understand or the options name. One of them should be a speed.
func headerScorer(opts Options) func([]string) int {
	seen := map[string]quantity{}
	quantityOf := func(name string) quantity {
		q, ok := seen[name]
		if ok || len(seen) >= 20*maxSensors {
			return q
		}
		if opts.Speed != "" && len(matchNames([]string{name}, opts.Speed)) > 0 {
			q = windSpeed
		} else if strings.ContainsFunc(name, unicode.IsLetter) {
			h := parseHeading(name)
			if q = h.quantity; h.bare && q == windSpeed && !h.loose && !h.mean {
				q = noQuantity // a row of units must not outscore the header
			}
			if q == noQuantity && channelColumn.MatchString(name) {
				q = windSpeed // the preamble may say so
			}
		}
		seen[name] = q
		return q
	}
	return func(names []string) int {
		score, numbers, words, wind := 0, 0, 0, false
		for _, name := range names {
			q := quantityOf(name)
			if wind = wind || q == windSpeed || q == northward; q != noQuantity || len(name) < 40 && isTimeName(name) {
				score++
			}
			if isNumber(name) {
				numbers++
			} else if name != "" {
				words++
			}
		}
		_, placed := position(opts.Speed, len(names))
		switch {
		case isMonthly(names), slices.ContainsFunc(tableFormats, func(f tableFormat) bool { return f.hasKeys(names) }):
			return 2*score + 100
		case wind:
			return 2*score + 10
		case numbers > 2*words && opts.Speed == "":
			return 0
		case placed && words > 0:
			return score + 1
		}
		return score
	}
}

func isOneOf(keys ...string) func(name string) bool {
	return func(name string) bool {
		name, _ = table.CutBrackets(name)
		return slices.Contains(keys, table.Key(name))
	}
}

package table

import (
	"bytes"
	"math"
	"slices"
)

// totals is what a Scanner knows of rows that sum up the others.
type totals struct {
	labels     []int // the columns of names or dates, in which a row may call itself a total
	dates      int   // the first column of dates; -1 if there is none
	unlabelled int   // the line of one that has no name, but the sums of the rest
	previous   int   // the line of the last one met
}

// A summary is what a label says of its row.
type summary int

const (
	noSummary summary = iota
	extremeSummary
	meanSummary
	totalSummary
)

// summaryOf reads a label such as "Total:" or "Mean (all sites)" without
// allocating. "Total 2" is a name.
func summaryOf(cell []byte) summary {
	if i := bytes.IndexAny(cell, ":("); i >= 0 {
		cell = cell[:i]
	}
	var buffer [20]byte
	word := buffer[:0]
	for _, c := range cell {
		switch {
		case len(word) == len(buffer), isDigit(c):
			return noSummary
		case c >= 0x80:
			word = append(word, c)
		case c >= 'A' && c != '_':
			word = append(word, c|0x20)
		}
	}
	switch string(word) {
	case "total", "totals", "grandtotal", "subtotal", "sumtotal", "farmtotal", "totalfarm", "sitetotal", "sum", "Σ", "∑",
		"somme", "totaux", "totalgénéral", "soustotal", "summe", "gesamt", "gesamtsumme", "insgesamt", "gesamtergebnis", "totale", "totaal":
		return totalSummary
	case "mean", "average", "avg", "median", "stdev", "moyenne", "mittel", "mittelwert", "durchschnitt", "promedio", "média":
		return meanSummary
	case "min", "max", "minimum", "maximum":
		return extremeSummary
	}
	return noSummary
}

func isSummary(cell string) bool { return summaryOf([]byte(cell)) != noSummary }

// expectTotals finds the columns of names, and takes the rows of totals out of
// the sample, whose last row is on the given line.
func (s *Scanner) expectTotals(last int) {
	first := s.Sample[0]
	s.totals = totals{}
	for column, cell := range first {
		// A word that the first row has too is data, such as a station called SUM.
		named := !isValue(cell) && !IsMissing([]byte(cell))
		if !isSummary(cell) && (column < s.anchor && column < 3 || named && len(s.totals.labels) == 0 && !slices.ContainsFunc(first, isStamp)) {
			s.totals.labels = append(s.totals.labels, column)
		}
	}
	if s.totals.dates = slices.IndexFunc(first, isStamp); s.totals.dates > s.anchor {
		s.totals.labels = append(s.totals.labels, s.totals.dates)
	}
	if s.endsWithSums() {
		s.totals.unlabelled, s.Sample = last, s.Sample[:len(s.Sample)-1]
	}
	s.Sample = slices.DeleteFunc(s.Sample, func(cells []string) bool { return s.label(cells) >= meanSummary })
}

func isStamp(cell string) bool {
	_, number := Number(cell)
	return !number && isValue(cell)
}

// endsWithSums reports whether the sample's last row alone has no name, and
// holds the sums of the columns above it.
func (s *Scanner) endsWithSums() bool {
	rows, last := s.Sample[:len(s.Sample)-1], s.Sample[len(s.Sample)-1]
	if len(rows) < 2 || len(s.totals.labels) == 0 {
		return false
	}
	if name := s.totals.labels[0]; last[name] != "" || slices.ContainsFunc(rows, func(cells []string) bool { return cells[name] == "" }) {
		return false
	}
	sums := 0
	for column, cell := range last {
		total, ok := Number(cell)
		if !ok {
			continue
		}
		rest := total
		for _, cells := range rows {
			v, _ := Number(cells[column])
			rest -= v
		}
		if math.Abs(rest) > 1e-6*math.Abs(total) {
			return false
		}
		sums++
	}
	return sums > 0
}

// mayBeTotals tells cheaply whether the current row deserves a closer look.
func (s *Scanner) mayBeTotals() bool {
	for _, column := range s.totals.labels {
		if column < len(s.cells) && summaryOf(s.cells[column]) != noSummary {
			return true
		}
	}
	return s.lines.Line() == s.totals.unlabelled
}

// label returns what a row calls itself. Any such word where a number or a date
// belongs makes a total.
func (s *Scanner) label(cells []string) (kind summary) {
	for column, cell := range cells {
		says := summaryOf([]byte(cell))
		switch {
		case says != noSummary && column == s.totals.dates:
			return totalSummary
		case slices.Contains(s.totals.labels, column):
			if column < s.anchor || says == totalSummary {
				kind = max(kind, says)
			}
		case says != noSummary && column >= s.anchor && used(cells[:column]) == 0:
			return totalSummary
		}
	}
	return kind
}

// isTotals reports whether the current row sums up others. An apostrophe keeps
// a label as a name, and so a turbine may be called Max unless its neighbour is
// called Min or Mean.
func (s *Scanner) isTotals(cells []string) bool {
	line, kind := s.lines.Line(), s.label(cells)
	if slices.ContainsFunc(s.cells, func(cell []byte) bool {
		return bytes.HasPrefix(bytes.TrimLeft(cell, ` "`), []byte("'")) && summaryOf(cell) != noSummary
	}) {
		return false
	}
	if kind == extremeSummary && s.totals.previous != line-1 {
		if next := s.lines.Peek(1); len(next) == 0 || s.label(s.dialect.texts(next[0])) == noSummary {
			return false
		}
	}
	if kind == noSummary && line != s.totals.unlabelled {
		return false
	}
	s.totals.previous = line
	return true
}

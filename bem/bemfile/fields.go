package bemfile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
)

// fields cuts a line of a Fortran program's file, up to any comment. Commas part
// fields too, unless they are decimal.
func fields(line string) []string {
	if i := strings.IndexAny(line, "!#"); i >= 0 {
		line = line[:i]
	}
	cut := func(separators string) []string {
		return strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(separators, r) })
	}
	const blanks = " \t;\"\u00a0"
	cells := cut(blanks)
	if len(cells) == 1 && strings.Count(line, ",") != 1 || slices.ContainsFunc(cells, func(c string) bool {
		return strings.HasSuffix(c, ",") || strings.Contains(c, ",") && strings.Contains(c, ".")
	}) {
		return cut(blanks + ",")
	}
	return cells
}

// numbers returns the numbers with which a line starts, and the fields after them.
func numbers(line string) (values []float64, rest []string) {
	rest = fields(line)
	for len(rest) > 0 {
		v, ok := table.Number(rest[0])
		if !ok {
			break
		}
		values, rest = append(values, v), rest[1:]
	}
	return values, rest
}

// leaveColumns lists the columns after the drag as unused. AeroDyn puts the
// moment first.
func (s *sheet) leaveColumns(l *table.Lines) {
	for column := 4; column <= min(s.width, maxUnused); column++ {
		if column == 4 {
			leave(l, "Cm")
		} else {
			leave(l, fmt.Sprintf("column %d", column))
		}
	}
}

// leave lists a setting or a column as unused.
func leave(l *table.Lines, name string) {
	if len(l.Report.Unused) < maxUnused && !slices.Contains(l.Report.Unused, name) {
		l.Leave(name)
	}
}

// addRow adds the current line, which must be as wide as the sheet's first.
func (s *sheet) addRow(l *table.Lines) error {
	values, rest := numbers(l.Text())
	switch cells := len(values) + len(rest); {
	case len(values) < 3 && len(rest) > 0:
		return l.Errorf(ErrFormat, "%s is not a number: a row holds the angle, the lift and the drag", table.Quote(rest[0]))
	case cells < max(s.width, 3):
		return l.Errorf(ErrFormat, "the row has %d of the table's %d numbers: fill it in, or fetch the file again if it is truncated", cells, max(s.width, 3))
	case len(s.lines) == 0:
		s.width = len(values)
	}
	l.Report.Rows++
	s.add(l.Line(), values[0], values[1], values[2])
	return nil
}

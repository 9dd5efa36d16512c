package table

import (
	"slices"
	"strings"
	"unicode"
)

// An aside is a row with no number, which was taken for a subhead or a footer.
type aside struct {
	cells  []string
	line   int
	parted bool // an empty row stands above it
}

// checkAside returns an error for a first or last row of data that lost its
// numbers, and so passed for a remark.
func checkAside(s *Scanner, matches []match) error {
	for _, a := range s.aside {
		if len(a.cells) < s.least {
			continue
		}
		var gap *match
		named, hasUnit := a.isKin(s.Sample), false
		for i, m := range matches {
			cell := a.cells[m.column]
			switch _, isUnit := FindUnit(m.Units, cell); {
			case m.Optional:
			case m.Text:
				named = named || !a.parted && !IsMissing([]byte(cell))
			case isUnit:
				hasUnit = true
			case m.Missing == Refuse && gap == nil:
				gap = &matches[i]
			}
		}
		if named && !hasUnit && gap != nil {
			return Errorf(ErrFormat, a.line, s.Names[gap.column], "the %s is missing or not a number: fill it in or delete the row", gap.Name)
		}
	}
	return nil
}

// isKin reports whether a cell has the same letters as a row of data has there, as T1 and T2 do.
func (a aside) isKin(sample [][]string) bool {
	letters := func(cell string) string { return strings.TrimRightFunc(cell, unicode.IsDigit) }
	for column, cell := range a.cells {
		stem := letters(cell)
		if !IsMissing([]byte(cell)) && slices.ContainsFunc(sample, func(row []string) bool {
			return column < len(row) && (row[column] == cell || stem != cell && letters(row[column]) == stem)
		}) {
			return true
		}
	}
	return false
}

package table

import (
	"bytes"
	"slices"
	"strings"

	"github.com/sirocco-wind/sirocco/windpower"
)

// takeShort reports whether a row that lacks its last cells can be read. One
// that another line follows is as its writer left it. The file's last may have
// been cut within a cell, so that 12.5 reads as 1.
func (s *Scanner) takeShort(cells []string) bool {
	last := len(cells) - 1
	switch {
	case s.dialect.separator == ' ':
		s.fail(ErrFormat, "the row has %d of the table's %d cells, and blanks do not show which are missing: write NA in their place", len(cells), s.least)
	case len(s.lines.Peek(1)) > 0:
		s.ragged = true
		s.lines.Notef("cells missing from the end of a row are taken as empty")
	case s.ragged && !s.isWhole(cells):
		s.cells = s.cells[:last]
		s.lines.Drop("last cell of the file, which may be cut short", 1)
	case s.ragged:
	case s.isWhole(cells):
		s.lines.Cautionf(windpower.CautionGuess, "the last row has %d of the table's %d cells, and the others are taken as empty: if the file was cut short, fetch it again", len(cells), s.least)
	default:
		s.fail(ErrFormat, "the row has %d of the table's %d cells and ends the file, which may be truncated: fetch it again, or delete that row", len(cells), s.least)
	}
	return s.err == nil
}

// isWhole reports whether a row's last cell shows that it was not cut: it is
// empty or in quotes, or has as many decimals as any in its column. A date must
// be as long as any.
func (s *Scanner) isWhole(cells []string) bool {
	column := len(cells) - 1
	if cells[column] == "" || bytes.HasSuffix(s.cells[column], []byte(`"`)) {
		return true
	}
	length := func(cell string) int {
		if _, ok := Number(cell); !ok {
			return len(cell)
		}
		if i := strings.LastIndexAny(cell, ".,"); i >= 0 {
			return len(cell) - 1 - i
		}
		return 0
	}
	_, number := Number(cells[column])
	own := length(cells[column])
	return own > 0 && !slices.ContainsFunc(s.Sample, func(row []string) bool {
		_, ok := Number(row[column])
		return !IsMissing([]byte(row[column])) && (ok != number || length(row[column]) > own)
	})
}

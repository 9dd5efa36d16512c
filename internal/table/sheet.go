package table

import (
	"bytes"
	"errors"
	"slices"

	"github.com/sirocco-wind/sirocco/internal/xlsx"
	"github.com/sirocco-wind/sirocco/windpower"
)

// sheetText writes a sheet as CSV with a line for each row, so that every
// reader of text reads workbooks too, and lines are numbered as rows are. The
// table's columns are those in use in its first rows, among which its header is.
type sheetText struct {
	rows        *xlsx.Rows
	ahead       []xlsx.Row // the first rows, not yet written
	left, right int        // the first and last column in use
	timed       map[int]bool
	line        int // the last one written
	buffer      bytes.Buffer
	outside     int // the first row with a cell outside the columns, if any
}

func newSheetText(rows *xlsx.Rows) *sheetText {
	s := &sheetText{rows: rows, left: MaxColumns, timed: map[int]bool{}}
	for cells, size := 0, 0; cells < maxSampleCells && size < 4*MaxLine && rows.Scan(); {
		row := xlsx.Row{Number: rows.Row.Number, Cells: slices.Clone(rows.Row.Cells)}
		for i, c := range row.Cells {
			row.Cells[i].Text = bytes.Clone(c.Text)
			cells, size = cells+1, size+len(c.Text)
		}
		if s.ahead = append(s.ahead, row); row.Number > sampleLines && len(s.ahead) > 1 {
			break
		}
		for _, c := range row.Cells {
			s.left, s.right = min(s.left, c.Column), max(s.right, c.Column)
			if c.Type == xlsx.DateTime {
				s.timed[c.Column] = true
			}
		}
	}
	return s
}

func (s *sheetText) Read(p []byte) (int, error) {
	for s.buffer.Len() < min(len(p), 32<<10) {
		if len(s.ahead) > 0 {
			s.write(s.ahead[0])
			s.ahead = s.ahead[1:]
		} else if s.rows.Scan() {
			s.write(s.rows.Row)
		} else {
			break
		}
	}
	if s.buffer.Len() == 0 && s.rows.Err() != nil {
		return 0, workbookError(s.rows.Err())
	}
	return s.buffer.Read(p)
}

func (s *sheetText) write(row xlsx.Row) {
	b := s.buffer.AvailableBuffer()
	for s.line++; s.line < row.Number; s.line++ {
		b = append(b, '\n')
	}
	column, labelled := s.left, false
	for _, c := range row.Cells {
		switch {
		case c.Column < s.left && !labelled && isSummary(string(c.Text)):
			b, labelled = s.appendCell(b, c), true // a row of totals must not pass for data
		case c.Column < s.left || c.Column > s.right:
			if s.outside == 0 {
				s.outside = row.Number
			}
		case c.Column > s.left || !labelled:
			for ; column < c.Column; column++ {
				b = append(b, ',')
			}
			b = s.appendCell(b, c)
		}
	}
	for ; column < s.right; column++ {
		b = append(b, ',')
	}
	s.buffer.Write(append(b, '\n'))
}

func (s *sheetText) appendCell(b []byte, c xlsx.Cell) []byte {
	switch c.Type {
	case xlsx.Number:
		// 1.234 could be taken for thousands, and 1.2340 cannot.
		digits, percent := bytes.CutSuffix(c.Text, []byte("%"))
		if b = append(b, digits...); grouped(digits, '.') {
			b = append(b, '0')
		}
		if percent {
			b = append(b, '%')
		}
		return b
	case xlsx.Date:
		if b = append(b, c.Text...); s.timed[c.Column] {
			b = append(b, " 00:00:00"...)
		}
		return b
	}
	// A lone column may hold whole lines, as when Excel opens a CSV file with
	// another separator than it expects.
	quoted := s.left < s.right && bytes.ContainsAny(c.Text, ",;|\"\t")
	if quoted {
		b = append(b, '"')
	}
	for i, char := range c.Text {
		switch {
		case char == '\n' && i > 0 && c.Text[i-1] == '\r':
			continue
		case char < ' ' && char != '\t':
			char = ' '
		case char == '"' && quoted:
			b = append(b, '"')
		}
		b = append(b, char)
	}
	if quoted {
		b = append(b, '"')
	}
	return b
}

const uncomputed = "the workbook stores no result for %d of the sheet's formulas, such as that in %s, so they count as empty: open it in Excel and save it"

// report adds what was met in the rows that were read.
func (s *sheetText) report(l *Lines) {
	if s.outside > 0 {
		l.Notef("cells outside the columns %s to %s, as in row %d, are not read", xlsx.ColumnName(s.left), xlsx.ColumnName(s.right), s.outside)
	}
	if s.rows.Hidden > 0 {
		l.Notef("the sheet's hidden rows are read like the others")
	}
	if s.rows.Uncomputed > 0 {
		l.Cautionf(windpower.CautionGuess, uncomputed, s.rows.Uncomputed, s.rows.FirstUncomputed)
	}
}

// workbookError makes a fault of package xlsx a [*ParseError].
func workbookError(err error) error {
	switch {
	case errors.Is(err, xlsx.ErrLimit):
		return Errorf(ErrLimit, 0, "", "%v: save the table alone, as CSV", err)
	case errors.Is(err, xlsx.ErrDamaged):
		return Errorf(ErrFormat, 0, "", "%v: open it in Excel and save it again", err)
	}
	return err
}

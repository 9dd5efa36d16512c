package xlsx

import (
	"bytes"
	"fmt"
	"math"
	"strconv"
)

// Type is the kind of value in a [Cell].
type Type int

// The types of cell, each with an example of its text.
const (
	Text     Type = iota // also TRUE, and errors such as #N/A
	Number               // 4.5 or 25%, in full precision
	Date                 // 2024-02-29
	DateTime             // 2024-02-29 23:50:00
	Time                 // 23:50:00
)

// Cell is a cell that holds something.
type Cell struct {
	Column int // counted from 0
	Type   Type
	Text   []byte
}

// Row is a row with at least one cell that holds something.
type Row struct {
	Number int    // counted from 1, as Excel shows it
	Cells  []Cell // from left to right
}

// Rows streams a sheet, in the manner of [bufio.Scanner].
type Rows struct {
	// Row is the current row. It is valid until the next Scan.
	Row Row
	// Hidden counts the rows so far that Excel hides, as a filter does.
	Hidden int
	// Uncomputed counts the formulas so far whose result the file lacks. They are
	// left out, as empty cells are. FirstUncomputed names one, such as "C2".
	Uncomputed      int
	FirstUncomputed string

	book  *Book
	x     *tokens
	text  []byte // of the row's cells
	value []byte // of the current cell
}

// Rows starts to read a sheet.
func (b *Book) Rows(s Sheet) (*Rows, error) {
	x, err := b.open(s.part)
	if err != nil {
		return nil, err
	}
	return &Rows{book: b, x: x}, nil
}

// Err returns the error that ended the rows early, if any.
func (r *Rows) Err() error { return r.x.err }

// Scan moves to the next row, and reports whether there is one. It reads to the
// end of the part, where the archive tests its checksum.
func (r *Rows) Scan() bool {
	for x := r.x; x.next(); {
		if x.opens && x.is("row") && x.depth <= 3 { // deeper ones place drawings
			if r.readRow(); x.err == nil && len(r.Row.Cells) > 0 {
				return true
			}
		}
	}
	return false
}

func (r *Rows) readRow() {
	x, number := r.x, r.Row.Number+1
	if given := x.attribute("r"); given != nil {
		number = natural(given)
	}
	switch {
	case number > maxRows:
		x.err = limit(number, maxRows, "rows in a sheet")
	case number <= r.Row.Number:
		x.err = fmt.Errorf("%w: the rows after row %d are out of order", ErrDamaged, r.Row.Number)
	}
	hidden := x.flag("hidden")
	r.Row, r.text = Row{Number: number, Cells: r.Row.Cells[:0]}, r.text[:0]
	for column := -1; x.within("row"); {
		if x.opens && x.is("c") {
			column = r.readCell(column)
		}
	}
	if hidden && len(r.Row.Cells) > 0 {
		r.Hidden++
	}
}

// readCell reads the cell after a column, and returns the cell's own column.
func (r *Rows) readCell(previous int) (column int) {
	x, column, style, stored := r.x, previous+1, 0, storedNumber
	for name, value, rest := cutAttribute(x.attributes); name != nil; name, value, rest = cutAttribute(rest) {
		switch string(name) {
		case "r":
			column = columnOf(value)
		case "s":
			style = natural(value)
		case "t":
			stored = storage(value)
		}
	}
	switch {
	case column >= maxColumns:
		x.err = limit(column+1, maxColumns, "columns in a sheet")
	case column <= previous:
		x.err = fmt.Errorf("%w: the cells of row %d are out of order", ErrDamaged, r.Row.Number)
	}
	formula := r.readValue()
	// Libraries that write workbooks store nothing for a formula, or 0.
	if formula && stored == storedNumber && (len(r.value) == 0 || r.book.stale && string(r.value) == "0") {
		if r.Uncomputed++; r.Uncomputed == 1 {
			r.FirstUncomputed = ColumnName(column) + strconv.Itoa(r.Row.Number)
		}
	} else if len(r.value) > 0 {
		r.add(column, stored, style)
	}
	return column
}

// readValue reads a cell's content, and reports whether it has a formula.
func (r *Rows) readValue() (formula bool) {
	r.value = r.value[:0]
	for x := r.x; x.within("c"); {
		switch {
		case x.is("v") && !x.opens:
			r.value = unescape(r.value[:0], x.before)
		case x.is("is"):
			r.value = x.richText(r.value[:0], "is")
		case x.is("f"):
			formula = true
		}
	}
	return formula
}

// The ways in which a cell's value is stored.
const (
	storedNumber = iota
	storedShared
	storedBoolean
	storedISODate
	storedText
)

func storage(t []byte) int {
	switch string(t) {
	case "n", "":
		return storedNumber
	case "s":
		return storedShared
	case "b":
		return storedBoolean
	case "d":
		return storedISODate
	}
	return storedText
}

// add appends the value that has just been read to the row, unless it is blank.
func (r *Rows) add(column, stored, style int) {
	b, start, value, typ := r.book, len(r.text), bytes.TrimSpace(r.value), Text
	switch stored {
	case storedShared:
		i := natural(value)
		if i < 0 || i >= len(b.ends) {
			r.x.err = fmt.Errorf("%w: the text of cell %s%d is missing", ErrDamaged, ColumnName(column), r.Row.Number)
			return
		}
		if value = b.text[:b.ends[i]]; i > 0 {
			value = value[b.ends[i-1]:]
		}
		value = bytes.TrimSpace(value)
	case storedBoolean:
		if value = []byte("TRUE"); string(r.value) == "0" {
			value = []byte("FALSE")
		}
	case storedISODate:
		value = bytes.Replace(value, []byte("T"), []byte(" "), 1)
	case storedNumber:
		if v, err := strconv.ParseFloat(string(value), 64); err == nil && !math.IsNaN(v) && !math.IsInf(v, 0) {
			var f format
			if style >= 0 && style < len(b.formats) {
				f = b.formats[style]
			}
			r.text, typ = b.appendNumber(r.text, v, f)
			value = nil
		}
	}
	if r.text = append(r.text, value...); len(r.text) > maxRowText {
		r.x.err = fmt.Errorf("%w: row %d holds over %d MiB", ErrLimit, r.Row.Number, maxRowText>>20)
	}
	if len(r.text) > start {
		r.Row.Cells = append(r.Row.Cells, Cell{Column: column, Type: typ, Text: r.text[start:]})
	}
}

// columnOf returns the column of a reference such as "AB12", or -1.
func columnOf(reference []byte) int {
	n := 0
	for _, c := range reference {
		letter := int(c|0x20) - 'a'
		if letter < 0 || letter >= 26 || n > maxColumns {
			break
		}
		n = 26*n + letter + 1
	}
	return n - 1
}

// ColumnName returns the letters of a column, which is counted from 0.
func ColumnName(column int) string {
	name := ""
	for ; column >= 0; column = column/26 - 1 {
		name = string(rune('A'+column%26)) + name
	}
	return name
}

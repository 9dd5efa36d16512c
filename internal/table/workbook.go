package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/xlsx"
)

// maxWorkbook is the limit on a workbook's XML, which is several times the size
// of the same table as text. That text is held to its reader's own limit.
const maxWorkbook = 1 << 30

func isWorkbook(z *Zip) bool {
	return z.Has("xl/workbook.xml") || z.Has("_rels/.rels") && slices.ContainsFunc(z.Names, func(name string) bool {
		return strings.HasPrefix(name, "xl/") && strings.HasSuffix(name, ".xml.rels")
	})
}

// workbook reads the sheet that the option names, or else the one that reads.
func (o opener[T]) workbook(z *Zip) attempt[T] {
	z.limit = maxWorkbook
	book, err := xlsx.Open(z.Open)
	if err != nil {
		return attempt[T]{err: workbookError(err)}
	}
	var all, visible, hidden []string
	for _, s := range book.Sheets {
		if all = append(all, s.Name); s.Hidden {
			hidden = append(hidden, s.Name)
		} else {
			visible = append(visible, s.Name)
		}
	}
	read := func(name string) attempt[T] {
		a := o.sheet(book, book.Sheets[slices.Index(all, name)])
		a.err = inSheet(a.err, name)
		return a
	}
	switch {
	case len(all) == 0:
		return attempt[T]{err: Errorf(ErrFormat, 0, "", "the workbook has no sheet of cells")}
	case o.sheetName != "":
		i := slices.IndexFunc(all, func(name string) bool {
			return strings.EqualFold(strings.TrimSpace(name), strings.TrimSpace(o.sheetName))
		})
		if i < 0 {
			err := Errorf(ErrOption, 0, "", "the Sheet option names %s, but the workbook's sheets are %s", Quote(o.sheetName), QuoteAll(all))
			return attempt[T]{err: err, headed: true}
		}
		return read(all[i])
	case len(visible) == 0:
		visible, hidden = hidden, nil
	}
	return choose(visible, hidden, read, "sheets", "name one with the Sheet option")
}

func (o opener[T]) sheet(book *xlsx.Book, sheet xlsx.Sheet) attempt[T] {
	rows, err := book.Rows(sheet)
	if err != nil {
		return attempt[T]{err: workbookError(err), headed: true}
	}
	cells := newSheetText(rows)
	if len(cells.ahead) == 0 && rows.Err() == nil && rows.Uncomputed == 0 {
		return attempt[T]{err: Errorf(ErrFormat, 0, "", "the sheet is empty"), empty: true}
	}
	o.text.r = cells
	l := newLines(o.text, "", "")
	l.workbook = true
	a := o.lines(l)
	if located, ok := errors.AsType[*ParseError](a.err); ok && rows.Uncomputed > 0 {
		located.Message += "; " + fmt.Sprintf(uncomputed, rows.Uncomputed, rows.FirstUncomputed)
	}
	cells.report(l)
	a.report = l.Report
	a.report.Sheet, a.report.Encoding = sheet.Name, ""
	if format := a.report.Format; isPlainTable(cmp.Or(format, plainTable)) {
		a.report.Format = "Excel workbook"
	} else {
		a.report.Format = format + " in an Excel workbook"
	}
	return a
}

// inSheet places an error in a sheet.
func inSheet(err error, name string) error {
	if err == nil {
		return nil
	}
	if located, ok := errors.AsType[*ParseError](err); ok {
		if located.Sheet = name; err.Error() == located.Error() { // a wrapper's text is already fixed
			return err
		}
	}
	return fmt.Errorf("sheet %s: %w", Quote(name), err)
}

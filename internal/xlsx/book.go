// Package xlsx streams the cells of an Excel workbook (Office Open XML,
// ECMA-376) as text. It reads values only: no formula is evaluated.
//
// General spreadsheet libraries hold a workbook whole or spill it to temporary
// files, and their row iterators give either rounded text or numbers without
// the format that tells a date. So the few parts that matter are parsed here.
// The caller unpacks the zip, and bounds its size.
package xlsx

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"strings"
)

// The kinds of fault in a workbook. An error of the [Archive] is handed on as it is.
var (
	ErrDamaged = errors.New("the workbook is damaged")
	ErrLimit   = errors.New("the workbook is past a limit")
)

const (
	maxSheets     = 1000
	maxRelations  = 10_000
	maxFormats    = 10_000
	maxStyles     = 1 << 17 // twice Excel's own limit
	maxStrings    = 1 << 22
	maxStringText = 64 << 20 // bytes of all shared strings
	maxRowText    = 1 << 20  // bytes of one row's cells

	// Excel's own limits.
	maxRows    = 1 << 20
	maxColumns = 1 << 14
)

// Archive opens a workbook's part by its path. The error for an absent part is
// an [fs.ErrNotExist].
type Archive func(name string) (io.Reader, error)

// Book is an open workbook.
type Book struct {
	Sheets []Sheet // the worksheets, in the order of their tabs

	archive  Archive
	from1904 bool // dates count from 1904, as on early Macintoshes
	stale    bool // its writer left the formulas for Excel to work out
	formats  []format
	text     []byte   // the shared strings, end to end
	ends     []uint32 // where each ends
}

// Sheet is a worksheet of a [Book].
type Sheet struct {
	Name   string
	Hidden bool

	part string
}

// Open reads a workbook's list of sheets, its formats and its shared strings.
func Open(archive Archive) (*Book, error) {
	b := &Book{archive: archive}
	top, err := b.relations("")
	if err != nil {
		return nil, err
	}
	main := cmp.Or(top.ofKind("officeDocument"), "xl/workbook.xml")
	parts, err := b.relations(main)
	if err != nil {
		return nil, err
	}
	sheets := map[string]string{}
	for _, r := range parts {
		if r.kind == "worksheet" {
			sheets[r.id] = r.part
		}
	}
	if err := b.each(main, func(x *tokens) error { return b.readSetting(x, sheets) }); err != nil {
		return nil, err
	}
	if err := b.readFormats(parts.ofKind("styles")); err != nil {
		return nil, err
	}
	return b, b.readStrings(parts.ofKind("sharedStrings"))
}

func (b *Book) open(part string) (*tokens, error) {
	r, err := b.archive(part)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%w, %.80q", errAbsent, part)
	}
	if err != nil {
		return nil, err
	}
	return newTokens(r), nil
}

// each calls visit at every start tag of a part.
func (b *Book) each(part string, visit func(*tokens) error) error {
	x, err := b.open(part)
	if err != nil {
		return err
	}
	for x.next() {
		if x.opens {
			if err := visit(x); err != nil {
				return err
			}
		}
	}
	return x.err
}

// optional is like each for a part that a workbook may name and yet leave out.
func (b *Book) optional(part string, visit func(*tokens) error) error {
	if part == "" {
		return nil
	}
	err := b.each(part, visit)
	if errors.Is(err, errAbsent) {
		return nil
	}
	return err
}

var errAbsent = fmt.Errorf("%w: it lacks a part", ErrDamaged)

// A relation leads from one part to another.
type relation struct{ id, kind, part string }

type relations []relation

func (b *Book) relations(part string) (list relations, err error) {
	folder, name := path.Split(part)
	err = b.optional(folder+"_rels/"+name+".rels", func(x *tokens) error {
		if !x.is("Relationship") {
			return nil
		}
		target := strings.ReplaceAll(x.text("Target"), `\`, "/")
		if !path.IsAbs(target) {
			target = folder + target
		}
		list = append(list, relation{x.text("Id"), path.Base(x.text("Type")), path.Clean("/" + target)[1:]})
		return limit(len(list), maxRelations, "parts")
	})
	return list, err
}

func (list relations) ofKind(kind string) string {
	for _, r := range list {
		if r.kind == kind {
			return r.part
		}
	}
	return ""
}

func (b *Book) readSetting(x *tokens, sheets map[string]string) error {
	switch {
	case x.is("workbookPr"):
		b.from1904 = b.from1904 || x.flag("date1904")
	case x.is("calcPr"):
		b.stale = x.flag("fullCalcOnLoad")
	case x.is("sheet"):
		if part, ok := sheets[string(x.attribute("id"))]; ok { // a chart has no cells
			state := x.text("state")
			b.Sheets = append(b.Sheets, Sheet{Name: x.text("name"), Hidden: state == "hidden" || state == "veryHidden", part: part})
		}
	}
	return limit(len(b.Sheets), maxSheets, "sheets")
}

func (b *Book) readStrings(part string) error {
	return b.optional(part, func(x *tokens) error {
		if !x.is("si") {
			return nil
		}
		b.text = x.richText(b.text, "si")
		b.ends = append(b.ends, uint32(len(b.text)))
		if len(b.text) > maxStringText {
			return fmt.Errorf("%w: its cells hold over %d MiB of text", ErrLimit, maxStringText>>20)
		}
		return limit(len(b.ends), maxStrings, "different texts")
	})
}

func limit(n, most int, what string) error {
	if n > most {
		return fmt.Errorf("%w: it has over %d %s", ErrLimit, most, what)
	}
	return nil
}

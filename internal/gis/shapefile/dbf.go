package shapefile

import (
	"bytes"
	"encoding/binary"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"

	"github.com/sirocco-wind/sirocco/internal/gis"
	"github.com/sirocco-wind/sirocco/internal/table"
)

// dbf is a dBASE table, which has a row for each shape. The zero value has none.
type dbf struct {
	rows         []byte
	count, width int
	fields       []field
	charset      encoding.Encoding // of text that is not UTF-8
}

type field struct {
	name     string
	from, to int // in a row
	numeric  bool
}

func openDBF(data, cpg []byte) (t dbf, _ error) {
	if data == nil {
		return t, nil
	}
	broken := table.Errorf(table.ErrFormat, 0, "", "the .dbf file is truncated or damaged")
	const descriptor = 32
	if len(data) < descriptor {
		return t, broken
	}
	count, start := int64(binary.LittleEndian.Uint32(data[4:])), int(binary.LittleEndian.Uint16(data[8:]))
	t.width = int(binary.LittleEndian.Uint16(data[10:]))
	if t.width == 0 || int64(start)+count*int64(t.width) > int64(len(data)) {
		return t, broken
	}
	t.rows, t.count, t.charset = data[start:], int(count), charset(string(cpg), data[29])
	from := 1 // after the mark of deletion
	for at := descriptor; at+descriptor <= start && data[at] != '\r'; at += descriptor {
		name, _, _ := bytes.Cut(data[at:at+11], []byte{0})
		f := field{decode(name, t.charset), from, from + int(data[at+16]), data[at+11] == 'N' || data[at+11] == 'F'}
		if from = f.to; from > t.width {
			return t, broken
		}
		t.fields = append(t.fields, f)
	}
	return t, nil
}

// charset returns the encoding that a .cpg file names, or else the table's own
// code for its language, or nil.
func charset(cpg string, language byte) encoding.Encoding {
	name := strings.TrimPrefix(strings.ToLower(strings.TrimSpace(cpg)), "ansi ")
	if part, ok := strings.CutPrefix(name, "8859"); ok {
		name = "iso-8859-" + strings.TrimLeft(part, "-_")
	}
	switch name = strings.TrimPrefix(name, "cp"); name {
	case "932":
		name = "shift_jis"
	case "936":
		name = "gbk"
	case "949":
		name = "euc-kr"
	case "950":
		name = "big5"
	}
	for _, label := range []string{name, "windows-" + name} {
		if e, err := htmlindex.Get(label); err == nil {
			return e
		}
	}
	if e, err := ianaindex.IANA.Encoding("cp" + name); err == nil {
		return e
	}
	return map[byte]encoding.Encoding{
		0x01: charmap.CodePage437, 0x02: charmap.CodePage850, 0x64: charmap.CodePage852, 0x65: charmap.CodePage866,
		0xc8: charmap.Windows1250, 0xc9: charmap.Windows1251, 0xca: charmap.Windows1254, 0xcb: charmap.Windows1253,
	}[language]
}

// decode returns a text that is in UTF-8, or else in the other encoding, for
// which nil stands for Windows-1252.
func decode(text []byte, other encoding.Encoding) string {
	if other == nil {
		other = charmap.Windows1252
	}
	if !utf8.Valid(text) {
		text, _ = other.NewDecoder().Bytes(text) // bad bytes become U+FFFD
	}
	return string(text)
}

func (t dbf) deleted(row int) bool { return row < t.count && t.rows[row*t.width] == '*' }

// fill gives a feature the attributes of a row.
func (t dbf) fill(layer *gis.Layer, f *gis.Feature, row int) error {
	if row >= t.count {
		return nil
	}
	for _, field := range t.fields {
		cell := bytes.Trim(t.rows[row*t.width:][field.from:field.to], " \x00")
		if field.numeric {
			cell = bytes.Trim(cell, "*") // a row of stars is a null
			if bytes.ContainsRune(cell, '.') && !bytes.ContainsAny(cell, "eE") {
				cell = bytes.TrimSuffix(bytes.TrimRight(cell, "0"), []byte("."))
			}
		}
		if err := layer.Set(f, field.name, decode(cell, t.charset)); err != nil {
			return err
		}
	}
	return nil
}

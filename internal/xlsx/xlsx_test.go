package xlsx

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sirocco-wind/sirocco/internal/testkit"
)

const (
	sampleStrings = `<sst><si><t>plain</t></si><si/><si><r><rPr><b/></rPr><t xml:space="preserve">rich </t></r><r><t>text</t></r><rPh><t>guide</t></rPh></si></sst>`
	sampleStyles  = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd/mm/yyyy\ hh:mm"/></numFmts>
		<cellStyleXfs><xf numFmtId="9"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="164"><alignment/></xf></cellXfs>
		<dxfs><dxf><numFmt numFmtId="164" formatCode="0.0"/></dxf></dxfs></styleSheet>`
)

// archive holds a workbook of one sheet and one chart, whose parts are not in their usual places.
func archive(rows, texts, styles string) Archive {
	parts := map[string]string{
		"_rels/.rels": `<Relationships><Relationship Type="x/officeDocument" Target="/b/book.xml"/></Relationships>`,
		"b/book.xml":  `<x:workbook><x:sheets><x:sheet name="Chart" r:id="c"/><x:sheet sheetId="1" name='A' r:id="a"/></x:sheets><x:calcPr fullCalcOnLoad="1"/></x:workbook>`,
		"b/_rels/book.xml.rels": `<Relationships><Relationship Id="a" Type="x/worksheet" Target="../a.xml"/><Relationship Id="c" Type="x/chartsheet" Target="c.xml"/>
			<Relationship Type="x/styles" Target="y.xml"/><Relationship Type="x/sharedStrings" Target="/t.xml"/></Relationships>`,
		"a.xml":   `<?xml version="1.0"?><worksheet><sheetData>` + rows + `</sheetData></worksheet>`,
		"t.xml":   texts,
		"b/y.xml": styles,
	}
	return func(name string) (io.Reader, error) {
		if text, ok := parts[name]; ok {
			return strings.NewReader(text), nil
		}
		return nil, fs.ErrNotExist
	}
}

// dump lists the cells of a workbook's first sheet.
func dump(a Archive) (cells []string, _ *Rows, _ error) {
	book, err := Open(a)
	if err != nil {
		return nil, nil, err
	}
	rows, err := book.Rows(book.Sheets[0])
	if err != nil {
		return nil, nil, err
	}
	for rows.Scan() {
		for _, c := range rows.Row.Cells {
			cells = append(cells, fmt.Sprintf("%s%d=%s", ColumnName(c.Column), rows.Row.Number, c.Text))
		}
	}
	return cells, rows, rows.Err()
}

// The values are those that openpyxl was given.
func TestBothDateSystemsGiveWhatOpenpyxlWrote(t *testing.T) {
	for _, name := range []string{"1900", "1904"} {
		data, err := os.ReadFile("testdata/openpyxl-" + name + ".xlsx")
		require.NoError(t, err)
		z, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
		require.NoError(t, err)
		cells, rows, err := dump(func(name string) (io.Reader, error) {
			f, err := z.Open(name)
			return iotest.OneByteReader(f), err
		})
		require.NoError(t, err)
		assert.Equal(t, []string{"B2=Wind <speed>", "B4=2024-02-29 23:50:00", "C4=2024-03-01", "D4=00:10:00", "E4=24:00:00", "F4=7%", "G4=TRUE"}, cells)
		assert.Equal(t, "H4", rows.FirstUncomputed)
		sheets := rows.book.Sheets
		assert.Equal(t, []any{"Mast & co", false, true}, []any{sheets[0].Name, sheets[0].Hidden, sheets[1].Hidden})
	}
}

// Each way to store a cell, from ECMA-376 part 1, 18.3.1.4 and 18.18.11.
var storedCells = map[string]string{
	`<c><v>7.5804209531384323</v></c>`:                                     "A1=7.580420953138432",
	`<c><v>4.5E-2</v></c>`:                                                 "A1=0.045",
	`<c s="1"><v>45351.993055555555</v></c>`:                               "A1=2024-02-29 23:50:00",
	`<c s="99"><v>1</v></c>`:                                               "A1=1",
	`<c t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="s"><v>2</v></c>`:      "A1=plain C1=rich text",
	`<c r="AA1" t="inlineStr"><is><t>a&amp;b&#10;c_x000D_d</t></is></c>`:   "AA1=a&b\nc\rd",
	`<c t="inlineStr"><is><t><![CDATA[<&amp;>]]><!-- <c> --></t></is></c>`: "A1=<&amp;>",
	`<c><f>IF(B1>1,2,3)</f><v>3</v></c><c t="str"><f>""</f><v></v></c>`:    "A1=3",
	`<c t="e"><f>1/0</f><v>#DIV/0!</v></c><c t="b"><v>0</v></c>`:           "A1=#DIV/0! B1=FALSE",
	`<c t="d"><v>2024-02-29T23:50:00</v></c>`:                              "A1=2024-02-29 23:50:00",
	`<c r="B1" s="1"/><x:c note="a>b" t = 'n' ><x:v>2</x:v></x:c>`:         "C1=2",
	`<c><v>1</v></c></row><row r="7"/><row><c r="XFD8"><v>2</v></c>`:       "A1=1 XFD8=2",
	`<c><f>B1</f><v>0</v></c><c><f>A1</f></c><c><v>0</v></c>`:              "C1=0",
}

func TestEveryWayToStoreACellGivesItsValue(t *testing.T) {
	for cells, want := range storedCells {
		got, _, err := dump(archive("<row>"+cells+"</row>", sampleStrings, sampleStyles))
		require.NoError(t, err, cells)
		assert.Equal(t, want, strings.Join(got, " "), cells)
	}
}

// Excel's help gives 39448 for 1 January 2008, and 1 for 1 January 1900.
func TestAFormatSaysWhatANumberMeans(t *testing.T) {
	for _, c := range []struct {
		code string
		v    float64
		want string
	}{
		{"yyyy-mm-dd", 39448, "2008-01-01"},
		{"d/m/yy", 1, "1900-01-01"},
		{"d/m/yy", 61, "1900-03-01"},
		{"mmm", 39448.5, "2008-01-01 12:00:00"},
		{`[$-409]m/d/yy\ h:mm\ AM/PM;@`, 39448.999999, "2008-01-02 00:00:00"},
		{`yyyy"年"m"月"d"日"`, 39448, "2008-01-01"},
		{"dd.mm.yyyy hh:mm:ss.0", 39448 + 0.5/86400, "2008-01-01 00:00:00.500"},
		{"h:mm", 0.00694, "00:10:00"},
		{"h:mm", 1.25, "06:00:00"},
		{"h:mm", 39448.25, "2008-01-01 06:00:00"},
		{"[h]:mm", 1.25, "30:00:00"},
		{"yyyy-mm-dd", -999, "-999"},
		{"0.0%", 0.07, "7%"},
		{`0.0"%"`, 7, "7"},
		{`0.0\%`, 7, "7"},
		{`0.0" m/s";[Red]\-0.0`, 4.56, "4.56"},
		{"0.0 m/s", 4.56, "4.56"},
		{`General" days"`, 4, "4"},
		{"0.00E+00", 1e-7, "1e-07"},
		{"0000", 10, "0010"},
	} {
		got, _ := new(Book).appendNumber(nil, c.v, parseFormat(c.code))
		assert.Equal(t, c.want, string(got), c.code)
	}
}

func TestASerialNumberOfFifteenFiguresGivesBackItsSecond(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		second := rapid.Int64Range(-1e9, 4e9).Draw(t, "second")
		var serial float64
		_, err := fmt.Sscan(fmt.Sprintf("%.15g", 25569+float64(second)/86400), &serial) // 25569 is 1 January 1970
		require.NoError(t, err)
		got, _ := new(Book).appendNumber(nil, serial, builtIn(22))
		require.Equal(t, time.Unix(second, 0).UTC().Format(time.DateTime), string(got))
	})
}

func TestTextIsUnescapedAsEncodingXMLEscapesIt(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		text := rapid.StringOf(rapid.RuneFrom([]rune("a<>&;\"'#\n\té风"))).Draw(t, "text")
		var b bytes.Buffer
		require.NoError(t, xml.EscapeText(&b, []byte(text)))
		require.Equal(t, text, string(unescape(nil, b.Bytes())))
	})
}

func TestFaultyAndOversizedWorkbooksAreRefused(t *testing.T) {
	long := "<si><t>" + strings.Repeat("a", 1<<19) + "</t></si>"
	for _, c := range []struct {
		rows, texts string
		kind        error
		want        string
	}{
		{`<row r="2"/><row r="2"/>`, "", ErrDamaged, "after row 2"},
		{`<row><c r="B1"/><c r="A1"/></row>`, "", ErrDamaged, "cells of row 1"},
		{`<row><c t="s"><v>3</v></c></row>`, sampleStrings, ErrDamaged, "cell A1"},
		{`<row><c><v>1</v></c></row><row>`, "", ErrDamaged, "cut short"},
		{`<row r="1048577"/>`, "", ErrLimit, "rows"},
		{`<row><c r="XFE1"/></row>`, "", ErrLimit, "columns"},
		{`<row><c><v>` + strings.Repeat("1", maxToken), "", ErrLimit, "a cell"},
		{"<row>" + strings.Repeat(`<c t="s"><v>0</v></c>`, 3) + "</row>", long, ErrLimit, "row 1"},
		{"", strings.Repeat(long, maxStringText>>19+1), ErrLimit, "MiB of text"},
		{"", strings.Repeat("<si/>", maxStrings+1), ErrLimit, "different texts"},
	} {
		_, _, err := dump(archive(c.rows, c.texts, ""))
		assert.ErrorIs(t, err, c.kind, c.want)
		assert.ErrorContains(t, err, c.want)
	}
}

func FuzzRows(f *testing.F) {
	for cells := range storedCells {
		f.Add("<row>"+cells+"</row>", sampleStrings, sampleStyles)
	}
	f.Fuzz(func(t *testing.T, rows, texts, styles string) {
		cells, _, err := dump(archive(rows, texts, styles))
		if err != nil {
			require.Regexp(t, "^the workbook is (damaged|past a limit)", err.Error())
		}
		for _, c := range cells {
			require.Regexp(t, `(?s)^[A-Z]{1,3}[1-9]\d*=.`, c)
		}
	})
}

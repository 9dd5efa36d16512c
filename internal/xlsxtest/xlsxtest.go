// Package xlsxtest makes small zips and Excel workbooks for tests.
package xlsxtest

import (
	"archive/zip"
	"fmt"
	"html"
	"io"
	"strconv"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/xlsx"
)

// Zip packs files, given as a name and a content in turn.
func Zip(files ...string) string {
	var b strings.Builder
	z := zip.NewWriter(&b)
	for i := 0; i+1 < len(files); i += 2 { // writing to memory cannot fail
		w, _ := z.Create(files[i])
		_, _ = io.WriteString(w, files[i+1])
	}
	_ = z.Close()
	return b.String()
}

// Workbook makes a workbook of sheets, given as a name and a content in turn.
// See [Parts].
func Workbook(sheets ...string) string { return Zip(Parts(sheets...)...) }

// styles lets a number end in "@" and the name of a format.
var styles = map[string]int{"date": 1, "datetime": 2, "time": 3, "percent": 4}

// Parts returns the files of a workbook for [Zip]. A sheet is hidden if its name
// starts with a dot. Its content is the XML of its rows, or else has a line for
// each row, with bars between cells. There a number may have a format, as in
// "45351@date", "45351.5@datetime", "0.5@time" or "0.25@percent".
func Parts(sheets ...string) []string {
	var list, links string
	var parts []string
	for i := 0; i+1 < len(sheets); i += 2 {
		state := "visible"
		name, hidden := strings.CutPrefix(sheets[i], ".")
		if hidden {
			state = "hidden"
		}
		list += fmt.Sprintf(`<sheet name="%s" state="%s" r:id="s%d"/>`, html.EscapeString(name), state, i)
		links += fmt.Sprintf(`<Relationship Id="s%d" Type="x/worksheet" Target="s%[1]d.xml"/>`, i)
		parts = append(parts, fmt.Sprintf("xl/s%d.xml", i), "<worksheet><sheetData>"+rows(sheets[i+1])+"</sheetData></worksheet>")
	}
	return append(parts,
		"xl/workbook.xml", "<workbook><sheets>"+list+"</sheets></workbook>",
		"xl/styles.xml", `<styleSheet><cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="22"/><xf numFmtId="20"/><xf numFmtId="9"/></cellXfs></styleSheet>`,
		"xl/_rels/workbook.xml.rels", "<Relationships>"+links+`<Relationship Id="a" Type="x/styles" Target="styles.xml"/>`+
			`<Relationship Id="b" Type="x/sharedStrings" Target="sharedStrings.xml"/></Relationships>`)
}

func rows(text string) string {
	if strings.HasPrefix(text, "<") {
		return text
	}
	var b strings.Builder
	for i, line := range strings.Split(text, "\n") {
		fmt.Fprintf(&b, `<row r="%d">`, i+1)
		for j, cell := range strings.Split(line, "|") {
			number, style, _ := strings.Cut(cell, "@")
			if _, err := strconv.ParseFloat(number, 64); err == nil {
				fmt.Fprintf(&b, `<c r="%s%d" s="%d"><v>%s</v></c>`, xlsx.ColumnName(j), i+1, styles[style], number)
			} else if cell != "" {
				fmt.Fprintf(&b, `<c r="%s%d" t="inlineStr"><is><t>%s</t></is></c>`, xlsx.ColumnName(j), i+1, html.EscapeString(cell))
			}
		}
		b.WriteString("</row>")
	}
	return b.String()
}

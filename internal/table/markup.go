package table

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"regexp"
	"strings"
)

// A markup is a kind of text that some readers take whole, and no table is in.
type markup int

const (
	noMarkup markup = iota
	markupJSON
	markupXML
	markupHTML
	markupYAML
)

var (
	htmlStart = regexp.MustCompile(`(?is)^(?:<\?xml.*?\?>|<!--.*?-->|\s)*<(?:!doctype\s+html|html|head|body|title|h1|table|div|pre|script)[\s>]`)
	xmlStart  = regexp.MustCompile(`^<kml[\s>]|(?s)^<(?:[?!]|[A-Za-z].*(?:</|/>|xmlns))`)
	yamlLine  = regexp.MustCompile(`^(?:\s*(?:- +)?["']?[\w.$/-]+["']?:(?: |$)|\s*- |---|\s*#|\s*$|\s+[\[\]\w"'-])`)
	yamlBlock = regexp.MustCompile(`(?m)^[\w-]+: *(?:#.*)?\r?\n(?:\s*#.*\n)*\s*(?:[\w-]+:|- )`)
)

// markupOf tells the markup with which a text starts.
func markupOf(head []byte) markup {
	head = bytes.TrimLeft(head, "\ufeff \t\r\n")
	switch {
	case len(head) == 0:
	case head[0] == '{' || head[0] == '[':
		if startsAsJSON(head) {
			return markupJSON
		}
	case htmlStart.Match(head):
		return markupHTML
	case xmlStart.Match(head):
		return markupXML
	case yamlBlock.Match(head):
		lines := strings.Split(string(head), "\n")
		for _, line := range lines[:len(lines)-1] {
			if !yamlLine.MatchString(strings.TrimSuffix(line, "\r")) {
				return noMarkup
			}
		}
		return markupYAML
	}
	return noMarkup
}

// startsAsJSON tells JSON from a heading in brackets. It accepts NaN as Python
// writes it, and one value after another.
func startsAsJSON(head []byte) bool {
	d := json.NewDecoder(bytes.NewReader(bytes.ReplaceAll(head, []byte("NaN"), []byte("0"))))
	for {
		var value json.RawMessage
		if err := d.Decode(&value); err != nil {
			return errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF)
		}
		if value[0] != '{' && value[0] != '[' {
			return false
		}
	}
}

// refuseMarkup returns the error of a reader, or a better one if the reader
// sought a table in markup. A column of numbers in JSON is no table either.
func (l *Lines) refuseMarkup(err error) error {
	switch failed := err != nil; {
	case l.markup == markupHTML && failed:
		return Errorf(ErrFormat, 0, "", "this is a web page, perhaps a site's error or login page: open it in a browser, and download the file itself")
	case l.taken:
	case l.markup == markupJSON && (failed || isPlainTable(l.Report.Format)):
		return foreign("JSON", "download the data as CSV, or write them as CSV with a heading for each column")
	case l.markup == markupXML && failed:
		return foreign("XML", "export the data as CSV or .xlsx")
	case l.markup == markupYAML && failed:
		return foreign("YAML", "write the data as CSV, with a heading for each column; a windIO file is read as a plant or a turbine")
	}
	return err
}

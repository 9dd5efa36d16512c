package table

import (
	"cmp"
	"fmt"
	"io"
	"path"
	"regexp"
	"strings"
)

// Open hands the lines of r to read, and returns its result with their report.
// The text may hold up to limit bytes once unpacked.
//
// R may be text, gzipped or not, an Excel workbook, or a zip of either. A sheet
// comes to read as CSV, with a line for each row. Sheet names a workbook's
// sheet in any letter case, and has no effect on any other file. Without it
// every visible sheet is tried, as is every file of a zip, so read must have no
// side effects. The one that reads is taken, and several are an [ErrAmbiguous].
//
// If read fails on JSON, XML or YAML that it did not take with [Lines.Rest], the
// error says what the file is.
func Open[T any](r io.Reader, limit int64, sheet string, read func(*Lines) (T, error)) (T, Report, error) {
	a := opener[T]{limit: limit, sheetName: sheet, read: read}.open(r)
	if a.err != nil {
		var none T
		return none, Report{}, a.err
	}
	return a.value, a.report, nil
}

// opener holds the arguments of [Open].
type opener[T any] struct {
	limit     int64
	sheetName string
	read      func(*Lines) (T, error)

	// Within a zip or a workbook, all files and sheets share their limits.
	spent *expansion
	text  *meter
}

func (o opener[T]) open(r io.Reader) attempt[T] {
	file := Section(r)
	s, err := gunzip(r, o.limit)
	if err != nil {
		return attempt[T]{err: err}
	}
	if !IsZip(s.head) {
		if o.text != nil {
			o.text.r, s.Reader = s.Reader, o.text
		}
		l, err := s.lines()
		if err != nil {
			return attempt[T]{err: err}
		}
		return o.lines(l)
	}
	if r = s.Reader; file != nil && s.packing == "" {
		r = file
	}
	z, err := OpenZip(r, max(o.limit, maxHeldZip))
	if err != nil {
		return attempt[T]{err: err}
	}
	nested := o.spent != nil
	if !nested {
		if o.spent = z.spent; s.packing != "" {
			o.spent.size = s.raw.n
		}
		o.text = &meter{limit: o.limit, packed: &meter{n: o.spent.size}}
	}
	z.spent = o.spent
	switch err := refuseZipped(z); {
	case err != nil:
		return attempt[T]{err: err}
	case isWorkbook(z):
		return o.workbook(z)
	case nested:
		return attempt[T]{err: Errorf(ErrFormat, 0, "", "this is a zip within a zip: unpack the outer one")}
	}
	return o.zip(z)
}

const plainTable = "-separated table" // ends the format of a table that has no other

func isPlainTable(format string) bool { return strings.HasSuffix(format, plainTable) }

func (o opener[T]) lines(l *Lines) attempt[T] {
	value, err := o.read(l)
	// A fault in the stream explains whatever read made of its early end.
	err = cmp.Or(l.Err(), l.refuseMarkup(err))
	return attempt[T]{
		value: value, report: l.Report, err: err,
		headed: (l.Report.Format != "" || l.taken) && !l.bare, lines: min(l.fetched, sampleLines),
	}
}

// papers matches the names of the files that come with a table, such as DWD's
// descriptions of a station, some of which are tables themselves.
var papers = regexp.MustCompile(`(?i)^(?:(?:stations)?metadat(?:a|en)|beschreibung|protokoll|read_?me|liesmich|lisezmoi|licen[cs]e)|\.(?:html?|pdf|docx?|rtf|md|png|jpe?g|gif)$`)

// zip reads the one file of a zip that reads.
func (o opener[T]) zip(z *Zip) attempt[T] {
	var names, aside []string
	for _, name := range z.Names {
		if papers.MatchString(path.Base(name)) {
			aside = append(aside, name)
		} else {
			names = append(names, name)
		}
	}
	if len(names) == 0 {
		names, aside = aside, nil
	}
	switch {
	case len(names) == 0:
		return attempt[T]{err: Errorf(ErrFormat, 0, "", "the zip holds no file")}
	case len(names) > maxTried:
		return attempt[T]{err: Errorf(ErrLimit, 0, "", "the zip holds %d files, and a table is sought among at most %d: unpack the one that you want", len(names), maxTried)}
	}
	z.limit = o.limit
	return choose(names, aside, func(name string) (a attempt[T]) {
		if content, err := z.Open(name); err != nil {
			a.err = err
		} else {
			a = o.open(content)
		}
		if a.err != nil {
			a.err = fmt.Errorf("%s in the zip: %w", quote(name, longestName), a.err)
		}
		a.report.Encoding = strings.TrimSuffix("zip, "+a.report.Encoding, ", ")
		a.report.Notes = append(a.report.Notes, "the file read from the zip is "+quote(name, longestName))
		return a
	}, "files in the zip", "unpack the one that you want")
}

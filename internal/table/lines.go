package table

import (
	"archive/zip"
	"bufio"
	"bytes"
	"compress/flate"
	"compress/gzip"
	"errors"
	"io"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// Lines reads a text file line by line, in the manner of [bufio.Scanner]. The
// file may be gzipped, in UTF-8, UTF-16 or Windows-1252, with any line ends;
// the lines come out as UTF-8 without their ends.
type Lines struct {
	// Report gathers what the readers of these lines decide.
	Report Report

	scanner *bufio.Scanner
	source  *watched
	packing string
	ahead   []string // lines peeked at and not yet scanned
	line    []byte
	copied  []byte
	number  int  // of the current line
	fetched int  // lines taken from the scanner
	bareCR  bool // the last line ended in a lone carriage return
	fence   int  // the last line that may be scanned; 0 for no such bound
	done    bool
	err     error

	workbook bool   // the lines are a sheet's rows
	bare     bool   // they were read as a table with no header
	markup   markup // with which they start
	taken    bool   // Rest was called
	cut      []int  // the numbers of the lines that are pieces of a longer one
}

// watched remembers a read error, so that a line which it cut short is not
// taken for the file's last.
type watched struct {
	io.Reader
	failed bool
}

func (w *watched) Read(p []byte) (int, error) {
	n, err := w.Reader.Read(p)
	w.failed = err != nil && err != io.EOF
	return n, err
}

// NewLines starts to read r, which may hold up to limit bytes once
// decompressed; [MaxSmall] suits most formats. It takes text alone, where [Open]
// takes workbooks and zips too.
func NewLines(r io.Reader, limit int64) (*Lines, error) {
	s, err := gunzip(r, limit)
	if err != nil {
		return nil, err
	}
	return s.lines()
}

func newLines(text io.Reader, packing, charset string) *Lines {
	l := &Lines{Report: Report{Encoding: packing + charset}, source: &watched{Reader: text}, packing: packing}
	l.scanner = bufio.NewScanner(l.source)
	l.scanner.Buffer(make([]byte, 64<<10), MaxLine+2)
	l.scanner.Split(l.split)
	return l
}

func (l *Lines) split(data []byte, atEOF bool) (advance int, line []byte, err error) {
	// Seeking the likelier end first keeps the search within the line.
	likely, other := byte('\n'), byte('\r')
	if l.bareCR {
		likely, other = other, likely
	}
	end := bytes.IndexByte(data, likely)
	if end < 0 {
		end = len(data)
	}
	if i := bytes.IndexByte(data[:end], other); i >= 0 {
		end = i
	}
	switch {
	case end >= MaxLine && l.markup != noMarkup: // JSON and XML often come as one line
		for end = MaxLine - 1; end > MaxLine-utf8.UTFMax && !utf8.RuneStart(data[end]); {
			end--
		}
		l.cut = append(l.cut, l.fetched+1)
		return end, data[:end], nil
	case end == len(data):
		if !atEOF || end == 0 || l.source.failed {
			return 0, nil, nil
		}
		return end, data, nil
	case data[end] == '\n':
		l.bareCR = false
		return end + 1, data[:end], nil
	case end+1 == len(data) && !atEOF:
		return 0, nil, nil
	case end+1 < len(data) && data[end+1] == '\n':
		l.bareCR = false
		return end + 2, data[:end], nil
	}
	l.bareCR = true
	return end + 1, data[:end], nil
}

func (l *Lines) fetch() ([]byte, bool) {
	if l.done || !l.scanner.Scan() {
		if err := l.scanner.Err(); err != nil && !l.done {
			l.err = readError(err, l.fetched+1)
		}
		l.done = true
		return nil, false
	}
	l.fetched++
	line := l.scanner.Bytes()
	if len(line) > 0 && line[0] == 0xef {
		line = bytes.TrimPrefix(line, []byte("\uFEFF"))
	}
	if n := len(line); n > 0 && (line[n-1] == 0x1a || line[n-1] == 0) { // DOS's end of file, a logger's padding
		line = bytes.TrimRight(line, "\x1a\x00")
	}
	if !utf8.Valid(line) {
		line, _ = charmap.Windows1252.NewDecoder().Bytes(line) // every byte has a meaning
		l.Report.Encoding = l.packing + "Windows-1252"
	}
	return line, true
}

func readError(err error, line int) error {
	var (
		located *ParseError
		corrupt flate.CorruptInputError
	)
	switch {
	case errors.As(err, &located):
		return err
	case errors.Is(err, bufio.ErrTooLong):
		return Errorf(ErrLimit, line, "", "the line is longer than the limit of %d MiB", MaxLine>>20)
	case errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, gzip.ErrChecksum), errors.Is(err, gzip.ErrHeader), errors.As(err, &corrupt),
		errors.Is(err, zip.ErrFormat), errors.Is(err, zip.ErrChecksum):
		return Errorf(ErrFormat, line, "", "the file is truncated or damaged (%v): fetch it again", err)
	}
	return Errorf(err, line, "", "%v", err)
}

// Scan moves to the next line, and reports whether there is one.
func (l *Lines) Scan() (ok bool) {
	if l.fence > 0 && l.number >= l.fence {
		return false
	}
	if len(l.ahead) > 0 {
		l.copied = append(l.copied[:0], l.ahead[0]...)
		l.line, l.ahead, ok = l.copied, l.ahead[1:], true
	} else {
		l.line, ok = l.fetch()
	}
	if ok {
		l.number++
	}
	return ok
}

// Peek returns up to n of the lines to come without consuming them; fewer at
// the end of the file, at an error, or where they hold over 4 MiB.
func (l *Lines) Peek(n int) []string {
	l.copied = append(l.copied[:0], l.line...)
	l.line = l.copied
	if l.fence > 0 {
		n = min(n, l.fence-l.number)
	}
	for i, size := 0, 0; i < n; i++ {
		if size > 4*MaxLine {
			n = i
			break
		}
		if i == len(l.ahead) {
			line, ok := l.fetch()
			if !ok {
				break
			}
			l.ahead = append(l.ahead, string(line))
		}
		size += len(l.ahead[i])
	}
	n = min(n, len(l.ahead))
	return l.ahead[:n:n]
}

// Fence makes the file seem to end after n more lines, so that one of several
// tables can be read alone. An n of 0 takes the fence away.
func (l *Lines) Fence(n int) {
	if l.fence = 0; n > 0 {
		l.fence = l.number + n
	}
}

// Skip consumes n lines.
func (l *Lines) Skip(n int) {
	for ; n > 0 && l.Scan(); n-- {
	}
}

// Bytes returns the current line, which is valid until the next Scan or Peek.
func (l *Lines) Bytes() []byte { return l.line }

// Text returns the current line.
func (l *Lines) Text() string { return string(l.line) }

// Line returns the number of the current line, counted from 1.
func (l *Lines) Line() int { return l.number }

// Err returns the error that ended the lines early, if any.
func (l *Lines) Err() error { return l.err }

// Errorf returns a [*ParseError] at the current line.
func (l *Lines) Errorf(kind error, format string, args ...any) error {
	return Errorf(kind, l.number, "", format, args...)
}

// Rest returns the remaining lines, each ended by "\n", for a parser of JSON,
// XML or YAML. Whatever encoding the text declares, the result is UTF-8. A line of JSON
// or XML may be longer than [MaxLine]: Scan gives it in pieces, and Rest whole.
func (l *Lines) Rest() ([]byte, error) {
	var text []byte
	for l.taken = true; l.Scan(); {
		if text = append(text, l.line...); !slices.Contains(l.cut, l.number) {
			text = append(text, '\n')
		}
	}
	return text, l.err
}

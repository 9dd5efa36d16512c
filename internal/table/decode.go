package table

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"io"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Limits on every text file.
const (
	MaxSmall   = 64 << 20 // bytes of a file that is held whole, after decompression
	MaxLine    = 1 << 20  // bytes of one line
	MaxColumns = 16384    // cells of one row
	MaxSkipped = 4 << 20  // empty rows and comments in one table

	// Measurements compress at most some thirty times, so a far greater ratio
	// gives a bomb away long before it reaches the limit on size.
	maxRatio   = 250
	ratioGrace = 16 << 20
)

// A stream is a file that has been peeked at, with any gzip undone.
type stream struct {
	io.Reader
	head    []byte // its first bytes
	packing string // for the report
	raw     *meter // counts the bytes of the file itself
}

func gunzip(r io.Reader, limit int64) (stream, error) {
	if r == nil {
		return stream{}, Errorf(ErrFormat, 0, "", "the reader is nil")
	}
	raw := &meter{r: r, limit: limit}
	s, err := peek(raw)
	// A browser may compress a .gz file once more.
	for depth := 0; err == nil && depth < 2 && bytes.HasPrefix(s.head, []byte("\x1f\x8b")); depth++ {
		z, zerr := gzip.NewReader(s.Reader)
		if zerr != nil {
			return stream{}, Errorf(ErrFormat, 0, "", "the gzip header is damaged (%v): fetch the file again", zerr)
		}
		s, err = peek(&meter{r: z, limit: limit, packed: raw})
		s.packing = "gzip, "
	}
	s.raw = raw
	return s, err
}

func peek(r io.Reader) (stream, error) {
	b := bufio.NewReaderSize(r, 64<<10)
	head, err := b.Peek(4 << 10)
	head = bytes.Clone(head)
	switch {
	case err == nil || err == io.EOF:
		return stream{Reader: b, head: head}, nil
	case len(head) == 0:
		return stream{}, readError(err, 0)
	}
	return stream{Reader: io.MultiReader(bytes.NewReader(head), failing{err}), head: head}, nil
}

// lines starts to read the stream as text, in a superset of ASCII.
func (s stream) lines() (*Lines, error) {
	if err := refuseKnown(s.head); err != nil {
		return nil, err
	}
	text, head, charset := s.Reader, s.head, "UTF-8"
	if enc, name := wideEncoding(head[:min(len(head), 512)]); enc != nil {
		text, charset = enc.NewDecoder().Reader(text), name
		head, _ = enc.NewDecoder().Bytes(head) // a character cut in two is replaced
	} else if err := refuseBinary(head); err != nil {
		return nil, err
	}
	l := newLines(text, s.packing, charset)
	l.markup = markupOf(head)
	return l, nil
}

// failing hands on an error met while peeking, once the text before it is read.
type failing struct{ err error }

func (f failing) Read([]byte) (int, error) { return 0, f.err }

// wideEncoding tells UTF-16 and UTF-32 by the byte-order mark, or UTF-16 by the
// zero bytes that it puts beside Latin letters.
func wideEncoding(head []byte) (encoding.Encoding, string) {
	var zeros [2]int
	for i, c := range head {
		if c == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(head, []byte("\xff\xfe\x00\x00")), bytes.HasPrefix(head, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), "UTF-32"
	case bytes.HasPrefix(head, []byte("\xff\xfe")), zeros[1] > len(head)/3 && zeros[0] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-16"
	case bytes.HasPrefix(head, []byte("\xfe\xff")), zeros[0] > len(head)/3 && zeros[1] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "UTF-16"
	}
	return nil, ""
}

// meter counts the bytes that pass, and fails past the limits.
type meter struct {
	r        io.Reader
	n, limit int64
	packed   *meter // the compressed stream under this one, if any
}

func (m *meter) Read(p []byte) (int, error) {
	n, err := m.r.Read(p)
	m.n += int64(n)
	if m.n > m.limit {
		return 0, Errorf(ErrLimit, 0, "", "the file holds more than the limit of %d MiB: split it", m.limit>>20)
	}
	if m.packed != nil {
		if err := checkRatio(m.n, m.packed.n); err != nil {
			return 0, err
		}
	}
	return n, err
}

func checkRatio(unpacked, packed int64) error {
	if unpacked > ratioGrace && unpacked > maxRatio*packed {
		return Errorf(ErrLimit, 0, "", "the file expands past the limit of %d times its size: if it is sound, unpack it or save it as CSV", maxRatio)
	}
	return nil
}

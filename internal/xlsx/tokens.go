package xlsx

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"html"
	"io"
	"strconv"
	"unicode/utf16"
	"unicode/utf8"
)

const maxToken = 1 << 20 // bytes of a tag with the text before it; a cell holds 32,767 characters

// tokens steps through the tags of an XML part without allocating. Unlike
// encoding/xml it bounds a token's size, and it is quick enough for the ten
// million cells of a mast's record. Namespace prefixes are dropped.
type tokens struct {
	name          []byte // of the current tag
	opens, closes bool   // both for a tag such as <c/>
	before        []byte // the text before the tag, as written
	attributes    []byte

	scanner *bufio.Scanner
	start   int // of the tag within the scanner's token
	depth   int
	err     error
}

func newTokens(r io.Reader) *tokens {
	x := &tokens{scanner: bufio.NewScanner(r)}
	x.scanner.Buffer(make([]byte, 32<<10), maxToken)
	x.scanner.Split(x.split)
	return x
}

// Markup that is no tag, by how it starts and ends.
var (
	cdata  = [2]string{"<![CDATA[", "]]>"}
	asides = [][2]string{cdata, {"<!--", "-->"}, {"<?", "?>"}, {"<!", ">"}}
)

// aside returns the length of the comment or the like with which data starts,
// or -1 if it does not end there.
func aside(data []byte) int {
	for _, marks := range asides {
		if rest, ok := bytes.CutPrefix(data, []byte(marks[0])); ok {
			if n := bytes.Index(rest, []byte(marks[1])); n >= 0 {
				return len(marks[0]) + n + len(marks[1])
			}
			break
		}
	}
	return -1
}

// split cuts after each tag.
func (x *tokens) split(data []byte, _ bool) (advance int, token []byte, err error) {
	for i := 0; i+1 < len(data); i++ {
		if data[i] != '<' {
			continue
		}
		if data[i+1] == '!' || data[i+1] == '?' {
			n := aside(data[i:])
			if n < 0 {
				break
			}
			i += n - 1
			continue
		}
		x.start = i
		for quote := byte(0); i < len(data); i++ {
			switch c := data[i]; {
			case c > '>':
			case c == quote:
				quote = 0
			case quote != 0:
			case c == '"' || c == '\'':
				quote = c
			case c == '>':
				return i + 1, data[:i+1], nil
			}
		}
	}
	return 0, nil, nil
}

// next moves to the next tag, and reports whether there is one.
func (x *tokens) next() bool {
	if x.err != nil {
		return false
	}
	if !x.scanner.Scan() {
		switch x.err = x.scanner.Err(); {
		case errors.Is(x.err, bufio.ErrTooLong):
			x.err = fmt.Errorf("%w: a cell or a tag holds over %d MiB", ErrLimit, maxToken>>20)
		case x.err == nil && x.depth != 0:
			x.err = fmt.Errorf("%w: one of its parts is cut short", ErrDamaged)
		}
		return false
	}
	token := x.scanner.Bytes()
	tag := token[x.start+1 : len(token)-1]
	x.before, x.opens, x.closes = token[:x.start], true, false
	switch {
	case len(tag) > 0 && tag[0] == '/':
		tag, x.opens, x.closes = tag[1:], false, true
		x.depth--
	case len(tag) > 0 && tag[len(tag)-1] == '/':
		tag, x.closes = tag[:len(tag)-1], true
	default:
		x.depth++
	}
	from, to := 0, 0
	for ; to < len(tag) && tag[to] > ' '; to++ {
		if tag[to] == ':' {
			from = to + 1
		}
	}
	x.name, x.attributes = tag[from:to], tag[to:]
	return true
}

func (x *tokens) is(name string) bool { return string(x.name) == name }

// within moves to the next tag, and reports whether the named element goes on.
func (x *tokens) within(name string) bool {
	ended := func() bool { return x.closes && x.is(name) }
	return !ended() && x.next() && !ended()
}

// cutAttribute takes the first attribute off a tag's list. The name is nil at its end.
func cutAttribute(list []byte) (name, value, rest []byte) {
	for i, from := 0, 0; i < len(list); i++ {
		switch c := list[i]; {
		case c == '"' || c == '\'':
			for j := i + 1; j < len(list); j++ {
				if list[j] == c {
					return name, list[i+1 : j], list[j+1:]
				}
			}
			return nil, nil, nil
		case name != nil:
		case c == ':' || c <= ' ' && i == from:
			from = i + 1
		case c == '=' || c <= ' ':
			name = list[from:i]
		}
	}
	return nil, nil, nil
}

// attribute returns a value of the current tag as written, or nil.
func (x *tokens) attribute(wanted string) []byte {
	for name, value, rest := cutAttribute(x.attributes); name != nil; name, value, rest = cutAttribute(rest) {
		if string(name) == wanted {
			return value
		}
	}
	return nil
}

// text returns an attribute that is a name or a format, none of which is long.
func (x *tokens) text(name string) string {
	const longest = 1024
	value := x.attribute(name)
	return string(unescape(nil, value[:min(len(value), longest)]))
}

func (x *tokens) flag(name string) bool {
	value := string(x.attribute(name))
	return value == "1" || value == "true"
}

// richText appends the text of the element that has just opened: its runs,
// without the phonetic guides of Japanese.
func (x *tokens) richText(dst []byte, element string) []byte {
	start, phonetic := len(dst), false
	for x.within(element) {
		switch {
		case x.is("rPh"):
			phonetic = !x.closes
		case x.is("t") && !x.opens && !phonetic:
			if dst = unescape(dst, x.before); len(dst)-start > maxToken {
				x.err = fmt.Errorf("%w: a cell holds over %d MiB", ErrLimit, maxToken>>20)
			}
		}
	}
	return dst
}

// unescape appends what XML text stands for. Excel also writes a control
// character as _x000D_ and the like.
func unescape(dst, text []byte) []byte {
	for i := 0; i < len(text); i++ {
		c, rest := text[i], text[i:]
		switch c {
		case '&':
			if n := bytes.IndexByte(rest[:min(len(rest), 12)], ';'); n > 0 {
				dst = append(dst, html.UnescapeString(string(rest[:n+1]))...)
				i += n
				continue
			}
		case '<':
			if n := aside(rest); n > 0 {
				if inside, ok := bytes.CutPrefix(rest[:n], []byte(cdata[0])); ok {
					dst = append(dst, inside[:len(inside)-len(cdata[1])]...)
				}
				i += n - 1
				continue
			}
			return append(dst, rest...)
		case '_':
			if len(rest) >= 7 && rest[1] == 'x' && rest[6] == '_' {
				if r, err := strconv.ParseUint(string(rest[2:6]), 16, 16); err == nil && !utf16.IsSurrogate(rune(r)) {
					dst = utf8.AppendRune(dst, rune(r))
					i += 6
					continue
				}
			}
		}
		dst = append(dst, c)
	}
	return dst
}

// natural parses a whole number of up to nine digits; it is -1 for anything else.
func natural(digits []byte) int {
	if len(digits) == 0 || len(digits) > 9 {
		return -1
	}
	n := 0
	for _, c := range digits {
		if c-'0' > 9 {
			return -1
		}
		n = 10*n + int(c-'0')
	}
	return n
}

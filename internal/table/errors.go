package table

import (
	"errors"
	"fmt"
	"strings"
)

// The kinds of fault that a [ParseError] wraps.
var (
	ErrFormat    = errors.New("malformed or unknown format")
	ErrColumn    = errors.New("missing column")
	ErrAmbiguous = errors.New("ambiguous input")
	ErrLimit     = errors.New("input past a limit")
	ErrOption    = errors.New("invalid option")
)

// ParseError is a fault in a file, with its place.
type ParseError struct {
	Line    int    // counted from 1; 0 if the fault has no one line
	Column  string // the heading, if the fault lies in one column
	Message string // the cause and the mend
	Err     error  // the kind of fault, for errors.Is
	Sheet   string // of a workbook, whose rows are the lines
}

// Errorf returns a [*ParseError] of the given kind.
func Errorf(kind error, line int, column, format string, args ...any) error {
	return &ParseError{Line: line, Column: column, Message: fmt.Sprintf(format, args...), Err: kind}
}

// Error gives the place, then the message.
func (e *ParseError) Error() string {
	var place []string
	if e.Sheet != "" {
		place = append(place, "sheet "+Quote(e.Sheet))
	}
	if e.Line > 0 {
		place = append(place, fmt.Sprintf("line %d", e.Line))
	}
	if e.Column != "" {
		place = append(place, "column "+Quote(e.Column))
	}
	if len(place) == 0 {
		return e.Message
	}
	return strings.Join(place, ", ") + ": " + e.Message
}

// Unwrap returns the kind of fault.
func (e *ParseError) Unwrap() error { return e.Err }

// Quote quotes a file's text for a message, cut to a readable length.
func Quote[T string | []byte](text T) string { return quote(text, 48) }

const longestName = 120 // bytes of a heading or a file's name that a message shows

func quote[T string | []byte](text T, longest int) string {
	if len(text) > longest {
		return fmt.Sprintf("%q", strings.ToValidUTF8(string(text[:longest]), "")+"…")
	}
	return fmt.Sprintf("%q", string(text))
}

// QuoteAll lists names for a message. The user may need any one of them, so the
// list is cut only far beyond the width of a real table.
func QuoteAll(names []string) string { return quoteSome(names, 1000) }

// quoteSome lists the first names, and counts the rest.
func quoteSome(names []string, most int) string {
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, quote(name, longestName))
	}
	list := strings.Join(quoted, ", ")
	if len(names) > most {
		list += fmt.Sprintf(" and %d more", len(names)-most)
	}
	return list
}

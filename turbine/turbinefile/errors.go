package turbinefile

import "github.com/sirocco-wind/sirocco/internal/table"

// Report tells what a reader decided about a file and what it dropped, in the
// fields Format, Encoding, Sheet, Rows, Columns, Unused, Dropped, Notes and
// Cautions. Its String method gives a few lines to show the user. Every file
// package has this same type.
type Report = table.Report

// ParseError is a fault in a file. It has the fields Line (from 1, or 0 if the
// fault has no one line), Column (a heading), Message, and Err, the kind of
// fault for [errors.Is]. Every file package has this same type.
type ParseError = table.ParseError

// The kinds of fault in a file. Every file package has these same values.
var (
	ErrFormat    = table.ErrFormat    // malformed, truncated, or of an unknown format
	ErrColumn    = table.ErrColumn    // a column that is needed is absent
	ErrAmbiguous = table.ErrAmbiguous // it could be read in two ways; the message says what settles it
	ErrLimit     = table.ErrLimit     // past a limit on size
)

// ErrOption reports an option that is invalid, or that the file cannot meet.
// Every file package has this same value.
var ErrOption = table.ErrOption

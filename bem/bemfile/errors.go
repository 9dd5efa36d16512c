package bemfile

import (
	"strings"

	"github.com/sirocco-wind/sirocco/bem"
	"github.com/sirocco-wind/sirocco/internal/table"
)

// Report tells what a reader decided about a file: its Format, Encoding and
// Sheet, the Rows and Columns that it read, the columns and settings left Unused,
// the rows Dropped by reason, Notes of what it assumed, and Cautions. Its String
// method gives all that in a few lines.
type Report = table.Report

// ParseError is a fault in a file. It has the Line, from 1, the heading of the
// Column and the Sheet if there are such, and a Message. It wraps one of this package's errors,
// [bem.ErrInvalid] for a value that no polar or blade can have, or the error
// that stopped the reading.
type ParseError = table.ParseError

// The kinds of fault that a [ParseError] wraps. They are the same values in
// every package of this module that reads files.
var (
	// ErrFormat marks a file that is malformed, truncated or of an unknown kind.
	ErrFormat = table.ErrFormat
	// ErrColumn marks a table that lacks a column.
	ErrColumn = table.ErrColumn
	// ErrAmbiguous marks a file that needs an option, or a unit, to be read.
	ErrAmbiguous = table.ErrAmbiguous
	// ErrLimit marks a file past one of the package's limits.
	ErrLimit = table.ErrLimit
	// ErrOption marks an option that the file cannot meet.
	ErrOption = table.ErrOption
)

const (
	maxBytes      = 8 << 20
	maxPolarFiles = 200
	maxUnused     = 200     // names in a report; no program's file has so many
	maxTables     = 100     // of a polar, as in package bem
	maxTableLines = 110_000 // the rows that package bem allows a table, with room for titles
)

// invalid places one of package bem's errors at a line, or at none if that is 0.
func invalid(line int, err error) error {
	message := strings.TrimPrefix(err.Error(), bem.ErrInvalid.Error()+": ")
	return table.Errorf(bem.ErrInvalid, line, "", "%s", message)
}

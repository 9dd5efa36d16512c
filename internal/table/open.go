package table

import (
	"cmp"
	"io"
)

// Open hands the lines of r to read, and returns its result with their report.
// The input may hold up to limit bytes once unpacked. Sheet names a workbook's
// sheet, and has no effect on any other file.
func Open[T any](r io.Reader, limit int64, sheet string, read func(*Lines) (T, error)) (T, Report, error) {
	var none T
	lines, err := NewLines(r, limit)
	if err != nil {
		return none, Report{}, err
	}
	value, err := read(lines)
	// A fault in the stream explains whatever read made of its early end.
	if err := cmp.Or(lines.Err(), err); err != nil {
		return none, Report{}, err
	}
	return value, lines.Report, nil
}

package windfile

import (
	"errors"
	"fmt"

	"github.com/sirocco-wind/sirocco/internal/record"
)

// ErrMismatch reports records that cannot be joined.
var ErrMismatch = errors.New("the records do not join")

// Join makes one record of several from one site, such as NOAA's yearly files,
// given in any order. Series of the same height are joined in order of time; a
// time that several records hold keeps its first valid speed. A quantity that
// only some have is NaN for the others. Twins join in their order at each
// height, and the reports are merged.
//
// It returns an [ErrMismatch] unless the first series all have one height, and
// the records all have times or all have none. So it does where most of their
// rows give other speeds for the same times, as two sites would.
func Join(records ...Record) (Record, error) {
	parts := make([]record.Record, len(records))
	for i, r := range records {
		parts[i] = record.Record(r)
	}
	joined, err := record.Join(parts)
	if err != nil {
		return Record{}, fmt.Errorf("windfile: %w: %w", ErrMismatch, err)
	}
	return Record(joined), nil
}

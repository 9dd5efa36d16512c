package yamltree

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/internal/tablecheck"
	"github.com/sirocco-wind/sirocco/windpower"
)

// mostRemarks bounds the notes of a report, and its cautions.
const mostRemarks = 100

// Reader takes values from a tree. It keeps the first fault in Err; an absent
// node, or any node after a fault, gives zero values. It remembers the keys that
// it has followed, for [Reader.ListUnused].
type Reader struct {
	Report table.Report
	Err    error

	marks map[place]mark
}

// Failf records a fault at n, unless there is one already.
func (r *Reader) Failf(n *Node, cause error, format string, args ...any) {
	if r.Err == nil {
		r.Err = n.Errorf(cause, format, args...)
	}
}

// Notef adds a note to the report, unless it is there already.
func (r *Reader) Notef(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); len(r.Report.Notes) < mostRemarks && !slices.Contains(r.Report.Notes, note) {
		r.Report.Notes = append(r.Report.Notes, note)
	}
}

// Cautionf adds a caution to the report, unless it is there already.
func (r *Reader) Cautionf(code windpower.CautionCode, format string, args ...any) {
	if len(r.Report.Cautions) < mostRemarks {
		r.Report.Cautions = table.AddCaution(r.Report.Cautions, code, format, args...)
	}
}

// Ignore counts keys of n as read, where their values only repeat what is read elsewhere.
func (r *Reader) Ignore(n *Node, keys ...string) {
	for _, key := range keys {
		r.mark(n, key, redundant)
	}
}

// Check makes a value's invalidity a fault at the node that it came from.
func (r *Reader) Check(n *Node, validate func() error) {
	if r.Err != nil {
		return
	}
	if invalid := new(table.ParseError); errors.As(tablecheck.Invalid(validate()), &invalid) {
		r.Failf(n, invalid.Err, "%s", invalid.Message)
	}
}

// Get follows keys down from n.
func (r *Reader) Get(n *Node, keys ...string) *Node {
	for _, key := range keys {
		if n != nil && !n.Is(Map) {
			r.Err = cmp.Or(r.Err, n.Usable())
			r.Failf(n, table.ErrFormat, "a map belongs here, with keys such as %s", key)
		}
		r.mark(n, key, used)
		n = n.Get(key)
	}
	if r.Err = cmp.Or(r.Err, n.Usable()); r.Err != nil {
		return nil
	}
	return n
}

// Need is Get for a key that must be there.
func (r *Reader) Need(n *Node, key string) *Node {
	value := r.Get(n, key)
	if value == nil {
		r.Failf(n, table.ErrFormat, "%s is missing", key)
	}
	return value
}

// Number returns a scalar's number, which must be finite.
func (r *Reader) Number(n *Node) float64 {
	if n == nil || r.Err != nil {
		return 0
	}
	v, err := n.Float()
	if r.Err = err; math.IsNaN(v) {
		r.Failf(n, table.ErrFormat, "a number is missing")
	}
	return v
}

// Numbers returns the numbers of a list.
func (r *Reader) Numbers(n *Node) (values []float64) {
	for _, item := range n.Items() {
		values = append(values, r.Number(item))
	}
	return values
}

// Pairs returns two lists that must be there, and of one length.
func (r *Reader) Pairs(n *Node, first, second string) (a, b []float64) {
	a, b = r.Numbers(r.Need(n, first)), r.Numbers(r.Need(n, second))
	if len(a) != len(b) {
		r.Failf(n, table.ErrFormat, "%s has %d values and %s has %d", first, len(a), second, len(b))
		return nil, nil
	}
	return a, b
}

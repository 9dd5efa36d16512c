package table

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sirocco-wind/sirocco/windpower"
)

// An attempt is what a reader made of one text: a file, a sheet or a zip's member.
type attempt[T any] struct {
	value  T
	report Report
	err    error
	headed bool // the reader knew its header or its format
	empty  bool
	lines  int // that the reader saw, as far as a header is sought
}

// rank orders attempts by how surely the text is the one that the user means.
// Numbers with no header are weak evidence, as nearly any sheet has some.
func (a attempt[T]) rank() int {
	switch {
	case a.headed && a.err == nil:
		return 5
	case a.isRival():
		return 4
	case a.err == nil:
		return 3
	case a.headed:
		return 2
	case !a.empty:
		return 1
	}
	return 0
}

// isRival reports whether the text has the wanted columns, and yet fails.
func (a attempt[T]) isRival() bool { return a.err != nil && a.headed && !errors.Is(a.err, ErrColumn) }

// choose tries each of a workbook's sheets or a zip's files, and returns the
// one that reads. It asks if several do, and if none does it gives the error of
// the likeliest. Those set aside are not tried. The mend says how to pick one.
func choose[T any](names, aside []string, try func(name string) attempt[T], what, mend string) attempt[T] {
	var (
		best   attempt[T]
		equals []string // those that rank as the best does
		filled []string
		rival  attempt[T] // the longest
	)
	for i, name := range names {
		a := try(name)
		if errors.Is(a.err, ErrLimit) {
			best, equals, filled = a, []string{name}, names
			break
		}
		if !a.empty {
			filled = append(filled, name)
		}
		if a.isRival() && a.lines >= rival.lines {
			rival = a
		}
		switch {
		case i == 0 || a.rank() > best.rank():
			best, equals = a, []string{name}
		case a.rank() == best.rank():
			if equals = append(equals, name); a.err != nil && a.lines > best.lines {
				best, equals = a, []string{name}
			}
		}
	}
	others := slices.DeleteFunc(slices.Concat(filled, aside), func(name string) bool { return name == equals[0] })
	switch {
	case best.err != nil && len(others) > 0:
		best.err = fmt.Errorf("%w; the other %s are %s: if you mean one of those, %s", best.err, what, QuoteAll(others), mend)
	case best.err != nil, len(others) == 0:
	case len(equals) > 1:
		return attempt[T]{err: Errorf(ErrAmbiguous, 0, "", "the %s %s could each be read: %s", what, QuoteAll(equals), mend), headed: true}
	default:
		r := &best.report
		r.Notes = append(r.Notes, fmt.Sprintf("other %s are passed over: %s", what, quoteSome(others, 8)))
		// A few lines about the site may name a speed, and are no like table.
		if rival.err != nil && 4*rival.lines >= best.lines {
			r.Cautions = AddCaution(r.Cautions, windpower.CautionGuess, "%s is read, but another of the %s has a like table that fails (%v): %s",
				Quote(equals[0]), what, rival.err, mend)
		} else if !best.headed && len(filled) > 1 {
			r.Cautions = AddCaution(r.Cautions, windpower.CautionGuess, "none of the %s has a known header, and %s is read for its numbers alone: %s",
				what, Quote(equals[0]), mend)
		}
	}
	return best
}

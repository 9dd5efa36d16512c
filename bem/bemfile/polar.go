package bemfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/sirocco-wind/sirocco/bem"
	"github.com/sirocco-wind/sirocco/internal/table"
)

// ReadPolar reads a polar in any of the package's formats.
//
// A table that starts from no lift at 0° is half of a symmetric aerofoil's, and
// is mirrored. Angles that run to 360° are brought between ±180°. A partial polar
// is otherwise left as it is: see [bem.Polar.Extend].
func ReadPolar(r io.Reader) (bem.Polar, Report, error) { return ReadPolarWith(r, nil) }

// PolarOptions say which polar to take from a file that holds several.
type PolarOptions struct {
	// Sheet names the sheet of an Excel workbook, in any letter case. Without it
	// the one sheet that holds a polar is read. It has no effect on other files.
	Sheet string
}

// ReadPolarWith is [ReadPolar] with options, which may be nil.
func ReadPolarWith(r io.Reader, opts *PolarOptions) (bem.Polar, Report, error) {
	p, report, err := table.Open(r, maxBytes, cmp.Or(opts, &PolarOptions{}).Sheet, readPolar)
	if err != nil {
		return bem.Polar{}, Report{}, fmt.Errorf("bemfile: %w", err)
	}
	return p, report, nil
}

func readPolar(l *table.Lines) (bem.Polar, error) {
	read := readStack
	switch top := l.Peek(headLines); {
	case slices.ContainsFunc(top, isAeroDyn15):
		read = readAeroDyn15
	case slices.ContainsFunc(top, isAeroDyn13):
		read = readAeroDyn13
	}
	sheets, err := read(l)
	if err != nil {
		return bem.Polar{}, err
	}
	return assemble(l, sheets)
}

// headLines is how far into a file its format shows. An AeroDyn 15 file may list
// the aerofoil's outline first.
const headLines = 2000

// A sheet is a polar table with the line of each row.
type sheet struct {
	bem.PolarTable
	lines []int
	width int // numbers in the first row
}

func (s *sheet) add(line int, angle, lift, drag float64) {
	s.lines = append(s.lines, line)
	s.Angles = append(s.Angles, angle)
	s.Lift = append(s.Lift, lift)
	s.Drag = append(s.Drag, drag)
}

// wrap brings angles from 0 to 360, or a rounded π radians, between ±180.
func (s *sheet) wrap(l *table.Lines) {
	turned := slices.Min(s.Angles) >= 0 && slices.Max(s.Angles) > 270
	for i, angle := range s.Angles {
		switch size := math.Abs(angle); {
		case size >= 180 && size < 180.1:
			s.Angles[i] = math.Copysign(180, angle)
			if turned {
				s.add(s.lines[i], -180, s.Lift[i], s.Drag[i])
			}
		case turned && angle > 180 && angle <= 360:
			s.Angles[i] -= 360
			l.Notef("angles above 180 degrees are taken as negative")
		}
	}
}

func (s *sheet) isHalf() bool {
	least := slices.Min(s.Angles)
	return least == 0 && math.Abs(s.Lift[slices.Index(s.Angles, least)]) < 1e-3
}

func assemble(l *table.Lines, sheets []sheet) (bem.Polar, error) {
	tables, repeats := make([]bem.PolarTable, len(sheets)), 0
	for i := range sheets {
		s := &sheets[i]
		if len(s.lines) == 0 {
			return bem.Polar{}, l.Errorf(ErrFormat, "the polar has no rows of angle, lift and drag")
		}
		s.wrap(l)
		if err := s.Validate(); err != nil {
			if row, ok := errors.AsType[*bem.RowError](err); ok {
				return bem.Polar{}, invalid(s.lines[row.Index], row.Err)
			}
			return bem.Polar{}, invalid(s.lines[0], err)
		}
		if tables[i] = s.PolarTable; s.isHalf() {
			tables[i] = s.Mirror()
			l.Notef("the table starts from no lift at 0 degrees, so it is mirrored as a symmetric aerofoil's")
		}
		repeats += len(s.Angles) - len(slices.Compact(slices.Sorted(slices.Values(s.Angles))))
	}
	p, err := bem.NewPolar(tables...)
	if err != nil {
		return bem.Polar{}, invalid(0, err)
	}
	if repeats > 0 {
		l.Drop("repeated angle", repeats)
	}
	return p, nil
}

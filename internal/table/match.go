package table

import (
	"slices"
	"strings"
)

// matchFields gives each field the free column with its best alias. The error
// tells of two columns with an equal claim.
func matchFields(fields []Field, aliases []map[string]int, names []string) (matches []match, err error) {
	for i, f := range fields {
		best, rival := match{column: -1}, -1
		for column, name := range names {
			rank, unit, ok := matchHeading(name, aliases[i], f.Units)
			switch {
			case !ok, slices.ContainsFunc(matches, func(m match) bool { return m.column == column }):
			case best.column < 0 || rank < best.rank:
				best, rival = match{Field: f, column: column, rank: rank, unit: unit}, -1
			case rank == best.rank && Key(unit) == Key(best.unit):
				rival = column
			}
		}
		if rival >= 0 {
			err = Errorf(ErrAmbiguous, 0, names[rival], "columns %d and %d could both be the %s: rename or delete one", best.column+1, rival+1, f.Name)
		}
		if best.column >= 0 {
			matches = append(matches, best)
		}
	}
	return matches, err
}

func matchHeading(heading string, aliases map[string]int, units []Unit) (rank int, unit string, ok bool) {
	if len(heading) > 100 {
		return 0, "", false
	}
	name, inside := CutBrackets(heading)
	key := Key(name)
	if _, known := FindUnit(units, inside); known {
		if rank, ok = aliases[key]; ok {
			return rank, inside, true
		}
	}
	for n := len(key) - 1; n > 0 && units != nil; n-- {
		for _, stem := range []string{key[:n], strings.TrimSuffix(key[:n], "in"), strings.TrimSuffix(key[:n], "en")} {
			if rank, ok = aliases[stem]; ok {
				if _, known := FindUnit(units, key[n:]); known {
					return rank, key[n:], true
				}
			}
		}
	}
	if rank, ok = aliases[Key(heading)]; ok {
		return rank, "", true
	}
	rank, ok = aliases[key]
	return rank, inside, ok
}

// findUnit returns the unit in the heading, under it, or after the first value.
func (m match) findUnit(s *Scanner) (u Unit, stated bool, err error) {
	if m.Units == nil {
		return Unit{Scale: 1}, false, nil
	}
	written := []string{m.unit}
	for _, cells := range s.Subheads {
		written = append(written, cells[m.column])
	}
	if len(s.Sample) > 0 {
		// In a workbook, one cell's percent format says nothing of the next one's.
		cell := s.Sample[0][m.column]
		if n := strings.LastIndexAny(cell, "0123456789"); n >= 0 && (!s.lines.workbook || cell[n+1:] != "%") {
			written = append(written, cell[n+1:])
		}
	}
	for _, text := range written {
		if u, ok := FindUnit(m.Units, text); ok {
			return u, true, nil
		}
	}
	for _, text := range written[:min(len(written), 1+len(s.Subheads), 2)] {
		if key := Key(text); key != "" && key != "unit" && key != "units" && key != "none" {
			return Unit{}, false, Errorf(ErrFormat, 0, s.Names[m.column], "the unit %s is not one of %s", Quote(text), UnitNames(m.Units))
		}
	}
	return m.Units[0], false, nil
}

package record

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/sirocco-wind/sirocco/internal/table"
)

// textsOf returns a column's heading and the cells under it.
func textsOf(s *table.Scanner, column int) []string {
	texts := []string{s.Names[column]}
	for _, cells := range s.Subheads {
		texts = append(texts, cells[column])
	}
	return texts
}

// takeHeightRows finds a row of heights just under or over the headings, and
// makes a subhead of it in which each height has its unit.
func takeHeightRows(s *table.Scanner) {
	if heights, ok := firstRowAsHeights(s); ok {
		s.Demote()
		s.Subheads = append(s.Subheads, heights)
	} else if n := len(s.Preamble); n > 0 {
		above := s.Split(s.Preamble[n-1])
		if heights, ok := heightRow(above, false); ok && len(above) <= len(s.Names) && (len(above) > 2 || len(above) == len(s.Names)) {
			s.Subheads = append(s.Subheads, append(heights, make([]string, len(s.Names)-len(heights))...))
		}
	}
}

func firstRowAsHeights(s *table.Scanner) ([]string, bool) {
	if len(s.Sample) < 2 {
		return nil, false
	}
	// A label that the next row has too is a cell of data.
	if _, again := heightRow(s.Sample[1], false); again {
		return nil, false
	}
	return heightRow(s.Sample[0], isSRW(s) || lacksTime(s))
}

// lacksTime reports whether the first row alone has no date, under headings that
// need it to tell them apart.
func lacksTime(s *table.Scanner) bool {
	names := slices.DeleteFunc(slices.Sorted(slices.Values(s.Names)), func(name string) bool { return name == "" })
	return s.Sample[0][0] == "" && isDate(s.Sample[1][0]) && len(slices.Compact(slices.Clone(names))) < len(names)
}

// heightRow reads a row of heights. Unless it is expected, a label or a unit in
// each cell must tell it from a row of data.
func heightRow(cells []string, expected bool) (heights []string, ok bool) {
	heights = make([]string, len(cells))
	unit, found, bare := "m", 0, 0
	for i, cell := range cells {
		if v, ok := table.Number(cell); ok {
			cell = strconv.FormatFloat(v, 'f', -1, 64)
		}
		m := lengthPattern.FindStringSubmatch(cell)
		switch {
		case m != nil:
			if found++; m[2] == "" {
				bare++
			}
			heights[i] = m[1] + " " + cmp.Or(m[2], unit)
		case isOneOf("height", "heights", "heightm", "hauteur", "hohe", "messhohe", "level", "altitude", "z", "hubheight")(cell):
			if _, inside := table.CutBrackets(cell); table.Key(inside) == "ft" {
				unit = "ft"
			}
			expected = true
		case isDate(cell):
			return nil, false
		case !table.IsMissing([]byte(cell)):
			bare++
		}
	}
	return heights, found > 0 && (expected || bare == 0)
}

package table

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// widen gives an empty name to each column that has no heading, where the first
// rows all have more cells than the header and show which those are.
func (c *shape) widen(cut cutter) bool {
	var rows [][]string
	for i := c.data; i < min(len(cut.rows), c.data+fitRows); i++ {
		cells := cut.cells(c.dialect, i)
		if !isData(cells) || len(rows) > 0 && len(cells) != len(rows[0]) {
			return false
		}
		rows = append(rows, cells)
	}
	if len(rows) < 2 || len(c.names) < 2 || len(rows[0]) <= len(c.names) {
		return false
	}
	if c.separator == ' ' {
		return c.align(cut, rows)
	}
	blanks := make([]string, len(rows[0])-len(c.names))
	all := func(test func(cells []string) bool) bool {
		return !slices.ContainsFunc(rows, func(cells []string) bool { return !test(cells) })
	}
	switch first, second := cut.rows[c.data].text, cut.rows[c.data+1].text; {
	case len(blanks) == 1 && strings.HasPrefix(first, `"1"`) && strings.HasPrefix(second, `"2"`): // R's row names
		c.names = append(blanks, c.names...)
		return true
	case all(func(cells []string) bool { return !isData(cells[len(c.names):]) }) && (c.separator != ',' || strings.Contains(first, ".")):
	case all(func(cells []string) bool {
		// Numbers with points prove that no comma is decimal.
		return isStamp(cells[0]) && (c.separator != ',' || slices.ContainsFunc(cells[1:], func(cell string) bool { return strings.Contains(cell, ".") && !isStamp(cell) }))
	}):
		c.doubtful = true
	default:
		return false
	}
	c.names = append(c.names, blanks...)
	return true
}

// align puts each heading of a table of fixed width over the one cell that
// stands under it in every row.
func (c *shape) align(cut cutter, rows [][]string) bool {
	headings := spans(cut.rows[c.header].text, c.names)
	var names []string
	for i, cells := range rows {
		under, placed := spans(cut.rows[c.data+i].text, cells), make([]string, len(cells))
		next := 0
		for h, heading := range headings {
			for next < len(under) && under[next].end <= heading.start {
				next++
			}
			if next == len(under) || under[next].start >= heading.end || next+1 < len(under) && under[next+1].start < heading.end {
				return false
			}
			placed[next] = c.names[h]
			next++
		}
		if names != nil && !slices.Equal(names, placed) {
			return false
		}
		names = placed
	}
	c.names, c.aligned = names, true
	return true
}

// A span is where a cell lies in its line, in characters.
type span struct{ start, end int }

func spans(line string, cells []string) []span {
	all, at := make([]span, len(cells)), 0
	for i, cell := range cells {
		before, rest, _ := strings.Cut(line, cell)
		all[i].start = at + utf8.RuneCountInString(before)
		all[i].end = all[i].start + utf8.RuneCountInString(cell)
		line, at = rest, all[i].end
	}
	return all
}

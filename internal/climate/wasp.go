package climate

import (
	"slices"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
)

// waspRows reads the body of a WAsP .tab or .lib file: under one line of free
// text, rows of numbers with no headings.
type waspRows struct {
	*table.Lines
	title      string
	titleLines int
	separator  byte
}

// findWAsP reports whether the coming lines start as a WAsP file does, and
// returns its first rows of numbers. It consumes nothing.
func findWAsP(lines *table.Lines) (_ waspRows, head [][]float64, ok bool) {
	ahead := lines.Peek(40)
	for start := 1; start < len(ahead); start++ {
		for _, separator := range []byte{';', ' ', ','} {
			rows := waspRows{Lines: lines, title: strings.Join(ahead[:start], " "), titleLines: start, separator: separator}
			if first, bad := rows.parse(ahead[start]); bad != "" || len(first) < 3 {
				continue
			}
			head = rows.leading(ahead[start:])
			narrow := !slices.ContainsFunc(head, func(row []float64) bool { return len(row) > 4 })
			isCases := narrow && slices.ContainsFunc(ahead[:start], isCasesHeader)
			return rows, head, len(head[0]) == 3 && !isCases && (isLib(head) || isTab(head))
		}
	}
	return waspRows{}, nil, false
}

// leading returns the rows of numbers as far as the first text.
func (r waspRows) leading(lines []string) (rows [][]float64) {
	for _, line := range lines {
		row, bad := r.parse(line)
		if bad != "" {
			break
		}
		if row != nil {
			rows = append(rows, row)
		}
	}
	return rows
}

// isCasesHeader tells a table of cases, which also has three numbers to a row.
func isCasesHeader(line string) bool {
	words := table.Words(line)
	names := func(f table.Field) bool {
		return slices.ContainsFunc(words, func(word string) bool { return word == f.Name || slices.Contains(f.Aliases, word) })
	}
	fields := tableSpec().Fields
	return names(fields[0]) && names(fields[1])
}

// parse returns a line's numbers, and the first cell that is not one.
func (r waspRows) parse(line string) (row []float64, bad string) {
	if strings.HasPrefix(line, "#") {
		return nil, ""
	}
	for _, cell := range table.Cells(line, r.separator) {
		if cell == "" {
			continue
		}
		v, ok := table.Number(cell)
		if !ok || r.separator == ' ' && strings.HasSuffix(cell, ",") {
			return row, cell
		}
		row = append(row, v)
	}
	return row, ""
}

// next returns the next row that is not empty, or nil at the end.
func (r waspRows) next() ([]float64, error) {
	for r.Scan() {
		row, bad := r.parse(r.Text())
		if bad != "" {
			return nil, r.Errorf(table.ErrFormat, "%s is not a number", table.Quote(bad))
		}
		if row != nil {
			return row, nil
		}
	}
	return nil, r.Err()
}

// IsWAsP reports whether the coming lines start as a WAsP .tab or .lib file
// does. It consumes nothing.
func IsWAsP(lines *table.Lines) bool {
	_, _, ok := findWAsP(lines)
	return ok
}

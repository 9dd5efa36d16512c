package bemfile

import (
	"slices"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/windpower"
)

// readStack reads tables that stand one under another, each below a line that
// gives its Reynolds number. CACTUS's files are so, and XFOIL's pasted together.
func readStack(l *table.Lines) ([]sheet, error) {
	var sheets []sheet
	for more := true; more; {
		if len(sheets) >= maxTables {
			return nil, l.Errorf(ErrLimit, "the polar has more than the limit of %d tables", maxTables)
		}
		n := firstTable(l.Peek(maxTableLines))
		more = n > 0
		l.Fence(n)
		read := readPolarTable
		if xfoilRule(l.Peek(headLines)) > 0 {
			read = readXFOIL
		}
		columns := slices.Clone(l.Report.Columns)
		found, err := read(l)
		if err != nil {
			return nil, err
		}
		if len(columns) > 0 {
			l.Report.Columns = columns
		}
		sheets = append(sheets, found...)
		if slices.ContainsFunc(l.Peek(headLines), isRow) {
			l.Cautionf(windpower.CautionGuess, "the rows of numbers after line %d are not read: if they are another table of the polar, put a line such as \"Re = 500000\" above each table", l.Line()-1)
		}
		l.Skip(len(l.Peek(n)))
		l.Fence(0)
	}
	return sheets, nil
}

// firstTable returns the count of lines to the last row of the first table, if
// another follows under a Reynolds number of its own. Otherwise it returns 0.
func firstTable(lines []string) int {
	stated, restated, end := false, false, 0
	for i, line := range lines {
		switch row := isRow(line); {
		case row && restated:
			return end
		case row && stated:
			end = i + 1
		case !row && statedReynolds(lines[i:i+1]) > 0:
			stated, restated = true, end > 0
		}
	}
	return 0
}

func isRow(line string) bool {
	values, _ := numbers(line)
	return len(values) >= 3
}

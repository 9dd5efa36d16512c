package record

import (
	"slices"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
)

// takeNamed takes the times from the columns that the Time option names: whole
// dates or the year, month and day, then any parts of the time of day. A heading
// such as Day may stand anywhere.
func (t *timeColumns) takeNamed(l *table.Lines, option string) error {
	s := t.scanner
	names := []string{option}
	if len(matchNames(s.Names, option)) == 0 {
		names = strings.Split(option, "+")
	}
	var columns []int
	for _, name := range names {
		found, err := findColumns(l, s.Names, name, "Time")
		if err != nil {
			return err
		}
		columns = append(columns, found[0])
	}
	t.date, t.parts = -1, [timeParts]int{-1, -1, -1, -1, -1, -1, -1}
	order := []int{yearPart, monthPart, dayPart, hourPart, minutePart, secondPart}
	for i, column := range columns {
		if numeric, _, ok := dateForm(s, column, true); ok {
			t.date, t.numeric, order, columns = column, numeric, order[3:], slices.Delete(columns, i, i+1)
			break
		}
	}
	if t.date < 0 {
		if len(columns) < 2 {
			return table.Errorf(table.ErrOption, 0, nameOf(s.Names, columns[0]), "the Time option names it, but %s is no date in a known form", table.Quote(s.Sample[0][columns[0]]))
		}
		columns = slices.DeleteFunc(columns, t.takeByHeading)
		if t.parts[dayOfYearPart] >= 0 {
			order = slices.Delete(order, 1, 3)
		}
	}
	order = slices.DeleteFunc(order, func(part int) bool { return t.parts[part] >= 0 })
	if len(columns) > len(order) {
		return table.Errorf(table.ErrOption, 0, "", "the Time option names %d columns, which is more than a time has parts", len(names))
	}
	for i, column := range columns {
		t.parts[order[i]] = column
	}
	if t.parts[hourPart] >= 0 {
		t.scaleHour()
	}
	return nil
}

// takeByHeading gives a column the part of the date that its heading names.
func (t *timeColumns) takeByHeading(column int) bool {
	key := table.Key(t.scanner.Names[column])
	for part := range hourPart {
		if t.parts[part] < 0 && slices.Contains(strings.Fields(partNames[part]), key) {
			t.parts[part] = column
			return true
		}
	}
	return false
}

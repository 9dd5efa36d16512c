package record

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
)

// nameOf returns a column's heading, or its letter if it has none.
func nameOf(names []string, column int) string {
	return cmp.Or(names[column], "column "+letterOf(column))
}

// letterOf returns a spreadsheet's name for a column: A to Z, then AA.
func letterOf(column int) (letters string) {
	for ; column >= 0; column = column/26 - 1 {
		letters = string(rune('A'+column%26)) + letters
	}
	return letters
}

// position returns the column that capital letters or a number from 1 give.
func position(name string, width int) (column int, ok bool) {
	name = strings.TrimPrefix(strings.TrimSpace(name), "column ")
	n, err := strconv.Atoi(name)
	if err != nil && len(name) <= 3 && strings.Trim(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == "" {
		for _, c := range name {
			n = 26*n + int(c-'A') + 1
		}
	}
	return n - 1, n >= 1 && n <= width
}

// matchNames returns the columns whose headings match a name best: exactly, else
// in any spelling, else without their brackets.
func matchNames(headings []string, name string) (columns []int) {
	key := table.Key(name)
	for _, same := range []func(string) bool{
		func(heading string) bool { return heading == strings.TrimSpace(name) },
		func(heading string) bool { return key != "" && table.Key(heading) == key },
		func(heading string) bool { return key != "" && isOneOf(key)(heading) },
	} {
		for column, heading := range headings {
			if heading != "" && same(heading) {
				columns = append(columns, column)
			}
		}
		if len(columns) > 0 {
			break
		}
	}
	return columns
}

// findColumns returns the columns that an option names by heading, or else the
// one that it names by its place.
func findColumns(l *table.Lines, headings []string, name, option string) ([]int, error) {
	if columns := matchNames(headings, name); len(columns) > 0 {
		return columns, nil
	}
	column, ok := position(name, len(headings))
	if !ok {
		return nil, table.Errorf(table.ErrColumn, 0, "", "the %s option names %s, but the file has no such column, only %s", option, table.Quote(name), listColumns(headings))
	}
	if headings[column] != "" {
		l.Notef("no heading is %s, so the %s option is taken to mean column %s, %s", table.Quote(name), option, letterOf(column), table.Quote(headings[column]))
	}
	return []int{column}, nil
}

func listColumns(headings []string) string {
	return cmp.Or(table.QuoteEvery(headings), "columns A to "+letterOf(len(headings)-1))
}

// find returns the sensor for the column that an option names; nil for no name.
// Of several with that heading it takes the one at the height, else the highest.
func (src *source) find(name string, q quantity, option string, height float64) (*sensor, error) {
	if name == "" {
		return nil, nil
	}
	columns, err := findColumns(src.lines, src.names, name, option)
	if err != nil {
		return nil, err
	}
	var found []*sensor
	for _, column := range columns {
		i := slices.IndexFunc(src.sensors, func(s *sensor) bool {
			return s.column == column && (s.quantity == q || s.quantity == eastward && q == windSpeed)
		})
		switch {
		case i >= 0:
			found = append(found, src.sensors[i])
		case src.adopt == nil:
			return nil, table.Errorf(table.ErrOption, 0, src.names[column], "the %s option names it, but in this format it holds no %s", option, quantities[q].name)
		case slices.ContainsFunc(src.sensors, func(s *sensor) bool { return s.column == column && s.named }):
			return nil, table.Errorf(table.ErrOption, 0, src.names[column], "the %s option names it, and so does another option", option)
		case len(found) < maxSensors:
			src.sensors = slices.DeleteFunc(src.sensors, func(s *sensor) bool { return s.column == column })
			found = append(found, src.adopt(column, q))
		}
	}
	gap := func(s *sensor) float64 { return math.Abs(s.height - cmp.Or(height, 1e4)) }
	slices.SortStableFunc(found, func(a, b *sensor) int {
		return cmp.Or(compareBools(a.extreme, b.extreme), cmp.Compare(gap(a), gap(b)))
	})
	if len(found) > 1 {
		if a, b := found[0], found[1]; a.extreme == b.extreme && a.height == b.height && a.unit == b.unit {
			return nil, table.Errorf(table.ErrAmbiguous, 0, a.name, "columns %s and %s both have that heading: give the %s option one of those letters", letterOf(a.column), letterOf(b.column), option)
		}
	}
	found[0].named = true
	return found[0], nil
}

func compareBools(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return 1
	}
	return -1
}

// findNamed returns the sensors that the options name, as a track.
func (src *source) findNamed(opts Options) (named track, err error) {
	for _, o := range []struct {
		option, name string
		quantity     quantity
		sensor       **sensor
	}{
		{"Speed", opts.Speed, windSpeed, &named.speed},
		{"Direction", opts.Direction, windDirection, &named.direction},
		{"Deviation", opts.Deviation, speedDeviation, &named.deviation},
		{"Temperature", opts.Temperature, airTemperature, &named.temperature},
		{"Pressure", opts.Pressure, airPressure, &named.pressure},
		{"Humidity", opts.Humidity, airHumidity, &named.humidity},
	} {
		if *o.sensor, err = src.find(o.name, o.quantity, o.option, opts.Height); err != nil {
			return track{}, err
		}
	}
	return named, nil
}

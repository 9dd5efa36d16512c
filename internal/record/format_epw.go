package record

import (
	"slices"
	"strings"
	"time"

	"github.com/sirocco-wind/sirocco/internal/table"
)

// An EnergyPlus weather file starts with eight lines, from LOCATION to DATA
// PERIODS; we allow for a title and empty rows too.
const epwHeaderLines = 24

func epwLine(lines []string, word string) int {
	return slices.IndexFunc(lines, func(line string) bool {
		return strings.HasPrefix(strings.ToUpper(strings.TrimLeft(line[:min(len(line), 20)], "\" ")), word)
	})
}

func isEPW(lines []string) bool {
	return epwLine(lines, "LOCATION") >= 0 && epwLine(lines, "DATA PERIODS") >= 0
}

func openEPW(l *table.Lines) (*source, error) {
	l.Report.Format = "EnergyPlus weather (EPW)"
	l.Skip(epwLine(l.Peek(epwHeaderLines), "DATA PERIODS") + 1)
	separator := byte(',')
	if i := strings.IndexAny(l.Text(), ",;\t"); i >= 0 {
		separator = l.Text()[i]
	}
	perHour := 1.0
	if cells := table.Cells(l.Text(), separator); len(cells) > 2 {
		perHour, _ = table.Number(cells[2])
	}
	names := []string{
		"year", "month", "day", "hour", "minute",
		6: "dry bulb temperature (°C)", 8: "relative humidity (%)", 9: "station pressure (Pa)", 20: "wind direction", 21: "wind speed (m/s)",
	}
	src, scanner, err := openFixedColumns(l, separator, names)
	if err != nil {
		return nil, err
	}
	// The hour, from 1 to 24, and the minute both end a row's interval.
	read := src.clock.read
	src.clock.read = func() (stamp, error) {
		s, err := read()
		if s.clock -= time.Hour; err == nil && perHour > 1 {
			var minute float64
			if minute, err = scanner.Float(4); minute == 0 {
				minute = 60
			}
			if minute <= 60 {
				s.clock += time.Duration(max(minute-60/perHour, 0) * float64(time.Minute))
			}
		}
		return s, err
	}
	return src, nil
}

// openFixedColumns opens a table with no header, whose first four columns are
// the year, month, day and hour, and whose names parseHeading understands.
func openFixedColumns(l *table.Lines, separator byte, names []string) (*source, *table.Scanner, error) {
	s, err := table.NewBareScanner(l, separator, names)
	if err != nil {
		return nil, nil, err
	}
	times := timeColumns{scanner: s, date: -1, parts: [timeParts]int{0, 1, 2, -1, 3, -1, -1}, hour: time.Hour}
	src := &source{lines: l, rows: s, names: s.Names, helpers: []int{0, 1, 2, 3, 4}, height: standardHeight, clock: &clock{read: times.read}}
	for column, name := range names {
		if h := parseHeading(name); h.quantity != noQuantity {
			n := newSensor(s, column, h)
			n.defined = true
			n.name, _ = table.CutBrackets(name)
			n.name = strings.TrimSpace(n.name)
			src.sensors = append(src.sensors, n)
		}
	}
	return src, s, nil
}

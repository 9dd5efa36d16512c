package record

import (
	"slices"
	"time"

	"github.com/sirocco-wind/sirocco/internal/table"
)

// isSRW tells SAM's format by its structure: bare names and no times, then a row
// of units and one of heights. Two lines of titles, a repeated name or a vane at
// each anemometer tell that row from a first reading.
func isSRW(s *table.Scanner) bool {
	if len(s.Subheads) != 1 || slices.ContainsFunc(s.Sample[0], isDate) {
		return false
	}
	heights := map[quantity][]float64{}
	for column, name := range s.Names {
		h := parseHeading(name)
		height, ok := table.Number(s.Sample[0][column])
		switch {
		case isTimeName(name), h.height > 0, h.quantity != noQuantity && (height < 0 || height > highestSensor):
			return false
		case h.quantity == noQuantity || !ok:
			continue
		}
		heights[h.quantity] = append(heights[h.quantity], height)
	}
	speeds, vanes := heights[windSpeed], heights[windDirection]
	if len(speeds) == 0 || slices.Contains(speeds, 0) {
		return false
	}
	repeated := len(slices.Compact(slices.Sorted(slices.Values(s.Names)))) < len(s.Names)
	shared := slices.ContainsFunc(vanes, func(height float64) bool { return slices.Contains(speeds, height) })
	return slices.Equal(speeds, vanes) || len(speeds) > 1 && shared && repeated || len(heights) == 4 && len(s.Preamble) == 2 && speeds[0] >= 10
}

func isDate(cell string) bool {
	st, ok := parseStamp([]byte(cell))
	return ok && st.dated && !isNumber(cell)
}

func finishSRW(src *source, _ *table.Scanner) {
	src.clock = &clock{after: func(rows int) []time.Time {
		const hours = 8760
		if rows == 0 || rows%hours != 0 {
			src.lines.Notef("the file has no dates, and its rows do not make one year")
			return nil
		}
		src.lines.Notef("the rows cover one year from 1 January, which is dated %d", commonYear)
		start, step := time.Date(commonYear, 1, 1, 0, 0, 0, 0, time.UTC), time.Hour/time.Duration(rows/hours)
		times := make([]time.Time, rows)
		for i := range times {
			times[i] = start.Add(time.Duration(i) * step)
		}
		return times
	}}
}

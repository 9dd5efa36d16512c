package record

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/windpower"
)

// lowAvailability is the share of good pulses under which a lidar's reading is
// commonly rejected.
const lowAvailability = 0.8

// report lists the columns that were used and those that were not, and cautions
// where the choice is in doubt.
func (src *source) report(tracks []track) {
	l := src.lines
	used := slices.Clone(src.helpers)
	for _, s := range sensorsOf(tracks) {
		if s.valid > 0 {
			l.Report.Columns, used = append(l.Report.Columns, s.describe()), append(used, s.column)
		}
	}
	seen := map[string]bool{"": true}
	for column, name := range src.names {
		if !seen[name] && !slices.Contains(used, column) {
			l.Report.Unused, seen[name] = append(l.Report.Unused, name), true
		}
	}
	src.cautionGuesses(tracks[0])
	src.cautionLacks(tracks[0], used)
	cautionAvailability(l, tracks)
}

// cautionGuesses tells where the first series rests on a guess, or on an option
// that the heading speaks against.
func (src *source) cautionGuesses(t track) {
	for _, s := range t.sensors() {
		name, q := table.Quote(s.name), quantities[s.quantity]
		switch {
		case s.valid == 0 || q.option == "":
		case s.named && s.extreme:
			src.lines.Cautionf(windpower.CautionGuess, "%s seems to hold gusts or other extremes, not means; check the %s option", name, q.option)
		case s.named && s.seaLevel:
			src.lines.Cautionf(windpower.CautionGuess, "%s seems to be at sea level, which makes the air 1 %% too dense for every 85 m of the site's elevation; check the %s option", name, q.option)
		case s.isGuess(), s.quantity == windSpeed && s.claim() == byUnit:
			src.lines.Cautionf(windpower.CautionGuess, "%s is taken as the %s, though its heading does not clearly say so; the %s option names the column", name, q.name, q.option)
		}
	}
}

// cautionLacks names the unused columns that may hold what the first series lacks.
func (src *source) cautionLacks(t track, used []int) {
	for _, need := range []struct {
		quantity quantity
		sensor   *sensor
	}{{windDirection, cmp.Or(t.direction, t.north)}, {airTemperature, t.temperature}, {airPressure, t.pressure}} {
		if need.sensor != nil && need.sensor.valid > 0 {
			continue
		}
		var names []string
		for column, name := range src.names {
			if src.hints[column] == need.quantity && !slices.Contains(used, column) {
				names = append(names, name)
			}
		}
		if q := quantities[need.quantity]; len(names) > 0 {
			src.lines.Cautionf(windpower.CautionGuess, "the record has no %s, which %s may hold; the %s option names the column", q.name, table.QuoteEvery(names), q.option)
		}
	}
}

func cautionAvailability(l *table.Lines, tracks []track) {
	var counts []string
	for _, t := range tracks {
		if t.availability == nil || t.twin {
			continue
		}
		low := 0
		for i, share := range t.availability.values {
			if share < lowAvailability && !math.IsNaN(t.speed.values[i]) {
				low++
			}
		}
		if low > 0 {
			count := fmt.Sprintf("%d of %d", low, t.speed.valid)
			if t.height > 0 {
				count += fmt.Sprintf(" at %g m", t.height)
			}
			counts = append(counts, count)
		}
	}
	if len(counts) > 0 {
		l.Cautionf(windpower.CautionSensor, "some readings have an availability under %g %% (%s), and may be wrong; screening removes them", 100*lowAvailability, strings.Join(counts, ", "))
	}
}

package record

import (
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/sirocco-wind/sirocco/internal/table"
)

var endPattern = regexp.MustCompile(`(?i)\bend(?:ing)?[ _-]of[ _-](?:the |each )?(?:averaging |time )?(?:interval|period|step)|(?:interval|period|hour)[ _-]?end(?:ing)?\b`)

// stampsEnd reports whether a heading of the times, or a title that speaks of
// them, says that each is the end of its interval.
func (p *page) stampsEnd(columns []int) bool {
	return slices.ContainsFunc(columns, func(column int) bool {
		return endPattern.MatchString(strings.Join(textsOf(p.Scanner, column), " "))
	}) || slices.ContainsFunc(p.facts, func(line string) bool {
		return strings.Contains(table.Key(line), "stamp") && endPattern.MatchString(line)
	})
}

// moveToStarts takes the commonest step off times, in microseconds, that end
// their intervals. A month has no fixed length, so monthly rows stay.
func moveToStarts(l *table.Lines, micros []int64) {
	counts, step := map[int64]int{}, int64(0)
	for i := 1; i < min(len(micros), 5000); i++ {
		gap := max(micros[i]-micros[i-1], micros[i-1]-micros[i])
		if counts[gap]++; gap > 0 && (step == 0 || counts[gap] > counts[step] || counts[gap] == counts[step] && gap < step) {
			step = gap
		}
	}
	length := time.Duration(step) * time.Microsecond
	if step == 0 || step > 86400e6 {
		return
	}
	for i := range micros {
		micros[i] -= step
	}
	l.Notef("the file's times end their intervals, so each row is dated %g minutes earlier, by its start", length.Minutes())
}

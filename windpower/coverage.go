package windpower

import (
	"math"
	"slices"
	"time"

	"github.com/sirocco-wind/sirocco/internal/cadence"
)

// maxYears bounds the span of a series, since coverage visits each of its hours.
const maxYears = 1000

// A timeline is the moments at which a series should have a reading: a slot
// each step, in phase with the first.
type timeline struct {
	first, last time.Time
	step        int64 // µs
	order       []int // the rows by time
}

func newTimeline(times []time.Time) (timeline, error) {
	order := make([]int, len(times))
	for i := range order {
		order[i] = i
	}
	if !slices.IsSortedFunc(times, time.Time.Compare) {
		slices.SortFunc(order, func(a, b int) int { return times[a].Compare(times[b]) })
	}
	l := timeline{first: times[order[0]], last: times[order[len(order)-1]], order: order, step: time.Hour.Microseconds()}
	if from, to := l.first.Year(), l.last.Year(); to-from > maxYears || from < -9999 || to > 9999 {
		return timeline{}, errorf(ErrInvalid, "the series runs from the year %d to %d, and the limit is %d years; look for an unset or mistyped time", from, to, maxYears)
	}
	// The median gap is the logger's step, whatever outages and extra reports there are.
	gaps := make([]int64, 0, len(times))
	for i := 1; i < len(order); i++ {
		if gap := times[order[i]].UnixMicro() - times[order[i-1]].UnixMicro(); gap > 0 {
			gaps = append(gaps, gap)
		}
	}
	if len(gaps) > 0 {
		slices.Sort(gaps)
		l.step = gaps[(len(gaps)-1)/2]
	}
	return l, nil
}

// steps returns how many steps t is after the first reading.
func (l timeline) steps(t time.Time) float64 {
	return float64(t.UnixMicro()-l.first.UnixMicro()) / float64(l.step)
}

// span returns the time that the series is held to cover: the whole years or
// months that it touches, or else just its own length.
func (l timeline) span(by Period) (from, to time.Time) {
	zone := l.first.Location()
	switch by {
	case ByYear:
		return time.Date(l.first.Year(), 1, 1, 0, 0, 0, 0, zone), time.Date(l.last.Year()+1, 1, 1, 0, 0, 0, 0, zone)
	case BySeason, ByMonth:
		return time.Date(l.first.Year(), l.first.Month(), 1, 0, 0, 0, 0, zone), time.Date(l.last.Year(), l.last.Month()+1, 1, 0, 0, 0, 0, zone)
	}
	return l.first, l.last.Add(time.Microsecond)
}

// coverage returns the share of each group's slots that hold a speed.
func (l timeline) coverage(s Series, by Period, g grouping) []float64 {
	slots := make([]float64, len(g.labels))
	from, to := l.span(by)
	for t := from; t.Before(to); {
		// Every group is made of whole hours of the local clock.
		_, minute, second := t.Clock()
		next := t.Add(time.Hour - time.Duration(60*minute+second)*time.Second - time.Duration(t.Nanosecond()))
		if next.After(to) {
			next = to
		}
		if group := g.of(t); g.has(group) {
			slots[group] += math.Ceil(l.steps(next)) - math.Ceil(l.steps(t))
		}
		t = next
	}
	filled := l.filled(s, g)
	for i := range filled {
		filled[i] /= max(slots[i], filled[i], 1)
	}
	return filled
}

// filled returns how many of each group's slots hold a speed.
func (l timeline) filled(s Series, g grouping) []float64 {
	filled := make([]float64, len(g.labels))
	if len(s.Weight) > 0 {
		readings := cadence.Of(s.Time, s.Speed)
		for i, row := range readings.Rows {
			if group := g.of(s.Time[row]); g.has(group) {
				filled[group] += float64(readings.Cover[i]) / float64(l.step)
			}
		}
		return filled
	}
	previous := slices.Repeat([]float64{-1}, len(g.labels))
	for _, row := range l.order {
		group, slot := g.of(s.Time[row]), math.Round(l.steps(s.Time[row]))
		if g.has(group) && slot != previous[group] && !math.IsNaN(s.Speed[row]) {
			filled[group]++
			previous[group] = slot
		}
	}
	return filled
}

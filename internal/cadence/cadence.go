// Package cadence finds how much time each reading of a record stands for.
// Loggers change their step, stations add special reports and both have
// outages, so no single step describes a record.
package cadence

import (
	"math"
	"slices"
	"time"
)

// Readings are the rows of a record that have a speed, in order of time. Of
// rows that share a time, each covers an equal part of the interval.
type Readings struct {
	Rows  []int   // in the record
	Start []int64 // Unix µs
	Cover []int64 // µs: the time to the next reading, up to the local step
}

// Of returns the readings of a record. A lone one covers an hour.
func Of(times []time.Time, speeds []float64) Readings {
	r := Readings{Rows: make([]int, 0, len(times)), Start: make([]int64, 0, len(times))}
	for i, t := range times {
		if !math.IsNaN(speeds[i]) {
			r.Rows, r.Start = append(r.Rows, i), append(r.Start, t.UnixMicro())
		}
	}
	if !slices.IsSorted(r.Start) {
		slices.SortStableFunc(r.Rows, func(a, b int) int { return times[a].Compare(times[b]) })
		slices.Sort(r.Start)
	}
	gaps := make([]int64, 0, len(r.Start))
	for i := 1; i < len(r.Start); i++ {
		if gap := r.Start[i] - r.Start[i-1]; gap > 0 {
			gaps = append(gaps, gap)
		}
	}
	r.Cover = make([]int64, len(r.Start))
	for from, k := 0, 0; from < len(r.Start); k++ {
		to := from + 1
		for to < len(r.Start) && r.Start[to] == r.Start[from] {
			to++
		}
		share := max(1, cover(gaps, k)/int64(to-from))
		for ; from < to; from++ {
			r.Cover[from] = share
		}
	}
	return r
}

// window is how many gaps on each side of a reading tell its local step.
const window = 15

// cover returns gap k, cut to the local step. That is the longer of the median
// gaps before and after it, so that it follows a change of step at once.
func cover(gaps []int64, k int) int64 {
	switch {
	case len(gaps) == 0:
		return time.Hour.Microseconds()
	case k == len(gaps):
		return min(gaps[k-1], median(gaps[max(0, k-window):]))
	case len(gaps) == 1, k >= 2 && gaps[k] == gaps[k-1] && gaps[k] == gaps[k-2]:
		return gaps[k]
	}
	return min(gaps[k], max(median(gaps[max(0, k-window):k]), median(gaps[k+1:min(len(gaps), k+1+window)])))
}

// median takes the lower of two middles, as an outage is the likelier oddity.
func median(gaps []int64) int64 {
	if len(gaps) == 0 {
		return 0
	}
	var room [window]int64
	sorted := append(room[:0], gaps...)
	slices.Sort(sorted)
	return sorted[(len(sorted)-1)/2]
}

// Total returns the time that the readings cover, in µs.
func (r Readings) Total() (total int64) {
	for _, c := range r.Cover {
		total += c
	}
	return total
}

// Step returns the record's usual step: the one that covers most of its time.
func (r Readings) Step() time.Duration {
	covered := map[int64]int64{}
	for from, to := 0, 0; from < len(r.Cover); from = to {
		for to < len(r.Cover) && r.Cover[to] == r.Cover[from] {
			to++
		}
		covered[r.Cover[from]] += r.Cover[from] * int64(to-from)
	}
	var step int64
	for c, total := range covered {
		if total > covered[step] || total == covered[step] && c > step {
			step = c
		}
	}
	return time.Duration(step) * time.Microsecond
}

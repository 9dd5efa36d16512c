package quality

import (
	"math"
	"time"

	"github.com/sirocco-wind/sirocco/internal/numeric"
)

// maxSpeed, in m/s, is above any mean wind that has been measured near the ground.
const maxSpeed = 90

// findImpossible removes what no wind gives, and what the sensor itself doubts.
func (m *mast) findImpossible(availability float64) {
	for _, c := range m.cups {
		for row, v := range c.values {
			if !numeric.Within(v, 0, maxSpeed) {
				c.remove(row, row+1, Impossible)
			} else if len(c.rest.Availability) > 0 && c.rest.Availability[row] < availability {
				c.remove(row, row+1, Unavailable)
			}
		}
		for row, deviation := range c.rest.Deviation {
			if !numeric.Within(deviation, 0, maxSpeed) {
				c.rest.Deviation[row] = math.NaN()
			}
		}
	}
	for _, v := range m.vanes {
		for row, d := range v.values {
			if !numeric.Within(d, -360, 360) {
				v.remove(row, row+1, Impossible)
			}
		}
	}
}

// longestSpike is the most readings in a row that count as one spike.
const longestSpike = 3

// findSpikes removes readings that lie far beyond those on both sides.
func (m *mast) findSpikes(atTenMinutes float64) {
	type span struct {
		c        *cup
		from, to int
	}
	var spikes []span // struck out last, as each cup is the others' witness
	for _, c := range m.cups {
		rows := c.validRows()
		for i := 0; i < len(rows); i++ {
			if n := m.spikeAt(c, rows, i, atTenMinutes); n > 0 {
				spikes = append(spikes, span{c, rows[i], rows[i+n-1] + 1})
				i += n // the next reading's neighbour is the spike
			}
		}
	}
	for _, s := range spikes {
		s.c.remove(s.from, s.to, Spike)
	}
}

func (s *sensor) validRows() []int {
	rows := make([]int, 0, len(s.values))
	for row := range s.values {
		if s.has(row) {
			rows = append(rows, row)
		}
	}
	return rows
}

// spikeAt returns the length of the spike that starts at rows[i], or 0.
func (m *mast) spikeAt(c *cup, rows []int, i int, atTenMinutes float64) int {
	if i > 0 && math.Abs(c.values[rows[i]]-c.values[rows[i-1]]) <= atTenMinutes {
		return 0
	}
	for n := 1; n <= longestSpike && i+n <= len(rows); n++ {
		// At an end of the record there is one neighbour, which serves twice.
		before, after := i-1, i+n
		threshold := atTenMinutes
		switch {
		case before < 0 && after == len(rows):
			return 0
		case before < 0:
			before, threshold = after, 2*threshold
		case after == len(rows):
			after, threshold = before, 2*threshold
		case n > 1:
			threshold *= 2 // a squall can last that long
		}
		first, last := rows[i], rows[i+n-1]
		gap := max(m.times[first].Sub(m.times[rows[before]]).Abs(), m.times[last].Sub(m.times[rows[after]]).Abs())
		steps := float64(min(max(gap, 10*time.Minute), 24*time.Hour)) / float64(10*time.Minute)
		if threshold *= math.Pow(steps, 0.4); c.rounded {
			threshold *= 1.5
		}

		excess := c.excess(rows[before], rows[i:i+n], rows[after])
		if before == after && excess < 0 {
			continue // the neighbour may be the spike
		}
		// A strong wind also changes by more.
		if math.Abs(excess) > max(threshold, 0.4*c.values[rows[before]]) &&
			(math.Abs(excess) > 3*threshold || !m.witnessed(c, rows[before], rows[i:i+n], rows[after], excess)) {
			return n
		}
	}
	return 0
}

// excess returns how far all the rows lie above both neighbours, or as a
// negative number below both.
func (s *sensor) excess(before int, rows []int, after int) float64 {
	low, high := math.Inf(1), math.Inf(-1)
	for _, row := range rows {
		low, high = min(low, s.values[row]), max(high, s.values[row])
	}
	a, b := s.values[before], s.values[after]
	return max(0, low-max(a, b)) + min(0, high-min(a, b))
}

// witnessed reports whether another cup felt much of the same gust or lull.
func (m *mast) witnessed(c *cup, before int, rows []int, after int, excess float64) bool {
	for _, other := range m.cups {
		if other != c && other.excess(before, rows, after)/excess > 0.4 {
			return true
		}
	}
	return false
}

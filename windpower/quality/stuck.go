package quality

import (
	"iter"
	"math"
	"slices"
	"time"
)

const (
	restSpeed = 0.6    // m/s, up to which a cup may be at rest: loggers add an offset
	liveSpeed = 3.0    // m/s, above which every sound cup turns and every sound vane moves
	icing     = 275.15 // K
	fewestRun = 6      // equal readings that bReeze takes for a stuck sensor
)

// A run is a stretch of equal readings, which may span missing ones.
type run struct {
	from, to int // rows
	count    int
	value    float64
}

// runs lists the stretches of equal values, among the rows that count.
func runs(values []float64, counts func(row int) bool) iter.Seq[run] {
	return func(yield func(run) bool) {
		var r run
		for row, v := range values {
			switch {
			case math.IsNaN(v) || counts != nil && !counts(row):
			case r.count > 0 && v == r.value:
				r.to, r.count = row+1, r.count+1
			case r.count > 0 && !yield(r):
				return
			default:
				r = run{row, row + 1, 1, v}
			}
		}
		if r.count > 0 {
			yield(r)
		}
	}
}

// A habit is how long a sound sensor's runs are.
type habit struct {
	least          int // the shortest run that can count as stuck
	runs, readings float64
}

// add cuts a run short, so that a stuck one does not pass for the habit.
func (h *habit) add(r run) { h.runs, h.readings = h.runs+1, h.readings+float64(min(r.count, h.least)) }

// limit returns the length from which a run is stuck. If a reading repeats the
// last with probability p, one record in a thousand has a run of n, where
// runs·pⁿ = 0.001. The margin allows for weather that is steadier at times.
func (h habit) limit(margin float64) int {
	return max(h.least, int(margin*math.Log(1000*(h.runs+1))/-math.Log(h.repeats())))
}

// coarse reports whether the readings repeat as only rounded ones do.
func (h habit) coarse() bool { return h.repeats() > 0.15 }

// repeats returns the probability that a reading equals the last.
func (h habit) repeats() float64 {
	const prior = 20 // runs of one reading, so that a few runs are no habit
	return 1 - (h.runs+prior)/(h.readings+prior)
}

// readingsIn returns how many readings of a step fill a time, and at least so many.
func readingsIn(d, step time.Duration, least int) int {
	return max(least, int(d/max(step, time.Second)))
}

// leastRun returns the shortest run that can be stuck at a step.
func leastRun(step time.Duration) int {
	if step >= time.Hour {
		return 2 * fewestRun
	}
	return readingsIn(time.Hour, step, fewestRun)
}

// findStuckCups removes runs of equal speeds that are not a calm or rounding.
// If always is above 0, it removes every run of that length.
func (m *mast) findStuckCups(always int) {
	stuck := make([][]run, len(m.cups)) // struck out last, as each cup is the others' witness
	for i, c := range m.cups {
		// A cup at rest may jitter, so all its readings count as equal.
		levels := make([]float64, m.rows)
		for row, v := range c.values {
			levels[row] = max(v, restSpeed)
		}
		isStuck := m.stuckTest(c, levels)
		if always > 0 {
			levels, isStuck = c.values, func(r run) bool { return r.count >= always }
		}
		for r := range runs(levels, nil) {
			if isStuck(r) {
				stuck[i] = append(stuck[i], r)
			}
		}
	}
	for i, c := range m.cups {
		for _, r := range stuck[i] {
			c.remove(r.from, r.to, c.whyStuck(r))
		}
	}
}

// stuckTest learns a cup's habits, and returns the test for one of its runs.
func (m *mast) stuckTest(c *cup, levels []float64) func(run) bool {
	turning := habit{least: leastRun(c.step)}
	resting := habit{least: readingsIn(day, c.step, turning.least)}
	for r := range runs(levels, nil) {
		if r.value > restSpeed {
			turning.add(r)
		} else {
			resting.add(r)
		}
	}
	c.rounded = turning.coarse()
	limit, longestCalm := turning.limit(2), resting.limit(2)
	others := byDistance(m.cups, c, c.height)
	return func(r run) bool {
		switch {
		case r.value > restSpeed:
			return r.count >= limit
		case r.count < fewestRun:
			return false
		case r.count >= longestCalm, windElsewhere(c, others, r):
			return true
		}
		// Only a logger's fine readings show how a calm begins and ends.
		return c.step < time.Hour && !c.rounded && r.count >= turning.least && c.seized(r)
	}
}

// seized reports whether a cup at rest was held, and not becalmed. A calm fades
// in and out, but ice stops a cup in a wind, or lets go of it in one.
func (c *cup) seized(r run) bool {
	windy := func(from, to int) bool {
		return slices.ContainsFunc(c.values[max(from, 0):min(to, len(c.values))], func(v float64) bool { return v > liveSpeed })
	}
	if c.whyStuck(r) == Iced {
		return windy(r.from-3, r.from) || windy(r.to, r.to+3)
	}
	return windy(r.from-1, r.from)
}

// windElsewhere reports whether a cup near in height turned well during a run.
// Far apart, the upper can be in a night jet while the lower is calm.
func windElsewhere(c *cup, others []*cup, r run) bool {
	for _, other := range others {
		need := liveSpeed * max(1, math.Exp(other.distance(c.height))/2)
		if other.height < c.height {
			need = liveSpeed
		}
		if mean(other.values[r.from:r.to]) > need {
			return true
		}
	}
	return false
}

func (c *cup) whyStuck(r run) Reason {
	if t := c.rest.Temperature; len(t) > 0 && mean(t[r.from:r.to]) < icing {
		return Iced
	}
	return Stuck
}

// mean skips missing values, and is NaN if all are.
func mean(values []float64) float64 {
	var sum, n float64
	for _, v := range values {
		if !math.IsNaN(v) {
			sum, n = sum+v, n+1
		}
	}
	return sum / n
}

// reprieve restores the cups, or the vanes, if none has a reading left: a
// record that never changes may be made up, and its user is better served by a
// result and a caution than by none.
func (m *mast) reprieve() {
	cups := make([]*sensor, len(m.cups))
	for i, c := range m.cups {
		cups[i] = &c.sensor
	}
	for _, sensors := range [][]*sensor{cups, m.vanes} {
		if slices.ContainsFunc(sensors, func(s *sensor) bool { return !s.empty() }) {
			continue
		}
		for _, s := range sensors {
			for row, why := range s.faults {
				if why == Stuck || why == Iced {
					s.values[row], s.faults[row] = s.measured[row], 0
				}
			}
			if !s.empty() {
				m.cautionf("every %s looks stuck, and is kept only because there is no other: check the sensor", s.name())
			}
		}
	}
}

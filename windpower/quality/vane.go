package quality

import (
	"math"
	"time"

	"github.com/sirocco-wind/sirocco/internal/numeric"
)

// findStuckVanes removes directions that stand still, or nearly, in a wind.
func (m *mast) findStuckVanes() {
	for _, v := range m.vanes {
		c := m.cups[v.source]
		// With no speed, a still vane gets no benefit of the doubt.
		windy := func(row int) bool { return !(c.values[row] <= liveSpeed) }
		learn := func(least int) habit {
			h := habit{least: least}
			for r := range runs(v.values, windy) {
				h.add(r)
			}
			return h
		}
		moving := learn(leastRun(c.step))
		if moving.coarse() { // a steady wind can keep to one point of the compass all day
			moving = learn(readingsIn(day, c.step, moving.least))
		}
		limit := moving.limit(3)
		stuck := m.steadyDays(v, windy, readingsIn(2*day, c.step, max(limit, 72)))
		for r := range runs(v.values, windy) {
			if r.count >= limit {
				stuck = append(stuck, r)
			}
		}
		for _, r := range stuck {
			r = widen(v.measured, r)
			v.remove(r.from, r.to, c.whyStuck(r))
		}
		for _, r := range stuck {
			if m.times[r.to-1].Sub(m.times[r.from]) >= day {
				m.creep(v, r.from, -1, r.value)
				m.creep(v, r.to-1, 1, r.value)
			}
		}
	}
}

// creep goes on from a stuck row by steps of ±1, and removes each day of
// readings that mostly stay at the stuck direction. A jammed vane slips now and
// then, which hides whole days from the other tests.
func (m *mast) creep(v *sensor, row, step int, direction float64) {
	why := max(v.faults[row], Stuck)
	for row += step; row >= 0 && row < m.rows; {
		var near, all int
		end := row
		for ; end >= 0 && end < m.rows && m.times[end].Sub(m.times[row]).Abs() < day; end += step {
			if v.has(end) {
				if all++; math.Abs(math.Remainder(v.values[end]-direction, 360)) <= 5 {
					near++
				}
			}
		}
		if 2*near <= all {
			return
		}
		v.remove(min(row, end+1), max(row+1, end), why)
		row = end
	}
}

// widen takes in the equal readings at a run's ends, which light wind hid.
func widen(values []float64, r run) run {
	for first := values[r.from]; r.from > 0 && values[r.from-1] == first; {
		r.from--
	}
	for last := values[r.to-1]; r.to < len(values) && values[r.to] == last; {
		r.to++
	}
	return r
}

const day = 24 * time.Hour

// A resultant is the sum of unit vectors.
type resultant struct{ east, north, n float64 }

func (r *resultant) add(degrees float64) {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	r.east, r.north, r.n = r.east+sin, r.north+cos, r.n+1
}

// steady reports a spread of under 2.6°, which a jammed vane's jitter keeps to.
func (r resultant) steady() bool { return math.Hypot(r.east, r.north) > 0.999*r.n }

func (r resultant) direction() float64 { return math.Atan2(r.east, r.north) * 180 / math.Pi }

// steadyDays returns the stretches of days, of at least so many windy readings,
// that are steady each by itself and all together. A trade wind can hold for a
// day, but not for several.
func (m *mast) steadyDays(v *sensor, windy func(int) bool, least int) (stuck []run) {
	var stretch run
	var whole resultant
	end := func() {
		if int(whole.n) >= least {
			stretch.value = whole.direction()
			stuck = append(stuck, stretch)
		}
		whole = resultant{}
	}
	for from, to := 0, 0; from < m.rows; from = to {
		var today resultant
		for to = from; to < m.rows && m.times[to].Sub(m.times[from]) < day; to++ {
			if v.has(to) && windy(to) {
				today.add(v.values[to])
			}
		}
		joined := resultant{whole.east + today.east, whole.north + today.north, whole.n + today.n}
		switch {
		case today.n == 0:
		case !today.steady():
			end()
		case whole.n > 0 && joined.steady():
			stretch.to, whole = to, joined
		default:
			end()
			stretch, whole = run{from: from, to: to}, today
		}
	}
	end()
	return stuck
}

// fillVanes takes a missing direction from the nearest other vane, less the
// mean angle between the two.
func (m *mast) fillVanes() {
	for _, v := range m.vanes {
		c := m.cups[v.source]
		for _, other := range byDistance(m.vanes, v, v.height) {
			gap := func(row int) bool { return !v.has(row) && other.sound(row) }
			if !m.anyRow(gap) {
				continue
			}
			var veer resultant
			for row := range m.rows {
				if v.sound(row) && other.sound(row) && c.values[row] > liveSpeed {
					veer.add(v.values[row] - other.values[row])
				}
			}
			angle := math.Round(veer.direction())
			for row := range m.rows {
				if gap(row) {
					v.fill(row, numeric.Compass(other.values[row]+angle))
				}
			}
		}
	}
}

func (m *mast) anyRow(is func(row int) bool) bool {
	for row := range m.rows {
		if is(row) {
			return true
		}
	}
	return false
}

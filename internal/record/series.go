package record

import (
	"math"
	"slices"
	"time"

	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/windpower"
)

// assemble makes the series of the tracks whose sensors are loaded.
func assemble(src *source, tracks []track, times []time.Time, opts Options) (Record, error) {
	l := src.lines
	if len(tracks[0].speed.values) == 0 && opts.Station != "" {
		return Record{}, table.Errorf(table.ErrOption, 0, "", "no row is of the station %s that the Station option names", table.Quote(opts.Station))
	}
	for _, t := range tracks {
		t.matchComponents()
	}
	first := tracks[0]
	tracks = liveTracks(l, tracks)
	if len(tracks) == 0 || tracks[0].speed != first.speed && (opts.Speed != "" || opts.Height > 0 && tracks[0].height != first.height) {
		return Record{}, table.Errorf(table.ErrFormat, 0, first.speed.name, "none of the %d rows has a valid speed", l.Report.Rows)
	}
	src.report(tracks)
	if isUndated(times) {
		l.Notef("rows share dates that have no time of day, so all are kept, without times")
		times = nil
	}
	order := timeOrder(times)
	if order != nil && !slices.IsSorted(order) {
		l.Notef("the rows were put in order of time")
	}
	all := make([]windpower.Series, len(tracks))
	for i, t := range tracks {
		all[i] = t.series()
		if all[i].Time = times; i > 0 && order == nil {
			all[i].Time = slices.Clone(times)
		}
	}
	for i := range all {
		if order == nil {
			break
		}
		rows := len(order)
		var clashes int
		if all[i], clashes = inOrder(all[i], order); i > 0 {
			continue
		}
		if !src.repeats && clashes >= 8 && 3*clashes > rows {
			return Record{}, table.Errorf(table.ErrAmbiguous, 0, "", "%d of %d rows repeat a time with another speed, as if the file mixed stations, places or heights: split it", clashes, rows)
		}
		l.Drop("repeated time", rows-len(all[0].Speed))
	}
	r := Record{Report: l.Report}
	for i, t := range tracks {
		if t.twin {
			r.Twins = append(r.Twins, all[i])
		} else {
			r.Series = append(r.Series, all[i])
		}
	}
	return r, nil
}

// liveTracks leaves out the tracks with no speed, and lets a twin lead its level
// where the first anemometer has none or never turns.
func liveTracks(l *table.Lines, tracks []track) []track {
	tracks = slices.DeleteFunc(tracks, func(t track) bool { return t.speed.valid == 0 })
	lead := 0
	for i := range tracks {
		t := &tracks[i]
		if t.twin = i > 0 && t.height == tracks[lead].height; !t.twin {
			lead = i
		} else if dead := tracks[lead].speed; !dead.named && dead.isDead() && !t.speed.isDead() {
			l.Cautionf(windpower.CautionSensor, "%s never changes, so %s at the same height leads; the Speed option picks either", table.Quote(dead.name), table.Quote(t.speed.name))
			tracks[lead], *t = *t, tracks[lead]
			tracks[lead].twin, t.twin = false, true
		}
	}
	return tracks
}

// matchComponents drops an eastward component that makes no possible speed with
// its partner.
func (t track) matchComponents() {
	if t.north == nil {
		return
	}
	for i, u := range t.speed.values {
		if !math.IsNaN(u) && !(math.Hypot(u, t.north.values[i]) <= quantities[windSpeed].high) {
			t.speed.values[i] = math.NaN()
			t.speed.valid--
		}
	}
}

func (t track) series() windpower.Series {
	s := windpower.Series{
		Height: t.height, Speed: t.speed.take(), Direction: t.direction.take(), Deviation: t.deviation.take(),
		Temperature: t.temperature.take(), Pressure: t.pressure.take(), Humidity: t.humidity.take(), Availability: t.availability.take(),
	}
	if t.north == nil {
		return s
	}
	from := make([]float64, len(s.Speed))
	for i, u := range s.Speed {
		v := t.north.values[i]
		s.Speed[i], from[i] = math.Hypot(u, v), math.Mod(math.Atan2(-u, -v)*180/math.Pi+360, 360)
		if s.Speed[i] == 0 {
			from[i] = math.NaN()
		}
	}
	if s.Direction == nil {
		s.Direction = from
	}
	return s
}

// take returns the values for a series to own; nil if there are none.
func (s *sensor) take() []float64 {
	switch {
	case s == nil || s.valid == 0:
		return nil
	case s.taken:
		return slices.Clone(s.values)
	}
	s.taken = true
	return s.values
}

// isUndated reports whether the times are dates alone, most of them repeated:
// the time of day was lost, or lies in a column that we do not know.
func isUndated(times []time.Time) bool {
	repeats := 0
	for i, t := range times {
		if t.Hour()+t.Minute()+t.Second() != 0 {
			return false
		}
		if i > 0 && t.Equal(times[i-1]) {
			repeats++
		}
	}
	return repeats > 2 && 2*repeats >= len(times)
}

// timeOrder returns the rows in order of time, those of one time in the order
// of the file; nil if the times already rise strictly.
func timeOrder(times []time.Time) []int {
	rising, falling := true, true
	for i := 1; i < len(times); i++ {
		c := times[i].Compare(times[i-1])
		rising, falling = rising && c > 0, falling && c < 0
	}
	if rising {
		return nil
	}
	order := make([]int, len(times))
	for i := range order {
		order[i] = i
	}
	if falling {
		slices.Reverse(order)
		return order
	}
	slices.SortFunc(order, func(a, b int) int {
		if c := times[a].Compare(times[b]); c != 0 {
			return c
		}
		return a - b
	})
	return order
}

// inOrder returns a copy of s in the given order, with one row for each time:
// the first that has a speed. It also counts the rows left out that had another.
func inOrder(s windpower.Series, order []int) (_ windpower.Series, clashes int) {
	rows := make([]int, 0, len(order))
	for _, row := range order {
		last := len(rows) - 1
		switch {
		case last < 0 || !s.Time[row].Equal(s.Time[rows[last]]):
			rows = append(rows, row)
		case math.IsNaN(s.Speed[row]):
		case math.IsNaN(s.Speed[rows[last]]):
			rows[last] = row
		case s.Speed[row] != s.Speed[rows[last]]:
			clashes++
		}
	}
	s.Time = numeric.Pick(s.Time, rows)
	for _, column := range columnsOf(&s) {
		*column = numeric.Pick(*column, rows)
	}
	return s, clashes
}

func columnsOf(s *windpower.Series) []*[]float64 {
	return []*[]float64{&s.Speed, &s.Direction, &s.Deviation, &s.Temperature, &s.Pressure, &s.Humidity, &s.Availability}
}

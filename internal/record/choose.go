package record

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
)

// A track is the sensors that make one series. Those that it lacks are nil.
type track struct {
	speed                           *sensor // or the eastward component, with north
	north                           *sensor
	direction, deviation            *sensor
	temperature, pressure, humidity *sensor
}

func (t track) sensors() []*sensor {
	all := []*sensor{t.speed, t.north, t.direction, t.deviation, t.temperature, t.pressure, t.humidity}
	return slices.DeleteFunc(all, func(s *sensor) bool { return s == nil })
}

func sensorsOf(tracks []track) (all []*sensor) {
	for _, t := range tracks {
		for _, s := range t.sensors() {
			if !slices.Contains(all, s) {
				all = append(all, s)
			}
		}
	}
	return all
}

// chooseTracks decides which columns make which series, the chosen one first.
func chooseTracks(src *source, opts Options) ([]track, error) {
	partners := pairComponents(src.sensors)
	named, err := src.find(opts.Speed, windSpeed, "Speed option")
	if err != nil {
		return nil, err
	}
	vane, err := src.find(opts.Direction, windDirection, "Direction option")
	if err != nil {
		return nil, err
	}
	speeds, err := chooseSpeeds(src, named)
	if err != nil {
		return nil, err
	}
	if speeds, err = applyHeight(src, speeds, named != nil, opts.Height); err != nil {
		return nil, err
	}
	tracks := make([]track, len(speeds))
	for i, s := range speeds {
		t := track{
			speed: s, north: partners[s], deviation: src.deviationOf(s),
			temperature: src.nearest(airTemperature, s), pressure: src.nearest(airPressure, s), humidity: src.nearest(airHumidity, s),
		}
		if i == 0 && vane != nil {
			t.direction = vane
		} else if t.north == nil {
			t.direction = src.nearest(windDirection, s)
		}
		tracks[i] = t
	}
	if tracks[0].pressure == nil && slices.ContainsFunc(src.sensors, func(s *sensor) bool { return s.quantity == airPressure && s.seaLevel }) {
		src.lines.Notef("the file's pressure is at sea level, not at the station, so it is not used")
	}
	return applyUnit(src.lines, tracks, opts.Unit)
}

// pairComponents returns the northward partner of each eastward component. A
// lone V or U is a speed, as engineers write it.
func pairComponents(sensors []*sensor) map[*sensor]*sensor {
	partners, paired := map[*sensor]*sensor{}, map[*sensor]bool{}
	vane := slices.ContainsFunc(sensors, func(s *sensor) bool { return s.quantity == windDirection })
	for _, u := range sensors {
		// In French, U is the humidity and V the speed.
		if u.quantity != eastward || strings.Contains(u.name, "%") || vane && !u.signed && u.unit.Scale == 0 && u.height == 0 {
			continue
		}
		for _, v := range sensors {
			if v.quantity == northward && u.height == v.height && u.extreme == v.extreme && !paired[u] && !paired[v] && (u.unit == v.unit || v.unit.Scale == 0) {
				partners[u], paired[u], paired[v] = v, true, true
			}
		}
	}
	for _, s := range sensors {
		if paired[s] || s.quantity != eastward && s.quantity != northward {
			continue
		}
		key := table.Key(s.name)
		letter := new(heading).gather(s.name)&(saysEast|saysNorth|saysWind) == 0 && !strings.Contains(key, "component")
		if letter && (s.quantity == northward || s.unit.Scale != 0) && !strings.Contains(key, "volt") {
			s.quantity, s.loose = windSpeed, true
		} else {
			s.quantity = noQuantity
		}
	}
	return partners
}

// find returns the sensor for the column that an option names; nil for no name.
func (src *source) find(name string, q quantity, option string) (*sensor, error) {
	if name == "" {
		return nil, nil
	}
	bare := func(heading string) string { name, _ := table.CutBrackets(heading); return table.Key(name) }
	for _, same := range []func(string) bool{
		func(heading string) bool { return heading == strings.TrimSpace(name) },
		func(heading string) bool { return heading != "" && table.Key(heading) == table.Key(name) },
		func(heading string) bool { return heading != "" && bare(heading) == table.Key(name) },
	} {
		column := slices.IndexFunc(src.names, same)
		if column < 0 {
			continue
		}
		if i := slices.IndexFunc(src.sensors, func(s *sensor) bool {
			return s.column == column && (s.quantity == q || s.quantity == eastward && q == windSpeed)
		}); i >= 0 {
			return src.sensors[i], nil
		}
		if src.adopt != nil {
			src.sensors = slices.DeleteFunc(src.sensors, func(s *sensor) bool { return s.column == column })
			src.sensors = append(src.sensors, src.adopt(column, q))
			return src.sensors[len(src.sensors)-1], nil
		}
	}
	names := namesOf(src.sensors, func(s *sensor) bool { return s.quantity == q && !s.extreme })
	if len(names) == 0 {
		names = src.names
	}
	return nil, table.Errorf(table.ErrColumn, 0, "", "the %s names %s, but the file has no such column, only %s", option, table.Quote(name), table.QuoteAll(names))
}

func namesOf(sensors []*sensor, is func(*sensor) bool) (names []string) {
	for _, s := range sensors {
		if is(s) {
			names = append(names, s.name)
		}
	}
	return names
}

// doubt orders the columns that compete for one place: the lowest wins.
func (s *sensor) doubt() (n int) {
	for _, bad := range []bool{s.empty, s.quantity == eastward, s.loose, !s.mean} {
		if n *= 2; bad {
			n++
		}
	}
	return n
}

// chooseSpeeds returns one speed for each height: the named one, then the rest
// from the highest down.
func chooseSpeeds(src *source, named *sensor) ([]*sensor, error) {
	var all []*sensor
	for _, s := range src.sensors {
		if (s.quantity == windSpeed || s.quantity == eastward) && !s.extreme {
			all = append(all, s)
		}
	}
	if slices.ContainsFunc(all, func(s *sensor) bool { return !s.bare }) {
		all = slices.DeleteFunc(all, func(s *sensor) bool { return s.bare })
	}
	// A doubtful column must not outrank a sure one by a number in its name.
	if slices.ContainsFunc(all, func(s *sensor) bool { return !s.loose && !s.empty }) {
		all = slices.DeleteFunc(all, func(s *sensor) bool { return s.loose && (s.height == 0 || s.guessed) })
	}
	slices.SortStableFunc(all, func(a, b *sensor) int {
		return cmp.Or(cmp.Compare(b.height, a.height), cmp.Compare(a.doubt(), b.doubt()))
	})
	var speeds []*sensor
	if named != nil {
		if speeds = append(speeds, named); named.extreme {
			src.lines.Notef("%s seems to hold gusts or extremes, not mean speeds", table.Quote(named.name))
		}
	}
	for _, s := range all {
		i := slices.IndexFunc(speeds, func(t *sensor) bool { return t.height == s.height })
		switch {
		case i < 0 && (s.height > 0 || len(speeds) == 0):
			speeds = append(speeds, s)
		case i >= 0 && speeds[i] == named, s.quantity == eastward:
		case i >= 0 && s.height == 0 && !src.known && s.doubt() == speeds[i].doubt() && s.unit == speeds[i].unit && !s.empty:
			return nil, table.Errorf(table.ErrAmbiguous, 0, "", "%s and %s could both be the wind speed: name one with the Speed option", table.Quote(speeds[i].name), table.Quote(s.name))
		default:
			src.lines.Notef("%s is a further speed, not used; the Speed option picks it", table.Quote(s.name))
		}
	}
	if len(speeds) > 0 {
		return speeds, nil
	}
	if gusts := namesOf(src.sensors, func(s *sensor) bool { return s.quantity == windSpeed }); len(gusts) > 0 {
		return nil, table.Errorf(table.ErrColumn, 0, "", "the file has gusts or extremes (%s) but no mean wind speed; the Speed option names a column to use", table.QuoteAll(gusts))
	}
	return nil, table.Errorf(table.ErrColumn, 0, "", "none of the columns %s is a wind speed: name one with the Speed option", table.QuoteAll(src.names))
}

// nearest returns the sensor of a quantity that stands nearest to a speed's.
func (src *source) nearest(q quantity, speed *sensor) (best *sensor) {
	gap := func(s *sensor) float64 { return math.Abs(s.height - speed.height) }
	for _, s := range src.sensors {
		if s.quantity != q || s.extreme || s.seaLevel {
			continue
		}
		// Empty and doubtful columns come last, whatever their height.
		if best == nil || cmp.Or(cmp.Compare(s.doubt()/2, best.doubt()/2), cmp.Compare(gap(s), gap(best)), cmp.Compare(s.doubt(), best.doubt())) < 0 {
			best = s
		}
	}
	return best
}

// deviationOf returns the deviation at a speed's height whose name is most like
// the speed's, so that each boom of a mast keeps its own.
func (src *source) deviationOf(speed *sensor) (best *sensor) {
	shared := func(s, with *sensor) (n int) {
		for n < min(len(s.name), len(with.name)) && s.name[n] == with.name[n] {
			n++
		}
		return n
	}
	for _, s := range src.sensors {
		if s.quantity != speedDeviation || s.extreme || s.height != speed.height || best != nil && shared(s, speed) <= shared(best, speed) {
			continue
		}
		another := slices.ContainsFunc(src.sensors, func(o *sensor) bool {
			return o.quantity == windSpeed && !o.extreme && o.height == speed.height && shared(s, o) > shared(s, speed) && o.mean == speed.mean
		})
		if !another {
			best = s
		}
	}
	return best
}

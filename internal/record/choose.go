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
	availability                    *sensor

	height float64 // m, of its level
	twin   bool    // another track leads its level
}

func (t track) sensors() []*sensor {
	all := []*sensor{t.speed, t.north, t.direction, t.deviation, t.temperature, t.pressure, t.humidity, t.availability}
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
	named, err := src.findNamed(opts)
	if err != nil {
		return nil, err
	}
	levels, err := src.chooseLevels(named.speed, opts.Height)
	if err != nil {
		return nil, err
	}
	if levels, err = applyHeight(src, levels, named.speed != nil, opts.Height); err != nil {
		return nil, err
	}
	var tracks []track
	for i, level := range levels {
		for j, s := range level {
			t := track{
				speed: s, north: partners[s], height: level[0].height,
				deviation: src.companion(speedDeviation, s), availability: src.companion(availability, s),
				temperature: cmp.Or(named.temperature, src.nearest(airTemperature, level[0])),
				pressure:    cmp.Or(named.pressure, src.nearest(airPressure, level[0])),
				humidity:    cmp.Or(named.humidity, src.nearest(airHumidity, level[0])),
			}
			if i == 0 && named.direction != nil {
				t.direction = named.direction
			} else if t.north == nil {
				t.direction = src.nearest(windDirection, level[0])
			}
			if i+j == 0 {
				t.deviation = cmp.Or(named.deviation, t.deviation)
			}
			tracks = append(tracks, t)
		}
	}
	if tracks[0].pressure == nil && slices.ContainsFunc(src.sensors, func(s *sensor) bool { return s.quantity == airPressure && s.seaLevel }) {
		src.lines.Notef("the file's pressure is at sea level, not at the station, so it is not used")
	}
	return applyUnit(src.lines, tracks, opts.Unit)
}

// pairComponents returns the northward partner of each eastward component. A
// lone V or U is a speed, as engineers write it, but a V after other words is volts.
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
		words := table.Words(s.name)
		letter := new(heading).gather(s.name)&(saysEast|saysNorth|saysWind) == 0 && !slices.Contains(words, "component")
		first := s.quantity == northward && len(words) > 0 && strings.HasPrefix(words[0], "v") && !slices.Contains(words[1:], "v")
		if letter && (s.unit.Scale != 0 && !s.titled || first && s.suits(windSpeed)) {
			s.quantity, s.loose = windSpeed, true
		} else {
			s.quantity = noQuantity
		}
	}
	return partners
}

func namesOf(sensors []*sensor, is func(*sensor) bool) (names []string) {
	for _, s := range sensors {
		if is(s) {
			names = append(names, s.name)
		}
	}
	return names
}

// nearest returns the sensor of a quantity that stands nearest to a speed's.
// Empty and doubtful columns come last, whatever their height.
func (src *source) nearest(q quantity, speed *sensor) (best *sensor) {
	gap := func(s *sensor) float64 { return math.Abs(s.height - speed.height) }
	for _, s := range src.sensors {
		if s.quantity != q || s.extreme || s.seaLevel {
			continue
		}
		if best == nil || cmp.Or(compareBools(s.empty, best.empty), compareBools(s.isGuess(), best.isGuess()), cmp.Compare(gap(s), gap(best)), compareEvidence(s, best)) < 0 {
			best = s
		}
	}
	return best
}

// isGuess reports whether nothing in the file states what a column holds.
func (s *sensor) isGuess() bool {
	return !s.defined && !s.named && (s.letter || s.loose && !s.quantity.isWind())
}

// companion returns the deviation or the availability at a speed's height whose
// name is most like the speed's, so that each boom of a mast keeps its own.
func (src *source) companion(q quantity, speed *sensor) (best *sensor) {
	for _, s := range src.sensors {
		if s.quantity != q || s.extreme || s.height != speed.height || best != nil && likeness(s, speed) <= likeness(best, speed) {
			continue
		}
		if q == availability || !slices.ContainsFunc(src.sensors, func(o *sensor) bool {
			return o.quantity == windSpeed && !o.extreme && o.height == speed.height && likeness(s, o) > likeness(s, speed) && o.mean == speed.mean
		}) {
			best = s
		}
	}
	return best
}

// likeness counts the bytes that two sensors' names share at their start and end.
func likeness(a, b *sensor) int {
	shorter, start, end := min(len(a.name), len(b.name)), 0, 0
	for start < shorter && a.name[start] == b.name[start] {
		start++
	}
	for start+end < shorter && a.name[len(a.name)-1-end] == b.name[len(b.name)-1-end] {
		end++
	}
	return start + end
}

package windpower

import (
	"maps"
	"math"
	"slices"
)

// Tabulate counts the series into a table of its own directions and speeds,
// with no fit between the record and the energy. A farm solves it far faster
// than a long series, for the same yield to about 0.1 %.
//
// Directions go by the degree, spread over the DirectionStep. Speeds go in
// classes of 0.5 m/s, each at the root mean square of its own readings. A case's
// turbulence is the mean of its readings', or else that of its class. Speeds
// with no direction are shared out in proportion to the rest; if none has a
// direction it gives an [ErrMissing].
func (s Series) Tabulate() (Cases, error) {
	if err := s.check(windQuantities + 1); err != nil {
		return Cases{}, err
	}
	t := table{classes: map[int]*speedClass{}}
	for i, v := range s.Speed {
		if v > maxCaseSpeed {
			return Cases{}, errorf(ErrInvalid, "speed at index %d is %g; give m/s, up to %d", i, v, maxCaseSpeed)
		}
		if !math.IsNaN(v) {
			t.add(v, reading(s.Direction, i), reading(s.Deviation, i), s.weight(i), s.DirectionStep)
		}
	}
	if t.directed == 0 && len(t.classes) > 0 {
		return Cases{}, errorf(ErrMissing, "the series has no directions, which wakes depend on; read it with a direction column")
	}
	c := t.cases()
	c.Height = s.Height
	if !hasReading(s.Deviation) {
		c.Turbulence = nil
	}
	return c, c.Validate()
}

const degrees = 360

// A table gathers the weight of readings by class of speed and by degree.
type table struct {
	classes                map[int]*speedClass
	rose                   [degrees]float64
	directed, calms, total float64
}

type speedClass struct {
	square, intensity mean
	variable          float64 // the weight with no direction
	weights           [degrees]float64
	intensities       [degrees]mean
}

// A mean is a running weighted mean, which is 0 while it is empty.
type mean struct{ sum, weight float64 }

func (m *mean) add(x, weight float64) { m.sum, m.weight = m.sum+weight*x, m.weight+weight }

func (m mean) or(otherwise float64) float64 {
	if m.weight == 0 {
		return otherwise
	}
	return m.sum / m.weight
}

// speedKey gives each whole speed a class of its own, since power curves jump
// at whole speeds and stations round to them.
func speedKey(v float64) int {
	if v == math.Floor(v) {
		return 4 * int(v)
	}
	return 2*int(math.Ceil(2*v)) - 1
}

func (t *table) add(v, direction, deviation, weight, arc float64) {
	if t.total += weight; v == 0 {
		t.calms += weight
		return
	}
	class := t.classes[speedKey(v)]
	if class == nil {
		class = &speedClass{}
		t.classes[speedKey(v)] = class
	}
	class.square.add(v*v, weight)
	intensity := min(deviation/v, 1)
	if intensity > 0 {
		class.intensity.add(intensity, weight)
	}
	if math.IsNaN(direction) {
		class.variable += weight
		return
	}
	t.directed += weight
	shareArc(direction, arc, degrees, func(d int, part float64) {
		t.rose[d] += part * weight
		class.weights[d] += part * weight
		if intensity > 0 {
			class.intensities[d].add(intensity, part*weight)
		}
	})
}

func (t *table) cases() (c Cases) {
	if t.calms > 0 {
		c.add(0, 0, t.calms/t.total)
		c.Turbulence = append(c.Turbulence, 0)
	}
	keys := slices.Sorted(maps.Keys(t.classes))
	for d := range degrees {
		for _, key := range keys {
			class := t.classes[key]
			if weight := class.weights[d] + class.variable*t.rose[d]/t.directed; weight > 0 {
				// Rounding keeps a class of 25 m/s from passing that cut-out.
				c.add(float64(d), math.Round(math.Sqrt(class.square.or(0))*1e6)/1e6, min(weight/t.total, 1))
				c.Turbulence = append(c.Turbulence, min(class.intensities[d].or(class.intensity.or(0)), 1))
			}
		}
	}
	return c
}

package windpower

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/sirocco-wind/sirocco/internal/numeric"
)

// A sample is some speeds, and what each counts for.
type sample struct {
	speeds  []float64
	weights []float64 // nil if all are 1
}

func (s *sample) add(v, weight float64) {
	if weight != 1 && s.weights == nil {
		s.weights = make([]float64, len(s.speeds), cap(s.speeds))
		floats.AddConst(1, s.weights)
	}
	if s.speeds = append(s.speeds, v); s.weights != nil {
		s.weights = append(s.weights, weight)
	}
}

func (s sample) weight(i int) float64 {
	if s.weights == nil {
		return 1
	}
	return s.weights[i]
}

func (s sample) total() float64 {
	if s.weights == nil {
		return float64(len(s.speeds))
	}
	return floats.Sum(s.weights)
}

func (s sample) series() Series { return Series{Speed: s.speeds, Weight: s.weights} }

// counts returns the weights scaled to a mean of 1 over the speeds, since
// estimators of spread take them for numbers of readings. It is nil without any.
func (s Series) counts() []float64 {
	if len(s.Weight) == 0 {
		return nil
	}
	counts := make([]float64, len(s.Speed))
	var n float64
	for i, v := range s.Speed {
		if !math.IsNaN(v) {
			counts[i] = s.Weight[i]
			n++
		}
	}
	floats.Scale(n/floats.Sum(counts), counts)
	return counts
}

// sectored holds the speeds of a series, sorted by where they came from.
type sectored struct {
	sectors  []sample
	variable sample  // speeds with no direction
	directed float64 // the weight that the sectors hold
	calms    float64
}

func (s Series) bySector(n int, calmThreshold float64) (sectored, error) {
	if err := s.checkWind(); err != nil {
		return sectored{}, err
	}
	if err := checkSectorCount(n); err != nil {
		return sectored{}, err
	}
	w := sectored{sectors: make([]sample, n)}
	if s.Weight = s.counts(); n == 1 {
		s.Direction, s.DirectionStep = make([]float64, len(s.Speed)), 0
	}
	for i, v := range s.Speed {
		d, weight := reading(s.Direction, i), s.weight(i)
		switch {
		case math.IsNaN(v):
		case v <= calmThreshold:
			w.calms += weight
		case math.IsNaN(d):
			w.variable.add(v, weight)
		default:
			shareArc(d, s.DirectionStep, n, func(j int, part float64) { w.sectors[j].add(v, part*weight) })
			w.directed += weight
		}
	}
	if w.directed == 0 && len(w.variable.speeds) > 0 {
		return sectored{}, errorf(ErrMissing, "no speed in the series has a direction; give directions, or ask for one sector")
	}
	return w, nil
}

// share returns sector i's share of the time with wind.
func (w sectored) share(i int) float64 {
	if w.directed == 0 {
		return 0
	}
	return w.sectors[i].total() / w.directed
}

// shareArc tells visit what part of an arc, of a width in degrees, lies in each
// of n sectors that it overlaps.
func shareArc(centre, width float64, n int, visit func(sector int, part float64)) {
	if width == 0 {
		visit(numeric.Sector(centre, n), 1)
		return
	}
	width *= float64(n) / 360
	from := numeric.Compass(centre)*float64(n)/360 + 0.5 - width/2
	for edge := math.Floor(from); edge < from+width; edge++ {
		if part := (min(edge+1, from+width) - max(edge, from)) / width; part > 1e-12 {
			visit((int(edge)%n+n)%n, part)
		}
	}
}

package windio

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/weibull"
	"github.com/sirocco-wind/sirocco/windpower"
)

func (s *resource) climate(turbulence array) windpower.Climate {
	direction := s.required("wind_direction")
	s.axes = s.span(direction)
	s.weights = s.spread(s.required("sector_probability"), s.axes)
	c, k := s.spread(s.required("weibull_a"), s.axes), s.spread(s.required("weibull_k"), s.axes)
	climate := windpower.Climate{Height: s.height, Calm: s.Number(s.Get(s.node, extension, "calm"))}
	if s.Err != nil {
		return climate
	}
	for i, d := range direction.data {
		climate.Sectors = append(climate.Sectors, windpower.Sector{Direction: d, Frequency: s.weights[i] / cmp.Or(1-climate.Calm, 1), K: k[i], C: c[i]})
	}
	if last := len(c) - 1; last > 0 && math.Abs(direction.data[last]-direction.data[0]) == 360 && c[0] == c[last] && k[0] == k[last] {
		if s.weights[0] == s.weights[last] && isRepeat(s.weights[last], floats.Sum(s.weights)) {
			s.weights[last] = 0
			s.Notef(repeated, direction.data[last], direction.data[0])
		} else {
			climate.Sectors[0].Frequency += climate.Sectors[last].Frequency
			s.Cautionf(windpower.CautionGuess, "the sectors at %g° and %g° are taken as two parts of one, and their shares are added: if one repeats the other, delete it", direction.data[0], direction.data[last])
		}
		climate.Sectors = climate.Sectors[:last]
	}
	if slices.ContainsFunc(turbulence.axes, func(a axis) bool { return a.name == "wind_speed" }) && s.node.Get("wind_speed") != nil {
		s.weighSpeeds(c, k)
	}
	return climate
}

// weighSpeeds turns the table of sectors into one of sectors and speeds, so
// that a variable by speed is averaged over the wind that blows.
func (s *resource) weighSpeeds(c, k []float64) {
	speed := s.variable("wind_speed")
	axes := s.span(array{axes: s.axes}, speed)
	if s.Err != nil || len(speed.axes) != 1 || len(axes) == len(s.axes) {
		return
	}
	var weights []float64
	for i, share := range s.weights {
		for j, v := range speed.data {
			low, high := (v+speed.data[max(j-1, 0)])/2, (v+speed.data[min(j+1, len(speed.data)-1)])/2
			if d := (weibull.Distribution{K: k[i], C: c[i]}); share > 0 {
				weights = append(weights, share*math.Abs(d.CDF(high)-d.CDF(low)))
			} else {
				weights = append(weights, 0)
			}
		}
	}
	s.axes, s.weights = axes, weights
}

const repeated = "the wind from %g° repeats that from %g°, and is left out"

// isRepeat reports whether shares come nearer to a whole, in fractions or per
// cent, without one of them than with it.
func isRepeat(share, total float64) bool {
	whole := 1.0
	if total > 10 {
		whole = 100
	}
	return math.Abs(total-share-whole) < math.Abs(total-whole) && math.Abs(total-share-whole) < 0.02*whole
}

// withoutRepeat drops a last direction that only closes the circle, as 360° after 0°.
func (s *resource) withoutRepeat(c windpower.Cases) windpower.Cases {
	if s.Err != nil {
		return c
	}
	n := gridSpeeds(c)
	if end := len(c.Speed) - n; !s.ours && n > 0 && end > 0 && math.Abs(c.Direction[end]-c.Direction[0]) == 360 &&
		slices.Equal(c.Probability[:n], c.Probability[end:]) && isRepeat(floats.Sum(c.Probability[end:]), floats.Sum(c.Probability)) {
		s.Notef(repeated, c.Direction[end], c.Direction[0])
		clear(s.weights[end:])
		c.Direction, c.Speed, c.Probability = c.Direction[:end], c.Speed[:end], c.Probability[:end]
		c.Turbulence = c.Turbulence[:min(end, len(c.Turbulence))]
	}
	if total := floats.Sum(c.Probability); math.Abs(total-1) > 0.01 {
		s.Notef("the probabilities add up to %.4g, and are used as they are", total)
	}
	return c
}

func (s *resource) cases(turbulence array) windpower.Cases {
	direction, speed := s.required("wind_direction"), s.required("wind_speed")
	probability, sectors := s.required("probability"), s.variable("sector_probability")
	s.axes = s.span(direction, speed)
	if covered := s.span(probability, sectors); len(covered) < len(s.axes) {
		s.Failf(probability.node, table.ErrFormat, "the probabilities have the dimensions %v, and the cases %v", covered, s.axes)
	}
	s.weights = s.spread(probability, s.axes)
	if shares := s.spread(sectors, s.axes); shares != nil {
		floats.Mul(s.weights, shares)
	}
	cases := windpower.Cases{Height: s.height, Direction: s.spread(direction, s.axes), Speed: s.spread(speed, s.axes), Probability: s.weights}
	if turbulence.listed {
		cases.Turbulence = s.spread(turbulence, s.axes)
	}
	return cases
}

func (s *resource) rose() windpower.Rose {
	rose := windpower.Rose{
		Height:     s.height,
		Calm:       s.Number(s.Get(s.node, extension, "calm")),
		Directions: s.required("wind_direction").data,
		Edges:      s.Numbers(s.Get(s.node, extension, "edges")),
	}
	rose.Shares = slices.Collect(slices.Chunk(s.cases(array{}).Probability, max(len(rose.Edges)-1, 1)))
	return rose
}

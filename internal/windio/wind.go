package windio

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/internal/yamltree"
	"github.com/sirocco-wind/sirocco/windpower"
)

// resource is a wind_resource while it is read.
type resource struct {
	*plantReader
	node   *yamltree.Node
	height float64
	level  int // the index of that height, where the resource has several

	// The table of sectors, cases or times, and the weight of each cell.
	axes    []axis
	weights []float64
}

// wind reads a wind_resource into a plant that has its farm.
func (r *plantReader) wind(p *Plant, n *yamltree.Node) {
	if r.Err != nil {
		return
	}
	s := resource{plantReader: r, node: n}
	r.NoteUnread(n, "time wind_direction wind_speed probability sector_probability weibull_a weibull_k "+
		"turbulence_intensity density height reference_height shear z0 operating")
	s.findHeight(p.Farm.Types[0].HubHeight)
	var wind interface {
		windpower.Wind
		Validate() error
	}
	turbulence := s.variable("turbulence_intensity")
	switch {
	case r.Get(n, "weibull_a") != nil || r.Get(n, "weibull_k") != nil:
		wind = s.climate()
	case r.Get(n, extension, "edges") != nil:
		wind = s.rose()
	case r.Get(n, "probability") != nil:
		wind = s.cases(turbulence)
	case r.Get(n, "time") != nil:
		wind = s.series(turbulence)
	default:
		r.Failf(n, table.ErrFormat, "the wind_resource needs weibull_a and weibull_k, or probability, or time")
		return
	}
	r.Check(n, wind.Validate)
	p.Wind = wind

	if _, sectors := wind.(windpower.Climate); sectors || !turbulence.listed {
		p.Conditions.Turbulence = r.mean(turbulence, s.axes, s.weights)
	}
	p.Conditions.Turbulence = cmp.Or(r.Number(r.Get(n, extension, "turbulence")), p.Conditions.Turbulence)
	p.Conditions.Density = r.mean(s.variable("density"), s.axes, s.weights)
	p.Conditions.Shear = s.shear()
	p.Conditions.DirectionStep = r.Number(r.Get(n, extension, "direction_step"))
	p.Conditions.SpeedStep = r.Number(r.Get(n, extension, "speed_step"))
	r.Check(n, func() error { return p.Conditions.Validate() })
	if operating := s.variable("operating"); slices.Contains(operating.data, 0) {
		r.Failf(operating.node, errors.ErrUnsupported, "operating, which stops turbines at some times, is not supported")
	}
}

// findHeight settles the height of the wind: of several, that nearest the hub.
func (s *resource) findHeight(hub float64) {
	s.level = -1
	heights := s.array(s.node, "height", "level", -1)
	if len(heights.data) > 0 {
		s.level = 0
		for i, h := range heights.data {
			if math.Abs(h-hub) < math.Abs(heights.data[s.level]-hub) {
				s.level = i
			}
		}
		s.height = heights.data[s.level]
	}
	if len(heights.data) > 1 {
		s.Notef("of the resource's %d heights, %g m is nearest the hub and is used", len(heights.data), s.height)
		return
	}
	s.height = cmp.Or(s.Number(s.Get(s.node, "shear", "h_ref")), s.Number(s.Get(s.node, "reference_height")), s.height)
}

// variable reads one of the resource's variables.
func (s *resource) variable(name string) array {
	along := "wind_direction"
	switch {
	case s.node.Get("time") != nil:
		along = "time"
	case name == "wind_speed":
		along = name
	}
	return s.array(s.node, name, along, s.level)
}

func (s *resource) required(name string) array {
	s.Need(s.node, name)
	return s.variable(name)
}

func (s *resource) shear() windpower.Profile {
	if shear := s.Get(s.node, "shear"); shear != nil {
		s.Need(shear, "h_ref")
		return windpower.PowerLaw{Alpha: s.Number(s.Need(shear, "alpha"))}
	}
	switch {
	case s.Get(s.node, extension, "profile").Text() == justusMikhail:
		return windpower.JustusMikhail{}
	case s.height > 0 && s.node.Get("z0") != nil:
		roughness := s.mean(s.required("z0"), s.axes, s.weights)
		s.Notef("the shear follows the log law, with z0 = %.4g m", roughness)
		return windpower.LogLaw{Roughness: roughness}
	}
	return nil
}

func (s *resource) climate() windpower.Climate {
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
	return climate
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
	if total := floats.Sum(s.weights); math.Abs(total-1) > 0.01 {
		s.Notef("the probabilities add up to %.4g, and are used as they are", total)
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

func (s *resource) series(turbulence array) windpower.Series {
	clock := s.Get(s.node, "time")
	if clock.Is(yamltree.Map) {
		clock = s.Need(clock, "data")
	}
	times := clock.Items()
	if len(times) > 1 {
		s.axes = []axis{{"time", len(times)}}
	}
	series := windpower.Series{
		Height:    s.height,
		Time:      s.times(times),
		Speed:     s.spread(s.required("wind_speed"), s.axes),
		Direction: s.spread(s.required("wind_direction"), s.axes),
	}
	if turbulence.listed {
		if series.Deviation = s.spread(turbulence, s.axes); s.Err == nil {
			floats.Mul(series.Deviation, series.Speed)
		}
	}
	for _, c := range seriesExtras(&series) {
		if a := s.array(s.Get(s.node, extension), c.name, "time", 0); a.data != nil {
			*c.column = s.spread(a, s.axes)
		}
	}
	return series
}

// times returns nil for plain numbers, whose origin and unit windIO leaves open.
func (s *resource) times(nodes []*yamltree.Node) (times []time.Time) {
	if len(nodes) == 0 {
		s.Failf(s.node, table.ErrFormat, "time is empty")
		return nil
	}
	if _, err := nodes[0].Float(); err == nil {
		return nil
	}
	layouts := []string{time.RFC3339, "2006-01-02T15:04:05", "2006-01-02 15:04:05Z07:00", time.DateTime, "2006-01-02T15:04", "2006-01-02 15:04", time.DateOnly}
next:
	for _, n := range nodes {
		for _, layout := range layouts {
			if t, err := time.Parse(layout, n.Text()); err == nil {
				times = append(times, t)
				continue next
			}
		}
		s.Failf(n, table.ErrFormat, "%.40q is not a time such as 2024-01-31T12:00:00Z", n.Text())
		break
	}
	return times
}

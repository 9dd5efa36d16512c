package windio

import (
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/internal/yamltree"
	"github.com/sirocco-wind/sirocco/windpower"
)

func (s *resource) series(turbulence array) windpower.Series {
	clock := s.Get(s.node, "time")
	if clock.Is(yamltree.Map) {
		s.Ignore(clock, "dims", "units", "attrs")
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

		DirectionStep: s.Number(s.Get(s.node, extension, "vane_step")),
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

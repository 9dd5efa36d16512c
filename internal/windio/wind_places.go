package windio

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/internal/yamltree"
	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/geo"
)

// This file reads a wind that varies over the site.

func isPlace(a axis) bool { return a.name == "x" || a.name == "y" || a.name == "wind_turbine" }

// varies reports whether a Weibull resource has climates for several places.
func (s *resource) varies() bool {
	for _, name := range sectorVariables {
		data := s.node.Get(name, "data")
		for _, dim := range s.node.Get(name, "dims").Items() {
			if !data.Is(yamltree.List) || len(data.Items()) == 0 {
				break
			}
			if isPlace(axis{name: dim.Text()}) && (len(data.Items()) > 1 || s.node.Get(extension, "reference") != nil) {
				return s.node.Get("weibull_a") != nil
			}
			data = data.Items()[0]
		}
	}
	return false
}

// climates reads Weibull sectors by grid or by turbine. Their x and y are on the layout's own plane.
func (s *resource) climates(p *Plant, own geo.Plane) *windpower.Resource {
	direction, share, c, k := s.required("wind_direction"), s.required("sector_probability"), s.required("weibull_a"), s.required("weibull_k")
	calm := s.array(s.Get(s.node, extension), "calm", "wind_turbine", everyLevel)
	where := slices.DeleteFunc(s.span(share, c, k), func(a axis) bool { return !isPlace(a) && a.name != "height" })
	s.axes = s.span(array{axes: where}, direction)
	s.weights = s.spread(share, s.axes)
	cs, ks, calms := s.spread(c, s.axes), s.spread(k, s.axes), s.spread(calm, where)
	places, heights := s.places(p, own, where), s.heights(where)
	if s.Err != nil {
		return nil
	}
	var climates []windpower.Climate
	var kept []r2.Vec
	for i, at := range places {
		climate, total := windpower.Climate{Height: heights[i]}, 0.0
		if calms != nil {
			climate.Calm = calms[i]
		}
		for j, d := range direction.data {
			n := i*len(direction.data) + j
			climate.Sectors, total = append(climate.Sectors, windpower.Sector{Direction: d, Frequency: s.weights[n], K: ks[n], C: cs[n]}), total+s.weights[n]+ks[n]+cs[n]
		}
		if !math.IsNaN(total) { // a grid's cells outside the plot
			kept, climates = append(kept, at), append(climates, s.completed(climate, len(kept) == 0))
		}
	}
	s.weights = nil // they may have gaps
	var r *windpower.Resource
	s.Check(s.node, func() (err error) {
		r, err = windpower.NewResource(kept, climates)
		return err
	})
	if n := s.Get(s.node, extension, "reference"); n != nil && r != nil {
		stored := resource{plantReader: s.plantReader, node: n, height: s.Number(s.Get(n, "reference_height"))}
		r.Reference = stored.climate(array{})
	}
	return r
}

// completed gives empty sectors to a climate that lists only some of a circle's.
func (s *resource) completed(c windpower.Climate, tell bool) windpower.Climate {
	n := len(c.Sectors)
	if n < 2 {
		return c
	}
	width := c.Sectors[1].Direction - c.Sectors[0].Direction
	all := 360 / width
	if last := c.Sectors[n-1]; last.Direction == c.Sectors[0].Direction+360 {
		if last.Direction -= 360; last == c.Sectors[0] {
			c.Sectors = c.Sectors[:n-1]
		}
		return c
	}
	if all != math.Round(all) || all <= float64(n) || all > 360 || c.Sectors[n-1].Direction != c.Sectors[0].Direction+float64(n-1)*width {
		return c
	}
	if tell {
		s.Cautionf(windpower.CautionCoverage, "the resource has %d sectors of the %g in a circle, and the wind is taken to blow from those all year: add the rest", n, all)
	}
	for i := n; i < int(all); i++ {
		c.Sectors = append(c.Sectors, windpower.Sector{Direction: math.Mod(c.Sectors[0].Direction+float64(i)*width, 360)})
	}
	return c
}

// places returns the place of each cell of a table with these axes.
func (s *resource) places(p *Plant, own geo.Plane, where []axis) (places []r2.Vec) {
	x, y := "x", "y"
	i := slices.IndexFunc(where, func(a axis) bool { return a.name == "wind_turbine" })
	if i >= 0 {
		x, y = "wind_turbine", "wind_turbine"
	}
	xs, ys := s.array(s.node, "x", x, everyLevel), s.array(s.node, "y", y, everyLevel)
	switch {
	case xs.data != nil && ys.data != nil:
	case i < 0:
		s.Failf(s.node, table.ErrFormat, "the wind varies over a grid, which needs both x and y")
	case where[i].size != len(p.Farm.Positions):
		s.Failf(s.node, table.ErrFormat, "the wind is given for %d turbines and the farm has %d: give it for each, or give its x and y", where[i].size, len(p.Farm.Positions))
	default:
		xs, ys, own = array{axes: where[i : i+1]}, array{axes: where[i : i+1]}, p.Plane
		for _, at := range p.Farm.Positions {
			xs.data, ys.data = append(xs.data, at.X), append(ys.data, at.Y)
		}
	}
	if own = cmp.Or(own, p.Plane); own != p.Plane && i < 0 {
		s.Failf(s.node, errors.ErrUnsupported, "a grid of wind cannot be moved from %s to %s: give the plant and its grid in one projection that is true to scale", own.Name(), p.Plane.Name())
	}
	east, north := s.spread(xs, where), s.spread(ys, where)
	for n := 0; n < len(east) && s.Err == nil; n++ {
		s.Check(s.node, func() error {
			at, err := own.Convert(r2.Vec{X: east[n], Y: north[n]}, p.Plane)
			places = append(places, at)
			return err
		})
	}
	return places
}

// heights returns the height of each cell of a table with these axes.
func (s *resource) heights(where []axis) []float64 {
	along := "wind_turbine"
	if slices.ContainsFunc(where, func(a axis) bool { return a.name == "height" }) {
		along = "height"
	}
	heights := s.array(s.node, "height", along, everyLevel)
	stated := cmp.Or(s.Number(s.Get(s.node, "shear", "h_ref")), s.Number(s.Get(s.node, "reference_height")))
	if heights.data == nil {
		heights.data = []float64{stated}
	}
	if slices.Min(heights.data) == slices.Max(heights.data) {
		s.height, heights.axes = heights.data[0], nil
	}
	return s.spread(heights, where)
}

// speedups reads the field that [encodeField] wrote.
func (s *resource) speedups(p *Plant) (f windpower.Field) {
	n := s.Get(s.node, extension, "speedups")
	if n == nil {
		return nil
	}
	var rows [][]float64
	for _, row := range s.Need(n, "data").Items() {
		rows = append(rows, s.Numbers(row))
	}
	directions := s.Numbers(s.Need(n, "wind_direction"))
	east, north := s.Pairs(n, "x", "y")
	if own := s.Get(n, "crs").Text(); own != p.Plane.String() && own != "" {
		s.Failf(n, errors.ErrUnsupported, "the speed-ups are in %.60s, and cannot be moved to %s: leave out the Plane option", own, p.Plane.Name())
	}
	s.Check(n, func() (err error) {
		places := make([]r2.Vec, len(east))
		for i := range places {
			places[i] = r2.Vec{X: east[i], Y: north[i]}
		}
		f, err = windpower.NewField(places, directions, rows)
		return err
	})
	return f
}

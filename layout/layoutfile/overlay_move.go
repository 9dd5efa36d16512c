package layoutfile

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/layout"
	"github.com/sirocco-wind/sirocco/windpower/geo"
)

// cornersOf returns the points that define some shapes, and how far in m the
// shapes reach beyond them.
func cornersOf(shapes ...layout.Boundary) (corners []r2.Vec, reach float64) {
	for _, b := range shapes {
		switch b := b.(type) {
		case nil:
		case layout.Polygon:
			corners = append(corners, b...)
		case layout.Line:
			corners, reach = append(corners, b.Points...), max(reach, b.Setback)
		case layout.Circle:
			corners, reach = append(corners, b.Center), max(reach, b.Radius)
		case layout.Site:
			more, further := cornersOf(b.Areas...)
			corners, reach = append(corners, more...), max(reach, further)
		default:
			corners = append(corners, b.Bounds().Vertices()...)
		}
	}
	return corners, reach
}

// moveSite returns a site on another plane.
func moveSite(s layout.Site, from, to geo.Plane) (layout.Site, error) {
	if from == to {
		return s, nil
	}
	s.Areas, s.Exclusions = slices.Clone(s.Areas), slices.Clone(s.Exclusions)
	for _, shapes := range [][]layout.Boundary{s.Areas, s.Exclusions} {
		for i, b := range shapes {
			var err error
			if shapes[i], err = moveShape(b, from, to); err != nil {
				return s, err
			}
		}
	}
	return s, nil
}

func moveShape(b layout.Boundary, from, to geo.Plane) (_ layout.Boundary, err error) {
	switch b := b.(type) {
	case layout.Circle:
		b.Center, err = from.Convert(b.Center, to)
		return b, err
	case layout.Line:
		b.Points, err = movePath(b.Points, from, to)
		return b, err
	case layout.Polygon:
		ring, err := movePath(slices.Concat(b, b[:min(1, len(b))]), from, to)
		return layout.Polygon(ring[:max(0, len(ring)-1)]), err
	case layout.Site:
		return moveSite(b, from, to)
	}
	return nil, fmt.Errorf("%w: a %T cannot be moved to another plane", errors.ErrUnsupported, b)
}

// movePath converts a path, with more corners where its edges bend. It keeps
// within 1 cm, or as near as the limit on corners allows.
func movePath(path []r2.Vec, from, to geo.Plane) ([]r2.Vec, error) {
	for tolerance := 0.01; ; tolerance *= 4 {
		m := mover{from: from, to: to, tolerance: tolerance}
		for i, p := range path {
			if v := m.convert(p); i == 0 {
				m.moved = append(m.moved, v)
			} else {
				m.edge(path[i-1], p, v, 0)
			}
		}
		if m.err != nil || len(m.moved) <= max(len(path), layout.MaxCorners) {
			return m.moved, m.err
		}
	}
}

// A mover is part of the way along a path.
type mover struct {
	from, to  geo.Plane
	tolerance float64 // m
	moved     []r2.Vec
	err       error
}

func (m *mover) convert(p r2.Vec) r2.Vec {
	v, err := m.from.Convert(p, m.to)
	m.err = cmp.Or(m.err, err)
	return v
}

// edge adds the corners up to end, which is where b lands.
func (m *mover) edge(a, b, end r2.Vec, depth int) {
	start := m.moved[len(m.moved)-1]
	chord := r2.Sub(end, start)
	// An edge that is short for its bend, or that leaps across 180°, stays straight.
	if length := r2.Norm(chord); length > 10 && depth < 12 && m.err == nil && len(m.moved) <= layout.MaxCorners {
		middle := r2.Scale(0.5, r2.Add(a, b))
		if m.from.Geographic() {
			middle.X = math.Remainder(a.X+math.Remainder(b.X-a.X, 360)/2, 360)
		}
		if v, err := m.from.Convert(middle, m.to); err == nil && r2.Norm(r2.Sub(v, start)) < length &&
			math.Abs(r2.Cross(chord, r2.Sub(v, start))) > m.tolerance*length {
			m.edge(a, middle, v, depth+1)
			m.edge(middle, b, end, depth+1)
			return
		}
	}
	m.moved = append(m.moved, end)
}

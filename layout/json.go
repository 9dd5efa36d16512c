package layout

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"

	"gonum.org/v1/gonum/spatial/r2"
)

type circleJSON struct {
	X      float64 `json:"x"`
	Y      float64 `json:"y"`
	Radius float64 `json:"radius"`
}

type polygonJSON struct {
	X []float64 `json:"x"`
	Y []float64 `json:"y"`
}

type lineJSON struct {
	X       []float64 `json:"x"`
	Y       []float64 `json:"y"`
	Setback float64   `json:"setback,omitempty"`
}

type siteJSON struct {
	Areas      []partJSON `json:"areas"`
	Exclusions []partJSON `json:"exclusions,omitempty"`
	Setback    float64    `json:"setback,omitempty"`
}

// A partJSON is a boundary under a key that names its type.
type partJSON struct {
	Circle  *circleJSON  `json:"circle,omitempty"`
	Polygon *polygonJSON `json:"polygon,omitempty"`
	Line    *lineJSON    `json:"line,omitempty"`
	Site    *siteJSON    `json:"site,omitempty"`
}

// MarshalJSON writes {"x", "y", "radius"}.
func (c Circle) MarshalJSON() ([]byte, error) { return json.Marshal(c.stored()) }

// MarshalJSON writes {"x": […], "y": […]}.
func (g Polygon) MarshalJSON() ([]byte, error) { return json.Marshal(g.stored()) }

// MarshalJSON writes {"x": […], "y": […], "setback"}.
func (l Line) MarshalJSON() ([]byte, error) { return json.Marshal(l.stored()) }

// MarshalJSON writes {"areas", "exclusions", "setback"}. Each part is an object
// with one key: "circle", "polygon", "line" or "site".
func (s Site) MarshalJSON() ([]byte, error) {
	stored, err := s.stored()
	if err != nil {
		return nil, err
	}
	return json.Marshal(stored)
}

// UnmarshalJSON reads what [Circle.MarshalJSON] writes.
func (c *Circle) UnmarshalJSON(data []byte) error { return decode(data, c, circleJSON.value) }

// UnmarshalJSON reads what [Polygon.MarshalJSON] writes.
func (g *Polygon) UnmarshalJSON(data []byte) error { return decode(data, g, polygonJSON.value) }

// UnmarshalJSON reads what [Line.MarshalJSON] writes.
func (l *Line) UnmarshalJSON(data []byte) error { return decode(data, l, lineJSON.value) }

// UnmarshalJSON reads what [Site.MarshalJSON] writes.
func (s *Site) UnmarshalJSON(data []byte) error { return decode(data, s, siteJSON.value) }

// decode refuses unknown keys, since a misspelt exclusion would otherwise vanish.
func decode[S circleJSON | polygonJSON | lineJSON | siteJSON, B Boundary](data []byte, dst *B, value func(S) (B, error)) error {
	var stored S
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&stored); err != nil {
		return fmt.Errorf("%w: boundary: %w", ErrInvalid, err)
	}
	b, err := value(stored)
	if err == nil {
		*dst = b
	}
	return err
}

func (c Circle) stored() *circleJSON { return &circleJSON{c.Center.X, c.Center.Y, c.Radius} }

func (c circleJSON) value() (Circle, error) { return Circle{r2.Vec{X: c.X, Y: c.Y}, c.Radius}, nil }

func (g Polygon) stored() *polygonJSON {
	stored := &polygonJSON{make([]float64, len(g)), make([]float64, len(g))}
	for i, p := range g {
		stored.X[i], stored.Y[i] = p.X, p.Y
	}
	return stored
}

func (g polygonJSON) value() (Polygon, error) { return zip("polygon", g.X, g.Y) }

func zip(shape string, xs, ys []float64) (corners []r2.Vec, err error) {
	if len(xs) != len(ys) {
		return nil, fmt.Errorf("%w: the %s has %d x and %d y; give one of each for every corner", ErrInvalid, shape, len(xs), len(ys))
	}
	for i, x := range xs {
		corners = append(corners, r2.Vec{X: x, Y: ys[i]})
	}
	return corners, nil
}

func (l Line) stored() *lineJSON {
	points := Polygon(l.Points).stored()
	return &lineJSON{points.X, points.Y, l.Setback}
}

func (l lineJSON) value() (Line, error) {
	points, err := zip("line", l.X, l.Y)
	return Line{points, l.Setback}, err
}

func (s Site) stored() (*siteJSON, error) {
	areas, errAreas := storeParts(s.Areas)
	exclusions, errExclusions := storeParts(s.Exclusions)
	return &siteJSON{areas, exclusions, s.Setback}, errors.Join(errAreas, errExclusions)
}

func (s siteJSON) value() (Site, error) {
	areas, errAreas := loadParts(s.Areas)
	exclusions, errExclusions := loadParts(s.Exclusions)
	return Site{areas, exclusions, s.Setback}, errors.Join(errAreas, errExclusions)
}

func storeParts(boundaries []Boundary) (parts []partJSON, err error) {
	parts = make([]partJSON, len(boundaries))
	for i, b := range boundaries {
		switch b := b.(type) {
		case Circle:
			parts[i].Circle = b.stored()
		case Polygon:
			parts[i].Polygon = b.stored()
		case Line:
			parts[i].Line = b.stored()
		case Site:
			parts[i].Site, err = b.stored()
		default:
			err = fmt.Errorf("%w: a boundary of type %T has no JSON form; use a Circle, a Polygon, a Line or a Site", ErrInvalid, b)
		}
		if err != nil {
			return nil, err
		}
	}
	return parts, nil
}

func loadParts(parts []partJSON) (boundaries []Boundary, err error) {
	for i, part := range parts {
		var b Boundary
		switch {
		case part.Circle != nil && part == partJSON{Circle: part.Circle}:
			b, err = part.Circle.value()
		case part.Polygon != nil && part == partJSON{Polygon: part.Polygon}:
			b, err = part.Polygon.value()
		case part.Line != nil && part == partJSON{Line: part.Line}:
			b, err = part.Line.value()
		case part.Site != nil && part == partJSON{Site: part.Site}:
			b, err = part.Site.value()
		default:
			err = fmt.Errorf("%w: part %d of a site must have one key: circle, polygon, line or site", ErrInvalid, i)
		}
		if err != nil {
			return nil, err
		}
		boundaries = append(boundaries, b)
	}
	return boundaries, nil
}

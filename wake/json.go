package wake

import (
	"bytes"
	"encoding/json"
	"fmt"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/turbine"
)

type farmJSON struct {
	Types  []turbine.Turbine `json:"types"`
	X      []float64         `json:"x"`
	Y      []float64         `json:"y"`
	North  float64           `json:"north,omitempty"`
	TypeOf []int             `json:"type_of,omitempty"`
	Stops  []Stop            `json:"stops,omitempty"`
	Model  *modelJSON        `json:"model,omitempty"`
}

type modelJSON struct {
	Name      string  `json:"name"`
	Expansion float64 `json:"expansion,omitempty"`
}

// MarshalJSON writes the keys types, x, y and, where set, north, type_of, stops
// and model. The model is {"name", "expansion"}, as for [NamedModel]; one that is
// not of this package is an error.
func (f Farm) MarshalJSON() ([]byte, error) {
	out := farmJSON{Types: f.Types, North: f.North, TypeOf: f.TypeOf, Stops: f.Stops, X: []float64{}, Y: []float64{}}
	for _, p := range f.Positions {
		out.X, out.Y = append(out.X, p.X), append(out.Y, p.Y)
	}
	if f.Model != nil {
		t, err := tune(f.Model)
		if err != nil {
			return nil, err
		}
		model, ok := t.engine.(builtIn)
		if !ok {
			return nil, fmt.Errorf("%w: a model of type %T has no JSON form; store the farm with a nil Model", ErrInvalid, f.Model)
		}
		out.Model = &modelJSON{model.String(), t.given}
	}
	return json.Marshal(out)
}

// UnmarshalJSON reads what [Farm.MarshalJSON] writes. An unknown key is an
// error, since a misspelt one would silently change the energy.
func (f *Farm) UnmarshalJSON(data []byte) error {
	var in farmJSON
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&in); err != nil {
		return fmt.Errorf("%w: farm: %w", ErrInvalid, err)
	}
	if len(in.X) != len(in.Y) {
		return fmt.Errorf("%w: the farm has %d x and %d y; give one of each for every turbine", ErrInvalid, len(in.X), len(in.Y))
	}
	out := Farm{Types: in.Types, North: in.North, TypeOf: in.TypeOf, Stops: in.Stops}
	for i, x := range in.X {
		out.Positions = append(out.Positions, r2.Vec{X: x, Y: in.Y[i]})
	}
	if in.Model != nil {
		var err error
		if out.Model, err = NamedModel(in.Model.Name, in.Model.Expansion); err != nil {
			return err
		}
	}
	*f = out
	return nil
}

type pointJSON struct {
	X float64 `json:"x"`
	Y float64 `json:"y"`
}

// planeJSON gives gonum's box lower-case keys. Reading needs no such help, as
// package json ignores their case.
type planeJSON struct {
	Box struct {
		Min pointJSON `json:"min"`
		Max pointJSON `json:"max"`
	} `json:"box"`
	Height  float64   `json:"height"`
	Columns int       `json:"columns"`
	Rows    int       `json:"rows"`
	Speeds  []float64 `json:"speeds,omitempty"`
}

// MarshalJSON writes the keys box, height, columns and rows. The box is
// {"min", "max"}, and each of those corners {"x", "y"}.
func (p Plane) MarshalJSON() ([]byte, error) { return FlowMap{Plane: p}.MarshalJSON() }

// MarshalJSON writes the keys of [Plane.MarshalJSON], and speeds.
func (m FlowMap) MarshalJSON() ([]byte, error) {
	out := planeJSON{Height: m.Height, Columns: m.Columns, Rows: m.Rows, Speeds: m.Speeds}
	out.Box.Min, out.Box.Max = pointJSON(m.Box.Min), pointJSON(m.Box.Max)
	return json.Marshal(out)
}

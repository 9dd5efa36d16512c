package windpower

import (
	"encoding/json"
	"math"
	"time"
)

// JSON has no NaN, so the types that can hold one store it as null.

// nullable returns the stored form of a number.
func nullable(x *float64) *float64 {
	if math.IsNaN(*x) {
		return nil
	}
	return x
}

// A nullColumn is the stored form of a column of numbers.
type nullColumn []*float64

func newNullColumn(values []float64) nullColumn {
	if values == nil {
		return nil
	}
	c := make(nullColumn, len(values))
	for i := range values {
		c[i] = nullable(&values[i])
	}
	return c
}

func (c nullColumn) values() []float64 {
	if c == nil {
		return nil
	}
	values := make([]float64, len(c))
	for i, x := range c {
		if values[i] = math.NaN(); x != nil {
			values[i] = *x
		}
	}
	return values
}

type seriesJSON struct {
	Height        float64     `json:"height"`
	Time          []time.Time `json:"time,omitempty"`
	Speed         nullColumn  `json:"speed"`
	Direction     nullColumn  `json:"direction,omitempty"`
	Deviation     nullColumn  `json:"deviation,omitempty"`
	Temperature   nullColumn  `json:"temperature,omitempty"`
	Pressure      nullColumn  `json:"pressure,omitempty"`
	Humidity      nullColumn  `json:"humidity,omitempty"`
	Availability  nullColumn  `json:"availability,omitempty"`
	Weight        nullColumn  `json:"weight,omitempty"`
	DirectionStep float64     `json:"direction_step,omitempty"`
}

// MarshalJSON writes the series a column at a time, with null for NaN.
func (s Series) MarshalJSON() ([]byte, error) {
	c := newNullColumn
	return json.Marshal(seriesJSON{
		s.Height, s.Time, c(s.Speed), c(s.Direction), c(s.Deviation), c(s.Temperature), c(s.Pressure), c(s.Humidity),
		c(s.Availability), c(s.Weight), s.DirectionStep,
	})
}

// UnmarshalJSON reads what [Series.MarshalJSON] writes.
func (s *Series) UnmarshalJSON(data []byte) error {
	var j seriesJSON
	if err := json.Unmarshal(data, &j); err != nil {
		return invalidPart("series", err)
	}
	v := nullColumn.values
	*s = Series{
		j.Height, j.Time, v(j.Speed), v(j.Direction), v(j.Deviation), v(j.Temperature), v(j.Pressure), v(j.Humidity),
		v(j.Availability), v(j.Weight), j.DirectionStep,
	}
	return nil
}

type gridJSON struct {
	Lattice
	Height float64    `json:"height"`
	Speeds nullColumn `json:"speeds"`
	CRS    string     `json:"crs,omitempty"`
}

// MarshalJSON writes the grid with null for NaN.
func (g Grid) MarshalJSON() ([]byte, error) {
	return json.Marshal(gridJSON{g.Lattice, g.Height, newNullColumn(g.Speeds), g.CRS})
}

// UnmarshalJSON reads what [Grid.MarshalJSON] writes.
func (g *Grid) UnmarshalJSON(data []byte) error {
	var j gridJSON
	if err := json.Unmarshal(data, &j); err != nil {
		return invalidPart("grid", err)
	}
	*g = Grid{j.Lattice, j.Height, j.Speeds.values(), j.CRS}
	return nil
}

type elevationJSON struct {
	Lattice
	Altitudes nullColumn `json:"altitudes"`
	CRS       string     `json:"crs,omitempty"`
}

// MarshalJSON writes the map with null for a cell with no data.
func (e Elevation) MarshalJSON() ([]byte, error) {
	return json.Marshal(elevationJSON{e.Lattice, newNullColumn(e.Altitudes), e.CRS})
}

// UnmarshalJSON reads what [Elevation.MarshalJSON] writes.
func (e *Elevation) UnmarshalJSON(data []byte) error {
	var j elevationJSON
	if err := json.Unmarshal(data, &j); err != nil {
		return invalidPart("elevation", err)
	}
	*e = Elevation{j.Lattice, j.Altitudes.values(), j.CRS}
	return nil
}

// plainSummary is a Summary without its JSON methods.
type plainSummary Summary

// MarshalJSON writes the summary with null for NaN.
func (s Summary) MarshalJSON() ([]byte, error) {
	return json.Marshal(struct {
		plainSummary
		Mean         *float64 `json:"mean"`
		StdDev       *float64 `json:"std_dev"`
		Max          *float64 `json:"max"`
		Calm         *float64 `json:"calm"`
		PowerDensity *float64 `json:"power_density"`
	}{plainSummary(s), nullable(&s.Mean), nullable(&s.StdDev), nullable(&s.Max), nullable(&s.Calm), nullable(&s.PowerDensity)})
}

// UnmarshalJSON reads what [Summary.MarshalJSON] writes.
func (s *Summary) UnmarshalJSON(data []byte) error {
	// A null leaves its field as it was: NaN.
	j := plainSummary(blankSummary())
	if err := json.Unmarshal(data, &j); err != nil {
		return invalidPart("summary", err)
	}
	*s = Summary(j)
	return nil
}

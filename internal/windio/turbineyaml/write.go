package turbineyaml

import (
	"encoding/json"

	"github.com/sirocco-wind/sirocco/internal/curvetable"
	"github.com/sirocco-wind/sirocco/internal/yamltree"
	"github.com/sirocco-wind/sirocco/turbine"
)

// Encode returns a valid turbine in windIO's form.
func Encode(t turbine.Turbine) *yamltree.Fields {
	more := yamltree.NewFields()
	performance, exact := encodeCurve(t)
	if !exact {
		var stored struct{ Curve json.RawMessage }
		// A curve of the caller's own has no JSON, and its table must do.
		if text, err := json.Marshal(t); err == nil && json.Unmarshal(text, &stored) == nil {
			more.Text("curve", string(stored.Curve))
		}
	}
	performance.Map("Ct_curve", encodePoints("Ct", t.Thrust.Speeds, t.Thrust.Coefficients))
	more.Nonzero("density", t.Density)
	if t.Regulation != turbine.Pitch {
		more.Text("regulation", t.Regulation.String())
	}
	return yamltree.NewFields().Text("name", t.Name).Number("hub_height", t.HubHeight).Number("rotor_diameter", t.Diameter).
		Map("performance", performance).Map(Extension, more)
}

// encodeCurve gives a power curve in one of windIO's three forms, and reports
// whether that is the very curve.
func encodeCurve(t turbine.Turbine) (_ *yamltree.Fields, exact bool) {
	f := yamltree.NewFields()
	switch c := t.Curve.(type) {
	case turbine.PowerTable:
		exact = true
	case turbine.ParametricCurve:
		if c.Shape == turbine.IEA37 {
			return f.Number("rated_power", c.RatedPower).Number("rated_wind_speed", c.RatedSpeed).
				Number("cutin_wind_speed", c.CutIn).Number("cutout_wind_speed", c.CutOut), true
		}
	case turbine.EfficiencyCurve:
		if c.Diameter == t.Diameter && c.Density == t.Density {
			return f.Map("Cp_curve", encodePoints("Cp", c.Speeds, c.Efficiencies)), true
		}
	}
	points := curvetable.Of(t.Curve)
	return f.Map("power_curve", encodePoints("power", points.Speeds, points.Powers)), exact
}

func encodePoints(quantity string, speeds, values []float64) *yamltree.Fields {
	return yamltree.NewFields().Numbers(quantity+"_wind_speeds", speeds).Numbers(quantity+"_values", values)
}

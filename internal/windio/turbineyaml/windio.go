// Package turbineyaml reads and writes the turbine of a windIO plant, and reads
// that of FLORIS. It stands apart from package windio so that reading a turbine
// needs no farm.
package turbineyaml

import (
	"cmp"
	"encoding/json"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/sirocco-wind/sirocco/internal/curvetable"
	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/internal/yamltree"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/windpower"
)

// Extension is the key under which a file keeps what windIO has no key for.
const Extension = "sirocco"

// Read returns the valid turbine at n, or leaves a fault in r.
func Read(r *yamltree.Reader, n *yamltree.Node) turbine.Turbine {
	r.Need(n, "rotor_diameter")
	r.Need(n, "hub_height")
	r.Need(r.Need(n, "performance"), "Ct_curve")
	return read(r, n, 0, 0)
}

// sized returns a turbine of the given size, or the file's where that is 0.
func sized(r *yamltree.Reader, n *yamltree.Node, diameter, hubHeight float64) turbine.Turbine {
	return turbine.Turbine{
		Diameter:  cmp.Or(diameter, r.Number(r.Get(n, "rotor_diameter"))),
		HubHeight: cmp.Or(hubHeight, r.Number(r.Get(n, "hub_height"))),
	}
}

func read(r *yamltree.Reader, n *yamltree.Node, diameter, hubHeight float64) turbine.Turbine {
	t := sized(r, n, diameter, hubHeight)
	t.Name, t.Density = r.Get(n, "name").Text(), r.Number(r.Get(n, Extension, "density"))
	if regulation := r.Get(n, Extension, "regulation"); regulation != nil {
		r.Check(regulation, func() error { return t.Regulation.UnmarshalText([]byte(regulation.Text())) })
	}
	performance := r.Need(n, "performance")
	if thrust := r.Get(performance, "Ct_curve"); thrust != nil {
		t.Thrust.Speeds, t.Thrust.Coefficients = r.Pairs(thrust, "Ct_wind_speeds", "Ct_values")
	}
	t.Curve = powerCurve(r, performance, t)
	if exact := r.Get(n, Extension, "curve"); exact != nil {
		var holder turbine.Turbine
		r.Check(exact, func() error { return json.Unmarshal([]byte(`{"curve":`+exact.Text()+`}`), &holder) })
		t.Curve = holder.Curve
	}
	check(r, n, t, "windIO's powers are in W, not kW")
	return t
}

// check leaves a fault or a caution in r unless the turbine is sound. The unit
// is what to tell of a power that is too small.
func check(r *yamltree.Reader, n *yamltree.Node, t turbine.Turbine, unit string) {
	if r.Check(n, t.Validate); r.Err != nil {
		return
	}
	if t.RatedPower() < leastLoading*t.Diameter*t.Diameter {
		r.Failf(n, table.ErrAmbiguous, "a rated power of %g W is too little for a rotor of %g m: %s", t.RatedPower(), t.Diameter, unit)
	}
	if doubt := curvetable.CutShort(t.Curve); doubt != "" {
		r.Cautionf(windpower.CautionCurve, "%s", doubt)
	}
}

// leastLoading, in W for each square of the diameter in m, is a fiftieth of any
// real turbine's.
const leastLoading = 2

func powerCurve(r *yamltree.Reader, n *yamltree.Node, t turbine.Turbine) turbine.PowerCurve {
	cutIn, cutOut := r.Number(r.Get(n, "cutin_wind_speed")), r.Number(r.Get(n, "cutout_wind_speed"))
	if n.Get("Cp_curve") != nil && n.Get("power_curve") == nil {
		points := r.Get(n, "Cp_curve")
		speeds, values := r.Pairs(points, "Cp_wind_speeds", "Cp_values")
		if efficiency := r.Get(n, "generator_efficiency"); efficiency != nil {
			floats.Scale(r.Number(efficiency), values)
		} else {
			r.Notef("a Cp_curve with no generator_efficiency is taken as electrical")
		}
		speeds, values = curvetable.Clip(speeds, values, cutIn, cutOut)
		curve := turbine.EfficiencyCurve{Diameter: t.Diameter, Density: t.Density, Speeds: speeds, Efficiencies: values}
		r.Check(points, curve.Validate)
		return capped(r, curve, r.Number(r.Get(n, "rated_power")))
	}
	r.Pass(n, "generator_efficiency")
	if efficiency := n.Get("generator_efficiency"); efficiency != nil && r.Number(efficiency) != 1 {
		r.Cautionf(windpower.CautionGuess, "the generator_efficiency of %s is not applied to a power in W, which is taken as electrical: if it is the shaft's, multiply it in the file", efficiency.Text())
	}
	if points := r.Get(n, "power_curve"); points != nil {
		speeds, values := r.Pairs(points, "power_wind_speeds", "power_values")
		floats.Scale(r.Scale(points, table.Powers), values)
		speeds, values = curvetable.Clip(speeds, values, cutIn, cutOut)
		return turbine.PowerTable{Speeds: speeds, Powers: values}
	}
	if r.Get(n, "rated_power") == nil {
		r.Failf(n, table.ErrFormat, "the turbine needs a power_curve, a Cp_curve, or rated_power and its speeds")
	}
	return turbine.ParametricCurve{
		Shape:      turbine.IEA37,
		RatedPower: r.Number(r.Need(n, "rated_power")),
		CutIn:      r.Number(r.Need(n, "cutin_wind_speed")),
		RatedSpeed: r.Number(r.Need(n, "rated_wind_speed")),
		CutOut:     r.Number(r.Need(n, "cutout_wind_speed")),
	}
}

// capped holds a curve to the rated power, if one is given and the curve passes it.
func capped(r *yamltree.Reader, curve turbine.PowerCurve, rated float64) turbine.PowerCurve {
	if r.Err != nil || rated <= 0 {
		return curve
	}
	t := curvetable.Of(curve)
	if slices.Max(t.Powers) <= rated {
		return curve
	}
	for i := range t.Powers {
		t.Powers[i] = min(t.Powers[i], rated)
	}
	r.Notef("the power from Cp_curve is held to rated_power")
	return t
}

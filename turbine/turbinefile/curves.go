package turbinefile

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/windpower"
)

const (
	// Where a table states no unit, kW is doubted if the rated power would be
	// above mostPower, or the best power coefficient below leastEfficiency.
	mostPower       = 100e6
	leastEfficiency = 0.01
)

var powerExponents = map[string]int{"W": 0, "kW": 3, "MW": 6}

// curves makes a table's columns into curves.
type curves struct {
	lines             *table.Lines
	rows              table.Table
	order             []int
	diameter, density float64
}

// column returns the values that a column has, and their speeds.
func (c curves) column(name string) (speeds, values []float64) {
	all := c.rows.Floats[name]
	if all == nil {
		return nil, nil
	}
	for k, i := range c.order {
		v := all[i]
		if math.IsNaN(v) || table.IsCode(v) && !c.inLine(all, k) {
			c.lines.Drop("missing "+name, 1)
			continue
		}
		speeds, values = append(speeds, c.rows.Floats["speed"][i]), append(values, v)
	}
	return speeds, values
}

// inLine tells a true 999 kW from a code for no value, by the rows next to it.
func (c curves) inLine(column []float64, k int) bool {
	v, before, after := column[c.order[k]], 0.0, 0.0
	if k > 0 {
		before = column[c.order[k-1]]
	}
	if k+1 < len(column) {
		after = column[c.order[k+1]]
	}
	return v > 0 && !(v > 1.05*max(before, after) || v < 0.95*min(before, after))
}

func (c curves) powerFromCoefficient() (turbine.PowerCurve, error) {
	speeds, values := c.column("cp")
	switch {
	case speeds == nil:
		return nil, table.Errorf(ErrColumn, 0, "", "the table has speeds but no powers: name their column power_kw, or \"Power [W]\" or the like")
	case c.diameter == 0:
		return nil, table.Errorf(ErrAmbiguous, 0, c.rows.Headings["cp"], "power coefficients need the rotor's size: give the Diameter option")
	}
	return turbine.EfficiencyCurve{Diameter: c.diameter, Density: c.density, Speeds: speeds, Efficiencies: values}, nil
}

// windFactor returns ½ρS, which is 0 if the diameter is unknown.
func (c curves) windFactor() float64 {
	return cmp.Or(c.density, windpower.StandardDensity) * math.Pi / 8 * c.diameter * c.diameter
}

func (c curves) power() (turbine.PowerCurve, error) {
	heading, ok := c.rows.Headings["power"]
	if !ok {
		return c.powerFromCoefficient()
	}
	speeds, powers := c.column("power")
	unit, stated := c.rows.Units["power"]
	var peak, efficiency float64
	for i := range powers {
		powers[i] = timesTenTo(powers[i], powerExponents[cmp.Or(unit.Name, "kW")])
		peak = max(peak, powers[i])
		if powers[i] > 0 {
			efficiency = max(efficiency, powers[i]/(c.windFactor()*speeds[i]*speeds[i]*speeds[i]))
		}
	}
	// A curve that is scaled to its rated power has no unit, and reaches about 1.
	_, inside := table.CutBrackets(heading)
	normalised := !stated && 0.8e3 < peak && peak < 1.1e3 && (c.diameter == 0 || inside == "-" || efficiency < leastEfficiency)
	const scale = "multiply them by the rated power, and name their column power_kw"
	switch {
	case normalised && efficiency < leastEfficiency:
		return nil, table.Errorf(ErrAmbiguous, 0, heading, "the powers have no unit and reach %.4g, so they seem to be normalised: %s; or name it power_mw if they are in MW", peak/1e3, scale)
	case normalised:
		c.lines.Cautionf(windpower.CautionCurve, "the powers have no unit and reach %.4g, so they seem to be normalised, and are taken as kW: %s", peak/1e3, scale)
	case peak > mostPower && stated:
		return nil, table.Errorf(fmt.Errorf("%w: %w", ErrFormat, turbine.ErrTooPowerful), 0, heading, "no turbine gives %g MW: is the column in W, not %s?", peak/1e6, unit.Name)
	case !stated && (peak > mostPower || peak > 0 && efficiency < leastEfficiency):
		return nil, table.Errorf(ErrAmbiguous, 0, heading,
			"the powers have no unit, and %g kW does not suit the turbine: name the column power_w, power_kw or power_mw", peak/1e3)
	case peak > 0 && efficiency < leastEfficiency:
		c.lines.Cautionf(windpower.CautionCurve, "%g kW is far too little for a rotor of %g m: check the unit of the powers, and whether a point in them parts thousands", peak/1e3, c.diameter)
	case !stated:
		c.lines.Notef("the powers have no unit, and are taken as kW")
	}
	return turbine.PowerTable{Speeds: speeds, Powers: powers}, nil
}

// thrust returns the thrust coefficients, or works them out from forces.
func (c curves) thrust() turbine.ThrustTable {
	speeds, values := c.column("ct")
	if speeds != nil || c.rows.Floats["thrust"] == nil {
		return turbine.ThrustTable{Speeds: speeds, Coefficients: values}
	}
	speeds, values = c.column("thrust")
	_, isForce := c.rows.Units["thrust"]
	switch {
	case !isForce && len(values) > 0 && slices.Max(values) <= 2:
		c.lines.Notef("the thrusts have no unit, and are taken as coefficients")
		return turbine.ThrustTable{Speeds: speeds, Coefficients: values}
	case !isForce || c.diameter == 0:
		c.lines.Notef("the thrust column is left out: forces need their unit, and the rotor's diameter")
		return turbine.ThrustTable{}
	}
	for i, v := range speeds {
		if values[i] /= c.windFactor() * v * v; v == 0 {
			values[i] = 0
		}
	}
	c.lines.Notef("thrust coefficients are worked out from the forces and the diameter")
	return turbine.ThrustTable{Speeds: speeds, Coefficients: values}
}

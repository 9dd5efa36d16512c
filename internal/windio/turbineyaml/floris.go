package turbineyaml

import (
	"errors"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/sirocco-wind/sirocco/internal/yamltree"
	"github.com/sirocco-wind/sirocco/turbine"
)

// readFloris reads a turbine of NREL's FLORIS. From version 4 its table has kW
// and a thrust_coefficient. In version 3 it has a thrust, and the power is a
// coefficient that the generator's efficiency multiplies.
func readFloris(r *yamltree.Reader, n *yamltree.Node, diameter, hubHeight float64) turbine.Turbine {
	t := sized(r, n, diameter, hubHeight)
	t.Name = r.Get(n, "turbine_type").Text()
	if flag := r.Get(n, "multi_dimensional_cp_ct"); strings.EqualFold(flag.Text(), "true") {
		r.Failf(flag, errors.ErrUnsupported, "this FLORIS turbine keeps its curves, one for each sea state, in another file: give one of them as a table of speed and power")
	}
	rows := r.Need(n, "power_thrust_table")
	speeds, powers := r.Pairs(rows, "wind_speed", "power")
	if rows.Get("thrust") != nil {
		t.Density = r.Number(r.Get(n, "ref_density_cp_ct"))
		t.Thrust.Speeds, t.Thrust.Coefficients = r.Pairs(rows, "wind_speed", "thrust")
		floats.Scale(r.Number(r.Need(n, "generator_efficiency")), powers)
		t.Curve = turbine.EfficiencyCurve{Diameter: t.Diameter, Density: t.Density, Speeds: speeds, Efficiencies: powers}
	} else {
		t.Density = r.Number(r.Get(rows, "ref_air_density"))
		t.Thrust.Speeds, t.Thrust.Coefficients = r.Pairs(rows, "wind_speed", "thrust_coefficient")
		floats.Scale(1e3, powers)
		t.Curve = turbine.PowerTable{Speeds: speeds, Powers: powers}
	}
	// The other keys are for yaw, tilt and control, and leave these curves as they are.
	r.Pass(n, n.Keys()...)
	r.Pass(rows, rows.Keys()...)
	check(r, n, t, "FLORIS's powers are in kW")
	return t
}

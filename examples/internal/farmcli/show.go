package farmcli

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/layout/layoutfile"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/terrain"
)

// Energy is a farm's yield in a year, as keys of a program's JSON object.
type Energy struct {
	Gross    float64   `json:"gross_gwh"`
	Net      float64   `json:"net_gwh"`
	Loss     float64   `json:"wake_loss"`   // a fraction
	Turbines []float64 `json:"turbine_gwh"` // net
	// TurbinesGross are without wakes.
	TurbinesGross []float64 `json:"turbine_gross_gwh"`
}

// NewEnergy returns a result in GWh.
func NewEnergy(r wake.Result) Energy {
	e := Energy{Gross: r.Gross.GWh(), Net: r.Net.GWh(), Loss: r.Loss(), Turbines: []float64{}, TurbinesGross: []float64{}}
	for _, y := range r.Turbines {
		e.Turbines, e.TurbinesGross = append(e.Turbines, y.Net.GWh()), append(e.TurbinesGross, y.Gross.GWh())
	}
	return e
}

// Describe returns a line for each of a plant's kinds of turbine, its plane, its
// model and its air.
func Describe(p layoutfile.Plant) string {
	var b strings.Builder
	for _, t := range p.Farm.Types {
		fmt.Fprintf(&b, "Turbine: %s\n", DescribeTurbine(t))
	}
	if !p.Plane.IsZero() {
		fmt.Fprintf(&b, "Plane:   %s\n", DescribePlane(p))
	}
	if ground := DescribeGround(p); ground != "" {
		fmt.Fprintf(&b, "Ground:  %s\n", ground)
	}
	fmt.Fprintf(&b, "Wakes:   %s\n", DescribeWakes(p))
	if p.Conditions.Density > 0 {
		fmt.Fprintf(&b, "Air:     %.4g kg/m³\n", p.Conditions.Density)
	}
	return b.String()
}

// DescribeTurbine returns a turbine's name and size, on one line.
func DescribeTurbine(t turbine.Turbine) string {
	name := strings.Join(strings.Fields(t.Name), " ")
	return fmt.Sprintf("%s, %.6g kW, rotor %g m, hub %g m", name, t.RatedPower()/1e3, t.Diameter, t.HubHeight)
}

// DescribePlane names the plane on which a plant's wakes are found, and its north.
func DescribePlane(p layoutfile.Plant) string {
	if !p.Plane.OnGlobe() {
		return p.Plane.Name()
	}
	return fmt.Sprintf("%s, where true north is %+.2f° from y", p.Plane.Name(), p.Farm.North)
}

// DescribeGround says how a plant's wind varies over the site, or is empty if it does not.
func DescribeGround(p layoutfile.Plant) string {
	switch p.Conditions.Field.(type) {
	case nil:
		return ""
	case *windpower.Resource:
		return "each turbine has the climate of its own place"
	case *terrain.Model:
		return "speed-ups by the linear terrain model, from the elevation"
	}
	return "speed-ups by place, as given"
}

// DescribeWakes names a plant's model, and what is added to it.
func DescribeWakes(p layoutfile.Plant) string {
	text, o := describeModel(p), p.Conditions
	if o.SpreadSectors {
		text += "; each direction spread over its sector"
	}
	if o.Spread > 0 {
		text += fmt.Sprintf("; directions uncertain by %g°", o.Spread)
	}
	if o.Blockage {
		text += "; with blockage"
	}
	return text
}

// describeModel gives the one setting that the model heeds.
func describeModel(p layoutfile.Plant) string {
	switch m := p.Farm.Model.(type) {
	case wake.Jensen:
		return fmt.Sprintf("%v, with expansion %g", m, cmp.Or(m.Expansion, wake.DefaultJensenExpansion))
	case wake.Bastankhah:
		return fmt.Sprintf("%v, with expansion %g", m, cmp.Or(m.Expansion, wake.DefaultBastankhahExpansion))
	case wake.IEA37:
		return m.String()
	}
	return fmt.Sprintf("%v, at turbulence %.3g where the wind has none of its own", p.Farm.Model, cmp.Or(p.Conditions.Turbulence, wake.DefaultTurbulence))
}

// NewYields returns an empty table for [AddYield].
func NewYields(title string) *cli.Table {
	return cli.NewTable(title, "Layout", "Turbines", "Gross (GWh)", "Net (GWh)", "Wake loss (%)")
}

// AddYield adds a layout's row to a table from [NewYields].
func AddYield(t *cli.Table, name string, r wake.Result) {
	t.Add(cli.Text(name), cli.Int(len(r.Turbines)), cli.Num(r.Gross.GWh(), 3), cli.Num(r.Net.GWh(), 3), cli.Num(100*r.Loss(), 2))
}

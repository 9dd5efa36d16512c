package turbinefile

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/internal/tablecheck"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/windpower"
)

const (
	powerAliases = "electrical_power electric_power power_output output_power generator_power active_power net_power output p pel pwr " +
		"puissance puissance_electrique leistung elektrische_leistung wirkleistung"
	ctAliases = "thrust_coefficient thrust_ct thrust_coeff thrust_coef coefficient_de_poussee schubbeiwert schubkoeffizient"
)

// csvSpec describes a turbine's table. The power and the thrust may have the
// heading of a column for one density.
func csvSpec(power, thrust densityColumn) table.Spec {
	// Powers are read unscaled, for [timesTenTo].
	var powers []table.Unit
	for _, name := range []string{"kW", "W", "MW"} {
		unit, _ := table.FindUnit(table.Powers, name)
		unit.Scale = 1
		powers = append(powers, unit)
	}
	forces := []table.Unit{{Name: "N", Scale: 1}, {Name: "kN", Scale: 1e3}, {Name: "MN", Scale: 1e6}}
	optional := func(name string, units []table.Unit, aliases string) table.Field {
		return table.Field{Name: name, Aliases: strings.Fields(aliases), Units: units, Optional: true, Missing: table.KeepNaN}
	}
	headed := func(f table.Field, c densityColumn) table.Field {
		if c.heading != "" {
			f.Aliases = slices.Insert(f.Aliases, 0, c.heading)
		}
		return f
	}
	return table.Spec{Fields: []table.Field{
		{Name: "speed", Units: table.Speeds, Missing: table.DropRow, Codes: true, Aliases: strings.Fields(
			"wind_speed hub_wind_speed wind_speed_at_hub_height ws wspd wind wind_velocity velocity v u " +
				"vitesse vitesse_du_vent vitesse_vent vent windgeschwindigkeit geschwindigkeit")},
		headed(optional("power", powers, powerAliases), power),
		headed(optional("ct", nil, ctAliases), thrust),
		optional("cp", nil, "power_coefficient power_coeff coefficient_de_puissance leistungsbeiwert"),
		optional("thrust", forces, "rotor_thrust poussee schub"),
		optional("diameter", table.Lengths, "rotor_diameter diametre rotordurchmesser"),
		optional("hub_height", table.Lengths, "hauteur_du_moyeu nabenhohe nabenhoehe"),
		optional("density", nil, "air_density rho masse_volumique luftdichte"),
		{Name: "regulation", Optional: true, Text: true, Missing: table.KeepNaN},
		{Name: "name", Optional: true, Text: true, Missing: table.KeepNaN},
	}}
}

func readCSV(lines *table.Lines, o Options) (turbine.Turbine, error) {
	byDensity := findDensityColumns(lines.Peek(headLines))
	power, thrust, err := chooseDensity(byDensity, o)
	if err != nil {
		return turbine.Turbine{}, err
	}
	rows, err := readRows(lines, csvSpec(power, thrust))
	if err != nil {
		return turbine.Turbine{}, err
	}
	t, err := describe(rows)
	if err != nil {
		return t, err
	}
	t.Diameter = cmp.Or(o.Diameter, t.Diameter)
	switch title := titleDensity(rows.Preamble); {
	case power.heading != "" && rows.Headings["power"] == power.heading:
		t.Density = power.density
		lines.Notef("the powers are those for air of %g kg/m³", t.Density)
		if power.unit != "" {
			rows.Units["power"] = table.Unit{Name: power.unit}
		}
	case len(byDensity) > 1 && power.bare:
		lines.Cautionf(windpower.CautionGuess, "the table seems to have a column for each of %d air densities, and the first is read as if for standard air: put the densities in the row of headings, as in \"Power at 1.225 kg/m3 [kW]\"", len(byDensity))
	case t.Density == 0 && title != 0:
		t.Density = title
		lines.Notef("the curves are for air of %g kg/m³, as the title says", title)
	}
	order, err := ascending(rows)
	if err != nil {
		return t, err
	}
	c := curves{lines: lines, rows: rows, order: order, diameter: t.Diameter, density: t.Density}
	if t.Curve, err = c.power(); err != nil {
		return t, err
	}
	t.Thrust = c.thrust()
	reportUnused(lines, rows, byDensity)
	return t, nil
}

// readRows reads the table that has speeds and either powers or their
// coefficients, so that a word such as "wind" does not make prose a header.
func readRows(lines *table.Lines, spec table.Spec) (table.Table, error) {
	var missing error
	for _, needed := range []string{"power", "cp"} {
		strict := table.Spec{Fields: slices.Clone(spec.Fields)}
		strict.Fields[slices.IndexFunc(spec.Fields, func(f table.Field) bool { return f.Name == needed })].Optional = false
		// A search for a header that fails consumes nothing.
		rows, err := table.Read(lines, strict)
		if !errors.Is(err, ErrColumn) {
			if !slices.ContainsFunc(rows.Floats["power"], func(v float64) bool { return !math.IsNaN(v) }) {
				delete(rows.Floats, "power")
				delete(rows.Headings, "power")
			}
			return rows, err
		}
		missing = cmp.Or(missing, err)
	}
	if rows, err := table.Read(lines, spec); err == nil {
		return rows, nil // which has speeds alone, and gets a message of its own
	}
	return table.Table{}, missing
}

// describe reads the columns that are the same on every row.
func describe(rows table.Table) (t turbine.Turbine, err error) {
	var errs [5]error
	var regulation string
	t.Diameter, errs[0] = tablecheck.Constant(rows, "diameter", rows.Floats)
	t.HubHeight, errs[1] = tablecheck.Constant(rows, "hub_height", rows.Floats)
	t.Density, errs[2] = tablecheck.Constant(rows, "density", rows.Floats)
	t.Name, errs[3] = tablecheck.Constant(rows, "name", rows.Texts)
	regulation, errs[4] = tablecheck.Constant(rows, "regulation", rows.Texts)
	if regulation != "" && t.Regulation.UnmarshalText([]byte(strings.ToLower(regulation))) != nil {
		return t, table.Errorf(ErrFormat, rows.Lines[0], rows.Headings["regulation"], "%s is neither pitch nor stall", table.Quote(regulation))
	}
	return t, cmp.Or(errs[:]...)
}

// ascending returns the order of the rows by speed. Rows of one speed mark a
// step, so they must stand together.
func ascending(rows table.Table) ([]int, error) {
	speeds := rows.Floats["speed"]
	order := make([]int, len(speeds))
	for i := range order {
		order[i] = i
	}
	if speeds[0] > speeds[len(speeds)-1] {
		slices.Reverse(order)
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(speeds[i], speeds[j]) })
	for k := 1; k < len(order); k++ {
		i, j := min(order[k-1], order[k]), max(order[k-1], order[k])
		if speeds[i] == speeds[j] && j-i > 1 {
			return nil, table.Errorf(ErrAmbiguous, rows.Lines[j], rows.Headings["speed"],
				"%g m/s is on line %d too: keep one curve to a file", speeds[j], rows.Lines[i])
		}
	}
	return order, nil
}

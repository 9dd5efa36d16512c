package turbineyaml

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/internal/yamltree"
	"github.com/sirocco-wind/sirocco/turbine"
)

// harmless lists the keys of a turbine that do not bear on its curves, or that
// a table of power makes needless.
var harmless = strings.Fields(`name description comment comments note notes author source reference version windio_version
	input_format_version tsr tilt rated_power rated_wind_speed cp_curve`)

// Harmless reports whether a key, in lower case, can be left unused in silence.
func Harmless(key string) bool { return slices.Contains(harmless, key) }

var topKey = regexp.MustCompile(`^[\s{-]*"?(performance|power_thrust_table|wind_farm|layouts|components|assembly|rotor_diameter|hub_height)"?\s*:\s*([{!&#]|$|[\d.]+\s*(,|#|$))`)

// Detect reports whether some lines are YAML that [ReadFile] reads or explains.
// A table's title may give a hub height or a diameter in the same way, so those
// keys count only where nothing follows but more YAML.
func Detect(lines []string) bool {
	sized, tabular := false, false
	for _, line := range lines {
		switch m := topKey.FindStringSubmatch(line); {
		case m == nil:
			tabular = tabular || line != "" && '0' <= line[0] && line[0] <= '9'
		case m[1] == "rotor_diameter" || m[1] == "hub_height":
			sized = true
		default:
			return true
		}
		if strings.Contains(line, `"performance":`) {
			return true
		}
	}
	return sized && !tabular
}

// ReadFile reads a turbine that is a whole file, in the form of windIO's plants
// or of FLORIS. A diameter or a hub height that is not 0 replaces the file's.
func ReadFile(r *yamltree.Reader, text []byte, diameter, hubHeight float64) (t turbine.Turbine) {
	root, err := yamltree.Parse(text)
	switch r.Err = err; {
	case err != nil:
	case root.Get("performance") != nil:
		r.Report.Format = "windIO turbine"
		t = read(r, root, diameter, hubHeight)
	case root.Get("power_thrust_table") != nil:
		r.Report.Format = "FLORIS turbine"
		t = readFloris(r, root, diameter, hubHeight)
	case root.Get("wind_farm") != nil || slices.ContainsFunc(root.Items(), func(farm *yamltree.Node) bool { return farm.Get("layouts") != nil }):
		r.Failf(root, errors.ErrUnsupported, "this is a windIO plant or wind farm, not one turbine: read it as a plant, or save what stands under its key turbines as a file")
	case root.Get("components") != nil || root.Get("assembly") != nil:
		r.Failf(root, errors.ErrUnsupported, "this is windIO's description of a turbine's blades and structure, which has no power curve: give the turbine file of a windIO plant, which has the key performance, or a table of speed and power")
	default:
		r.Failf(root, table.ErrFormat, "this YAML has neither windIO's key performance nor FLORIS's power_thrust_table, which hold the power curve")
	}
	if r.Err == nil {
		r.Report.Rows = len(t.Curve.Kinks())
		r.ListUnused(root, Harmless)
	}
	return t
}

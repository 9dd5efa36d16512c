package layoutfile_test

import (
	"errors"
	"math"
	"os"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/testkit"
	"github.com/sirocco-wind/sirocco/layout"
	"github.com/sirocco-wind/sirocco/layout/layoutfile"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

// parts are the pieces of a small plant, which a test replaces by name.
type parts map[string]string

func (p parts) String() string {
	text := `name: small
site:
  SHAPES
  energy_resource:
    wind_resource: WIND
wind_farm:
  layouts: LAYOUTS
  turbines:
    hub_height: 80
    rotor_diameter: 100
    performance: {POWER, Ct_curve: {Ct_wind_speeds: [4, 25], Ct_values: [0.8, 0.8]}}
attributes: {analysis: ANALYSIS}
MORE
`
	for name, standard := range (parts{
		"SHAPES":   "boundaries: {circle: {center: {x: 0, y: 0}, radius: 900}}",
		"WIND":     "{wind_direction: 270, wind_speed: 8, probability: {data: 1, dims: []}}",
		"LAYOUTS":  "[{coordinates: {x: [0, 500], y: [0, 0]}}]",
		"POWER":    "power_curve: {power_wind_speeds: [4, 12, 25], power_values: [0, 2e6, 2.0e+6]}",
		"ANALYSIS": "{wind_deficit_model: {name: Jensen, wake_expansion_coefficient: {k_a: 0.05}}}",
		"MORE":     "",
	}) {
		if given, ok := p[name]; ok {
			standard = given
		}
		text = strings.Replace(text, name, standard, 1)
	}
	return text
}

func parse(text string, opts *layoutfile.PlantOptions) (layoutfile.Plant, layoutfile.Report, error) {
	return layoutfile.ReadPlant(fstest.MapFS{"plant.yaml": {Data: []byte(text)}}, "plant.yaml", opts)
}

func mustParse(t *testing.T, text string) layoutfile.Plant {
	t.Helper()
	p, _, err := parse(text, nil)
	require.NoError(t, err)
	return p
}

func netMWh(t *testing.T, p layoutfile.Plant) float64 {
	t.Helper()
	result, err := p.Farm.AnnualEnergy(t.Context(), p.Wind, &p.Conditions)
	require.NoError(t, err)
	return result.Net.MWh()
}

// The energies, in MWh, are those that IEA Wind Task 37 publishes.
func TestTheTask37PlantsGiveTheirBaselines(t *testing.T) {
	fsys := os.DirFS(testkit.Path(t, "data/windio"))
	for study, want := range map[string]float64{"1_2": 366_941.571, "3": 938_573.629, "4": 2_851_096.413} {
		p, _, err := layoutfile.ReadPlant(fsys, "wind_energy_system/IEA37_case_study_"+study+"_wind_energy_system.yaml", nil)
		require.NoError(t, err)
		assert.Equal(t, wake.Bastankhah{}, p.Farm.Model)
		assert.Equal(t, 0.075, p.Conditions.Turbulence)
		p.Farm.Model = wake.IEA37{}
		assert.InEpsilon(t, want, netMWh(t, p), 1e-8, study)
		assert.Equal(t, p, rewritten(t, p), study)
	}
}

func TestWindIOsTwoFarmsOfTwoTypesBecomeOne(t *testing.T) {
	fsys := fstest.MapFS{"plant.yaml": {Data: []byte("site: !include plant_energy_site/flow_case_weibull_pdf_site.yaml\nwind_farm: !include plant_wind_farm/multiple_types.yaml")}}
	for _, name := range []string{
		"plant_energy_site/flow_case_weibull_pdf_site.yaml", "plant_energy_resource/UniformWeibullResource.yaml", "plant_wind_farm/multiple_types.yaml",
		"plant_energy_turbine/IEA37_10MW_turbine.yaml", "plant_energy_turbine/IEA37_15MW_turbine.yaml",
	} {
		fsys[name] = &fstest.MapFile{Data: testkit.Read(t, "data/windio/"+name)}
	}
	p, _, err := layoutfile.ReadPlant(fsys, "plant.yaml", nil)
	require.NoError(t, err)
	assert.Len(t, p.Farm.Types, 2)
	assert.Equal(t, []int{1, 0, 0, 0, 0, 0, 1, 1, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 1, 1}, p.Farm.TypeOf)
	// ½ρSCp v³, with the file's Cp at 4 m/s.
	assert.InEpsilon(t, 0.359305118*1.225/2*math.Pi*120*120*64, p.Farm.Turbine(0).Curve.Power(4), 1e-12)
	assert.Equal(t, windpower.Sector{Direction: 0, Frequency: 0.03597152, K: 2.392578, C: 9.176929}, p.Wind.(windpower.Climate).Sectors[0])
	assert.Equal(t, p, rewritten(t, p))
}

// Jensen's model leaves 8 (1 − (1 − √0.2)/1.5²) m/s at the second turbine.
func TestASmallPlantGivesItsClosedFormEnergy(t *testing.T) {
	waked := 8 * (1 - (1-math.Sqrt(0.2))/2.25)
	assert.InEpsilon(t, 8760*(1+(waked-4)/4), netMWh(t, mustParse(t, parts{}.String())), 1e-9)
}

func TestEveryFormOfResourceIsRead(t *testing.T) {
	const axes = "wind_direction: [0, 180], wind_speed: [6, 8, 10], "
	table := windpower.Cases{Direction: []float64{0, 0, 0, 180, 180, 180}, Speed: []float64{6, 8, 10, 6, 8, 10}, Probability: []float64{0.125, 0.0625, 0.0625, 0.375, 0.1875, 0.1875}}
	turbulent := table
	turbulent.Turbulence = []float64{0.2, 0.15, 0.1, 0.2, 0.15, 0.1}
	const independent = "sector_probability: {data: [0.25, 0.75], dims: [wind_direction]}, probability: {data: [0.5, 0.25, 0.25], dims: [wind_speed]}"
	noon := time.Date(2024, 1, 31, 12, 0, 0, 0, time.UTC)
	for _, c := range []struct {
		text       string
		wind       windpower.Wind
		conditions wake.Options
	}{
		{axes + "probability: {data: [[0.125, 0.375], [0.0625, 0.1875], [0.0625, 0.1875]], dims: [wind_speed, wind_direction]}", table, wake.Options{}},
		{axes + independent + ", density: {data: 1.1, dims: []}", table, wake.Options{Density: 1.1}},
		{axes + independent + ", turbulence_intensity: {data: [0.2, 0.15, 0.1], dims: [wind_speed]}", turbulent, wake.Options{}},
		{
			"wind_direction: [90, 270], sector_probability: {data: [0.25, 0.75], dims: [wind_direction]}, weibull_a: {data: [7, 9], dims: [wind_direction]}, " +
				"weibull_k: {data: 2, dims: []}, turbulence_intensity: {data: [0.25, 0.125], dims: [wind_direction]}, shear: {alpha: 0.2, h_ref: 50}",
			windpower.Climate{Height: 50, Sectors: []windpower.Sector{{Direction: 90, Frequency: 0.25, K: 2, C: 7}, {Direction: 270, Frequency: 0.75, K: 2, C: 9}}},
			wake.Options{Turbulence: 0.25*0.25 + 0.75*0.125, Shear: windpower.PowerLaw{Alpha: 0.2}},
		},
		{
			"time: ['2024-01-31T12:00:00Z', 2024-01-31 13:00:00], wind_speed: [4, 8], wind_direction: [350, 10], turbulence_intensity: {data: [0.25, 0.125], dims: [time]}",
			windpower.Series{Time: []time.Time{noon, noon.Add(time.Hour)}, Speed: []float64{4, 8}, Direction: []float64{350, 10}, Deviation: []float64{1, 1}},
			wake.Options{},
		},
		{
			"time: [0, 1], height: [10, 100], wind_speed: {data: [[3, 4], [6, 8]], dims: [time, height]}, wind_direction: [350, 10], z0: {data: 0.03, dims: []}",
			windpower.Series{Height: 100, Speed: []float64{4, 8}, Direction: []float64{350, 10}},
			wake.Options{Shear: windpower.LogLaw{Roughness: 0.03}},
		},
	} {
		p := mustParse(t, parts{"WIND": "{" + c.text + "}"}.String())
		assert.Equal(t, c.wind, p.Wind, c.text)
		assert.Equal(t, c.conditions, p.Conditions, c.text)
	}
}

func TestEveryFormOfTurbineIsRead(t *testing.T) {
	const cp = "Cp_curve: {Cp_wind_speeds: [0, 30], Cp_values: [0.4, 0.4]}"
	wind := 1.225 / 2 * math.Pi * 50 * 50 * 8 * 8 * 8
	for text, want := range map[string][]float64{ // W at 3, 8 and 26 m/s
		"rated_power: 2e6, rated_wind_speed: 12, cutin_wind_speed: 4, cutout_wind_speed: 25":         {0, 2e6 / 8, 0},
		"power_curve: {power_wind_speeds: [4, 30], power_values: [0, 2.6e6]}, cutout_wind_speed: 25": {0, 4e5, 0},
		cp + ", generator_efficiency: 0.9, cutin_wind_speed: 4, cutout_wind_speed: 25":               {0, 0.36 * wind, 0},
		cp + ", rated_power: 2e6, cutin_wind_speed: 4":                                               {0, 0.4 * wind, 2e6},
	} {
		curve := mustParse(t, parts{"POWER": text}.String()).Farm.Types[0].Curve
		assert.InDeltaSlice(t, want, []float64{curve.Power(3), curve.Power(8), curve.Power(26)}, 1e-6, text)
	}
}

func TestExclusionsComeFromTheSiteAndTheOptimisation(t *testing.T) {
	p, report, err := parse(parts{
		"SHAPES": "boundaries: {polygons: [{x: [0, 2000, 0], y: [0, 0, 2000]}]}\n  exclusions: {circle: {center: {x: 400, y: 400}, radius: 100}}\n  roads: []",
		"MORE":   "optimisation: {constraints: {area_constraints: {exclusion_zones: {polygons: [{x: [0, 9, 0], y: [0, 0, 9]}]}}}}",
	}.String(), nil)
	require.NoError(t, err)
	corner := layout.Polygon{{}, {X: 9}, {Y: 9}}
	assert.Equal(t, layout.Site{Areas: []layout.Boundary{triangle}, Exclusions: []layout.Boundary{site.Exclusions[0], corner}}, p.Boundary)
	assert.Equal(t, []string{"site.roads"}, report.Unused)
}

func TestOptionsPickALayoutAndReplaceAnUnsupportedModel(t *testing.T) {
	text := parts{"LAYOUTS": "[{coordinates: {x: [0], y: [0]}}, {coordinates: {x: [7], y: [8]}}]", "ANALYSIS": "{wind_deficit_model: {name: SuperGaussian}}"}.String()
	p, _, err := parse(text, &layoutfile.PlantOptions{Layout: 2, Model: wake.TurbOPark{}})
	require.NoError(t, err)
	assert.Equal(t, []r2.Vec{{X: 7, Y: 8}}, p.Farm.Positions)
	assert.Equal(t, wake.TurbOPark{}, p.Farm.Model)
	_, _, err = parse(text, &layoutfile.PlantOptions{Layout: 3})
	assert.ErrorIs(t, err, layoutfile.ErrOption)
}

func TestFaultyPlantsAreRefusedWithTheirCauseAndPlace(t *testing.T) {
	const axes = "{wind_direction: [0, 180], wind_speed: [6, 8], probability: "
	for _, c := range []struct {
		part, text string
		kind       error
		want       string
	}{
		{"WIND", "!include wind.nc", errors.ErrUnsupported, "plant.yaml: line 5: !include wind.nc: NetCDF"},
		{"WIND", "!include plant.yaml", layoutfile.ErrFormat, "cycle"},
		{"WIND", axes + "{data: [[0.5, 0.5], [0.5, 0.5]], dims: [wind_turbine, wind_speed]}}", errors.ErrUnsupported, "varies with wind_turbine"},
		{"WIND", axes + "{data: [0.5, 0.5], dims: [wind_direction]}}", layoutfile.ErrFormat, "dimensions"},
		{"WIND", axes + "{data: [[0.5, 0.2], [0.3]], dims: [wind_direction, wind_speed]}}", layoutfile.ErrFormat, "has 1 values"},
		{"WIND", axes + "{data: [[0.1, 0.1, 0.1], [0.1, 0.1, 0.1]], dims: [wind_direction, wind_speed]}}", layoutfile.ErrFormat, "wind_speed:3"},
		{"WIND", axes + "{data: [[25, 25], [25, 25]], dims: [wind_direction, wind_speed]}}", windpower.ErrInvalid, "line 5"},
		{"WIND", "{time: [0, 1], wind_speed: [5, 6], wind_direction: [0, 0], operating: [1, 0]}", errors.ErrUnsupported, "operating"},
		{"WIND", "{time: [noon], wind_speed: [5], wind_direction: [0]}", layoutfile.ErrFormat, `"noon"`},
		{"WIND", "{wind_speed: 8}", layoutfile.ErrFormat, "needs weibull_a"},
		{"LAYOUTS", "{coordinates: {x: [0, 500], y: [0]}}", layoutfile.ErrFormat, "line 7: x has 2 values and y has 1"},
		{"LAYOUTS", "{coordinates: {x: [0, 0], y: [0, 0]}}", wake.ErrSamePlace, "both stand"},
		{"POWER", "power_curve: {power_wind_speeds: [4, 12], power_values: [0, 2000]}", layoutfile.ErrAmbiguous, "not kW"},
		{"POWER", "power_curve: {power_wind_speeds: [4, 12], power_values: [0, 2e9]}", turbine.ErrTooPowerful, "line 9"},
		{"POWER", "rated_power: 2e6", layoutfile.ErrFormat, "cutin_wind_speed is missing"},
		{"SHAPES", "boundaries: {circle: {center: {x: 0, y: 0}, radius: -1}}", layout.ErrInvalid, "line 3"},
		{"ANALYSIS", "{wind_deficit_model: {name: SuperGaussian}}", errors.ErrUnsupported, "SuperGaussian"},
		{"ANALYSIS", "{blockage_model: {name: Rathmann}}", errors.ErrUnsupported, "Rathmann"},
		{"ANALYSIS", "{superposition_model: {ws_superposition: Max}}", errors.ErrUnsupported, "Max"},
	} {
		_, _, err := parse(parts{c.part: c.text}.String(), nil)
		assert.ErrorIs(t, err, c.kind, c.text)
		assert.ErrorContains(t, err, c.want)
	}
	_, _, err := parse("name: a turbine", nil)
	assert.ErrorContains(t, err, "not a windIO wind_energy_system")
}

func FuzzReadPlant(f *testing.F) {
	f.Add(parts{}.String())
	f.Add(fixture(f, "plant.yaml"))
	f.Add(parts{"WIND": "{time: [0, 1], height: &h [10, 100], wind_speed: {data: [[3, 4], *h], dims: [time, height]}, wind_direction: [350, 10]}"}.String())
	f.Add(parts{"POWER": "Cp_curve: {Cp_wind_speeds: [0, 30], Cp_values: [0.4, 0.4]}, rated_power: 2e6", "MORE": "x: !include a.nc"}.String())
	f.Add(parts{"LAYOUTS": turbinesInDegrees, "SHAPES": plotInDegrees, "ANALYSIS": "{wake_model: {name: Jensen, k_a: 0.3, k_b: 0.01}}"}.String())
	f.Add(parts{"LAYOUTS": "{a: {coordinates: {x: [0], y: [0], units: ft}, turbine_identifiers: [T]}}", "WIND": "{wind_direction: [0, 180, 360], weibull_a: 7, weibull_k: 2, " +
		"sector_probability: [0.5, 0.5, 0.5], wind_speed: [4, 9], turbulence_intensity: {data: [20, 10], dims: [wind_speed], units: '%'}}"}.String())
	f.Add(parts{"LAYOUTS": turbinesInZone31, "SHAPES": plotInDegrees + "\n  exclusions: {polygons: [{sirocco: {line: {x: [809400, 809500], y: [6161000, 6161000], setback: 9}}}]}"}.String())
	f.Fuzz(func(t *testing.T, text string) {
		p, _, err := parse(text, nil)
		if err != nil {
			return
		}
		var b strings.Builder
		if layoutfile.WritePlant(&b, p) == nil {
			mustParse(t, b.String())
		}
	})
}

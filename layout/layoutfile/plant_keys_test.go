package layoutfile_test

import (
	"errors"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.yaml.in/yaml/v3"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/testkit"
	"github.com/sirocco-wind/sirocco/layout"
	"github.com/sirocco-wind/sirocco/layout/layoutfile"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

func mustReport(t *testing.T, p parts, opts *layoutfile.PlantOptions) (layoutfile.Plant, layoutfile.Report) {
	t.Helper()
	plant, report, err := parse(p.String(), opts)
	require.NoError(t, err, p)
	return plant, report
}

func readShared(t *testing.T, name string) (layoutfile.Plant, layoutfile.Report) {
	t.Helper()
	p, report, err := layoutfile.ReadPlant(os.DirFS(testkit.Path(t, "data")), name, nil)
	require.NoError(t, err)
	return p, report
}

// The expansion is the constant plus the factor times the turbulence of 0.05.
func TestTheExpansionsCoefficientsAreToldApartByTheirSize(t *testing.T) {
	const wind = "{wind_direction: 270, wind_speed: 8, probability: 1, turbulence_intensity: 0.05}"
	for _, c := range []struct {
		given    string
		want     float64
		told     string
		doubtful bool
	}{
		{"{k_a: 0.004, k_b: 0.38}", 0.023, "k_a = 0.004 is taken as the constant", false},
		{"{k_a: 0.38, k_b: 0.004}", 0.023, "k_b = 0.004 is taken as the constant", false},
		{"{k_a: 0, k_b: 0.04}", 0.04, "k_b = 0.04 is taken as the constant", false},
		{"{k_b: 0.1}", 0.1, "k_b = 0.1 is taken as the constant", false},
		{"{k_a: 0.8}", 0.04, "k_a = 0.8 as the factor", false},
		{"{k_b: 0.4}", 0.06, "k_a = 0.04 is taken as the constant", false},
		{"{k_a: 0.15, k_b: 0}", 0.15, "k_a = 0.15 is taken as the constant", false},
		{"{k_a: 0.02, k_b: 0.1}", 0.025, "k_b is taken", true},
		{"{k_a: 0.2, k_b: 0.4}", 0.22, "k_b is taken", true},
		{"{k: 0.2}", 0.2, "", false},
		{"0.09", 0.09, "", false},
		{"{k: 0.09, k_a: 0.05}", 0.05, "wake_expansion_coefficient.k", true},
		{"{ka: 0.09}", 0, "wake_expansion_coefficient.ka", true},
	} {
		p, report := mustReport(t, parts{"WIND": wind, "ANALYSIS": "{wind_deficit_model: {name: Jensen, wake_expansion_coefficient: " + c.given + "}}"}, nil)
		assert.InDelta(t, c.want, p.Farm.Model.(wake.Jensen).Expansion, 1e-15, c.given)
		assert.Contains(t, report.String(), c.told)
		assert.Equal(t, c.doubtful, len(report.Cautions) > 0, c.given)
	}
}

func TestTheExpansionTakesTheMeanTurbulenceOfTheCases(t *testing.T) {
	p, _ := mustReport(t, parts{
		"WIND":     "{wind_direction: [0, 180], wind_speed: 8, probability: [0.75, 0.25], turbulence_intensity: [0.04, 0.08]}",
		"ANALYSIS": "{wind_deficit_model: {name: Jensen, wake_expansion_coefficient: {k_a: 0, k_b: 0.8}}}",
	}, nil)
	assert.InDelta(t, 0.8*(0.75*0.04+0.25*0.08), p.Farm.Model.(wake.Jensen).Expansion, 1e-15)
}

// With k = 1 and c = 10 m/s, the halves of 0 to 20 m/s hold 1 − 1/e and 1/e − 1/e² of the time.
func TestTurbulenceBySpeedIsWeightedByTheWeibullWind(t *testing.T) {
	p, _ := mustReport(t, parts{"WIND": "{wind_direction: [0], sector_probability: 1, weibull_a: 10, weibull_k: 1, " +
		"wind_speed: [0, 20], turbulence_intensity: {data: [0.2, 0.1], dims: [wind_speed]}}"}, nil)
	assert.InDelta(t, (0.2+0.1/math.E)/(1+1/math.E), p.Conditions.Turbulence, 1e-15)
}

func TestVersionOneNamesItsModelInFreeText(t *testing.T) {
	for text, want := range map[string]wake.Model{
		"analyses: {wake_model: {name: Jensen}}":                                                wake.Jensen{},
		"analyses: {wake_model: {name: N.O. Jensen wake model, k: 0.05}}":                       wake.Jensen{Expansion: 0.05},
		"analysis: {wake_model: TurbOPark}":                                                     wake.TurbOPark{},
		"analyses: {wake_model: {name: Bastankhah’s Gaussian wake model (simplified version)}}": wake.IEA37{},
		"analyses: {wake_model: {name: Bastankhah2016}}":                                        nil,
		"analyses: {wake_model: {name: Turbo Jensen}}":                                          nil,
	} {
		older := parts{"LAYOUTS": "{initial_layout: {coordinates: {x: [0], y: [0]}}}", "ANALYSIS": "@"}.String()
		p, report, err := parse(strings.Replace(older, "analysis: @", text, 1), nil)
		assert.Equal(t, want, p.Farm.Model, text)
		assert.Equal(t, want == nil, errors.Is(err, errors.ErrUnsupported), text)
		assert.Empty(t, report.Unused, text)
	}
}

func TestADirectionThatClosesTheCircleIsCountedOnce(t *testing.T) {
	const weibull = "{wind_direction: [0, 180, 360], weibull_a: [7, 9, 7], weibull_k: 2, sector_probability: "
	want := windpower.Climate{Sectors: []windpower.Sector{{Direction: 0, Frequency: 0.25, K: 2, C: 7}, {Direction: 180, Frequency: 0.75, K: 2, C: 9}}}
	p, report := mustReport(t, parts{"WIND": weibull + "[0.25, 0.75, 0.25]}"}, nil)
	assert.Equal(t, want, p.Wind)
	assert.Empty(t, report.Cautions)
	p, report = mustReport(t, parts{"WIND": weibull + "[0.125, 0.75, 0.125]}"}, nil)
	assert.Equal(t, want, p.Wind)
	assert.Len(t, report.Cautions, 1)

	const cases = "{wind_direction: [0, 180, 360], wind_speed: 8, turbulence_intensity: [0.1, 0.2, 0.1], probability: "
	p, _ = mustReport(t, parts{"WIND": cases + "[0.25, 0.75, 0.25]}"}, nil)
	assert.Equal(t, windpower.Cases{Direction: []float64{0, 180}, Speed: []float64{8, 8}, Probability: []float64{0.25, 0.75}, Turbulence: []float64{0.1, 0.2}}, p.Wind)
	p, _ = mustReport(t, parts{"WIND": cases + "[0.125, 0.75, 0.125]}"}, nil)
	assert.Len(t, p.Wind.(windpower.Cases).Speed, 3)
}

func TestAStatedUnitIsConvertedOrRefused(t *testing.T) {
	p, report := mustReport(t, parts{
		"LAYOUTS": "[{coordinates: {x: [0, 1000], y: [0, 0], units: ft}}]",
		"SHAPES":  "boundaries: {circle: {center: {x: 1, y: 0}, radius: 2, units: km}}",
		"WIND":    "{wind_direction: 270, wind_speed: {data: 36, attrs: {units: km h-1}}, probability: {data: 50, unit: '%'}, density: {data: 1.1, units: kg/m³}}",
		"POWER":   "power_curve: {power_wind_speeds: [4, 12, 25], power_values: [0, 2000, 2000], units: kW}",
		"MORE":    "units: SI",
	}, nil)
	assert.InDelta(t, 304.8, p.Farm.Positions[1].X, 1e-12)
	assert.Equal(t, layout.Circle{Center: r2.Vec{X: 1000}, Radius: 2000}, p.Boundary)
	assert.Equal(t, windpower.Cases{Direction: []float64{270}, Speed: []float64{10}, Probability: []float64{0.5}}, p.Wind)
	assert.Equal(t, 2e6, p.Farm.Types[0].RatedPower())
	assert.Empty(t, report.Cautions)

	for unit, faulty := range map[string]parts{
		"furlong": {"LAYOUTS": "[{coordinates: {x: [0], y: [0], units: furlong}}]"},
		"lb/ft3":  {"WIND": "{wind_direction: 270, wind_speed: 8, probability: 1, density: {data: 0.07, units: lb/ft3}}"},
		"mph":     {"POWER": "power_curve: {power_wind_speeds: [9, 55], power_values: [0, 2e6], speed_unit: mph}"},
		"feet":    {"MORE": "units: {power: W, length: feet}"},
	} {
		_, _, err := parse(faulty.String(), nil)
		assert.ErrorIs(t, err, errors.ErrUnsupported, unit)
		assert.ErrorContains(t, err, unit)
	}
}

func TestEveryUnusedKeyIsListedAndThoseThatMayMatterGetACaution(t *testing.T) {
	for _, c := range []struct {
		parts    parts
		path     string
		doubtful bool
	}{
		{parts{"MORE": "description: a plant"}, "description", false},
		{parts{"MORE": "losses: 0.1"}, "losses", true},
		{parts{"SHAPES": "boundaries: {circle: {center: {x: 0, y: 0}, radius: 900}}\n  exclusion: {}"}, "site.exclusion", true},
		{parts{"SHAPES": "exclusions: {circle: {center: {x: 0, y: 0}, radius: 900}}"}, "site.exclusions", true},
		{parts{"WIND": "{wind_direction: 270, wind_speed: 8, probability: 1, LMO: 200}"}, "site.energy_resource.wind_resource.LMO", false},
		{parts{"WIND": "{wind_direction: 270, wind_speed: 8, probability: 1, air_density: 1}"}, "site.energy_resource.wind_resource.air_density", true},
		{parts{"LAYOUTS": "[{coordinates: {x: [0, 500], y: [0, 0], z: [5, 5]}}]"}, "wind_farm.layouts[0].coordinates.z", false},
		{parts{"LAYOUTS": "[{coordinates: {x: [0, 500], y: [0, 0], z: [5, 90]}}]"}, "wind_farm.layouts[0].coordinates.z", true},
		{parts{"LAYOUTS": "[{coordinates: {x: [0], y: [0]}, turbine_identifiers: [a, b]}]"}, "wind_farm.layouts[0].turbine_identifiers", true},
		{parts{"LAYOUTS": "[{coordinates: {x: [0], y: [0]}}, {coordinates: {x: [1], y: [1]}}]"}, "wind_farm.layouts[1].coordinates", false},
		{parts{"POWER": "power_curve: {power_wind_speeds: [4, 25], power_values: [0, 2e6]}, generator_efficiency: 0.9"}, "wind_farm.turbines.performance.generator_efficiency", true},
		{parts{"ANALYSIS": "{wind_deficit_model: {name: Bastankhah2014, ceps: 0.25}}"}, "attributes.analysis.wind_deficit_model.ceps", true},
		{parts{"ANALYSIS": "{turbulence_model: {name: GCL}}"}, "attributes.analysis.turbulence_model.name", false},
		{parts{"ANALYSIS": "{wind_deficit_model: {name: TurbOPark, k: 0.06}}"}, "attributes.analysis.wind_deficit_model.k", true},
	} {
		_, report := mustReport(t, c.parts, nil)
		assert.Equal(t, []string{c.path}, report.Unused)
		if assert.Equal(t, c.doubtful, len(report.Cautions) == 1, c.path) && c.doubtful {
			assert.Equal(t, windpower.CautionGuess, report.Cautions[0].Code)
		}
	}
}

func TestAHeightOrARadiusInDoubtGetsACaution(t *testing.T) {
	for want, doubtful := range map[string]parts{
		"both 50 m and 90 m": {"WIND": "{wind_direction: 270, wind_speed: 8, probability: 1, reference_height: 90, shear: {alpha: 0.1, h_ref: 50}}"},
		"radius of 900":      {"LAYOUTS": "[{coordinates: {x: [0], y: [0], crs: +proj=utm +zone=32 +units=ft}}]"},
	} {
		_, report := mustReport(t, doubtful, nil)
		require.Len(t, report.Cautions, 1)
		assert.Contains(t, report.Cautions[0].Text, want)
	}
}

func TestAPlantsCurveThatStopsWhileRisingGetsACaution(t *testing.T) {
	_, report := mustReport(t, parts{"POWER": "power_curve: {power_wind_speeds: [4, 12], power_values: [0, 2e6]}"}, nil)
	require.Len(t, report.Cautions, 1)
	assert.Equal(t, windpower.CautionCurve, report.Cautions[0].Code)
}

func TestParcelsReplaceTheSitesBoundary(t *testing.T) {
	p, _ := mustReport(t, parts{"MORE": "optimisation: {constraints: {area_constraints: {parcels: {polygons: [{x: [0, 2000, 0], y: [0, 0, 2000]}]}}}}"}, nil)
	assert.Equal(t, triangle, p.Boundary)
}

func TestALaterFarmsStopsAndNamesFollowThoseOfTheFirst(t *testing.T) {
	p := mustParse(t, `
site: {energy_resource: {wind_resource: {wind_direction: 270, wind_speed: 8, probability: 1}}}
wind_farm:
  - layouts: {coordinates: {x: [0, 500], y: [0, 0]}}
    turbines: &t
      hub_height: 80
      rotor_diameter: 100
      performance: {power_curve: {power_wind_speeds: [4, 25], power_values: [0, 2e6]}, Ct_curve: {Ct_wind_speeds: [4, 25], Ct_values: [0.8, 0.8]}}
  - layouts: {coordinates: {x: [0], y: [900]}, turbine_identifiers: [B1]}
    turbines: *t
    sirocco: {stops: [{turbine: 0, from: 10, to: 20}]}`)
	assert.Equal(t, []wake.Stop{{Turbine: 2, From: 10, To: 20}}, p.Farm.Stops)
	assert.Equal(t, []string{"", "", "B1"}, p.Names)
}

// The energy of WIFA's case is that of its expansion of 0.04, worked out independently.
func TestOtherProgramsPlantsAreReadAsTheyAreMeant(t *testing.T) {
	p, _ := readShared(t, "exports/wifa-ka-kb.yaml")
	assert.InDelta(t, 158_680, netMWh(t, p), 5)
	p, _ = readShared(t, "exports/wifa-0-and-360.yaml")
	assert.Len(t, p.Wind.(windpower.Climate).Sectors, 12)
	p, _ = readShared(t, "exports/rowp/ROWP_Regular_System.yaml")
	assert.Equal(t, wake.Jensen{}, p.Farm.Model)
	p, report := readShared(t, "faults/plant_plain_k.yaml")
	assert.Equal(t, wake.Jensen{Expansion: 0.09}, p.Farm.Model)
	assert.Empty(t, report.Cautions)
	p, _ = readShared(t, "faults/plant_in_feet.yaml")
	assert.InEpsilon(t, math.Hypot(560, 20)*0.3048, r2.Norm(r2.Sub(p.Farm.Positions[1], p.Farm.Positions[0])), 0.003)
	_, report = readShared(t, "windio/wind_energy_system/IEA37_case_study_3_wind_energy_system.yaml")
	assert.Empty(t, report.Cautions)
}

// Byte-wise fuzzing seldom gets past the YAML parser, so this changes the tree.
func TestAValueOfTheWrongFormNeverPanicsOrWritesWhatCannotBeRead(t *testing.T) {
	odd := []string{"[]", "{}", "null", "text", "[[1, 2], [3]]", "[.nan]", "-1e300", "0", "{data: [], dims: [x]}", "[{a: 1}]"}
	placed := placedPlant()
	placed.Farm.Types[1] = placed.Farm.Types[0]
	placed.Boundary = layout.Site{Areas: []layout.Boundary{layout.Circle{Center: turbinesInZone32[0], Radius: 900}}, Exclusions: []layout.Boundary{layout.Line{Points: turbinesInZone32, Setback: 5}}}
	placed.Wind = windpower.Cases{Height: 60, Direction: []float64{0, 360}, Speed: []float64{8, 8}, Probability: []float64{0.5, 0.5}, Turbulence: []float64{0.1, 0.2}}
	foreign := parts{"LAYOUTS": turbinesInDegrees, "SHAPES": plotInDegrees, "WIND": "{wind_direction: [0, 180, 360], weibull_a: 7, weibull_k: 2, " +
		"sector_probability: [0.5, 0.5, 0.5], wind_speed: [4, 9], turbulence_intensity: {data: [20, 10], dims: [wind_speed], units: '%'}}"}
	for _, text := range []string{written(t, placed), foreign.String()} {
		var root yaml.Node
		require.NoError(t, yaml.Unmarshal([]byte(text), &root))
		var visit func(n *yaml.Node)
		visit = func(n *yaml.Node) {
			for i := 1; i < len(n.Content) && n.Kind == yaml.MappingNode; i += 2 {
				kept := n.Content[i]
				n.Content[i] = &yaml.Node{Kind: yaml.ScalarNode, Value: "ODD"}
				holed, err := yaml.Marshal(&root)
				require.NoError(t, err)
				n.Content[i] = kept
				for _, value := range odd {
					var b strings.Builder
					if p, _, err := parse(strings.Replace(string(holed), "ODD", value, 1), nil); err == nil && layoutfile.WritePlant(&b, p) == nil {
						assert.Equal(t, p.Farm.Positions, mustParse(t, b.String()).Farm.Positions)
					}
				}
			}
			for _, child := range n.Content {
				visit(child)
			}
		}
		visit(&root)
	}
}

package turbinefile_test

import (
	"io/fs"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sirocco-wind/sirocco/internal/testkit"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/turbine/turbinefile"
	"github.com/sirocco-wind/sirocco/windpower"
)

const (
	windIO = `name: T
performance:
  power_curve: {power_wind_speeds: [4, 12, 25], power_values: [0, 2e6, 2e6]}
  Ct_curve: {Ct_wind_speeds: [4, 25], Ct_values: [0.8, 0.1]}
hub_height: 80
rotor_diameter: 100
`
	floris = `turbine_type: T
hub_height: 80
rotor_diameter: 100
power_thrust_table:
  ref_air_density: 1.1
  wind_speed: [4, 12, 25]
  power: [0, 2000, 2000]
  thrust_coefficient: [0.8, 0.6, 0.1]
`
	byDensity = "speed,Power at 1.06 kg/m3 (MW),Power at 1.225 kg/m3 (MW),Ct 1.06,Ct 1.225\n4,0,0,0.7,0.8\n12,1.8,2,0.6,0.5\n25,2,2,0.1,0.1\n"
)

func reported(t *testing.T, text string, opts *options) (turbine.Turbine, turbinefile.Report) {
	t.Helper()
	got, report, err := turbinefile.Read(strings.NewReader(text), opts)
	require.NoError(t, err, text)
	return got, report
}

func codes(report turbinefile.Report) (codes []windpower.CautionCode) {
	for _, c := range report.Cautions {
		codes = append(codes, c.Code)
	}
	return codes
}

func TestAWindIOTurbineIsReadAlone(t *testing.T) {
	want := turbine.Turbine{Name: "T", Diameter: 100, HubHeight: 80, Curve: plain, Thrust: turbine.ThrustTable{Speeds: []float64{4, 25}, Coefficients: []float64{0.8, 0.1}}}
	got, report := reported(t, windIO+"TSR: 8\n", nil)
	assert.Equal(t, want, got)
	assert.Equal(t, []string{"TSR"}, report.Unused)
	assert.Empty(t, report.Cautions)

	// P = ½ρSCp v³, with the diameter of the option.
	got = read(t, `{"performance": {"Cp_curve": {"Cp_wind_speeds": [4, 25], "Cp_values": [0.4, 0.4]}}, "rotor_diameter": 100}`, &options{Diameter: 50})
	assert.InEpsilon(t, 1.225/2*math.Pi*25*25*0.4*512, got.Curve.Power(8), 1e-12)
}

func TestAFlorisTurbineHasKilowattsOrInVersionThreeCoefficients(t *testing.T) {
	got, report := reported(t, floris, nil)
	assert.Equal(t, turbine.Turbine{Name: "T", Diameter: 100, HubHeight: 80, Density: 1.1, Curve: plain,
		Thrust: turbine.ThrustTable{Speeds: plain.Speeds, Coefficients: []float64{0.8, 0.6, 0.1}}}, got)
	assert.Empty(t, report.Cautions)

	got = read(t, "generator_efficiency: 0.9\nrotor_diameter: 100\nref_density_cp_ct: 1.1\npower_thrust_table: {wind_speed: [4, 25], power: [0.4, 0.4], thrust: [0.8, 0.1]}", nil)
	assert.InEpsilon(t, 1.1/2*math.Pi*50*50*0.9*0.4*512, got.Curve.Power(8), 1e-12)
}

func TestYAMLWithNoCurveIsToldForWhatItIs(t *testing.T) {
	for text, want := range map[string]string{
		"name: P\nsite: !include site.yaml\nwind_farm: !include farm.yaml": "windIO plant",
		"- name: F\n  layouts: []\n  turbines:\n    hub_height: 80":        "wind farm",
		"name: T\nassembly:\n  rotor_diameter: 240\ncomponents:\n  blade:": "blades and structure",
		"performance: !include curves.yaml":                                "put its text in its place",
		floris + "multi_dimensional_cp_ct: True":                           "in another file",
		strings.ReplaceAll(windIO, "2e6", "2000"):                          "in W, not kW",
	} {
		_, _, err := turbinefile.Read(strings.NewReader(text), nil)
		assert.ErrorContains(t, err, want)
	}
	assert.Equal(t, plain, read(t, "rotor_diameter: 100\nspeed,power_kw\n4,0\n12,2000\n25,2000\n", nil).Curve, "a title is not YAML")
}

func TestTheColumnForTheNearestDensityIsRead(t *testing.T) {
	for _, c := range []struct {
		opts               options
		density, power, ct float64
	}{{options{}, 1.225, 2e6, 0.5}, {options{Density: 1.1}, 1.06, 1.8e6, 0.6}, {options{Density: 1.3, Table: 1}, 1.06, 1.8e6, 0.6}} {
		got, report := reported(t, byDensity, &c.opts)
		assert.Equal(t, []float64{c.density, c.power, c.ct}, []float64{got.Density, got.Curve.Power(12), got.Thrust.Coefficient(12)})
		assert.Len(t, report.Unused, 2)
		assert.Empty(t, report.Cautions)
	}
	_, _, err := turbinefile.Read(strings.NewReader(byDensity), &options{Table: 3})
	assert.ErrorIs(t, err, turbinefile.ErrOption)
}

func TestADensityIsReadFromAHeadingOrATitle(t *testing.T) {
	for _, text := range []string{
		"speed,Power at 1.1 kg/m3 (kW)\n4,0\n12,2000\n25,2000\n",
		"speed,Power [W] (1.10 kg/m³)\n4,0\n12,2e6\n25,2e6\n",
		"Air density [kg/m3]\nWind speed [m/s],1.225,0.95,1.1\n4,0,0,0\n12,2100,1500,2000\n25,2100,2000,2000\n",
		"v;P 1,225;P 1,10\n4;0;0\n12;2100;2000\n25;2100;2000\n",
		"speed,1.225E+00,1.1E+00\n4,0,0\n12,2100,2000\n25,2100,2000\n",
		"speed 1.225 1.1\n4 0 0\n12 2100 2000\n25 2100 2000\n",
		"# Density: 1.1 kg/m^3\n# CutOut: 25 m/s\nWindSpeed\tPower\n4\t0\n12\t2000\n25\t2000\n",
		"Air density (kg/m3),1.1\n\nspeed,power\n4,0\n12,2000\n25,2000\n",
	} {
		got, report := reported(t, text, &options{Density: 1.1})
		assert.Equal(t, turbine.Turbine{Curve: plain, Density: 1.1}, got, text)
		assert.Empty(t, report.Cautions, text)
	}
	for _, title := range []string{"V 1.1", "From 1.1 kg/m3 to 1.3 kg/m3", "Revision,1.1"} {
		got, report := reported(t, title+"\nspeed,power\n4,0\n12,2000\n25,2000\n", nil)
		assert.Zero(t, got.Density, title)
		assert.Empty(t, report.Cautions, title)
	}
}

// T = ½ρSCt v², in the table's own air.
func TestForcesAreConvertedAtTheTablesDensity(t *testing.T) {
	got := read(t, "speed,power_kw,Thrust [kN],density\n5,100,100,1\n10,900,300,1\n", &options{Diameter: 100})
	assert.InEpsilon(t, 300e3/(0.5*math.Pi*50*50*100), got.Thrust.Coefficient(10), 1e-12)
}

func TestADoubtfulCurveGetsACautionAndASoundOneNone(t *testing.T) {
	curve, guess := []windpower.CautionCode{windpower.CautionCurve}, []windpower.CautionCode{windpower.CautionGuess}
	for text, want := range map[string][]windpower.CautionCode{
		"speed,power_kw\n3,0\n8,1500\n12,3000\n":                             curve,
		"speed,power_kw\n3,0\n8,1500\n18,3000\n19,0\n25,0\n":                 curve,
		"speed,power_kw\n3,0\n11,3000\n13,3000\n":                            curve,
		"speed,Power [-]\n3,0\n12,1\n25,1\n":                                 curve,
		"speed;power_kw;diameter\n3;0;90\n12;3.000;90\n25;3.000;90\n":        curve,
		"speed,power\n3,0\n12,0.99\n25,0.5\n":                                curve,
		"speed,power_kw\n3,0\n12,1\n25,1\n":                                  nil,
		"speed,power,diameter\n3,0,2.7\n12,1,2.7\n25,1,2.7\n":                nil,
		"speed,power_kw\n3,0\n11,3000\n20,3000\n":                            nil,
		"speed,power_kw,Pitch,Aero power\n3,0,0,0\n12,9,0,10\n25,9,20,10\n":  nil,
		"speed,power_kw,Power mode 2 [kW]\n3,0,0\n12,9,8\n25,9,8\n":          guess,
		"speed,power_kw,Ct mode 0\n3,0,0.8\n12,9,0.5\n25,9,0.1\n":            guess,
		"speed,Power [kW],\n,1.0,1.225\n3,0,0\n12,1800,2000\n25,2000,2000\n": guess,
	} {
		_, report := reported(t, text, nil)
		assert.Equal(t, want, codes(report), text)
	}
	_, _, err := turbinefile.Read(strings.NewReader("speed,Power [-]\n3,0\n12,1\n25,1\n"), &options{Diameter: 100})
	assert.ErrorContains(t, err, "normalised")
}

func TestOnlyTheFaultyPublishedCurvesGetACaution(t *testing.T) {
	shared := os.DirFS(testkit.Path(t, "data"))
	sound, err := fs.Glob(shared, "turbines/*")
	require.NoError(t, err)
	sound = append(sound, "faults/curve_cut_out_20.csv", "faults/curve_density_heading.csv", "exports/windio-turbine.yaml", "exports/floris-nrel_5MW.yaml")
	for _, name := range sound {
		_, report := reported(t, string(testkit.Read(t, "data/"+name)), nil)
		assert.Empty(t, report.Cautions, name)
	}
	for _, name := range []string{"faults/curve_stops_rising.csv", "exports/IEC_Class2_Normalized.csv"} {
		_, report := reported(t, string(testkit.Read(t, "data/"+name)), nil)
		assert.Equal(t, []windpower.CautionCode{windpower.CautionCurve}, codes(report), name)
	}
}

func TestAWorkbooksCurveIsFoundAmongItsSheets(t *testing.T) {
	book := string(testkit.Read(t, "data/exports/iea15_tabular.xlsx"))
	for _, sheet := range []string{"", "Rotor Performance"} {
		got, report := reported(t, book, &options{Sheet: sheet})
		assert.Equal(t, 50, got.Curve.(turbine.PowerTable).Len())
		assert.InEpsilon(t, 15e6, got.RatedPower(), 1e-3)
		assert.Equal(t, "Rotor Performance", report.Sheet)
		assert.Empty(t, report.Cautions)
	}
	_, _, err := turbinefile.Read(strings.NewReader(book), &options{Sheet: "Overview"})
	assert.Error(t, err)
}

func TestTheSheetOptionChoosesBetweenTwoCurves(t *testing.T) {
	book := fixture(t, "modes.xlsx")
	_, _, err := turbinefile.Read(strings.NewReader(book), nil)
	assert.ErrorIs(t, err, turbinefile.ErrAmbiguous)
	assert.Equal(t, plain, read(t, book, &options{Sheet: "Normal"}).Curve)
	assert.Equal(t, 1.5e6, read(t, book, &options{Sheet: "Quiet"}).RatedPower())
}

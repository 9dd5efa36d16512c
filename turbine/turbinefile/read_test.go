package turbinefile_test

import (
	"bytes"
	"io"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sirocco-wind/sirocco/internal/testkit"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/turbine/turbinefile"
	"github.com/sirocco-wind/sirocco/weibull"
)

type options = turbinefile.Options

var (
	rayleigh = weibull.Distribution{K: 2, C: 8}
	plain    = turbine.PowerTable{Speeds: []float64{4, 12, 25}, Powers: []float64{0, 2e6, 2e6}}
)

const pow = "\"Small\"\r\n\"10\"\r\n\"0\"\r\n\"4\"\r\n\"2\"\r\n\"0\"\r\n\"0.1\"\r\n\"0.5\"\r\n\"1.2\"\r\n\"0\"\r\n\"Notes\r\n2010\"\r\n"

func fixture(tb testing.TB, name string) string {
	data, err := os.ReadFile("testdata/" + name)
	require.NoError(tb, err)
	return string(data)
}

func read(t *testing.T, text string, opts *options) turbine.Turbine {
	t.Helper()
	got, _, err := turbinefile.Read(strings.NewReader(text), opts)
	require.NoError(t, err)
	return got
}

func published(t *testing.T, name string, opts *options) turbine.Turbine {
	return read(t, string(testkit.Read(t, "data/turbines/"+name)), opts)
}

// The yields, in MWh, were integrated independently. Each is met to its last digit.
func TestMakersFilesGiveTheirYields(t *testing.T) {
	for name, want := range map[string][2]float64{
		"BergeyExcel10_8.9kW_7.csv":  {32.1288, 5e-5},
		"Skystream3.7_2.1kW_3.7.csv": {7.1925, 5e-5},
		"IEA_Reference_15MW_240.csv": {50646.57, 5e-3},
		"Vestas_V52_850kW.wtg":       {2434.554, 5e-4},
		"Vestas_V112_3.0MW.wtg":      {10429.295, 5e-4},
		"Vestas-V80.wtg":             {5785.999, 5e-4},
	} {
		assert.InDelta(t, want[0], published(t, name, nil).AnnualEnergy(rayleigh).MWh(), want[1], name)
	}
}

func TestTheG52PowHasThePowersOfGamesasTable(t *testing.T) {
	got, want := published(t, "Gamesa_G52_850kW.pow", nil), read(t, string(testkit.Read(t, "reference/g52.csv")), nil)
	assert.Equal(t, 52.0, got.Diameter)
	for v := 0.0; v < 31; v += 0.5 {
		assert.Equal(t, want.Curve.Power(v), got.Curve.Power(v), "%g m/s", v)
	}
}

func TestTheV52CorrectedToThinAirIsNearVestassOwnTable(t *testing.T) {
	makers := published(t, "Vestas_V52_850kW.wtg", &options{Density: 1.06})
	assert.Equal(t, 1.06, makers.Density)
	corrected, err := published(t, "Vestas_V52_850kW.wtg", nil).AtDensity(1.06)
	require.NoError(t, err)
	assert.InEpsilon(t, makers.AnnualEnergy(rayleigh).MWh(), corrected.AnnualEnergy(rayleigh).MWh(), 0.02)
}

func TestATableIsTheSameHoweverItIsSaved(t *testing.T) {
	for _, text := range []string{
		"speed,power_kw\n4,0\n12,2000\n25,2000\n",
		"Power [W],Wind Speed [m/s],Cp [-],,\n2000000,25,0.03,,\n2e6,12,0.24,,\n0,4,0,,\n",
		"Courbe de puissance\r\n\r\nVitesse du vent;Puissance\r\nm/s;MW\r\n4,0;0,0\r\n12,0;2,0\r\n25,0;2,0\r\n",
		"Windgeschwindigkeit (km/h)\tLeistung (kW)\n14.4\t0\n43.2\t2000\n90\t2000\n",
		"speed,power_kw\n4,0\n5,-999\n6,-999\n12,2000\n25,2000\n",
		"v P\n4 0\n8 NA\n9 -999\n12 2000\n13 9999\n25 2000\n",
	} {
		got := read(t, text, nil).Curve.(turbine.PowerTable)
		assert.InDeltaSlice(t, plain.Speeds, got.Speeds, 1e-12, text)
		assert.Equal(t, plain.Powers, got.Powers, text)
	}
}

// P = ½ρSCp v³ and T = ½ρSCt v².
func TestCoefficientsAndForcesAreConvertedWithTheDiameter(t *testing.T) {
	got := read(t, "speed,Cp,Thrust [kN]\n5,0.4,100\n10,0.4,300\n", &options{Diameter: 100})
	half := 1.225 / 2 * math.Pi * 50 * 50
	assert.InEpsilon(t, half*0.4*512, got.Curve.Power(8), 1e-12)
	assert.InEpsilon(t, 300e3/(half*100), got.Thrust.Coefficient(10), 1e-12)
	assert.Equal(t, got.Curve, read(t, "speed,power,Cp\n5,,0.4\n10,,0.4\n", &options{Diameter: 100}).Curve)
}

func TestAWTGGivesTheNearestTableBetweenCutInAndCutOut(t *testing.T) {
	text := fixture(t, "densities.wtg")
	first := turbine.Turbine{Name: "T", Diameter: 100, HubHeight: 80, Density: 1.225, Curve: plain,
		Thrust: turbine.ThrustTable{Speeds: plain.Speeds, Coefficients: []float64{0.8, 0.8, 0.1}}}
	assert.Equal(t, first, read(t, text, nil))
	assert.Equal(t, first, read(t, text, &options{Density: 1.15}))
	for _, opts := range []options{{Density: 1.1, HubHeight: 90}, {Density: 1.225, Table: 2, HubHeight: 90}} {
		thin := read(t, text, &opts)
		assert.Equal(t, []float64{1, 90}, []float64{thin.Density, thin.HubHeight})
		assert.Equal(t, turbine.PowerTable{Speeds: []float64{5, 14, 20}, Powers: []float64{2e5, 2e6, 2e6}}, thin.Curve)
		assert.InDeltaSlice(t, []float64{0.8, 0.8, 0.5}, thin.Thrust.Coefficients, 1e-15)
	}
}

func TestAPowStartsAtOneMetreASecondAndStopsAtCutOut(t *testing.T) {
	want := turbine.Turbine{Name: "Small", Diameter: 10, Curve: turbine.PowerTable{Speeds: []float64{1, 2, 3, 4}, Powers: []float64{0, 100, 500, 1200}}}
	assert.Equal(t, want, read(t, pow, nil))
}

func TestFaultyFilesAreRefusedWithTheirCause(t *testing.T) {
	wtg := fixture(t, "densities.wtg")
	for _, c := range []struct {
		text string
		opts options
		kind error
		want string
	}{
		{"speed,power_kw\n4,0\n12,2000000\n", options{}, turbine.ErrTooPowerful, "in W"},
		{"speed,power_kw\n4,0\n12,8900\n", options{Diameter: 7}, turbine.ErrTooPowerful, "more power than the wind carries"},
		{"speed,power\n4,0\n12,2000000\n", options{}, turbinefile.ErrAmbiguous, "power_w"},
		{"speed,power\n4,0\n12,2\n", options{Diameter: 80}, turbinefile.ErrAmbiguous, "power_mw"},
		{"speed,power\n4,0\n12,2\n4,0\n12,3\n", options{}, turbinefile.ErrAmbiguous, "line 4"},
		{"speed,ct\n4,0.8\n12,0.5\n", options{}, turbinefile.ErrColumn, "no powers"},
		{"speed,cp\n4,0.4\n12,0.4\n", options{}, turbinefile.ErrAmbiguous, "Diameter"},
		{"speed,power\n4,0\n12,lots\n", options{}, turbinefile.ErrFormat, "line 3"},
		{wtg[:len(wtg)/2], options{}, turbinefile.ErrFormat, "truncated"},
		{strings.Replace(wtg, `"12"`, `"x"`, 1), options{}, turbinefile.ErrFormat, "line 8: WindSpeed"},
		{wtg, options{Table: 3}, turbinefile.ErrOption, "has 2"},
		{wtg, options{Diameter: math.NaN()}, turbinefile.ErrOption, "diameter"},
		{pow[:strings.Index(pow, `"0.5"`)], options{}, turbinefile.ErrFormat, "line 7: the powers stop at 2 m/s"},
	} {
		_, _, err := turbinefile.Read(strings.NewReader(c.text), &c.opts)
		assert.ErrorIs(t, err, c.kind, c.want)
		assert.ErrorContains(t, err, c.want)
	}
}

func TestTheGoldenTableIsWrittenAndReadBack(t *testing.T) {
	want := turbine.Turbine{
		Name: "=T, mark 2", Diameter: 60, HubHeight: 70, Density: 1.1, Regulation: turbine.Stall,
		Curve:  turbine.PowerTable{Speeds: []float64{3, 4, 12, 25, 25}, Powers: []float64{-500, 66600, 999e3, 1e6, 0}},
		Thrust: turbine.ThrustTable{Speeds: []float64{4, 8, 12, 25}, Coefficients: []float64{0.8, 0.75, 0.6, 0.05}},
	}
	var b strings.Builder
	require.NoError(t, turbinefile.Write(&b, want))
	assert.Equal(t, fixture(t, "turbine.csv"), b.String())
	assert.Equal(t, want, read(t, b.String(), nil))
}

func TestAFormulaWrittenAsATableKeepsItsYield(t *testing.T) {
	for _, want := range []turbine.Turbine{turbine.IEA37Onshore(), turbine.FL30(), turbine.Whisper200(), turbine.G52()} {
		var b strings.Builder
		require.NoError(t, turbinefile.Write(&b, want))
		assert.InEpsilon(t, want.AnnualEnergy(rayleigh).MWh(), read(t, b.String(), nil).AnnualEnergy(rayleigh).MWh(), 1e-4, want.Name)
	}
}

func TestAnInvalidTurbineIsNotWritten(t *testing.T) {
	var b bytes.Buffer
	assert.ErrorIs(t, turbinefile.Write(&b, turbine.Turbine{}), turbine.ErrInvalid)
	assert.Zero(t, b.Len())
}

func FuzzRead(f *testing.F) {
	for _, text := range []string{pow, windIO, floris, byDensity, "1.1 kg/m3\nv;1,0;1,2\n4;0;0\n9;1;1\n", fixture(f, "densities.wtg"), fixture(f, "turbine.csv"), "speed;Cp;Thrust [kN];diameter\n5;0,4;100;90\n10;0,4;300;90\n"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if got, _, err := turbinefile.Read(strings.NewReader(text), nil); err == nil {
			require.NoError(t, turbinefile.Write(io.Discard, got))
		}
	})
}

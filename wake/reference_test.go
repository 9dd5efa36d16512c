package wake_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"math"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/testkit"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

type columns struct{ X, Y []float64 }

func (c columns) positions() (positions []r2.Vec) {
	for i, x := range c.X {
		positions = append(positions, r2.Vec{X: x, Y: c.Y[i]})
	}
	return positions
}

// pyWake holds the results of PyWake 2.6.7.
type pyWake struct {
	HornsRev struct {
		Gross  float64 `json:"gross_gwh"`
		Models map[string]struct {
			Net      float64   `json:"net_gwh"`
			Turbines []float64 `json:"turbine_gwh"`
			Flows    []struct {
				Direction, Speed float64
				Speeds           []float64
			}
		}
	}
	Mixed struct {
		columns
		Type             []int
		Direction, Speed float64
		Speeds           map[string][]float64
	}
	Grid400 struct {
		Net map[string]float64 `json:"net_gwh"`
	}
}

func readJSON[T any](t *testing.T, name string) (v T) {
	t.Helper()
	require.NoError(t, json.Unmarshal(testkit.Read(t, name), &v))
	return v
}

func readPositions(t *testing.T, name string) (positions []r2.Vec) {
	t.Helper()
	rows, err := csv.NewReader(bytes.NewReader(testkit.Read(t, name))).ReadAll()
	require.NoError(t, err)
	for _, row := range rows[1:] {
		var p r2.Vec
		p.X, err = strconv.ParseFloat(row[0], 64)
		require.NoError(t, err)
		p.Y, err = strconv.ParseFloat(row[1], 64)
		require.NoError(t, err)
		positions = append(positions, p)
	}
	return positions
}

// tolerances are relative for energy and in m/s for speed. They are wider
// where PyWake takes the mean over the rotor from a look-up table.
func tolerances(model string) (energy, speed float64) {
	if model == "niayifar" || model == "turbopark" {
		return 2e-5, 1e-4
	}
	return 1e-6, 1e-5
}

func TestHornsRevMatchesPyWakeAtEveryTurbine(t *testing.T) {
	reference := readJSON[pyWake](t, "reference/wake.json").HornsRev
	positions := readPositions(t, "data/hornsrev/layout.csv")
	require.Equal(t, positions, hornsRev())
	forEach(t, names[:5], func(t *testing.T, name string, m wake.Model) {
		want, farm := reference.Models[name], wake.NewFarm(turbine.V80(), positions, m)
		relative, absolute := tolerances(name)
		got := energy(t, farm, hornsRevWind(), nil)
		require.InEpsilon(t, reference.Gross, got.Gross.GWh(), 1e-8)
		require.InEpsilon(t, want.Net, got.Net.GWh(), relative)
		for i, y := range got.Turbines {
			require.InEpsilon(t, want.Turbines[i], y.Net.GWh(), relative, "turbine %d", i)
		}
		require.NotEmpty(t, want.Flows)
		for _, f := range want.Flows {
			require.InDeltaSlice(t, f.Speeds, flow(t, farm, f.Direction, f.Speed).Speeds, absolute)
		}
	})
}

// The totals are those of PyWake 2.6.7, and need no reference files.
func TestHornsRevTotalsMatchPyWake(t *testing.T) {
	want := map[string]float64{"jensen": 662.95629, "jensen-hub": 656.188705, "bastankhah": 664.360503, "niayifar": 689.710523, "turbopark": 634.465472}
	forEach(t, names[:5], func(t *testing.T, name string, m wake.Model) {
		relative, _ := tolerances(name)
		require.InEpsilon(t, want[name], energy(t, wake.NewFarm(turbine.V80(), hornsRev(), m), hornsRevWind(), nil).Net.GWh(), relative)
	})
}

func TestMixedFarmMatchesPyWake(t *testing.T) {
	want := readJSON[pyWake](t, "reference/wake.json").Mixed
	forEach(t, names[:5], func(t *testing.T, name string, m wake.Model) {
		_, absolute := tolerances(name)
		for _, m := range []wake.Model{m, wrap(m)} {
			farm := wake.Farm{Types: []turbine.Turbine{turbine.V80(), largeV80()}, Positions: want.positions(), TypeOf: want.Type, Model: m}
			require.InDeltaSlice(t, want.Speeds[name], flow(t, farm, want.Direction, want.Speed).Speeds, absolute)
		}
	})
}

func TestGridOf400MatchesPyWake(t *testing.T) {
	want, positions := readJSON[pyWake](t, "reference/wake.json").Grid400.Net, readPositions(t, "data/hornsrev/grid400.csv")
	require.Equal(t, positions, grid(400, 20))
	forEach(t, []string{"jensen", "bastankhah"}, func(t *testing.T, name string, m wake.Model) {
		require.InEpsilon(t, want[name], energy(t, wake.NewFarm(turbine.V80(), positions, m), hornsRevWind(), nil).Net.GWh(), 1e-6)
	})
}

// iea37Rose returns the wind of IEA Wind Task 37's case 1.
func iea37Rose() windpower.Cases {
	c := windpower.Cases{Probability: []float64{
		.025, .024, .029, .036, .063, .065, .100, .122, .063, .038, .039, .083, .213, .046, .032, .022,
	}}
	for i := range c.Probability {
		c.Direction, c.Speed = append(c.Direction, 22.5*float64(i)), append(c.Speed, 9.8)
	}
	return c
}

// rings returns a baseline of case 1: a turbine at the centre, and rings that
// start due east. The published coordinates are rounded to 0.1 mm.
func rings(radius float64, counts ...int) []r2.Vec {
	positions := []r2.Vec{{}}
	for ring, count := range counts {
		r := radius * float64(ring+1) / float64(len(counts))
		for i := range count {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(count))
			positions = append(positions, r2.Vec{X: math.Round(r*cos*1e4) / 1e4, Y: math.Round(r*sin*1e4) / 1e4})
		}
	}
	return positions
}

// The energies are those of Baker and others (2019).
func TestIEA37Case1BaselinesMatchThePublishedEnergy(t *testing.T) {
	for want, positions := range map[float64][]r2.Vec{
		366_941.571:   rings(1300, 5, 10),
		737_883.099:   rings(2000, 5, 12, 18),
		1_294_974.298: rings(3000, 5, 12, 18, 28),
	} {
		got := energy(t, wake.NewFarm(turbine.IEA37Onshore(), positions, wake.IEA37{}), iea37Rose(), nil)
		require.InEpsilon(t, want, got.Net.MWh(), 1e-8)
	}
}

// The energy is that of Thomas and others (2023).
func TestIEA37Case4BaselineMatchesThePublishedEnergy(t *testing.T) {
	site := readJSON[struct {
		Directions, Speeds []float64
		Probability        [][]float64
		Baseline           columns
	}](t, "reference/iea37_case4.json")
	var wind windpower.Cases
	for i, direction := range site.Directions {
		for range site.Speeds {
			wind.Direction = append(wind.Direction, direction)
		}
		wind.Speed, wind.Probability = append(wind.Speed, site.Speeds...), append(wind.Probability, site.Probability[i]...)
	}
	got := energy(t, wake.NewFarm(turbine.IEA37Offshore(), site.Baseline.positions(), wake.IEA37{}), wind, nil)
	require.InEpsilon(t, 2_851_096.413, got.Net.MWh(), 1e-8)
}

// pyWakeFlows has what PyWake 2.6.7 gives for Horns Rev with one option, by model.
type pyWakeFlows map[string]struct {
	Net      float64   `json:"net_gwh"`
	Turbines []float64 `json:"turbine_gwh"`
	Flows    []struct {
		Direction, Speed float64
		Speeds           []float64
		Power            float64 `json:"power_kw"`
	}
}

func TestAFieldYawAndBlockageMatchPyWake(t *testing.T) {
	reference := readJSON[struct{ Field, Yaw, Blockage pyWakeFlows }](t, "reference/flows.json")
	yaw := make([]float64, 80)
	for i := range yaw {
		yaw[i] = float64(5 * (7*i%11 - 5))
	}
	wind, err := hornsRevWind().FlowCases(windpower.Bins{MinSpeed: 3, MaxSpeed: 25})
	require.NoError(t, err)
	for _, c := range []struct {
		want pyWakeFlows
		opts *wake.Options
	}{
		{reference.Field, &wake.Options{Field: waves(hornsRev()[0])}},
		{reference.Yaw, &wake.Options{Yaw: yaw}},
		{reference.Blockage, &wake.Options{Blockage: true}},
	} {
		require.Len(t, c.want, 4)
		for name, want := range c.want {
			farm := wake.NewFarm(turbine.V80(), hornsRev(), models[name])
			for _, f := range want.Flows {
				got := flowIn(t, farm, f.Direction, f.Speed, c.opts)
				assert.InDeltaSlice(t, f.Speeds, got.Speeds, 1e-4, "%s in %+v", name, c.opts)
				assert.InEpsilon(t, f.Power, got.Power()/1e3, 1e-4, name)
			}
			if want.Turbines != nil {
				// PyWake's table has no cut-out, which shows where a field takes a speed past 25 m/s.
				kind := &farm.Types[0]
				table := kind.Curve.(turbine.PowerTable)
				kind.Curve = turbine.PowerTable{Speeds: append(table.Speeds, 40), Powers: append(table.Powers, 2e6)}
				kind.Thrust = turbine.ThrustTable{Speeds: append(kind.Thrust.Speeds, 40), Coefficients: append(kind.Thrust.Coefficients, kind.Thrust.Coefficient(25))}
				for i, y := range energy(t, farm, wind, c.opts).Turbines {
					require.InEpsilon(t, want.Turbines[i], y.Net.GWh(), 2e-5, "%s, turbine %d", name, i)
				}
			}
		}
	}
}

func TestAnUncertainDirectionMatchesNumPy(t *testing.T) {
	want := readJSON[struct {
		Spread struct {
			Direction, Speed, Sigma float64
			Power                   map[string]float64 `json:"power_kw"`
		}
	}](t, "reference/flows.json").Spread
	require.Len(t, want.Power, 2)
	for name, kw := range want.Power {
		got := flowIn(t, wake.NewFarm(turbine.V80(), hornsRev(), models[name]), want.Direction, want.Speed, &wake.Options{Spread: want.Sigma})
		assert.InEpsilon(t, kw, got.Power()/1e3, 1e-4, name)
	}
}

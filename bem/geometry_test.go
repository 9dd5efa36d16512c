package bem_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"math"
	"os"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/sirocco-wind/sirocco/bem"
	"github.com/sirocco-wind/sirocco/bem/bemfile"
	"github.com/sirocco-wind/sirocco/internal/testkit"
)

// The reference values are CCBlade's, with linearly interpolated polars.
func TestConeTiltYawAndShearMatchCCBlade(t *testing.T) {
	var reference struct {
		Points []struct{ Wind, TSR, Pitch, Cone, Tilt, Yaw, Shear, Power, Thrust float64 }
	}
	require.NoError(t, json.Unmarshal(testkit.Read(t, "reference/bem_geometry.json"), &reference))
	require.NotEmpty(t, reference.Points)
	r := nrel(t)
	for _, want := range reference.Points {
		r.Cone, r.Tilt, r.HubHeight = want.Cone, want.Tilt, 90
		opts := &bem.Options{Yaw: want.Yaw, Shear: want.Shear}
		at := r.AtRatio(want.Wind, want.TSR, want.Pitch)
		p := solve(t, r, at, opts)
		assert.InEpsilon(t, want.Power, p.Power, 1e-6, "%+v", want)
		assert.InEpsilon(t, want.Thrust, p.Thrust, 1e-6, "%+v", want)

		force := 1.225 / 2 * math.Pi * 63 * 63 * want.Wind * want.Wind
		s, err := r.Sweep(t.Context(), want.Wind, []float64{want.TSR}, []float64{want.Pitch}, opts)
		require.NoError(t, err)
		assert.InEpsilon(t, want.Power/force/want.Wind, s.Z(0, 0), 1e-6)

		law := bem.Control{RatedPower: 1e9, CutIn: want.Wind - 0.25, CutOut: want.Wind, Pitch: want.Pitch, TipSpeedRatio: want.TSR}
		r.HubHeight = 0
		regulated, err := r.Turbine(t.Context(), law, 90, opts)
		require.NoError(t, err)
		assert.InEpsilon(t, want.Power, regulated.Curve.Power(want.Wind), 1e-6)
		assert.InEpsilon(t, want.Thrust/force, regulated.Thrust.Coefficient(want.Wind), 1e-6)
	}
}

// A coned rotor meets cos β of both speeds, so its angles stay and its loads fall by cos³β.
func TestConeAloneScalesTheBestPoint(t *testing.T) {
	r := optimal(t, small())
	flat, err := r.Best(t.Context(), 8, nil)
	require.NoError(t, err)
	r.Cone = 20
	coned, err := r.Best(t.Context(), 8, nil)
	require.NoError(t, err)
	assert.InEpsilon(t, flat.Power*math.Pow(math.Cos(20*math.Pi/180), 3), coned.Power, 1e-9)
}

// In shear alone, a section at the top of its turn is one of a square rotor in the wind of its height.
func TestRevolutionGivesTheLoadsOfEachAzimuth(t *testing.T) {
	r := optimal(t, small())
	r.HubHeight = 2 * r.Blade.TipRadius
	at, opts := r.AtRatio(8, 6, 2), &bem.Options{Shear: 0.3, Azimuths: 12}
	turn, err := r.Revolution(at, opts)
	require.NoError(t, err)
	require.Len(t, turn, 12)
	torque := 0.0
	for _, l := range turn {
		torque += l.Torque * float64(r.Blades) / 12
	}
	assert.InEpsilon(t, solve(t, r, at, opts).Torque, torque, 1e-12)
	top := turn[0].Elements[10]
	at.WindSpeed *= math.Pow(1+top.Radius/r.HubHeight, 0.3)
	assert.InEpsilon(t, solve(t, r, at, nil).Elements[10].Normal, top.Normal, 1e-9)
	assert.Equal(t, 180.0, turn[6].Azimuth)
}

// A parked blade that points up or down feels the bare wind, from either side of the axis.
func TestAParkedBladeMeetsTheCrosswind(t *testing.T) {
	turn, err := optimal(t, small()).Revolution(bem.OperatingPoint{WindSpeed: 10}, &bem.Options{Yaw: 30, Azimuths: 4})
	require.NoError(t, err)
	up, down := turn[0].Elements[10].InflowAngle, turn[2].Elements[10].InflowAngle
	assert.InDeltaSlice(t, []float64{60, 120}, []float64{min(up, down), max(up, down)}, 1e-9)
}

func TestAnyInflowHasFiniteLoads(t *testing.T) {
	r := optimal(t, small())
	testkit.Check(t, func(t *rapid.T) {
		r.Cone, r.Tilt, r.HubHeight = rapid.Float64Range(-10, 10).Draw(t, "cone"), rapid.Float64Range(-10, 10).Draw(t, "tilt"), 3*r.Blade.TipRadius
		opts := &bem.Options{Yaw: rapid.Float64Range(-70, 70).Draw(t, "yaw"), Shear: rapid.Float64Range(-0.2, 0.6).Draw(t, "shear")}
		p, err := r.Solve(r.AtRatio(10, float64(rapid.IntRange(0, 30).Draw(t, "ratio"))/2, rapid.Float64Range(-5, 90).Draw(t, "pitch")), opts)
		require.NoError(t, err)
		_, err = json.Marshal(p)
		require.NoError(t, err)
		require.Less(t, p.PowerCoefficient, 0.7)
	})
}

func TestGeometryThatCannotBeIsRefused(t *testing.T) {
	r := optimal(t, small())
	tip, at := r.Blade.TipRadius, r.AtRatio(8, 6, 0)
	for want, c := range map[string]struct {
		cone, tilt, hub float64
		opts            bem.Options
	}{
		"reach the ground":  {cone: -5, tilt: 5, hub: 0.999 * tip},
		"height of the hub": {opts: bem.Options{Shear: 0.1}},
		"from behind":       {cone: 30, opts: bem.Options{Yaw: 80}},
		"yaw 90":            {opts: bem.Options{Yaw: 90}},
		"cone NaN":          {cone: math.NaN()},
	} {
		r.Cone, r.Tilt, r.HubHeight = c.cone, c.tilt, c.hub
		_, err := r.Solve(at, &c.opts)
		assert.ErrorIs(t, err, bem.ErrInvalid)
		assert.ErrorContains(t, err, want)
	}
	r.Cone, r.Tilt, r.HubHeight = 5, 5, 0.999*tip // which lifts the lowest tip clear
	assert.NoError(t, r.Validate())
}

// The measurements are those of Hand and others (2001), in NASA's wind tunnel.
func TestPhaseVI(t *testing.T) {
	opts := &bemfile.BladeOptions{HubRadius: 0.432}
	for _, name := range []string{"cylinder", "129", "185", "242", "298", "354", "410", "600", "800", "Outboard"} {
		if name != "cylinder" {
			name = "Mod_S809_" + name
		}
		polar, _, err := bemfile.ReadPolar(bytes.NewReader(testkit.Read(t, "data/phase6/"+name+".dat")))
		require.NoError(t, err)
		opts.Polars = append(opts.Polars, polar)
	}
	blade, report, err := bemfile.ReadBlade(os.DirFS(testkit.Path(t, "data/phase6")), "UAE_Ames_AeroDyn_blade.dat", opts)
	require.NoError(t, err)
	assert.Empty(t, report.Cautions)
	rows, err := csv.NewReader(bytes.NewReader(testkit.Read(t, "data/phase6/measured.csv"))).ReadAll()
	require.NoError(t, err)
	for _, row := range rows[1:] {
		var v [7]float64 // wind; thrust, its least and its greatest; the same of torque
		for i := range v {
			v[i], err = strconv.ParseFloat(row[i], 64)
			require.NoError(t, err)
		}
		p := solve(t, bem.Rotor{Blade: blade, Blades: 2}, bem.OperatingPoint{WindSpeed: v[0], RotorSpeed: 71.9 * bem.RPM, Pitch: 4.815}, &bem.Options{Density: 1.246})
		t.Logf("%g m/s: torque %.1f N·m (%+.1f %%), thrust %.1f N (%+.1f %%)", v[0], p.Torque, 100*(p.Torque/v[4]-1), p.Thrust, 100*(p.Thrust/v[1]-1))
		assert.True(t, p.Torque > v[5] && p.Torque < v[6], "the torque is within the measured range")
		if v[0] == 7 { // a known miss
			assert.Greater(t, p.Thrust, v[3])
			assert.InEpsilon(t, v[1], p.Thrust, 0.13)
		} else {
			assert.True(t, p.Thrust > v[2] && p.Thrust < v[3], "the thrust is within the measured range")
		}
	}
}

// BenchmarkSkewedPoint solves the NREL rotor with cone, tilt, yaw and shear.
func BenchmarkSkewedPoint(b *testing.B) {
	r := nrel(b)
	r.Cone, r.Tilt, r.HubHeight = 2.5, 5, 90
	at, opts := r.AtRatio(10, 7.55, 0), &bem.Options{Yaw: 20, Shear: 0.2}
	for b.Loop() {
		if _, err := r.Solve(at, opts); err != nil {
			b.Fatal(err)
		}
	}
}

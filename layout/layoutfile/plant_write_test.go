package layoutfile_test

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/layout"
	"github.com/sirocco-wind/sirocco/layout/layoutfile"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

func written(t *testing.T, p layoutfile.Plant) string {
	t.Helper()
	var b strings.Builder
	require.NoError(t, layoutfile.WritePlant(&b, p))
	return b.String()
}

func rewritten(t *testing.T, p layoutfile.Plant) layoutfile.Plant {
	t.Helper()
	return mustParse(t, written(t, p))
}

// fullPlant has all that windIO has no key for.
func fullPlant() layoutfile.Plant {
	thrust := turbine.ThrustTable{Speeds: []float64{4, 25}, Coefficients: []float64{0.8, 1e-7}}
	return layoutfile.Plant{
		Name: "Kabertène: \"phase\" #2\n!include x",
		Farm: wake.Farm{
			Types: []turbine.Turbine{
				{Name: "no", Diameter: 80, HubHeight: 70, Thrust: thrust, Density: 1.1, Regulation: turbine.Stall,
					Curve: turbine.PowerTable{Speeds: []float64{4, 12, 25}, Powers: []float64{0, 2e6, 2e6}}},
				{Name: "steep", Diameter: 100, HubHeight: 90, Thrust: thrust,
					Curve: turbine.ParametricCurve{Shape: turbine.Linear, RatedPower: 2e6, CutIn: 11.5, RatedSpeed: 12, CutOut: 12.5}},
			},
			Positions: []r2.Vec{{X: 100, Y: 100}, {X: 100, Y: 700.5}, {X: 700, Y: 100}},
			TypeOf:    []int{0, 1, 0},
			Stops:     []wake.Stop{{Turbine: 2, From: 350, To: 10}},
			Model:     wake.Jensen{Expansion: 0.06, AtHub: true},
		},
		Wind: windpower.Climate{Height: 50, Calm: 0.5, Sectors: []windpower.Sector{
			{Direction: 0, Frequency: 0.75, K: 2.3, C: 9.8}, {Direction: 180, Frequency: 0.25, K: 1.9, C: 6},
		}},
		Conditions: wake.Options{Density: 1.15, Turbulence: 0.08, Shear: windpower.PowerLaw{Alpha: 0.14}, DirectionStep: 10, SpeedStep: 0.5},
		Boundary:   site,
	}
}

// windIO's own validator accepts the golden file.
func TestTheGoldenPlantIsWrittenAndReadBack(t *testing.T) {
	assert.Equal(t, fixture(t, "plant.yaml"), written(t, fullPlant()))
	assert.Equal(t, fullPlant(), mustParse(t, fixture(t, "plant.yaml")))
}

func TestEveryKindOfPlantReadsBackEqual(t *testing.T) {
	var plants []layoutfile.Plant
	vary := func(change func(p *layoutfile.Plant)) {
		p := fullPlant()
		change(&p)
		plants = append(plants, p)
	}
	for _, m := range []wake.Model{wake.Jensen{}, wake.Bastankhah{}, wake.Bastankhah{Expansion: 0.04}, wake.Niayifar{}, wake.TurbOPark{}, wake.IEA37{}} {
		vary(func(p *layoutfile.Plant) { p.Farm.Model = m })
	}
	for _, s := range []windpower.Profile{nil, windpower.LogLaw{Roughness: 0.03}, windpower.JustusMikhail{}} {
		vary(func(p *layoutfile.Plant) { p.Conditions.Shear = s })
	}
	for _, b := range []layout.Boundary{nil, triangle, site.Areas[1], layout.Site{Areas: site.Areas[1:], Exclusions: site.Areas}} {
		vary(func(p *layoutfile.Plant) { p.Boundary = b })
	}
	noon := time.Date(2024, 1, 31, 12, 0, 0, 0, time.UTC)
	for _, w := range []windpower.Wind{
		windpower.Cases{Height: 60, Direction: []float64{0, 0, 90}, Speed: []float64{6, 12, 7}, Probability: []float64{0.2, 0.3, 0.4}, Turbulence: []float64{0.1, 0, 0.2}},
		windpower.Cases{Height: 60, Direction: []float64{0, 0, 90, 90}, Speed: []float64{6, 12, 6, 12}, Probability: []float64{0.1, 0.2, 0.3, 0.4}},
		windpower.Cases{Height: 60, Direction: []float64{0}, Speed: []float64{6}, Probability: []float64{1}, Turbulence: []float64{0.2}},
		windpower.Rose{Height: 60, Calm: 0.25, Directions: []float64{180, 0}, Edges: []float64{0, 8, 15}, Shares: [][]float64{{0.25, 0.125}, {0.125, 0.25}}},
		windpower.Series{Height: 60, Time: []time.Time{noon, noon.Add(time.Hour)}, Speed: []float64{0, 9}, Direction: []float64{0, 10},
			Deviation: []float64{0.1, 1}, Temperature: []float64{300, 301}, Pressure: []float64{99e3, 98e3}, Humidity: []float64{0.2, 0.1}, Availability: []float64{1, 0.5}},
	} {
		vary(func(p *layoutfile.Plant) { p.Wind = w })
	}
	thin, err := turbine.IEA37Onshore().AtDensity(1.05)
	require.NoError(t, err)
	for _, kind := range []turbine.Turbine{turbine.G52(), turbine.IEA37Offshore(), thin} {
		vary(func(p *layoutfile.Plant) { p.Farm = wake.NewFarm(kind, p.Farm.Positions, wake.Bastankhah{}) })
	}
	for i, want := range plants {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			got := rewritten(t, want)
			assert.Equal(t, want, got)
			assert.Equal(t, netMWh(t, want), netMWh(t, got))
		})
	}
}

func TestGapsPercentagesAndEmptySectorsKeepTheirEnergy(t *testing.T) {
	for _, wind := range []windpower.Wind{
		windpower.Series{Height: 60, Speed: []float64{7, math.NaN(), 9}, Direction: []float64{0, 10, math.NaN()}},
		windpower.Climate{Height: 60, Calm: 0.3, Sectors: []windpower.Sector{{Direction: 0, Frequency: 70, K: 2, C: 9}, {Direction: 120}, {Direction: 240, Frequency: 33, K: 2, C: 7}}},
	} {
		p := fullPlant()
		p.Wind = wind
		assert.InEpsilon(t, netMWh(t, p), netMWh(t, rewritten(t, p)), 1e-14)
	}
}

func fineCases(turbulence func(direction, speed float64) float64) layoutfile.Plant {
	cases := windpower.Cases{Height: 80}
	for i := range 360 * 60 {
		direction, speed := float64(i/60), float64(i%60+1)/2
		cases.Direction, cases.Speed = append(cases.Direction, direction), append(cases.Speed, speed)
		cases.Probability = append(cases.Probability, speed/128*math.Exp(-speed*speed/128)/360*(1+math.Sin(direction)/3))
		cases.Turbulence = append(cases.Turbulence, turbulence(direction, speed))
	}
	p := fullPlant()
	p.Wind = cases
	return p
}

func byDirectionAndSpeed(direction, speed float64) float64 { return 0.1 + math.Sin(direction*speed)/20 }

// A number takes up to 28 bytes with its comma and its share of the indent, and
// the directions and speeds are written once.
func TestAFineTableOfCasesReadsBackEqualFromASmallFile(t *testing.T) {
	for columns, turbulence := range map[int]func(_, _ float64) float64{
		1: func(_, speed float64) float64 { return 0.1 + 0.1/(1+speed) },
		2: byDirectionAndSpeed,
	} {
		p := fineCases(turbulence)
		text := written(t, p)
		assert.Less(t, len(text), columns*360*60*28)
		assert.True(t, reflect.DeepEqual(p, mustParse(t, text)))
	}
}

func BenchmarkWriteAndReadAFineTableOfCases(b *testing.B) {
	p := fineCases(byDirectionAndSpeed)
	for b.Loop() {
		var text strings.Builder
		require.NoError(b, layoutfile.WritePlant(&text, p))
		_, _, err := parse(text.String(), nil)
		require.NoError(b, err)
		b.SetBytes(int64(text.Len()))
		b.ReportMetric(float64(text.Len()), "file-bytes")
	}
}

type ownModel struct{ wake.Model }

func TestAPlantThatCannotBeReadBackIsNotWritten(t *testing.T) {
	for _, c := range []struct {
		kind   error
		change func(p *layoutfile.Plant)
	}{
		{wake.ErrInvalid, func(p *layoutfile.Plant) { *p = layoutfile.Plant{} }},
		{layout.ErrInvalid, func(p *layoutfile.Plant) { p.Wind = nil }},
		{windpower.ErrInvalid, func(p *layoutfile.Plant) { p.Wind = windpower.Rose{} }},
		{wake.ErrInvalid, func(p *layoutfile.Plant) { p.Conditions.Density = math.NaN() }},
		{errors.ErrUnsupported, func(p *layoutfile.Plant) { p.Farm.Model = ownModel{wake.Jensen{}} }},
	} {
		p := fullPlant()
		c.change(&p)
		var b strings.Builder
		assert.ErrorIs(t, layoutfile.WritePlant(&b, p), c.kind)
		assert.Zero(t, b.Len())
	}
}

// A field that WritePlant does not know would be lost in silence.
func TestEveryFieldOfAFarmAndItsConditionsIsWrittenOrRefused(t *testing.T) {
	for kind, known := range map[reflect.Type]string{
		reflect.TypeFor[wake.Farm]():    "Types Positions North TypeOf Stops Model",
		reflect.TypeFor[wake.Options](): "Density Turbulence Shear Field Spread SpreadSectors Blockage Yaw DirectionStep SpeedStep Progress",
	} {
		for field := range kind.Fields() {
			assert.Contains(t, strings.Fields(known), field.Name, "write this field of %v, or refuse it", kind)
		}
	}
}

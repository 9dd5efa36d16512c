package layoutfile_test

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/testkit"
	"github.com/sirocco-wind/sirocco/layout/layoutfile"
	"github.com/sirocco-wind/sirocco/windpower"
)

func TestAWindThatVariesAndEveryOptionGiveTheSameEnergyAgain(t *testing.T) {
	var corners []r2.Vec
	var climates []windpower.Climate
	for i := range 4 {
		c := fullPlant().Wind.(windpower.Climate)
		c.Sectors[0].C, c.Sectors[1].K, c.Sectors[1].Frequency, c.Calm = 7+float64(i), 1.5+float64(i)/4, 0.2+float64(i)/10, float64(i)/20
		corners, climates = append(corners, r2.Vec{X: float64(i%2) * 1000, Y: float64(i/2) * 1000}), append(climates, c)
	}
	resource, err := windpower.NewResource(corners, climates)
	require.NoError(t, err)
	for name, change := range map[string]func(*layoutfile.Plant){
		"resource": func(p *layoutfile.Plant) { p.Wind = resource },
		"field": func(p *layoutfile.Plant) {
			p.Conditions.Field = windpower.FieldFunc(func(at r2.Vec, height, d float64) float64 { return 1 + at.X/height/90*math.Sin(d/57) })
		},
		"level field": func(p *layoutfile.Plant) {
			p.Conditions.Field = windpower.FieldFunc(func(at r2.Vec, _, _ float64) float64 { return 1 + at.Y/3000 })
		},
		"spread":   func(p *layoutfile.Plant) { p.Conditions.Spread = 5 },
		"blockage": func(p *layoutfile.Plant) { p.Conditions.Blockage = true },
		"yaw":      func(p *layoutfile.Plant) { p.Conditions.Yaw = []float64{10, -20, 0} },
		"sectors": func(p *layoutfile.Plant) {
			p.Wind = windpower.Cases{Height: 50, Direction: []float64{0, 180}, Speed: []float64{8, 8}, Probability: []float64{0.5, 0.5}}
			p.Conditions.SpreadSectors = true
		},
		"weights": func(p *layoutfile.Plant) {
			p.Wind = windpower.Series{Height: 50, Direction: []float64{0, 30, 60}, Speed: []float64{6, 9, 7}, Weight: []float64{1, 3, 1}, DirectionStep: 30}
		},
	} {
		p := fullPlant()
		change(&p)
		want, err := p.Farm.AnnualEnergy(t.Context(), p.Wind, &p.Conditions)
		require.NoError(t, err, name)
		again := rewritten(t, p)
		got, err := again.Farm.AnnualEnergy(t.Context(), again.Wind, &again.Conditions)
		require.NoError(t, err, name)
		assert.InEpsilon(t, float64(want.Net), float64(got.Net), 1e-12, name)
	}
}

// The values are those at the head of each file's tables.
func TestWindIOResourcesByTurbineAndByGrid(t *testing.T) {
	byTurbine := mustParse(t, string(testkit.Read(t, "data/sites/plant-WTResource.yaml")))
	c, err := byTurbine.Wind.(*windpower.Resource).Climate(r2.Vec{X: 263891.1, Y: 6506394}, 70)
	require.NoError(t, err)
	assert.Len(t, c.Sectors, 12, "the two sectors are 30° wide")
	assert.InDelta(t, 5.597923880341234, c.Sectors[1].C, 1e-12)
	_, err = byTurbine.Farm.AnnualEnergy(t.Context(), byTurbine.Wind, &byTurbine.Conditions)
	assert.ErrorContains(t, err, "(0, 0) is off")

	gridded := mustParse(t, string(testkit.Read(t, "data/sites/plant-GriddedResource.yaml")))
	c, err = gridded.Wind.(*windpower.Resource).Climate(r2.Vec{X: 263500, Y: 6505500}, 110)
	require.NoError(t, err)
	assert.Equal(t, 110.0, c.Height)
}

func TestAGridOfWindReadsInAnyOrderOfAxes(t *testing.T) {
	text, _, _ := strings.Cut(written(t, fullPlant()), "    wind_resource:")
	p := mustParse(t, text+`    wind_resource:
      wind_direction: [0, 180]
      x: [0, 1000]
      y: [0, 1000, 2000]
      sector_probability: {data: [0.4, 0.6], dims: [wind_direction]}
      weibull_k: {data: 2, dims: []}
      weibull_a: {data: [[[5, 6], [7, 8], [9, .nan]], [[1, 1], [1, 1], [1, 1]]], dims: [wind_direction, y, x]}
`)
	r := p.Wind.(*windpower.Resource)
	c, err := r.Climate(r2.Vec{X: 500, Y: 250}, 70)
	require.NoError(t, err)
	assert.InDelta(t, 6, c.Sectors[0].C, 1e-12)
	assert.ErrorContains(t, r.Check(r2.Vec{X: 500, Y: 1500}, 70), "gap")
}

package layout_test

import (
	"encoding/json"
	"math"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/layout"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
)

// Expected values in this file are from plane geometry.

func TestALineHoldsTheGroundWithinItsSetback(t *testing.T) {
	bend := layout.Line{Points: []r2.Vec{{}, {X: 200}, {X: 200}, {X: 200, Y: 200}}, Setback: 20}
	require.NoError(t, bend.Validate())
	require.Equal(t, r2.NewBox(-20, -20, 220, 220), bend.Bounds())
	for at, want := range map[r2.Vec]float64{
		{X: 50}: -20, {X: 50, Y: -5}: -15, {X: -30, Y: 40}: 30, {X: 230, Y: -40}: 30, {X: 200, Y: 300}: 80,
		{X: 100, Y: 100}: 80, // where a closed path would have a third side
	} {
		require.InDelta(t, want, bend.Distance(at), 1e-9, "at %v", at)
	}
}

// roadside is a square of 1 km with no tower within 100 m of its diagonal.
func roadside(own, sites float64) layout.Site {
	plot := layout.Polygon{{X: -sites, Y: -sites}, {X: 1000 + sites, Y: -sites}, {X: 1000 + sites, Y: 1000 + sites}, {X: -sites, Y: 1000 + sites}}
	road := layout.Line{Points: []r2.Vec{{}, {X: 500, Y: 500}, {X: 1000, Y: 1000}}, Setback: own}
	return layout.Site{Areas: []layout.Boundary{plot}, Exclusions: []layout.Boundary{road}, Setback: sites}
}

func TestNoTurbineIsPutWithinTheTwoSetbacksOfARoad(t *testing.T) {
	for _, site := range []layout.Site{roadside(100, 0), roadside(70, 30), roadside(0, 100)} {
		p := layout.Problem{Farm: wake.NewFarm(turbine.V80(), nil, nil), Wind: steady(200, 8), Boundary: site, Add: 12}
		faults, err := p.Check([]r2.Vec{{X: 300, Y: 300}})
		require.NoError(t, err)
		require.Equal(t, []layout.Violation{{Turbine: 0, Other: -1, By: 100}}, faults)

		placed, err := p.Regular()
		require.NoError(t, err)
		placed = append(placed, optimize(t, p, layout.Options{Steps: 32}).Farm.Positions...)
		p.Farm.Model = wake.Jensen{}
		placed = append(placed, optimize(t, p, layout.Options{Steps: 32}).Farm.Positions...)
		for _, at := range placed {
			require.Greater(t, math.Abs(at.X-at.Y)/math.Sqrt2, 100-layout.Tolerance)
		}
	}
}

// The road leaves a sliver of a strip along the wind, which ends in a point at
// x = 1000. The best places are its ends, and only sliding reaches that point.
func TestATurbineSlidesAlongARoadIntoACorner(t *testing.T) {
	road := layout.Line{Points: []r2.Vec{{X: -1000, Y: 54}, {X: 3000, Y: 46}}, Setback: 50 * math.Cos(math.Atan(0.002))}
	site := layout.Site{Areas: []layout.Boundary{layout.Polygon{{}, {X: 1500}, {X: 1500, Y: 30}, {Y: 30}}}, Exclusions: []layout.Boundary{road}}
	r := optimize(t, layout.Problem{Farm: wake.NewFarm(turbine.V80(), nil, nil), Wind: steady(270, 8), Boundary: site, Add: 2}, layout.Options{Steps: 32})
	require.InDelta(t, 1000, math.Abs(r.Farm.Positions[0].X-r.Farm.Positions[1].X), 0.1)
}

func TestALineWithNoWidthIsRefused(t *testing.T) {
	bare := layout.Line{Points: []r2.Vec{{}, {X: 1}}}
	require.NoError(t, bare.Validate(), "a site may give it a width")
	p := layout.Problem{Farm: wake.NewFarm(turbine.V80(), nil, nil), Add: 1}
	plot := []layout.Boundary{square(100)}
	for _, p.Boundary = range []layout.Boundary{bare, roadside(0, 0), layout.Site{Areas: plot, Exclusions: []layout.Boundary{&bare}}} {
		require.ErrorIs(t, p.Validate(), layout.ErrInvalid)
		require.ErrorContains(t, p.Validate(), "excludes nothing")
	}
	roads := layout.Site{Areas: []layout.Boundary{bare}}
	for _, p.Boundary = range []layout.Boundary{
		layout.Site{Areas: []layout.Boundary{roadside(0, 0)}, Setback: 5}, layout.Site{Areas: plot, Exclusions: []layout.Boundary{roads}, Setback: 5},
	} {
		require.NoError(t, p.Validate(), "the outer site's setback counts")
	}
}

func TestImpossibleLinesAreRefused(t *testing.T) {
	for message, l := range map[string]layout.Line{
		"has 1":          {Points: []r2.Vec{{}}, Setback: 1},
		"point 1":        {Points: []r2.Vec{{}, {X: math.NaN()}}, Setback: 1},
		"setback of -1":  {Points: []r2.Vec{{}, {X: 1}}, Setback: -1},
		"setback of NaN": {Points: []r2.Vec{{}, {X: 1}}, Setback: math.NaN()},
	} {
		require.ErrorIs(t, l.Validate(), layout.ErrInvalid)
		require.ErrorContains(t, l.Validate(), message)
	}
	require.ErrorIs(t, layout.Line{Points: make([]r2.Vec, layout.MaxCorners+1)}.Validate(), layout.ErrLimit)
}

func TestASiteWithALineSurvivesJSON(t *testing.T) {
	text, err := json.Marshal(roadside(70, 30))
	require.NoError(t, err)
	require.Contains(t, string(text), `{"line":{"x":[0,500,1000],"y":[0,500,1000],"setback":70}}`)
	var site layout.Site
	require.NoError(t, json.Unmarshal(text, &site))
	require.Equal(t, roadside(70, 30), site)
	require.ErrorIs(t, json.Unmarshal([]byte(`{"x": [1], "y": []}`), new(layout.Line)), layout.ErrInvalid)
}

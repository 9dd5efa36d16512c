package layout_test

import (
	"bytes"
	"context"
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/sitetest"
	"github.com/sirocco-wind/sirocco/internal/testkit"
	"github.com/sirocco-wind/sirocco/layout"
	"github.com/sirocco-wind/sirocco/layout/layoutfile"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/terrain"
	"github.com/sirocco-wind/sirocco/windpower/windfile"
)

// Four narrow knolls, of which the highest stands in the wake of the second. Three
// turbines do best on the first, the third and the fourth, where none wakes another.
var (
	knolls   = []r2.Vec{{X: 250, Y: 50}, {X: -150, Y: 50}, {X: -550, Y: 650}, {X: 450, Y: -750}}
	westerly = windpower.Cases{Direction: []float64{270}, Speed: []float64{8}, Probability: []float64{1}}
	onKnolls = &wake.Options{Turbulence: 0.1, Field: windpower.FieldFunc(func(at r2.Vec, _, _ float64) float64 {
		s := 1.0
		for i, top := range knolls {
			s += (0.2 - 0.01*float64(i)) * math.Exp(-r2.Norm2(r2.Sub(at, top))/(50*50))
		}
		return s
	})}
)

func TestBothSearchesFindTheWindyPlacesAndAvoidWakes(t *testing.T) {
	v80 := turbine.V80()
	best := v80.Curve.Power(8*1.2) + v80.Curve.Power(8*1.18) + v80.Curve.Power(8*1.17)
	for _, model := range []wake.Model{wake.Niayifar{}, wake.Jensen{}} {
		farm := wake.NewFarm(v80, nil, model)
		free := optimize(t, layout.Problem{Farm: farm, Wind: westerly, Conditions: onKnolls, Boundary: layout.Circle{Radius: 1000}, Add: 3}, layout.Options{Steps: 600})
		assert.InEpsilon(t, float64(turbine.Over(best, turbine.Year)), float64(free.Energy.Net), 2e-4, "%v", model)

		grid, err := layout.OptimizeGrid(t.Context(), layout.GridProblem{
			Farm: farm, Wind: westerly, Conditions: onKnolls, Cells: layout.SquareCells(r2.Vec{X: -1000, Y: -1000}, 20, 20, 100), Add: 3,
		}, &layout.GridOptions{Steps: 200_000})
		require.NoError(t, err)
		assert.InEpsilon(t, best, grid.Power, 1e-6, "%v", model)
	}
}

func TestBothSearchesKeepOffSteepGround(t *testing.T) {
	hills, err := terrain.New(t.Context(), sitetest.Ground(301, 30, func(x, y float64) float64 { return 3 * sitetest.Bell(x, y) }), nil)
	require.NoError(t, err)
	steep, err := hills.Steep(0.15)
	require.NoError(t, err)
	plot := layout.Circle{Radius: 900}
	p := layout.Problem{Farm: wake.NewFarm(turbine.V80(), nil, nil), Wind: sitetest.HornsRevWind(), Conditions: &wake.Options{Field: hills}, Boundary: plot, Add: 6}
	steepest := func(f wake.Farm) (slope float64) {
		for _, at := range f.Positions {
			slope = max(slope, hills.Slope(at))
		}
		return slope
	}
	require.Greater(t, steepest(optimize(t, p, layout.Options{Steps: 40}).Farm), 0.15)
	p.Boundary = layout.Site{Areas: []layout.Boundary{plot}, Exclusions: []layout.Boundary{steep}}
	assert.LessOrEqual(t, steepest(optimize(t, p, layout.Options{Steps: 40}).Farm), 0.15)

	grid, err := layout.OptimizeGrid(t.Context(), layout.GridProblem{
		Farm: p.Farm, Wind: p.Wind, Conditions: p.Conditions, Boundary: p.Boundary, Cells: layout.SquareCells(r2.Vec{X: -900, Y: -900}, 12, 12, 150), Add: 6,
	}, &layout.GridOptions{Steps: 2000})
	require.NoError(t, err)
	assert.LessOrEqual(t, steepest(grid.Farm), 0.15)

	p.Boundary = layout.Circle{Radius: 5000}
	_, err = layout.Optimize(t.Context(), p, &layout.Options{Steps: 1})
	assert.ErrorContains(t, err, "off the map of elevation")
}

// The scale rises to the east, so a lone turbine belongs on that edge.
func TestASearchFollowsAResource(t *testing.T) {
	var corners []r2.Vec
	var climates []windpower.Climate
	for i := range 4 {
		corners = append(corners, r2.Vec{X: float64(i%2)*2000 - 1000, Y: float64(i/2)*2000 - 1000})
		climates = append(climates, windpower.Climate{Sectors: []windpower.Sector{{Frequency: 1, K: 2, C: 7 + float64(i%2)}}})
	}
	wind, err := windpower.NewResource(corners, climates)
	require.NoError(t, err)
	for _, model := range []wake.Model{wake.Bastankhah{}, wake.Jensen{}} {
		p := layout.Problem{Farm: wake.NewFarm(turbine.V80(), nil, model), Wind: wind, Boundary: layout.Circle{Radius: 1000}, Add: 1}
		assert.Greater(t, p.Added(optimize(t, p, layout.Options{Steps: 40}))[0].X, 990.0)
	}
}

func TestTheReportedEnergyHonoursEveryCondition(t *testing.T) {
	for _, conditions := range []wake.Options{{Blockage: true}, {Spread: 5}, {SpreadSectors: true}, {Yaw: []float64{0, 10, -10, 20, 0, 0}}} {
		p := iea37(5, 500)
		p.Farm.Positions, p.Conditions = []r2.Vec{{X: 900}}, &conditions
		best := optimize(t, p, layout.Options{Steps: 20})
		want, err := best.Farm.AnnualEnergy(t.Context(), p.Wind, &conditions)
		require.NoError(t, err)
		assert.Equal(t, want, best.Energy)
		violations, err := p.Check(p.Added(best))
		require.NoError(t, err)
		assert.Empty(t, violations)
	}
}

func TestASearchIsNeverWorseThanTheRegularGrid(t *testing.T) {
	p := iea37(30, 2000)
	grid, err := p.Regular()
	require.NoError(t, err)
	farm := p.Farm
	farm.Positions = grid
	regular, err := farm.AnnualEnergy(t.Context(), p.Wind, nil)
	require.NoError(t, err)
	crowded := layout.SquareCells(r2.Vec{X: -900, Y: -900}, 6, 5, 270)
	for _, start := range [][]r2.Vec{nil, crowded} {
		assert.GreaterOrEqual(t, optimize(t, p, layout.Options{Duration: time.Nanosecond, Start: start}).Energy.Net, regular.Net)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = p.RegularContext(ctx)
	assert.ErrorIs(t, err, context.Canceled)
}

// Two minutes of lattices and basin hopping alone reach 241.10 GWh on this plot.
func TestTheWadiReachesItsBestKnownEnergy(t *testing.T) {
	plot, _, err := layoutfile.ReadBoundary(bytes.NewReader(testkit.Read(t, "data/sites/wadi.csv")))
	require.NoError(t, err)
	wind, _, err := windfile.ReadWind(bytes.NewReader(testkit.Read(t, "reference/zabol_climate.csv")), nil)
	require.NoError(t, err)
	p := layout.Problem{Farm: wake.NewFarm(turbine.V80(), nil, wake.Niayifar{}), Wind: wind, Boundary: plot, Add: 35, Spacing: 3}
	assert.Greater(t, optimize(t, p, layout.Options{Steps: 1000}).Energy.Net.GWh(), 241.10)
}

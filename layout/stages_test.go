package layout_test

import (
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/layout"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

// Each test of this file has a known optimum that one stage of the search is needed to reach.

// The global search ignores stops, so it keeps the added turbine away from both
// its neighbours. The one downwind never runs, so the true best is the far end.
func TestRefinementFindsWhatTheSurrogateCannotSee(t *testing.T) {
	for stage, m := range map[string]wake.Model{"gradient": wake.Bastankhah{}, "annealing": wake.Jensen{}} {
		t.Run(stage, func(t *testing.T) {
			farm := wake.NewFarm(turbine.V80(), []r2.Vec{{}, {X: 2000}}, m)
			farm.Stops = []wake.Stop{{Turbine: 1, To: 360}}
			strip := layout.Polygon{{X: 200}, {X: 1800}, {X: 1800, Y: 1}, {X: 200, Y: 1}}
			r := optimize(t, layout.Problem{Farm: farm, Wind: steady(270, 8), Boundary: strip, Add: 1}, layout.Options{Steps: 100, Start: []r2.Vec{{X: 900}}})
			require.InDelta(t, 1800, r.Farm.Positions[2].X, 0.1)
		})
	}
}

// The ground is small plots in 24 rows along the wind, and one turbine to a row
// loses nothing. No local search can leave a plot, and few starts have that luck.
func TestBasinHoppingGivesEachTurbineARowOfItsOwn(t *testing.T) {
	var site layout.Site
	for row := range 24 {
		for plot := range 1 + row*row%7 {
			at := r2.Vec{X: float64(450*plot + 97*(row%5)), Y: 500 * float64(row)}
			site.Areas = append(site.Areas, layout.Circle{Center: at, Radius: 5})
		}
	}
	p := layout.Problem{Farm: wake.NewFarm(turbine.V80(), nil, nil), Wind: steady(270, 8), Boundary: site, Add: 24}
	require.Less(t, optimize(t, p, layout.Options{Steps: 200}).Energy.Loss(), 1e-5)
}

// Each of two plots is in the wake of a fixed turbine in one of two winds. The
// better is the one whose wind costs less, which the shear and North decide.
func TestTheSearchesTakeThePlotThatIsWakedLess(t *testing.T) {
	east, south := r2.Vec{X: 400}, r2.Vec{Y: -400}
	// At 10 m, the north wind is too weak to matter; at the hub, the west wind is too strong to.
	wind := windpower.Cases{Height: 10, Direction: []float64{270, 0}, Speed: []float64{9, 3.5}, Probability: []float64{0.5, 0.5}}
	for name, c := range map[string]struct {
		north float64
		shear windpower.Profile
		want  r2.Vec
	}{"plain": {0, nil, south}, "shear": {0, windpower.PowerLaw{Alpha: 0.4}, east}, "north": {90, nil, east}} {
		farm, conditions := wake.NewFarm(turbine.V80(), []r2.Vec{{}}, nil), &wake.Options{Shear: c.shear}
		farm.North = c.north
		plots := layout.Site{Areas: []layout.Boundary{layout.Circle{Center: east, Radius: 1}, layout.Circle{Center: south, Radius: 1}}}
		worse := r2.Sub(r2.Add(east, south), c.want)
		free := optimize(t, layout.Problem{Farm: farm, Wind: wind, Conditions: conditions, Boundary: plots, Add: 1}, layout.Options{Steps: 32, Start: []r2.Vec{worse}})
		cells := optimizeGrid(t, layout.GridProblem{Farm: farm, Wind: wind, Conditions: conditions, Cells: []r2.Vec{worse, c.want}, Add: 1}, layout.GridOptions{Steps: 500})
		for _, got := range []wake.Farm{free.Farm, cells.Farm} {
			require.Less(t, r2.Norm(r2.Sub(got.Positions[1], c.want)), 2.0, name)
			require.Equal(t, c.north, got.North)
		}
	}
}

package layout_test

import (
	"context"
	"errors"
	"math"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"
	"pgregory.net/rapid"

	"github.com/sirocco-wind/sirocco/internal/testkit"
	"github.com/sirocco-wind/sirocco/layout"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

func TestSixteenTurbinesPassTheBestOfBakerAndOthers(t *testing.T) {
	require.Greater(t, optimize(t, iea37(16, 1300), layout.Options{Steps: 2000}).Energy.Net.MWh(), 418_924.41)
}

// In one steady wind, six turbines abreast lose nothing, and there is room for them.
func TestEveryKindOfModelFindsALayoutWithoutLoss(t *testing.T) {
	for _, m := range []wake.Model{wake.Jensen{}, wake.Jensen{AtHub: true}, nil, wake.Niayifar{}, wake.TurbOPark{}, own{wake.Jensen{}}} {
		p := layout.Problem{Farm: wake.NewFarm(turbine.V80(), nil, m), Wind: steady(250, 8), Boundary: square(1500), Add: 6}
		require.Less(t, optimize(t, p, layout.Options{Steps: 200}).Energy.Loss(), 1e-5, "%v", m)
	}
}

// In a strip along the wind, the loss falls with distance, so two turbines go to its ends.
func TestTwoTurbinesInAStripGoToItsEnds(t *testing.T) {
	for _, m := range []wake.Model{wake.Jensen{}, wake.Bastankhah{}} {
		strip := layout.Polygon{{}, {X: 1000}, {X: 1000, Y: 1}, {Y: 1}}
		r := optimize(t, layout.Problem{Farm: wake.NewFarm(turbine.V80(), nil, m), Wind: steady(270, 8), Boundary: strip, Add: 2}, layout.Options{Steps: 100})
		require.InDelta(t, 1000, math.Abs(r.Farm.Positions[0].X-r.Farm.Positions[1].X), 0.01)
	}
}

var trades = windpower.Climate{Sectors: []windpower.Sector{
	{Direction: 0, Frequency: 5, K: 2.2, C: 9}, {Direction: 120, Frequency: 1, K: 2, C: 6}, {Direction: 240, Frequency: 2, K: 2, C: 7},
}}

func TestASeedGivesTheSameLayoutOnAnyNumberOfProcessors(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, m := range []wake.Model{wake.Bastankhah{}, wake.Jensen{}} {
		p := layout.Problem{
			Farm: wake.NewFarm(turbine.G52(), []r2.Vec{{X: 100, Y: 100}}, m), Wind: trades, Conditions: &wake.Options{DirectionStep: 10, SpeedStep: 3},
			Boundary: square(700), Add: 7, Spacing: 4,
		}
		var results []layout.Result
		for _, processors := range []int{1, 2, 7} {
			runtime.GOMAXPROCS(processors)
			results = append(results, optimize(t, p, layout.Options{Seed: 5, Steps: 160}))
			require.Equal(t, results[0], results[len(results)-1])
		}
		require.NotEqual(t, results[0].Farm.Positions, optimize(t, p, layout.Options{Seed: 6, Steps: 160}).Farm.Positions)
	}
}

func TestAResultIsNoWorseThanItsStartAndHasItsTrueEnergy(t *testing.T) {
	p := iea37(16, 1300)
	good := optimize(t, p, layout.Options{Steps: 1000})
	start := slices.Clone(good.Farm.Positions)
	for _, opts := range []layout.Options{{Seed: 1, Steps: 1, Start: start}, {Duration: time.Nanosecond, Start: start}} {
		again := optimize(t, p, opts)
		require.GreaterOrEqual(t, again.Energy.Net, good.Energy.Net)
		energy, err := again.Farm.AnnualEnergy(t.Context(), p.Wind, nil)
		require.NoError(t, err)
		if opts.Steps == 0 {
			require.Equal(t, windpower.CautionSearch, again.Energy.Cautions[0].Code)
			again.Energy.Cautions = nil
		}
		require.Equal(t, energy, again.Energy)
	}
	require.Equal(t, good.Farm.Positions, start, "the start is left alone")
	optimize(t, p, layout.Options{Steps: 1, Start: make([]r2.Vec, 16)}) // all in one place
}

func TestALongSeriesIsSearchedInBinsButReportedWhole(t *testing.T) {
	var series windpower.Series
	for i := range 13_000 {
		series.Speed, series.Direction = append(series.Speed, 7+math.Sin(float64(i))), append(series.Direction, 200+float64(i%97)/10)
	}
	p := layout.Problem{Farm: wake.NewFarm(turbine.G52(), nil, nil), Wind: series, Boundary: square(400), Add: 4}
	r := optimize(t, p, layout.Options{Steps: 32})
	energy, err := r.Farm.AnnualEnergy(t.Context(), series, nil)
	require.NoError(t, err)
	require.Equal(t, energy, r.Energy)
}

func TestACancelledSearchReturnsItsBestSoFar(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	p, last := iea37(16, 1300), layout.Progress{}
	r, err := layout.Optimize(ctx, p, &layout.Options{Duration: time.Hour, Progress: func(now layout.Progress) {
		require.GreaterOrEqual(t, now.Best, last.Best)
		if last = now; now.Steps > 50 {
			cancel()
		}
	}})
	require.ErrorIs(t, err, context.Canceled)
	requireFeasible(t, p, r)
	require.Equal(t, last.Best, r.Energy.Net)

	r, err = layout.Optimize(ctx, p, nil)
	require.ErrorIs(t, err, context.Canceled)
	require.Empty(t, r.Farm.Positions)
}

// A square holds 9 points half its side apart, but 10 only at 0.4213 of it; a
// circle holds 7 a radius apart, but 8 only at 0.868 of it.
func TestTurbinesFitUpToTheDensestPackingAndNoFurther(t *testing.T) {
	for most, b := range map[int]layout.Boundary{9: square(320), 7: layout.Circle{Radius: 161}} {
		p := layout.Problem{Farm: wake.NewFarm(turbine.V80(), nil, nil), Wind: steady(10, 8), Boundary: b, Add: most}
		optimize(t, p, layout.Options{Steps: 16})
		for _, p.Add = range []int{most + 1, 1000} {
			_, err := layout.Optimize(t.Context(), p, nil)
			require.ErrorIs(t, err, layout.ErrNoRoom)
		}
	}
}

// An ellipse is a caller's own boundary, whose distance is only rough.
type ellipse struct{}

func (ellipse) Distance(p r2.Vec) float64 { return 300 * (math.Hypot(p.X/900, p.Y/300) - 1) }
func (ellipse) Bounds() r2.Box            { return r2.NewBox(-900, -300, 900, 300) }

func TestACallersBoundaryHoldsTheTurbines(t *testing.T) {
	p := iea37(8, 0)
	p.Boundary = ellipse{}
	optimize(t, p, layout.Options{Steps: 64})
}

// star draws a polygon, mostly concave, whose corners go once round a centre.
func star(t *rapid.T, centre r2.Vec) layout.Polygon {
	g := make(layout.Polygon, rapid.IntRange(4, 12).Draw(t, "corners"))
	for i := range g {
		sin, cos := math.Sincos(2 * math.Pi * (float64(i) + rapid.Float64Range(0, 0.8).Draw(t, "turn")) / float64(len(g)))
		g[i] = r2.Add(centre, r2.Scale(rapid.Float64Range(80, 900).Draw(t, "radius"), r2.Vec{X: cos, Y: sin}))
	}
	if rapid.Bool().Draw(t, "clockwise") {
		slices.Reverse(g)
	}
	return g
}

func TestNoRandomSiteGivesAnInfeasibleLayout(t *testing.T) {
	solved := 0
	testkit.Check(t, func(t *rapid.T) {
		centre := rapid.SampledFrom([]r2.Vec{{}, {X: 423_974, Y: 6_151_447}}).Draw(t, "centre")
		site := layout.Site{Areas: []layout.Boundary{star(t, centre)}, Setback: rapid.SampledFrom([]float64{0, 30}).Draw(t, "setback")}
		if rapid.Bool().Draw(t, "second area") {
			site.Areas = append(site.Areas, star(t, r2.Add(centre, r2.Vec{X: rapid.Float64Range(300, 9000).Draw(t, "east")})))
		}
		if rapid.Bool().Draw(t, "exclusion") {
			site.Exclusions = []layout.Boundary{layout.Circle{Center: r2.Add(centre, r2.Vec{Y: 150}), Radius: 170}}
		}
		p := layout.Problem{
			Farm: wake.Farm{
				Types:     []turbine.Turbine{turbine.G52(), turbine.V80()},
				Positions: []r2.Vec{centre, r2.Add(centre, r2.Vec{X: -60})}[:rapid.IntRange(0, 2).Draw(t, "fixed")],
				Model:     rapid.SampledFrom([]wake.Model{wake.Bastankhah{}, wake.Jensen{}}).Draw(t, "model"),
			},
			Wind: steady(rapid.Float64Range(0, 360).Draw(t, "direction"), 8), Boundary: site,
			TypeOf: rapid.SliceOfN(rapid.IntRange(0, 1), 1, 9).Draw(t, "types"), Spacing: rapid.Float64Range(1, 4).Draw(t, "spacing"),
		}
		p.Add = len(p.TypeOf)
		r, err := layout.Optimize(t.Context(), p, &layout.Options{Seed: rapid.Uint64().Draw(t, "seed"), Steps: 32})
		if errors.Is(err, layout.ErrNoRoom) {
			return
		}
		require.NoError(t, err)
		requireFeasible(t, p, r)
		require.Equal(t, p.TypeOf, r.Farm.TypeOf[len(p.Farm.Positions):])
		solved++
	})
	require.Greater(t, solved, 50, "most sites have room")
}

func TestCheckListsEveryViolation(t *testing.T) {
	p := layout.Problem{Farm: wake.NewFarm(turbine.V80(), []r2.Vec{{X: -50}, {X: -60}}, nil), Boundary: square(500)}
	got, err := p.Check([]r2.Vec{{X: 100}, {X: 500.0005, Y: 500}, {X: 530, Y: 540}})
	require.NoError(t, err)
	require.Len(t, got, 3)
	for i, want := range []layout.Violation{{Turbine: 2, Other: 0, By: 10}, {Turbine: 4, Other: -1, By: 50}, {Turbine: 4, Other: 3, By: 110}} {
		require.InDelta(t, want.By, got[i].By, 1e-3)
		want.By = got[i].By
		require.Equal(t, want, got[i])
	}
}

func TestTheRegularGridFillsASquare(t *testing.T) {
	p := layout.Problem{Farm: wake.NewFarm(turbine.V80(), nil, nil), Boundary: square(1200), Add: 16}
	grid, err := p.Regular()
	require.NoError(t, err)
	require.Len(t, grid, 16)
	require.InEpsilon(t, 400, grid[1].X-grid[0].X, 0.005)
	p.Add = 65 // 8 by 8 is the most at 160 m
	_, err = p.Regular()
	require.ErrorIs(t, err, layout.ErrNoRoom)
}

func TestBadProblemsGetAnErrorThatNamesTheCause(t *testing.T) {
	for _, c := range []struct {
		want    error
		message string
		spoil   func(*layout.Problem, *layout.Options)
	}{
		{layout.ErrInvalid, "spacing of -1", func(p *layout.Problem, _ *layout.Options) { p.Spacing = -1 }},
		{layout.ErrInvalid, "spacing of NaN", func(p *layout.Problem, _ *layout.Options) { p.Spacing = math.NaN() }},
		{layout.ErrInvalid, "-2 turbines", func(p *layout.Problem, _ *layout.Options) { p.Add = -2 }},
		{layout.ErrInvalid, "set Add", func(p *layout.Problem, _ *layout.Options) { p.Add = 0 }},
		{layout.ErrLimit, "the most is", func(p *layout.Problem, _ *layout.Options) { p.Add = math.MaxInt }},
		{layout.ErrInvalid, "boundary is nil", func(p *layout.Problem, _ *layout.Options) { p.Boundary = nil }},
		{layout.ErrInvalid, "wind is nil", func(p *layout.Problem, _ *layout.Options) { p.Wind = nil }},
		{layout.ErrInvalid, "of type 1", func(p *layout.Problem, _ *layout.Options) { p.TypeOf = []int{0, 1, 0} }},
		{layout.ErrInvalid, "start has 1", func(_ *layout.Problem, o *layout.Options) { o.Start = []r2.Vec{{}} }},
		{layout.ErrInvalid, "-1 steps", func(_ *layout.Problem, o *layout.Options) { o.Steps = -1 }},
		{layout.ErrNoRoom, "setback", func(p *layout.Problem, _ *layout.Options) {
			p.Boundary = layout.Site{Areas: []layout.Boundary{square(100)}, Setback: 60}
		}},
		{wake.ErrNoThrust, "thrust", func(p *layout.Problem, _ *layout.Options) { p.Farm.Types[0] = turbine.FL30() }},
		{wake.ErrInvalid, "height", func(p *layout.Problem, _ *layout.Options) {
			p.Conditions = &wake.Options{Shear: windpower.PowerLaw{Alpha: 0.1}}
		}},
	} {
		p, opts := iea37(3, 500), layout.Options{Steps: 1}
		c.spoil(&p, &opts)
		_, err := layout.Optimize(t.Context(), p, &opts)
		require.ErrorIs(t, err, c.want, c.message)
		require.ErrorContains(t, err, c.message)
	}
}

func TestAWindThatGivesNoPowerStillGivesALayout(t *testing.T) {
	for _, speed := range []float64{0, 40} {
		p := iea37(3, 500)
		p.Wind = steady(0, speed)
		require.Zero(t, optimize(t, p, layout.Options{Steps: 32}).Energy.Net)
	}
}

func TestBothSearchesPassOnTheCautionOfAWindAtAnotherHeight(t *testing.T) {
	farm, wind := wake.NewFarm(turbine.V80(), nil, nil), steady(270, 8)
	for height, want := range map[float64]int{10: 1, 70: 0} {
		wind.Height = height
		free := optimize(t, layout.Problem{Farm: farm, Wind: wind, Boundary: square(500), Add: 2}, layout.Options{Steps: 16})
		require.Len(t, free.Energy.Cautions, want)
		cells := optimizeGrid(t, layout.GridProblem{Farm: farm, Wind: wind, Cells: square(500), Add: 2}, layout.GridOptions{Steps: 100})
		require.Equal(t, free.Energy.Cautions, cells.Cautions)
	}
}

// The bin of 270° takes the direction of its first reading, which here wakes one
// plot, while all the others wake the second.
func TestBinsThatMisleadDoNotCostTheStart(t *testing.T) {
	series := windpower.Series{Speed: slices.Repeat([]float64{8}, 13_000), Direction: slices.Repeat([]float64{269.51}, 13_000)}
	series.Direction[0] = 270.49
	good, bad := r2.Vec{X: 5000, Y: -43}, r2.Vec{X: 5000, Y: 43}
	p := layout.Problem{
		Farm: wake.NewFarm(turbine.V80(), []r2.Vec{{}}, wake.Jensen{Expansion: 0.001, AtHub: true}), Wind: series, Add: 1,
		Boundary: layout.Site{Areas: []layout.Boundary{layout.Circle{Center: good, Radius: 1}, layout.Circle{Center: bad, Radius: 1}}},
	}
	require.Equal(t, good, optimize(t, p, layout.Options{Steps: 32, Start: []r2.Vec{good}}).Farm.Positions[1])
}

func TestTheProgressOfTheConditionsIsNotCalled(t *testing.T) {
	p := iea37(3, 500)
	p.Conditions = &wake.Options{Progress: func(int, int) { t.Error("it was called") }}
	optimize(t, p, layout.Options{Steps: 1})
}

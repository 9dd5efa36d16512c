package terrain_test

import (
	"bytes"
	"context"
	"encoding/csv"
	"math"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/stat"

	"github.com/sirocco-wind/sirocco/internal/sitetest"
	"github.com/sirocco-wind/sirocco/internal/testkit"
	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/geo"
	"github.com/sirocco-wind/sirocco/windpower/terrain"
	"github.com/sirocco-wind/sirocco/windpower/windfile"
)

func model(tb testing.TB, e windpower.Elevation, opts *terrain.Options) *terrain.Model {
	tb.Helper()
	m, err := terrain.New(tb.Context(), e, opts)
	require.NoError(tb, err)
	return m
}

func read(t *testing.T, name string) windpower.Elevation {
	t.Helper()
	e, _, err := windfile.ReadElevation(bytes.NewReader(testkit.Read(t, name)), nil)
	require.NoError(t, err)
	return e
}

// The measurements are Taylor and Teunissen's (1983), run TU03-B. The prototype is a separate one, in NumPy.
func TestAskervein(t *testing.T) {
	top := r2.Vec{X: 75381, Y: 23753}
	m := model(t, read(t, "data/askervein/elevation.asc"), &terrain.Options{Mast: &r2.Vec{X: 74300, Y: 20980}})
	for _, c := range []struct{ height, measured, prototype float64 }{
		{3, 2.213, 1.986}, {8, 1.931, 1.879}, {15, 1.779, 1.721}, {24, 1.585, 1.586}, {34, 1.455, 1.494}, {47, 1.364, 1.414},
	} {
		assert.InDelta(t, c.prototype, m.Speedup(top, c.height, 210), 0.002, "at %g m", c.height)
		if c.height >= 15 {
			assert.InEpsilon(t, c.measured, m.Speedup(top, c.height, 210), 0.04)
		}
	}
	assert.InDelta(t, 0.019, m.RIX(top), 0.001)

	rows, err := csv.NewReader(bytes.NewReader(testkit.Read(t, "data/askervein/lines_210.csv"))).ReadAll()
	require.NoError(t, err)
	squares := map[string][]float64{}
	for _, row := range rows[1:] {
		var v [4]float64
		for i := range v {
			v[i], err = strconv.ParseFloat(row[3+i], 64)
			require.NoError(t, err)
		}
		squares[row[2]] = append(squares[row[2]], math.Pow(m.Speedup(r2.Vec{X: v[0], Y: v[1]}, v[2], 210)-v[3], 2))
	}
	for zone, rms := range map[string]float64{"upwind": 0.051, "crest": 0.072, "lee": 0.33} {
		assert.InEpsilon(t, rms, math.Sqrt(stat.Mean(squares[zone], nil)), 0.02, zone)
	}
}

// WAsP's climates for Kohala's 14 turbines differ by 1.1 % among themselves.
func TestKohalaHasWAsPsDifferencesAmongTurbines(t *testing.T) {
	m := model(t, read(t, "data/kohala/elevation.asc"), nil)
	wasp, _, err := windfile.ReadResource(bytes.NewReader(testkit.Read(t, "data/kohala/turbines.rsf")))
	require.NoError(t, err)
	var ratios []float64
	var places []r2.Vec
	for at, climate := range wasp.All() {
		ours := 0.0
		for _, s := range wasp.Reference.Sectors {
			ours += s.Frequency * s.Distribution().Mean() * m.Speedup(at, 100, s.Direction)
		}
		ratios, places = append(ratios, math.Log(ours/windpower.MeanSpeed(climate))), append(places, at)
	}
	assert.Less(t, stat.PopStdDev(ratios, nil), 0.005)
	assert.Empty(t, m.Cautions(places, 100))
}

func TestCautions(t *testing.T) {
	bell := sitetest.Ground(201, 50, sitetest.Bell)
	texts := func(e windpower.Elevation, opts *terrain.Options, at r2.Vec) (all string) {
		for _, c := range model(t, e, opts).Cautions([]r2.Vec{at}, 80) {
			assert.Equal(t, windpower.CautionTerrain, c.Code)
			all += c.Text
		}
		return all
	}
	assert.Empty(t, texts(bell, nil, r2.Vec{}))
	assert.Contains(t, texts(bell, nil, r2.Vec{X: 4000}), "the map ends 1025 m from (4000, 0)")
	assert.Contains(t, texts(bell, &terrain.Options{Mast: &r2.Vec{Y: -3000}}, r2.Vec{}), "from (0, -3000)")
	assert.Contains(t, texts(sitetest.Ground(41, 250, sitetest.Bell), nil, r2.Vec{}), "250 m wide")
	assert.Contains(t, texts(sitetest.Ground(201, 50, func(x, y float64) float64 { return 12 * sitetest.Bell(x, y) }), nil, r2.Vec{}), "RIX")
	assert.Contains(t, texts(sitetest.Ground(401, 25, func(x, y float64) float64 { return sitetest.Bell(6*x, 6*y) }), nil, r2.Vec{X: 50}), "the slope at (50, 0)")
	assert.Contains(t, texts(sitetest.Ground(201, 50, func(x, _ float64) float64 { return x / 20 }), nil, r2.Vec{}), "sea bed")
}

// On a plane of slope s, a ray is steep within acos(0.3/s) of the fall line.
func TestRIXOfAPlane(t *testing.T) {
	m := model(t, sitetest.Ground(81, 100, func(x, _ float64) float64 { return 3000 + 0.55*x }), nil)
	assert.InDelta(t, math.Acos(0.3/0.55)/(math.Pi/2), m.RIX(r2.Vec{}), 0.02)
	assert.InDelta(t, 0.55, m.Slope(r2.Vec{X: 4040, Y: 17}), 1e-9)
	assert.True(t, math.IsNaN(m.RIX(r2.Vec{X: 5000})))
}

func TestNoDataIsTheSeaOnlyAtALowShore(t *testing.T) {
	island := func(sea float64) windpower.Elevation {
		return sitetest.Ground(101, 100, func(x, y float64) float64 {
			if z := sitetest.Bell(x, y) - 2; z > 0 {
				return z
			}
			return sea
		})
	}
	given := island(math.NaN())
	assert.Equal(t, model(t, island(0), nil).Speedup(r2.Vec{}, 50, 30), model(t, given, nil).Speedup(r2.Vec{}, 50, 30))
	assert.True(t, math.IsNaN(given.Altitudes[0]), "the caller's map is left alone")

	given.Altitudes[50*101+52] = math.NaN()
	_, err := terrain.New(t.Context(), given, nil)
	require.ErrorIs(t, err, terrain.ErrInvalid)
	assert.ErrorContains(t, err, "hole with no data at (200, 0)")

	plateau := func(edge float64) windpower.Elevation {
		return sitetest.Ground(101, 100, func(x, y float64) float64 {
			if x+y/20 > edge {
				return math.NaN()
			}
			return 1500 + sitetest.Bell(x, y)
		})
	}
	collared := model(t, plateau(4700), nil)
	assert.InDelta(t, model(t, plateau(1e9), nil).Speedup(r2.Vec{}, 50, 270), collared.Speedup(r2.Vec{}, 50, 270), 1e-3)
	assert.ErrorContains(t, collared.Check(r2.Vec{X: 5000}, 50), "(5000, 0) is off the map")
	_, err = terrain.New(t.Context(), plateau(500), nil)
	assert.ErrorContains(t, err, "hole")
}

// A ridge that runs due north has no speed-up in a north wind, on a grid that is turned by 2.6° too.
func TestAMapInDegreesOrAnyProjectionGivesOneWind(t *testing.T) {
	centre := geo.Point{Longitude: 5.95, Latitude: 60}
	const east, north = 55_800, 111_412 // m in a degree there
	ridge := func(x, _ float64) float64 { return 200 + 80*math.Exp(-x*x/(400*400)) }
	flat, degrees := model(t, sitetest.Ground(241, 50, ridge), nil), sitetest.Ground(241, 50, ridge)
	degrees.Lattice = windpower.Lattice{Columns: 241, Rows: 241, DX: 50.0 / east, DY: 50.0 / north, Geographic: true}
	degrees.West, degrees.South = centre.Longitude-120.5*degrees.DX, centre.Latitude-120.5*degrees.DY
	for _, plane := range []geo.Plane{{}, geo.UTM(geo.Point{Longitude: 9, Latitude: 60})} {
		m := model(t, degrees, &terrain.Options{Plane: plane})
		at, err := m.Plane().Project(centre)
		require.NoError(t, err)
		for _, direction := range []float64{0, 45, 90, 135} {
			assert.InDelta(t, flat.Speedup(r2.Vec{}, 60, direction), m.Speedup(at, 60, direction), 0.004, "from %g°", direction)
		}
	}
}

func TestALargeMapIsCutToTheSiteOrElseThinned(t *testing.T) {
	e := sitetest.Ground(2200, 50, sitetest.Bell)
	assert.Equal(t, 100.0, model(t, e, nil).Ground().DX)
	cut := model(t, e, &terrain.Options{Site: r2.Box{Max: r2.Vec{X: 1, Y: 1}}})
	assert.Equal(t, 50.0, cut.Ground().DX)
	assert.InDelta(t, model(t, sitetest.Ground(400, 50, sitetest.Bell), nil).Speedup(r2.Vec{}, 80, 0), cut.Speedup(r2.Vec{}, 80, 0), 1e-4)
}

func TestSteepHoldsEverySlopeAboveItsLimitAndLittleMore(t *testing.T) {
	m := model(t, sitetest.Ground(201, 20, func(x, y float64) float64 { return 4 * sitetest.Bell(x, y) }), nil)
	steep, err := m.Steep(0.2)
	require.NoError(t, err)
	for x := -900.0; x < 900; x += 7 {
		at := r2.Vec{X: x, Y: 0.3 * x}
		if steep.Distance(at) >= 0 {
			require.LessOrEqual(t, m.Slope(at), 0.2, "at %v", at)
		} else {
			require.Greater(t, m.Slope(at), 0.12, "at %v", at)
		}
	}
	_, err = m.Steep(20)
	assert.ErrorIs(t, err, terrain.ErrInvalid)
}

func TestFaultsNameTheirPlace(t *testing.T) {
	e := sitetest.Ground(21, 100, sitetest.Bell)
	_, err := terrain.New(t.Context(), e, &terrain.Options{Mast: &r2.Vec{X: 9000}})
	assert.ErrorContains(t, err, "(9000, 0) is off the map of elevation, which runs from (-1050, -1050) to (1050, 1050) (the mast)")
	for _, opts := range []terrain.Options{{Roughness: -1}, {Plane: geo.WGS84()}, {Mast: &r2.Vec{X: math.NaN()}}} {
		_, err = terrain.New(t.Context(), e, &opts)
		assert.ErrorIs(t, err, terrain.ErrInvalid)
	}
	for _, bad := range []windpower.Elevation{{}, sitetest.Ground(2, 100, sitetest.Bell), sitetest.Ground(9, 1, func(_, _ float64) float64 { return math.NaN() })} {
		_, err = terrain.New(t.Context(), bad, nil)
		assert.ErrorIs(t, err, terrain.ErrInvalid)
	}
	m := model(t, e, nil)
	assert.ErrorIs(t, m.Check(r2.Vec{}, 0), terrain.ErrInvalid)
	assert.True(t, math.IsNaN(m.Speedup(r2.Vec{X: math.NaN()}, 50, 0)))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	assert.ErrorIs(t, m.Prepare(ctx, 70), context.Canceled)
	assert.NoError(t, m.Check(r2.Vec{}, 70))
}

// BenchmarkMap solves 2,000 × 2,000 cells for one height, and so for all directions.
func BenchmarkMap(b *testing.B) {
	e := sitetest.Ground(2000, 25, sitetest.Bell)
	b.ReportAllocs()
	for b.Loop() {
		require.NoError(b, model(b, e, nil).Prepare(b.Context(), 100))
	}
}

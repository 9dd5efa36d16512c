package wake_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

// hourly draws n readings from the climate of Horns Rev. No two share a
// direction, which is the solver's worst case.
func hourly(n int) windpower.Series {
	s, sectors := newSource(12), hornsRevWind().Sectors
	series := windpower.Series{Height: 70}
	for range n {
		k := 0
		for u := s.Float64(); k < len(sectors)-1 && u > sectors[k].Frequency; k++ {
			u -= sectors[k].Frequency
		}
		series.Speed = append(series.Speed, sectors[k].C*math.Pow(s.ExpFloat64(), 1/sectors[k].K))
		series.Direction = append(series.Direction, math.Mod(sectors[k].Direction+s.between(345, 375), 360))
	}
	return series
}

// benchmarkEnergy includes all set-up, from the turbine's tables on.
func benchmarkEnergy(b *testing.B, positions []r2.Vec, model string, wind windpower.Wind) {
	b.ReportAllocs()
	for b.Loop() {
		_, err := wake.NewFarm(turbine.V80(), positions, models[model]).AnnualEnergy(b.Context(), wind, nil)
		require.NoError(b, err)
	}
}

func BenchmarkHornsRev(b *testing.B) {
	for _, name := range names {
		b.Run(name, func(b *testing.B) { benchmarkEnergy(b, hornsRev(), name, hornsRevWind()) })
	}
}

func BenchmarkGradient(b *testing.B) {
	positions, wind := hornsRev(), hornsRevWind()
	for _, name := range gaussians {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				_, _, err := wake.NewFarm(turbine.V80(), positions, models[name]).Gradient(b.Context(), wind, nil)
				require.NoError(b, err)
			}
		})
	}
}

func BenchmarkGrid(b *testing.B) {
	for _, n := range []int{400, 800, 5000} {
		for _, name := range []string{"jensen", "bastankhah"} {
			b.Run(fmt.Sprintf("%d/%s", n, name), func(b *testing.B) {
				benchmarkEnergy(b, grid(n, int(math.Sqrt(float64(n)))), name, hornsRevWind())
			})
		}
	}
}

// BenchmarkSeries takes Horns Rev through five years of hourly wind, with
// directions as drawn and in the whole degrees of most records.
func BenchmarkSeries(b *testing.B) {
	const hours = 43_824
	rounded := hourly(hours)
	for i, d := range rounded.Direction {
		rounded.Direction[i] = math.Round(d)
	}
	for _, name := range []string{"jensen", "bastankhah"} {
		b.Run("distinct/"+name, func(b *testing.B) { benchmarkEnergy(b, hornsRev(), name, hourly(hours)) })
		b.Run("degrees/"+name, func(b *testing.B) { benchmarkEnergy(b, hornsRev(), name, rounded) })
	}
}

// BenchmarkMover times the making of a Mover for Horns Rev, and one trial move.
func BenchmarkMover(b *testing.B) {
	for _, name := range names {
		farm, s := wake.NewFarm(turbine.V80(), hornsRev(), models[name]), newSource(13)
		b.Run("new/"+name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				require.NoError(b, errorOf(farm.Mover(b.Context(), hornsRevWind(), nil)))
			}
		})
		b.Run("try/"+name, func(b *testing.B) {
			mover, err := farm.Mover(b.Context(), hornsRevWind(), nil)
			require.NoError(b, err)
			b.ReportAllocs()
			for b.Loop() {
				i := s.IntN(len(farm.Positions))
				mover.Try(i, s.near(farm.Positions[i], 200))
			}
		})
	}
}

// BenchmarkOptions times Horns Rev's year with each option, for comparison with BenchmarkHornsRev.
func BenchmarkOptions(b *testing.B) {
	positions := hornsRev()
	for _, option := range []struct {
		name string
		wake.Options
	}{
		{"field", wake.Options{Field: tabulated(b, waves(positions[0]), r2.NewBox(423500, 6147000, 430000, 6152000))}},
		{"spread", wake.Options{Spread: 5}},
		{"blockage", wake.Options{Blockage: true}},
		{"yaw", wake.Options{Yaw: newSource(1).angles(80)}},
	} {
		for _, name := range []string{"jensen", "bastankhah", "niayifar", "turbopark"} {
			b.Run(option.name+"/"+name, func(b *testing.B) {
				for b.Loop() {
					require.NoError(b, errorOf(wake.NewFarm(turbine.V80(), positions, models[name]).AnnualEnergy(b.Context(), hornsRevWind(), &option.Options)))
				}
			})
		}
	}
}

// tabulated samples a field every 100 m and 30°, as a flow model's grid does.
func tabulated(tb testing.TB, f windpower.Field, box r2.Box) windpower.Field {
	var places []r2.Vec
	var rows [][]float64
	directions := floats.Span(make([]float64, 12), 0, 330)
	for y := box.Min.Y; y <= box.Max.Y; y += 100 {
		for x := box.Min.X; x <= box.Max.X; x += 100 {
			places, rows = append(places, r2.Vec{X: x, Y: y}), append(rows, nil)
			for _, d := range directions {
				rows[len(rows)-1] = append(rows[len(rows)-1], f.Speedup(r2.Vec{X: x, Y: y}, 70, d))
			}
		}
	}
	field, err := windpower.NewField(places, directions, rows)
	require.NoError(tb, err)
	return field
}

package sitetest

import (
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/windpower"
)

// Simulate returns n readings at 50 m from 1 January of a year, to 0.01 m/s and
// 1°. The two components of the wind are independent Gaussian processes that
// remember about a day, so the speeds are Rayleigh with a scale of 8 m/s, and
// all directions are alike.
func Simulate(seed uint64, year, n int, step time.Duration) windpower.Series {
	random := rand.New(rand.NewPCG(seed, 0))
	memory := math.Exp(-step.Hours() / 24)
	east, north := random.NormFloat64(), random.NormFloat64()
	s := windpower.Series{Height: 50}
	at := time.Date(year, 1, 1, 0, 0, 0, 0, time.UTC)
	for range n {
		east = memory*east + math.Sqrt(1-memory*memory)*random.NormFloat64()
		north = memory*north + math.Sqrt(1-memory*memory)*random.NormFloat64()
		s.Time, at = append(s.Time, at), at.Add(step)
		s.Speed = append(s.Speed, math.Round(800*math.Hypot(east, north)/math.Sqrt2)/100)
		s.Direction = append(s.Direction, numeric.Compass(math.Round(math.Atan2(east, north)*180/math.Pi)))
	}
	return s
}

// Map returns a copy of a series, with f of each row and speed for its speeds.
func Map(s windpower.Series, f func(row int, v float64) float64) windpower.Series {
	s.Time, s.Speed, s.Direction = slices.Clone(s.Time), slices.Clone(s.Speed), slices.Clone(s.Direction)
	for row, v := range s.Speed {
		s.Speed[row] = f(row, v)
	}
	return s
}

package bem

import (
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/internal/parallel"
)

const (
	maxRatio  = 1000       // tip-speed ratio
	topRatio  = 30         // that a search tries
	maxPoints = 10_000_000 // in a sweep
)

// A Surface holds a rotor's coefficients over tip-speed ratio and pitch. As a
// plotter.GridXYZ it is C_P, with the ratio along x and the pitch along y.
type Surface struct {
	WindSpeed      float64   `json:"wind_speed"` // m/s
	TipSpeedRatios []float64 `json:"tip_speed_ratios"`
	Pitches        []float64 `json:"pitches"` // degrees

	// C_P and C_T, indexed [pitch][ratio].
	PowerCoefficients  [][]float64 `json:"power_coefficients"`
	ThrustCoefficients [][]float64 `json:"thrust_coefficients"`
}

// Dims returns the numbers of tip-speed ratios and of pitches.
func (s Surface) Dims() (columns, rows int) { return len(s.TipSpeedRatios), len(s.Pitches) }

// X returns the tip-speed ratio of a column.
func (s Surface) X(column int) float64 { return s.TipSpeedRatios[column] }

// Y returns the pitch of a row, in degrees.
func (s Surface) Y(row int) float64 { return s.Pitches[row] }

// Z returns the power coefficient in a column and row.
func (s Surface) Z(column, row int) float64 { return s.PowerCoefficients[row][column] }

// peak returns the ratio and pitch of the highest power coefficient.
func (s Surface) peak() (ratio, pitch float64) {
	column, row := 0, 0
	for i, line := range s.PowerCoefficients {
		if j := floats.MaxIdx(line); line[j] > s.Z(column, row) {
			column, row = j, i
		}
	}
	return s.X(column), s.Y(row)
}

// Sweep solves the rotor at every pair of tip-speed ratio and pitch, in degrees,
// up to ten million pairs. It works in parallel, with the same result on any
// number of processors. The wind speed, in m/s, matters only to polars of
// several Reynolds numbers.
func (r Rotor) Sweep(ctx context.Context, windSpeed float64, tipSpeedRatios, pitches []float64, opts *Options) (Surface, error) {
	m, err := r.model(opts)
	if err != nil {
		return Surface{}, err
	}
	return m.sweep(ctx, windSpeed, slices.Clone(tipSpeedRatios), slices.Clone(pitches))
}

func (m *model) sweep(ctx context.Context, windSpeed float64, ratios, pitches []float64) (Surface, error) {
	switch {
	case !numeric.Within(windSpeed, still, maxWindSpeed):
		return Surface{}, invalid("wind speed %g m/s must be above 0 and at most %d m/s", windSpeed, maxWindSpeed)
	case len(ratios) == 0 || len(pitches) == 0 || len(ratios) > maxPoints/len(pitches):
		return Surface{}, invalid("a sweep of %d tip-speed ratios by %d pitches; give 1 to %d pairs", len(ratios), len(pitches), maxPoints)
	}
	for _, ratio := range ratios {
		if !numeric.Within(ratio, 0, maxRatio) {
			return Surface{}, invalid("tip-speed ratio %g is not from 0 to %d", ratio, maxRatio)
		}
	}

	n := len(ratios) * len(pitches)
	power, thrust := make([]float64, n), make([]float64, n)
	scratch := make([][]Element, parallel.Workers(n))
	if m.serial {
		scratch = scratch[:1]
	}
	for worker := range scratch {
		scratch[worker] = m.elements()
	}
	err := parallel.For(ctx, n, len(scratch), func(worker, i int) error {
		ratio, pitch := ratios[i%len(ratios)], pitches[i/len(ratios)]
		p, err := m.solve(m.AtRatio(windSpeed, ratio, pitch), scratch[worker])
		if err != nil {
			return fmt.Errorf("%w (at tip-speed ratio %g and pitch %g)", err, ratio, pitch)
		}
		power[i], thrust[i] = p.PowerCoefficient, p.ThrustCoefficient
		return nil
	})
	if err != nil {
		return Surface{}, err
	}
	return Surface{
		WindSpeed: windSpeed, TipSpeedRatios: ratios, Pitches: pitches,
		PowerCoefficients:  slices.Collect(slices.Chunk(power, len(ratios))),
		ThrustCoefficients: slices.Collect(slices.Chunk(thrust, len(ratios))),
	}, nil
}

// Best returns the rotor's performance at the tip-speed ratio and pitch that
// take most power from a wind, in m/s. It searches ratios from 0 to 30 and
// pitches from −20° to 60°, so the blade's polars must be whole: see
// [Polar.Extend].
func (r Rotor) Best(ctx context.Context, windSpeed float64, opts *Options) (Performance, error) {
	m, err := r.model(opts)
	if err != nil {
		return Performance{}, err
	}
	ratio, pitch, err := m.best(ctx, windSpeed, -20, 60)
	if err != nil {
		return Performance{}, err
	}
	return m.solve(m.AtRatio(windSpeed, ratio, pitch), m.elements())
}

// best sweeps a coarse grid, and then ever finer ones round the highest point.
// Unlike a gradient, that is not misled by the kinks of linear polars.
func (m *model) best(ctx context.Context, windSpeed, minPitch, maxPitch float64) (ratio, pitch float64, err error) {
	ratio, pitch = topRatio/2, (minPitch+maxPitch)/2
	for step, reach := 0.5, 30; step > 1e-4; step, reach = step/2, 4 {
		s, err := m.sweep(ctx, windSpeed, around(ratio, step, reach, 0, topRatio), around(pitch, 3*step, reach, minPitch, maxPitch))
		if err != nil {
			return 0, 0, err
		}
		ratio, pitch = s.peak()
	}
	return ratio, pitch, nil
}

// around lists x and up to reach steps to each side of it, between lo and hi.
func around(x, step float64, reach int, lo, hi float64) []float64 {
	var xs []float64
	for i := -reach; i <= reach; i++ {
		xs = append(xs, min(max(x+float64(i)*step, lo), hi))
	}
	return slices.Compact(xs)
}

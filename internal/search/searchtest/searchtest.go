// Package searchtest gives the tests and Examples of the search a small problem.
package searchtest

import (
	"context"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/planar"
	"github.com/sirocco-wind/sirocco/internal/search/constraint"
	"github.com/sirocco-wind/sirocco/internal/search/objective"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

// Disc returns the constraints on some V80s, whose rotors are 80 m across, in a
// circle round the origin. Its radius is in m, and their spacing is 160 m.
func Disc(radius float64, turbines int) *constraint.Set {
	d := disc(radius)
	region := constraint.Region{Shape: d, Edge: d.edge, Pieces: []constraint.Piece{{Shape: d}}}
	return constraint.New(region, wake.NewFarm(turbine.V80(), make([]r2.Vec, turbines), nil), turbines, 2)
}

type disc float64

func (d disc) Distance(p r2.Vec) float64 { return planar.Length(p) - float64(d) }
func (d disc) Bounds() r2.Box            { return planar.Grow(r2.Box{}, float64(d)) }
func (d disc) edge(p r2.Vec) planar.Edge {
	return planar.Edge{Distance: d.Distance(p), Normal: planar.Unit(p)}
}

// Westerly returns the energy of V80s in a steady wind of 8 m/s from the west,
// in which each gives 696 kW without wakes.
func Westerly() *objective.Energy {
	wind := windpower.Cases{Direction: []float64{270}, Speed: []float64{8}, Probability: []float64{1}}
	energy, err := objective.New(context.Background(), wake.NewFarm(turbine.V80(), nil, nil), nil, wind, nil)
	if err != nil {
		panic(err)
	}
	return energy
}

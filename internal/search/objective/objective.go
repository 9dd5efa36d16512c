// Package objective is what the layout searches maximise: a farm's net energy, by
// its own wake model. It also tells the surrogate what each turbine would do
// without wakes.
package objective

import (
	"cmp"
	"context"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/freewind"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

// maxSearchCases is the most flow cases that a search works with. A longer
// table, such as a series, is merged into bins until the final evaluation.
const maxSearchCases = 12_000

// An Energy is the net energy of a farm in a year, as a function of where its
// added turbines stand. Goroutines may share it.
type Energy struct {
	// Site is the free wind, as package wake sees it.
	Site freewind.Site
	// Cases are the flow cases that a search works with, and Binned tells
	// whether they are those of a longer table, merged.
	Cases  windpower.Cases
	Binned bool
	// Types are the farm's, at the air's density.
	Types []turbine.Turbine
	// UnitPower is the largest mean power of any type without wakes, in W.
	UnitPower float64

	farm        wake.Farm
	typeOf      []int
	given, wind windpower.Wind // the problem's, and that or else Cases
	conditions  wake.Options
}

// New returns the energy of a valid farm with turbines added. They are of the
// given types, or else of the first.
func New(farm wake.Farm, typeOf []int, wind windpower.Wind, conditions *wake.Options) (*Energy, error) {
	e := &Energy{farm: farm, typeOf: typeOf, given: wind, wind: wind, UnitPower: 1}
	if conditions != nil {
		e.conditions = *conditions
		e.conditions.Progress = nil
	}
	c := &e.conditions
	e.Site = freewind.Site{Shear: c.Shear, Turbulence: cmp.Or(c.Turbulence, wake.DefaultTurbulence), North: farm.North}
	var err error
	if e.Cases, err = wind.FlowCases(windpower.Bins{DirectionStep: c.DirectionStep, SpeedStep: c.SpeedStep}); err != nil {
		return nil, err
	}
	if err := e.Cases.Validate(); err != nil {
		return nil, err
	}
	if len(e.Cases.Speed) > maxSearchCases {
		e.Cases, e.Binned = merge(e.Cases, 1), true
		e.wind = e.Cases
	}
	for i, t := range farm.Types {
		if c.Density != 0 {
			if t, err = t.AtDensity(c.Density); err != nil {
				return nil, err
			}
		}
		e.Types = append(e.Types, t)
		if power := e.MeanPower(i); power > e.UnitPower {
			e.UnitPower = power
		}
	}
	return e, nil
}

// Extend returns a copy of farm with more turbines, of the given types or else of the first.
func Extend(farm wake.Farm, added []r2.Vec, typeOf []int) wake.Farm {
	fixed, own := len(farm.Positions), farm.TypeOf
	farm.Types, farm.Stops = slices.Clone(farm.Types), slices.Clone(farm.Stops)
	farm.Positions, farm.TypeOf = slices.Concat(farm.Positions, added), nil
	if len(own)+len(typeOf) > 0 {
		farm.TypeOf = make([]int, len(farm.Positions))
		copy(farm.TypeOf, own)
		copy(farm.TypeOf[fixed:], typeOf)
	}
	return farm
}

// Farm returns the farm with turbines added at some positions in m.
func (e *Energy) Farm(added []r2.Vec) wake.Farm { return Extend(e.farm, added, e.typeOf) }

// Exact returns a farm's yield in the problem's own wind.
func (e *Energy) Exact(ctx context.Context, farm wake.Farm) (wake.Result, error) {
	return farm.AnnualEnergy(ctx, e.given, &e.conditions)
}

// Evaluate is [Energy.Exact] in the wind of the search, which may be Binned.
func (e *Energy) Evaluate(ctx context.Context, farm wake.Farm) (wake.Result, error) {
	return farm.AnnualEnergy(ctx, e.wind, &e.conditions)
}

// Gradient returns the net energy of [Energy.Evaluate], and its derivative for each metre.
func (e *Energy) Gradient(ctx context.Context, farm wake.Farm) (turbine.Energy, []r2.Vec, error) {
	return farm.Gradient(ctx, e.wind, &e.conditions)
}

// Coarse returns the Cases in bins of 3 m/s, which are enough to rank moves.
func (e *Energy) Coarse() windpower.Cases { return merge(e.Cases, 3) }

// Mover returns a farm's [wake.Mover] in some cases, such as the coarse ones.
func (e *Energy) Mover(ctx context.Context, farm wake.Farm, cases windpower.Cases) (*wake.Mover, error) {
	return farm.Mover(ctx, cases, &e.conditions)
}

// Unit returns UnitPower as a year's energy, in J. It is the scale of a
// search's values, tolerances and temperatures.
func (e *Energy) Unit() float64 { return float64(turbine.Over(e.UnitPower, turbine.Year)) }

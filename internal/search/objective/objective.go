// Package objective is what the layout searches maximise: a farm's net energy, by
// its own wake model. It also tells the surrogate what each turbine would do
// without wakes.
package objective

import (
	"cmp"
	"context"
	"fmt"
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
	// Cases are the flow cases that a search works with, after any spread.
	Cases windpower.Cases
	// Rough tells whether [Energy.Evaluate] may differ from [Energy.Exact], in its
	// energy because a longer table has been merged, or in its cautions.
	Rough bool
	// Types are the farm's, at the air's density.
	Types []turbine.Turbine
	// UnitPower is the largest mean power of any type without wakes, in W.
	UnitPower float64
	// Level is the speed-up of an ordinary place, which is 1 until [Energy.Survey].
	Level float64

	farm        wake.Farm
	typeOf      []int
	given, wind windpower.Wind // the problem's, and that or else Cases
	// The problem's conditions, those that go with wind, and those of a gradient or a Mover.
	conditions, searching, plain wake.Options
}

// unguarded hides a field's cautions, which may take longer than a farm's energy.
type unguarded struct{ windpower.Field }

// New returns the energy of a valid farm with turbines added. They are of the
// given types, or else of the first.
func New(ctx context.Context, farm wake.Farm, typeOf []int, wind windpower.Wind, conditions *wake.Options) (*Energy, error) {
	e := &Energy{farm: farm, typeOf: typeOf, given: wind, wind: wind, UnitPower: 1, Level: 1}
	if conditions != nil {
		e.conditions = *conditions
		e.conditions.Progress = nil
	}
	c := &e.conditions
	err := c.Validate()
	if err != nil {
		return nil, err
	}
	e.Site = freewind.Site{Shear: c.Shear, Turbulence: cmp.Or(c.Turbulence, wake.DefaultTurbulence), North: farm.North}
	if err := e.Site.SetField(c.Field, wind); err != nil {
		return nil, fmt.Errorf("%w: %w", wake.ErrInvalid, err)
	}
	if e.searching = *c; e.Site.Resource != nil {
		e.searching.Field = e.Site.Field
	} else if c.Field != nil {
		e.searching.Field, e.Rough = unguarded{c.Field}, true
	}
	if err := e.findCases(ctx); err != nil {
		return nil, err
	}
	e.plain = e.searching
	e.plain.Yaw, e.plain.Blockage = nil, false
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

func (e *Energy) findCases(ctx context.Context) (err error) {
	c := &e.searching
	if e.Cases, err = e.given.FlowCases(windpower.Bins{DirectionStep: c.DirectionStep, SpeedStep: c.SpeedStep}); err != nil {
		return err
	}
	if err := cmp.Or(ctx.Err(), e.Cases.Validate()); err != nil {
		return err
	}
	changed := c.Spread > 0 || c.SpreadSectors
	if e.Cases, err = freewind.Spreading(ctx, e.Cases, c.Spread, c.SpreadSectors); err != nil {
		return cmp.Or(ctx.Err(), fmt.Errorf("%w: %w", wake.ErrInvalid, err))
	}
	if len(e.Cases.Speed) > maxSearchCases {
		e.Cases, changed = merge(e.Cases, 1), true
	}
	if changed {
		e.wind, e.Rough, c.Spread, c.SpreadSectors = e.Cases, true, 0, false
	}
	return ctx.Err()
}

// Survey sets the Level from some places, in m, at the hub of an added turbine.
// It returns an error that names any which the field does not reach.
func (e *Energy) Survey(ctx context.Context, places []r2.Vec) error {
	if e.Site.Field == nil || len(places) == 0 {
		return nil
	}
	hub, sum := e.Types[append(slices.Clone(e.typeOf), 0)[0]].HubHeight, 0.0
	if err := e.Site.Prepare(ctx, hub); err != nil {
		return err
	}
	for i, at := range places {
		spot, heading := e.Site.Spot(at, hub), e.Site.Heading(float64(i*137%360))
		local, ok := spot.Local(heading)
		if !ok {
			return fmt.Errorf("%w: the wind is not known on all of the ground where turbines may go: %w", wake.ErrInvalid, spot.Fault(heading))
		}
		sum += local.Speedup
	}
	e.Level = sum / float64(len(places))
	return ctx.Err()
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

// Evaluate is [Energy.Exact] in the wind of the search, which may be Rough.
func (e *Energy) Evaluate(ctx context.Context, farm wake.Farm) (wake.Result, error) {
	return farm.AnnualEnergy(ctx, e.wind, &e.searching)
}

// Gradient returns the net energy of [Energy.Evaluate] without yaw or blockage,
// and its derivative for each metre.
func (e *Energy) Gradient(ctx context.Context, farm wake.Farm) (turbine.Energy, []r2.Vec, error) {
	return farm.Gradient(ctx, e.wind, &e.plain)
}

// Coarse returns the Cases in bins of 3 m/s, which are enough to rank moves.
func (e *Energy) Coarse() windpower.Cases { return merge(e.Cases, 3) }

// Mover returns a farm's [wake.Mover] in some cases, such as the coarse ones.
func (e *Energy) Mover(ctx context.Context, farm wake.Farm, cases windpower.Cases) (*wake.Mover, error) {
	return farm.Mover(ctx, cases, &e.plain)
}

// Unit returns UnitPower as a year's energy, in J. It is the scale of a
// search's values, tolerances and temperatures.
func (e *Energy) Unit() float64 { return float64(turbine.Over(e.UnitPower, turbine.Year)) }

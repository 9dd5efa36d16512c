// Package surrogate is a smooth, quick sketch of a farm's energy, on which the
// global search works.
//
// Its wake is a Gaussian fitted to the real model at a typical thrust, and a
// turbine's energy is a polynomial in the share of the speed that it loses. It
// then costs one evaluation for each pair of turbines and line of wind, whatever
// the number of speeds. A field scales each turbine's energy by its place. It leaves out stops and differences in hub height.
package surrogate

import (
	"cmp"

	"github.com/sirocco-wind/sirocco/internal/kernel"
	"github.com/sirocco-wind/sirocco/internal/search/objective"
	"github.com/sirocco-wind/sirocco/wake"
)

// A Model stands in for the energy of one farm in one wind, wherever its
// turbines are. Goroutines may share it.
type Model struct {
	constants kernel.Surrogate
	axes      []kernel.Axes
	spans     []span
	turbines  []wakeFit
	relief    *relief // nil on flat ground
}

// A wakeFit is what a model knows of one turbine.
type wakeFit struct {
	width, load float64 // as in kernel.Cell
	scale       float64 // its gross energy, in the objective's unit
}

// New fits a model to a farm that has all its turbines. It follows a field at
// places a step apart, in m.
func New(farm wake.Farm, energy *objective.Energy, step float64) *Model {
	m := &Model{constants: kernel.Surrogate{Gain: 1, Linear: 1}}
	model := cmp.Or[wake.Model](farm.Model, wake.Bastankhah{})
	if model.Superposition() == wake.Squares {
		m.constants.Linear, m.constants.Square = 0, 1
	}
	types := make([]int, len(farm.Positions))
	copy(types, farm.TypeOf)
	// The last turbine is an added one, whose curve and growth stand for all.
	last := types[len(types)-1]
	fits := map[int]wakeFit{}
	for _, t := range types {
		if _, ok := fits[t]; !ok {
			fit, growth := fitWake(model, energy.Typical(t))
			if t == last {
				m.constants.Growth = growth
			}
			fit.scale = energy.MeanPower(t) / energy.UnitPower
			fits[t] = fit
		}
		m.turbines = append(m.turbines, fits[t])
	}
	powers := newPowerFits(energy.Types[last].Curve, strengths(model, energy.Typical(last), energy.Types[last].Thrust))
	if sectorOf := m.addAxes(energy, last, powers); energy.Site.Field != nil {
		m.relief = newRelief(energy, last, step, sectorOf)
	}
	return m
}

// Cost returns a measure of the work of one evaluation.
func (m *Model) Cost() int { return len(m.turbines) * len(m.turbines) * len(m.axes) }

// Package freewind says what wind a rotor would meet if no other turbine were
// there. The farm solver, its flow maps and Mover, and the layout search all
// ask it, so that they cannot disagree.
package freewind

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/windpower"
)

// A Site takes a wind, as it is stated, to the rotors of a farm.
type Site struct {
	// Shear takes speeds to other heights. If it is nil, all have the same wind.
	Shear windpower.Profile
	// Turbulence is the intensity, as a fraction, of cases that state none.
	Turbulence float64
	// North is true north, in degrees clockwise from the y axis of the farm's plane.
	North float64
	// Field is nil if all places have the same wind, and Resource unless each has
	// a climate of its own. [Site.SetField] sets both.
	Field    windpower.Field
	Resource *windpower.Resource

	centres []float64 // of the resource's sectors
}

// Speed takes a speed in m/s from the wind's height to another, both in m.
func (s *Site) Speed(v, from, to float64) (float64, error) {
	if s.Shear == nil || v == 0 {
		return v, nil
	}
	if from == 0 {
		return 0, errors.New("shear needs the height of the wind, which is unknown; set its Height")
	}
	u := s.Shear.Speed(v, from, to)
	if !numeric.NonNegative(u) {
		return 0, fmt.Errorf("the shear %+v takes %g m/s at %g m to %g m/s at %g m", s.Shear, v, from, u, to)
	}
	return u, nil
}

// Bearing takes a direction from true north to one from the plane's y axis, in degrees.
func (s *Site) Bearing(direction float64) float64 { return direction + s.North }

// Ambient returns the turbulence intensity of case i, as a fraction.
func (s *Site) Ambient(c *windpower.Cases, i int) float64 {
	if len(c.Turbulence) == 0 {
		return s.Turbulence
	}
	return cmp.Or(c.Turbulence[i], s.Turbulence)
}

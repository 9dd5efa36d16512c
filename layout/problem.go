package layout

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

// MaxTurbines is the most turbines, fixed and added, that the optimisers take.
const MaxTurbines = 2000

// Tolerance is how far, in m, a turbine of a feasible layout may be outside the
// boundary or short of the spacing.
const Tolerance = 1e-3

// A Problem asks where to add turbines to a farm, for the most net energy.
type Problem struct {
	// Farm has the turbine types and the wake model. Its turbines, if any,
	// stay where they are, and need not keep to the boundary or the spacing.
	Farm wake.Farm
	// Wind is at hub height, unless Conditions has a Shear.
	Wind windpower.Wind
	// Conditions are those of [wake.Farm.AnnualEnergy]. Their Progress is not called.
	Conditions *wake.Options
	// Boundary holds the towers of the added turbines.
	Boundary Boundary
	// Add is the number of turbines to add.
	Add int
	// TypeOf gives each added turbine's index in the farm's Types. If it is
	// empty, all are of the first type.
	TypeOf []int
	// Spacing is the least distance from an added turbine to any other, in
	// diameters of the larger rotor of the two. The default is 2, and the least 0.2.
	Spacing float64
}

// Validate returns an error that names the first fault in the problem. It does
// not tell whether the turbines fit.
func (p Problem) Validate() error {
	if err := validateCommon(p.Farm, p.Add, p.Spacing); err != nil {
		return err
	}
	if p.Add+len(p.Farm.Positions) == 0 {
		return fmt.Errorf("%w: the farm has no turbines, and none are to be added; set Add", ErrInvalid)
	}
	if len(p.TypeOf) != 0 && len(p.TypeOf) != p.Add {
		return fmt.Errorf("%w: TypeOf has %d entries for %d added turbines; give one each, or none", ErrInvalid, len(p.TypeOf), p.Add)
	}
	for i, t := range p.TypeOf {
		if t < 0 || t >= len(p.Farm.Types) {
			return fmt.Errorf("%w: added turbine %d is of type %d, but the types are 0 to %d", ErrInvalid, i, t, len(p.Farm.Types)-1)
		}
	}
	return validateBoundary(p.Boundary, 0)
}

// validateCommon checks what a Problem and a GridProblem share.
func validateCommon(farm wake.Farm, add int, spacing float64) error {
	switch {
	case add < 0:
		return fmt.Errorf("%w: %d turbines to add; the number cannot be negative", ErrInvalid, add)
	case add > MaxTurbines-len(farm.Positions):
		return fmt.Errorf("%w: %d turbines to add to %d, and the most is %d in all", ErrLimit, add, len(farm.Positions), MaxTurbines)
	case spacing != 0 && !(spacing >= 0.2 && spacing <= 1e6):
		return fmt.Errorf("%w: a spacing of %g; give it in rotor diameters, from 0.2 up", ErrInvalid, spacing)
	}
	return farm.Validate()
}

// extend returns a copy of farm with more turbines, of the given types or else of the first.
func extend(farm wake.Farm, added []r2.Vec, typeOf []int) wake.Farm {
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

// quiet returns the conditions without their progress callback.
func quiet(conditions *wake.Options) *wake.Options {
	var c wake.Options
	if conditions != nil {
		c = *conditions
		c.Progress = nil
	}
	return &c
}

// A Violation is one way in which a layout breaks a problem's rules. Turbines
// are numbered as in the finished farm, with the fixed ones first.
type Violation struct {
	// Turbine is an added turbine.
	Turbine int `json:"turbine"`
	// Other is the turbine that it is too close to, or −1 if it is outside the boundary.
	Other int `json:"other"`
	// By is how far it is outside, or short of the spacing, in m.
	By float64 `json:"by"`
}

// String describes the violation in a line.
func (v Violation) String() string {
	if v.Other < 0 {
		return fmt.Sprintf("turbine %d is %.5g m outside the boundary", v.Turbine, v.By)
	}
	return fmt.Sprintf("turbines %d and %d are %.5g m too close", v.Other, v.Turbine, v.By)
}

// Check lists what is wrong, beyond the [Tolerance], with the given positions in
// m for the added turbines. A feasible layout gives none. Check needs no Wind,
// and takes the number of turbines from added, whatever Add is.
func (p Problem) Check(added []r2.Vec) ([]Violation, error) {
	p.Add = len(added)
	if err := p.Validate(); err != nil {
		return nil, err
	}
	for i, at := range added {
		if !onEarth(at) {
			return nil, fmt.Errorf("%w: added turbine %d is at (%g, %g); give its position in metres", ErrInvalid, i, at.X, at.Y)
		}
	}
	return slices.Collect(p.rules().violations(slices.Concat(p.Farm.Positions, added), Tolerance)), nil
}

func (p Problem) rules() *rules {
	farm := extend(p.Farm, make([]r2.Vec, p.Add), p.TypeOf)
	r := &rules{boundary: p.Boundary, fixed: slices.Clone(p.Farm.Positions), diameter: math.Inf(1)}
	for i := range farm.Positions {
		diameter := farm.Turbine(i).Diameter
		r.gaps = append(r.gaps, cmp.Or(p.Spacing, 2)*diameter)
		r.diameter = min(r.diameter, diameter)
	}
	return r
}

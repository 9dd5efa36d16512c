package layout

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/planar"
	"github.com/sirocco-wind/sirocco/internal/search/constraint"
	"github.com/sirocco-wind/sirocco/internal/search/objective"
	"github.com/sirocco-wind/sirocco/internal/search/sampling"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

// MaxTurbines is the most turbines, fixed and added, that the optimisers take.
const MaxTurbines = 2000

// Tolerance is how far, in m, a turbine of a feasible layout may be outside the
// boundary or short of the spacing: a millimetre.
const Tolerance = constraint.Tolerance

// A Problem asks where to add turbines to a farm, for the most net energy.
type Problem struct {
	// Farm has the turbine types and the wake model. Its turbines, if any,
	// stay where they are, and need not keep to the boundary or the spacing.
	Farm wake.Farm
	// Wind is at hub height, unless Conditions has a Shear.
	Wind windpower.Wind
	// Conditions are those of [wake.Farm.AnnualEnergy]. Their Progress is not
	// called. With a Field, which must reach all of the boundary, the search seeks the
	// windy places too. Yaw and Blockage count in every energy that it reports.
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

// newObjective returns the energy of a farm with turbines of some types added.
func newObjective(ctx context.Context, farm wake.Farm, typeOf []int, wind windpower.Wind, conditions *wake.Options) (*objective.Energy, error) {
	if wind == nil {
		return nil, fmt.Errorf("%w: the wind is nil", ErrInvalid)
	}
	return objective.New(ctx, farm, typeOf, wind, conditions)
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

// Added returns the positions, in m, of the turbines that a result adds to the
// problem's farm, as [Problem.Check] and [Options.Start] take them.
func (p Problem) Added(r Result) []r2.Vec {
	return slices.Clone(r.Farm.Positions[min(len(p.Farm.Positions), len(r.Farm.Positions)):])
}

// Check lists what is wrong, beyond the [Tolerance], with the given positions in
// m for the added turbines. A feasible layout gives none. Check needs no Wind,
// and takes the number of turbines from added, whatever Add is. A result's Farm
// has the fixed turbines too, so pass it through [Problem.Added].
func (p Problem) Check(added []r2.Vec) ([]Violation, error) {
	p.Add = len(added)
	if err := p.Validate(); err != nil {
		return nil, err
	}
	for i, at := range added {
		if !planar.OnEarth(at) {
			return nil, fmt.Errorf("%w: added turbine %d is at (%g, %g); give its position in metres", ErrInvalid, i, at.X, at.Y)
		}
	}
	var violations []Violation
	for v := range p.constraints().Violations(slices.Concat(p.Farm.Positions, added), Tolerance) {
		violations = append(violations, Violation(v))
	}
	return violations, nil
}

// Regular returns positions in m for the added turbines on a square grid with
// rows running east, as wide as the boundary allows to within half a per cent.
// It is the plain layout with which to compare an optimised one, and needs no
// Wind. It gives [ErrNoRoom] if no such grid fits, though another layout may.
func (p Problem) Regular() ([]r2.Vec, error) { return p.RegularContext(context.Background()) }

// RegularContext is [Problem.Regular], but gives up if ctx ends.
func (p Problem) RegularContext(ctx context.Context) ([]r2.Vec, error) {
	if err := p.Validate(); err != nil || p.Add == 0 {
		return nil, err
	}
	return sampling.Regular(ctx, p.constraints())
}

func (p Problem) constraints() *constraint.Set {
	farm := objective.Extend(p.Farm, make([]r2.Vec, p.Add), p.TypeOf)
	return constraint.New(regionOf(p.Boundary), farm, p.Add, cmp.Or(p.Spacing, 2))
}

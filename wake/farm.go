package wake

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/internal/planar"
	"github.com/sirocco-wind/sirocco/turbine"
)

// MaxTurbines is the most turbines that a [Farm] may have.
const MaxTurbines = 20_000

// A Farm is a set of turbines, and the model of their wakes.
// Results list the turbines in the order of Positions.
//
// A Farm survives a JSON round trip if its model and curves are this library's.
type Farm struct {
	// Types lists the kinds of turbine. Each needs a diameter, a hub height
	// and a thrust curve.
	Types []turbine.Turbine
	// Positions are in m, with x to the east and y to the north of their plane.
	Positions []r2.Vec
	// North is the direction of true north on that plane, in degrees clockwise
	// from its y axis, from −360 to 360. On a map projection the two differ by
	// up to a few degrees. Winds, stops and results go by true north, so a wind
	// from D comes from D + North on the plane.
	North float64
	// TypeOf gives each turbine's index in Types. If it is empty, all are of the first type.
	TypeOf []int
	// Stops lists the sectors in which turbines stand still.
	Stops []Stop
	// Model is the wake model. The default is Bastankhah{}.
	Model Model
}

// A Stop shuts one turbine down while the wind comes from a sector. It then
// gives no power and casts no wake.
type Stop struct {
	// Turbine is an index in the farm's Positions.
	Turbine int `json:"turbine"`
	// From and To are in degrees, from 0 to 360. The sector runs clockwise,
	// and includes From but not To: 350 to 10 spans north, and 0 to 360 is all.
	From float64 `json:"from"`
	To   float64 `json:"to"`
}

// covers takes a direction in [0, 360).
func (s Stop) covers(direction float64) bool {
	if s.From <= s.To {
		return s.From <= direction && direction < s.To
	}
	return s.From <= direction || direction < s.To
}

// NewFarm returns a farm of one type of turbine, at a copy of the positions in m.
func NewFarm(t turbine.Turbine, positions []r2.Vec, m Model) Farm {
	return Farm{Types: []turbine.Turbine{t}, Positions: slices.Clone(positions), Model: m}
}

// Turbine returns the type of turbine i, or the zero Turbine if there is none.
func (f Farm) Turbine(i int) turbine.Turbine {
	if i < 0 || i >= len(f.Positions) || len(f.TypeOf) > 0 && i >= len(f.TypeOf) {
		return turbine.Turbine{}
	}
	if t := f.typeOf(i); t >= 0 && t < len(f.Types) {
		return f.Types[t]
	}
	return turbine.Turbine{}
}

func (f Farm) typeOf(i int) int {
	if len(f.TypeOf) == 0 {
		return 0
	}
	return f.TypeOf[i]
}

// Validate returns an error that names the first fault in the farm. A farm with
// no positions is valid, as the start of a layout, but has no flow to solve.
func (f Farm) Validate() error {
	n := len(f.Positions)
	switch {
	case n > MaxTurbines || len(f.Types) > MaxTurbines:
		return fmt.Errorf("%w: the farm has %d turbines of %d types, and the most is %d", ErrLimit, n, len(f.Types), MaxTurbines)
	case len(f.Types) == 0:
		return fmt.Errorf("%w: the farm has no turbine type", ErrInvalid)
	case !numeric.Within(f.North, -360, 360):
		return fmt.Errorf("%w: the farm's North is %g; give it in degrees from the y axis, from -360 to 360", ErrInvalid, f.North)
	case len(f.TypeOf) != 0 && len(f.TypeOf) != n:
		return fmt.Errorf("%w: TypeOf has %d entries for %d positions; give one each, or none", ErrInvalid, len(f.TypeOf), n)
	}
	for i, t := range f.Types {
		if err := validateType(i, t); err != nil {
			return err
		}
	}
	for i, p := range f.Positions {
		if t := f.typeOf(i); t < 0 || t >= len(f.Types) {
			return fmt.Errorf("%w: turbine %d is of type %d, but the types are 0 to %d", ErrInvalid, i, t, len(f.Types)-1)
		}
		if !planar.OnEarth(p) {
			return fmt.Errorf("%w: turbine %d is at (%g, %g); give its position in metres", ErrInvalid, i, p.X, p.Y)
		}
	}
	for i, s := range f.Stops {
		if s.Turbine < 0 || s.Turbine >= n {
			return fmt.Errorf("%w: stop %d is for turbine %d, but the turbines are 0 to %d", ErrInvalid, i, s.Turbine, n-1)
		}
		if !(min(s.From, s.To) >= 0 && max(s.From, s.To) <= 360) || s.From == s.To {
			return fmt.Errorf("%w: stop %d runs from %g to %g; give two different directions from 0 to 360 degrees", ErrInvalid, i, s.From, s.To)
		}
	}
	if _, err := tune(f.Model); err != nil {
		return err
	}
	return f.validateGaps()
}

func validateType(i int, t turbine.Turbine) error {
	switch err := t.Validate(); {
	case err != nil:
		return fmt.Errorf("%w: turbine type %d: %w", ErrInvalid, i, err)
	case len(t.Thrust.Speeds) == 0:
		return fmt.Errorf("%w: turbine type %d (%q) needs thrust coefficients to cast a wake; in a file, add a ct column", ErrNoThrust, i, t.Name)
	case t.Diameter == 0 || t.HubHeight == 0:
		return fmt.Errorf("%w: turbine type %d (%q) has diameter %g m and hub height %g m; wakes need both", ErrInvalid, i, t.Name, t.Diameter, t.HubHeight)
	}
	return nil
}

// validateGaps looks for towers so close that the positions must be wrong.
func (f Farm) validateGaps() error {
	smallest := math.Inf(1)
	for _, t := range f.Types {
		smallest = min(smallest, t.Diameter)
	}
	geographic := !slices.ContainsFunc(f.Positions, func(p r2.Vec) bool { return math.Abs(p.X) > 360 || math.Abs(p.Y) > 180 })
	gap := smallest / 100
	if geographic {
		gap = smallest / 10
	}
	for i, j := range planar.Pairs(f.Positions, gap) {
		p := f.Positions[i]
		if d := r2.Norm(r2.Sub(p, f.Positions[j])); geographic && d > 0 {
			return fmt.Errorf("%w: turbines %d and %d are %.3g apart, near (%g, %g); project the positions to metres, as in UTM", ErrDegrees, i, j, d, p.X, p.Y)
		}
		return fmt.Errorf("%w: turbines %d and %d (counting from 0) both stand at (%.10g, %.10g); remove or move one", ErrSamePlace, i, j, p.X, p.Y)
	}
	return nil
}

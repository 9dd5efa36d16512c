package wake

import (
	"fmt"
	"math"
	"strings"
)

// A Model says how much one turbine's wake slows a rotor behind it, and how
// several wakes add up.
//
// The models of this package run on vector kernels. Any other works everywhere
// but in [Farm.Gradient], at one call of Deficit for each pair of turbines and
// flow case. Its methods are called from several goroutines at once.
type Model interface {
	// Deficit returns the speed, in m/s, that the wake of s alone takes from t.
	// It may be negative only if deficits add by the rule [Linear].
	Deficit(s Source, t Target) float64
	// Superposition returns the rule by which deficits add up.
	Superposition() Superposition
}

// A TurbulenceModel is a [Model] whose wakes also add turbulence. A turbine's
// intensity is the hypotenuse of the ambient one and the largest that it is given.
type TurbulenceModel interface {
	Model
	// AddedTurbulence returns the intensity, as a fraction, that s gives t.
	AddedTurbulence(s Source, t Target) float64
}

// A Source is a running turbine in one flow case.
type Source struct {
	Diameter   float64 // of the rotor, m
	HubHeight  float64 // m
	Thrust     float64 // coefficient Ct, at Speed
	Speed      float64 // at the rotor, after the wakes upwind of it, m/s
	FreeSpeed  float64 // at the hub, without wakes, m/s
	Turbulence float64 // intensity at the rotor, a fraction
	Ambient    float64 // turbulence intensity without wakes, a fraction
	Yaw        float64 // angle out of the wind, degrees; Thrust and a target's Across allow for it
}

// A Target is a rotor downwind of a [Source], or a point of a flow map.
type Target struct {
	Downwind  float64 // distance from the source along the wind, m; above 0
	Across    float64 // level distance from the wake's axis, m; positive to the left, looking downwind
	HubHeight float64 // m
	Diameter  float64 // of the rotor, m; 0 for a point
	FreeSpeed float64 // at the hub, without wakes, m/s; 0 if it is not known
}

// Offset returns the distance in m from the axis of the wake of s to the hub of t.
func (t Target) Offset(s Source) float64 {
	rise := t.HubHeight - s.HubHeight
	return math.Sqrt(t.Across*t.Across + rise*rise)
}

// A Superposition is a rule for adding up deficits.
type Superposition int

// The rules of superposition.
const (
	Linear  Superposition = iota // the sum
	Squares                      // the root of the sum of squares
)

// term returns what a deficit adds to the running sum.
func (s Superposition) term(deficit float64) float64 {
	if s == Squares {
		return deficit * deficit
	}
	return deficit
}

// deficit returns the deficit that a sum of terms amounts to.
func (s Superposition) deficit(sum float64) float64 {
	if s == Squares {
		return math.Sqrt(sum)
	}
	return sum
}

// NamedModel returns the model whose String method gives name: "jensen",
// "jensen-hub", "bastankhah", "niayifar", "turbopark" or "iea37". An expansion
// of 0 means the default, and is the only choice for the last three.
func NamedModel(name string, expansion float64) (Model, error) {
	var names []string
	for _, m := range builtIns(expansion) {
		if m.String() != name {
			names = append(names, m.String())
			continue
		}
		t, err := tune(m)
		if err != nil {
			return nil, err
		}
		if t.given != expansion {
			return nil, fmt.Errorf("%w: the %s model sets its own expansion; leave out %g", ErrInvalid, name, expansion)
		}
		return m, nil
	}
	last := len(names) - 1
	return nil, fmt.Errorf("%w: no model is named %q; use %s or %s", ErrInvalid, name, strings.Join(names[:last], ", "), names[last])
}

// induction returns the axial induction of an actuator disc.
func induction(ct float64) float64 { return (1 - math.Sqrt(1-min(ct, 1))) / 2 }

package wake

import (
	"fmt"
	"math"
	"reflect"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/kernel"
)

// An engine is a wake model as the solver runs it. Each model of this package
// is its own engine, on the vector kernels, and any other runs on [pairwise].
type engine interface {
	traits() traits
	// cone returns a cone from the origin outside which no rotor up to the
	// given radius feels the wake of s.
	cone(s Source, radius float64) kernel.Cone
	// cast adds the wakes of the front, whose speeds and thrusts are set, to the
	// sums of the rotors behind it.
	cast(s *solver) error
}

// A reversible engine has a gradient.
type reversible interface {
	// uncast runs cast backwards, for a front of one. From the pulls of the rotors
	// behind it, it adds to slopes and to the front's derivatives.
	uncast(s *solver, slopes []r2.Vec)
}

// traits are what the code that all engines share must know of one.
type traits struct {
	given       float64 // the model's Expansion field
	expansion   float64 // that, or its default
	start       start
	averaged    bool                // it takes the mean of a Gaussian over the rotor
	fixedThrust bool                // its wake is the same at every speed up to cut-out
	relative    bool                // its sums are of shares of the free speed that they slow
	turbulent   bool                // its wakes depend on the ambient turbulence
	foreign     bool                // it calls the model's own methods, which may do anything
	prepare     func(*kernel.Front) // if set, called once for each block
	// spans, if set, bounds the growth of the wakes of all turbines that may join a front,
	// from their added turbulence. One at a time, each would keep its cone waiting.
	spans func(*kernel.Front, []kernel.Row)
	// bound, if set, gives a turbine's cone in the loaded cases, and completes its span.
	// It is for wakes that depend on turbulence; any other has its kind's cone.
	bound func(*solver, *rotor, *kernel.Span) kernel.Cone
}

// A builtIn is a model of this package.
type builtIn interface {
	Model
	fmt.Stringer
	engine
}

// builtIns lists every model, with the expansion for those that take one.
func builtIns(expansion float64) []builtIn {
	return []builtIn{
		Jensen{Expansion: expansion}, Jensen{Expansion: expansion, AtHub: true},
		Bastankhah{Expansion: expansion}, Niayifar{}, TurbOPark{}, IEA37{},
	}
}

// A tuning is a valid model, and the engine that runs it.
type tuning struct {
	traits
	model  Model
	engine engine
	rule   Superposition
}

// tune goes by the exact type, since one that embeds a model of ours has its
// engine too, but may override its formula.
func tune(m Model) (tuning, error) {
	if m == nil {
		m = Bastankhah{}
	}
	t := tuning{model: m, engine: pairwise{}}
	for _, b := range builtIns(0) {
		if own := reflect.TypeOf(b); reflect.TypeOf(m) == own {
			t.engine = m.(builtIn)
		} else if p := reflect.ValueOf(m); p.Kind() == reflect.Pointer && p.Type().Elem() == own {
			if p.IsNil() {
				return tuning{}, fmt.Errorf("%w: the model is a nil %T", ErrInvalid, m)
			}
			return tune(p.Elem().Interface().(Model))
		}
	}
	if t.traits = t.engine.traits(); !(t.given >= 0 && t.given <= 1) {
		return tuning{}, fmt.Errorf("%w: wake expansion %g; it must be above 0 and at most 1, or 0 for the default", ErrInvalid, t.given)
	}
	if _, ok := m.(TurbulenceModel); ok {
		t.turbulent = true
	}
	if t.rule = m.Superposition(); t.rule != Linear && t.rule != Squares {
		return tuning{}, fmt.Errorf("%w: the model's superposition is %d; use Linear or Squares", ErrInvalid, t.rule)
	}
	return t, nil
}

// deficit calls the model, and refuses what would spread as NaN or overflow a sum.
func (t *tuning) deficit(s Source, target Target) (float64, error) {
	d := t.model.Deficit(s, target)
	if !(math.Abs(d) <= 1e100) {
		return 0, fmt.Errorf("%w: the model %T gives a deficit of %g for source %+v and target %+v", ErrInvalid, t.model, d, s, target)
	}
	if d < -1e-9 && t.rule == Squares {
		return 0, fmt.Errorf("%w: the model %T gives a deficit of %g m/s, which its square would turn into a slowing; add negative deficits by the rule Linear", ErrInvalid, t.model, d)
	}
	return d, nil
}

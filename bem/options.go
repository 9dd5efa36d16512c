package bem

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/windpower"
)

// A Solver is a way to find the flow at a section.
//
// Near a sharp stall, such as NACA 0012's, a section can have both an attached
// and a stalled solution, and a real blade's flow depends on its past. The
// solvers may then find different ones.
type Solver int

const (
	// Bracketed finds the inflow angle as the root of one equation (Ning 2014).
	// It converges at any operating point, on the same root as CCBlade.
	Bracketed Solver = iota
	// FixedPoint is the classic iteration of both inductions from zero. It may
	// fail on a heavily loaded or stalled section.
	FixedPoint
	// Attached is like Bracketed, but takes the solution below stall wherever
	// there is one. That is the one for which a [Design] draws its blade.
	Attached
)

var solverNames = [...]string{"bracketed", "fixed-point", "attached"}

// String returns "bracketed", "fixed-point" or "attached".
func (s Solver) String() string {
	if s.validate() != nil {
		return fmt.Sprintf("Solver(%d)", int(s))
	}
	return solverNames[s]
}

// MarshalText returns the solver's name.
func (s Solver) MarshalText() ([]byte, error) { return []byte(s.String()), s.validate() }

// UnmarshalText sets the solver from its name.
func (s *Solver) UnmarshalText(text []byte) error {
	i := slices.Index(solverNames[:], string(text))
	if i < 0 {
		return invalid("unknown solver %q; choose bracketed, fixed-point or attached", text)
	}
	*s = Solver(i)
	return nil
}

func (s Solver) validate() error {
	if s < 0 || int(s) >= len(solverNames) {
		return invalid("unknown solver %d; choose Bracketed, FixedPoint or Attached", int(s))
	}
	return nil
}

// Options set the air and the model. Nil or the zero value gives standard air
// square to the rotor, every loss, and the bracketed solver.
type Options struct {
	Density   float64 `json:"density,omitempty"`   // kg/m³; 0 means 1.225
	Viscosity float64 `json:"viscosity,omitempty"` // Pa·s, for Reynolds numbers; 0 means 1.81e-5

	// Yaw is the angle between the wind and the shaft, seen from above, in degrees
	// up to ±85. A positive one has the wind run the same way as a blade that points up.
	Yaw float64 `json:"yaw,omitempty"`
	// Shear is the exponent of a power law, by which the wind grows from its speed at the hub.
	Shear float64 `json:"shear,omitempty"`
	// Azimuths is the number of even steps round a turn, over which loads are
	// averaged if there is tilt, yaw or shear. 0 means 8.
	Azimuths int `json:"azimuths,omitempty"`

	NoTipLoss bool `json:"no_tip_loss,omitempty"` // leave out Prandtl's factor at the tip
	NoHubLoss bool `json:"no_hub_loss,omitempty"` // and at the hub
	NoDrag    bool `json:"no_drag,omitempty"`     // take cd as 0, in the induction and the loads

	Solver Solver `json:"solver,omitempty"`
	// Relaxation is the share of each step that the FixedPoint solver takes, up
	// to 1. 0 means 0.3.
	Relaxation float64 `json:"relaxation,omitempty"`
	// NoBuhl keeps to momentum theory above a = 0.4, as textbooks do. A heavily
	// loaded section then has no solution, so this is for the FixedPoint solver
	// only.
	NoBuhl bool `json:"no_buhl,omitempty"`
}

// Validate reports an option that is out of range.
func (o Options) Validate() error {
	switch {
	case !numeric.Within(o.Density, 0, 1e4):
		return invalid("density %g kg/m³ is not from 0 to 10000 kg/m³", o.Density)
	case o.Viscosity != 0 && !numeric.Within(o.Viscosity, 1e-12, 1e3):
		return invalid("viscosity %g Pa·s is out of range; that of air is 1.81e-5", o.Viscosity)
	case !numeric.Within(o.Yaw, -85, 85):
		return invalid("yaw %g is not from -85 to 85 degrees", o.Yaw)
	case !numeric.Within(o.Shear, -1, 1):
		return invalid("shear exponent %g is not from -1 to 1; that of open land is 0.14", o.Shear)
	case o.Azimuths < 0 || o.Azimuths > maxAzimuths:
		return invalid("%d azimuths; give 1 to %d", o.Azimuths, maxAzimuths)
	case o.Relaxation != 0 && !numeric.Within(o.Relaxation, 1e-3, 1):
		return invalid("relaxation %g is not from 0.001 to 1", o.Relaxation)
	case o.NoBuhl && o.Solver != FixedPoint:
		return invalid("NoBuhl is for the FixedPoint solver only; set that too, or unset it")
	}
	return o.Solver.validate()
}

// A model is a rotor and its options, checked and with the defaults filled in.
type model struct {
	Rotor
	Options
	inflows []inflow
	serial  bool // its caller keeps the processors busy already
}

func (r Rotor) model(opts *Options) (model, error) {
	m := model{Rotor: r}
	if opts != nil {
		m.Options = *opts
	}
	if err := m.Options.Validate(); err != nil {
		return model{}, err
	}
	m.Density = cmp.Or(m.Density, windpower.StandardDensity)
	m.Viscosity = cmp.Or(m.Viscosity, 1.81e-5)
	m.Relaxation = cmp.Or(m.Relaxation, 0.3)
	m.Azimuths = cmp.Or(m.Azimuths, defaultAzimuths)
	err := r.Validate()
	if err == nil {
		err = m.findInflows()
	}
	return m, err
}

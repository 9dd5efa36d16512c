package bem

import "math"

// Performance is what a rotor does at an operating point.
type Performance struct {
	Point         OperatingPoint `json:"point"`
	TipSpeedRatio float64        `json:"tip_speed_ratio"` // ΩR/U; 0 with no wind

	Thrust float64 `json:"thrust"` // N
	Torque float64 `json:"torque"` // N·m
	Power  float64 `json:"power"`  // W at the shaft; negative if the rotor must be driven
	// RootMoment is the moment that bends one blade downwind, in N·m, taken
	// about the rotor's centre.
	RootMoment float64 `json:"root_moment"`

	PowerCoefficient  float64 `json:"power_coefficient"`  // C_P: power over ½ρπR²U³
	ThrustCoefficient float64 `json:"thrust_coefficient"` // C_T: thrust over ½ρπR²U²

	Elements []Element `json:"elements"` // one for each of the blade's sections
}

// An Element is the flow and the loads at one [Section].
type Element struct {
	Radius float64 `json:"radius"` // m

	AxialInduction      float64 `json:"axial_induction"`      // a
	TangentialInduction float64 `json:"tangential_induction"` // a′
	LossFactor          float64 `json:"loss_factor"`          // Prandtl's F, from 0 to 1
	InflowAngle         float64 `json:"inflow_angle"`         // degrees from the rotor plane
	AttackAngle         float64 `json:"attack_angle"`         // degrees
	RelativeSpeed       float64 `json:"relative_speed"`       // m/s

	LiftCoefficient float64 `json:"lift_coefficient"`
	DragCoefficient float64 `json:"drag_coefficient"`

	// The forces on one blade, in N for each metre of span.
	Lift       float64 `json:"lift"`
	Drag       float64 `json:"drag"`
	Normal     float64 `json:"normal"`     // downwind
	Tangential float64 `json:"tangential"` // in the direction of turning

	// The element's part, over all the blades, in the rotor's totals.
	Torque float64 `json:"torque"` // N·m
	Power  float64 `json:"power"`  // W
}

// Solve returns the rotor's performance at an operating point. With tilt, yaw or
// shear each figure is a mean over the azimuths of [Rotor.Revolution]. Without
// those or cone, its only allocation is the result's Elements.
//
// Special cases are:
//   - A section at exactly the hub or tip radius carries no load.
//   - A parked rotor meets the wind with no induction, and gives no power.
//   - With no wind there is no load and no power.
//
// A section that cannot be solved gives a [*SectionError], which wraps
// [ErrOutsidePolar] or, from the [FixedPoint] solver, [ErrNoConvergence].
//
// The Reynolds number of a section is taken at its speed through the undisturbed
// wind.
func (r Rotor) Solve(at OperatingPoint, opts *Options) (Performance, error) {
	m, err := r.model(opts)
	if err != nil {
		return Performance{}, err
	}
	return m.solve(at, m.elements())
}

func (m *model) elements() []Element { return make([]Element, len(m.Blade.Sections)) }

// still is the wind speed in m/s, and the tip-speed ratio, that count as zero.
const still = 1e-9

// solve is Solve into the caller's elements.
func (m *model) solve(at OperatingPoint, elements []Element) (Performance, error) {
	if err := at.Validate(); err != nil {
		return Performance{}, err
	}
	p := Performance{Point: at, Elements: elements}
	if m.inflows == nil {
		loads, err := m.solveAt(&at, &square, elements)
		if err != nil {
			return Performance{}, err
		}
		p.Thrust, p.Torque, p.RootMoment = loads.thrust, loads.torque, loads.moment
	} else if err := m.solveRound(&p, elements); err != nil {
		return Performance{}, err
	}
	if at.WindSpeed < still {
		return p, nil
	}
	p.TipSpeedRatio = at.RotorSpeed * m.Blade.TipRadius / at.WindSpeed
	p.Power = p.Torque*at.RotorSpeed + 0 // never −0
	force := m.Density / 2 * math.Pi * m.Blade.TipRadius * m.Blade.TipRadius * at.WindSpeed * at.WindSpeed
	p.ThrustCoefficient = p.Thrust / force
	p.PowerCoefficient = p.Power / (force * at.WindSpeed)
	return p, nil
}

// totals are a rotor's thrust and torque, and one blade's root moment.
type totals struct{ thrust, torque, moment float64 }

// solveAt solves the sections as if every blade had one inflow.
func (m *model) solveAt(at *OperatingPoint, in *inflow, elements []Element) (sum totals, _ error) {
	sections := m.Blade.Sections
	if at.WindSpeed < still {
		for i := range sections {
			elements[i] = Element{Radius: sections[i].Radius}
		}
		return sum, nil
	}
	blades := float64(m.Blades) * in.cone
	var room [20]annulus
	for start := 0; start < len(sections); start += len(room) {
		batch := room[:min(len(room), len(sections)-start)]
		for j := range batch {
			batch[j].set(m, &sections[start+j], at, in)
		}
		if m.Solver != FixedPoint {
			newton(batch)
		}
		for j := range batch {
			i := start + j
			s, e := &sections[i], &elements[i]
			if err := m.finish(&batch[j], s, e); err != nil {
				return sum, &SectionError{Index: i, Radius: s.Radius, Err: err}
			}
			span := m.Blade.span(i)
			e.Torque = blades * e.Tangential * s.Radius * span
			e.Power = e.Torque * at.RotorSpeed
			sum.torque += e.Torque
			sum.thrust += blades * e.Normal * span
			sum.moment += e.Normal * s.Radius * span
		}
	}
	return sum, nil
}

// finish solves an annulus, unless that is done already, and fills in its
// element's flow and forces.
func (m *model) finish(a *annulus, s *Section, e *Element) error {
	var err error
	switch {
	case a.stage == unloaded:
		*e = Element{Radius: s.Radius, InflowAngle: a.phi0 / radian, AttackAngle: wrap(a.phi0/radian - a.twist), RelativeSpeed: a.speed0}
		return nil
	case a.stage == solved:
	case a.stage == parked:
		a.solidity = 0
		a.residual(a.phi0)
	case m.Solver == FixedPoint:
		err = a.iterate(m.Relaxation)
	case m.Solver == Attached && a.belowStall():
	default:
		err = a.bracket()
	}
	if err != nil {
		return err
	}
	if !a.foil.covers(a.alpha) {
		least, greatest := a.foil.limits()
		return errorf(ErrOutsidePolar, "it is %.4g degrees and the polar covers %g to %g; use Polar.Extend", a.alpha, least, greatest)
	}

	// At a solution axial is U/W and swirl is Ωr/W. This mix of the two stays
	// accurate when either vanishes.
	speed := a.speed0 / (a.sin0*a.axial + a.cos0*a.swirl)
	e.Radius = s.Radius
	e.AxialInduction, e.TangentialInduction = 0, 0
	if a.stage != parked {
		e.AxialInduction = 1 - speed*a.sin/a.wind
		e.TangentialInduction = speed*a.cos/a.turning - 1
	}
	e.LossFactor = a.loss
	e.InflowAngle, e.AttackAngle = a.phi*(1/radian), a.alpha
	e.RelativeSpeed = math.Abs(speed)
	e.LiftCoefficient, e.DragCoefficient = a.lift, a.drag
	pressure := m.Density / 2 * speed * speed * s.Chord
	e.Lift, e.Drag = pressure*a.lift, pressure*a.drag
	e.Normal = e.Lift*a.cos + e.Drag*a.sin
	e.Tangential = e.Lift*a.sin - e.Drag*a.cos
	return nil
}

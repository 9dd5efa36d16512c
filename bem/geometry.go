package bem

import (
	"cmp"
	"fmt"
	"math"

	"github.com/sirocco-wind/sirocco/internal/numeric"
)

const (
	defaultAzimuths = 8
	maxAzimuths     = 3600
	maxLean         = 45 // degrees of cone or tilt
)

func (r Rotor) validateGeometry() error {
	lowest := r.Blade.TipRadius * math.Cos((r.Cone+r.Tilt)*radian) // below the hub
	switch {
	case !numeric.Within(r.Cone, -maxLean, maxLean) || !numeric.Within(r.Tilt, -maxLean, maxLean):
		return invalid("cone %g and tilt %g; each must be from %d to %d degrees", r.Cone, r.Tilt, -maxLean, maxLean)
	case !numeric.Within(r.HubHeight, 0, 2*maxLength):
		return invalid("hub height %g m; give a positive one, or 0 if it is unknown", r.HubHeight)
	case r.HubHeight != 0 && r.HubHeight <= lowest:
		return invalid("the blades would reach the ground: their tips pass %.6g m below a hub that is %g m high", lowest, r.HubHeight)
	}
	return nil
}

// An inflow is the wind that a blade meets at one azimuth, for a wind of 1 m/s at the hub.
type inflow struct {
	normal, against float64 // to the blade, and against its turning
	rise            float64 // of a section, in hub heights for each metre of its radius
	cone            float64 // the cosine
}

// square is the inflow of a flat rotor that faces a uniform wind.
var square = inflow{normal: 1, cone: 1}

func (m *model) azimuth(i int) float64 { return 360 * float64(i) / float64(m.Azimuths) }

// inflowAt takes an azimuth in degrees.
func (m *model) inflowAt(azimuth float64) inflow {
	sinCone, cosCone := math.Sincos(m.Cone * radian)
	sinTilt, cosTilt := math.Sincos(m.Tilt * radian)
	sinYaw, cosYaw := math.Sincos(m.Yaw * radian)
	sin, cos := math.Sincos(azimuth * radian)
	return inflow{
		normal:  (cosYaw*sinTilt*cos+sinYaw*sin)*sinCone + cosYaw*cosTilt*cosCone,
		against: cosYaw*sinTilt*sin - sinYaw*cos,
		rise:    (cosCone*cos*cosTilt + sinCone*sinTilt) / cmp.Or(m.HubHeight, 1),
		cone:    cosCone,
	}
}

// findInflows lists those over which loads are averaged. It leaves the list nil
// for a rotor that is square to a uniform wind, and lists one if all are alike.
func (m *model) findInflows() error {
	count := m.Azimuths
	switch {
	case m.Shear != 0 && m.HubHeight == 0:
		return invalid("shear needs the height of the hub; give it by the HubHeight option")
	case m.Tilt != 0 || m.Yaw != 0 || m.Shear != 0:
	case m.Cone != 0:
		count = 1
	default:
		return nil
	}
	m.inflows = make([]inflow, count)
	for i := range m.inflows {
		if m.inflows[i] = m.inflowAt(m.azimuth(i)); m.inflows[i].normal < 0.01 {
			return invalid("with cone %g, tilt %g and yaw %g the wind meets the blade from behind at azimuth %g; give smaller angles", m.Cone, m.Tilt, m.Yaw, m.azimuth(i))
		}
	}
	return nil
}

// solveRound is [model.solveAt] averaged over the inflows.
func (m *model) solveRound(p *Performance, elements []Element) error {
	var room [20]Element
	one, weight := room[:], 1/float64(len(m.inflows))
	if n := len(m.Blade.Sections); n > len(room) {
		one = make([]Element, n)
	}
	clear(elements)
	for k := range m.inflows {
		loads, err := m.solveAt(&p.Point, &m.inflows[k], one)
		if err != nil {
			return fmt.Errorf("%w (at azimuth %g)", err, m.azimuth(k))
		}
		p.Thrust, p.Torque, p.RootMoment = p.Thrust+weight*loads.thrust, p.Torque+weight*loads.torque, p.RootMoment+weight*loads.moment
		for i := range elements {
			elements[i].add(&one[i], weight)
		}
	}
	return nil
}

func (e *Element) add(other *Element, weight float64) {
	e.Radius = other.Radius
	e.AxialInduction += weight * other.AxialInduction
	e.TangentialInduction += weight * other.TangentialInduction
	e.LossFactor += weight * other.LossFactor
	e.InflowAngle += weight * other.InflowAngle
	e.AttackAngle += weight * other.AttackAngle
	e.RelativeSpeed += weight * other.RelativeSpeed
	e.LiftCoefficient += weight * other.LiftCoefficient
	e.DragCoefficient += weight * other.DragCoefficient
	e.Lift += weight * other.Lift
	e.Drag += weight * other.Drag
	e.Normal += weight * other.Normal
	e.Tangential += weight * other.Tangential
	e.Torque += weight * other.Torque
	e.Power += weight * other.Power
}

// BladeLoads are those of one blade at one point of its turn.
type BladeLoads struct {
	// Azimuth is in degrees in the direction of turning, with 0 straight up.
	Azimuth    float64 `json:"azimuth"`
	Thrust     float64 `json:"thrust"`      // N, along the shaft
	Torque     float64 `json:"torque"`      // N·m
	RootMoment float64 `json:"root_moment"` // N·m, as in [Performance]
	// Elements have the Torque and Power of this blade alone.
	Elements []Element `json:"elements"`
}

// Revolution returns one blade's loads at each of the options' Azimuths. Their
// mean, times the number of blades, is the thrust and torque of [Rotor.Solve].
func (r Rotor) Revolution(at OperatingPoint, opts *Options) ([]BladeLoads, error) {
	m, err := r.model(opts)
	if err = cmp.Or(err, at.Validate()); err != nil {
		return nil, err
	}
	all, blades := make([]BladeLoads, m.Azimuths), float64(r.Blades)
	for k := range all {
		elements := m.elements()
		loads, err := m.solveAt(&at, new(m.inflowAt(m.azimuth(k))), elements)
		if err != nil {
			return nil, fmt.Errorf("%w (at azimuth %g)", err, m.azimuth(k))
		}
		for i := range elements {
			elements[i].Torque /= blades
			elements[i].Power /= blades
		}
		all[k] = BladeLoads{m.azimuth(k), loads.thrust / blades, loads.torque / blades, loads.moment, elements}
	}
	return all, nil
}

package bem

import (
	"math"

	"github.com/sirocco-wind/sirocco/internal/numeric"
)

const radian = math.Pi / 180 // a degree, in radians

// Limits on a rotor, far beyond real use.
const (
	maxSections = 10_000
	maxBlades   = 1000
	minLength   = 1e-6 // m
	maxLength   = 1e4  // m
)

// A Section is a blade's shape at one radius.
type Section struct {
	Radius float64 `json:"radius"` // m from the rotor's axis
	Chord  float64 `json:"chord"`  // m
	Twist  float64 `json:"twist"`  // degrees from the rotor plane, towards feather
	// Width is the span, in metres, of the element that has this section at its
	// middle. It is 0 on a blade that is given at stations.
	Width float64 `json:"width,omitempty"`
	Polar Polar   `json:"polar"`
}

// A Blade is up to 10,000 sections, by rising radius, between the hub and the
// tip.
//
// If the sections have no Width they are stations: loads are integrated between
// them by trapezoids, and fall to zero at the hub and the tip. If they all have
// one, the blade is cut into elements, and each load counts for its width.
type Blade struct {
	HubRadius float64   `json:"hub_radius"` // m; 0 for a blade that starts at the axis
	TipRadius float64   `json:"tip_radius"` // m
	Sections  []Section `json:"sections"`
}

// Validate reports the blade's first fault. One in a section is a
// [*SectionError].
func (b Blade) Validate() error {
	if err := checkRadii(b.HubRadius, b.TipRadius); err != nil {
		return err
	}
	if len(b.Sections) == 0 || len(b.Sections) > maxSections {
		return invalid("the blade has %d sections; give 1 to %d", len(b.Sections), maxSections)
	}
	covered := 0.0
	for i := range b.Sections {
		s := &b.Sections[i]
		covered += s.Width
		var err error
		switch {
		case !numeric.Within(s.Radius, b.HubRadius, b.TipRadius):
			err = invalid("the radius is not between the hub radius, %g m, and the tip radius, %g m", b.HubRadius, b.TipRadius)
		case i > 0 && s.Radius <= b.Sections[i-1].Radius:
			err = invalid("the radius follows %g m; list the sections by rising radius", b.Sections[i-1].Radius)
		case !numeric.Within(s.Chord, 0, maxLength):
			err = invalid("chord %g m is not from 0 to %g m", s.Chord, maxLength)
		case !numeric.Within(s.Twist, -180, 180):
			err = invalid("twist %g is not from -180 to 180 degrees", s.Twist)
		case !(s.Width >= 0) || (s.Width > 0) != (b.Sections[0].Width > 0):
			err = invalid("width %g m; give every section a positive width, or none", s.Width)
		case covered > 1.01*(b.TipRadius-b.HubRadius):
			err = invalid("the widths so far add up to %g m, more than the blade's length", covered)
		case len(s.Polar.curves) == 0:
			err = invalid(emptyPolar)
		default:
			continue
		}
		return &SectionError{Index: i, Radius: s.Radius, Err: err}
	}
	return nil
}

func checkRadii(hub, tip float64) error {
	switch {
	case !numeric.Within(tip, minLength, maxLength):
		return invalid("tip radius %g m is not from %g to %g m", tip, minLength, maxLength)
	case !(hub >= 0 && hub < tip):
		return invalid("hub radius %g m must be 0 or more, and less than the tip radius, %g m", hub, tip)
	}
	return nil
}

// span returns the length of blade, in metres, for which section i's loads count.
func (b *Blade) span(i int) float64 {
	if w := b.Sections[i].Width; w > 0 {
		return w
	}
	inner, outer := b.HubRadius, b.TipRadius
	if i > 0 {
		inner = b.Sections[i-1].Radius
	}
	if i+1 < len(b.Sections) {
		outer = b.Sections[i+1].Radius
	}
	return (outer - inner) / 2
}

// MeanChord returns the blade's chord, in metres, averaged over the span that
// its sections stand for. It is NaN for a blade with no sections.
func (b Blade) MeanChord() float64 {
	var area, length float64
	for i, s := range b.Sections {
		area += s.Chord * b.span(i)
		length += b.span(i)
	}
	return area / length
}

// A Rotor is a number of equal blades on a level or tilted shaft.
type Rotor struct {
	Blade  Blade `json:"blade"`
	Blades int   `json:"blades"` // how many

	// Cone leans the blades out of the rotor's plane, and is positive upwind. Tilt
	// raises the shaft's upwind end. Both are in degrees, up to ±45.
	Cone float64 `json:"cone,omitempty"`
	Tilt float64 `json:"tilt,omitempty"`
	// HubHeight is in m, or 0 if it is unknown. Shear needs it, and the blades
	// must clear the ground.
	HubHeight float64 `json:"hub_height,omitempty"`
}

// Validate reports the first fault in the rotor or its blade.
func (r Rotor) Validate() error {
	if err := checkCount(r.Blades); err != nil {
		return err
	}
	if err := r.Blade.Validate(); err != nil || r.Cone == 0 && r.Tilt == 0 && r.HubHeight == 0 {
		return err
	}
	return r.validateGeometry()
}

func checkCount(blades int) error {
	if blades < 1 || blades > maxBlades {
		return invalid("the rotor has %d blades; give 1 to %d", blades, maxBlades)
	}
	return nil
}

// An OperatingPoint is the wind that a rotor stands in, and how it is run.
type OperatingPoint struct {
	WindSpeed  float64 `json:"wind_speed"`  // m/s
	RotorSpeed float64 `json:"rotor_speed"` // rad/s; 0 when parked
	Pitch      float64 `json:"pitch"`       // degrees towards feather, added to the twist
}

// RPM is one revolution a minute in rad/s, for rotor speeds such as 12.1 * bem.RPM.
const RPM = math.Pi / 30

const (
	maxWindSpeed  = 340 // m/s; the flow is taken to be incompressible
	maxRotorSpeed = 1e6 // rad/s
)

// Validate reports a speed or a pitch that is out of range.
func (p OperatingPoint) Validate() error {
	switch {
	case !numeric.Within(p.WindSpeed, 0, maxWindSpeed):
		return invalid("wind speed %g m/s is not from 0 to %d m/s", p.WindSpeed, maxWindSpeed)
	case !numeric.Within(p.RotorSpeed, 0, maxRotorSpeed):
		return invalid("rotor speed %g rad/s is not from 0 to %g rad/s", p.RotorSpeed, maxRotorSpeed)
	case !numeric.Within(p.Pitch, -180, 180):
		return invalid("pitch %g is not from -180 to 180 degrees", p.Pitch)
	}
	return nil
}

// AtRatio returns the operating point at which the blade tips move at
// tipSpeedRatio times the wind speed, in m/s, with the pitch in degrees.
func (r Rotor) AtRatio(windSpeed, tipSpeedRatio, pitch float64) OperatingPoint {
	return OperatingPoint{WindSpeed: windSpeed, RotorSpeed: tipSpeedRatio * windSpeed / r.Blade.TipRadius, Pitch: pitch}
}

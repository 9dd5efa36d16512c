package wake

import (
	"math"

	"github.com/sirocco-wind/sirocco/internal/kernel"
)

// A yawing is one turbine's angle out of the wind, in each lane.
type yawing struct {
	degrees, cos, sin kernel.Row
	turned            bool // in some lane
}

// set takes an angle in degrees for each of the first lanes, and leaves the rest aligned.
func (y *yawing) set(angles []float64) {
	y.turned = false
	for l := range y.degrees {
		y.degrees[l], y.cos[l], y.sin[l] = 0, 1, 0
		if l < len(angles) && angles[l] != 0 {
			y.degrees[l], y.turned = angles[l], true
			y.sin[l], y.cos[l] = math.Sincos(angles[l] * (math.Pi / 180))
		}
	}
}

// newYawings returns those of turbines that keep one angle in all lanes.
func newYawings(angles []float64) []yawing {
	if len(angles) == 0 {
		return nil
	}
	all := make([]yawing, len(angles))
	for i, angle := range angles {
		var row kernel.Row
		for l := range row {
			row[l] = angle
		}
		all[i].set(row[:])
	}
	return all
}

// readTurned is curves.read for a yawed rotor, which gives P(u cos γ) with a thrust
// coefficient of Ct(u cos γ) cos²γ. It still cuts out by the true speed.
func (y *yawing) readTurned(s *kernel.Source, k *kind) {
	speeds := s.Speed
	for l, u := range speeds[:s.Lanes] {
		if u <= k.cutOut {
			s.Speed[l] = u * y.cos[l]
		}
	}
	k.curves.read(s)
	s.Speed = speeds
	for l := range s.Lanes {
		s.Ct[l] *= y.cos[l] * y.cos[l]
	}
}

// skew sets the angle at which the source's wake leaves it, in each lane, and
// returns the furthest that the wake strays to either side, in m.
func (s *solver) skew(y *yawing) (furthest float64) {
	src := s.source
	src.Skew = kernel.Row{}
	for l, ct := range src.Ct[:src.Lanes] {
		src.Skew[l] = skewOf(ct, y.cos[l], y.sin[l])
		furthest = max(furthest, math.Abs(src.Skew[l]))
	}
	return kernel.Deflection(furthest, src.Diameter, math.Inf(1))
}

// skewOf returns a₀ of Jiménez and others (2010), for a thrust coefficient that allows for the yaw.
func skewOf(ct, cos, sin float64) float64 { return 0.5 * ct * cos * cos * sin }

package wake

import (
	"math"

	"github.com/sirocco-wind/sirocco/internal/kernel"
)

// A yawing is one turbine's angle out of the wind, in each lane.
type yawing struct {
	degrees, cos, sin kernel.Row
	turned            bool    // in some lane
	skewness          float64 // the greatest skew of any lane, for a thrust coefficient of 1 without the yaw
}

// set takes an angle in degrees for each of the first lanes, and leaves the rest aligned.
func (y *yawing) set(angles []float64) {
	y.turned, y.skewness = false, 0
	for l := range y.degrees {
		y.degrees[l], y.cos[l], y.sin[l] = 0, 1, 0
		if l < len(angles) && angles[l] != 0 {
			y.degrees[l], y.turned = angles[l], true
			y.sin[l], y.cos[l] = math.Sincos(angles[l] * (math.Pi / 180))
			y.skewness = max(y.skewness, math.Abs(skewOf(y.cos[l]*y.cos[l], y.cos[l], y.sin[l])))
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

// A yawed rotor gives P(u cos γ), with a thrust coefficient of Ct(u cos γ) cos²γ. It
// still cuts out by the true speed.

// turnSpeed puts in Speed what the curves are read at, and keeps the true speeds in Scale.
func (r *rotor) turnSpeed(lanes int) {
	if r.yaw == nil {
		return
	}
	r.Scale = r.Speed
	for l, u := range r.Speed[:lanes] {
		if u <= r.CutOut {
			r.Speed[l] = u * r.yaw.cos[l]
		}
	}
}

// turnThrust follows the reading of the curves, and restores Speed.
func (r *rotor) turnThrust(lanes int) {
	if r.yaw == nil {
		return
	}
	r.Speed = r.Scale
	for l, cos := range r.yaw.cos[:lanes] {
		r.Ct[l] *= cos * cos
	}
}

// skew sets the angle at which the wake leaves a yawed rotor, in each lane.
func (r *rotor) skew() {
	for l, ct := range r.Ct[:kernel.Padded(r.Lanes)] {
		r.Skew[l] = skewOf(ct, r.yaw.cos[l], r.yaw.sin[l])
	}
}

// skewOf returns a₀ of Jiménez and others (2010), for a thrust coefficient that allows for the yaw.
func skewOf(ct, cos, sin float64) float64 { return 0.5 * ct * cos * cos * sin }

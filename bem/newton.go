package bem

import (
	"math"

	"github.com/sirocco-wind/sirocco/internal/numeric"
)

const (
	newtonSteps     = 8
	newtonTolerance = 1e-12 // of the inflow angle, relative
	maxTurn         = 0.25  // radians in one step
)

// newton is the bracketed solver's short cut. Where the flow is attached, Newton's
// method needs about four trials to Brent's twelve. It settles only those annuli
// that have a single root, so both find the same one. It leaves the rest
// unsolved.
//
// The annuli take their steps in turn, which lets the processor overlap them.
func newton(batch []annulus) {
	for i := range batch {
		if a := &batch[i]; a.stage == unsolved && a.foil.high == nil && a.turning > 0 {
			a.guess()
		}
	}
	for range newtonSteps {
		busy := false
		for i := range batch {
			if a := &batch[i]; a.stage == stepping {
				a.step()
				busy = true
			}
		}
		if !busy {
			return
		}
	}
}

// guess starts from the solution for a straight lift curve with no drag or loss.
// For a small induced angle d = φ₀ − φ that is a quadratic:
//
//	σ cl(φ₀ − d) = 4 d (sin φ₀ − d cos φ₀)
func (a *annulus) guess() {
	c := a.foil.low
	line := &c.attached
	if line.first > line.last || -a.twist < line.negativeFrom || 90-a.twist > line.positiveTo {
		return
	}
	alpha := a.phi0*(1/radian) - a.twist
	load := a.solidity * line.slope * (alpha - line.zero)
	b := 4*a.sin0 + a.solidity*line.slope*(1/radian)
	d := 0.45 * a.phi0 // where the quadratic fails, the thrust is Buhl's
	if square := b*b - 16*a.cos0*load; square > 0 {
		if root := 2 * load / (b + math.Sqrt(square)); root < d {
			d = root
		}
	}
	const margin = 3 // degrees by which the guess may be out
	if !numeric.Within(alpha-d*(1/radian), c.rows[line.first].angle-margin, c.rows[line.last].angle+margin) {
		return
	}
	a.stage, a.phi, a.sin, a.cos = stepping, a.phi0, a.sin0, a.cos0
	a.turn(-d)
}

func (a *annulus) step() {
	a.alpha = a.phi*(1/radian) - a.twist
	r := a.foil.low.row(a.alpha)
	a.lift, a.drag = r.at(a.alpha)
	a.drag *= a.withDrag
	f, slope := a.balance(r.liftSlope*(1/radian), r.dragSlope*a.withDrag*(1/radian))
	switch d := -f / slope; {
	case !(math.Abs(d) <= newtonTolerance*a.phi):
		a.turn(d)
	case a.alone():
		a.stage = solved
	default:
		a.stage = unsolved
	}
}

// turn adds d to the inflow angle, and turns its sine and cosine by a short
// series. It gives up if the angle leaves the first quadrant.
func (a *annulus) turn(d float64) {
	if math.Abs(d) > maxTurn {
		d = math.Copysign(maxTurn, d)
	}
	a.phi += d
	if !numeric.Within(a.phi, 1e-3, math.Pi/2) {
		a.stage = unsolved
		return
	}
	x := d * d
	sin, cos := d-d*x*(1.0/6), 1-x*0.5
	if x > 1e-7 {
		xx := x * x
		sin += d * xx * (1.0/120 - x*(1.0/5040) + xx*(1.0/362880))
		cos += xx * (1.0/24 - x*(1.0/720) + xx*(1.0/40320-x*(1.0/3628800)))
	}
	a.sin, a.cos = a.sin*cos+a.cos*sin, a.cos*cos-a.sin*sin
}

// alone reports whether the root in hand is the only one up to 90°.
//
// The lift that momentum asks of a section falls as φ rises, through zero at φ₀.
// The aerofoil's lift can meet it again only by falling too. So a root on the
// rising stretch is alone if, between it and φ₀, stall never takes the lift back
// past its value at the root. Elsewhere guess has checked the sign of the lift.
func (a *annulus) alone() bool {
	rows, line := a.foil.low.rows, &a.foil.low.attached
	if !numeric.Within(a.alpha, rows[line.first].angle, rows[line.last].angle) {
		return false
	}
	for _, dip := range line.dips {
		if numeric.Within(a.lift, dip[0], dip[1]) {
			return false
		}
	}
	alpha0 := a.phi0*(1/radian) - a.twist
	for i := line.last; rows[i].angle < alpha0; i++ {
		if rows[i+1].lift <= a.lift {
			return false
		}
	}
	for i := line.first; rows[i].angle > alpha0; i-- {
		if rows[i-1].lift >= a.lift {
			return false
		}
	}
	return true
}

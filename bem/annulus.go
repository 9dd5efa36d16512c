package bem

import "math"

// A stage says how far the solution of an annulus has come.
type stage uint8

const (
	unsolved stage = iota
	stepping       // Newton's method is under way
	solved
	parked   // no induction to solve for
	unloaded // at the hub or the tip
)

// An annulus is the ring that one section sweeps, with a trial flow through it.
type annulus struct {
	stage    stage
	noBuhl   bool
	foil     blend
	withDrag float64 // 1, or 0 to leave drag out
	solidity float64
	twist    float64 // with the pitch, in degrees
	tip, hub float64 // the arguments of prandtl at φ = 90°

	// The relative wind with no induction. Angles are in radians.
	phi0, sin0, cos0, speed0 float64
	wind, turning            float64 // its two parts, m/s

	// The trial flow.
	phi, sin, cos     float64
	alpha, lift, drag float64 // alpha is in degrees
	loss              float64
	axial             float64 // sin φ/(1 − a)
	swirl             float64 // cos φ/(1 + a′)
}

// set prepares the annulus of a section, in a wind that is not still.
func (a *annulus) set(m *model, s *Section, at *OperatingPoint, in *inflow) {
	free, own := at.WindSpeed, at.RotorSpeed*s.Radius*in.cone
	if m.Shear != 0 {
		free *= math.Exp(m.Shear * math.Log(1+in.rise*s.Radius))
	}
	wind, turning := free*in.normal, free*in.against+own
	a.wind, a.turning = wind, turning
	a.speed0 = math.Sqrt(wind*wind + turning*turning)
	inverse := 1 / a.speed0
	a.phi0, a.sin0, a.cos0 = math.Atan(wind/turning), wind*inverse, turning*inverse
	if turning < 0 { // near the root a crosswind can outrun the blade
		a.phi0 += math.Pi
	}
	a.twist = s.Twist + at.Pitch

	hub, tip := m.Blade.HubRadius, m.Blade.TipRadius
	switch {
	case s.Radius-hub <= still*tip || tip-s.Radius <= still*tip:
		a.stage, a.phi0 = unloaded, math.Atan2(wind, turning+0)
		return
	case math.Abs(a.cos0) < still:
		a.stage, a.phi0, a.sin0, a.cos0 = parked, math.Pi/2, 1, 0
	case own*inverse < still:
		a.stage = parked
	default:
		a.stage = unsolved
	}

	a.foil = blend{low: &s.Polar.curves[0]}
	if len(s.Polar.curves) > 1 {
		a.foil = s.Polar.blend(m.Density * a.speed0 * s.Chord / m.Viscosity)
	}
	half := float64(m.Blades) / 2
	perRadius := half / s.Radius
	a.solidity = perRadius * s.Chord * (1 / math.Pi)
	a.noBuhl, a.withDrag, a.tip, a.hub = m.NoBuhl, 1, lossless, lossless
	if m.NoDrag {
		a.withDrag = 0
	}
	if !m.NoTipLoss {
		a.tip = math.Sqrt(perRadius * (tip - s.Radius))
	}
	if !m.NoHubLoss && hub > 0 {
		a.hub = math.Sqrt(half * (s.Radius - hub) / hub)
	}
}

// residual tries the inflow angle phi, in radians, which must not be 0. The
// result is 0 at a solution.
func (a *annulus) residual(phi float64) float64 {
	a.phi = phi
	a.sin, a.cos = math.Sincos(phi)
	a.alpha = wrap(phi*(1/radian) - a.twist)
	a.lift, a.drag = a.foil.at(a.alpha)
	a.drag *= a.withDrag
	f, _ := a.balance(0, 0)
	return f
}

// balance weighs the blades' forces against the air's momentum in the trial
// flow. It returns Ning's residual times cos φ₀,
//
//	cos φ₀ sin φ/(1 − a) − sin φ₀ cos φ/(1 + a′)
//
// and, for φ > 0, its derivative by φ, given those of the two coefficients.
func (a *annulus) balance(liftSlope, dragSlope float64) (f, slope float64) {
	sin, cos := a.sin, a.cos
	cosec := 1 / sin
	cot := cos * cosec

	// Names that begin with d are derivatives by φ.
	scale := math.Sqrt(math.Abs(cosec))
	loss, dLoss := 1.0, 0.0
	if y := a.tip * scale; y < lossless {
		loss, dLoss = prandtl(y)
		dLoss *= y
	}
	if y := a.hub * scale; y < lossless {
		hub, dHub := prandtl(y)
		loss, dLoss = loss*hub, dLoss*hub+loss*dHub*y
	}
	dLoss *= -0.5 * cot
	a.loss = loss

	cn, ct := a.lift*cos+a.drag*sin, a.lift*sin-a.drag*cos
	dCn, dCt := liftSlope*cos+dragSlope*sin-ct, liftSlope*sin-dragSlope*cos+cn
	perLoss := 1 / loss
	q := 0.25 * a.solidity * cosec * perLoss
	dQ := -q * (cot + dLoss*perLoss)
	a.swirl = cos - q*ct
	dSwirl := -sin - dQ*ct - q*dCt

	var dAxial float64
	switch k := q * cn * cosec; {
	case sin < 0: // a propeller brake: a = k/(k − 1)
		a.axial = sin - q*cn
	case k <= 2.0/3 || a.noBuhl: // momentum theory: a = k/(1 + k)
		a.axial = sin + q*cn
		dAxial = cos + dQ*cn + q*dCn
	default:
		// Buhl's a = (g₁ − √g₂)/g₃ is 1/(1 − a) = √g₂ + 5/3 − F, with no pole.
		root := math.Sqrt(loss * (2*k - 4.0/3 + loss))
		dG2 := 0.5*a.solidity*cosec*cosec*(dCn-2*cn*cot) - dLoss*(4.0/3-2*loss)
		a.axial = sin * (root + 5.0/3 - loss)
		dAxial = cot*a.axial + sin*(0.5*dG2/root-dLoss)
	}
	return a.cos0*a.axial - a.sin0*a.swirl, a.cos0*dAxial - a.sin0*dSwirl
}

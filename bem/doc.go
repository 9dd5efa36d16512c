// Package bem designs wind turbine blades and analyses rotors by blade element
// momentum theory.
//
// A [Polar] gives an aerofoil's lift and drag coefficients, cl and cd, against
// its angle of attack. A [Blade] lists sections along the span, each with a
// chord, a twist and a polar, and a [Rotor] is a number of such blades. Read
// them with [github.com/sirocco-wind/sirocco/bem/bemfile], or let a [Design]
// draw them.
//
// # The theory
//
// A rotor turning at Ω in a wind U slows the air through it to U(1 − a), and
// sets it swirling. A section at radius r therefore meets the air at the inflow
// angle φ from the rotor plane,
//
//	tan φ = U(1 − a) / (Ωr(1 + a′))
//
// and its angle of attack is φ − twist − pitch. The forces on the B blades, of
// chord c, must equal the momentum that the air loses in the ring they sweep:
//
//	a/(1 − a)   = σ (cl cos φ + cd sin φ) / (4F sin²φ)
//	a′/(1 + a′) = σ (cl sin φ − cd cos φ) / (4F sin φ cos φ)
//
// Here σ = Bc/(2πr) is the solidity, and F is Prandtl's factor for the air that
// escapes round the tip and the hub. Above a = 0.4 momentum theory fails, and
// Buhl's empirical thrust takes its place. Ning (2014) reduced all this to one
// equation in φ, whose root can be bracketed. No rotor takes more than 16/27 of
// the wind's power: see [ActuatorDisc].
//
// # From a rotor to a farm
//
// [Rotor.Solve] gives the loads at one [OperatingPoint], [Rotor.Sweep] maps the
// power and thrust coefficients, and [Rotor.Best] finds their peak. Under a
// [Control] law, [Rotor.Turbine] gives a [turbine.Turbine], ready for a yield
// or for a farm in [github.com/sirocco-wind/sirocco/wake].
//
// # A blade for a site
//
// A [Design] is best at one tip-speed ratio. [Rotor.Optimize] reshapes any blade
// for the most energy in a year of some wind, under its control law.
//
// # Cone, tilt, yaw and shear
//
// With cone β, tilt τ, yaw γ and a shear exponent α, a section at azimuth ψ meets
//
//	V  = U (1 + r (cos β cos ψ cos τ + sin β sin τ)/H)^α
//	Vx = V ((cos γ sin τ cos ψ + sin γ sin ψ) sin β + cos γ cos τ cos β)
//	Vy = V (cos γ sin τ sin ψ − sin γ cos ψ) + Ωr cos β
//
// in place of U and Ωr, as in CCBlade. H is the hub's height. Loads are averaged
// round the turn, and [Rotor.Revolution] lists them. The wake is not skewed, so
// results at a large yaw are rough.
//
// Lengths are in metres, wind speeds in m/s, rotor speeds in rad/s, and angles
// in degrees. The wind is steady, and the blades are rigid and straight.
package bem

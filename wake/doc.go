// Package wake finds how much energy a wind farm loses to its own wakes.
//
// A turbine slows the air that passes through it, by more the higher its thrust
// coefficient Ct. Downwind the slow air widens and recovers, but a rotor seven
// diameters behind another may still lose half its power. Over a year a
// large farm loses 5 to 15 %.
//
// A [Farm] is turbines, their positions in m and a [Model]. [Farm.Flow] and
// [Farm.FlowMap] solve one wind, [Farm.PowerSeries] a record, and
// [Farm.AnnualEnergy] a year of any [windpower.Wind]. [Farm.Extension] tells what
// new turbines take from old ones. [Farm.Gradient] and [Mover] serve optimisers,
// such as those of [github.com/sirocco-wind/sirocco/layout].
//
// # Models
//
// A model gives the deficit δ, in m/s, that one wake takes from a rotor, and the
// rule by which deficits add. With U the free speed at its hub, a rotor has
//
//	u = U − Σδ   or   u = U − √(Σδ²)
//
// and never less than 0. Each model's own comment has its formula and source:
//
//   - [Jensen] is the classic top hat, which widens in a straight line.
//   - [Bastankhah], the default, is a Gaussian that conserves momentum.
//   - [Niayifar] is that Gaussian, widened by the turbulence that wakes add.
//   - [TurbOPark] has the long wakes of large farms at sea.
//   - [IEA37] is the fixed yardstick of the IEA Wind Task 37 layout studies.
//
// Choose [Niayifar], and give it the site's turbulence. Against three measured
// farms it is off by 0.04 of a turbine's power, where Jensen is off by 0.06, and
// TurbOPark and Bastankhah by 0.13. TurbOPark is for the wakes between farms,
// which those do not test. Bastankhah stays the default because stored farms rely
// on it. [Farm.LossRange] shows how much the choice matters.
//
// A model of your own needs two methods; see the example of [Model].
//
// # Hills, uncertain direction, yaw and blockage
//
// Each of these is one of the [Options], and works with every model. A Field, such
// as that of package terrain, gives each turbine its own free speed, and wakes
// follow the ground. Spread averages over an uncertain direction.
//
// A turbine that is yawed by γ gives P(u cos γ), and has the thrust coefficient
// Ct(u cos γ) cos²γ. Its wake's axis moves aside by (Jiménez and others, 2010)
//
//	10 D (a (1 − 1/q) + a³ (1 − q⁻⁵)/15),  a = ½ Ct cos²γ sin γ,  q = 1 + 0.1 x/D
//
// Package [github.com/sirocco-wind/sirocco/wake/steering] finds the best angles.
//
// Blockage slows the air at x < 0 and r rotor radii from a hub by (Troldborg and
// Meyer Forsting, 2017, with PyWake's fit of 2020)
//
//	U a f(x) sech(√2 r/(0.4897 − 0.672 x))^(8/9),  f(x) = 1 + x/√(1 + x²)
//
// where a is the rotor's induction. It is solved with the wakes in a few rounds.
// Yaw and blockage are checked against PyWake, and not against measurements.
//
// # Method
//
// The wind is cut into flow cases, each a direction and a speed with a
// probability p. In each, turbines are solved from upwind down, so that a
// turbine's thrust and power P come from its own waked speed. A year's energy is
//
//	E = 8760 h × Σ p ΣP
//
// Where hubs have different free speeds, a deficit scales with that of the turbine
// that casts it, but in TurbOPark with that of the one that feels it. Winds in
// which every turbine is provably idle or at rated power are not solved.
//
// The speeds of one direction are solved together in vector registers, and
// directions are shared among the processors. No table of pairs is kept, so
// memory grows with the number of turbines alone. Results have the same bits for
// any number of processors, and agree to 10⁻⁹ between kinds of processor.
//
// # Accuracy
//
// A Gaussian wake never ends, but it is left out for a rotor about 6σ or more
// from its axis, where it would have slowed the rotor by under 10⁻⁸ of
// the speed. The solver has every other wake to that share of the speed or better.
// In a model's Deficit, the mean of a Gaussian over a rotor is good to 10⁻⁹ of its
// peak. Jensen's wakes are exact, and a caller's model is asked about every pair.
// The models themselves are far rougher: they put the loss of Horns Rev 1 anywhere
// from 7 to 15 %.
package wake

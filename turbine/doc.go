// Package turbine turns wind into energy: power curves, their correction for the
// site's air, and one turbine's yield.
//
// # Power curves
//
// A turbine starts at its cut-in speed, near 3 m/s, reaches its rated power near
// 12 m/s, and holds that until it cuts out, near 25 m/s. A [PowerCurve] gives the
// power P(v). Use the maker's [PowerTable] where there is one, and else a
// [ParametricCurve] or an [EfficiencyCurve]. A [Turbine] adds the rotor's size and
// the [ThrustTable] that wakes need. [G52], [V80] and a few more come ready made.
//
// # Yield
//
// Energy is time multiplied by the mean power:
//
//	E = T ⟨P(v)⟩
//
// [Turbine.AnnualEnergy] takes that mean over any [windpower.Regime] at hub
// height: it integrates a distribution or a climate between the curve's kinks,
// and sums a histogram or a series. [Turbine.Production] adds the capacity factor
// and the time spent running, and [Rank] compares turbines for one site.
//
// # Thin air and heat
//
// Curves are stated for air of 1.225 kg/m³. [Turbine.AtDensity] corrects them to
// a density ρ:
//
//	pitch: P(v (ρ/ρ₀)^(1/3))    stall: P(v) ρ/ρ₀
//
// [Turbine.WeatherProduction] does so for each reading of a record, and applies
// the [Derating] that spares a machine in desert heat.
//
// # From gross to bankable
//
// These yields are gross. A [Budget] lists the losses, such as downtime and
// cables, that leave the central estimate P50, and the uncertainties that give
// the P75 and P90 that lenders ask for. [TypicalBudget] has figures to start
// from, and [Energy.AfterLosses] and [Energy.Exceeded] serve for one figure of each.
//
// # Units and sources
//
// Speeds are in m/s, powers in W, lengths in m and temperatures in K. An [Energy]
// prints itself in kWh, MWh or GWh, and a [Year] has 8,760 hours. The quadratic
// curve is that of Diaf, Belhamel, Haddadi and Louche (2007), Revue des Energies
// Renouvelables 10(3), 321-333; the efficiency curve that of Benmedjahed and
// others (2021), doi 10.5829/ijee.2021.12.02.08.
//
// Package [github.com/sirocco-wind/sirocco/turbine/turbinefile] reads makers'
// curves, [github.com/sirocco-wind/sirocco/bem] computes one from a blade, and
// [github.com/sirocco-wind/sirocco/wake] puts turbines together in a farm.
package turbine

// Package windpower describes the wind at a site: its speed and direction, how
// they change with season and height, and the power that it carries.
//
// # From a record to a climate
//
// A [Series] holds the readings of one height. [Series.Summarize] describes it
// by year, season, month or hour. [NewRose] counts it by direction and speed,
// and [FitClimate] condenses it to a [Climate], a [weibull.Distribution] for
// each sector. Each of the three is a [Regime], which can average any function
// of speed, and a [Wind], which gives a farm its flow cases.
//
// A fit misses its own record's yield by 2 or 3 %, so for energy use the series
// itself, or the table that [Series.Tabulate] makes of it. Before that, package
// [github.com/sirocco-wind/sirocco/windpower/quality] removes faulty readings and
// weights the rest, and [github.com/sirocco-wind/sirocco/windpower/longterm]
// corrects a windy or calm year.
//
// # Power
//
// Air of density ρ carries through each square metre a mean power of
//
//	½ ρ ⟨v³⟩
//
// which is its [PowerDensity]. A rotor can take at most 16/27 of that, the
// [BetzLimit]. The cube makes a tenth more speed a third more power. Density
// counts only in proportion, but a hot or high site still loses a tenth or more:
// see [AirDensity]. A [Class] grades a site from 1 to 7, and [Grid.Classify]
// grades a whole map and measures its zones.
//
// # Height
//
// Stations measure at 10 m, and hubs stand far higher, in stronger wind. A
// [Profile] bridges the gap, most often the [PowerLaw]
//
//	v₂ = v₁ (z₂/z₁)^α
//
// whose exponent [FitShear] measures on a mast. [Climate.AtHeight] and its
// fellows apply a profile.
//
// # From place to place
//
// A [Field] gives each place's speed over that at a mast. Package
// [github.com/sirocco-wind/sirocco/windpower/terrain] computes one from an
// [Elevation], and a [Resource] holds the climates of a flow model such as WAsP.
//
// # Units and errors
//
// Units are SI (m, m/s, K, Pa, kg/m³), but for areas on a map, in km². A
// direction is where the wind comes from, in degrees clockwise from north. A
// missing reading is NaN. A formula outside its domain returns NaN; all else
// returns an error, such as [ErrInvalid] or [ErrMissing]. A result that can be
// computed but is doubtful comes with a [Caution].
//
// # Sources
//
// The classes, the Justus-Mikhail profile and the density at altitude are as
// Benmedjahed and others (2021) use them, doi 10.5829/ijee.2021.12.02.08, with
// their constants corrected.
//
// Package [github.com/sirocco-wind/sirocco/windpower/windfile] reads records,
// climates and maps, [github.com/sirocco-wind/sirocco/windpower/roseplot] draws
// a rose, and [github.com/sirocco-wind/sirocco/turbine] turns wind into energy.
package windpower

// Package turbinefile reads and writes a turbine's power and thrust curves.
//
// [Read] knows these formats by their content:
//
//   - A table with a column of wind speeds and one of powers, and perhaps one of
//     thrust coefficients. Units may stand in the header, as in "Power [kW]",
//     or in a row under it; without them they are m/s and kW. [Write] writes
//     such a table, with the columns speed, power_kw and ct. There may be a
//     column of power for each of several air densities.
//   - WAsP's .wtg, which is XML, and may hold a table for each of several air
//     densities and noise modes.
//   - The .pow of the WindPower program: a name, the rotor's diameter, the
//     cut-out and cut-in speeds, and the power in kW at each whole m/s from 1.
//   - The YAML of a turbine in a windIO plant, or in NREL's FLORIS.
//
// A table seldom gives the rotor's diameter or the hub's height. A yield needs
// neither, but wakes need both, and a thrust curve: supply them in [Options].
// With a diameter, a table in the wrong unit is caught, since no rotor takes
// more than the ½ρSv³ that the wind carries through its area S.
//
// A table may be a sheet of an Excel workbook.
// Text may be gzipped, in UTF-8, UTF-16 or Windows-1252, with commas,
// semicolons, tabs or spaces, decimal commas, title rows, and English, French
// or German headings. The [Report] tells what was decided and dropped,
// and cautions of a curve that is cut short or normalised.
//
// See [turbine.Turbine] for what to do with the result.
package turbinefile

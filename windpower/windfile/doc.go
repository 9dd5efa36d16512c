// Package windfile reads wind data as people have it: records of measurements,
// wind climates and maps. Each reader takes an [io.Reader], detects the format
// from the content, converts to SI, and returns a [Report] of what it decided,
// dropped and left unused, with a caution for each guess. Show that report to whoever chose the file.
//
// # Records
//
// [ReadRecord] gives a [windpower.Series] for each height, and [Join] makes one
// record of several files. It knows:
//
//   - NOAA's ISD, ISD-Lite and global-hourly CSV, and Iowa Mesonet's ASOS;
//   - NASA POWER, Open-Meteo, DWD, KNMI and Météo-France downloads;
//   - EnergyPlus (.epw), SAM (.srw), TMY3 and WIND Toolkit files;
//   - Campbell TOA5, NRG, Windcube, Vortex and Windographer text;
//   - any other delimited table with English, French or German headings.
//
// A gust, a maximum or a deviation is never taken for the mean speed, nor
// sea-level pressure for the station's. Eastward and northward components u and
// v become a speed √(u² + v²) and the direction atan2(−u, −v) that the wind
// comes from. A repeated time keeps its first valid speed. A speed with no unit
// is taken as m/s, with a caution. The [Options] can name any column.
//
// A record may hold 4 GiB once decompressed, 30 million rows, and lines of
// 1 MiB. It is read as a stream, and only the columns used are kept.
//
// # Climates and maps
//
// [ReadWind] reads a table of Weibull sectors or of flow cases, a WAsP .tab, or
// a WAsP or Global Wind Atlas .lib. [WriteClimate], [WriteCases] and [WriteTab]
// write the first three. [ReadGrid] reads a map of mean speed from GeoTIFF, Esri
// ASCII or Surfer, and [ReadElevation] a map of the ground. [ReadResource] reads
// the climates of many places from a WAsP .wrg or .rsf, and [ReadSpeedups] a
// table of speed-ups.
//
// # Tables
//
// A table may be a sheet of an Excel workbook, or the one table in a zip.
// Any text may be gzipped, and in UTF-8, UTF-16 or Windows-1252. Cells may be
// separated by commas, semicolons, tabs or spaces, and numbers may have decimal
// commas. Titles, a row of units, empty rows and a footer are passed over.
// Blanks, NA, M, #N/A, -999 and the like are missing values.
//
// # Errors
//
// A fault in a file is a [*ParseError], which gives the line and column, and
// wraps [ErrFormat], [ErrColumn], [ErrLimit] or [ErrAmbiguous]. The last means
// that the file could be read in two ways, as the date 01/02/2024 can; its
// message names the option that settles it.
package windfile

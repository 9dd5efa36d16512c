// Package bemfile reads and writes aerofoil polars and blades for package [bem].
//
// [ReadPolar] tells these formats apart by their content:
//
//   - a table of alpha, cl and cd, with a column re if it holds several
//     Reynolds numbers, as airfoiltools.com and spreadsheets write it;
//   - XFOIL's and XFLR5's saved polars;
//   - several of either one under another, each below its Reynolds number, as
//     in CACTUS's files;
//   - AeroDyn 13 and AeroDyn 15 aerofoil files, of one table or several.
//
// [ReadBlade] reads AeroDyn 15 blade files, and tables like this one, in metres
// and degrees, where each polar is a file beside the table:
//
//	r,chord,twist,polar
//	1.0,0.45,14.2,root.dat
//	3.0,0.22,2.5,tip.dat
//
// [WriteBlade] and [WritePolar] write such tables.
//
// A table may be a sheet of an Excel workbook, or text in UTF-8, UTF-16 or
// Windows-1252, and may be gzipped or zipped. It may have
// commas, semicolons, tabs or spaces, decimal commas, title rows, units in or
// under its headings, and English, French or German names. Each reader returns a
// [Report] of what it decided and dropped. A fault in a file is a [*ParseError]
// with its line.
//
// A file may hold up to 8 MiB once decompressed, and a blade may name up to 200
// polar files.
package bemfile

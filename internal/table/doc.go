// Package table reads tables as people save it, for every package that reads
// files. It has three layers, each built on the one before:
//
//   - [Lines] undoes gzip, encodings and line ends, and enforces the limits.
//   - [Scanner] finds a table's header, separator and decimal mark, and
//     streams its rows without allocating.
//   - [Read] takes a small table whole, by column aliases and units.
//
// Readers enter through [Open], which also takes zips and Excel workbooks, finds
// the one table in them, and says what a file is that cannot be read.
//
// Errors are [*ParseError] values with no package prefix, which the calling
// package adds. What a reader decided goes into the [Report] of its Lines.
package table

// Package farmcli holds what the programs about farms share, on top of package
// cli: the flags for wakes, plants, places and searches, and the tables and files
// of a layout.
//
// The programs pass round one value, a layoutfile.Plant: a farm with its wind,
// its air and its boundary.
package farmcli

// Package epsg looks up coordinate systems by their EPSG codes. Its tables are
// drawn from the EPSG dataset of the International Association of Oil and Gas
// Producers, as PROJ ships it, by generate.py.
//
// They hold the parameters of every transverse Mercator on a datum within 3 m
// of WGS 84. Of other systems they hold only whether the axes are east and
// north in metres, and the names of some national grids.
package epsg

import (
	_ "embed" // the tables
	"slices"
	"strconv"
	"strings"
)

var (
	//go:embed systems.txt
	systems string
	//go:embed datums.txt
	datums string
	//go:embed names.txt
	names string
)

// Kind is what the tables know of a system.
type Kind string

// The kinds of system.
const (
	Degrees            Kind = "degrees" // longitude and latitude, within 3 m of WGS 84
	TransverseMercator Kind = "tmerc"   // on a datum within 3 m of WGS 84
	Metres             Kind = "metres"  // any other map whose axes are east and north, in m
)

// System is an entry of the tables. Only a transverse Mercator has parameters.
type System struct {
	Kind Kind
	// Longitude and Latitude are those of the origin, in degrees.
	Longitude, Latitude float64
	// Easting and Northing are those of the origin, in m.
	Easting, Northing float64
	// Scale is that of the central meridian.
	Scale float64
	// Unit is the length of a unit of the axes, in m.
	Unit float64
}

// Lookup returns the system of a code, if the tables have it.
func Lookup(code int) (System, bool) {
	for line := range strings.Lines(systems) {
		from, rest, _ := strings.Cut(line, " ")
		to, rest, _ := strings.Cut(rest, " ")
		first, _ := strconv.Atoi(from)
		last, _ := strconv.Atoi(to)
		if first == 0 || code < first || code > last {
			continue
		}
		fields := strings.Fields(rest)
		var v [8]float64
		for i, field := range fields[1:] {
			v[i], _ = strconv.ParseFloat(field, 64)
		}
		n := float64(code - first)
		return System{
			Kind: Kind(fields[0]), Longitude: v[0] + n*v[6], Easting: v[1] + n*v[7],
			Latitude: v[2], Scale: v[3], Northing: v[4], Unit: v[5],
		}, true
	}
	return System{}, false
}

// LikeWGS84 reports whether the datum of this name, as EPSG or ESRI spells it,
// lies within 3 m of WGS 84.
func LikeWGS84(datum string) bool {
	datum = strings.TrimSuffix(strings.TrimPrefix(strings.ToLower(datum), "d_"), " ensemble")
	return strings.Contains(datums, "\n"+Fold(datum)+"\n")
}

// Name returns the name of a well-known national grid, or "".
func Name(code int) string {
	_, rest, _ := strings.Cut(names, "\n"+strconv.Itoa(code)+"\t")
	return rest[:max(0, strings.IndexAny(rest, "\t\n"))]
}

// Code returns the code of a well-known national grid by its name, as EPSG or
// ESRI spells it, or 0.
func Code(name string) int {
	name = Fold(name)
	for line := range strings.Lines(names) {
		fields := strings.Split(line, "\t")
		if slices.ContainsFunc(fields[1:], func(s string) bool { return Fold(s) == name }) {
			code, _ := strconv.Atoi(fields[0])
			return code
		}
	}
	return 0
}

// Fold keeps the ASCII letters and digits of a name, in lower case, since
// programs differ in the rest.
func Fold(name string) string {
	return strings.Map(func(r rune) rune {
		if 'a' <= r && r <= 'z' || '0' <= r && r <= '9' {
			return r
		}
		return -1
	}, strings.ToLower(name))
}

package geo

import (
	"errors"
	"fmt"
)

// Errors of this package wrap one of these, for [errors.Is].
var (
	// ErrInvalid marks text that describes no coordinate system, or a point that
	// is off the globe or off a plane.
	ErrInvalid = errors.New("geo: invalid input")
	// ErrUnsupported marks a coordinate system that this package cannot relate
	// to longitude and latitude.
	ErrUnsupported = errors.New("geo: unsupported coordinate system")
	// ErrLimit marks a raster of more than [MaxCells].
	ErrLimit = errors.New("geo: input past a limit")
)

func errorf(kind error, format string, args ...any) error {
	return fmt.Errorf("%w: %s", kind, fmt.Sprintf(format, args...))
}

// unsupported refuses the named system.
func unsupported(name string) error {
	return errorf(ErrUnsupported, "%s is not longitude and latitude, a transverse Mercator or a Mercator on a datum like WGS 84; "+
		"save the data in EPSG:4326 or in its UTM zone on WGS 84, as QGIS and ogr2ogr can", name)
}

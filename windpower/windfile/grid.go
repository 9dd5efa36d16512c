package windfile

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/geotiff"
	"github.com/sirocco-wind/sirocco/internal/raster"
	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/windpower"
)

// GridOptions choose a part of a raster, and settle what it leaves open.
type GridOptions struct {
	// Height is that of the map's wind, in m, which no raster format states.
	// Zero leaves it unknown.
	Height float64

	// Window keeps only the cells that overlap it, in the grid's coordinates.
	// The zero box keeps all.
	Window r2.Box

	// Coordinates overrides what the file says, or what is guessed where it says nothing.
	Coordinates Coordinates
}

// Coordinates is the unit of a raster's x and y.
type Coordinates int

// The kinds of coordinates, with their names as text.
const (
	AutoCoordinates Coordinates = iota // "auto": as the file says, else by the size and place of its cells
	Degrees                            // "degrees": longitude and latitude
	Metres                             // "metres": east and north in a projection
)

var coordinatesNames = []string{"auto", "degrees", "metres"}

// String returns the coordinates' name.
func (c Coordinates) String() string {
	if c < AutoCoordinates || c > Metres {
		return fmt.Sprintf("Coordinates(%d)", int(c))
	}
	return coordinatesNames[c]
}

// MarshalText returns the coordinates' name.
func (c Coordinates) MarshalText() ([]byte, error) {
	return []byte(c.String()), GridOptions{Coordinates: c}.Validate()
}

// UnmarshalText takes a name of coordinates.
func (c *Coordinates) UnmarshalText(text []byte) error {
	i := slices.Index(coordinatesNames, string(text))
	if i < 0 {
		return fmt.Errorf("windfile: %w: the coordinates %s are not auto, degrees or metres", ErrOption, table.Quote(text))
	}
	*c = Coordinates(i)
	return nil
}

// Validate reports an [ErrOption] for a value that no file could meet.
func (o GridOptions) Validate() error {
	switch w := o.Window; {
	case !(o.Height >= 0) || math.IsInf(o.Height, 0):
		return fmt.Errorf("windfile: %w: the height is %g m, and must be finite and positive, or 0 for unknown", ErrOption, o.Height)
	case w != r2.Box{} && !(w.Min.X < w.Max.X && w.Min.Y < w.Max.Y):
		return fmt.Errorf("windfile: %w: the window's Min %v must lie south-west of its Max %v", ErrOption, w.Min, w.Max)
	case o.Coordinates < AutoCoordinates || o.Coordinates > Metres:
		return fmt.Errorf("windfile: %w: %v is not a kind of coordinates", ErrOption, o.Coordinates)
	}
	return nil
}

// ReadGrid reads a map of mean wind speed in m/s, and knows its format by its
// content: GeoTIFF of one band, Esri ASCII, or Surfer's .grd as text or binary.
// Cells with no data, or hidden by a GeoTIFF's mask, are NaN. Coordinates in feet
// are converted to metres, and a GeoTIFF's coordinate system is the grid's CRS.
//
// A grid may have up to 250 million cells, of 8 bytes each. A GeoTIFF may be
// larger if the options' window is not. If r is an [io.ReaderAt] and an
// [io.Seeker], as an [os.File] is, only the window's part of a GeoTIFF is read.
// A feature that is not supported is an [errors.ErrUnsupported].
func ReadGrid(r io.Reader, opts *GridOptions) (windpower.Grid, Report, error) {
	var o GridOptions
	if opts != nil {
		o = *opts
	}
	if err := o.Validate(); err != nil {
		return windpower.Grid{}, Report{}, err
	}
	grid, report, err := raster.ReadSpeeds(r, o.Height, raster.Options{Window: o.Window, Units: geotiff.Units(o.Coordinates)})
	if err != nil {
		return windpower.Grid{}, Report{}, fmt.Errorf("windfile: %w", err)
	}
	return grid, report, nil
}

// ReadElevation reads a map of the ground, in the formats and within the limits
// of [ReadGrid]. Altitudes are in m, unless a GeoTIFF states another unit. Codes
// such as -9999 and -32768 are cells with no data, declared or not. The options'
// Height plays no part.
func ReadElevation(r io.Reader, opts *GridOptions) (windpower.Elevation, Report, error) {
	o := cmp.Or(opts, new(GridOptions))
	if err := o.Validate(); err != nil {
		return windpower.Elevation{}, Report{}, err
	}
	ground, report, err := raster.ReadElevation(r, raster.Options{Window: o.Window, Units: geotiff.Units(o.Coordinates)})
	if err != nil {
		return windpower.Elevation{}, Report{}, fmt.Errorf("windfile: %w", err)
	}
	return ground, report, nil
}

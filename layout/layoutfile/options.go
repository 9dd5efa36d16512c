package layoutfile

import (
	"fmt"
	"io/fs"

	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/windpower/geo"
)

// Options settle what a file of positions or shapes leaves open.
type Options struct {
	// Name is the file's name, by which [Overlay] speaks of it.
	Name string

	// FS is where a Shapefile that is not zipped has its .prj, .dbf and .cpg
	// files, which are found by the Name of its .shp file. Nothing else is opened.
	FS fs.FS

	// Sheet names a workbook's sheet, or one of the Shapefiles in a zip. It has
	// no effect on any other file.
	Sheet string

	// Plane is that of x and y in a file that states none.
	Plane geo.Plane

	// LineSetback is how far towers keep from a line or a point that is an
	// exclusion, in m, unless the file gives it a setback of its own.
	LineSetback float64
}

// Validate reports an [ErrOption] for a value that no file could meet.
func (o Options) Validate() error {
	if !numeric.NonNegative(o.LineSetback) {
		return fmt.Errorf("layoutfile: %w: the LineSetback option is %g; give it in metres, from 0 up", ErrOption, o.LineSetback)
	}
	return nil
}

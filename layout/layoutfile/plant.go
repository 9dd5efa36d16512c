package layoutfile

import (
	"fmt"
	"io"
	"io/fs"

	"github.com/sirocco-wind/sirocco/internal/windio"
	"github.com/sirocco-wind/sirocco/layout"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/geo"
)

// Plant is a farm with its site and its wind: all that its energy depends on,
// and the ground that an optimiser may use. The energy is
//
//	p.Farm.AnnualEnergy(ctx, p.Wind, &p.Conditions)
type Plant struct {
	Name string
	Farm wake.Farm

	// Wind is a [windpower.Climate], [windpower.Cases], [windpower.Series] or
	// [windpower.Rose], or a pointer to a [windpower.Resource].
	Wind windpower.Wind

	// Conditions hold the air's density, turbulence and shear, and all else but Progress.
	Conditions wake.Options

	// Boundary is a [layout.Circle], a [layout.Polygon], a [layout.Line], a
	// [layout.Site] of those, or nil if there is none.
	Boundary layout.Boundary

	// Plane is that of the positions and the boundary, or zero if it is unknown.
	Plane geo.Plane

	// Names has a name for each of the farm's positions, or is empty.
	Names []string
}

// PlantOptions settle what a windIO file leaves open.
type PlantOptions struct {
	// Model replaces the wake model that the file names, which then need not be
	// one that is supported.
	Model wake.Model

	// Layout picks one of a farm's alternative layouts by its number from 1.
	// Zero picks the first.
	Layout int

	// Plane is the one to bring the plant onto, which must be in metres and true
	// to scale at the site. Zero keeps the file's first such plane, and else
	// takes the site's UTM zone. For a plant with no crs it is the system of its
	// x and y, which may then be any, and gives way to UTM if it is not true.
	Plane geo.Plane `json:",omitzero"`
}

// Validate reports an [ErrOption] for a value that no file could meet.
func (o PlantOptions) Validate() error {
	if o.Layout < 0 {
		return fmt.Errorf("layoutfile: %w: layout %d; they are numbered from 1", ErrOption, o.Layout)
	}
	return nil
}

// ReadPlant reads the windIO wind_energy_system file called name from fsys.
// An !include is relative to the file that holds it and cannot leave fsys. As
// plants commonly include "../plant_wind_farm/…", root fsys above them all;
// [os.Root.FS] also stops symbolic links from leading out.
//
// Several farms in one file become one [wake.Farm], in order. The model
// Bastankhah2014 is [wake.Bastankhah], which is also the default; the IEA Task
// 37 case studies name it but mean [wake.IEA37], so give that in the options.
//
// Coordinates with a crs are brought onto one plane in metres, which gives the
// farm its North. The report lists every key that is left unused, by its path,
// and has a caution for those that may change the energy.
//
// A part that would change the energy and is not supported, such as a NetCDF
// resource, is an [errors.ErrUnsupported] that names it. A cycle of includes is
// an [ErrFormat]. The files together may hold 64 MiB, 4 million values, 10,000
// aliases and 1,000 includes, nested 64 deep.
func ReadPlant(fsys fs.FS, name string, opts *PlantOptions) (Plant, Report, error) {
	var o PlantOptions
	if opts != nil {
		o = *opts
	}
	if err := o.Validate(); err != nil {
		return Plant{}, Report{}, err
	}
	if fsys == nil {
		return Plant{}, Report{}, fmt.Errorf("layoutfile: %w: the file system is nil", fs.ErrInvalid)
	}
	read, report, err := windio.Read(fsys, name, windio.Options(o))
	if err != nil {
		return Plant{}, Report{}, fmt.Errorf("layoutfile: %w", err)
	}
	p := Plant{Name: read.Name, Farm: read.Farm, Wind: read.Wind, Conditions: read.Conditions, Plane: read.Plane, Names: read.Names}
	if len(read.Site.Areas) > 0 {
		p.Boundary = simplest(read.Site)
	}
	return p, report, nil
}

// WritePlant writes a plant as one windIO wind_energy_system file, which
// [ReadPlant] reads back with the same energy, boundary, plane and names.
//
// What windIO has no key for, such as a setback or a calm share, goes under keys
// called sirocco, which its schema allows and other programs pass over. A wake
// model, shear profile, wind or boundary of the caller's own is an
// [errors.ErrUnsupported]; a power curve of the caller's own is written as a
// table. A resource or a field is written as each turbine meets it, so the plant
// that is read back has wind at those places alone. Nothing is written if the plant is not valid, which includes a Plane
// that is not in metres true to scale at the site.
func WritePlant(w io.Writer, p Plant) error {
	text, err := encodePlant(p)
	if err == nil && w == nil {
		err = fmt.Errorf("%w: the writer is nil", layout.ErrInvalid)
	}
	if err == nil {
		_, err = w.Write(text)
	}
	if err != nil {
		return fmt.Errorf("layoutfile: %w", err)
	}
	return nil
}

func encodePlant(p Plant) (_ []byte, err error) {
	var site layout.Site
	if p.Boundary != nil {
		if site, err = flatten(p.Boundary); err != nil {
			return nil, err
		}
	}
	return windio.Encode(windio.Plant{Name: p.Name, Farm: p.Farm, Wind: p.Wind, Conditions: p.Conditions, Site: site, Plane: p.Plane, Names: p.Names})
}

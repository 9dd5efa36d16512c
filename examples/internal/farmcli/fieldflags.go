package farmcli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/internal/planar"
	"github.com/sirocco-wind/sirocco/layout"
	"github.com/sirocco-wind/sirocco/layout/layoutfile"
	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/geo"
	"github.com/sirocco-wind/sirocco/windpower/terrain"
	"github.com/sirocco-wind/sirocco/windpower/windfile"
)

// FieldFlags are the flags that let the wind vary over a site.
type FieldFlags struct {
	c         *cli.Command
	climate   *ClimateFlags
	places    *PlaceFlags
	resources *[]string
	terrain   string
	mast      *r2.Vec
	maxSlope  float64

	read  variation
	hills *terrain.Model
}

// NewFieldFlags defines -resource, -terrain and -mast.
func NewFieldFlags(c *cli.Command, climate *ClimateFlags, places *PlaceFlags) *FieldFlags {
	f := &FieldFlags{c: c, climate: climate, places: places}
	f.resources = c.Files("resource", "a `FILE` of how the wind varies: a WAsP .wrg or .rsf (repeat the flag for more),\na raster of mean speed, or a table of x, y, speedup and perhaps direction")
	c.StringVar(&f.terrain, "terrain", "", "a raster `FILE` of elevation, from which to compute how the wind varies")
	c.Func("mast", "where the wind was measured: `X,Y`, or longitude,latitude", func(text string) error {
		f.mast = new(r2.Vec)
		if _, err := fmt.Sscanf(text+"\n", "%g,%g\n", &f.mast.X, &f.mast.Y); err != nil || !planar.OnEarth(*f.mast) {
			return errors.New("give X,Y, such as 199186,2242285")
		}
		return nil
	})
	return f
}

// SlopeFlag defines -max-slope, for a program that searches.
func (f *FieldFlags) SlopeFlag() {
	f.c.Float64Var(&f.maxSlope, "max-slope", 0, "keep new turbines off ground of -terrain that is steeper than this `fraction`, such as 0.2")
}

// Validate returns an error for flags that clash or would have no effect.
func (f *FieldFlags) Validate() error {
	switch {
	case f.c.Given("terrain"):
		return f.c.Unused("with -terrain, which gives the speed-ups already", "resource")
	case f.c.Given("resource"):
		return f.c.Unused("without -terrain", "max-slope")
	}
	return f.c.Unused("without -terrain or -resource", "mast", "max-slope")
}

// Read reads the files of -resource, and prints what the readers decided.
func (f *FieldFlags) Read(ctx context.Context) (err error) {
	f.read, err = readVariation(ctx, f.c, *f.resources)
	return err
}

// Alone returns the climates of -resource if no other flag gives a wind, with
// the name and report of their first file.
func (f *FieldFlags) Alone() (*windpower.Resource, string, windfile.Report) {
	if f.c.Given("climate", "record", "system") {
		return nil, "", windfile.Report{}
	}
	return f.read.climates, f.read.name, f.read.report
}

// Apply gives a plant that has its places the field or the wind of the flags.
// If its plane is unknown, it takes that of a map.
func (f *FieldFlags) Apply(ctx context.Context, p *layoutfile.Plant) (err error) {
	alone, _, _ := f.Alone()
	if _, own := p.Wind.(*windpower.Resource); own && f.c.Given("terrain", "resource") {
		return errors.New("the plant has a climate for each place already: drop -terrain or -resource, or give a -climate too")
	}
	switch hub := p.Farm.Types[0].HubHeight; {
	case f.c.Given("terrain"):
		err = f.applyTerrain(ctx, p)
	case f.read.speedups != nil:
		p.Conditions.Field, err = f.read.speedups, cmp.Or(f.c.Unused("with a table of speed-ups", "mast"), f.checkPlane(p))
	case alone != nil:
		if p.Wind, err = alone, f.checkPlane(p); err == nil && f.mast != nil {
			alone.Reference, err = alone.Climate(f.mastOn(p), hub)
		}
	case f.c.Given("resource") && f.mast == nil:
		err = errNoMast
	case f.read.climates != nil:
		if err = f.checkPlane(p); err == nil {
			p.Conditions.Field, err = f.read.climates.Field(f.mastOn(p), hub)
		}
	case f.read.speeds != nil:
		err = f.applyMap(ctx, p, *f.read.speeds)
	}
	if r, ok := p.Wind.(*windpower.Resource); ok {
		p.Conditions.Field = r // for single flows
	}
	return err
}

var errNoMast = errors.New("speed-ups are counted from where the wind was measured: give that place by -mast X,Y")

// checkPlane refuses a resource's bare x and y where the farm is solved on another plane than theirs.
func (f *FieldFlags) checkPlane(p *layoutfile.Plant) error {
	if shown := f.places.shown; !shown.IsZero() && shown != p.Plane {
		return fmt.Errorf("the x and y of -resource would be in %s, which is not in metres true to scale: give them, and -crs, in the site's UTM zone", shown.Name())
	}
	return nil
}

// mastOn returns the mast on a plant's plane.
func (f *FieldFlags) mastOn(p *layoutfile.Plant) r2.Vec {
	site := siteOf(p).Center()
	for _, plane := range []geo.Plane{cmp.Or(f.places.shown, p.Plane), geo.WGS84()} {
		if at, err := plane.Convert(*f.mast, p.Plane); err == nil && r2.Norm(r2.Sub(at, site)) < 200_000 {
			return at
		}
	}
	return *f.mast // which is off any map, as its error will say
}

// siteOf returns the box round a plant's turbines and boundary.
func siteOf(p *layoutfile.Plant) r2.Box {
	corners := p.Farm.Positions
	if p.Boundary != nil {
		corners = slices.Concat(corners, p.Boundary.Bounds().Vertices())
	}
	return planar.Grow(layout.Polygon(corners).Bounds(), 1)
}

// adopt gives a plant of bare x and y the plane of a map, or else its UTM zone.
func adopt(p *layoutfile.Plant, l windpower.Lattice, crs string) error {
	if !p.Plane.IsZero() {
		return nil
	}
	var err error
	if p.Plane, err = terrain.PlaneOf(windpower.Elevation{Lattice: l, CRS: crs}); err != nil {
		return err
	}
	if north := p.Plane.North(siteOf(p).Center()); p.Plane.OnGlobe() && !math.IsNaN(north) {
		p.Farm.North = north
	}
	return nil
}

func (f *FieldFlags) applyTerrain(ctx context.Context, p *layoutfile.Plant) error {
	if f.mast == nil && !f.climate.flat {
		return errNoMast
	}
	ground, err := ReadElevation(ctx, f.c, f.terrain)
	if err != nil {
		return err
	}
	if err := adopt(p, ground.Lattice, ground.CRS); err != nil {
		return err
	}
	opts := &terrain.Options{Roughness: f.climate.roughness, Plane: p.Plane, Site: siteOf(p)}
	if f.climate.flat {
		err = f.c.Unused("with an atlas's climate, which is that of flat ground", "mast")
	} else {
		opts.Mast = new(f.mastOn(p))
	}
	if err != nil {
		return err
	}
	if ground.CRS == "" && !ground.Geographic {
		ground.CRS = f.places.shown.String()
	}
	if f.hills, err = terrain.New(ctx, ground, opts); err != nil {
		return fmt.Errorf("%s: %w", f.terrain, err)
	}
	p.Conditions.Field = f.hills
	return nil
}

// ReadElevation reads a map of the ground, and prints what the reader decided.
func ReadElevation(ctx context.Context, c *cli.Command, path string) (ground windpower.Elevation, _ error) {
	err := c.Read(ctx, path, func(r io.Reader) (err error) {
		var report windfile.Report
		if ground, report, err = windfile.ReadElevation(r, nil); err == nil {
			c.ShowReport(path, report)
		}
		return err
	})
	return ground, err
}

func (f *FieldFlags) applyMap(ctx context.Context, p *layoutfile.Plant, g windpower.Grid) (err error) {
	if err := adopt(p, g.Lattice, g.CRS); err != nil {
		return err
	}
	if g.CRS == "" && !g.Geographic {
		g.CRS = f.places.shown.String()
	}
	mast := f.mastOn(p)
	if g.Geographic || g.CRS != "" && g.CRS != p.Plane.String() {
		site := siteOf(p)
		box := planar.Grow(planar.Stretch(site, mast), 2000+r2.Norm(site.Size())/2) // with room for the figures
		// Cells finer than the map's keep its values through a second interpolation.
		if g, err = geo.Resample(ctx, g, p.Plane, &geo.ResampleOptions{Box: box, Cell: max(20, r2.Norm(box.Size())/2000)}); err != nil {
			return err
		}
	}
	p.Conditions.Field, err = g.Field(mast)
	return err
}

// Buildable returns a boundary without the ground that is steeper than -max-slope.
func (f *FieldFlags) Buildable(b layout.Boundary) (layout.Boundary, error) {
	if !f.c.Given("max-slope") || b == nil {
		return b, nil
	}
	steep, err := f.hills.Steep(f.maxSlope)
	return layout.Site{Areas: []layout.Boundary{b}, Exclusions: []layout.Boundary{steep}}, err
}

package farmcli

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/layout"
	"github.com/sirocco-wind/sirocco/layout/layoutfile"
	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/geo"
)

// Formats names the kinds of file that hold places, for a flag's usage.
const Formats = "a table of x and y or of latitude and longitude, GeoJSON, KML, KMZ or a Shapefile"

// PlaceFlags are the flags that put a site's files on one plane.
type PlaceFlags struct {
	c          *cli.Command
	plane      geo.Plane
	exclusions *[]string
	setback    float64
	types      []typeFlag

	// These are set as the files are overlaid.
	shown    geo.Plane // of x and y in the results
	excluded []layout.Boundary
	typed    bool // a layout gave types or hub heights
}

// NewPlaceFlags defines -crs, -exclude, -line-setback, -type and -sheet.
func NewPlaceFlags(c *cli.Command) *PlaceFlags {
	f := &PlaceFlags{c: c}
	c.Func("crs", "the `SYSTEM` of every x and y, such as EPSG:32632 (default: the first file's that is true to scale, else the site's UTM zone)",
		func(text string) error { return f.plane.UnmarshalText([]byte(text)) })
	f.exclusions = c.Files("exclude", "a `FILE` of ground to keep off: polygons, lines or points; repeat the flag for more")
	c.Float64Var(&f.setback, "line-setback", 0, "how many `metres` to keep from an excluded line or point that has no setback of its own")
	c.Func("type", "the turbine of a type that a layout names, as `NAME=FILE`; repeat the flag for more", f.addType)
	c.SheetFlag()
	c.FlagFor("LineSetback", "-line-setback")
	c.FlagFor("Types", "-type NAME=FILE")
	return f
}

// Given reports whether a flag asks for more than a plant's own places.
func (f *PlaceFlags) Given() bool { return f.c.Given("crs", "exclude", "line-setback", "type") }

// ReadLayout reads a layout, and prints what the reader decided.
func (f *PlaceFlags) ReadLayout(ctx context.Context, path string) (layoutfile.Layout, error) {
	return readPlaces(ctx, f, path, layoutfile.ReadLayout)
}

// ReadPlot reads a boundary, and prints what the reader decided.
func (f *PlaceFlags) ReadPlot(ctx context.Context, path string) (layoutfile.Plot, error) {
	return readPlaces(ctx, f, path, layoutfile.ReadPlot)
}

func readPlaces[T any](ctx context.Context, f *PlaceFlags, path string, parse func(io.Reader, *layoutfile.Options) (T, layoutfile.Report, error)) (value T, _ error) {
	report, err := f.c.ReadTable(ctx, path, func(r io.Reader, sheet string) (report layoutfile.Report, err error) {
		value, report, err = parse(r, &layoutfile.Options{
			Name: filepath.Base(path), FS: f.c.FS(os.DirFS(filepath.Dir(path))), Sheet: sheet, Plane: f.plane, LineSetback: f.setback,
		})
		return report, err
	})
	if err == nil {
		f.c.ShowReport(path, report)
	}
	return value, err
}

// OwnPlaces returns a plant's own turbines and boundary, to overlay them.
func OwnPlaces(p layoutfile.Plant) (layoutfile.Layout, layoutfile.Plot) {
	site, isSite := p.Boundary.(layout.Site)
	if !isSite && p.Boundary != nil {
		site.Areas = []layout.Boundary{p.Boundary}
	}
	return layoutfile.Layout{Source: "the plant's layout", Plane: p.Plane, Positions: p.Farm.Positions, Names: p.Names},
		layoutfile.Plot{Source: "the plant's boundary", Plane: p.Plane, Site: site}
}

// Overlay puts a plot, the layouts and the files of -exclude on one plane, and
// gives a plant that plane, its north and the boundary. It returns the layouts there.
func (f *PlaceFlags) Overlay(ctx context.Context, p *layoutfile.Plant, plot layoutfile.Plot, layouts ...layoutfile.Layout) ([]layoutfile.Layout, error) {
	if err := f.c.Positive("line-setback"); err != nil {
		return nil, err
	}
	if err := f.checkTypes(layouts); err != nil {
		return nil, err
	}
	plots := []layoutfile.Plot{plot}
	for _, path := range *f.exclusions {
		excluded, err := readPlaces(ctx, f, path, layoutfile.ReadExclusions)
		if err != nil {
			return nil, err
		}
		plots = append(plots, excluded)
	}
	m, err := layoutfile.Overlay(layouts, plots, &layoutfile.OverlayOptions{Plane: f.plane})
	if err != nil {
		return nil, err
	}
	f.c.Caution(m.Cautions...)
	p.Plane, p.Boundary, f.shown, f.excluded = m.Plane, m.Boundary(), m.Shown, m.Site.Exclusions
	if m.Plane.OnGlobe() {
		p.Farm.North = m.North
	}
	return m.Layouts, nil
}

// CheckExcluded cautions about turbines that stand on the ground of -exclude,
// where no search will move them.
func (f *PlaceFlags) CheckExcluded(positions []r2.Vec) {
	var numbers []string
	for i := 0; i < len(positions) && f.c.Given("exclude"); i++ {
		if slices.ContainsFunc(f.excluded, func(b layout.Boundary) bool { return b.Distance(positions[i]) < -layout.Tolerance }) {
			numbers = append(numbers, strconv.Itoa(i+1))
		}
	}
	if len(numbers) > 0 {
		f.c.Caution(windpower.Caution{Code: windpower.CautionGuess, Text: fmt.Sprintf(
			"excluded ground holds %d of the turbines (number %.60s), whose energy counts all the same: move or delete them", len(numbers), strings.Join(numbers, ", "))})
	}
}

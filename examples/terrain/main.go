// Terrain computes how hills speed the wind up, from a map of elevation.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/examples/internal/farmcli"
	"github.com/sirocco-wind/sirocco/examples/internal/farmfigure"
	"github.com/sirocco-wind/sirocco/internal/planar"
	"github.com/sirocco-wind/sirocco/layout"
	"github.com/sirocco-wind/sirocco/layout/layoutfile"
	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/geo"
	"github.com/sirocco-wind/sirocco/windpower/terrain"
)

var program = cli.Program{
	Name:     "terrain",
	Operands: "[ELEVATION]",
	About: `Terrain gives the wind's speed over that on flat ground, its turning and the
ruggedness index (RIX), at some -points of a map of elevation.

The map is a GeoTIFF, an Esri ASCII raster or a Surfer grid, in metres or degrees.
Without one it is a bell-shaped hill, 50 m high. Without -points they lie on a
line along the wind, through the middle of the map. -out draws the whole map.`,
	Run: run,
}

func main() { program.Main() }

type result struct {
	Plane   geo.Plane      `json:"crs,omitzero"`
	X       []float64      `json:"x"`
	Y       []float64      `json:"y"`
	Speedup []cli.Optional `json:"speedup"` // each is null off the map
	Turning []cli.Optional `json:"turning"` // degrees clockwise
	RIX     []cli.Optional `json:"rix"`
}

func run(ctx context.Context, c *cli.Command) error {
	var opts terrain.Options
	height := c.Float64("height", 80, "the wind's height above the ground, in `metres`")
	direction := c.Float64("direction", 270, "where the wind comes from, in `degrees` from true north")
	path := c.String("points", "", "a `FILE` of places: "+farmcli.Formats)
	c.Float64Var(&opts.Roughness, "roughness", terrain.DefaultRoughness, "the ground's roughness length, in `metres`")
	c.TextVar(&opts.Plane, "crs", geo.Plane{}, "the `SYSTEM` of x and y, such as EPSG:32632 (default: the map's, or its UTM zone)")
	c.SheetFlag()
	err := cmp.Or(c.Parse(), c.Positive("height", "roughness"))
	if err != nil {
		return err
	}
	ground := bell()
	switch c.NArg() {
	case 0:
		c.Printf("Ground: a bell-shaped hill, as there is no map\n")
	case 1:
		ground, err = farmcli.ReadElevation(ctx, c, c.Arg(0))
	default:
		err = fmt.Errorf("give one map, not %d", c.NArg())
	}
	if err != nil {
		return err
	}
	hills, points, err := survey(ctx, c, ground, *path, opts)
	if err != nil {
		return err
	}
	if err := hills.Prepare(ctx, *height); err != nil {
		return err
	}
	if points == nil {
		points = transect(hills.Ground().Bounds(), *direction)
	}

	title := fmt.Sprintf("At %g m, in a wind from %g°", *height, *direction)
	r, t := result{Plane: hills.Plane()}, cli.NewTable(title, "x (m)", "y (m)", "Speed-up", "Turning (°)", "RIX")
	for _, at := range points {
		if err := ctx.Err(); err != nil {
			return err
		}
		speedup, turning := hills.Flow(at, *height, *direction)
		rix := hills.RIX(at)
		r.X, r.Y = append(r.X, at.X), append(r.Y, at.Y)
		r.Speedup, r.Turning, r.RIX = append(r.Speedup, cli.Optional(speedup)), append(r.Turning, cli.Optional(turning)), append(r.RIX, cli.Optional(rix))
		t.Add(cli.Num(at.X, 1), cli.Num(at.Y, 1), cli.Num(speedup, 4), cli.Num(turning, 2), cli.Num(rix, 3))
		if err := hills.Check(at, *height); err != nil {
			c.Printf("No result: %v\n", err)
		}
	}
	c.Show("points.csv", t)
	c.Caution(hills.Cautions(points, *height)...)
	if box := hills.Ground().Bounds(); c.Saving() {
		f := farmfigure.Ground(title, "Speed over that on flat ground", box, func(at r2.Vec) float64 { return hills.Speedup(at, *height, *direction) })
		farmfigure.Contours(f, hills.Ground(), box)
		c.Save("speedup.png", f.WritePNG)
	}
	return c.JSON(r)
}

// survey returns the model of the ground round any points, and those on its plane.
func survey(ctx context.Context, c *cli.Command, ground windpower.Elevation, path string, opts terrain.Options) (*terrain.Model, []r2.Vec, error) {
	var points layoutfile.Layout
	var err error
	if opts.Plane.IsZero() {
		if opts.Plane, err = terrain.PlaneOf(ground); err != nil {
			return nil, nil, err
		}
	}
	if c.Given("points") {
		read := func(plane geo.Plane) (layoutfile.Report, error) {
			return c.ReadTable(ctx, path, func(r io.Reader, sheet string) (report layoutfile.Report, err error) {
				points, report, err = layoutfile.ReadLayout(r, &layoutfile.Options{Name: filepath.Base(path), FS: c.FS(os.DirFS(filepath.Dir(path))), Sheet: sheet, Plane: plane})
				return report, err
			})
		}
		report, err := read(geo.Plane{})
		if own := planar.Grow(ground.Bounds(), 1); ground.Geographic && points.Plane.IsZero() && (err != nil || own.Contains(points.Positions[0])) {
			report, err = read(geo.WGS84()) // x and y are the map's own
		}
		if err != nil {
			return nil, nil, err
		}
		c.ShowReport(path, report)
		if !points.Plane.IsZero() {
			if opts.Plane.IsZero() {
				return nil, nil, errors.New("the points have a coordinate system and the map has none: give the map's by -crs")
			}
			if points, err = points.On(opts.Plane); err != nil {
				return nil, nil, err
			}
		}
		opts.Site = planar.Grow(layout.Polygon(points.Positions).Bounds(), 1)
	}
	hills, err := terrain.New(ctx, ground, &opts)
	return hills, points.Positions, err
}

// bell returns the hill 50/(1 + r²/500²)^1.5, in the middle of 10 km of ground.
func bell() windpower.Elevation {
	e := windpower.Elevation{Lattice: windpower.Lattice{Columns: 401, Rows: 401, West: -5012.5, South: -5012.5, DX: 25, DY: 25}}
	for i := range e.Columns * e.Rows {
		e.Altitudes = append(e.Altitudes, 50/math.Pow(1+r2.Norm2(r2.Vec{X: e.X(i % e.Columns), Y: e.Y(i / e.Columns)})/(500*500), 1.5))
	}
	return e
}

// transect returns nine points along the wind, over the middle fifth of a box.
func transect(box r2.Box, direction float64) (points []r2.Vec) {
	sin, cos := math.Sincos(direction * math.Pi / 180)
	step := math.Floor(min(box.Size().X, box.Size().Y) / 40)
	for i := -4.0; i <= 4; i++ {
		points = append(points, planar.Millimetres(planar.Along(box.Center(), -i*step, r2.Vec{X: sin, Y: cos})))
	}
	return points
}

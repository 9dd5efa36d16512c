package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"

	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/windfile"
)

// raster is a map of mean speed, and where it came from.
type raster struct {
	windpower.Grid
	report    windfile.Report
	simulated bool
}

func rasterFlags(c *cli.Command) *windfile.GridOptions {
	var o windfile.GridOptions
	c.Float64Var(&o.Height, "height", 0, "the height of the raster's wind in `metres`\n"+
		"(default: from a name such as wind-speed_100m.tif, else the paper's 10)")
	c.TextVar(&o.Coordinates, "coordinates", o.Coordinates, "the raster's `unit` of position: degrees or metres")
	c.Func("window", "keep only the raster's cells within `WEST,SOUTH,EAST,NORTH`", func(s string) error {
		low, high := &o.Window.Min, &o.Window.Max
		if _, err := fmt.Sscanf(s+"\n", "%g,%g,%g,%g\n", &low.X, &low.Y, &high.X, &high.Y); err != nil || o.Window.Empty() {
			return errors.New("give west, south, east and north in the raster's coordinates, as in -3,26,2,30")
		}
		return nil
	})
	return &o
}

// heightInName matches the Global Wind Atlas's way to name a file. No raster
// format has a place for the height.
var heightInName = regexp.MustCompile(`(?i)(?:speed|vitesse|ws)[ _-]?(\d{1,3})m(?:[^a-z]|$)`)

// readRaster reads the raster on the command line, or simulates one.
func readRaster(ctx context.Context, c *cli.Command, opts windfile.GridOptions) (raster, error) {
	if c.NArg() == 0 {
		return raster{Grid: simulate(c.Seed), simulated: true}, c.Unused("without a raster", "height", "coordinates", "window")
	}
	if c.NArg() > 1 {
		return raster{}, fmt.Errorf("give one raster, not %d", c.NArg())
	}
	if err := c.Positive("height"); err != nil {
		return raster{}, err
	}
	why := "as given"
	if opts.Height == 0 {
		opts.Height, why = mastHeight, "assumed, as in the paper; -height changes it"
		if match := heightInName.FindStringSubmatch(filepath.Base(c.Arg(0))); match != nil {
			opts.Height, _ = strconv.ParseFloat(match[1], 64) // it is all digits
			why = "from the file's name; -height changes it"
		}
	}
	var r raster
	err := c.Read(ctx, c.Arg(0), func(file io.Reader) (err error) {
		r.Grid, r.report, err = windfile.ReadGrid(file, &opts)
		return err
	})
	if err == nil && math.IsNaN(r.Mean()) {
		err = fmt.Errorf("%s: no cell has any data", c.Arg(0))
	}
	r.report.Notes = append(r.report.Notes, fmt.Sprintf("the wind is at %g m (%s)", opts.Height, why))
	return r, err
}

// simulate makes up a map at 10 m, 400 by 300 km, as a sum of smooth waves.
func simulate(seed uint64) windpower.Grid {
	g := windpower.Grid{Lattice: windpower.Lattice{Columns: 200, Rows: 150, DX: 2000, DY: 2000}, Height: mastHeight}
	g.Speeds = slices.Repeat([]float64{5}, g.Columns*g.Rows)
	random := rand.New(rand.NewPCG(seed, 0))
	for range 12 {
		east, north, phase := 0.04*random.NormFloat64(), 0.04*random.NormFloat64(), 2*math.Pi*random.Float64()
		for i := range g.Speeds {
			g.Speeds[i] += 0.18 * math.Sin(east*float64(i%g.Columns)+north*float64(i/g.Columns)+phase)
		}
	}
	return g
}

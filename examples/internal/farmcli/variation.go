package farmcli

import (
	"cmp"
	"context"
	"errors"
	"io"
	"path/filepath"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/windfile"
)

// A variation is what the files of -resource hold: at most one of three things.
type variation struct {
	climates *windpower.Resource
	speeds   *windpower.Grid
	speedups windpower.Field

	name   string
	report windfile.Report
}

// readVariation joins the climates of several files, such as a site's and its mast's.
func readVariation(ctx context.Context, c *cli.Command, paths []string) (first variation, err error) {
	var places []r2.Vec
	var climates []windpower.Climate
	for i, path := range paths {
		v := variation{name: filepath.Base(path)}
		if err := v.read(ctx, c, path); err != nil {
			return first, err
		}
		if len(paths) == 1 {
			return v, nil
		}
		if v.climates == nil {
			return first, errors.New("only .wrg and .rsf files can be joined: give one -resource")
		}
		for at, climate := range v.climates.All() {
			places, climates = append(places, at), append(climates, climate)
		}
		if i == 0 {
			first = v
		}
	}
	if places != nil {
		first.climates, err = windpower.NewResource(places, climates)
	}
	return first, err
}

// read tries each kind of file. If none reads, the name says whose error to give.
func (v *variation) read(ctx context.Context, c *cli.Command, path string) error {
	readers := []func(r io.Reader, sheet string) (windfile.Report, error){v.readSpeedups, v.readClimates, v.readSpeeds}
	expected := map[string]int{".wrg": 1, ".rsf": 1, ".tif": 2, ".tiff": 2, ".asc": 2, ".grd": 2}[filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz"))]
	var first error
	for i := range readers {
		report, err := c.ReadTable(ctx, path, readers[(expected+i)%len(readers)])
		if err == nil {
			v.report = c.ShowReport(path, report)
			return nil
		}
		first = cmp.Or(first, err)
	}
	return first
}

func (v *variation) readSpeedups(r io.Reader, sheet string) (report windfile.Report, err error) {
	v.speedups, report, err = windfile.ReadSpeedups(r, &windfile.SpeedupOptions{Sheet: sheet})
	return report, err
}

func (v *variation) readClimates(r io.Reader, _ string) (report windfile.Report, err error) {
	v.climates, report, err = windfile.ReadResource(r)
	return report, err
}

func (v *variation) readSpeeds(r io.Reader, _ string) (windfile.Report, error) {
	grid, report, err := windfile.ReadGrid(r, nil)
	if err == nil {
		v.speeds = &grid
	}
	return report, err
}

package farmcli

import (
	"context"
	"io"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/layout"
	"github.com/sirocco-wind/sirocco/layout/layoutfile"
)

// ReadPositions reads a layout, and prints what the reader decided.
func ReadPositions(ctx context.Context, c *cli.Command, path string) ([]r2.Vec, error) {
	return read(ctx, c, path, layoutfile.ReadPositions)
}

// ReadBoundary reads a boundary, and prints what the reader decided.
func ReadBoundary(ctx context.Context, c *cli.Command, path string) (layout.Boundary, error) {
	return read(ctx, c, path, layoutfile.ReadBoundary)
}

func read[T any](ctx context.Context, c *cli.Command, path string, parse func(io.Reader) (T, layoutfile.Report, error)) (T, error) {
	var value T
	var report layoutfile.Report
	err := c.Read(ctx, path, func(r io.Reader) (err error) {
		value, report, err = parse(r)
		return err
	})
	if err == nil {
		c.ShowReport(path, report)
	}
	return value, err
}

// SavePlant saves the positions as layout.csv, and the whole plant as the
// windIO file plant.yaml.
func SavePlant(c *cli.Command, p layoutfile.Plant) {
	c.Save("layout.csv", func(w io.Writer) error { return layoutfile.WritePositions(w, p.Farm.Positions) })
	c.Save("plant.yaml", func(w io.Writer) error { return layoutfile.WritePlant(w, p) })
}

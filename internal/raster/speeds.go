package raster

import (
	"fmt"
	"io"
	"math"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/internal/tablecheck"
	"github.com/sirocco-wind/sirocco/windpower"
)

// ReadSpeeds reads a valid map of mean wind speed in m/s, at a height in m.
func ReadSpeeds(r io.Reader, height float64, o Options) (windpower.Grid, table.Report, error) {
	m, report, err := Read(r, o)
	if err != nil {
		return windpower.Grid{}, table.Report{}, err
	}
	screen(m.Values, &report)
	grid := windpower.Grid{Lattice: m.Lattice, Height: height, Speeds: m.Values}
	return grid, report, tablecheck.Invalid(grid.Validate())
}

// screen empties the cells that hold a code such as -9999, which a file may use
// without declaring it, and counts all the empty ones.
func screen(values []float64, report *table.Report) {
	const fastest = 50 // m/s: twice any mean on Earth
	empty, fast := 0, 0
	for i, v := range values {
		switch {
		case v >= 0 && v <= fastest:
		case math.IsNaN(v) || table.IsCode(v):
			values[i] = math.NaN()
			empty++
		default:
			fast++
		}
	}
	if empty > 0 {
		report.Dropped = table.AddDrop(report.Dropped, "cell with no data", empty)
	}
	if fast > 0 {
		report.Notes = append(report.Notes, fmt.Sprintf("%d cells are above %d m/s: is this a map of mean speed?", fast, fastest))
	}
}

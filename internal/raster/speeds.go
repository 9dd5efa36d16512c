package raster

import (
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
	screen(m.Values, scaleOf(m.Unit, "speed", table.Speeds, &report), &report)
	grid := windpower.Grid{Lattice: m.Lattice, Height: height, Speeds: m.Values, CRS: m.CRS}
	return grid, report, tablecheck.Invalid(grid.Validate())
}

// scaleOf returns the size of the unit that a file states for a quantity, in the first of some units.
func scaleOf(unit, quantity string, units []table.Unit, report *table.Report) float64 {
	u, ok := table.FindUnit(units, unit)
	switch {
	case ok:
		report.Columns = []table.Column{{Name: "band 1", Quantity: quantity, Unit: u.Name}}
		return u.Scale
	case table.Key(unit) != "":
		report.Cautions = table.AddCaution(report.Cautions, windpower.CautionGuess,
			"the map's unit is %s, and its values are taken as %s: check that it is a map of %s", table.Quote(unit), units[0].Name, quantity)
	}
	return 1
}

// screen empties the cells that hold a code such as -9999, which a file may use
// without declaring it, counts all the empty ones, and scales the rest to m/s.
func screen(values []float64, scale float64, report *table.Report) {
	const fastest = 50 // m/s: twice any mean on Earth
	empty, fast := 0, 0
	for i, v := range values {
		values[i] *= scale
		switch {
		case v >= 0 && values[i] <= fastest:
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
		report.Cautions = table.AddCaution(report.Cautions, windpower.CautionGuess,
			"%d cells are above %d m/s: check that this is a map of mean speed, and not of power density or elevation", fast, fastest)
	}
}

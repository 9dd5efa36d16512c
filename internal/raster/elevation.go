package raster

import (
	"io"
	"math"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/internal/tablecheck"
	"github.com/sirocco-wind/sirocco/windpower"
)

// ReadElevation reads a valid map of the ground, in m.
func ReadElevation(r io.Reader, o Options) (windpower.Elevation, table.Report, error) {
	m, report, err := Read(r, o)
	if err != nil {
		return windpower.Elevation{}, table.Report{}, err
	}
	scale := scaleOf(m.Unit, "altitude", table.Lengths, &report)
	empty := 0
	for i, z := range m.Values {
		// Files use codes without declaring them. 999 m is a real altitude, and 9999 m is not.
		if m.Values[i] *= scale; math.IsNaN(z) || table.IsCode(z) && (z <= -999 || z*scale > 9000) || math.Abs(z) >= math.MaxInt16 {
			m.Values[i] = math.NaN()
			empty++
		}
	}
	if empty > 0 {
		report.Dropped = table.AddDrop(report.Dropped, "cell with no data", empty)
	}
	e := windpower.Elevation{Lattice: m.Lattice, Altitudes: m.Values, CRS: m.CRS}
	if m.InFeet && table.Key(m.Unit) == "" {
		report.Cautions = table.AddCaution(report.Cautions, windpower.CautionGuess,
			"the map's x and y are in feet, and its altitudes state no unit and are taken as metres: if they are feet, its hills are 3.3 times too high, so convert them")
	}
	return e, report, tablecheck.Invalid(e.Validate())
}

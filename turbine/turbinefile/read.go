package turbinefile

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/curvetable"
	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/internal/tablecheck"
	"github.com/sirocco-wind/sirocco/internal/windio/turbineyaml"
	"github.com/sirocco-wind/sirocco/internal/yamltree"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/windpower"
)

// maxBytes is a hundred times the size of a .wtg with dozens of tables.
const maxBytes = 16 << 20

// headLines are those by which a file's format is told.
const headLines = 200

// Options supply what a file lacks, and choose among its tables.
type Options struct {
	// Diameter and HubHeight, in metres, replace the file's. Zero keeps them.
	Diameter, HubHeight float64

	// Density is the site's air density in kg/m³. It picks the table of a .wtg,
	// or the column of powers, whose density is nearest, the first among equals.
	// Zero picks the first table of a .wtg, and the column nearest standard air.
	// The curves are not corrected: [turbine.Turbine.AtDensity] does that.
	Density float64

	// Table picks a table of a .wtg by its number from 1, such as one for a
	// quieter mode, or one of a table's columns of power by density. Zero leaves
	// the choice to Density.
	Table int

	// Sheet names the sheet of an Excel workbook. By default it is the one that
	// holds a curve. It has no effect on any other file.
	Sheet string `json:",omitempty"`
}

// Validate reports an [ErrOption] if an option is negative or not finite.
func (o Options) Validate() error {
	names := []string{"diameter", "hub height", "air density", "table number"}
	for i, v := range []float64{o.Diameter, o.HubHeight, o.Density, float64(o.Table)} {
		if !(v >= 0) || math.IsInf(v, 0) {
			return fmt.Errorf("turbinefile: %w: the %s is %g; give a positive one, or 0 for the file's", ErrOption, names[i], v)
		}
	}
	return nil
}

// Read reads a turbine from a table, a workbook, a .wtg or .pow file, or the
// YAML of windIO or FLORIS, of up to 16 MiB. The turbine is valid. Its diameter
// and hub height are 0 if neither the file nor the options give them. The report
// has a caution if the curve seems to be cut short or normalised.
func Read(r io.Reader, opts *Options) (turbine.Turbine, Report, error) {
	var o Options
	if opts != nil {
		o = *opts
	}
	if err := o.Validate(); err != nil {
		return turbine.Turbine{}, Report{}, err
	}
	t, report, err := table.Open(r, maxBytes, o.Sheet, func(lines *table.Lines) (turbine.Turbine, error) { return read(lines, o) })
	if err != nil {
		return turbine.Turbine{}, Report{}, fmt.Errorf("turbinefile: %w", err)
	}
	return t, report, nil
}

func read(lines *table.Lines, o Options) (t turbine.Turbine, err error) {
	head := lines.Peek(headLines)
	start := head[:min(len(head), 20)]
	switch isYAML := turbineyaml.Detect(head); {
	case strings.Contains(strings.Join(start, " "), "<WindTurbineGenerator"):
		t, err = readWTG(lines, o)
	case !isYAML && !isPow(start):
		t, err = readCSV(lines, o)
	case o.Table > 1:
		err = table.Errorf(ErrOption, 0, "", "there is no table %d: the file has 1", o.Table)
	case isYAML:
		t, err = readYAML(lines, o)
	default:
		t, err = readPow(lines)
	}
	if err != nil {
		return t, err
	}
	t.Diameter, t.HubHeight = cmp.Or(o.Diameter, t.Diameter), cmp.Or(o.HubHeight, t.HubHeight)
	if err := t.Validate(); err != nil {
		return t, tablecheck.Invalid(err)
	}
	if doubt := curvetable.CutShort(t.Curve); doubt != "" {
		lines.Cautionf(windpower.CautionCurve, "%s", doubt)
	}
	return t, nil
}

func readYAML(lines *table.Lines, o Options) (turbine.Turbine, error) {
	text, err := lines.Rest()
	if err != nil {
		return turbine.Turbine{}, err
	}
	r := yamltree.Reader{Report: lines.Report}
	t := turbineyaml.ReadFile(&r, text, o.Diameter, o.HubHeight)
	lines.Report = r.Report
	return t, r.Err
}

// timesTenTo moves v's decimal point, so that 66.6 kW is exactly 66,600 W. A
// multiplication would round a second time.
func timesTenTo(v float64, exponent int) float64 {
	shifted, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'f', -1, 64)+"e"+strconv.Itoa(exponent), 64)
	return shifted
}

package bemfile_test

import (
	"bytes"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sirocco-wind/sirocco/bem"
	"github.com/sirocco-wind/sirocco/bem/bemfile"
	"github.com/sirocco-wind/sirocco/internal/testkit"
	"github.com/sirocco-wind/sirocco/internal/xlsxtest"
)

// The rows of sample and of faster.
const (
	sampleRows = "-10|-0.8|0.02\n0|0.2|0.01\n10|1.2|0.025\n12.5|1.25|0.04\n"
	fasterRows = "-10|-0.9|0.01\n12.5|1.4|0.02\n"
)

func stacked(first, second, separator string) string {
	return strings.ReplaceAll(first+sampleRows+second+fasterRows, "|", separator)
}

const cactusBlock = "\nReynolds Number: %s\nBV Dyn. Stall Model - Positive Stall AOA (deg): 1.0\nAOA (deg) CL CD\n"

var cactus = stacked("Title: X\nReverse Camber Direction: 0\n"+fmt.Sprintf(cactusBlock, "2e5"), fmt.Sprintf(cactusBlock, "1.5e6"), "\t")

func TestTablesOneUnderAnotherEachKeepTheirReynoldsNumber(t *testing.T) {
	for name, text := range map[string]string{
		"CACTUS":    cactus,
		"CSV":       stacked("Re,200000\nalpha,cl,cd\n", "Re,1500000\nalpha,cl,cd\n", ",") + "\nAll at Re = 200000 or more\n",
		"no header": stacked("# Re = 2e5\n", "# Re = 1.5e6\n", " "),
		"XFOIL":     stacked("Re = 0.200 e 6\nalpha CL CD\n------\n", "\nXFOIL\nRe = 1.500 e 6\nalpha CL CD\n------\n", " "),
		"workbook":  xlsxtest.Workbook("A", stacked("Reynolds|200000\nalpha|cl|cd\n", "\nReynolds|1500000\nalpha|cl|cd\n", "|")),
	} {
		p, report := readPolar(t, text)
		assert.Equal(t, []bem.PolarTable{sample(2e5), faster}, p.Tables(), name)
		assert.Equal(t, 6, report.Rows, name)
		assert.Empty(t, report.Cautions, name)
	}
	_, _, err := bemfile.ReadPolar(strings.NewReader(strings.Replace(cactus, "1.4", "x", 1)))
	assert.ErrorContains(t, err, "line 16")
	_, _, err = bemfile.ReadPolar(strings.NewReader(strings.Repeat(cactus, 51)))
	assert.ErrorIs(t, err, bemfile.ErrLimit)
	_, report := readPolar(t, strings.Replace(cactus, "Direction: 0", "Direction: 1", 1))
	assert.Len(t, report.Cautions, 1)
	_, report = readPolar(t, stacked("alpha,cl,cd\n", "\nrough,surface,\n", ","))
	assert.Contains(t, report.String(), "caution (guess): the rows of numbers after line 6")
}

// The figures are the file's own: eleven tables of 117 rows, of which this is one.
func TestTheSandiaPolarOfNACA0015HasEveryReynoldsNumber(t *testing.T) {
	p, report := readPolar(t, string(testkit.Read(t, "data/exports/NACA_0015-multi-Re.dat")))
	tables := p.Tables()
	require.Len(t, tables, 11)
	assert.Equal(t, 11*117, report.Rows)
	second := tables[1]
	i := slices.Index(second.Angles, -175)
	assert.Equal(t, []float64{2e4, 0.66, 0.055, 1e7}, []float64{second.Reynolds, second.Lift[i], second.Drag[i], tables[10].Reynolds})
	assert.Contains(t, report.Unused, "Cm25")
}

// The figures are those of the sheet's rows 208 and 211.
func TestAPolarIsFoundUnderTheOutlineInTheIEAWorkbook(t *testing.T) {
	data := testkit.Read(t, "data/exports/iea15_tabular.xlsx")
	_, _, err := bemfile.ReadPolar(bytes.NewReader(data))
	assert.ErrorIs(t, err, bemfile.ErrAmbiguous)
	p, _, err := bemfile.ReadPolarWith(bytes.NewReader(data), &bemfile.PolarOptions{Sheet: "airfoil ffa-w3-211"})
	require.NoError(t, err)
	table := p.Tables()[0]
	assert.InDeltaSlice(t, []float64{1e7, -177.7143, 0.054025}, []float64{table.Reynolds, table.Angles[1], table.Lift[1]}, 1e-4)
}

func TestEachPolarFormatListsWhatItLeaves(t *testing.T) {
	for text, want := range map[string][]string{
		"alpha,cl,cd,Cm,Mach\n0,0.2,0.01,0,0.1\n5,0.7,0.01,0,0.1\n":                        {"Mach", "Cm"},
		"alpha CL CD CDp Top Xtr\n------\n0 0.2 0.01 0 1\n5 0.7 0.01 0 1\n":                {"CDp", "Top_Xtr"},
		"DEFAULT InterpOrd\n1 NumTabs\n-3 alpha0\n2 NumAlf\n0 0.2 0.01 0\n5 0.7 0.01 0\n":  {"InterpOrd", "alpha0", "Cm"},
		"1 Number of airfoil tables\n8 Stall angle\n0 0.2 0.01 0 1\n5 0.7 0.01 0 1\nEOT\n": {"Stall angle", "Cm", "column 5"},
		cactus: {"Reverse Camber Direction", "BV Dyn. Stall Model - Positive Stall AOA (deg)"},
	} {
		_, report := readPolar(t, text)
		assert.Equal(t, want, report.Unused)
	}
}

func TestABladesPolarsMayBeSheets(t *testing.T) {
	const header = "alpha|cl|cd\n"
	files := fstest.MapFS{
		"rotor.xlsx": {Data: []byte(xlsxtest.Workbook("Root", header+sampleRows,
			"A", "r|chord|twist|polar|mass\n1|0.4|14|root|3\n3|0.2|2|more.xlsx#Tip|1", "B", "r|chord|twist|polar\n1|0.4|14|absent\n3|0.2|2|root"))},
		"more.xlsx": {Data: []byte(xlsxtest.Workbook("Other", header+sampleRows, "Tip", header+fasterRows))},
	}
	blade, report, err := bemfile.ReadBlade(files, "rotor.xlsx", &bemfile.BladeOptions{Sheet: "a"})
	require.NoError(t, err)
	for i, want := range []float64{1.25, 1.4} {
		table := blade.Sections[i].Polar.Tables()[0]
		assert.Equal(t, want, table.Lift[slices.Index(table.Angles, 12.5)])
	}
	assert.Equal(t, []string{"mass"}, report.Unused)
	_, _, err = bemfile.ReadBlade(files, "rotor.xlsx", &bemfile.BladeOptions{Sheet: "B"})
	assert.ErrorIs(t, err, fs.ErrNotExist)
}

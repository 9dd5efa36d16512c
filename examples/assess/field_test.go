package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sirocco-wind/sirocco/examples/internal/cli/clitest"
	"github.com/sirocco-wind/sirocco/internal/testkit"
	"github.com/sirocco-wind/sirocco/layout/layoutfile"
)

func TestTheDefaultRunFitsOneScreen(t *testing.T) {
	text, rows := clitest.Text(t, program, "-steps", "1"), 0
	for line := range strings.Lines(text) {
		rows += 1 + (utf8.RuneCountInString(line)-2)/80
	}
	assert.LessOrEqual(t, rows, 23)
	for _, want := range []string{"P50", "P90", "Caution (turbulence)", "niayifar", "models range", "-details"} {
		assert.Contains(t, text, want)
	}
}

// A script that gives -expansion alone was written for the model that has one.
func TestAnExpansionAloneKeepsBastankhah(t *testing.T) {
	assert.Equal(t, "bastankhah", clitest.JSON[result](t, program, "-add", "0", "-expansion", "0.05").Model)
}

func TestKohalaFromItsOwnFilesGivesTheSameEnergyAgain(t *testing.T) {
	file, out := func(name string) string { return testkit.Path(t, "data/kohala/"+name) }, t.TempDir()
	var r result
	require.NoError(t, json.Unmarshal([]byte(clitest.Text(t, program, "-climate", file("M3_100m.tab"), "-mast", "199186,2242285", "-terrain", file("elevation.asc"),
		"-boundary", file("boundary.shp"), "-exclude", file("exclusion.shp"), "-existing", file("neighbours.shp"), "-max-slope", "0.2",
		"-turbine", "v80", "-hub", "100", "-add", "8", "-steps", "20", "-blockage", "-json", "-out", out)), &r))
	assert.Greater(t, r.Net, r.Regular)
	// The neighbours stand higher up than the mast.
	assert.Greater(t, r.TurbinesGross[0], 1.03*r.Single/1000)

	p, _, err := layoutfile.ReadPlant(os.DirFS(out), "plant.yaml", nil)
	require.NoError(t, err)
	again, err := p.Farm.AnnualEnergy(t.Context(), p.Wind, &p.Conditions)
	require.NoError(t, err)
	assert.InEpsilon(t, r.Net, again.Net.GWh(), 1e-9)
	page, err := os.ReadFile(filepath.Join(out, "report.html"))
	require.NoError(t, err)
	assert.Contains(t, string(page), "Speed-up at 100 m")
}

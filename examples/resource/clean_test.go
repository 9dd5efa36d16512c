package main

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/sirocco-wind/sirocco/examples/internal/cli/clitest"
	"github.com/sirocco-wind/sirocco/internal/testkit"
)

func TestASpikeStaysWithACautionUnlessTheRecordIsCleaned(t *testing.T) {
	var text strings.Builder
	text.WriteString("when,A,B\n")
	for i, v := range []float64{4, 5, 6, 65, 5, 6, 4} {
		fmt.Fprintf(&text, "%s,%g,290\n", time.Date(2024, 1, 1, i, 0, 0, 0, time.UTC).Format(time.DateTime), v)
	}
	args := []string{"-column", "speed=A", "-column", "Direction=B", "-column", "time=when", clitest.File(t, "hours.csv", text.String())}
	assert.InDelta(t, 95.0/7, clitest.JSON[result](t, program, args...).MeanSpeed, 1e-12)
	assert.Regexp(t, `Caution \(sensor\): .*1 in spikes.*-clean screens them`, clitest.Text(t, program, args...))
	clean := clitest.JSON[result](t, program, append([]string{"-clean"}, args...)...)
	assert.InDelta(t, 5, clean.MeanSpeed, 1e-12)
	assert.Equal(t, 300.0, *clean.Prevailing)

	clitest.Fails(t, program, "one of deviation, direction", "-column", "gust=A", args[6])
	clitest.Fails(t, program, "would overwrite the input", append([]string{"-out", filepath.Dir(args[6])}, args...)...)
}

// Each file is a sound record with one fault put in, and the figures are the sound one's.
func TestCleaningRestoresTheSoundRecordsFigures(t *testing.T) {
	clean := func(name string) result {
		return clitest.JSON[result](t, program, "-clean", testkit.Path(t, "data/faults/"+name+".csv.gz"))
	}
	assert.Equal(t, 240.0, *clean("stuck_vane").Prevailing)
	assert.InDelta(t, 29.6, *clean("spike").FiftyYearSpeed, 0.05)
	assert.InDelta(t, 0.15, *clean("dead_cup").Shear, 1e-3)
	assert.InDelta(t, 1, clean("two_steps").Years[0].Coverage, 1e-9)
	for _, sector := range clean("compass_points").Sectors {
		assert.InDelta(t, 1.0/12, sector.Frequency, 1e-3)
	}
}

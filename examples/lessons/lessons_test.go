package lessons_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A lesson prints some text. Each # in it is a number within a range.
var lessons = map[string]struct {
	text   string
	ranges [][2]float64
}{
	// The wind is drawn with k 2 and c 6, so the hub's mean is 6 × 7^(1/7) × Γ(1.5).
	// A V80 gives 5.79 GWh at c = 8, and here c is 7.92.
	"fit": {"at 10 m: k 2.0, c 6.0 m/s\nat 70 m: mean 7.0 m/s\nVestas V80: # GWh a year, capacity factor # %\n", [][2]float64{{5.6, 5.8}, {32, 33}}},
	// The simulation's long-term mean is 1.4 × 4 × 1.01 × √(π/2), or 7.09 m/s, so c is 8.
	// The windy year has 7.72 m/s, give or take 3 %. Typical losses leave 83.45 %.
	"p90": {
		"screening found: stuck\nmeasured: # m/s\nlong term: # m/s, cautions []\ngross #, P50 #, P90 # GWh a year\n",
		[][2]float64{{7.3, 8.15}, {7, 7.2}, {5.6, 6}, {4.7, 5}, {4.1, 4.5}},
	},
	// The wind brings 24.6 kW. Of Glauert's ideal 0.58, drag takes about λ cd/cl, a ninth, and the tip a twelfth.
	"blade": {
		"at 8 m/s: # kW, power coefficient #\nas a 20 kW turbine: # MWh a year\nreshaped, with no more area or root moment: +# %\n",
		[][2]float64{{11, 12}, {0.45, 0.49}, {40, 50}, {0.1, 5}},
	},
	// The second rotor has 8 (1 − (1 − √0.194) (80/136)²) m/s.
	"ownmodel": {
		"along a row: [8.00 6.45 # #] m/s\nmain.tent: # GWh a year, wake loss # %\nwake.Niayifar: # GWh a year, wake loss # %\n",
		[][2]float64{{6.1, 6.4}, {6.1, 6.4}, {90, 100}, {4, 10}, {90, 100}, {4, 10}},
	},
	// Potential flow gives 1.17 on this ridge, and shear adds to that.
	"hill": {"speed-up on the crest: #\n5 of 5 turbines stand on the crest, and net # GWh a year\ncautions: []\n", [][2]float64{{1.17, 1.3}, {26, 32}}},
}

func TestEachLessonIsShortStandsAloneAndPrintsWhatItShould(t *testing.T) {
	files, err := filepath.Glob("*/*.go")
	require.NoError(t, err)
	require.Len(t, files, len(lessons))
	for name, want := range lessons {
		source, err := os.ReadFile(filepath.Join(name, "main.go"))
		require.NoError(t, err)
		assert.LessOrEqual(t, strings.Count(string(source), "\n"), 70, name)
		assert.NotRegexp(t, `/internal/|"flag"|"os"`, string(source), name)

		out, err := exec.CommandContext(t.Context(), "go", "run", "./"+name).CombinedOutput()
		require.NoError(t, err, "%s", out)
		match := regexp.MustCompile("^" + strings.ReplaceAll(regexp.QuoteMeta(want.text), "#", `([\d.]+)`) + "$").FindStringSubmatch(string(out))
		require.NotNil(t, match, "%s printed:\n%s", name, out)
		for i, within := range want.ranges {
			v, err := strconv.ParseFloat(match[i+1], 64)
			require.NoError(t, err)
			assert.True(t, v >= within[0] && v <= within[1], "%s printed %g, outside %v", name, v, within)
		}
	}
}

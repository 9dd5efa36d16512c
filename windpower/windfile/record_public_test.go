package windfile

import (
	"bytes"
	"encoding/json"
	"flag"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sirocco-wind/sirocco/internal/testkit"
)

func validMean(values []float64) (n int, mean float64) {
	for _, v := range values {
		if !math.IsNaN(v) {
			n, mean = n+1, mean+v
		}
	}
	return n, mean / float64(n)
}

func readPublic(t *testing.T, path, flags string) Record {
	t.Helper()
	var opts Options
	set := flag.NewFlagSet(path, flag.ContinueOnError)
	set.StringVar(&opts.Speed, "speed", "", "")
	set.StringVar(&opts.Direction, "direction", "", "")
	set.StringVar(&opts.Station, "station", "", "")
	set.Float64Var(&opts.Height, "height", 0, "")
	set.TextVar(&opts.Unit, "unit", AutoUnit, "")
	require.NoError(t, set.Parse(strings.Fields(flags)))
	r, err := ReadRecord(bytes.NewReader(testkit.Read(t, "data/"+path)), &opts)
	require.NoError(t, err)
	for _, s := range slices.Concat(r.Series, r.Twins) {
		require.NoError(t, s.Validate())
	}
	return r
}

// The expected figures come with the files.
func TestPublicExportsGiveTheirCountsAndMeans(t *testing.T) {
	type figures struct {
		Flags   string
		Samples int
		Mean    float64 `json:"mean_speed"`
	}
	var reference map[string]figures
	require.NoError(t, json.Unmarshal(testkit.Read(t, "reference/exports.json"), &reference))
	reference["gitWRAio.xlsx"] = figures{Samples: 8760, Mean: 7.108179}
	reference["../longterm/mt_tom_1999-2002.csv.gz"] = figures{Samples: 98161, Mean: 5.844258}
	for name, want := range reference {
		t.Run(name, func(t *testing.T) {
			n, mean := validMean(readPublic(t, "exports/"+name, want.Flags).Series[0].Speed)
			assert.Equal(t, want.Samples, n)
			assert.InDelta(t, want.Mean, mean, 1e-6)
		})
	}
}

// The figures come with the files: a height, and a mean to three digits.
func TestAwkwardFilesGiveTheRightColumn(t *testing.T) {
	for path, want := range map[string][2]float64{
		"faults/p90_column.csv": {10, 6.808}, "faults/mph_in_title.csv": {20, 6.808},
		"faults/one_voltage.dat": {60.19, 1.2}, "exports/nrg_logr_wra60m.dat.gz": {60.19, 1.2},
	} {
		s := readPublic(t, path, "").Series[0]
		_, mean := validMean(s.Speed)
		assert.InDeltaSlice(t, want[:], []float64{s.Height, mean}, 1e-3, path)
	}
}

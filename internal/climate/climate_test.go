package climate

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/internal/testkit"
	"github.com/sirocco-wind/sirocco/internal/xlsxtest"
	"github.com/sirocco-wind/sirocco/windpower"
)

func read(text string) (windpower.Wind, table.Report, error) { return readWith(text, Options{}) }

func readWith(text string, o Options) (windpower.Wind, table.Report, error) {
	return table.Open(strings.NewReader(text), table.MaxSmall, "", func(l *table.Lines) (windpower.Wind, error) { return Read(l, o) })
}

func TestColumnsMayBeHeadedAsProgramsNameTheirArrays(t *testing.T) {
	want := windpower.Cases{Direction: []float64{0, 180}, Speed: []float64{8, 9}, Probability: []float64{0.4, 0.6}, Turbulence: []float64{0.1, 0.2}}
	for _, header := range []string{"ws,wd,freq_val,ti_val", "wind_speeds,wind_directions,freq_table,turbulence_intensities", "Speeds,Directions,Probabilities,TI"} {
		wind, report, err := read(header + "\n8,0,0.4,0.1\n9,180,0.6,0.2\n")
		require.NoError(t, err, header)
		assert.Equal(t, want, wind)
		assert.Empty(t, report.Cautions)
	}
	_, _, err := read("sectors,speeds,freq_val\n1,8,0.5\n2,8,0.5\n")
	assert.ErrorIs(t, err, table.ErrAmbiguous)
}

func TestTheRoseOfFLORISReads(t *testing.T) {
	wind, _, err := read(string(testkit.Read(t, "data/faults/rose_freq_val.csv")))
	require.NoError(t, err)
	assert.Equal(t, windpower.Cases{Direction: []float64{0, 180}, Speed: []float64{8, 8}, Probability: []float64{0.5, 0.5}}, wind)
}

func TestAnUnusedColumnIsListedAndGetsACautionIfItMayMatter(t *testing.T) {
	for heading, cautions := range map[string]int{"speed": 0, "Power density": 0, "note": 0, "TI": 1, "Hub height": 1, "Air density": 1} {
		_, report, err := read("direction,frequency,c,k," + heading + "\n0,1,8,2,0.1\n")
		require.NoError(t, err)
		assert.Equal(t, []string{heading}, report.Unused)
		assert.Len(t, report.Columns, 4)
		assert.Len(t, report.Cautions, cautions, heading)
	}
}

func TestAClimateInAWorkbookIsThatOfItsText(t *testing.T) {
	for text, sheet := range map[string]string{
		"direction,frequency,c,k\n90,0.25,7.125,2\n270,0.75,10,1.5\n": "Site A\n\n|Direction|Frequency|A|k\n|E|0.25@percent|7.125|2\n|W|0.75@percent|10|1.5",
		"Mast\n55 14 30\n2 1 15\n40 60\n4 250 500\n8 750 500\n":       "Mast\n55|14|30\n2|1|15\n|40|60\n4|250|500\n8|750|500",
	} {
		want, _, err := read(text)
		require.NoError(t, err)
		got, report, err := read(xlsxtest.Workbook("Notes", "Made in|2020", "Wind", sheet))
		require.NoError(t, err)
		assert.Equal(t, want, got)
		assert.Equal(t, "Wind", report.Sheet)
		assert.Empty(t, report.Cautions)
	}
}

// A tenth of the first sector's 40 %, and a fifth of the second's 60 %, is calm.
func TestATabsClassThatEndsAtZeroHoldsItsCalms(t *testing.T) {
	wind, _, err := read("Mast\n55 14 30\n2 1 0\n40 60\n0 100 200\n8 900 800\n")
	require.NoError(t, err)
	assert.InDelta(t, 0.16, wind.(windpower.Rose).Calm, 1e-15)
}

func TestAFilesHeightOutranksTheOption(t *testing.T) {
	for text, want := range map[string]float64{"direction,frequency,c,k,height\n0,1,8,2,30\n": 30, "direction,frequency,c,k\n0,1,8,2\n": 80} {
		wind, _, err := readWith(text, Options{Height: 80})
		require.NoError(t, err)
		assert.Equal(t, want, wind.(windpower.Climate).Height)
	}
}

// 20 m is a third of the way from 10 to 80 m in the logarithm.
func TestALibIsWeightedTowardsTheNearerHeight(t *testing.T) {
	wind, _, err := readWith("Atlas\n1 2 1\n0.03\n10 80\n100\n6\n2\n9\n2.3\n", Options{Height: 20})
	require.NoError(t, err)
	s := wind.(windpower.Climate).Sectors[0]
	assert.InDeltaSlice(t, []float64{7, 2.1}, []float64{s.C, s.K}, 1e-12)
}

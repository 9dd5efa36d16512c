package table

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var places = Spec{Fields: []Field{{Name: "x"}, {Name: "y", Missing: KeepNaN}}}

func TestARowOfTotalsIsNoRowOfData(t *testing.T) {
	const named = "name,x,y\nA,1,10\nB,2,20\n"
	for _, text := range []string{
		named + "Total,3,30\n", named + "TOTAL:,3,30", named + "\"Sum (2 turbines)\",3,30\n", named + ",3,30\n",
		named + "Min,1,10\nMax,2,20\nMean,1.5,15\n", "name,x,y\nA,1,10\nSubtotal,1,10\nB,2,20\n",
		"x,y,name\n1,10,A\n2,20,B\n3,30,Total\n", "farm,name,x,y\nN,A,1,10\nN,B,2,20\n,Total,3,30\n", "x,y\n1,10\n2,20\nMax,20\n",
		"x,y,built\n1,10,2020-01-01\n2,20,2020-01-02\n1.5,15,Mean\n",
	} {
		got, report, err := read(strings.NewReader(text), places)
		require.NoError(t, err, text)
		assert.Equal(t, []float64{1, 2}, got.Floats["x"], text)
		assert.Equal(t, "row of totals", report.Dropped[0].Reason, text)
	}
}

func TestANameThatIsLikeATotalStaysAName(t *testing.T) {
	for _, text := range []string{
		"name,x,y\nMoritz,1,1\nBolte,2,2\nMax,4,4\n", "name,x,y\nTotal 1,1,1\nTotal 2,2,2\nTotal 3,4,4\n",
		"station,x,y\nSUM,1,1\nSUM,2,2\nSUM,4,4\n", "name,x,y\nA,1,1\nB,2,2\n,4,4\n", "name,x,y\nA,1,1\n'Total,2,2\nB,4,4\n",
		"x,y,soil\n1,1,good\n2,2,average\n4,4,poor\n",
	} {
		got, _, err := read(strings.NewReader(text), places)
		require.NoError(t, err, text)
		assert.Equal(t, []float64{1, 2, 4}, got.Floats["x"], text)
	}
}

func TestAShortRowHasMissingCells(t *testing.T) {
	got, report, err := read(strings.NewReader("x,y\n1,10\n2\n3,30\n"), places)
	require.NoError(t, err)
	assert.Equal(t, []float64{1, 2, 3}, got.Floats["x"])
	assert.True(t, math.IsNaN(got.Floats["y"][1]))
	assert.Empty(t, report.Cautions)

	_, _, err = read(strings.NewReader("x y z\n1 2 3\n4 6\n7 8 9\n"), places)
	assert.ErrorContains(t, err, "blanks do not show which")
}

// Only a cut in the last column leaves a row that looks whole.
func TestAFileCutWithinARowNeverGivesAWrongValue(t *testing.T) {
	for _, top := range []string{"x,y,z\n1.25,2.5,3\n", "x,y,z\n1.25,2.5\n1.25,2.5\n1.25,2.5,3\n"} {
		const row = "12.75,180.5,"
		for n := 1; n <= len(row); n++ {
			got, _, err := read(strings.NewReader(top+row[:n]), places)
			if err != nil {
				assert.ErrorIs(t, err, ErrFormat)
				continue
			}
			assert.Subset(t, []float64{1.25, 12.75}, got.Floats["x"], row[:n])
			assert.Subset(t, []float64{2.5, 180.5}, slices.DeleteFunc(got.Floats["y"], math.IsNaN), row[:n])
		}
	}
}

func TestColumnsWithNoHeadingArePassedOver(t *testing.T) {
	for text, cautions := range map[string]int{
		"   x       y\n 1.0 24  10.0 24\n 2.0  9  20.0 23\n": 0,
		"\"x\",\"y\"\n\"1\",1,10\n\"2\",2,20\n":              0,
		"x,y\n1.0,10,ok\n2.0,20,ok\n":                        0,
		"day;x;y\n2020-01-01;1;10;7\n2020-01-02;2;20;7\n":    1,
	} {
		got, report, err := read(strings.NewReader(text), places)
		require.NoError(t, err, text)
		assert.Equal(t, map[string][]float64{"x": {1, 2}, "y": {10, 20}}, got.Floats, text)
		assert.Len(t, report.Cautions, cautions, text)
	}
	for _, text := range []string{"x,y\n1,5,10\n2,5,20\n", "x;y\n7;1;10\n8;2;20\n", "day,x,y\n2020-01-01,1,5,10\n2020-01-02,2,5,20\n"} {
		_, _, err := read(strings.NewReader(text), places)
		assert.ErrorIs(t, err, ErrFormat, text)
	}
}

func TestAMessageListsEveryHeading(t *testing.T) {
	_, _, err := read(strings.NewReader("a,b,c,d,e,f,g,h,i,easting\n1,2,3,4,5,6,7,8,9,10\n"), places)
	assert.ErrorContains(t, err, `"easting"`)
}

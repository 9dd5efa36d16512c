package bemfile_test

import (
	"bytes"
	"compress/gzip"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/sirocco-wind/sirocco/bem"
	"github.com/sirocco-wind/sirocco/bem/bemfile"
	"github.com/sirocco-wind/sirocco/internal/testkit"
)

func fixture(tb testing.TB, name string) string {
	tb.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	require.NoError(tb, err)
	return string(data)
}

// sample is the table that every fixture holds.
func sample(reynolds float64) bem.PolarTable {
	return bem.PolarTable{Reynolds: reynolds, Angles: []float64{-10, 0, 10, 12.5}, Lift: []float64{-0.8, 0.2, 1.2, 1.25}, Drag: []float64{0.02, 0.01, 0.025, 0.04}}
}

var faster = bem.PolarTable{Reynolds: 1.5e6, Angles: []float64{-10, 12.5}, Lift: []float64{-0.9, 1.4}, Drag: []float64{0.01, 0.02}}

func readPolar(t *testing.T, text string) (bem.Polar, bemfile.Report) {
	t.Helper()
	p, report, err := bemfile.ReadPolar(strings.NewReader(text))
	require.NoError(t, err, text)
	return p, report
}

func TestEachFormatGivesItsTablesHoweverItIsSaved(t *testing.T) {
	for name, want := range map[string]struct {
		format string
		tables []bem.PolarTable
	}{
		"polar.csv":        {"comma-separated table", []bem.PolarTable{sample(0)}},
		"airfoiltools.csv": {"airfoiltools polar", []bem.PolarTable{sample(2e5)}},
		"xfoil.txt":        {"XFOIL polar", []bem.PolarTable{sample(2e5)}},
		"aerodyn13.dat":    {"AeroDyn 13 polar", []bem.PolarTable{sample(2e5), faster}},
		"aerodyn15.dat":    {"AeroDyn 15 polar", []bem.PolarTable{sample(2e5), faster}},
	} {
		text := fixture(t, name)
		_, report := readPolar(t, text)
		assert.Equal(t, want.format, report.Format)

		utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
		require.NoError(t, err)
		french := strings.NewReplacer(",", ";", ".", ",").Replace(text)
		for _, saved := range []string{text, utf16, french, gzipped(t, text), strings.ReplaceAll(text, "\n", "\r"), strings.ToUpper(text)} {
			p, _ := readPolar(t, saved)
			assert.Equal(t, want.tables, p.Tables(), name)
		}
	}
}

func gzipped(t *testing.T, text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, err := w.Write([]byte(text))
	require.NoError(t, err)
	require.NoError(t, w.Close())
	return packed.String()
}

func TestTablesAsPeopleTypeThem(t *testing.T) {
	for _, text := range []string{
		"Profil d'essai\n\nIncidence (°);Cx;Cz;\n-10;0,02;-0,8;\n0;0,01;0,2;\n5;NA;NA;\n10;0,025;1,2;\n12,5;0,04;1,25;\n",
		"Anstellwinkel\tCa\tCw\nGrad\t-\t-\n12.5\t1.25\t0.04\n10\t1.2\t0.025\n5\t-999\t-999\n0\t0.2\t0.01\n-10\t-0.8\t0.02\n",
		"-10 -0.8 0.02 0\n0 0.2 0.01 0\n10 1.2 0.025 0\n12.5 1.25 0.04 0\n",
		"alpha,cl,cd\n0,0.2,0.01\n10,1.2,0.025\n12.5,1.25,0.04\n350,-0.8,0.02\n",
	} {
		p, _ := readPolar(t, text)
		assert.Equal(t, []bem.PolarTable{sample(0)}, p.Tables(), text)
	}
}

func TestAColumnOfReynoldsNumbersPartsTheTables(t *testing.T) {
	p, _ := readPolar(t, "Re,alpha,cl,cd\n1.5e6,-10,-0.9,0.01\n2e5,-10,-0.8,0.02\n2e5,0,0.2,0.01\n2e5,10,1.2,0.025\n2e5,12.5,1.25,0.04\n1.5e6,12.5,1.4,0.02\n")
	assert.Equal(t, []bem.PolarTable{sample(2e5), faster}, p.Tables())
}

func TestReportTellsOfMirroringAndRepeats(t *testing.T) {
	p, report := readPolar(t, "alpha,cl,cd\n0,0,0.01\n10,1,0.02\n10,1,0.02\n")
	assert.Equal(t, []float64{-1, 0, 1}, p.Tables()[0].Lift)
	assert.Contains(t, report.String(), "mirrored")
	assert.Contains(t, report.String(), "repeated angle")
}

func TestRadiansAreReadOnlyWhenLabelled(t *testing.T) {
	const rows = ",cl,cd\n-0.1,-0.5,0.01\n0.2,1.3,0.02\n"
	_, _, err := bemfile.ReadPolar(strings.NewReader("alpha" + rows))
	assert.ErrorIs(t, err, bemfile.ErrAmbiguous)
	p, _ := readPolar(t, "alpha (rad)"+rows)
	assert.InDelta(t, 11.459156, p.Tables()[0].Angles[1], 1e-6)
}

func assertFault(t *testing.T, err, kind error, line int, text string) {
	t.Helper()
	var fault *bemfile.ParseError
	require.ErrorAs(t, err, &fault, text)
	assert.ErrorIs(t, err, kind)
	assert.Equal(t, line, fault.Line, err)
	assert.ErrorContains(t, err, text)
	assert.True(t, strings.HasPrefix(err.Error(), "bemfile: "))
}

func TestBadPolarFilesNameTheLine(t *testing.T) {
	cut := func(name, at string) string {
		before, _, _ := strings.Cut(fixture(t, name), at)
		return before
	}
	for _, c := range []struct {
		text string
		kind error
		line int
		want string
	}{
		{"", bemfile.ErrFormat, 0, "empty"},
		{"alpha,cl\n0,0\n1,0.1\n", bemfile.ErrColumn, 1, "cd"},
		{"alpha,cl,cd\n0,0,0.01\n5,0.5,-0.01\n", bem.ErrInvalid, 3, "drag coefficient -0.01"},
		{"alpha,cl,cd\n0,0,0.01\n5,0.5,0.01\n5,0.9,0.01\n", bem.ErrInvalid, 4, "twice"},
		{"alpha,cl,cd\n5,0.5,0.01\n", bem.ErrInvalid, 2, "at least two"},
		{cut("xfoil.txt", "   0.000   0.2"), bemfile.ErrFormat, 12, "no rows"},
		{cut("xfoil.txt", "500   0.01000"), bemfile.ErrFormat, 14, "truncated"},
		{strings.Replace(fixture(t, "xfoil.txt"), "1.2000", "******", 1), bemfile.ErrFormat, 14, "not a number"},
		{cut("aerodyn15.dat", " 10.0"), bemfile.ErrFormat, 13, "2 of the 4 rows"},
		{cut("aerodyn15.dat", "1.5 "), bemfile.ErrFormat, 15, "1 of its 2 tables"},
		{cut("aerodyn13.dat", "1.5 "), bemfile.ErrFormat, 12, "1 of its 2 tables"},
		{"x\n1 Number of airfoil tables\n-180 0 0.1\n-90 0 1\n", bemfile.ErrFormat, 4, "truncated"},
		{"x\n2 Number of airfoil tables\n1 2 Table ID\n0 0 0.1 0 0.1\n", bemfile.ErrAmbiguous, 3, "side by side"},
	} {
		_, _, err := bemfile.ReadPolar(strings.NewReader(c.text))
		assertFault(t, err, c.kind, c.line, c.want)
	}
}

func TestAPolarPastTheLimitIsRefused(t *testing.T) {
	_, _, err := bemfile.ReadPolar(strings.NewReader(gzipped(t, fixture(t, "xfoil.txt")+strings.Repeat("!"+strings.Repeat(" ", 1023)+"\n", 9<<10))))
	assert.ErrorIs(t, err, bemfile.ErrLimit)
}

// The expected values are read off the files.
func TestPublishedPolars(t *testing.T) {
	for name, want := range map[string]struct{ reynolds, least, greatest, angle, lift, drag float64 }{
		"data/airfoils/xf-clarky-il-500000.csv":                {5e5, -9.25, 17, -9, -0.4033, 0.08275},
		"data/airfoils/xf-n0012-il-500000-n5.txt":              {5e5, -17.75, 17.75, 17.5, 1.1914, 0.09306},
		"data/airfoils/IEA-3.4-130-RWT_AeroDyn15_Polar_20.dat": {6e6, -180, 180, 177, -0.1033652516446, 0.0567869836313884},
		"data/nrel5mw/DU25_A17.dat":                            {1e6, -180, 180, -175, 0.368, 0.0324},
		"reference/naca0012.csv":                               {0, -180, 180, -7, -0.77, 0.0135},
	} {
		p, _ := readPolar(t, string(testkit.Read(t, name)))
		least, greatest := p.Range()
		lift, drag := p.At(want.angle, 0)
		assert.Equal(t, []float64{want.reynolds, want.least, want.greatest, want.lift, want.drag}, []float64{p.Tables()[0].Reynolds, least, greatest, lift, drag}, name)
	}
	p, _ := readPolar(t, string(testkit.Read(t, "reference/naca0012.csv")))
	builtIn := bem.NACA0012().Tables()[0]
	builtIn.Reynolds = 0
	assert.Equal(t, builtIn, p.Tables()[0])

	p, _ = readPolar(t, string(testkit.Read(t, "data/airfoils/xf-clarky-il-500000.csv")))
	angle, lift, drag := p.Best(0)
	assert.Equal(t, 3.75, angle)
	assert.InDelta(t, 98.6585, lift/drag, 5e-5)
}

func FuzzReadPolar(f *testing.F) {
	f.Add(cactus)
	for _, name := range []string{"polar.csv", "airfoiltools.csv", "xfoil.txt", "aerodyn13.dat", "aerodyn15.dat"} {
		f.Add(fixture(f, name))
	}
	f.Fuzz(func(t *testing.T, text string) {
		p, _, err := bemfile.ReadPolar(strings.NewReader(text))
		if err != nil {
			return
		}
		again, err := bem.NewPolar(p.Tables()...)
		require.NoError(t, err)
		require.Equal(t, p.Tables(), again.Tables())
	})
}

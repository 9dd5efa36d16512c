package table

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sirocco-wind/sirocco/internal/testkit"
	"github.com/sirocco-wind/sirocco/internal/xlsxtest"
)

const (
	curveSheet = "speed|power\n4.5|66\n10|1341.5"
	curveCSV   = "speed,power\n4.5,66\n10,1341.5\n"
)

func openTable(file, sheet string, spec Spec) (Table, Report, error) {
	return Open(strings.NewReader(file), MaxSmall, sheet, func(l *Lines) (Table, error) { return Read(l, spec) })
}

// Each holds one table: 66 W at 4.5 m/s, and 1341.5 W at 10 m/s.
var packings = map[string]string{
	"workbook":              xlsxtest.Workbook("A", curveSheet),
	"titles and notes":      xlsxtest.Workbook("A", "\n|Curve, of \"V1\"; draft\n\n|speed||power|\n|m/s||W\n|4.5||66||a, b; c\n\n|10||1341.5\n|Total||1407.5"),
	"a longer table beside": xlsxtest.Workbook("A", "speed|power||month|days\n4.5|66||1|31\n10|1341.5||2|28\n|||3|31"),
	"numbers as text":       xlsxtest.Workbook("A", "speed|power\n4,5|66\n10|1341,5"),
	"CSV in one column":     xlsxtest.Workbook("A", french),
	"other sheets":          xlsxtest.Workbook("Notes", "Made in|2020", "Empty", "", "Numbers", "1|2\n3|4", "A", curveSheet, ".Old", "speed|power\n1|2"),
	"only a hidden sheet":   xlsxtest.Workbook(".A", curveSheet),
	"gzipped workbook":      gzipped([]byte(xlsxtest.Workbook("A", curveSheet))),
	"zip":                   xlsxtest.Zip("data/", "", "data/a.csv", french, "__MACOSX/data/a.csv", curveCSV, "._a.csv", curveCSV),
	"zip with metadata":     xlsxtest.Zip("Metadaten_Geraete.txt", curveCSV, "a.pdf", "%PDF-1", "stations.txt", "id,name\n1,a\n", "produkt.txt", curveCSV),
	"zipped gzip":           xlsxtest.Zip("a.csv.gz", gzipped([]byte(curveCSV))),
	"zipped workbook":       xlsxtest.Zip("a.xlsx", xlsxtest.Workbook("A", curveSheet), "~$a.xlsx", "x"),
	"heading in brackets":   "[2020]\n" + curveCSV,
	"preamble of settings":  "Curve:\n  made: 2020\n" + curveCSV,
}

func TestEveryPackingGivesTheSameTable(t *testing.T) {
	for name, file := range packings {
		for _, r := range []io.Reader{strings.NewReader(file), iotest.OneByteReader(strings.NewReader(file))} {
			got, report, err := Open(r, MaxSmall, "", func(l *Lines) (Table, error) { return Read(l, curve) })
			require.NoError(t, err, name)
			assert.Equal(t, map[string][]float64{"speed": {4.5, 10}, "power": {66, 1341.5}}, got.Floats, name)
			assert.Empty(t, report.Cautions, name)
		}
	}
}

// counted is a file on disk that counts the bytes read in sequence.
type counted struct {
	*strings.Reader
	n int
}

func (c *counted) Read(p []byte) (int, error) {
	n, err := c.Reader.Read(p)
	c.n += n
	return n, err
}

func TestAZipOnDiskIsReadInPlaceFromWhereItsReaderStands(t *testing.T) {
	var b bytes.Buffer
	z := zip.NewWriter(&b)
	for name, text := range map[string]string{"a.csv": curveCSV, "map.png": strings.Repeat("x", 1<<20)} {
		w, _ := z.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Store})
		_, _ = io.WriteString(w, text)
	}
	require.NoError(t, z.Close())
	file := &counted{Reader: strings.NewReader("skip" + b.String())}
	_, _ = file.Seek(4, io.SeekStart)
	text, report, err := Open(file, MaxSmall, "", (*Lines).Rest)
	require.NoError(t, err)
	assert.Equal(t, curveCSV, string(text))
	assert.Equal(t, "zip, UTF-8", report.Encoding)
	assert.Less(t, file.n, 1<<17)
}

func TestASheetsRowsAreItsLines(t *testing.T) {
	const header = `<row r="3"><c r="C3" t="str"><v>speed</v></c><c t="str"><v>power&#13;&#10;(kW)</v></c></row>`
	rows := header + `<row r="9" hidden="1"><c r="C9"><v>4</v></c><c><v>2</v></c></row>`
	got, report, err := openTable(xlsxtest.Workbook("Curve", rows), "", curve)
	require.NoError(t, err)
	assert.Equal(t, []int{9}, got.Lines)
	assert.Equal(t, []float64{2000}, got.Floats["power"])
	assert.Equal(t, []string{"Excel workbook", "Curve"}, []string{report.Format, report.Sheet})
	assert.Contains(t, report.String(), "hidden rows")

	_, _, err = openTable(xlsxtest.Workbook("Curve", rows+`<row r="12"><c r="C12"><v>5</v></c><c t="e"><v>#REF!</v></c></row>`), "", curve)
	assert.ErrorContains(t, err, `sheet "Curve", line 12, column "power (kW)": the power is missing`)
}

func TestTheSheetOptionPicksASheetInAnyCase(t *testing.T) {
	book := xlsxtest.Workbook("V1", curveSheet, "V2", "speed|power\n4|7", ".Old", "speed|power\n4|8")
	for sheet, want := range map[string]float64{"v1": 66, " V2": 7, "OLD": 8} {
		got, _, err := openTable(book, sheet, curve)
		require.NoError(t, err)
		assert.Equal(t, want, got.Floats["power"][0])
	}
	_, _, err := openTable(book, "V3", curve)
	assert.ErrorIs(t, err, ErrOption)
	assert.ErrorContains(t, err, `"V1", "V2", "Old"`)
	_, _, err = openTable(curveCSV, "V3", curve)
	assert.NoError(t, err)
}

func TestTheChoiceAmongSheetsOrFilesIsExplained(t *testing.T) {
	for _, c := range []struct {
		file string
		kind error
		want string
	}{
		{xlsxtest.Workbook("A", curveSheet, "Notes", "a", "B", curveSheet), ErrAmbiguous, `the sheets "A", "B" could each be read: name one with the Sheet option`},
		{xlsxtest.Workbook("Numbers", "1|2", "Notes", "a|b\n1|2", "B", curveSheet+"\n11|x"), ErrFormat, `sheet "B", line 4`},
		{xlsxtest.Workbook("Empty", "", "A", "a|b\n1|2", ".B", curveSheet), ErrColumn, `the other sheets are "B"`},
		{xlsxtest.Workbook("A", "a|b\n1|2", "B", "c|d\n1|2\n3|4"), ErrColumn, `sheet "B", line 1: the headings are "c", "d"`},
		{xlsxtest.Workbook("A", "speed|power|mode\n4|66|1\n||2\n5|70|1"), ErrFormat, "line 3"},
		{xlsxtest.Workbook("A", ""), ErrFormat, "the sheet is empty"},
		{xlsxtest.Workbook("A", `<row><c t="str"><v>speed</v></c><c t="str"><v>power</v></c></row><row><c><v>4</v></c><c><f>A2^3</f></c></row>`), ErrFormat, "such as that in B2"},
		{xlsxtest.Zip("2019.csv", curveCSV, "2020.csv", curveCSV), ErrAmbiguous, `"2019.csv", "2020.csv" could each be read: unpack`},
		{xlsxtest.Zip("readme.txt", "hello", "a.csv", curveCSV+"11,x\n"), ErrFormat, `"a.csv" in the zip: line 4`},
		{xlsxtest.Zip("a.zip", xlsxtest.Zip("a.csv", curveCSV)), ErrFormat, "zip within a zip"},
		{xlsxtest.Zip(), ErrFormat, "holds no file"},
		{xlsxtest.Zip("a.csv", curveCSV)[:90], ErrFormat, "truncated"},
		{xlsxtest.Zip(xlsxtest.Parts("A", curveSheet)[2:]...), ErrFormat, "lacks a part"},
	} {
		_, _, err := openTable(c.file, "", curve)
		var located *ParseError
		assert.ErrorAs(t, err, &located, c.want)
		assert.ErrorIs(t, err, c.kind, c.want)
		assert.ErrorContains(t, err, c.want)
	}
}

func TestADoubtfulSheetGetsACaution(t *testing.T) {
	for want, book := range map[string]string{
		`sheet "2020", line 4`: xlsxtest.Workbook("2019", curveSheet, "2020", curveSheet+"\n11|x"),
		"its numbers alone":    xlsxtest.Workbook("Notes", "a", "Numbers", "1|2"),
		"such as that in C1":   xlsxtest.Workbook("A", `<row><c><v>4</v></c><c><v>5</v></c><c><f>A1</f></c></row>`),
	} {
		_, report, err := openTable(book, "", curve)
		require.NoError(t, err, want)
		require.Len(t, report.Cautions, 1, want)
		assert.Contains(t, report.Cautions[0].Text, want)
	}
}

func TestAFewLinesThatNameTheColumnsAreNoRival(t *testing.T) {
	_, report, err := openTable(xlsxtest.Workbook("Info", "speed|power\n1|see below", "A", curveSheet+strings.Repeat("\n11|2000", 20)), "", curve)
	require.NoError(t, err)
	assert.Empty(t, report.Cautions)
}

func TestANumberInACellIsNeverTakenForThousands(t *testing.T) {
	got, _, err := openTable(xlsxtest.Workbook("A", "speed|power\n4,5|850\n5,5|1.234"), "", curve)
	require.NoError(t, err)
	assert.Equal(t, []float64{850, 1.234}, got.Floats["power"])
}

func TestAPercentFormatKeepsACellsValue(t *testing.T) {
	book := xlsxtest.Workbook("A", "n|a|b (%)|ct\n1|0.25@percent|0.25@percent|0.25@percent\n2|0.5|50|0.5")
	got, _, err := openTable(book, "", Spec{Fields: []Field{{Name: "a", Units: Fractions}, {Name: "b", Units: Fractions}, {Name: "ct"}}})
	require.NoError(t, err)
	assert.Equal(t, map[string][]float64{"a": {0.25, 0.5}, "b": {0.25, 0.5}, "ct": {0.25, 0.5}}, got.Floats)
}

func TestMidnightHasATimeWhereItsColumnDoes(t *testing.T) {
	book := xlsxtest.Workbook("A", "45351@date|45351@date\n45351.5@date|45352@date")
	text, _, err := Open(strings.NewReader(book), MaxSmall, "", (*Lines).Rest)
	require.NoError(t, err)
	assert.Equal(t, "2024-02-29 00:00:00,2024-02-29\n2024-02-29 12:00:00,2024-03-01\n", string(text))
}

func TestCellsFarFromATableAreNotPartOfIt(t *testing.T) {
	rows := `<row><c r="B1" t="str"><v>speed</v></c><c t="str"><v>power</v></c></row>` + strings.Repeat(`<row><c r="B"><v>4</v></c><c><v>5</v></c></row>`, 2100) +
		`<row><c t="str"><v>Total</v></c><c><v>8400</v></c><c><v>10500</v></c></row><row r="1048576"><c r="XFD1048576"><v>1</v></c></row>`
	got, report, err := openTable(xlsxtest.Workbook("A", rows), "", curve)
	require.NoError(t, err)
	assert.Len(t, got.Lines, 2100)
	assert.Contains(t, report.String(), "outside the columns B to C, as in row 1048576")
}

// declaring returns a zip whose one file claims a size.
func declaring(name string, size uint64, content string) string {
	var b bytes.Buffer
	z := zip.NewWriter(&b)
	w, _ := z.CreateRaw(&zip.FileHeader{Name: name, UncompressedSize64: size, CompressedSize64: uint64(len(content))})
	_, _ = io.WriteString(w, content)
	_ = z.Close()
	return b.String()
}

func TestZipsAndWorkbooksPastALimitAreRefused(t *testing.T) {
	files := func(n, length int) (list []string) {
		for i := range n {
			list = append(list, fmt.Sprintf("%0*d", length, i), "")
		}
		return list
	}
	repeated := append(xlsxtest.Parts("A", strings.Repeat(`<row><c t="s"><v>0</v></c></row>`, 2000)),
		"xl/sharedStrings.xml", "<si><t>"+strings.Repeat("a", 30_000)+"</t></si>")
	// Each of these is within the limits, and two are not.
	nine := strings.Repeat(strings.Repeat(" ", 1<<10)+"<a/>\n", 9<<10)
	padded, blanks := xlsxtest.Workbook("A", "<a/>"+nine), gzipped([]byte(nine))
	wide := `<row><c><v>1</v></c><c r="XFD1"><v>1</v></c></row>` + strings.Repeat(`<row><c><v>1</v></c></row>`, 2000)
	for _, c := range []struct{ file, want string }{
		{declaring("a.csv", MaxSmall+1, curveCSV), "64 MiB"},
		{declaring("a.csv", 32<<20, curveCSV), "250 times"},
		{declaring("xl/workbook.xml", 1<<63, "<a/>"), "1024 MiB"},
		{xlsxtest.Zip(files(maxTried+1, 3)...), "at most 200"},
		{xlsxtest.Zip(files(maxMembers+1, 5)...), "10000 files"},
		{xlsxtest.Zip(files(100, 50_000)...), "4 MiB of their names"},
		{xlsxtest.Zip(repeated...), "250 times"},
		{xlsxtest.Workbook("A", wide), "250 times"},
		{xlsxtest.Zip("a.xlsx", padded, "b.xlsx", padded), "250 times"},
		{xlsxtest.Zip("a.gz", blanks, "b.gz", blanks), "250 times"},
	} {
		_, _, err := Open(strings.NewReader(c.file), MaxSmall, "", func(l *Lines) (int, error) {
			l.Skip(1 << 30)
			return 0, nil
		})
		assert.ErrorIs(t, err, ErrLimit, c.want)
		assert.ErrorContains(t, err, c.want)
	}
	_, _, err := openTable(declaring("a.csv", 12, curveCSV), "", curve)
	assert.ErrorIs(t, err, ErrFormat, "a file longer than it declares")
	_, err = OpenZip(&endless{text: "PK\x03\x04"}, 1<<20)
	assert.ErrorIs(t, err, ErrLimit)
}

func TestAFileThatCannotBeReadIsNamed(t *testing.T) {
	locked := []byte(xlsxtest.Zip("a.csv", curveCSV))
	locked[bytes.LastIndex(locked, []byte("PK\x01\x02"))+8] |= 1
	for file, want := range map[string]string{
		"\xd0\xcf\x11\xe0\x09\x08\x10\x00\x00\x06":                   "(.xls), which",
		"\xd0\xcf\x11\xe0E\x00n\x00c\x00r\x00y\x00p\x00t\x00":        "is an Excel workbook with a password",
		xlsxtest.Zip("content.xml", "", "META-INF/manifest.xml", ""): ".ods",
		xlsxtest.Zip("xl/workbook.bin", ""):                          ".xlsb",
		xlsxtest.Zip("a.nc", "CDF\x01"):                              `"a.nc" in the zip: this is a NetCDF`,
		string(locked):                                               "password",
		"\x89HDF\r\n\x1a\n":                                          "NetCDF-4",
		"GRIB\x01\x02\x03\x01":                                       "GRIB",
		"PAR1\x15\x04":                                               "Parquet",
		"%PDF-1.7\n":                                                 "PDF",
		"BZh91AY&SY":                                                 "bzip2",
		gzipped([]byte(strings.Repeat("a", 257) + "ustar\x00")):      "tar archive",
		"\x02\x04\x00\x00\x00,bp":                                    ".rld",
		"\n<!DOCTYPE html>\n<p>Sign in":                              "web page",
		"<?xml version=\"1.0\"?>\n<a/>":                              "is XML",
		"[\n [4,\n 66],\n [5, NaN]\n]":                               "is JSON",
		"[[4],\n4.5,66,\n[5]]":                                       "is JSON",
		`{"speed": [` + strings.Repeat("4.5,", MaxLine/2) + "4]}":    "is JSON",
		"name: V80\ncurve:\n  speed:\n    - 4\n    - 5\n":            "is YAML",
	} {
		_, _, err := openTable(file, "", curve)
		assert.ErrorIs(t, err, ErrFormat, want)
		assert.ErrorContains(t, err, want)
		assert.NotContains(t, fmt.Sprint(err), "damaged")
	}
}

func TestAReaderOfMarkupGetsItWholeAndKeepsItsOwnError(t *testing.T) {
	text := `{"name": "a` + strings.Repeat("é", MaxLine+1) + "\"}\n"
	own := errors.New("no features")
	_, _, err := Open(strings.NewReader(text), MaxSmall, "", func(l *Lines) (int, error) {
		l.Peek(2)
		got, err := l.Rest()
		require.NoError(t, err)
		require.True(t, text == string(got))
		return 0, own
	})
	assert.Equal(t, own, err)
}

func TestUnusedColumnsAreListedAndMayGetACaution(t *testing.T) {
	spec := curve
	spec.Matters = func(heading string) string {
		return map[string]string{"mode": "modes are mixed", "state": "why"}[heading]
	}
	_, report, err := openTable("mode,speed,note,power,state,\n1,4,a,66,,\n", "", spec)
	require.NoError(t, err)
	assert.Equal(t, []string{"mode", "note", "state"}, report.Unused)
	require.Len(t, report.Cautions, 1)
	assert.Equal(t, `the column "mode" is not used: modes are mixed`, report.Cautions[0].Text)
}

func TestAMessageShowsEveryHeadingAndAReportCountsThem(t *testing.T) {
	var header string
	for i := range 130 {
		header += fmt.Sprintf("h%d,", i)
	}
	_, _, err := openTable(header+"v,p\n"+strings.Repeat("1,", 131)+"1\n", "", curve)
	assert.ErrorContains(t, err, `"h129", "v", "p"`)
	_, report, err := openTable(header+"speed,power\n"+strings.Repeat("1,", 131)+"1\n", "", curve)
	require.NoError(t, err)
	assert.Len(t, report.Unused, 130)
	assert.Contains(t, report.String(), `"h19" and 110 more`)
}

func TestTheRowAfterTheLimitIsRefusedAtOnce(t *testing.T) {
	spec := curve
	spec.MaxRows = 2
	_, _, err := openTable(curveCSV, "", spec)
	require.NoError(t, err)
	r := io.MultiReader(strings.NewReader(curveCSV), &endless{text: "11,2000\n"})
	_, _, err = Open(r, MaxSmall, "", func(l *Lines) (Table, error) { return Read(l, spec) })
	assert.ErrorIs(t, err, ErrLimit)
	assert.ErrorContains(t, err, "line 4: the table has more than the limit of 2 rows")
}

// The counts and means are those that openpyxl and pandas give.
func TestRealWorkbooksAndZipsGiveTheirTables(t *testing.T) {
	for _, c := range []struct {
		file, heading, sheet string
		rows                 int
		mean                 float64
	}{
		{"gitWRAio.xlsx", "Speed", "Data", 8760, 7.108179},
		{"iea15_tabular.xlsx", "Thrust Coefficient", "Rotor Performance", 50, 0.5426971},
		{"dwd_daily_03987.zip", "WINDGESCHWINDIGKEIT", "", 549, 4.103825},
	} {
		spec := Spec{Fields: []Field{{Name: c.heading, Codes: true, Missing: DropRow}}}
		got, report, err := openTable(string(testkit.Read(t, "data/exports/"+c.file)), "", spec)
		require.NoError(t, err, c.file)
		sum := 0.0
		for _, v := range got.Floats[c.heading] {
			sum += v
		}
		assert.Len(t, got.Lines, c.rows)
		assert.InDelta(t, c.mean, sum/float64(c.rows), 1e-6)
		assert.Equal(t, c.sheet, report.Sheet)
		assert.Empty(t, report.Cautions)
	}
	for file, want := range map[string]string{"rp5_2018_may.xls": "(.xls), which", "merra2_reskit.nc4": "NetCDF-4", "floris-nrel_5MW.yaml": "is YAML"} {
		_, _, err := openTable(string(testkit.Read(t, "data/exports/"+file)), "", curve)
		assert.ErrorContains(t, err, want)
	}
}

func checkOpen(t *testing.T, file string) {
	got, _, err := openTable(file, "", curve)
	if err != nil {
		var located *ParseError
		require.ErrorAs(t, err, &located)
		return
	}
	require.Len(t, got.Floats["power"], len(got.Lines))
}

func FuzzOpen(f *testing.F) {
	for _, file := range packings {
		f.Add(file)
	}
	f.Add(`{"a": [1, NaN]}`)
	f.Fuzz(checkOpen)
}

// Checksums keep FuzzOpen from the inside of a workbook.
func FuzzWorkbook(f *testing.F) {
	parts := xlsxtest.Parts("A", "\n|speed|power\n|45351@date|0.5@percent\n|4|5\nTotal|4|5")
	f.Add(parts[1], parts[3], parts[7])
	f.Fuzz(func(t *testing.T, sheet, book, links string) {
		checkOpen(t, xlsxtest.Zip(parts[0], sheet, parts[2], book, parts[4], parts[5], parts[6], links))
	})
}

func BenchmarkWorkbook(b *testing.B) {
	var text strings.Builder
	for i := range 52_560 {
		fmt.Fprintf(&text, "%v@datetime|%.2f|%d|%.1f\n", 45292+float64(i)/144, float64(i*7919%2500)/100, i*31%360, float64(i%300)/10)
	}
	book := xlsxtest.Workbook("Year", "time|speed|power|temperature\n"+text.String())
	for b.Loop() {
		_, _, err := openTable(book, "", curve)
		require.NoError(b, err)
	}
}

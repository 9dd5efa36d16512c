package cli_test

import (
	"context"
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/examples/internal/cli/clitest"
)

// root prints and saves a square root, and only then reads its operands.
var root = cli.Program{
	Name: "root", Operands: "[FILE...]", About: "Root takes a square root.",
	Run: func(ctx context.Context, c *cli.Command) error {
		x := c.Float64("x", 4, "the number")
		c.Int("n", 1, "a count")
		c.Duration("time", 0, "a duration")
		if err := c.Parse(); err != nil {
			return err
		}
		if err := c.Positive("n", "time"); err != nil {
			return err
		}
		c.Progress("working")(0.5, "half way")
		t := cli.NewTable("", "Root")
		t.Add(cli.Num(math.Sqrt(*x), 1))
		c.Show("a.csv", t)
		c.Save("b.csv", t.WriteCSV)
		for _, path := range c.Args() {
			if err := c.Read(ctx, path, func(io.Reader) error { return errors.New("bad\nname \x1b[2J") }); err != nil {
				return err
			}
		}
		return c.JSON(map[string]float64{"root": math.Sqrt(*x)})
	},
}

func TestJSONIsOneObjectAndNothingElse(t *testing.T) {
	assert.JSONEq(t, `{"root": 3, "cautions": []}`, clitest.Text(t, root, "-json", "-x", "9", "-out", t.TempDir()))
}

func TestHelpExplainsTheProgramAndSucceeds(t *testing.T) {
	help := clitest.Text(t, root, "-h")
	for _, want := range []string{"Usage: root [flags] [FILE...]", "takes a square root", "-json", "-out DIR", "-seed N"} {
		assert.Contains(t, help, want)
	}
}

func TestBadInputGetsOneLine(t *testing.T) {
	file := clitest.File(t, "file", "")
	for want, args := range map[string][]string{
		"not defined: -y":           {"-y"},
		`invalid value "four"`:      {"-x", "four"},
		"-x is NaN":                 {"-x", "nan"},
		"-x is +Inf":                {"-x", "inf"},
		"not a finite number":       {"-x", "-1"},
		"-n is 0":                   {"-n", "0"},
		"-time is -1s":              {"-time", "-1s"},
		"put flags before the file": {file, "-json"},
		"absent.csv: ":              {"absent.csv"},
		"is a folder":               {t.TempDir()},
		"file: bad name  [2J":       {file},
		"-out is empty":             {"-out", ""},
		"-out " + file + " is not":  {"-out", file, "absent.csv"},
		"can be written to":         {"-out", filepath.Join(file, "below")},
	} {
		clitest.Fails(t, root, want, args...)
	}
	flagsOnly := root
	flagsOnly.Operands = ""
	clitest.Fails(t, flagsOnly, `unexpected argument "stray"`, "stray")
}

func TestOutIsMadeWithItsParents(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new", "deeper")
	assert.Contains(t, clitest.Text(t, root, "-out", dir), "Wrote "+filepath.Join(dir, "a.csv"))
	assert.Equal(t, map[string]string{"a.csv": "Root\n2\n", "b.csv": "Root\n2\n"}, clitest.Saved(t, root))
}

func TestAFailedRunWritesNothing(t *testing.T) {
	dir := t.TempDir()
	clitest.Fails(t, root, "absent.csv", "-out", filepath.Join(dir, "new"), "absent.csv")
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	assert.Empty(t, entries)
}

func TestOneUnwritableFileHoldsBackTheOthers(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, os.Mkdir(filepath.Join(dir, "b.csv"), 0o700))
	clitest.Fails(t, root, "b.csv is a folder", "-out", dir)
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	assert.Len(t, entries, 1)
}

func TestCancellingStopsARead(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	var stdout, stderr strings.Builder
	assert.Equal(t, 1, root.Execute(ctx, []string{clitest.File(t, "file", "")}, &stdout, &stderr))
	assert.Equal(t, "root: interrupted\n", stderr.String())
}

func TestTablesAlignByCharactersNotBytes(t *testing.T) {
	table := cli.NewTable("Sites", "Site", "W/m²", "Remark")
	table.Add(cli.Text("Béchar"), cli.Num(167.89, 1), cli.Text("dry"))
	table.Add(cli.Text("Oran"), cli.Num(-0.01, 1))
	table.Add(cli.Text("Illizi"), cli.Num(math.NaN(), 1))
	assert.Equal(t, "Sites\n  Site     W/m²  Remark\n  Béchar  167.9  dry\n  Oran      0.0\n  Illizi      -\n", table.String())
}

func TestTextStaysTextInASpreadsheetAndNumbersStayExact(t *testing.T) {
	for text, want := range map[string]string{
		"=1+1": "'=1+1", "+1": "'+1", "-A1": "'-A1", "@SUM(A1)": "'@SUM(A1)", "\t=1": "' =1",
		"a;=1": "a;'=1", "a,b": `"a,b"`, "G52-850": "G52-850",
	} {
		table := cli.NewTable("", "name", "x")
		table.Add(cli.Text(text), cli.Num(-0.123456789, 1))
		var csv strings.Builder
		require.NoError(t, table.WriteCSV(&csv))
		assert.Equal(t, "name,x\n"+want+",-0.123456789\n", csv.String())
	}
}

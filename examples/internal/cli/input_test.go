package cli_test

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/examples/internal/cli/clitest"
	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/windfile"
)

// copier reads its operands, and the file of -include as a reader would find
// it. It saves first.csv and hours.csv.
var copier = cli.Program{
	Name: "copier", Operands: "[FILE...]",
	Run: func(ctx context.Context, c *cli.Command) error {
		include := c.String("include", "", "a file")
		err := c.Parse()
		for _, path := range c.Args() {
			err = errors.Join(err, c.Read(ctx, path, func(io.Reader) error { return nil }))
		}
		if *include != "" && err == nil {
			_, err = fs.ReadFile(c.FS(os.DirFS(".")), *include)
		}
		c.Save("first.csv", cli.NewTable("", "first").WriteCSV)
		c.Save("hours.csv", cli.NewTable("", "summary").WriteCSV)
		return err
	},
}

func TestNoOutputReplacesAnInputByAnyPathOrLink(t *testing.T) {
	dir := t.TempDir()
	t.Chdir(dir)
	require.NoError(t, errors.Join(
		os.WriteFile("hours.csv", []byte("record"), 0o600),
		os.Mkdir("hard", 0o700), os.Link("hours.csv", "hard/hours.csv"),
		os.Mkdir("soft", 0o700), os.Symlink("../hours.csv", "soft/hours.csv"),
		os.Symlink(dir, "folder"), os.Symlink("hours.csv", "alias.csv"),
	))
	for _, args := range [][]string{
		{"-out", ".", "hours.csv"},
		{"-out", dir, "./hours.csv"},
		{"-out", "absent/..", "hours.csv"},
		{"-out", "folder", "hours.csv"},
		{"-out", ".", "alias.csv"},
		{"-out", "hard", "hours.csv"},
		{"-out", "soft", "hours.csv"},
		{"-out", ".", "-include", "hours.csv"},
	} {
		clitest.Fails(t, copier, "would overwrite the input", args...)
		clitest.Fails(t, copier, args[len(args)-1], args...)
		assert.NoFileExists(t, filepath.Join(args[1], "first.csv"))
		kept, err := os.ReadFile("hours.csv")
		require.NoError(t, err)
		assert.Equal(t, "record", string(kept))
	}
	// An earlier run's output of the same name is no input.
	clitest.Text(t, copier, "-out", "out", "hours.csv")
	clitest.Text(t, copier, "-out", "out", "hours.csv")
}

func TestCautionsReachTextAndJSONOnceAndNameTheFlags(t *testing.T) {
	doubter := cli.Program{Name: "doubter", Run: func(_ context.Context, c *cli.Command) error {
		c.String("unit", "", "a unit")
		fail := c.Bool("fail", false, "fail")
		c.FlagFor("Time", "-column time=HEADING")
		if err := c.Parse(); err != nil || *fail {
			return errors.New("set the Unit option, the Time option or the Height option")
		}
		c.ShowReport("folder/mast.csv", windfile.Report{Cautions: []windpower.Caution{{Code: windpower.CautionGuess, Text: "see the Unit option"}}})
		stuck := windpower.Caution{Code: windpower.CautionSensor, Text: "stuck"}
		c.Caution(stuck, stuck)
		return c.JSON(struct{}{})
	}}
	assert.JSONEq(t, `{"cautions": [
		{"code": "guess", "text": "mast.csv: see the Unit option (-unit)"}, {"code": "sensor", "text": "stuck"}
	]}`, clitest.Text(t, doubter, "-json"))
	assert.Contains(t, clitest.Text(t, doubter), "caution (guess): see the Unit option (-unit)\nCaution (sensor): stuck\n")
	// The program has no -height to offer.
	clitest.Fails(t, doubter, "the Unit option (-unit), the Time option (-column time=HEADING) or the Height option\n", "-fail")
}

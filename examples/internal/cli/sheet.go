package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/sirocco-wind/sirocco/windpower/windfile"
)

// A sheet is one value of -sheet.
type sheet struct {
	name string
	used bool
	err  error // why the first workbook that was asked for it did not give it
}

// SheetFlag defines -sheet, unless another group of flags has done so.
func (c *Command) SheetFlag() {
	if c.Lookup("sheet") != nil {
		return
	}
	c.Func("sheet", "the `NAME` of a workbook's sheet; repeat it for several workbooks (default: the one that reads)", func(name string) error {
		c.sheets = append(c.sheets, &sheet{name: name})
		return nil
	})
}

// ReadTable is [Command.Read] for a file that may be a workbook. It gives read
// a -sheet that the workbook has, trying those that no other has used first,
// or else none.
func (c *Command) ReadTable(ctx context.Context, path string, read func(r io.Reader, sheet string) (windfile.Report, error)) (report windfile.Report, _ error) {
	try := func(name string) error {
		return c.Read(ctx, path, func(r io.Reader) (err error) {
			report, err = read(r, name)
			return err
		})
	}
	var first error
	for _, used := range []bool{false, true} {
		for _, s := range c.sheets {
			if s.used != used {
				continue
			}
			err := try(s.name)
			if err == nil {
				s.used = s.used || report.Sheet != ""
				return report, nil
			}
			first, s.err = cmp.Or(first, err), cmp.Or(s.err, err)
		}
	}
	if first != nil && !errors.Is(first, windfile.ErrOption) {
		return report, first
	}
	if err := try(""); err != nil {
		return report, cmp.Or(first, err)
	}
	return report, nil
}

// checkSheets fails a run in which a -sheet picked nothing.
func (c *Command) checkSheets() error {
	for _, s := range c.sheets {
		if !s.used {
			return cmp.Or(s.err, fmt.Errorf("-sheet %s has no effect: no input is a workbook", s.name))
		}
	}
	return nil
}

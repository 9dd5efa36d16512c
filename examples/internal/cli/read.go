package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/sirocco-wind/sirocco/windpower/windfile"
)

// An input is a file that the run has read, and so must not replace.
type input struct {
	name string
	info fs.FileInfo
}

// Read opens a file and hands it to read. An error starts with the file's
// name, and reading stops when ctx is cancelled. Every input goes through Read
// or [Command.FS], so that no output can replace one.
func (c *Command) Read(ctx context.Context, path string, read func(io.Reader) error) error {
	if path == "" {
		return errors.New("a file name is empty")
	}
	f, err := os.Open(path)
	if err != nil {
		return fmt.Errorf("%s: %w", path, cause(err))
	}
	closeFile := func() { _ = f.Close() } // nothing was written
	defer closeFile()
	defer context.AfterFunc(ctx, closeFile)()

	if info, err := f.Stat(); err == nil {
		if info.IsDir() {
			return fmt.Errorf("%s is a folder: name a file", path)
		}
		c.inputs = append(c.inputs, input{path, info})
	}
	err = read(f)
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return nil
}

// FS returns a file system whose opened files count as inputs. It is for a
// reader that finds further files by itself, such as a plant's includes.
func (c *Command) FS(fsys fs.FS) fs.FS { return inputFS{fsys, c} }

type inputFS struct {
	fsys fs.FS
	c    *Command
}

// Open implements [fs.FS].
func (i inputFS) Open(name string) (fs.File, error) {
	f, err := i.fsys.Open(name)
	if err != nil {
		return nil, err
	}
	if info, err := f.Stat(); err == nil {
		i.c.inputs = append(i.c.inputs, input{info.Name(), info})
	}
	return f, nil
}

// Stat implements [fs.StatFS], so that a reader can tell a pipe from a file
// without blocking on it.
func (i inputFS) Stat(name string) (fs.FileInfo, error) { return fs.Stat(i.fsys, name) }

// ShowReport prints what a reader decided about the named file and dropped,
// and adds its cautions to the run's. It returns the report with the program's
// flags named beside the library's options.
func (c *Command) ShowReport(name string, report windfile.Report) windfile.Report {
	for i, note := range report.Notes {
		report.Notes[i] = c.withFlags(note)
	}
	for i := range report.Cautions {
		report.Cautions[i].Text = c.withFlags(report.Cautions[i].Text)
		named := report.Cautions[i]
		named.Text = filepath.Base(name) + ": " + named.Text
		c.addCaution(named)
	}
	c.Printf("Read %s\n  %s\n", oneLine(name), strings.ReplaceAll(report.String(), "\n", "\n  "))
	return report
}

// Files defines a flag that names a file, and may be repeated to name more.
func (c *Command) Files(name, usage string) *[]string {
	var paths []string
	c.Func(name, usage, func(path string) error {
		paths = append(paths, path)
		return nil
	})
	return &paths
}

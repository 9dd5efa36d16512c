package cli

import (
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

type file struct {
	name string
	data []byte
}

// Saving reports whether -out was given, for work that only files need.
func (c *Command) Saving() bool { return c.out != "" }

// Save adds a file to those that go into the -out folder when the run has
// succeeded. Without -out it does nothing. An error from write fails the run.
func (c *Command) Save(name string, write func(io.Writer) error) {
	if !c.Saving() || c.saveErr != nil {
		return
	}
	var b bytes.Buffer
	if err := write(&b); err != nil {
		c.saveErr = fmt.Errorf("%s: %w", name, err)
		return
	}
	c.files = append(c.files, file{name, b.Bytes()})
}

// WillSave returns an error if saving under one of the names would replace a
// file that the run has read, by whatever path or link. Every saved file is
// checked before any is written; call this to fail before long work.
func (c *Command) WillSave(names ...string) error {
	if !c.Saving() {
		return nil
	}
	for _, name := range names {
		target := filepath.Join(c.out, name)
		info, err := os.Stat(target)
		if err != nil {
			continue
		}
		for _, in := range c.inputs {
			if os.SameFile(info, in.info) {
				return fmt.Errorf("-out would overwrite the input %s with its own %s: name another folder", in.name, target)
			}
		}
	}
	return nil
}

// checkFolder finds out whether dir can be made and written to, and leaves
// nothing behind.
func checkFolder(dir string) error {
	if dir == "" {
		return errors.New("-out is empty: name a folder")
	}
	nearest := filepath.Clean(dir)
	for {
		_, err := os.Lstat(nearest)
		if !errors.Is(err, fs.ErrNotExist) || nearest == filepath.Dir(nearest) {
			break
		}
		nearest = filepath.Dir(nearest)
	}
	probe, err := stage(nearest, nil)
	if err != nil {
		return fmt.Errorf("-out %s is not a folder that can be written to: %w", dir, cause(err))
	}
	return os.Remove(probe)
}

// writeFiles writes every file under a temporary name before it renames any,
// so that a full disk leaves an earlier run's files as they were.
func writeFiles(dir string, files []file) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	var staged []string
	defer func() {
		for _, path := range staged {
			_ = os.Remove(path) // gone already if it was renamed
		}
	}()
	for _, f := range files {
		target := filepath.Join(dir, f.name)
		if info, err := os.Lstat(target); err == nil && info.IsDir() {
			return fmt.Errorf("%s is a folder: move it, or write elsewhere", target)
		}
		path, err := stage(dir, f.data)
		if err != nil {
			return fmt.Errorf("%s: %w", target, cause(err))
		}
		staged = append(staged, path)
	}
	for i, f := range files {
		if err := os.Rename(staged[i], filepath.Join(dir, f.name)); err != nil {
			return err
		}
	}
	return nil
}

// stage writes data to a new hidden file in dir. Unlike [os.CreateTemp] it
// leaves the permissions to the user's umask.
func stage(dir string, data []byte) (string, error) {
	path := filepath.Join(dir, "."+rand.Text()+".tmp")
	if err := os.WriteFile(path, data, 0o666); err != nil {
		_ = os.Remove(path) // it may never have been made
		return "", err
	}
	return path, nil
}

// cause strips the operation and the path from an error of package os.
func cause(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	return err
}

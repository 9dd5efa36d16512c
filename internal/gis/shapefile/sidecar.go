package shapefile

import (
	"errors"
	"io"
	"io/fs"
	"path"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
)

// Gather reads a .shp file from r, and the files that go with it through open,
// which takes the name of each in turn and returns an [fs.ErrNotExist] for one
// that is absent. Each may hold up to [table.MaxSmall] bytes.
func Gather(r io.Reader, name string, open func(name string) (io.ReadCloser, error)) (files Files, err error) {
	if files.SHP, err = readAll(r, ".shp"); err != nil {
		return files, err
	}
	stem := strings.TrimSuffix(name, path.Ext(name))
	sidecar := func(extension string) (data []byte) {
		for _, name := range []string{stem + extension, stem + strings.ToUpper(extension)} {
			if data != nil || err != nil {
				break
			}
			var f io.ReadCloser
			if f, err = open(name); err == nil {
				data, err = readAll(f, extension)
				_ = f.Close() // nothing was written
			} else if errors.Is(err, fs.ErrNotExist) {
				err = nil
			}
		}
		return data
	}
	files.DBF, files.PRJ, files.CPG = sidecar(".dbf"), sidecar(".prj"), sidecar(".cpg")
	return files, err
}

func readAll(r io.Reader, extension string) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, table.MaxSmall+1))
	switch {
	case err != nil:
		return nil, table.Errorf(err, 0, "", "the %s file cannot be read: %v", extension, err)
	case len(data) > table.MaxSmall:
		return nil, table.Errorf(table.ErrLimit, 0, "", "the %s file holds more than the limit of %d MiB: clip it to the site", extension, table.MaxSmall>>20)
	}
	return data, nil
}

package raster

import (
	"bytes"
	"cmp"
	"io"

	"github.com/sirocco-wind/sirocco/internal/geotiff"
	"github.com/sirocco-wind/sirocco/internal/table"
)

func open(r io.Reader) (source, error) {
	if r == nil {
		return source{}, table.Errorf(table.ErrFormat, 0, "", "the reader is nil")
	}
	file := rasterSection(r)
	if file != nil {
		r = io.NewSectionReader(file, 0, file.Size())
	}
	head, err := io.ReadAll(io.LimitReader(r, 4))
	if err != nil {
		return source{}, err
	}
	r = io.MultiReader(bytes.NewReader(head), r)
	switch {
	case string(head) == surfer6 || string(head) == surfer7:
		return openSurferBinary(r)
	case !geotiff.Match(head):
		return openText(r)
	case file == nil:
		whole, err := io.ReadAll(io.LimitReader(r, maxBytes))
		if err != nil {
			return source{}, err
		}
		if int64(len(whole)) == maxBytes {
			return source{}, table.Errorf(table.ErrLimit, 0, "", "the stream holds 2 GiB or more: read it from a file")
		}
		file = io.NewSectionReader(bytes.NewReader(whole), 0, int64(len(whole)))
	}
	t, err := geotiff.Open(file)
	if err != nil {
		return source{}, err
	}
	return source{columns: t.Columns, rows: t.Rows, Place: t.Place, read: t.Read, report: &table.Report{Format: "GeoTIFF", Encoding: t.Compression()}}, nil
}

// rasterSection returns the rest of r, or nil if r cannot be read at any place.
func rasterSection(r io.Reader) *io.SectionReader {
	file, ok := r.(interface {
		io.ReaderAt
		io.Seeker
	})
	if !ok {
		return nil
	}
	start, errStart := file.Seek(0, io.SeekCurrent)
	end, errEnd := file.Seek(0, io.SeekEnd)
	if cmp.Or(errStart, errEnd) != nil { // a pipe
		return nil
	}
	return io.NewSectionReader(file, start, max(end-start, 0))
}

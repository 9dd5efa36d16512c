package raster

import (
	"bytes"
	"fmt"
	"io"

	"github.com/sirocco-wind/sirocco/internal/geotiff"
	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/windpower"
)

func open(r io.Reader) (source, error) {
	if r == nil {
		return source{}, table.Errorf(table.ErrFormat, 0, "", "the reader is nil")
	}
	file := table.Section(r)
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
	report := &table.Report{Format: "GeoTIFF", Encoding: t.Compression()}
	for i := range t.Others {
		report.Unused = append(report.Unused, fmt.Sprintf("image %d", i+2))
	}
	if t.Others > 0 {
		report.Cautions = table.AddCaution(nil, windpower.CautionGuess,
			"the file holds %d images, and the first is read: take out another with gdal_translate GTIFF_DIR:2:FILE", t.Others+1)
	}
	return source{columns: t.Columns, rows: t.Rows, Place: t.Place, unit: t.Unit(), read: t.Read, report: report}, nil
}

package raster

import (
	"bytes"
	"cmp"
	"image"
	"io"
	"math"
	"strconv"

	"github.com/sirocco-wind/sirocco/internal/geotiff"
	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/internal/tablecheck"
)

// words reads a text raster word by word, for its rows may be wrapped anywhere.
type words struct {
	*table.Lines
	rest []byte // of the current line
	last []byte // rest as it was before the last word
}

// next returns the next word, or nil at the end.
func (w *words) next() []byte {
	for {
		if w.rest = bytes.TrimLeft(w.rest, " \t;"); len(w.rest) > 0 {
			n := 0
			for n < len(w.rest) && w.rest[n] != ' ' && w.rest[n] != '\t' && w.rest[n] != ';' {
				n++
			}
			w.last, w.rest = w.rest, w.rest[n:]
			return w.last[:n]
		}
		if !w.Scan() {
			return nil
		}
		w.rest = w.Bytes()
	}
}

func (w *words) number() (float64, error) {
	word := w.next()
	if word == nil {
		return 0, cmp.Or(w.Err(), w.Errorf(table.ErrFormat, "the raster is truncated: it has fewer values than its header says"))
	}
	if v, err := strconv.ParseFloat(string(word), 64); err == nil && !math.IsInf(v, 0) {
		return v, nil
	}
	if table.IsMissing(word) {
		return math.NaN(), nil
	}
	if v, ok := table.Number(string(word)); ok {
		return v, nil
	}
	return 0, w.Errorf(table.ErrFormat, "%s is not a number", table.Quote(word))
}

const convert = "unpack it if it is packed, or convert it to GeoTIFF with gdal_translate"

func openText(r io.Reader) (source, error) {
	lines, err := table.NewLines(r, maxBytes)
	if err != nil {
		return source{}, table.Advise(err, convert)
	}
	w := &words{Lines: lines}
	switch string(w.next()) {
	case "DSAA":
		return openSurferText(w)
	case "":
		return source{}, cmp.Or(w.Err(), table.Errorf(table.ErrFormat, 0, "", "the file is empty"))
	}
	w.rest = w.last
	return openEsri(w)
}

// source returns the raster whose values come next.
func (w *words) source(format string, columns, rows float64, place geotiff.Place, isEmpty func(float64) bool) (source, error) {
	if !tablecheck.IsCount(columns, math.MaxInt32) || !tablecheck.IsCount(rows, math.MaxInt32) {
		kind := table.ErrFormat
		if min(columns, rows) >= 1 && columns*rows > maxCells {
			kind = table.ErrLimit
		}
		return source{}, w.Errorf(kind, "a raster cannot have %g columns and %g rows", columns, rows)
	}
	w.Report.Format = format
	read := func(window image.Rectangle) ([]float64, error) {
		values, err := streamWindow(int(columns), int(rows), window, func() (float64, error) {
			v, err := w.number()
			if isEmpty(v) || math.Abs(v) >= surferBlank {
				v = math.NaN()
			}
			return v, err
		})
		if err == nil && w.next() != nil {
			err = w.Errorf(table.ErrFormat, "the raster has more values than the %g × %g of its header", columns, rows)
		}
		return values, cmp.Or(err, w.Err())
	}
	return source{columns: int(columns), rows: int(rows), Place: place, report: &w.Report, read: read}, nil
}

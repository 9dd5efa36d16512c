package raster

import (
	"bufio"
	"encoding/binary"
	"errors"
	"image"
	"io"
	"math"

	"github.com/sirocco-wind/sirocco/internal/geotiff"
	"github.com/sirocco-wind/sirocco/internal/table"
)

// Surfer's grids give values at nodes, which become the centres of cells. Their
// rows run north.

const (
	surfer6 = "DSBB"
	surfer7 = "DSRB"

	// surferBlank lies just under 1.70141e38, Surfer's value for no data.
	surferBlank = 1.7e38
)

// surferPlace takes the range of the nodes: west, east, south, north.
func surferPlace(columns, rows float64, extent []float64) geotiff.Place {
	dx, dy := (extent[1]-extent[0])/(columns-1), (extent[3]-extent[2])/(rows-1)
	return geotiff.Place{X: extent[0] - dx/2, Y: extent[2] - dy/2, DX: dx, DY: dy}
}

func openSurferText(w *words) (_ source, err error) {
	var h [8]float64 // columns, rows, and the ranges of x, y and the values
	for i := range h {
		if h[i], err = w.number(); err != nil {
			return source{}, err
		}
	}
	return w.source("Surfer text grid", h[0], h[1], surferPlace(h[0], h[1], h[2:]), func(float64) bool { return false })
}

// surferStream reads a binary grid.
type surferStream struct {
	*bufio.Reader
	columns, rows int
	place         geotiff.Place
	size          int // of a value, in bytes
	blank         float64
}

func openSurferBinary(r io.Reader) (source, error) {
	s := surferStream{Reader: bufio.NewReader(io.LimitReader(r, maxBytes)), blank: math.NaN()}
	var err error
	if magic, _ := s.Peek(4); string(magic) == surfer6 {
		err = s.readHeader6()
	} else {
		err = s.readHeader7()
	}
	if err == nil && (s.columns < 1 || s.rows < 1) {
		err = table.Errorf(table.ErrFormat, 0, "", "a raster cannot have %d columns and %d rows", s.columns, s.rows)
	}
	read := func(window image.Rectangle) ([]float64, error) {
		values, err := streamWindow(s.columns, s.rows, window, s.value)
		return values, surferError(err)
	}
	return source{columns: s.columns, rows: s.rows, Place: s.place, report: &table.Report{Format: "Surfer binary grid"}, read: read}, surferError(err)
}

func surferError(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return table.Errorf(table.ErrFormat, 0, "", "the Surfer grid is truncated: it has fewer values than its header says")
	}
	return err
}

func (s *surferStream) readHeader6() error {
	var h struct {
		Magic         [4]byte
		Columns, Rows int16
		Ranges        [6]float64
	}
	err := binary.Read(s, binary.LittleEndian, &h)
	s.columns, s.rows, s.size = int(h.Columns), int(h.Rows), 4
	s.place = surferPlace(float64(h.Columns), float64(h.Rows), h.Ranges[:])
	return err
}

// readHeader7 reads tagged sections as far as the start of the data.
func (s *surferStream) readHeader7() error {
	s.size = 8
	for {
		var section struct {
			Tag  [4]byte
			Size uint32
		}
		if err := binary.Read(s, binary.LittleEndian, &section); err != nil || string(section.Tag[:]) == "DATA" {
			return err
		}
		body := io.LimitReader(s, int64(section.Size))
		if string(section.Tag[:]) == "GRID" {
			var g struct {
				Rows, Columns                              int32
				X, Y, DX, DY, Least, Most, Rotation, Blank float64
			}
			if err := binary.Read(body, binary.LittleEndian, &g); err != nil {
				return err
			}
			if g.Rotation != 0 {
				return table.Errorf(errors.ErrUnsupported, 0, "", "a rotated Surfer grid is not supported: grid it again with north up")
			}
			s.columns, s.rows, s.blank = int(g.Columns), int(g.Rows), g.Blank
			s.place = geotiff.Place{X: g.X - g.DX/2, Y: g.Y - g.DY/2, DX: g.DX, DY: g.DY}
		}
		if _, err := io.Copy(io.Discard, body); err != nil {
			return err
		}
	}
}

func (s *surferStream) value() (v float64, _ error) {
	b, err := s.Peek(s.size)
	if err != nil {
		return 0, err
	}
	if s.size == 4 {
		v = float64(math.Float32frombits(binary.LittleEndian.Uint32(b)))
	} else {
		v = math.Float64frombits(binary.LittleEndian.Uint64(b))
	}
	if v == s.blank || math.Abs(v) >= surferBlank {
		v = math.NaN()
	}
	_, err = s.Discard(s.size)
	return v, err
}

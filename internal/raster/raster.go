// Package raster reads maps for package windfile, from GeoTIFF, Esri ASCII and
// Surfer files. [Read] gives the cells of any quantity, [ReadSpeeds] those of mean wind
// speed and [ReadElevation] those of the ground. TIFF's container is package geotiff's.
package raster

import (
	"fmt"
	"image"
	"io"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/geotiff"
	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/windpower"
)

const (
	maxCells = 250_000_000 // 2 GB of values; the Global Wind Atlas's India has 144 million
	maxBytes = 2 << 30     // of a raster that is read as a stream
)

// Options choose a part of a raster, and settle what it leaves open.
type Options struct {
	Window r2.Box        // keeps the cells that overlap it; the zero box keeps all
	Units  geotiff.Units // overrides those that the file states or suggests
}

// Map holds a raster's cells. It is not validated.
type Map struct {
	windpower.Lattice
	Values []float64 // in the order of the lattice; NaN where the file declares no data
	CRS    string    // as in [windpower.Grid]
	Unit   string    // of the values, as the file spells it; mostly empty
	InFeet bool      // the file's x and y were not in metres or degrees
}

// Read reads a raster, whose format it detects from the content.
func Read(r io.Reader, o Options) (Map, table.Report, error) {
	s, err := open(r)
	if err != nil {
		return Map{}, table.Report{}, err
	}
	window, err := s.cells(o.Window)
	if err != nil {
		return Map{}, table.Report{}, err
	}
	values, err := s.read(window)
	if err != nil {
		return Map{}, table.Report{}, err
	}
	columns, rows := window.Dx(), window.Dy()
	s.report.Rows = rows
	south := s.Y + float64(window.Min.Y)*s.DY
	if s.DY < 0 {
		south = s.Y + float64(window.Max.Y)*s.DY
		flipRows(values, columns)
	}
	m := Map{Values: values, Unit: s.unit, InFeet: s.Converted != 0, Lattice: windpower.Lattice{
		Columns: columns, Rows: rows,
		West: s.X + float64(window.Min.X)*s.DX, South: south,
		DX: s.DX, DY: math.Abs(s.DY),
		Geographic: s.inDegrees(o.Units),
	}}
	if m.Geographic == (s.Units == geotiff.Degrees) {
		m.CRS = s.CRS
	}
	return m, *s.report, nil
}

// source is a file whose header has been read.
type source struct {
	columns, rows int
	geotiff.Place
	unit   string // of the values
	report *table.Report

	// read returns a window's cells, row by row in the file's order.
	read func(window image.Rectangle) ([]float64, error)
}

// cells returns the columns and rows that overlap a box, or all for the zero box.
func (r source) cells(box r2.Box) (image.Rectangle, error) {
	if r.DX <= 0 || r.DY == 0 || math.IsNaN((r.X+r.Y+r.DX+r.DY)*0) {
		return image.Rectangle{}, table.Errorf(table.ErrFormat, 0, "", "cells of %g × %g from (%g, %g) make no map", r.DX, math.Abs(r.DY), r.X, r.Y)
	}
	window := image.Rect(0, 0, r.columns, r.rows)
	if box != (r2.Box{}) {
		span := func(a, b float64, n int) (from, to int) {
			const slack = 1e-6 // an edge that meets a cell's takes no sliver of the next
			return int(min(max(min(a, b)+slack, 0), float64(n))), int(math.Ceil(min(max(max(a, b)-slack, 0), float64(n))))
		}
		window.Min.X, window.Max.X = span((box.Min.X-r.X)/r.DX, (box.Max.X-r.X)/r.DX, r.columns)
		window.Min.Y, window.Max.Y = span((box.Min.Y-r.Y)/r.DY, (box.Max.Y-r.Y)/r.DY, r.rows)
	}
	switch {
	case window.Empty():
		return window, table.Errorf(table.ErrOption, 0, "", "the window misses the raster, which runs from (%.8g, %.8g) to (%.8g, %.8g)",
			r.X, r.Y, r.X+float64(r.columns)*r.DX, r.Y+float64(r.rows)*r.DY)
	case int64(window.Dx())*int64(window.Dy()) > maxCells:
		return window, table.Errorf(table.ErrLimit, 0, "", "%d × %d cells are past the limit of %d million: crop the raster, or give the Window option",
			window.Dx(), window.Dy(), maxCells/1_000_000)
	}
	return window, nil
}

// inDegrees decides what the coordinates are.
func (r source) inDegrees(option geotiff.Units) bool {
	if r.Converted != 0 {
		r.notef("the file's unit of length is %.7g m, and its coordinates are converted to metres", r.Converted)
	}
	switch {
	case option != geotiff.Unstated:
		return option == geotiff.Degrees
	case r.Mercator:
		r.notef("the map is in Web Mercator or another Mercator projection, which overstates areas away from the equator")
		return false
	case r.Assumed:
		r.report.Cautions = table.AddCaution(r.report.Cautions, windpower.CautionGuess,
			"the file does not give the unit of its projection, so metres are assumed: if it is in feet, areas are 10.8 times too large; the Coordinates option confirms metres")
		return false
	case r.Units != geotiff.Unstated:
		return r.Units == geotiff.Degrees
	}
	const widest = 2.5 // degrees: the cells of the coarsest reanalyses
	east, far := r.X+float64(r.columns)*r.DX, max(math.Abs(r.Y), math.Abs(r.Y+float64(r.rows)*r.DY))
	guess := "metres"
	if r.DX <= widest && r.X >= -180-r.DX && east <= 360+r.DX && far <= 90+math.Abs(r.DY) {
		guess = "degrees"
	}
	r.notef("the file gives no unit for its coordinates: by their size they are %s", guess)
	return guess == "degrees"
}

func (r source) notef(format string, args ...any) {
	r.report.Notes = append(r.report.Notes, fmt.Sprintf(format, args...))
}

// flipRows turns a raster upside down.
func flipRows(values []float64, columns int) {
	slices.Reverse(values)
	for row := range slices.Chunk(values, columns) {
		slices.Reverse(row)
	}
}

// streamWindow keeps a window's cells from a stream of all of them. It grows
// with what the file really holds, whatever size its header claims.
func streamWindow(columns, rows int, window image.Rectangle, next func() (float64, error)) ([]float64, error) {
	var values []float64
	for y := range rows {
		for x := range columns {
			v, err := next()
			if err != nil {
				return nil, err
			}
			if !image.Pt(x, y).In(window) {
				continue
			}
			if len(values) == cap(values) {
				room := min(max(4*len(values), 1<<16), window.Dx()*window.Dy())
				values = append(make([]float64, 0, room), values...)
			}
			values = append(values, v)
		}
	}
	return values, nil
}

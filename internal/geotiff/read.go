package geotiff

import (
	"bufio"
	"errors"
	"fmt"
	"image"
	"io"
	"math"
)

// Read returns the cells of a window, which must lie within the raster, row by
// row in the file's order, with NaN for no data. It decodes only the blocks
// that the window touches.
func (r *Raster) Read(window image.Rectangle) ([]float64, error) {
	if err := r.checkWork(window); err != nil {
		return nil, err
	}
	values, bits := make([]float64, window.Dx()*window.Dy()), make([]uint64, r.block.X)
	err := r.scan(window, values, r.block.X*r.samples.size, func(cells []float64, row []byte, x int) {
		r.samples.decode(bits, row)
		for i, b := range bits[x:][:len(cells)] {
			cells[i] = r.samples.value(b)
		}
	})
	if err == nil && r.mask != nil {
		if err = r.mask.checkWork(window); err == nil {
			err = r.mask.hide(window, values)
		}
	}
	if err != nil {
		return nil, err
	}
	return values, nil
}

func (r *Raster) checkWork(window image.Rectangle) error {
	if (int64(window.Dx())+2*int64(r.block.X))*int64(window.Dy()+window.Min.Y%r.block.Y) > maxWork {
		return tooLarge("strips or tiles of %d × %d cells; rewrite it with gdal_translate -co TILED=YES", r.block.X, r.block.Y)
	}
	return nil
}

// A filler sets cells from a row of a strip or tile, starting at its column x.
type filler func(cells []float64, row []byte, x int)

// scan fills a window's values from the blocks that it touches, whose rows
// have the given count of bytes.
func (r *Raster) scan(window image.Rectangle, values []float64, rowSize int, fill filler) error {
	d := decoder{
		Raster:   r,
		expander: expander{compression: r.compression, buffer: bufio.NewReaderSize(nil, 1<<15)},
		window:   window,
		values:   values,
		row:      make([]byte, rowSize),
		fill:     fill,
	}
	for j := window.Min.Y / r.block.Y; j*r.block.Y < window.Max.Y; j++ {
		for i := window.Min.X / r.block.X; i*r.block.X < window.Max.X; i++ {
			index, corner := j*r.across+i, image.Pt(i*r.block.X, j*r.block.Y)
			if err := d.readBlock(index, image.Rectangle{Min: corner, Max: corner.Add(r.block)}); err != nil {
				return malformed("strip or tile %d, at byte %d: %v", index, r.offsets[index], err)
			}
		}
	}
	return nil
}

// decoder holds the buffers of one scan.
type decoder struct {
	*Raster
	expander expander
	window   image.Rectangle
	values   []float64
	row      []byte
	fill     filler
}

func (d *decoder) readBlock(index int, block image.Rectangle) error {
	part := block.Intersect(d.window)
	line := func(y int) []float64 {
		return d.values[(y-d.window.Min.Y)*d.window.Dx()+part.Min.X-d.window.Min.X:][:part.Dx()]
	}
	if d.counts[index] == 0 { // GDAL leaves out blocks that hold no data
		for y := part.Min.Y; y < part.Max.Y; y++ {
			for x := range line(y) {
				line(y)[x] = math.NaN()
			}
		}
		return nil
	}
	content, err := d.expander.open(io.NewSectionReader(d.file, int64(d.offsets[index]), int64(d.counts[index])))
	if err != nil {
		return err
	}
	for y := block.Min.Y; y < part.Max.Y; y++ {
		if _, err := io.ReadFull(content, d.row); err != nil {
			return fmt.Errorf("row %d: %w", y, err)
		}
		if y < part.Min.Y {
			continue
		}
		d.fill(line(y), d.row, part.Min.X-block.Min.X)
	}
	if d.compression != compressDeflate && d.compression != compressOldDeflate {
		return nil
	}
	// Deflate's checksum is tested only at the end of its stream.
	if _, err := io.CopyN(io.Discard, content, int64(block.Max.Y-part.Max.Y)*int64(len(d.row))+1); !errors.Is(err, io.EOF) {
		return err
	}
	return nil
}

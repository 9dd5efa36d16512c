package geotiff

import (
	"cmp"
	"image"
	"math"
)

// The bits of the tag NewSubfileType, by which an image belongs to another.
const (
	subfileOverview = 1
	subfileMask     = 4
)

const maxImages = 1000 // directories looked at for a mask

// readOthers goes through the images after the first, to find its mask and to
// count those that are maps of their own.
func (r *Raster) readOthers(d *directory) error {
	for seen := map[uint64]bool{0: true, d.start: true}; !seen[d.next] && len(seen) <= maxImages; {
		seen[d.next] = true
		if d = d.at(d.next); d.err != nil {
			return d.err
		}
		switch d.integer(tagSubfileType, 0) & (subfileOverview | subfileMask) {
		case 0:
			r.Others++
		case subfileMask:
			if r.mask == nil && r.Others == 0 {
				var err error
				if r.mask, err = r.readMask(d); err != nil {
					return cmp.Or(d.err, err)
				}
			}
		}
	}
	return nil
}

func (r *Raster) readMask(d *directory) (*Raster, error) {
	m := newRaster(d)
	bits := d.integer(tagBitsPerSample, 1)
	m.samples = samples{order: d.order, size: bits / 8, predictor: m.predictor(d)}
	switch {
	case m.Columns != r.Columns || m.Rows != r.Rows:
		return nil, malformed("its mask has %d × %d cells, and its image %d × %d", m.Columns, m.Rows, r.Columns, r.Rows)
	case bits != 1 && bits != 8:
		return nil, unsupported("a mask of %d bits a cell; turn it into a no-data value with gdalwarp -dstnodata -9999", bits)
	}
	return m, cmp.Or(m.checkImage(d), m.readBlocks(d), d.err)
}

// hide empties those of a window's cells that are 0 in the mask r.
func (r *Raster) hide(window image.Rectangle, values []float64) error {
	if r.samples.size == 0 { // eight cells to a byte, from its highest bit
		return r.scan(window, values, (r.block.X+7)/8, func(cells []float64, row []byte, x int) {
			for i := range cells {
				if row[(x+i)/8]&(0x80>>((x+i)%8)) == 0 {
					cells[i] = math.NaN()
				}
			}
		})
	}
	bits := make([]uint64, r.block.X)
	return r.scan(window, values, r.block.X, func(cells []float64, row []byte, x int) {
		r.samples.decode(bits, row)
		for i := range cells {
			if bits[x+i] == 0 {
				cells[i] = math.NaN()
			}
		}
	})
}

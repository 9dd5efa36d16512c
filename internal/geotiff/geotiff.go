// Package geotiff reads single-band GeoTIFF rasters: classic or BigTIFF, in
// either byte order, in strips or tiles, of integers or floats, uncompressed
// or compressed by Deflate, LZW, PackBits or Zstandard, with either predictor.
// It follows an internal mask, and GDAL's tags for no-data, scale, offset and unit.
//
// golang.org/x/image/tiff decodes pictures, and refuses floating-point samples.
// So the container is parsed here, and decompression is left to libraries.
package geotiff

import (
	"cmp"
	"image"
	"io"
	"strconv"
)

const (
	maxSide = 1 << 22 // cells along a side of the image
	maxTile = 1 << 26 // cells in a tile
	maxWork = 1 << 31 // cells decoded for one window, with the blocks' margins

	photometricPalette = 3
)

// Raster is an open file's first image, which is the one at full resolution.
type Raster struct {
	Columns, Rows int
	Place
	Others int // further images in the file, apart from overviews and masks

	mask        *Raster
	file        *io.SectionReader
	samples     samples
	compression int
	block       image.Point // the size of a strip or tile
	across      int         // blocks in a row of them
	offsets     []uint64
	counts      []uint64
}

// Open reads a file's directory, and checks that all its blocks are there.
func Open(file *io.SectionReader) (*Raster, error) {
	d, err := readDirectory(file)
	if err != nil {
		return nil, err
	}
	r := newRaster(d)
	err = r.checkImage(d)
	if err == nil {
		r.samples, err = readSamples(d, r.predictor(d))
	}
	if err == nil {
		err = r.readBlocks(d)
	}
	if err == nil {
		r.Place, err = readPlace(d)
	}
	if err == nil {
		err = r.readOthers(d)
	}
	// A field that could not be read is the cause of whatever followed.
	if err := cmp.Or(d.err, err); err != nil {
		return nil, err
	}
	return r, nil
}

func newRaster(d *directory) *Raster {
	return &Raster{
		Columns:     d.integer(tagWidth, 0),
		Rows:        d.integer(tagLength, 0),
		file:        d.file,
		compression: d.integer(tagCompression, compressNone),
	}
}

// predictor returns the image's predictor, which some compressions ignore.
func (r *Raster) predictor(d *directory) int {
	if r.compression == compressNone || r.compression == compressPackBits {
		return predictNone
	}
	return d.integer(tagPredictor, predictNone)
}

// Unit returns the unit of the values as the file spells it, if it does.
func (r *Raster) Unit() string { return r.samples.unit }

// Compression returns the name of the file's compression.
func (r *Raster) Compression() string { return compressions[r.compression] }

func (r *Raster) checkImage(d *directory) error {
	bands := d.integer(tagSamplesPerPixel, 1)
	switch {
	case r.Columns == 0 || r.Rows == 0:
		return malformed("its image has no size")
	case max(r.Columns, r.Rows) > maxSide:
		return tooLarge("%d × %d cells, with over %d on a side", r.Columns, r.Rows, maxSide)
	case bands != 1:
		return unsupported("%d bands; keep one with gdal_translate -b 1", bands)
	case d.integer(tagPhotometric, 1) == photometricPalette:
		return unsupported("a picture in palette colours; download the map's data instead")
	case d.integer(tagOrientation, 1) != 1:
		return unsupported("a mirrored or turned image; rewrite it with gdalwarp")
	case r.Compression() == "":
		name := cmp.Or(otherCompressions[r.compression], strconv.Itoa(r.compression))
		return unsupported("compression %s; convert with gdal_translate -co COMPRESS=DEFLATE", name)
	}
	return nil
}

func (r *Raster) readBlocks(d *directory) error {
	if _, tiled := d.fields[tagTileWidth]; tiled {
		r.block = image.Pt(d.integer(tagTileWidth, 0), d.integer(tagTileLength, 0))
		r.offsets, r.counts = d.integers(tagTileOffsets), d.integers(tagTileByteCounts)
		if r.block.X > maxSide || int64(r.block.X)*int64(r.block.Y) > maxTile {
			return tooLarge("tiles of %d × %d cells", r.block.X, r.block.Y)
		}
	} else {
		r.block = image.Pt(r.Columns, min(r.Rows, d.integer(tagRowsPerStrip, r.Rows)))
		r.offsets, r.counts = d.integers(tagStripOffsets), d.integers(tagStripByteCounts)
	}
	if r.block.X == 0 || r.block.Y == 0 {
		return malformed("its strips or tiles have no size")
	}
	r.across = (r.Columns + r.block.X - 1) / r.block.X
	need := int64(r.across) * int64((r.Rows+r.block.Y-1)/r.block.Y)
	if int64(len(r.offsets)) != need || len(r.counts) != len(r.offsets) {
		return malformed("it lists %d strips or tiles, and %d × %d cells need %d",
			min(len(r.offsets), len(r.counts)), r.Columns, r.Rows, need)
	}
	for i, offset := range r.offsets {
		if !d.holds(offset, r.counts[i]) {
			return truncated(r.file.Size())
		}
	}
	return nil
}

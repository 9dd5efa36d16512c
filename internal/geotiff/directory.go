package geotiff

import (
	"encoding/binary"
	"io"
	"math"
	"strings"
)

// The tags that matter here, from TIFF 6.0, GeoTIFF 1.1 and GDAL.
const (
	tagSubfileType     = 254
	tagWidth           = 256
	tagLength          = 257
	tagBitsPerSample   = 258
	tagCompression     = 259
	tagPhotometric     = 262
	tagStripOffsets    = 273
	tagOrientation     = 274
	tagSamplesPerPixel = 277
	tagRowsPerStrip    = 278
	tagStripByteCounts = 279
	tagPredictor       = 317
	tagTileWidth       = 322
	tagTileLength      = 323
	tagTileOffsets     = 324
	tagTileByteCounts  = 325
	tagSampleFormat    = 339
	tagPixelScale      = 33550
	tagTiepoint        = 33922
	tagTransformation  = 34264
	tagGeoKeys         = 34735
	tagGeoDoubles      = 34736
	tagGeoTexts        = 34737
	tagMetadata        = 42112
	tagNoData          = 42113
)

const (
	typeText   = 2
	typeDouble = 12

	maxEntries = 4096    // in a directory
	maxValues  = 1 << 22 // in one field, and so strips or tiles in an image
)

// typeSizes gives the bytes in a value of the field types that are read: BYTE,
// ASCII, SHORT, LONG, DOUBLE and LONG8.
var typeSizes = map[uint16]int{1: 1, typeText: 1, 3: 2, 4: 4, typeDouble: 8, 16: 8}

// field is an entry of a directory. Its values lie in slot if they fit there,
// and otherwise at the offset that slot holds.
type field struct {
	kind  uint16
	count uint64
	slot  []byte
}

// directory is one of a file's image file directories. Its accessors keep
// the first error in err, and then return zero values.
type directory struct {
	file        *io.SectionReader
	order       binary.ByteOrder
	word        uint64 // bytes in an offset
	start, next uint64 // the offsets of this directory and of the next, if any
	fields      map[uint16]field
	err         error
}

// Match reports whether a file that starts with these bytes is a TIFF or BigTIFF.
func Match(head []byte) bool {
	switch string(head[:min(4, len(head))]) {
	case "II*\x00", "MM\x00*", "II+\x00", "MM\x00+":
		return true
	}
	return false
}

func readDirectory(file *io.SectionReader) (*directory, error) {
	d := &directory{file: file, order: binary.LittleEndian, word: 4}
	head := d.bytes(0, 16)
	if d.err != nil {
		return nil, d.err
	}
	if !Match(head) {
		return nil, malformed("it does not start as a TIFF does")
	}
	if head[0] == 'M' {
		d.order = binary.BigEndian
	}
	if d.order.Uint16(head[2:]) == '+' { // BigTIFF
		d.word = 8
	}
	d = d.at(unsigned(d.order, head[d.word:2*d.word]))
	return d, d.err
}

// at reads the directory at an offset of the same file.
func (d *directory) at(start uint64) *directory {
	word, countSize := d.word, uint64(2)
	if word == 8 {
		countSize = 8
	}
	d = &directory{file: d.file, order: d.order, word: word, start: start, fields: map[uint16]field{}}
	count := unsigned(d.order, d.bytes(start, countSize))
	if count > maxEntries {
		d.err = malformed("its directory claims %d entries", count)
	}
	size := 4 + 2*word
	for e := d.bytes(start+countSize, count*size); len(e) > 0; e = e[size:] {
		d.fields[d.order.Uint16(e)] = field{d.order.Uint16(e[2:]), unsigned(d.order, e[4:4+word]), e[4+word : size]}
	}
	if end := start + countSize + count*size; d.holds(end, word) {
		d.next = unsigned(d.order, d.bytes(end, word))
	}
	return d
}

// holds reports whether the file has n bytes at an offset.
func (d *directory) holds(offset, n uint64) bool {
	size := uint64(d.file.Size())
	return offset <= size && n <= size-offset
}

func (d *directory) bytes(offset, n uint64) []byte {
	if d.err == nil && !d.holds(offset, n) {
		d.err = truncated(d.file.Size())
	}
	if d.err != nil {
		return nil
	}
	b := make([]byte, n)
	if _, d.err = io.ReadFull(io.NewSectionReader(d.file, int64(offset), int64(n)), b); d.err != nil {
		return nil
	}
	return b
}

// raw returns a tag's bytes, nil if it is absent, and the size of each value.
func (d *directory) raw(tag uint16) (b []byte, size int) {
	f, ok := d.fields[tag]
	if !ok || d.err != nil {
		return nil, 1
	}
	size, ok = typeSizes[f.kind]
	if !ok || f.count > maxValues {
		d.err = malformed("tag %d claims %d values of type %d", tag, f.count, f.kind)
		return nil, 1
	}
	n := f.count * uint64(size)
	if n <= uint64(len(f.slot)) {
		return f.slot[:n], size
	}
	return d.bytes(unsigned(d.order, f.slot), n), size
}

func (d *directory) integers(tag uint16) []uint64 {
	b, size := d.raw(tag)
	values := make([]uint64, len(b)/size)
	for i := range values {
		values[i] = unsigned(d.order, b[i*size:][:size])
	}
	return values
}

// integer returns a tag's first value, capped to fit any int.
func (d *directory) integer(tag uint16, fallback int) int {
	if values := d.integers(tag); len(values) > 0 {
		return int(min(values[0], math.MaxInt32))
	}
	return fallback
}

func (d *directory) doubles(tag uint16) []float64 {
	if d.fields[tag].kind != typeDouble {
		return nil
	}
	var values []float64
	for _, bits := range d.integers(tag) {
		values = append(values, math.Float64frombits(bits))
	}
	return values
}

func (d *directory) text(tag uint16) string {
	b, _ := d.raw(tag)
	return strings.Trim(string(b), "\x00 ")
}

// Package shapefile reads the points, lines and polygons of an ESRI Shapefile,
// as the "ESRI Shapefile Technical Description" (1998) lays them out, with their
// attributes. Heights and measures are passed over.
package shapefile

import (
	"bytes"
	"encoding/binary"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/gis"
	"github.com/sirocco-wind/sirocco/internal/table"
)

const headerSize = 100

// The types of shape. Adding 10 gives the type with heights, and 20 that with measures.
const (
	null       = 0
	point      = 1
	polyline   = 3
	polygon    = 5
	multipoint = 8
)

// Files holds the files of one Shapefile, by their extensions. All but SHP may be nil.
type Files struct {
	SHP []byte // the shapes
	DBF []byte // their attributes
	PRJ []byte // the coordinate system
	CPG []byte // the attributes' encoding
}

// Is reports whether a file starts as a .shp file does.
func Is(head []byte) bool { return bytes.HasPrefix(head, []byte{0, 0, 0x27, 0x0a}) }

// Read returns a Shapefile's features, less those that its attributes mark as deleted.
func Read(files Files) (*gis.Layer, error) {
	data := files.SHP
	if !Is(data) || len(data) < headerSize || 2*int64(binary.BigEndian.Uint32(data[24:])) > int64(len(data)) {
		return nil, table.Errorf(table.ErrFormat, 0, "", "the .shp file is shorter than its header says: it is truncated")
	}
	data = data[headerSize:max(headerSize, 2*int(binary.BigEndian.Uint32(data[24:])))]
	if len(data) >= 4 && binary.BigEndian.Uint32(data) == headerSize/2 {
		return nil, table.Errorf(table.ErrFormat, 0, "", "this is the index (.shx) of a Shapefile: give its .shp file")
	}
	attributes, err := openDBF(files.DBF, files.CPG)
	if err != nil {
		return nil, err
	}
	layer := &gis.Layer{CRS: decode(files.PRJ, nil)}
	n := 0
	for ; len(data) > 0; n++ {
		if len(data) < 12 || 2*int64(binary.BigEndian.Uint32(data[4:])) > int64(len(data)-8) {
			return nil, damaged(n)
		}
		end := 8 + 2*int(binary.BigEndian.Uint32(data[4:]))
		content := data[8:end]
		if data = data[end:]; attributes.deleted(n) {
			continue
		}
		f, err := readShape(layer, content, n)
		if err == nil {
			err = attributes.fill(layer, &f, n)
		}
		if err == nil {
			err = layer.Add(f)
		}
		if err != nil {
			return nil, err
		}
	}
	if files.DBF != nil && attributes.count != n {
		return nil, table.Errorf(table.ErrFormat, 0, "", "the .shp file has %d shapes and the .dbf file %d rows: they do not belong together", n, attributes.count)
	}
	return layer, nil
}

func damaged(n int) error {
	return table.Errorf(table.ErrFormat, 0, "", "shape %d of the .shp file is truncated or damaged", n+1)
}

func readShape(layer *gis.Layer, content []byte, n int) (f gis.Feature, err error) {
	// integer is -1 past the end, which no check below lets through.
	integer := func(at int) int {
		if at+4 > len(content) {
			return -1
		}
		return int(int32(binary.LittleEndian.Uint32(content[at:])))
	}
	points := func(at, count int) ([]r2.Vec, error) {
		if count < 0 || at > len(content) || count > (len(content)-at)/16 {
			return nil, damaged(n)
		}
		if err := layer.Count(count); err != nil {
			return nil, err
		}
		v := make([]r2.Vec, count)
		_, _ = binary.Decode(content[at:], binary.LittleEndian, v) // its length is checked
		for _, p := range v {
			if math.IsNaN(p.X*0 + p.Y*0) {
				return nil, damaged(n)
			}
		}
		return v, nil
	}
	kind := integer(0)
	if kind > 10 && kind < 30 {
		kind %= 10
	}
	switch kind {
	case null:
	case point:
		f.Points, err = points(4, 1)
	case multipoint:
		f.Points, err = points(40, integer(36))
	case polyline, polygon:
		parts := integer(36)
		if parts < 0 || parts > len(content)/4 {
			return f, damaged(n)
		}
		all, err := points(44+4*parts, integer(40))
		if err != nil {
			return f, err
		}
		for i := range parts {
			from, to := integer(44+4*i), len(all)
			if i+1 < parts {
				to = integer(48 + 4*i)
			}
			if from < 0 || from >= to || to > len(all) {
				return f, damaged(n)
			}
			f.Paths = append(f.Paths, all[from:to:to])
		}
		if kind == polygon {
			f.Polygons, err = nest(f.Paths, n)
			f.Paths = nil
		}
		return f, err
	default:
		err = table.Errorf(table.ErrFormat, 0, "", "shape %d is of type %d, not a point, a line or a polygon", n+1, integer(0))
	}
	return f, err
}

package geotiff

import (
	"encoding/binary"
	"encoding/xml"
	"math"
	"strconv"
	"strings"
)

// Sample formats and predictors.
const (
	formatUnsigned = 1
	formatSigned   = 2
	formatFloat    = 3

	predictNone       = 1
	predictHorizontal = 2
	predictFloat      = 3
)

// samples says how a row of bytes stands for a row of values.
type samples struct {
	order         binary.ByteOrder
	format        int
	size          int // bytes
	predictor     int
	noData        float64 // as stored, before scale and offset
	scale, offset float64
	unit          string
}

func readSamples(d *directory, predictor int) (samples, error) {
	bits := d.integer(tagBitsPerSample, 1)
	s := samples{
		order:     d.order,
		format:    d.integer(tagSampleFormat, formatUnsigned),
		size:      bits / 8,
		predictor: predictor,
		noData:    math.NaN(),
		scale:     1,
	}
	wide := bits == 32 || bits == 64
	integer := s.format == formatUnsigned || s.format == formatSigned
	if known := s.format == formatFloat && wide || integer && (wide || bits == 8 || bits == 16); !known {
		return s, unsupported("%d-bit samples of format %d; convert with gdal_translate -ot Float32", bits, s.format)
	}
	if s.predictor < predictNone || s.predictor > predictFloat {
		return s, unsupported("predictor %d", s.predictor)
	}
	if text := d.text(tagNoData); text != "" {
		// What does not parse is some C library's spelling of NaN or infinity.
		if v, err := strconv.ParseFloat(text, 64); err == nil {
			s.noData = v
		}
		if s.format == formatFloat && bits == 32 {
			s.noData = float64(float32(s.noData))
		}
	}
	return s, s.readScale(d.text(tagMetadata))
}

// readScale takes the unit, and the scale and offset of packed values, from GDAL's metadata.
func (s *samples) readScale(metadata string) error {
	if metadata == "" {
		return nil
	}
	var doc struct {
		Item []struct {
			Role  string `xml:"role,attr"`
			Value string `xml:",chardata"`
		}
	}
	decoder := xml.NewDecoder(strings.NewReader(strings.ToValidUTF8(metadata, "?")))
	if err := decoder.Decode(&doc); err != nil {
		return malformed("its metadata: %v", err)
	}
	for _, item := range doc.Item {
		var err error
		switch item.Role {
		case "unittype":
			s.unit = strings.TrimSpace(item.Value)
		case "scale":
			s.scale, err = strconv.ParseFloat(item.Value, 64)
		case "offset":
			s.offset, err = strconv.ParseFloat(item.Value, 64)
		}
		if err != nil {
			return malformed("its %s %q is not a number", item.Role, item.Value)
		}
	}
	return nil
}

// decode turns a whole row of a strip or tile, which it may overwrite, into
// the bits of its samples.
func (s samples) decode(bits []uint64, row []byte) {
	if s.predictor == predictFloat {
		// The bytes are differenced, and grouped from the most significant down.
		for i := 1; i < len(row); i++ {
			row[i] += row[i-1]
		}
		clear(bits)
		for plane := range s.size {
			for i, b := range row[plane*len(bits):][:len(bits)] {
				bits[i] = bits[i]<<8 | uint64(b)
			}
		}
		return
	}
	for i := range bits {
		bits[i] = unsigned(s.order, row[i*s.size:][:s.size])
	}
	if s.predictor == predictHorizontal {
		mask := ^uint64(0) >> (64 - 8*s.size)
		for i := 1; i < len(bits); i++ {
			bits[i] = (bits[i] + bits[i-1]) & mask
		}
	}
}

// value returns what a sample stands for, or NaN for no data.
func (s samples) value(bits uint64) float64 {
	var v float64
	switch {
	case s.format == formatUnsigned:
		v = float64(bits)
	case s.format == formatSigned:
		spare := 64 - 8*s.size
		v = float64(int64(bits<<spare) >> spare)
	case s.size == 4:
		v = float64(math.Float32frombits(uint32(bits)))
	default:
		v = math.Float64frombits(bits)
	}
	// The largest float32 is the usual no-data value, and is often printed with too few digits.
	if v == s.noData || math.Abs(v) >= math.MaxFloat32 {
		return math.NaN()
	}
	return v*s.scale + s.offset
}

func unsigned(order binary.ByteOrder, b []byte) uint64 {
	switch len(b) {
	case 1:
		return uint64(b[0])
	case 2:
		return uint64(order.Uint16(b))
	case 4:
		return uint64(order.Uint32(b))
	case 8:
		return order.Uint64(b)
	}
	return 0
}

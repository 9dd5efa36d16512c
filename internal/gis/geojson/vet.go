package geojson

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/gis"
	"github.com/sirocco-wind/sirocco/internal/table"
)

// maxDepth is how deeply the JSON may nest. A multipolygon in a collection takes 8.
const maxDepth = 32

// A level is an object or an array that vet is inside.
type level struct {
	array   bool
	key     string // of the member that an object is at, or that holds an array
	tokens  int
	numbers int
	data    bool // it is among a feature's properties
}

// vet checks what the decoder of geometries does not: the limits, and positions
// that are null or short, which it would fill with zeros.
func vet(data []byte, layer *gis.Layer) error {
	d := json.NewDecoder(bytes.NewReader(data))
	fail := func(kind error, format string, args ...any) error {
		return table.Errorf(kind, 1+bytes.Count(data[:d.InputOffset()], []byte("\n")), "", format, args...)
	}
	stack, objects := []level{{array: true}}, 0
	for {
		token, err := d.Token()
		top := &stack[len(stack)-1]
		switch {
		case errors.Is(err, io.EOF) && len(stack) == 1:
			return nil
		case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
			return fail(table.ErrFormat, "the JSON ends early: the file is truncated")
		case err != nil:
			return fail(table.ErrFormat, "the JSON is malformed: %v", err)
		}
		top.tokens++
		if key, ok := token.(string); ok && !top.array && top.tokens%2 == 1 {
			top.key = strings.ToLower(key)
			continue
		}
		coordinates := !top.data && top.key == "coordinates"
		switch token {
		case json.Delim('{'), json.Delim('['):
			if len(stack) > maxDepth {
				return fail(table.ErrLimit, "the JSON nests deeper than the limit of %d", maxDepth)
			}
			if objects++; objects > 8*gis.MaxPoints {
				return layer.Count(-1)
			}
			stack = append(stack, level{array: token == json.Delim('['), key: top.key, data: top.data || top.key == "properties"})
		case json.Delim('}'), json.Delim(']'):
			if coordinates && top.array && (top.numbers == 1 || top.tokens == 1) {
				return fail(table.ErrFormat, "a geometry is empty, or has a position of one number: mend or delete it")
			}
			stack = stack[:len(stack)-1]
		case nil:
			if coordinates || !top.data && top.array && (top.key == "geometries" || top.key == "features") {
				return fail(table.ErrFormat, "%s holds a null", table.Quote(top.key))
			}
		default:
			if top.numbers++; coordinates && top.numbers == 1 {
				err = layer.Count(1)
			} else if !top.data && top.array && top.key == "features" {
				err = notGeoJSON()
			}
		}
		if err != nil {
			return err
		}
	}
}

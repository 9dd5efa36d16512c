package yamltree

import (
	"bytes"
	"math"
	"strconv"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
)

// Fields is a YAML map to be written, in order. Each method adds a key and
// returns the map. The YAML library's encoder would put a long list on one
// line, or one number on each, and write 1e+07, which YAML 1.1 reads as text.
type Fields struct{ entries []entry }

type entry struct {
	key   string
	write func(e *emitter, indent string)
}

// NewFields returns an empty map.
func NewFields() *Fields { return new(Fields) }

func (f *Fields) add(key string, write func(e *emitter, indent string)) *Fields {
	f.entries = append(f.entries, entry{key, write})
	return f
}

func (f *Fields) scalar(key, text string) *Fields {
	return f.add(key, func(e *emitter, _ string) { e.WriteString(" " + text + "\n") })
}

// Text adds a string.
func (f *Fields) Text(key, v string) *Fields { return f.scalar(key, strconv.Quote(v)) }

// Bool adds true or false.
func (f *Fields) Bool(key string, v bool) *Fields { return f.scalar(key, strconv.FormatBool(v)) }

// Number adds a number, which reads back exactly.
func (f *Fields) Number(key string, v float64) *Fields { return f.scalar(key, number(v)) }

// Nonzero adds a number unless it is 0.
func (f *Fields) Nonzero(key string, v float64) *Fields {
	if v == 0 {
		return f
	}
	return f.Number(key, v)
}

// Texts adds a list of strings.
func (f *Fields) Texts(key string, v []string) *Fields {
	return f.add(key, func(e *emitter, indent string) { list(e, v, strconv.Quote, indent) })
}

// Numbers adds a list of numbers.
func (f *Fields) Numbers(key string, v []float64) *Fields {
	return f.add(key, func(e *emitter, indent string) { list(e, v, number, indent) })
}

// Rows adds a list of lists of numbers.
func (f *Fields) Rows(key string, rows [][]float64) *Fields {
	return f.add(key, func(e *emitter, indent string) {
		e.WriteByte('\n')
		for _, row := range rows {
			e.WriteString(indent + "-")
			list(e, row, number, indent+"  ")
		}
	})
}

// Map adds a map, unless it is empty.
func (f *Fields) Map(key string, v *Fields) *Fields {
	if len(v.entries) == 0 {
		return f
	}
	return f.add(key, func(e *emitter, indent string) {
		e.WriteByte('\n')
		e.fields(v, indent, indent)
	})
}

// Maps adds a list of maps, unless there are none.
func (f *Fields) Maps(key string, maps ...*Fields) *Fields {
	if len(maps) == 0 {
		return f
	}
	return f.add(key, func(e *emitter, indent string) {
		e.WriteByte('\n')
		for _, m := range maps {
			e.fields(m, indent+"- ", indent+"  ")
		}
	})
}

// Bytes returns the map as a YAML document.
func (f *Fields) Bytes() []byte {
	var e emitter
	e.fields(f, "", "")
	return e.Bytes()
}

type emitter struct{ bytes.Buffer }

// fields writes a map, whose first line starts with lead and the rest with indent.
func (e *emitter) fields(f *Fields, lead, indent string) {
	for _, entry := range f.entries {
		e.WriteString(lead + entry.key + ":")
		entry.write(e, indent+"  ")
		lead = indent
	}
}

func list[T float64 | string](e *emitter, items []T, format func(T) string, indent string) {
	const width = 80
	e.WriteString(" [")
	start := e.Len()
	for i, item := range items {
		if e.Len()-start > width {
			e.WriteString(",\n" + indent)
			start = e.Len()
		} else if i > 0 {
			e.WriteString(", ")
		}
		e.WriteString(format(item))
	}
	e.WriteString("]\n")
}

func number(v float64) string {
	if math.IsNaN(v) {
		return ".nan"
	}
	text := table.FormatFloat(v)
	if !strings.Contains(text, ".") {
		return strings.Replace(text, "e", ".0e", 1)
	}
	return text
}

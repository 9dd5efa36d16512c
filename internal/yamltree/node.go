package yamltree

import (
	"errors"
	"math"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
)

// Kind is the form of a node.
type Kind int

// The kinds of node.
const (
	null Kind = iota
	Scalar
	List
	Map
	foreign // an include of a file that cannot be read, which is an error only if it is used
)

// Node is a value in a tree. A nil Node is an absent one.
type Node struct {
	kind  Kind
	text  string
	keys  []string // of a map, in the file's order
	items []*Node  // of a list, or a map's values
	file  string
	line  int

	size, depth int // when expanded
}

// pair turns a list of alternate keys and values into a map, and applies the
// merge key "<<".
func (n *Node) pair() error {
	flat, seen := n.items, map[string]bool{}
	n.kind, n.items = Map, nil
	var merged []*Node
	for i := 0; i < len(flat); i += 2 {
		key, value := flat[i], flat[i+1]
		switch {
		case key.text == "<<" && value.kind == List:
			merged = append(merged, value.items...)
		case key.text == "<<":
			merged = append(merged, value)
		case seen[key.text]:
			return key.Errorf(table.ErrFormat, "the key %q comes twice; keep one", key.text)
		default:
			seen[key.text] = true
			n.keys, n.items = append(n.keys, key.text), append(n.items, value)
		}
	}
	for _, m := range merged {
		for i, key := range m.keys {
			if !seen[key] {
				seen[key] = true
				n.keys, n.items = append(n.keys, key), append(n.items, m.items[i])
			}
		}
	}
	return nil
}

// Is reports whether n is present and of the given kind.
func (n *Node) Is(kind Kind) bool { return n != nil && n.kind == kind }

// Get follows keys down through maps. It returns nil if one is absent or null.
func (n *Node) Get(keys ...string) *Node {
	for _, key := range keys {
		if !n.Is(Map) {
			return nil
		}
		i := slices.Index(n.keys, key)
		if i < 0 || n.items[i].kind == null {
			return nil
		}
		n = n.items[i]
	}
	return n
}

// Keys returns a map's keys.
func (n *Node) Keys() []string {
	if n == nil {
		return nil
	}
	return n.keys
}

// Items returns a list's items. Any other node is a list of itself alone.
func (n *Node) Items() []*Node {
	switch {
	case n == nil:
		return nil
	case n.kind == List:
		return n.items
	}
	return []*Node{n}
}

// Text returns a scalar as it is written, and "" for any other node.
func (n *Node) Text() string {
	if !n.Is(Scalar) {
		return ""
	}
	return n.text
}

// Errorf returns an error at the node's file and line that wraps cause.
func (n *Node) Errorf(cause error, format string, args ...any) error {
	if n == nil {
		return table.Errorf(cause, 0, "", format, args...)
	}
	return locate(n.file, n.line, cause, format, args...)
}

// Usable returns an error if n stands for an included file that is not YAML.
func (n *Node) Usable() error {
	if !n.Is(foreign) {
		return nil
	}
	if n.file == "" {
		return n.Errorf(errors.ErrUnsupported, "!include %s cannot be followed from a file that is read alone; put its text in its place", n.text)
	}
	format := "a format other than YAML"
	if strings.HasPrefix(strings.ToLower(path.Ext(n.text)), ".nc") {
		format = "NetCDF"
	}
	return n.Errorf(errors.ErrUnsupported, "!include %s: %s is not supported; write its values in YAML", n.text, format)
}

// Float returns a scalar's number. YAML's .nan and null are NaN.
func (n *Node) Float() (float64, error) {
	switch n.kind {
	case null:
		return math.NaN(), nil
	case foreign:
		return 0, n.Usable()
	case List, Map:
		return 0, n.Errorf(table.ErrFormat, "a list or map where one number belongs")
	}
	v, err := strconv.ParseFloat(n.text, 64)
	switch {
	case strings.EqualFold(n.text, ".nan"):
		return math.NaN(), nil
	case err != nil || math.IsInf(v, 0):
		return 0, n.Errorf(table.ErrFormat, "%.40q is not a finite number", n.text)
	}
	return v, nil
}

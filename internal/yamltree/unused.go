package yamltree

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/windpower"
)

// A mark tells what became of one key of a map. A key with none is unread.
type mark int

const (
	passed mark = iota + 1 // left unused knowingly, with a caution of its own if it needs one
	redundant
	used
)

type place struct {
	node *Node
	key  string
}

func (r *Reader) mark(n *Node, key string, m mark) {
	if r.marks == nil {
		r.marks = map[place]mark{}
	}
	if at := (place{n, key}); n != nil && r.marks[at] < m {
		r.marks[at] = m
	}
}

// Pass leaves keys of n unused, and spares them the caution of [Reader.ListUnused].
func (r *Reader) Pass(n *Node, keys ...string) {
	for _, key := range keys {
		r.mark(n, key, passed)
	}
}

// ListUnused puts in the report the path of each key under root that was not
// read, up to 1,000 of them. One caution names those that are neither passed
// nor harmless, so that a misspelt key cannot go unseen. A unit that was not
// read is a fault, unless it is SI.
func (r *Reader) ListUnused(root *Node, harmless func(key string) bool) {
	const mostListed, mostNamed = 1000, 10
	var doubtful []string
	r.walk(root, "", func(n *Node, key, path string, value *Node) {
		if len(r.Report.Unused) < mostListed {
			r.Report.Unused = append(r.Report.Unused, path)
		} else {
			r.Notef("only the first %d unused keys are listed", mostListed)
		}
		switch words := table.Words(key); {
		case slices.Contains(words, "unit") || slices.Contains(words, "units"):
			r.needSI(value, path)
		case r.marks[place{n, key}] == passed || harmless(strings.ToLower(key)):
		case len(doubtful) < mostNamed:
			doubtful = append(doubtful, fmt.Sprintf("%.120q", path))
		case len(doubtful) == mostNamed:
			doubtful = append(doubtful, "and more")
		}
	})
	if doubtful != nil {
		r.Cautionf(windpower.CautionGuess, "these keys are not applied, and may change the energy; check their spelling and place: %s", strings.Join(doubtful, ", "))
	}
}

// walk visits the unused keys of every map that was read.
func (r *Reader) walk(n *Node, path string, visit func(n *Node, key, path string, value *Node)) {
	for i, item := range n.items {
		switch {
		case item.kind == null:
		case n.kind == List:
			if item.kind == Map {
				r.walk(item, fmt.Sprintf("%s[%d]", path, i), visit)
			}
		case r.marks[place{n, n.keys[i]}] == redundant:
		case r.marks[place{n, n.keys[i]}] == used:
			r.walk(item, join(path, n.keys[i]), visit)
		default:
			visit(n, n.keys[i], join(path, n.keys[i]), item)
		}
	}
}

func join(path, key string) string {
	if path == "" {
		return key
	}
	return path + "." + key
}

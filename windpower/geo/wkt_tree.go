package geo

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// maxDepth is how deeply well-known text may nest. Real ones reach 8.
const maxDepth = 32

// node is one KEYWORD["value", value, CHILD[...]] of well-known text. The
// methods take a nil node for one that is absent.
type node struct {
	keyword  string // in upper case
	values   []string
	children []*node
}

// readNode reads the inside of a node, from after its opening bracket, and
// returns the text after its closing one.
func readNode(keyword, text string, depth int) (n *node, rest string, ok bool) {
	n = &node{keyword: strings.ToUpper(keyword)}
	for depth < maxDepth {
		text = strings.TrimLeft(text, ", \t\r\n")
		end := strings.IndexAny(text, `,[]()"`)
		if end < 0 {
			break
		}
		word, mark := strings.TrimSpace(text[:end]), text[end]
		text = text[end+1:]
		switch mark {
		case '[', '(':
			var child *node
			if child, text, ok = readNode(word, text, depth+1); !ok {
				return nil, "", false
			}
			n.children = append(n.children, child)
		case '"':
			word, text, _ = strings.Cut(text, `"`)
			n.values = append(n.values, word)
		default:
			if word != "" {
				n.values = append(n.values, word)
			}
			if mark != ',' {
				return n, text, true
			}
		}
	}
	return nil, "", false
}

// child returns the first child with one of the keywords.
func (n *node) child(keywords ...string) *node {
	if all := n.all(keywords...); len(all) > 0 {
		return all[0]
	}
	return nil
}

// all returns the children with one of the keywords.
func (n *node) all(keywords ...string) (found []*node) {
	if n == nil {
		return nil
	}
	for _, c := range n.children {
		if slices.Contains(keywords, c.keyword) {
			found = append(found, c)
		}
	}
	return found
}

// find returns the first node at any depth with one of the keywords.
func (n *node) find(keywords ...string) *node {
	if n == nil || slices.Contains(keywords, n.keyword) {
		return n
	}
	for _, c := range n.children {
		if found := c.find(keywords...); found != nil {
			return found
		}
	}
	return nil
}

// value returns a value, or "".
func (n *node) value(i int) string {
	if n == nil || i >= len(n.values) {
		return ""
	}
	return n.values[i]
}

// number returns a value as a number: otherwise if the node is absent, and NaN
// if the value is no number.
func (n *node) number(i int, otherwise float64) float64 {
	if n == nil {
		return otherwise
	}
	v, err := strconv.ParseFloat(n.value(i), 64)
	if err != nil {
		return math.NaN()
	}
	return v
}

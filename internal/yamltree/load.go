// Package yamltree loads a YAML file, with the files that its !include tags
// name, into a tree whose every node knows its file and line.
//
// Aliases and repeated includes share nodes, and the size that they would
// expand to is limited, so walking a tree takes bounded time.
package yamltree

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/sirocco-wind/sirocco/internal/table"
)

// Limits on a file and its includes together.
const (
	MaxBytes    = table.MaxSmall
	MaxValues   = 4_000_000 // with aliases and includes expanded
	MaxDepth    = 64
	MaxAliases  = 10_000
	MaxIncludes = 1_000
)

type loader struct {
	fsys    fs.FS
	open    []string // the chain of includes being read
	files   map[string]*Node
	anchors map[*yaml.Node]*Node // nil while the anchored node is being built

	used              usage
	aliases, includes int
}

// Load reads the file called name, and all that it includes, from fsys.
func Load(fsys fs.FS, name string) (*Node, error) {
	l := loader{fsys: fsys, files: map[string]*Node{}, anchors: map[*yaml.Node]*Node{}}
	return l.load(name, 0)
}

// Parse reads a text that stands alone. An !include in it is an error only if it is used.
func Parse(text []byte) (*Node, error) {
	l := loader{files: map[string]*Node{}, anchors: map[*yaml.Node]*Node{}}
	if err := l.used.add(text); err != nil {
		return nil, err
	}
	return l.parse(text, "", 0)
}

func (l *loader) load(name string, depth int) (*Node, error) {
	text, err := l.read(name)
	if err != nil {
		return nil, err
	}
	return l.parse(text, name, depth)
}

func (l *loader) parse(text []byte, name string, depth int) (*Node, error) {
	var doc, next yaml.Node
	decoder := yaml.NewDecoder(bytes.NewReader(text))
	if err := decoder.Decode(&doc); err != nil {
		return nil, syntaxError(name, text, err)
	}
	if err := decoder.Decode(&next); err == nil && next.Content[0].Tag != "!!null" {
		return nil, locate(name, next.Line, table.ErrFormat, "a second YAML document; keep one to a file")
	} else if err != nil && !errors.Is(err, io.EOF) {
		return nil, syntaxError(name, text, err)
	}
	l.open = append(l.open, name)
	n, err := l.build(doc.Content[0], name, depth)
	l.open = l.open[:len(l.open)-1]
	l.files[name] = n
	return n, err
}

// read returns a file's text as UTF-8.
func (l *loader) read(name string) ([]byte, error) {
	f, err := l.fsys.Open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	var text []byte
	lines, err := table.NewLines(f, MaxBytes)
	if err == nil {
		text, err = lines.Rest()
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if err := l.used.add(text); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return text, nil
}

// usage counts text against the limits before it is parsed, for the parser
// spends about 200 bytes on each value.
type usage struct{ bytes, values int }

func (u *usage) add(text []byte) error {
	u.bytes += len(text)
	for _, mark := range []string{",", "- ", "-\n", ":\n", ": ", "[", "{", "? "} {
		u.values += bytes.Count(text, []byte(mark))
	}
	if u.bytes > MaxBytes || u.values > MaxValues {
		return table.Errorf(table.ErrLimit, 0, "", "the YAML is past the limit of %d MiB or %d values", MaxBytes>>20, MaxValues)
	}
	return nil
}

// CheckSize returns an error if the text is too large for [Load].
func CheckSize(text []byte) error { return new(usage).add(text) }

func locate(file string, line int, cause error, format string, args ...any) error {
	err := table.Errorf(cause, line, "", format, args...)
	if file == "" {
		return err
	}
	return fmt.Errorf("%s: %w", file, err)
}

var syntaxLine = regexp.MustCompile(`^yaml: (?:line (\d+): )?`)

// pasted lists what copying from a page or typing leaves in YAML, and the
// parser's own messages do not name.
var pasted = []struct {
	sign *regexp.Regexp
	mend string
}{
	{regexp.MustCompile("(?m)^```"), "delete the lines of three backticks"},
	{regexp.MustCompile(`(?m)^ *\t`), "indent with spaces, not tabs"},
	{regexp.MustCompile(`(?m)(^ *|:)\x{a0}`), "replace the no-break spaces with plain ones"},
}

func syntaxError(file string, source []byte, err error) error {
	if errors.Is(err, io.EOF) {
		return locate(file, 0, table.ErrFormat, "the file is empty")
	}
	text, line := err.Error(), 0
	if m := syntaxLine.FindStringSubmatch(text); m != nil {
		text = text[len(m[0]):]
		line, _ = strconv.Atoi(m[1])
	}
	if strings.Contains(text, "exceeded max depth") {
		return locate(file, line, table.ErrLimit, "nested over %d deep", MaxDepth)
	}
	for _, p := range pasted {
		if p.sign.Match(source) {
			text += "; " + p.mend
		}
	}
	return locate(file, line, table.ErrFormat, "not valid YAML: %s", text)
}

func (l *loader) build(y *yaml.Node, file string, depth int) (n *Node, err error) {
	n = &Node{file: file, line: y.Line, size: 1}
	if depth > MaxDepth {
		return nil, n.Errorf(table.ErrLimit, "nested over %d deep", MaxDepth)
	}
	if y.Anchor != "" {
		defer func() { l.anchors[y] = n }()
	}
	switch {
	case y.Kind == yaml.AliasNode:
		if l.aliases++; l.aliases > MaxAliases {
			return nil, n.Errorf(table.ErrLimit, "over %d aliases", MaxAliases)
		}
		if l.anchors[y.Alias] == nil {
			return nil, n.Errorf(table.ErrFormat, "a cycle: the alias *%s is inside its own anchor", y.Value)
		}
		return l.anchors[y.Alias], nil
	case y.Tag == "!include":
		return l.include(n, y.Value, depth)
	case y.Kind == yaml.ScalarNode:
		if n.kind, n.text = Scalar, y.Value; y.Tag == "!!null" {
			n.kind = null
		}
		return n, nil
	}
	n.kind, n.items = List, make([]*Node, len(y.Content))
	for i, child := range y.Content {
		if n.items[i], err = l.build(child, file, depth+1); err != nil {
			return nil, err
		}
		n.size += n.items[i].size
		n.depth = max(n.depth, n.items[i].depth+1)
		if n.size > MaxValues {
			return nil, n.Errorf(table.ErrLimit, "over %d values, with aliases and includes expanded", MaxValues)
		}
	}
	if n.depth > MaxDepth {
		return nil, n.Errorf(table.ErrLimit, "nested over %d deep", MaxDepth)
	}
	if y.Kind == yaml.MappingNode {
		err = n.pair()
	}
	return n, err
}

// include returns the tree of the file that the tag at n names.
func (l *loader) include(n *Node, target string, depth int) (*Node, error) {
	if l.includes++; l.includes > MaxIncludes {
		return nil, n.Errorf(table.ErrLimit, "over %d includes", MaxIncludes)
	}
	slashed := strings.ReplaceAll(target, `\`, "/")
	name := path.Join(path.Dir(n.file), slashed)
	switch ext := strings.ToLower(path.Ext(name)); {
	case target == "":
		return nil, n.Errorf(table.ErrFormat, "!include needs the name of a file")
	case l.fsys == nil, ext != ".yaml" && ext != ".yml" && ext != ".json":
		n.kind, n.text = foreign, target
		return n, nil
	case path.IsAbs(slashed) || !fs.ValidPath(name):
		return nil, n.Errorf(fs.ErrInvalid, "!include %s lies outside the folder given; give one that holds every file", target)
	case slices.Contains(l.open, name):
		return nil, n.Errorf(table.ErrFormat, "a cycle of includes: %s → %s", strings.Join(l.open, " → "), name)
	case l.files[name] != nil:
		return l.files[name], nil
	}
	tree, err := l.load(name, depth+1)
	if located := new(table.ParseError); err != nil && !errors.As(err, &located) {
		return nil, n.Errorf(err, "!include %s: %v", target, err)
	}
	return tree, err
}

package yamltree

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/sirocco-wind/sirocco/internal/table"
)

// load takes names and contents in turn, and loads the first.
func load(files ...string) (*Node, error) {
	fsys := fstest.MapFS{}
	for i := 0; i < len(files); i += 2 {
		fsys[files[i]] = &fstest.MapFile{Data: []byte(files[i+1])}
	}
	return Load(fsys, files[0])
}

func TestAnIncludeIsRelativeToItsOwnFile(t *testing.T) {
	root, err := load("a/top.yaml", "x: !include ../b/mid.yaml", "b/mid.yaml", `y: !include c\leaf.yml`, "b/c/leaf.yml", "\nz: text")
	require.NoError(t, err)
	assert.Equal(t, "text", root.Get("x", "y", "z").Text())
	_, err = root.Get("x", "y", "z").Float()
	assert.EqualError(t, err, `b/c/leaf.yml: line 2: "text" is not a finite number`)
}

// The rule is that of yaml.org/type/merge.html.
func TestOwnKeysWinOverMergedOnes(t *testing.T) {
	root, err := load("a.yaml", "base: &b {p: 1, q: 2}\nmore: {<<: *b, q: 3}")
	require.NoError(t, err)
	assert.Equal(t, "1", root.Get("more", "p").Text())
	assert.Equal(t, "3", root.Get("more", "q").Text())
}

func TestAForeignIncludeFailsOnlyWhenUsed(t *testing.T) {
	root, err := load("a.yaml", "wind: !include wind.nc")
	require.NoError(t, err)
	assert.ErrorIs(t, root.Get("wind").Usable(), errors.ErrUnsupported)
	assert.ErrorContains(t, root.Get("wind").Usable(), "NetCDF")
}

func TestFaultsAreNamedWithTheirPlace(t *testing.T) {
	laughs, doubling, chain := "a0: &a0 [0, 0]\n", []string{}, []string{}
	for i := range 70 {
		laughs += fmt.Sprintf("a%d: &a%[1]d [*a%d, *a%[2]d]\n", i+1, i)
		name := fmt.Sprintf("%d.yaml", i)
		chain = append(chain, name, fmt.Sprintf("!include %d.yaml", i+1))
		if i < 25 {
			doubling = append(doubling, name, fmt.Sprintf("- !include %d.yaml\n- !include %[1]d.yaml", i+1))
		}
	}
	for _, c := range []struct {
		kind  error
		text  string
		files []string
	}{
		{table.ErrFormat, "cycle of includes: a.yaml → b.yaml → a.yaml", []string{"a.yaml", "b: !include b.yaml", "b.yaml", "a: !include ./a.yaml"}},
		{table.ErrFormat, "inside its own anchor", []string{"a.yaml", "a: &a [*a]"}},
		{table.ErrFormat, `a.yaml: line 2: the key "a" comes twice`, []string{"a.yaml", "a: 1\na: 2"}},
		{table.ErrFormat, "not valid YAML", []string{"a.yaml", "a: [1, 2"}},
		{table.ErrFormat, "not tabs", []string{"a.yaml", "a:\n\tb: 1"}},
		{table.ErrFormat, "no-break spaces", []string{"a.yaml", "a:\u00a01\nb: 1"}},
		{table.ErrFormat, "backticks", []string{"a.yaml", "```yaml\na: 1\n```"}},
		{table.ErrFormat, "second YAML document", []string{"a.yaml", "a: 1\n---\nb: 1"}},
		{table.ErrFormat, "empty", []string{"a.yaml", ""}},
		{fs.ErrNotExist, "a.yaml: line 1: !include b.yaml", []string{"a.yaml", "b: !include b.yaml"}},
		{fs.ErrInvalid, "outside the folder", []string{"a.yaml", "b: !include ../b.yaml"}},
		{fs.ErrInvalid, "outside the folder", []string{"a.yaml", "b: !include /b.yaml", "b.yaml", "1"}},
		{table.ErrLimit, "values", []string{"a.yaml", laughs}},
		{table.ErrLimit, "values", append(doubling, "25.yaml", "1")},
		{table.ErrLimit, "values", []string{"a.yaml", "[" + strings.Repeat(strings.Repeat("0,", 1000)+"\n", MaxValues/1000) + "0]"}},
		{table.ErrLimit, "deep", chain},
		{table.ErrLimit, "deep", []string{"a.yaml", strings.Repeat("[", 70) + strings.Repeat("]", 70)}},
		{table.ErrLimit, "deep", []string{"a.yaml", strings.Repeat("[", 20000)}},
		{table.ErrLimit, "aliases", []string{"a.yaml", "- &a 1\n" + strings.Repeat("- *a\n", MaxAliases+1)}},
		{table.ErrLimit, "includes", []string{"a.yaml", strings.Repeat("- !include b.yaml\n", MaxIncludes+1), "b.yaml", "1"}},
	} {
		_, err := load(c.files...)
		assert.ErrorIs(t, err, c.kind, c.text)
		assert.ErrorContains(t, err, c.text)
	}
}

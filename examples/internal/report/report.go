// Package report writes one self-contained HTML page: its styles and figures
// are inside it, it has no script, and it fetches nothing. All that it is given
// stays text, so names from users' files are safe in it.
package report

import (
	_ "embed" // for the template
	"encoding/base64"
	"html/template"
	"io"

	"github.com/sirocco-wind/sirocco/examples/internal/figure"
	"github.com/sirocco-wind/sirocco/windpower"
)

// Page is a report.
type Page struct {
	Title, Lead string
	// Headlines stand out at the top.
	Headlines []Fact
	// Cautions come next, before any section.
	Cautions []windpower.Caution
	Sections []Section
}

// Fact is a named value, with its unit.
type Fact struct{ Name, Value string }

// Section shows those of its parts that it has, in this order.
type Section struct {
	Title   string
	Text    string
	Facts   []Fact
	Figures []Figure
	Tables  []Table
	List    []string
}

// Table has text in its first TextColumns, and numbers in the rest.
type Table struct {
	Caption     string
	Headings    []string
	TextColumns int
	Rows        [][]string
}

// Figure is a figure with the caption that goes under it.
type Figure struct {
	*figure.Figure
	Caption string
}

//go:embed page.html
var source string

var page = template.Must(template.New("page").Funcs(template.FuncMap{"image": image}).Parse(source))

// WriteHTML writes the page.
func (p Page) WriteHTML(w io.Writer) error { return page.Execute(w, p) }

func image(f Figure) (template.URL, error) {
	data, err := f.PNG()
	return template.URL("data:image/png;base64," + base64.StdEncoding.EncodeToString(data)), err
}

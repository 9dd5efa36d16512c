package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sirocco-wind/sirocco/windpower"
)

// Report tells what a reader decided about a file, and what it dropped.
type Report struct {
	Format   string   `json:"format"`             // such as "NASA POWER" or "comma-separated table"
	Encoding string   `json:"encoding,omitempty"` // such as "UTF-8" or "gzip, UTF-16"
	Rows     int      `json:"rows"`               // rows of data read, dropped ones included
	Columns  []Column `json:"columns,omitempty"`  // the columns used
	Dropped  []Drop   `json:"dropped,omitempty"`  // counts by reason
	Notes    []string `json:"notes,omitempty"`    // assumptions and other decisions

	Sheet    string              `json:"sheet,omitempty"`    // of a workbook
	Unused   []string            `json:"unused,omitempty"`   // the headings or keys that were passed over
	Cautions []windpower.Caution `json:"cautions,omitempty"` // reasons to doubt what was read
}

// Column tells how one of a file's columns was understood.
type Column struct {
	Name     string  `json:"name"`             // the file's heading
	Quantity string  `json:"quantity"`         // such as "speed"
	Unit     string  `json:"unit,omitempty"`   // in the file, before conversion to SI
	Height   float64 `json:"height,omitempty"` // m; 0 if unknown or of no meaning
}

// Drop counts the rows or readings left out for one reason.
type Drop struct {
	Reason string `json:"reason"`
	Count  int    `json:"count"`
}

// Drop adds n to the report's count for a reason.
func (l *Lines) Drop(reason string, n int) { l.Report.Dropped = AddDrop(l.Report.Dropped, reason, n) }

// AddDrop adds n to the count for a reason, in the manner of append.
func AddDrop(drops []Drop, reason string, n int) []Drop {
	if n == 0 {
		return drops
	}
	for i := range drops {
		if drops[i].Reason == reason {
			drops[i].Count += n
			return drops
		}
	}
	return append(drops, Drop{reason, n})
}

// Notef adds a note to the report, unless it is there already.
func (l *Lines) Notef(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(l.Report.Notes, note) {
		l.Report.Notes = append(l.Report.Notes, note)
	}
}

// Leave adds headings or keys to those that the report lists as unused, each once.
func (l *Lines) Leave(names ...string) {
	listed := map[string]bool{"": true}
	for _, name := range l.Report.Unused {
		listed[name] = true
	}
	for _, name := range names {
		if !listed[name] {
			listed[name], l.Report.Unused = true, append(l.Report.Unused, name)
		}
	}
}

// Unuse moves the column of a quantity, which [Read] found, to the unused ones.
func (l *Lines) Unuse(quantity string) {
	if i := slices.IndexFunc(l.Report.Columns, func(c Column) bool { return c.Quantity == quantity }); i >= 0 {
		l.Leave(l.Report.Columns[i].Name)
		l.Report.Columns = slices.Delete(l.Report.Columns, i, i+1)
	}
}

// Cautionf adds a caution to the report, unless it is there already.
func (l *Lines) Cautionf(code windpower.CautionCode, format string, args ...any) {
	l.Report.Cautions = AddCaution(l.Report.Cautions, code, format, args...)
}

// AddCaution adds a caution that is not yet among them, in the manner of append.
func AddCaution(cautions []windpower.Caution, code windpower.CautionCode, format string, args ...any) []windpower.Caution {
	if c := (windpower.Caution{Code: code, Text: fmt.Sprintf(format, args...)}); !slices.Contains(cautions, c) {
		return append(cautions, c)
	}
	return cautions
}

// String gives the report as a few lines, with no final line end.
func (r Report) String() string {
	var b strings.Builder
	b.WriteString("format: " + r.Format)
	if r.Encoding != "" {
		fmt.Fprintf(&b, " (%s)", r.Encoding)
	}
	if r.Sheet != "" {
		b.WriteString(", sheet " + Quote(r.Sheet))
	}
	if r.Rows > 0 {
		fmt.Fprintf(&b, ", %d row", r.Rows)
		if r.Rows > 1 {
			b.WriteByte('s')
		}
	}
	for _, c := range r.Columns {
		b.WriteString("\n" + c.Quantity)
		if c.Height > 0 {
			fmt.Fprintf(&b, " at %g m", c.Height)
		}
		b.WriteString(": " + Quote(c.Name))
		if c.Unit != "" {
			b.WriteString(" in " + c.Unit)
		}
	}
	if len(r.Unused) > 0 {
		b.WriteString("\nunused: " + quoteSome(r.Unused, 20))
	}
	for _, d := range r.Dropped {
		fmt.Fprintf(&b, "\ndropped: %d × %s", d.Count, d.Reason)
	}
	for _, note := range r.Notes {
		b.WriteString("\nnote: " + note)
	}
	for _, c := range r.Cautions {
		fmt.Fprintf(&b, "\ncaution (%s): %s", c.Code, c.Text)
	}
	return b.String()
}

package cli

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/quality"
	"github.com/sirocco-wind/sirocco/windpower/windfile"
)

// Mast is a record, and what screening made of it.
type Mast struct {
	Record windfile.Record
	// Screening has the findings, whether or not they were acted on.
	Screening quality.Report
	// Raw says that the rows are used as they stand.
	Raw bool

	c      *Command
	clean  []windpower.Series
	picked bool // the user chose the first series
}

// Screen screens a record and prints the cautions. If raw is set, its faulty
// readings stay in use all the same.
func (f *RecordFlags) Screen(record windfile.Record, raw bool) (Mast, error) {
	m := Mast{Record: record, Raw: raw, c: f.c, picked: f.Options.Speed != "" || f.Options.Height > 0}
	var err error
	if m.clean, m.Screening, err = quality.Screen(m.Sensors(), nil); err != nil {
		return m, err
	}
	for _, caution := range m.Screening.Cautions {
		caution.Text += m.treatment()
		f.c.Caution(caution)
	}
	if len(m.Screening.Findings) > 0 {
		f.c.Save("screening.csv", m.findings().WriteCSV)
	}
	return m, nil
}

func (m Mast) treatment() string {
	switch {
	case !m.Raw:
		return ""
	case m.c.Lookup("clean") != nil:
		return ". These figures take the rows as they stand; -clean screens them"
	}
	return ". With -raw, the rows are used as they stand"
}

// Sensors returns the record's series and their twins, as the findings number them.
func (m Mast) Sensors() []windpower.Series { return slices.Concat(m.Record.Series, m.Record.Twins) }

// Heights returns the series in use, one for each height.
func (m Mast) Heights() []windpower.Series {
	if m.Raw {
		return m.Record.Series
	}
	return m.clean
}

// Series returns the series to take to a hub of the given height in m, weighted
// to stand for a year, and prints its cautions. That is the one nearest to the
// hub, unless the hub is 0, the user picked another, or the record is raw.
func (m Mast) Series(hub float64) (windpower.Series, error) {
	s := m.Heights()[0]
	if hub > 0 && !m.picked && !m.Raw {
		s = windpower.Nearest(m.clean, hub)
	}
	weighed, cautions, err := quality.Weigh(s)
	if m.c.Caution(cautions...); m.Raw {
		return s, err
	}
	return weighed, err
}

func (m Mast) findings() *Table {
	t := NewTable("", "Series", "Height (m)", "Quantity", "Reason", "From", "To", "Readings")
	date := func(at time.Time) Cell {
		if at.IsZero() {
			return Cell{}
		}
		return Text(at.Format(time.DateTime))
	}
	for _, f := range m.Screening.Findings {
		t.Add(Int(f.Series+1), Num(f.Height, -1), Text(f.Quantity), Text(f.Reason.String()), date(f.From), date(f.To), Int(f.Count))
	}
	return t
}

// Treated says in a line what screening and weighting did.
func (m Mast) Treated() string {
	if m.Raw {
		return "none: the rows are taken as they stand"
	}
	var counts [quality.Filled + 1]int
	for _, f := range m.Screening.Findings {
		counts[f.Reason] += f.Count
	}
	var parts []string
	for reason, n := range counts {
		if n > 0 {
			parts = append(parts, fmt.Sprintf("%d %v", n, quality.Reason(reason)))
		}
	}
	if parts == nil {
		return "no faulty reading found"
	}
	return "readings, over all sensors: " + strings.Join(parts, ", ")
}

package record

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/windpower"
)

// Join makes one record of several, as windfile.Join documents. An error says
// why they do not join.
func Join(records []Record) (Record, error) {
	if err := checkJoin(records); err != nil {
		return Record{}, err
	}
	var joined Record
	for _, r := range records {
		for _, s := range r.Series {
			i := slices.IndexFunc(joined.Series, func(t windpower.Series) bool { return t.Height == s.Height })
			if i < 0 {
				i, joined.Series = len(joined.Series), append(joined.Series, windpower.Series{Height: s.Height})
			}
			extend(&joined.Series[i], s)
		}
		joined.Report = mergeReports(joined.Report, r.Report)
	}
	joined.Twins = joinTwins(records)
	for i, s := range joined.Series {
		order := timeOrder(s.Time)
		if order == nil {
			continue
		}
		var clashes int
		if joined.Series[i], clashes = inOrder(s, order); i > 0 {
			continue
		}
		if clashes >= 8 && 3*clashes > len(order) {
			return Record{}, fmt.Errorf("they give different speeds for %d of the same times, as two sites would", clashes)
		}
		joined.Report.Dropped = table.AddDrop(joined.Report.Dropped, "repeated time", len(order)-len(joined.Series[0].Speed))
	}
	slices.SortStableFunc(joined.Series[1:], func(a, b windpower.Series) int { return int(math.Copysign(1, b.Height-a.Height)) })
	return joined, nil
}

// joinTwins joins the first twin at each height, then the second, and so on. A
// record that lacks one lends it the rows of its series, with no speeds.
func joinTwins(records []Record) (twins []windpower.Series) {
	at := func(all []windpower.Series, height float64) []windpower.Series {
		return slices.DeleteFunc(slices.Clone(all), func(s windpower.Series) bool { return s.Height != height })
	}
	for _, r := range records {
		for _, twin := range r.Twins {
			n := len(at(twins, twin.Height))
			if n >= len(at(r.Twins, twin.Height)) {
				continue
			}
			joined := windpower.Series{Height: twin.Height}
			for _, part := range records {
				if own := at(part.Twins, twin.Height); n < len(own) {
					extend(&joined, own[n])
				} else if lead := at(part.Series, twin.Height); len(lead) > 0 {
					blank := lead[0]
					blank.Speed, blank.Deviation = slices.Repeat([]float64{math.NaN()}, len(blank.Speed)), nil
					extend(&joined, blank)
				}
			}
			if order := timeOrder(joined.Time); order != nil {
				joined, _ = inOrder(joined, order)
			}
			twins = append(twins, joined)
		}
	}
	return twins
}

func checkJoin(records []Record) error {
	if len(records) == 0 {
		return errors.New("there are none")
	}
	for i, r := range records {
		if len(r.Series) == 0 {
			return fmt.Errorf("record %d has no series", i+1)
		}
		first := records[0].Series[0]
		if r.Series[0].Height != first.Height {
			return fmt.Errorf("record %d is at %g m and record 1 at %g m: read all with one value of the Height option", i+1, r.Series[0].Height, first.Height)
		}
		for _, s := range slices.Concat(r.Series, r.Twins) {
			if (len(s.Time) == 0) != (len(first.Time) == 0) {
				return fmt.Errorf("only one of records 1 and %d has times", i+1)
			}
			uneven := func(n int) bool { return n != 0 && n != len(s.Speed) }
			if uneven(len(s.Time)) || slices.ContainsFunc(columnsOf(&s), func(c *[]float64) bool { return uneven(len(*c)) }) {
				return fmt.Errorf("the columns of record %d differ in length", i+1)
			}
		}
	}
	return nil
}

func extend(s *windpower.Series, more windpower.Series) {
	before, after := len(s.Speed), len(s.Speed)+len(more.Speed)
	fill := func(column []float64, n int) []float64 {
		return append(column, slices.Repeat([]float64{math.NaN()}, n-len(column))...)
	}
	s.Time = append(s.Time, more.Time...)
	added := columnsOf(&more)
	for i, column := range columnsOf(s) {
		if len(*column)+len(*added[i]) > 0 {
			*column = fill(append(fill(*column, before), *added[i]...), after)
		}
	}
}

func mergeReports(a, b table.Report) table.Report {
	list := func(a, b string) string {
		if a == "" || b == "" {
			return a + b
		}
		return strings.Join(appendNew(strings.Split(a, "; "), strings.Split(b, "; ")), "; ")
	}
	a.Format, a.Encoding, a.Rows = list(a.Format, b.Format), list(a.Encoding, b.Encoding), a.Rows+b.Rows
	a.Columns, a.Notes = appendNew(a.Columns, b.Columns), appendNew(a.Notes, b.Notes)
	a.Sheet, a.Unused, a.Cautions = list(a.Sheet, b.Sheet), appendNew(a.Unused, b.Unused), appendNew(a.Cautions, b.Cautions)
	for _, d := range b.Dropped {
		a.Dropped = table.AddDrop(a.Dropped, d.Reason, d.Count)
	}
	return a
}

func appendNew[T comparable](list, more []T) []T {
	for _, v := range more {
		if !slices.Contains(list, v) {
			list = append(list, v)
		}
	}
	return list
}

package climate

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/internal/tablecheck"
	"github.com/sirocco-wind/sirocco/windpower"
)

// A .tab file has, line by line: a title; latitude, longitude and height; the
// number of sectors, a factor for speeds and an offset for directions; each
// sector's frequency; and for each class of speed, its upper edge and its
// frequency within each sector. Frequencies may be on any scale. Without the
// line of the sectors' frequencies, the classes hold counts.

const (
	maxTabSectors = 3600
	maxTabClasses = 10_000

	// The format has no calm share. It goes into the first class, as other
	// programs expect, and this remark in the title gets it out again.
	tabCalmRemark = "[calm share %s, within the first class]"
)

var tabCalmPattern = regexp.MustCompile(`\[calm share ([0-9.e-]+), within the first class\]`)

func isTab(head [][]float64) bool {
	if len(head) < 2 || len(head[1]) < 3 || len(head[1]) > 4 || !tablecheck.IsCount(head[1][0], maxTabSectors) {
		return false
	}
	// Rows of three throughout are a table of cases, unless they suit two sectors.
	return head[1][0] == 2 && len(head) > 2 && len(head[2]) == 2 ||
		len(head) == 2 || slices.ContainsFunc(head, func(row []float64) bool { return len(row) != 3 })
}

func readTab(rows waspRows, o Options) (rose windpower.Rose, err error) {
	place, errPlace := rows.next()
	form, errForm := rows.next()
	if err := cmp.Or(errPlace, errForm); err != nil {
		return rose, err
	}
	sectors, factor, offset := int(form[0]), form[1], form[2]
	if factor <= 0 {
		return rose, rows.Errorf(table.ErrFormat, "the speed factor is %g: it is 1 for speeds in m/s", factor)
	}
	if factor != 1 || offset != 0 {
		rows.Notef("speeds are multiplied by %g and directions turned by %g°, as the file asks", factor, offset)
	}
	rose = windpower.Rose{Height: windHeight(rows.Lines, place[2], o), Edges: []float64{0}, Shares: make([][]float64, sectors)}
	for i := range sectors {
		rose.Directions = append(rose.Directions, math.Mod(math.Mod(offset, 360)+360*float64(i)/float64(sectors)+360, 360))
	}
	frequencies, calms, err := readTabClasses(rows, &rose, factor)
	if err != nil {
		return rose, err
	}
	rows.Report.Format = "WAsP .tab"
	rows.Leave("latitude", "longitude")
	if err := scaleTab(rows, &rose, frequencies, calms); err != nil {
		return rose, err
	}
	if m := tabCalmPattern.FindStringSubmatch(rows.title); m != nil && rose.Calm == 0 {
		if calm, err := strconv.ParseFloat(m[1], 64); err == nil && calm > 0 {
			separateTabCalm(&rose, calm)
		}
	}
	return rose, nil
}

// readTabClasses fills in a rose's edges and unscaled shares. It returns the
// sectors' frequencies if the file has them, and any class that ends at 0 m/s.
func readTabClasses(rows waspRows, rose *windpower.Rose, factor float64) (frequencies, calms []float64, err error) {
	sectors := len(rose.Shares)
	for first := true; ; first = false {
		row, err := rows.next()
		switch {
		case err != nil:
			return nil, nil, err
		case row == nil && len(rose.Edges) == 1:
			return nil, nil, rows.Errorf(table.ErrFormat, "the .tab file ends before its first class of speeds")
		case row == nil:
			return frequencies, calms, nil
		case slices.Min(row) < 0:
			return nil, nil, rows.Errorf(table.ErrFormat, "%g is negative", slices.Min(row))
		case first && len(row) == sectors:
			frequencies = row
			continue
		case len(row) != sectors+1:
			return nil, nil, rows.Errorf(table.ErrFormat, "the row has %d numbers, where a speed and %d sectors belong: put each class of speed on one line, or fetch the file again if it is truncated", len(row), sectors)
		case len(rose.Edges) > maxTabClasses:
			return nil, nil, rows.Errorf(table.ErrLimit, "there are over %d classes of speed", maxTabClasses)
		}
		rows.Report.Rows++
		edge, last := row[0]*factor, rose.Edges[len(rose.Edges)-1]
		if edge == 0 && rows.Report.Rows == 1 {
			calms = row[1:]
			continue
		}
		if edge <= last {
			return nil, nil, rows.Errorf(table.ErrFormat, "the class ends at %g m/s, and the one before at %g m/s: they must ascend", edge, last)
		}
		rose.Edges = append(rose.Edges, edge)
		for i, v := range row[1:] {
			rose.Shares[i] = append(rose.Shares[i], v)
		}
	}
}

// scaleTab makes the shares those of all time.
func scaleTab(rows waspRows, rose *windpower.Rose, frequencies, calms []float64) error {
	if calms == nil {
		calms = make([]float64, len(rose.Shares))
	}
	sums := slices.Clone(calms)
	for i, shares := range rose.Shares {
		sums[i] += floats.Sum(shares)
	}
	if frequencies == nil {
		frequencies = sums
	} else if err := checkTabWhole(rows, rose.Shares, sums); err != nil {
		return err
	}
	total := 0.0
	for i, f := range frequencies {
		if sums[i] == 0 && f > 0 {
			return table.Errorf(table.ErrFormat, 0, "", "sector %d has a frequency of %g but no speeds", i+1, f)
		}
		total += f
	}
	if total == 0 {
		return table.Errorf(table.ErrFormat, 0, "", "the frequencies are all 0")
	}
	for i, sum := range sums {
		scale := 0.0
		if sum > 0 {
			scale = frequencies[i] / total / sum
		}
		floats.Scale(scale, rose.Shares[i])
		rose.Calm += calms[i] * scale
	}
	return nil
}

// checkTabWhole catches a file cut between two lines. Each sector's classes
// should add up to 1,000; a cut leaves each sector short of it. Counts and other
// scales are told by the last class, which in a whole table is all but empty.
func checkTabWhole(rows waspRows, shares [][]float64, sums []float64) error {
	most := slices.Max(sums)
	for _, whole := range []float64{1, 100, 1000} {
		if math.Abs(most-whole) <= 0.02*whole || math.Abs(floats.Sum(sums)-whole) <= 0.002*whole {
			return nil
		}
	}
	last := 0.0
	for _, sector := range shares {
		last += sector[len(sector)-1]
	}
	if most < 1000 && last > 0.01*floats.Sum(sums) {
		return rows.Errorf(table.ErrFormat, "no sector's classes add up to 1,000 per mille (the most is %.4g): the .tab file is truncated", most)
	}
	rows.Notef("the classes do not add up to 1,000 in each sector, and are scaled to do so")
	return nil
}

// separateTabCalm takes the calms out of the first class. They were shared
// among the sectors in proportion to each one's frequency.
func separateTabCalm(rose *windpower.Rose, calm float64) {
	for _, shares := range rose.Shares {
		part := min(shares[0], calm*floats.Sum(shares))
		shares[0] -= part
		rose.Calm += part
	}
}

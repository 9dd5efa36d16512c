package climate

import (
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/internal/tablecheck"
	"github.com/sirocco-wind/sirocco/windpower"
)

const (
	// MaxResourceBytes is the most text of a resource or of a table of speed-ups.
	MaxResourceBytes = 512 << 20
	// maxResourceSectors is the most sectors, over all points: a million points of 12.
	maxResourceSectors = 12_000_000
)

// ReadResource reads a WAsP .rsf file, which has a line for each point, or a
// .wrg file, which has the size of its grid above those.
func ReadResource(lines *table.Lines) (*windpower.Resource, error) {
	var (
		places   []r2.Vec
		climates []windpower.Climate
		promised float64
		sectors  int
	)
	lines.Report.Format = "WAsP resource file (.rsf)"
	for lines.Scan() {
		text := strings.TrimRight(lines.Text(), " \t\x1a")
		if text == "" {
			continue
		}
		if n, ok := gridSize(text); ok && lines.Report.Rows == 0 && promised == 0 {
			promised, lines.Report.Format = n, "WAsP resource grid (.wrg)"
			continue
		}
		lines.Report.Rows++
		p, ok := parsePoint(text)
		if !ok {
			return nil, lines.Errorf(table.ErrFormat, "this is not a whole line of a .wrg or .rsf file, which has a name, x, y, altitude, height, "+
				"A, k, power, the number of sectors, and each sector's frequency, A and k")
		}
		if sectors += len(p.sectors); sectors > maxResourceSectors {
			return nil, lines.Errorf(table.ErrLimit, "the points have over %d million sectors in all: export a smaller or coarser grid", maxResourceSectors/1_000_000)
		}
		climate, err := p.climate(lines)
		switch {
		case err != nil:
			return nil, err
		case climate.Sectors == nil:
			lines.Drop("point with no wind", 1)
		default:
			places, climates = append(places, p.at), append(climates, climate)
		}
	}
	switch found := float64(lines.Report.Rows); {
	case lines.Err() != nil:
		return nil, lines.Err()
	case len(places) == 0:
		return nil, table.Errorf(table.ErrFormat, 0, "", "the file has no point with any wind")
	case found < promised:
		lines.Cautionf(windpower.CautionGuess, "the grid's first line promises %.0f points, and the file has %.0f: if it was not clipped to a plot, it is cut short", promised, found)
	}
	r, err := windpower.NewResource(places, climates)
	return r, tablecheck.Invalid(err)
}

// gridSize reads a .wrg file's columns, rows, corner and cell, and returns its points.
func gridSize(line string) (float64, bool) {
	if len(line) > 200 {
		return 0, false
	}
	row, bad := waspRows{separator: ' '}.parse(strings.ReplaceAll(line, "\t", " "))
	if bad != "" || len(row) != 5 && len(row) != 6 {
		return 0, false
	}
	return row[0] * row[1], tablecheck.IsCount(row[0], math.MaxInt32) && tablecheck.IsCount(row[1], math.MaxInt32)
}

// A point is one line, with the sectors in the file's units: per mille, 0.1 m/s and 0.01.
type point struct {
	at        r2.Vec
	height, a float64
	sectors   [][3]float64 // from the last to the first
}

// climate has no sectors if the point has no wind, as at sea in some files.
func (p point) climate(lines *table.Lines) (windpower.Climate, error) {
	n := len(p.sectors)
	c := windpower.Climate{Height: p.height, Sectors: make([]windpower.Sector, n)}
	var total, a float64
	for i := range c.Sectors {
		s := p.sectors[n-1-i]
		c.Sectors[i] = windpower.Sector{Direction: 360 * float64(i) / float64(n), Frequency: s[0] / 1000, C: s[1] / 10, K: s[2] / 100}
		if total, a = total+s[0], a+s[0]*s[1]/10; s[1] == 0 || s[2] == 0 {
			c.Sectors[i].Frequency = 0
		}
	}
	// The line's own totals show whether it has been cut into the right fields.
	switch {
	case a == 0:
		return windpower.Climate{}, nil
	case math.Abs(total-1000) > 50+float64(n):
		return c, lines.Errorf(table.ErrFormat, "the sectors' frequencies add up to %g, where 1000 belongs", total)
	case p.a > 0 && math.Abs(math.Log(a/total/p.a)) > 0.4:
		return c, lines.Errorf(table.ErrFormat, "the sectors' mean A is %.3g m/s and that of the point %.3g m/s: the sectors' belong in tenths of a m/s", a/total, p.a)
	}
	return c, tablecheck.InvalidAt(lines.Line(), c.Validate())
}

// A field is a number's nominal width, and its range.
type field struct {
	width     int
	low, high float64
}

// These are in order from the right.
var (
	sectorFields = []field{{5, 0, 9999}, {4, 0, 999}, {4, 0, 1000}}
	pointFields  = []field{{3, 1, 360}, {15, -1e4, 1e15}, {6, 0, 99}, {5, 0, 99}, {5, 0, 999}, {8, -9999, 9999}, {10, -1e8, 1e8}, {10, -1e8, 1e8}}
)

// parsePoint reads a line from the right, since its name may be anything. Blanks
// part its numbers, unless one fills its columns and so runs into the last.
func parsePoint(line string) (p point, ok bool) {
	const longestName = 64
	for len(p.sectors) < 360 {
		var sector [3]float64
		if line, ok = cutFields(line, sectorFields, sector[:], math.MaxInt); !ok {
			return p, false
		}
		p.sectors = append(p.sectors, [3]float64{sector[2], sector[1], sector[0]})
		count := strconv.Itoa(len(p.sectors))
		var v [8]float64
		if !strings.HasSuffix(strings.TrimRight(line, " \t"), count) {
			continue
		}
		if _, ok := cutFields(line, pointFields, v[:], longestName); ok && v[0] == float64(len(p.sectors)) {
			p.at, p.height, p.a = r2.Vec{X: v[7], Y: v[6]}, v[4], v[3]
			return p, true
		}
	}
	return p, false
}

// cutFields takes values from the end of a line, so that at most some bytes are
// left. A word that is too long for its field is tried whole, and then cut.
func cutFields(line string, fields []field, values []float64, most int) (rest string, ok bool) {
	if line = strings.TrimRight(line, " \t"); len(fields) == 0 {
		return line, len(strings.TrimSpace(line)) <= most
	}
	f, word := fields[0], len(line)-1-strings.LastIndexAny(line, " \t")
	for try, width := range [3]int{word, f.width, f.width + 1} {
		if try > 0 && width >= word {
			break
		}
		text := line[len(line)-width:]
		v, err := strconv.ParseFloat(text, 64)
		// No writer pads with zeros, so a leading one belongs to the field before.
		if err != nil || !(v >= f.low && v <= f.high) || width > f.width && text[0] == '0' && text[1] != '.' {
			continue
		}
		if rest, ok := cutFields(line[:len(line)-width], fields[1:], values[1:], most); ok {
			values[0] = v
			return rest, true
		}
	}
	return line, false
}

package climate

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/internal/tablecheck"
	"github.com/sirocco-wind/sirocco/windpower"
)

// A .lib file has a title; the numbers of roughnesses, heights and sectors; the
// roughnesses; the heights; and for each roughness, the sectors' frequencies
// and then, for each height, their Weibull scales and shapes.

const (
	maxLibLevels  = 100 // roughnesses, or heights
	maxLibSectors = 360

	// waterRoughness is WAsP's roughness length for water, which files give as 0.
	waterRoughness = 0.0002
)

func isLib(head [][]float64) bool {
	counts := head[0]
	if len(head) < 3 || !tablecheck.IsCount(counts[0], maxLibLevels) || !tablecheck.IsCount(counts[1], maxLibLevels) || !tablecheck.IsCount(counts[2], maxLibSectors) {
		return false
	}
	// A .tab at a whole latitude and longitude starts likewise, but then has a
	// count of sectors, and a row that long, where the roughnesses would ascend.
	return len(head[1]) == int(counts[0]) && slices.IsSorted(head[1])
}

// libReader reads a .lib file's lists, each of which may run over several lines.
type libReader struct {
	waspRows
	err error
}

func (r *libReader) list(n int, what string) []float64 {
	var list []float64
	for len(list) < n && r.err == nil {
		var row []float64
		switch row, r.err = r.next(); {
		case r.err != nil:
		case row == nil:
			r.err = r.Errorf(table.ErrFormat, "the .lib file is truncated: it ends where %d %s belong", n, what)
		case len(list)+len(row) > n:
			r.err = r.Errorf(table.ErrFormat, "%d numbers end here, where %d %s belong", len(list)+len(row), n, what)
		case slices.Min(row) < 0:
			r.err = r.Errorf(table.ErrFormat, "%g is negative", slices.Min(row))
		}
		list = append(list, row...)
	}
	if r.err != nil {
		return make([]float64, n)
	}
	r.Report.Rows++
	return list
}

func readLib(rows waspRows, o Options) (windpower.Climate, error) {
	r := libReader{waspRows: rows}
	counts := r.list(3, "counts")
	roughnesses, heights, n := r.list(int(counts[0]), "roughnesses"), r.list(int(counts[1]), "heights"), int(counts[2])
	if r.err != nil {
		return windpower.Climate{}, r.err
	}
	roughnesses[0] = max(roughnesses[0], waterRoughness)
	height, byHeight, errHeight := libWeights("height", heights, o.Height)
	roughness, byRoughness, errRoughness := libWeights("roughness", roughnesses, o.Roughness)
	if err := cmp.Or(errHeight, errRoughness); err != nil {
		return windpower.Climate{}, err
	}
	frequency, c, k := make([]float64, n), make([]float64, n), make([]float64, n)
	for _, u := range byRoughness {
		floats.AddScaled(frequency, u/100, r.list(n, "frequencies"))
		for _, v := range byHeight {
			floats.AddScaled(c, u*v, r.list(n, "Weibull scales"))
			floats.AddScaled(k, u*v, r.list(n, "Weibull shapes"))
		}
	}
	climate := windpower.Climate{Height: height}
	for i := range n {
		climate.Sectors = append(climate.Sectors, windpower.Sector{Direction: 360 * float64(i) / float64(n), Frequency: frequency[i], K: k[i], C: c[i]})
	}
	rows.Report.Format = "WAsP .lib"
	rows.Notef("the climate is for flat ground of roughness %g m, at %g m: it has none of the site's hills or shelter", roughness, height)
	if !slices.Contains(heights, height) || !slices.Contains(roughnesses, roughness) {
		rows.Notef("it is interpolated in the logarithms of height and roughness")
	}
	return climate, r.err
}

// libWeights returns the level that is chosen, which for 0 is the only one
// listed, and the weight of each listed level in it.
func libWeights(name string, levels []float64, chosen float64) (float64, []float64, error) {
	for i, level := range levels {
		if level <= 0 || i > 0 && level <= levels[i-1] {
			return 0, nil, table.Errorf(table.ErrFormat, 0, "", "the values of %s, %g m, must be positive and ascend", name, levels)
		}
	}
	if chosen == 0 && len(levels) == 1 {
		chosen = levels[0]
	}
	weights := make([]float64, len(levels))
	switch i, listed := slices.BinarySearch(levels, chosen); {
	case chosen == 0:
		return 0, nil, table.Errorf(table.ErrAmbiguous, 0, "", "the .lib file has a climate for each %s of %g m: choose with the %s option",
			name, levels, strings.ToUpper(name[:1])+name[1:])
	case listed:
		weights[i] = 1
	case i == 0 || i == len(levels):
		return 0, nil, table.Errorf(table.ErrOption, 0, "", "a %s of %g m is outside the .lib file's %g m: choose one within them", name, chosen, levels)
	default:
		weights[i] = math.Log(chosen/levels[i-1]) / math.Log(levels[i]/levels[i-1])
		weights[i-1] = 1 - weights[i]
	}
	return chosen, weights, nil
}

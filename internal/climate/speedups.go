package climate

import (
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/internal/planar"
	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/internal/tablecheck"
	"github.com/sirocco-wind/sirocco/windpower"
)

func speedupSpec() table.Spec {
	direction := tableSpec().Fields[0]
	direction.Optional = true
	return table.Spec{MaxRows: 10_000_000, Fields: []table.Field{
		{Name: "x", Units: table.Lengths, Aliases: strings.Fields("easting east utm_x")},
		{Name: "y", Units: table.Lengths, Aliases: strings.Fields("northing north utm_y")},
		{Name: "speedup", Aliases: strings.Fields("speed_up speedups speed_ups speedup_factor speed_up_factor speed_ratio")},
		direction,
	}, Matters: func(heading string) string {
		if words := table.Words(heading); slices.Contains(words, "height") || slices.Contains(words, "h") {
			return "each speed-up is taken to hold at every height"
		}
		return ""
	}}
}

// ReadSpeedups reads a table with a row for each place, or for each place and direction.
func ReadSpeedups(lines *table.Lines) (windpower.Field, error) {
	t, err := table.Read(lines, speedupSpec())
	if err != nil {
		return nil, err
	}
	if heading := t.Headings["speedup"]; strings.Contains(heading, "%") {
		return nil, table.Errorf(table.ErrAmbiguous, 0, heading, "give speed-ups as ratios, with 1 for no change, and not in per cent")
	}
	given := t.Floats["direction"]
	if given == nil {
		given = make([]float64, len(t.Lines))
	} else if err := checkSectorNumbers(t); err != nil {
		return nil, err
	}
	for i, d := range given {
		given[i] = numeric.Compass(d)
	}
	directions := slices.Compact(slices.Sorted(slices.Values(given)))
	places, rows, err := gatherSpeedups(t, given, directions)
	if err != nil {
		return nil, err
	}
	if s := t.Floats["speedup"]; slices.Max(s) < 0.6 || slices.Min(s) > 2.5 {
		lines.Cautionf(windpower.CautionGuess, "the speed-ups run from %g to %g: they are taken as ratios, with 1 for no change, and not as gains or as speeds", slices.Min(s), slices.Max(s))
	}
	f, err := windpower.NewField(places, directions, rows)
	return f, tablecheck.Invalid(err)
}

// gatherSpeedups returns the table's places, each with a speed-up for every direction.
func gatherSpeedups(t table.Table, given, directions []float64) (places []r2.Vec, rows [][]float64, _ error) {
	index := map[r2.Vec]int{}
	for i, s := range t.Floats["speedup"] {
		at := r2.Vec{X: t.Floats["x"][i], Y: t.Floats["y"][i]}
		k, seen := index[planar.Millimetres(at)]
		if !seen {
			if len(places)*len(directions) > 2*len(given) {
				return nil, nil, table.Errorf(table.ErrFormat, 0, "", "the table has %d directions, and most places lack some: give each place all of them", len(directions))
			}
			k, index[planar.Millimetres(at)] = len(places), len(places)
			places, rows = append(places, at), append(rows, make([]float64, len(directions)))
		}
		j, _ := slices.BinarySearch(directions, given[i])
		switch before := rows[k][j]; {
		case !numeric.Positive(s):
			return nil, nil, table.Errorf(table.ErrFormat, t.Lines[i], t.Headings["speedup"], "the speed-up at %s is %g; it must be above 0, with 1 for no change", planar.Name(at), s)
		case before != 0 && before != s:
			return nil, nil, table.Errorf(table.ErrAmbiguous, t.Lines[i], "", "%s has the speed-ups %g and %g: keep the rows of one height, and give any direction a column", planar.Name(at), before, s)
		}
		rows[k][j] = s
	}
	for k, row := range rows {
		if j := slices.Index(row, 0); j >= 0 {
			return nil, nil, table.Errorf(table.ErrFormat, 0, "", "%s has no speed-up for the wind from %g°, as other places do", planar.Name(places[k]), directions[j])
		}
	}
	return places, rows, nil
}

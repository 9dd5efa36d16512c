package longterm

import (
	"math"
	"slices"

	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/quality"
)

// lend gives each predicted speed the direction, turbulence and air of the site's
// reading that has the same share of the time below it.
func lend(wind *windpower.Series, site windpower.Series) error {
	weighed, _, err := quality.Weigh(site)
	if err != nil {
		return err
	}
	if len(site.Weight) == 0 {
		site.Weight = weighed.Weight
	}
	wind.DirectionStep = weighed.DirectionStep
	predicted, measured := ranked(*wind), ranked(site)
	// The columns come from one reading, among those that have the first.
	borrow := func(to []*[]float64, from ...[]float64) []int {
		if len(from[0]) != len(site.Speed) {
			return nil
		}
		own := slices.DeleteFunc(slices.Clone(measured), func(r rank) bool { return math.IsNaN(from[0][r.row]) })
		rows := match(predicted, own, len(wind.Speed))
		for i, column := range from {
			if len(own) == 0 || len(column) != len(site.Speed) {
				continue
			}
			*to[i] = slices.Repeat([]float64{math.NaN()}, len(rows))
			for _, p := range predicted {
				(*to[i])[p.row] = column[rows[p.row]]
			}
		}
		return rows
	}
	borrow([]*[]float64{&wind.Direction}, site.Direction)
	borrow([]*[]float64{&wind.Temperature, &wind.Pressure, &wind.Humidity}, site.Temperature, site.Pressure, site.Humidity)
	rows := borrow([]*[]float64{&wind.Deviation}, site.Deviation)
	for i, deviation := range wind.Deviation {
		wind.Deviation[i] = min(deviation/site.Speed[rows[i]], 1) * wind.Speed[i]
	}
	return nil
}

// A rank is a reading with wind.
type rank struct {
	speed, weight float64
	row           int
}

// ranked returns a series' readings but for the calms, from the lightest.
func ranked(s windpower.Series) []rank {
	rows := make([]rank, 0, len(s.Speed))
	for row, v := range s.Speed {
		if v > 0 {
			rows = append(rows, rank{v, s.Weight[row], row})
		}
	}
	slices.SortFunc(rows, func(a, b rank) int {
		switch { // cmp.Compare would spend time looking for NaN
		case a.speed < b.speed:
			return -1
		case a.speed > b.speed:
			return 1
		}
		return a.row - b.row
	})
	return rows
}

// match returns, for each of n predicted rows, the measured row of the same rank.
func match(predicted, measured []rank, n int) []int {
	rows := make([]int, n)
	if len(measured) == 0 {
		return rows
	}
	scale := total(measured) / total(predicted)
	i, reached, below := 0, measured[0].weight, 0.0
	for _, p := range predicted {
		for middle := scale * (below + p.weight/2); reached < middle && i+1 < len(measured); {
			i++
			reached += measured[i].weight
		}
		rows[p.row], below = measured[i].row, below+p.weight
	}
	return rows
}

func total(ranks []rank) (weight float64) {
	for _, r := range ranks {
		weight += r.weight
	}
	return weight
}

package turbinefile

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/windpower"
)

// A densityColumn holds power or thrust coefficients for one density of air.
type densityColumn struct {
	heading string
	density float64
	thrust  bool
	unit    string // of a power, if the heading gives it
	bare    bool   // the heading is the number alone
}

// densityWords may stand in a heading beside its quantity, unit and density.
var densityWords = strings.Fields("at for in a bei fur pour rho ρ air density densite luftdichte kg kgm m 3 curve")

func isDensity(v float64) bool { return 0.7 <= v && v <= 1.5 }

// parseDensityHeading reads such headings as "Power at 1.225 kg/m3 (kW)", "Ct 1.10" and "0.95".
func parseDensityHeading(heading string) (c densityColumn, ok bool) {
	c.heading = heading
	if v, isNumber := table.Number(heading); isNumber {
		c.density, c.bare = v, true
		return c, isDensity(v)
	}
	words, quantity := table.Words(heading), ""
	for _, word := range words {
		v, isNumber := table.Number(word)
		unit, isUnit := table.FindUnit(table.Powers, word)
		switch {
		case isNumber && isDensity(v) && c.density == 0 && (len(word) > 1 || slices.Contains(words, "kg")):
			c.density = v
		case isUnit:
			c.unit = unit.Name
		case !slices.Contains(densityWords, word):
			quantity += word
		}
	}
	among := func(name, aliases string) bool {
		return quantity == name || slices.ContainsFunc(strings.Fields(aliases), func(alias string) bool { return table.Key(alias) == quantity })
	}
	c.thrust, c.bare = among("ct", ctAliases), len(words) == 1
	return c, c.density != 0 && (quantity == "" || c.thrust || among("power", powerAliases))
}

// findDensityColumns returns those of the last line above the data that has any.
func findDensityColumns(head []string) (found []densityColumn) {
	for _, line := range head {
		var best []densityColumn
		for _, separator := range []byte(";\t|, ") {
			cells := table.Cells(line, separator)
			if len(cells) < 2 {
				continue
			}
			if first, isNumber := table.Number(cells[0]); isNumber && !math.IsNaN(first) {
				return found
			}
			if columns := densityColumns(cells); len(columns) > len(best) {
				best = columns
			}
			if separator != ',' || best != nil {
				break // a comma may be a decimal mark, and a space part of a heading
			}
		}
		if best != nil {
			found = best
		}
	}
	return found
}

func densityColumns(cells []string) (columns []densityColumn) {
	adjacent, last := false, -2
	for i, cell := range cells {
		if c, ok := parseDensityHeading(cell); ok {
			columns, adjacent, last = append(columns, c), adjacent || i == last+1, i
		}
	}
	// A lone number, or a line of one cell, belongs to a title.
	if !adjacent && slices.ContainsFunc(columns, func(c densityColumn) bool { return c.bare }) ||
		len(slices.DeleteFunc(cells, func(cell string) bool { return cell == "" })) < 2 {
		return nil
	}
	return columns
}

// chooseDensity returns the columns of power and thrust that the options pick.
// Either is zero if there is none.
func chooseDensity(columns []densityColumn, o Options) (power, thrust densityColumn, err error) {
	var powers, thrusts []densityColumn
	for _, c := range columns {
		if c.thrust {
			thrusts = append(thrusts, c)
		} else {
			powers = append(powers, c)
		}
	}
	switch {
	case o.Table > max(len(powers), 1):
		return power, thrust, table.Errorf(ErrOption, 0, "", "there is no table %d: the file has %d", o.Table, max(len(powers), 1))
	case o.Table > 0 && powers != nil:
		power = powers[o.Table-1]
	default:
		power = nearest(powers, cmp.Or(o.Density, windpower.StandardDensity))
	}
	return power, nearest(thrusts, cmp.Or(power.density, o.Density, windpower.StandardDensity)), nil
}

func nearest(columns []densityColumn, density float64) densityColumn {
	if columns == nil {
		return densityColumn{}
	}
	return slices.MinFunc(columns, func(a, b densityColumn) int {
		return cmp.Compare(math.Abs(a.density-density), math.Abs(b.density-density))
	})
}

var statedDensity = regexp.MustCompile(`(?i)(?:^|[^\d.,])([01][.,]\d+)[\s",;]*[(\[]?kg\s*[/·.]?\s*m|kg\s*/\s*m\^?[3³][)\]\s",;:=]+([01][.,]\d+)`)

// titleDensity returns the one density that the lines above a table state, or 0.
func titleDensity(preamble []string) (density float64) {
	for _, m := range statedDensity.FindAllStringSubmatch(strings.Join(preamble, " | "), -1) {
		v, _ := strconv.ParseFloat(strings.Replace(m[1]+m[2], ",", ".", 1), 64)
		if !isDensity(v) || density != 0 && v != density {
			return 0
		}
		density = v
	}
	return density
}

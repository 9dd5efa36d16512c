package climate

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/windpower"
)

// Site is what a .tab file says of its place.
type Site struct {
	Title               string
	Latitude, Longitude float64 // degrees north and east
}

// WriteTab writes a rose as a WAsP .tab file in one call to w, if it is valid.
func WriteTab(w io.Writer, rose windpower.Rose, o Site) error {
	if err := rose.Validate(); err != nil {
		return err
	}
	if !(math.Abs(o.Latitude) <= 90 && math.Abs(o.Longitude) <= 360) {
		return fmt.Errorf("%w: latitude %g° and longitude %g° are not on the globe", table.ErrOption, o.Latitude, o.Longitude)
	}
	title := cmp.Or(strings.Join(strings.Fields(o.Title), " "), "Observed wind climate")
	title = strings.ReplaceAll(title, "[calm share", "[calms")
	if rose.Calm > 0 {
		title += " " + fmt.Sprintf(tabCalmRemark, table.FormatFloat(rose.Calm))
	}
	offset, edges, shares := tabLayout(rose)

	text := []byte(title + "\r\n")
	line := func(indent string, values ...float64) {
		for _, v := range values {
			text = append(append(text, indent...), table.FormatFloat(v)...)
			indent = "\t"
		}
		text = append(text, "\r\n"...)
	}
	line("\t", o.Latitude, o.Longitude, rose.Height)
	line("\t", float64(len(shares)), 1, offset)
	sums, row := make([]float64, len(shares)), make([]float64, len(shares))
	for i := range shares {
		sums[i] = floats.Sum(shares[i])
		row[i] = tabRound(100 * sums[i])
	}
	line("\t", row...)
	for class, edge := range edges[1:] {
		for i, sum := range sums {
			row[i] = tabRound(1000 * shares[i][class] / cmp.Or(sum, 1))
		}
		line("", append([]float64{edge}, row...)...)
	}
	if w == nil {
		return fmt.Errorf("%w: the writer is nil", table.ErrOption)
	}
	_, err := w.Write(text)
	return err
}

// tabRound keeps 15 figures, which hides the noise of scaling.
func tabRound(v float64) float64 {
	v, _ = table.Number(fmt.Sprintf("%.14e", v))
	return v
}

// tabLayout returns a rose's shares clockwise from the sector nearest north,
// whose direction is the offset, in classes from 0 m/s that hold the calms.
func tabLayout(rose windpower.Rose) (offset float64, edges []float64, shares [][]float64) {
	n := len(rose.Directions)
	width := 360 / float64(n)
	offset = math.Remainder(rose.Directions[0], width)
	if math.Abs(offset) < 1e-9 {
		offset = 0
	}
	var below []float64
	if rose.Edges[0] > 0 {
		below = []float64{0}
	}
	shares = make([][]float64, n)
	for i, direction := range rose.Directions {
		sector := slices.Concat(below, rose.Shares[i])
		if rose.Calm < 1 {
			sector[0] += rose.Calm * floats.Sum(sector) / (1 - rose.Calm)
		} else {
			sector[0] = 1 / float64(n)
		}
		shares[(int(math.Round(math.Mod(direction-offset, 360)/width))+n)%n] = sector
	}
	return offset, slices.Concat(below, rose.Edges), shares
}

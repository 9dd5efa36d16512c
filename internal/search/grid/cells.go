package grid

import (
	"cmp"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/planar"
	"github.com/sirocco-wind/sirocco/internal/search/constraint"
)

// Cells is the geometry of a grid problem. A cell is an index into its places.
type Cells struct {
	// Fixed is the number of existing turbines, and Taken has the cells on which they stand.
	Fixed int
	Taken []int

	places  []r2.Vec
	gap     float64 // the least distance between two added turbines, m
	free    []int   // the cells that may be used
	densest []int   // the most cells found that can be used together
}

// NewCells finds which of some places in m can be used, for a set of
// constraints on one added turbine. If add is 0, the farm may grow to limit
// turbines in all. If there is no room, the error wraps [constraint.ErrNoRoom].
func NewCells(places []r2.Vec, forbidden []int, set *constraint.Set, add, limit int) (*Cells, error) {
	c := &Cells{Fixed: len(set.Fixed), places: places, gap: set.Gaps[len(set.Fixed)] - constraint.Slack}
	barred := make([]bool, len(places))
	for _, cell := range forbidden {
		barred[cell] = true
	}
	for cell, at := range places {
		if set.Spaced(set.Fixed, len(set.Fixed), at) {
			if !barred[cell] {
				c.free = append(c.free, cell)
			}
		} else if slices.ContainsFunc(set.Fixed, func(q r2.Vec) bool { return planar.Length(r2.Sub(at, q)) < set.Diameter/10 }) {
			c.Taken = append(c.Taken, cell)
		}
	}
	// Sweeping the cells in order packs them closely, if not always most closely.
	most := cmp.Or(add, limit-len(set.Fixed))
	for _, sweep := range []r2.Vec{{X: 1e-6, Y: 1}, {X: 1, Y: 1e-6}, {X: -1e-6, Y: -1}, {X: -1, Y: -1e-6}} {
		order := slices.SortedStableFunc(slices.Values(c.free), func(i, j int) int {
			return cmp.Compare(r2.Dot(sweep, places[i]), r2.Dot(sweep, places[j]))
		})
		if cells := c.pick(order, most); len(cells) > len(c.densest) {
			c.densest = cells
		}
		if len(c.densest) == min(most, len(c.free)) {
			break
		}
	}
	if len(c.densest) < max(add, 1) {
		return nil, fmt.Errorf("%w: %d of the %d free cells can be used %.4g m apart, and %d are needed; add fewer or lower the spacing",
			constraint.ErrNoRoom, len(c.densest), len(c.free), c.gap, max(add, 1))
	}
	return c, nil
}

// Most returns the largest number of turbines to add.
func (c *Cells) Most() int { return len(c.densest) }

// pick returns up to count cells that keep their distance, taken in order.
func (c *Cells) pick(order []int, count int) []int {
	var cells []int
	for _, cell := range order {
		if len(cells) == count {
			break
		}
		if c.fits(cells, -1, cell) {
			cells = append(cells, cell)
		}
	}
	return cells
}

// fits reports whether a cell keeps its distance from all of some cells but the one at index skip.
func (c *Cells) fits(cells []int, skip, cell int) bool {
	at := c.places[cell]
	for i, other := range slices.Backward(cells) {
		if r2.Norm2(r2.Sub(at, c.places[other])) < c.gap*c.gap && i != skip {
			return false
		}
	}
	return true
}

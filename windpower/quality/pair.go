package quality

import (
	"math"
	"slices"

	"github.com/sirocco-wind/sirocco/internal/numeric"
)

const (
	ratioSectors = 36   // a mast's shadow is some 30° wide
	fewestPairs  = 20   // that give a ratio
	shadowDip    = 0.03 // in the ratio; a boom bends the flow by less
	disagreement = 0.5  // m/s, between twin cups
)

// A ratio is that of one cup's speed to another's, by direction.
type ratio struct {
	sectors [ratioSectors]float64 // 0 where there are too few pairs
	usual   float64               // 0 likewise
}

// newRatio compares two cups while both turn. The usual ratio is the median of
// the sectors', which a shadow does not move.
func newRatio(a, b *cup) (r ratio) {
	var sums [ratioSectors + 1]struct{ a, b, n float64 } // the last is of all pairs
	for row, x := range a.values {
		if y := b.values[row]; x+y > 2*liveSpeed && a.sound(row) && b.sound(row) {
			if i := sectorAt(a, row); i >= 0 {
				sums[i].a, sums[i].b, sums[i].n = sums[i].a+x, sums[i].b+y, sums[i].n+1
			}
			all := &sums[ratioSectors]
			all.a, all.b, all.n = all.a+x, all.b+y, all.n+1
		}
	}
	var known []float64
	for i, s := range sums {
		switch {
		case s.n < fewestPairs || s.a == 0 || s.b == 0:
		case i < ratioSectors:
			r.sectors[i] = s.a / s.b
			known = append(known, r.sectors[i])
		case len(known) < ratioSectors/3:
			r.usual = s.a / s.b
		default:
			slices.Sort(known)
			r.usual = known[len(known)/2]
		}
	}
	return r
}

// sectorAt returns the sector of a cup's wind at a row, or -1.
func sectorAt(c *cup, row int) int {
	if d := c.direction(row); !math.IsNaN(d) {
		return numeric.Sector(d, ratioSectors)
	}
	return -1
}

func (r *ratio) in(sector int) float64 {
	if sector < 0 || r.sectors[sector] == 0 {
		return r.usual
	}
	return r.sectors[sector]
}

// shadows reports whether the first cup reads low in a sector.
func (r *ratio) shadows(sector int) bool { return r.in(sector) < (1-shadowDip)*r.usual }

// mergeTwins returns one cup for each height that has a sound reading.
func (m *mast) mergeTwins(fill bool) (heights []*cup) {
	for _, c := range m.cups {
		// Two unknown heights are not known to be one.
		i := slices.IndexFunc(heights, func(first *cup) bool { return first.height == c.height && c.height > 0 })
		switch {
		case c.empty():
		case i < 0:
			heights = append(heights, c)
		default:
			m.merge(heights[i], c, fill)
		}
	}
	return heights
}

// merge gives a cup its twin's readings where it has none, or is shadowed.
func (m *mast) merge(c, twin *cup, fill bool) {
	r := newRatio(c, twin)
	if r.usual == 0 {
		r.usual = 1
	}
	var pairs, apart, run, excess, lower float64
	for row, v := range twin.values {
		if !twin.has(row) {
			continue
		}
		sector := sectorAt(c, row)
		factor := r.in(sector)
		if r.shadows(sector) {
			c.remove(row, row+1, Shadowed)
			factor = r.usual
		} else if c.has(row) && factor <= (1+shadowDip)*r.usual {
			pairs, run = pairs+1, run+v
			if d := c.values[row] - v; math.Abs(d) > max(disagreement, 0.05*v) {
				apart, excess, lower = apart+1, excess+math.Abs(d), lower-d
			}
		}
		if !c.has(row) && (fill || c.faults[row] == Shadowed) {
			c.borrow(twin, row, factor)
		}
	}
	// Under 0.5 % of the mean speed is within a cup's calibration.
	if apart >= fewestPairs && excess > 0.005*run {
		which := "lower"
		if lower < 0 {
			which = "higher"
		}
		m.cautionf("the two cups at %g m differ by over %g m/s in %.1f %% of their readings, more than a shadow that the record shows can explain, "+
			"and the one in use is the %s: a worn, iced or sheltered cup reads low, so check both and pick the sound one", c.height, disagreement, 100*apart/pairs, which)
	}
}

// fillHeights fills each height's gaps from the nearest one that has a reading.
func (m *mast) fillHeights(heights []*cup) {
	for _, c := range heights {
		for _, other := range byDistance(heights, c, c.height) {
			// Its twin's readings serve too, but none that came from a third height.
			gap := func(row int) bool {
				return !c.has(row) && other.has(row) && (other.lifted == nil || !other.lifted[row])
			}
			if !m.anyRow(gap) {
				continue
			}
			r := newRatio(c, other)
			for row := range m.rows {
				if r.usual > 0 && gap(row) {
					c.borrow(other, row, r.in(sectorAt(c, row)))
					if c.lifted == nil {
						c.lifted = make([]bool, m.rows)
					}
					c.lifted[row] = true
				}
			}
		}
	}
}

// borrow fills a row from another cup. The deviation varies little with height.
func (c *cup) borrow(other *cup, row int, factor float64) {
	c.fill(row, factor*other.values[row])
	if own := c.rest.Deviation; len(own) > 0 {
		if own[row] = math.NaN(); len(other.rest.Deviation) > 0 {
			own[row] = other.rest.Deviation[row]
		}
	}
}

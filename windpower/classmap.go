package windpower

import (
	"cmp"
	"math"
	"slices"
)

// ClassMap is a map of wind power classes. It is a plotter.GridXYZ.
type ClassMap struct {
	Lattice
	// Classes holds each cell's class, in the order of the lattice. A cell with
	// no data is [NoClass].
	Classes []Class `json:"classes"`
	// Zones are the connected areas of one class, the largest first.
	Zones []Zone `json:"zones"`
}

// Zone is a set of cells of one class that are joined by their sides. Cells that
// touch only at a corner are not joined, nor are the map's opposite edges.
type Zone struct {
	Class Class `json:"class"`
	// Cells is the number of cells.
	Cells int `json:"cells"`
	// Area is in km².
	Area float64 `json:"area"`
	// X and Y are the centre of that area, in the lattice's unit.
	X float64 `json:"x"`
	Y float64 `json:"y"`
}

// Classify gives each cell its [ClassOfSpeed] and finds the zones, in time
// proportional to the cells. The result takes 8 bytes a cell and 40 a zone, and little
// more is needed. If the height is unknown it gives an [ErrMissing].
func (g Grid) Classify() (ClassMap, error) {
	if err := g.Validate(); err != nil {
		return ClassMap{}, err
	}
	if g.Height == 0 {
		return ClassMap{}, errorf(ErrMissing, "the grid's height is unknown, and classes depend on it; state the height")
	}
	m := ClassMap{Lattice: g.Lattice, Classes: make([]Class, len(g.Speeds))}
	table, factor := classTableAt(g.Height)
	for i, v := range g.Speeds {
		m.Classes[i] = classOf(v*factor, table.speeds[:])
	}
	m.Zones = m.findZones()
	return m, nil
}

// findZones floods each zone from its first cell, a front at a time, so that it
// holds little more than a zone's outline. Flooded cells have their class negated meanwhile.
func (m ClassMap) findZones() []Zone {
	areas := make([]float64, m.Rows)
	for row := range areas {
		areas[row] = m.CellArea(row)
	}
	var zones []Zone
	var front, next []int
	for start, class := range m.Classes {
		if class <= NoClass {
			continue
		}
		z := Zone{Class: class}
		for m.Classes[start], front = -class, append(front, start); len(front) > 0; front, next = next, front[:0] {
			for _, cell := range front {
				column, row := cell%m.Columns, cell/m.Columns
				z.Cells++
				z.Area += areas[row]
				z.X += areas[row] * m.X(column)
				z.Y += areas[row] * m.Y(row)
				for _, side := range [...][2]int{{-1, 0}, {1, 0}, {0, -1}, {0, 1}} {
					if i, ok := m.index(column+side[0], row+side[1], len(m.Classes)); ok && m.Classes[i] == class {
						m.Classes[i], next = -class, append(next, i)
					}
				}
			}
		}
		z.X, z.Y = z.X/z.Area, z.Y/z.Area
		zones = append(zones, z)
	}
	for i, class := range m.Classes {
		m.Classes[i] = -class
	}
	slices.SortStableFunc(zones, func(a, b Zone) int { return cmp.Compare(b.Area, a.Area) })
	return zones
}

// Area returns the area of all the zones of a class, in km².
func (m ClassMap) Area(c Class) float64 {
	var area float64
	for _, z := range m.Zones {
		if z.Class == c {
			area += z.Area
		}
	}
	return area
}

// Z returns a cell's class as a number, or NaN if it has none.
func (m ClassMap) Z(column, row int) float64 {
	if i, ok := m.index(column, row, len(m.Classes)); ok && m.Classes[i] != NoClass {
		return float64(m.Classes[i])
	}
	return math.NaN()
}

package yamltree

import (
	"errors"
	"slices"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
)

// plainUnits are those that the library uses, as [table.Key] gives them.
var plainUnits = strings.Fields("si metric 1 none m meter meters metre metres ms ms1 w kgm3 deg degree degrees °")

// StatedUnit returns the node that gives the unit of a map's numbers, or nil.
// Its key is units or unit, perhaps under attrs, as xarray writes it.
func (r *Reader) StatedUnit(n *Node) *Node {
	for _, keys := range [][]string{{"units"}, {"unit"}, {"attrs", "units"}} {
		if n.Get(keys...) != nil {
			return r.Get(n, keys...)
		}
	}
	return nil
}

// Scale returns the factor that takes the numbers of a map to the library's
// unit. A stated unit that is not among those given is a fault.
func (r *Reader) Scale(n *Node, units []table.Unit) float64 {
	stated := r.StatedUnit(n)
	if stated == nil || stated.Is(Scalar) && table.Key(stated.Text()) == "" {
		return 1
	}
	if units == nil {
		r.needSI(stated, "units")
		return 1
	}
	unit, ok := table.FindUnit(units, stated.Text())
	if !ok {
		r.Failf(stated, errors.ErrUnsupported, "the unit %s is not one of %s", table.Quote(stated.Text()), table.UnitNames(units))
		return 1
	}
	if unit.Scale != 1 {
		r.Notef("values in %s are converted", unit.Name)
	}
	return unit.Scale
}

// needSI refuses a unit, or a collection of them, that would need converting.
func (r *Reader) needSI(n *Node, path string) {
	if n == nil {
		return
	}
	for _, item := range n.items {
		r.needSI(item, path)
	}
	if key := table.Key(n.Text()); key != "" && !slices.Contains(plainUnits, key) {
		r.Failf(n, errors.ErrUnsupported, "%.120s states the unit %s, which is not converted there: give the values in SI units", path, table.Quote(n.Text()))
	}
}

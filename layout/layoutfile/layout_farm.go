package layoutfile

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/layout"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
	"github.com/sirocco-wind/sirocco/windpower/geo"
)

// NewLayout returns the positions, types and hub heights of a farm on a plane,
// which may be zero.
func NewLayout(f wake.Farm, plane geo.Plane) Layout {
	l := Layout{Plane: plane, Positions: slices.Clone(f.Positions)}
	for i := range f.Positions {
		t := f.Turbine(i)
		l.Types, l.HubHeights = append(l.Types, t.Name), append(l.HubHeights, t.HubHeight)
	}
	return l
}

// Validate returns a [layout.ErrInvalid] unless there are positions, all finite,
// and each other list is empty or has a valid entry for each of them.
func (l Layout) Validate() error {
	if err := checkPositions(l.Positions); err != nil {
		return err
	}
	for _, n := range []int{len(l.Names), len(l.Types), len(l.HubHeights), len(l.Diameters)} {
		if n != 0 && n != len(l.Positions) {
			return fmt.Errorf("layoutfile: %w: the layout has %d positions, and a list of %d names, types or sizes", layout.ErrInvalid, len(l.Positions), n)
		}
	}
	if slices.ContainsFunc(slices.Concat(l.HubHeights, l.Diameters), func(v float64) bool { return !(v >= 0 && v <= math.MaxFloat64) }) {
		return fmt.Errorf("layoutfile: %w: a hub height or a diameter is negative or not finite", layout.ErrInvalid)
	}
	return nil
}

// FarmOptions give the turbines that a layout's types may name.
type FarmOptions struct {
	// Types are found by their names, in any letter case, or by a part of a name
	// that has a letter and a digit, as V80 is of "Vestas V80".
	Types []turbine.Turbine
}

// Farm returns the layout as a farm with the default wake model, and with its
// North set. Its plane must be true to scale, as that of an [Overlay] is.
//
// A turbine is of the type that the layout names, with the layout's hub height,
// and with its diameter if the type has none. It is of the standard type if the
// layout names none, and also, with a caution, if the name is neither that
// type's nor among the options.
func (l Layout) Farm(standard turbine.Turbine, opts *FarmOptions) (wake.Farm, []windpower.Caution, error) {
	if err := l.Validate(); err != nil {
		return wake.Farm{}, nil, err
	}
	centre := layout.Polygon(l.Positions).Bounds().Center()
	if !l.Plane.TrueToScale(centre) {
		return wake.Farm{}, nil, fmt.Errorf("layoutfile: %w: the positions are in %s, not in true metres; pass the layout through Overlay",
			layout.ErrInvalid, l.Plane.Name())
	}
	known := append([]turbine.Turbine{standard}, cmp.Or(opts, new(FarmOptions)).Types...)
	farm := wake.Farm{Positions: slices.Clone(l.Positions), North: l.Plane.North(centre)}
	type variant struct {
		known         int
		hub, diameter float64
	}
	var cautions []windpower.Caution
	doubt := func(format string, args ...any) {
		if len(cautions) < 20 {
			cautions = table.AddCaution(cautions, windpower.CautionGuess, "%s: "+format, append([]any{l.called()}, args...)...)
		}
	}
	matches, variants := map[string]int{"": 0}, map[variant]int{}
	for i := range l.Positions {
		name := at(l.Types, i)
		if _, ok := matches[name]; !ok {
			matches[name] = findType(known, name)
		}
		k := max(0, matches[name])
		t := known[k]
		t.HubHeight, t.Diameter = cmp.Or(at(l.HubHeights, i), t.HubHeight), cmp.Or(t.Diameter, at(l.Diameters, i))
		switch d := at(l.Diameters, i); {
		case matches[name] < 0:
			doubt("the type %s is not known, so the curves of %s stand in for it and the energy may be far off: give its own by the Types option", table.Quote(name), t.Name)
		case d > 0 && math.Abs(d-t.Diameter) > 0.02*d:
			doubt("a rotor is %g m wide, but is taken for %s, of %g m: name each turbine's type in a column type, and give its curves by the Types option", d, t.Name, t.Diameter)
		}
		if t.HubHeight != known[k].HubHeight && (t.HubHeight < t.Diameter/2 || t.HubHeight > 300) {
			doubt("a hub height of %g m is unlikely for a rotor of %g m: give it in metres above the ground", t.HubHeight, t.Diameter)
		}
		v := variant{k, t.HubHeight, t.Diameter}
		if _, ok := variants[v]; !ok {
			variants[v], farm.Types = len(farm.Types), append(farm.Types, t)
		}
		farm.TypeOf = append(farm.TypeOf, variants[v])
	}
	if len(farm.Types) == 1 {
		farm.TypeOf = nil
	}
	return farm, cautions, nil
}

// findType returns the index of the turbine that a name means, or −1.
func findType(known []turbine.Turbine, name string) int {
	key := table.Key(name)
	if i := slices.IndexFunc(known, func(t turbine.Turbine) bool { return t.Name == name || key != "" && table.Key(t.Name) == key }); i >= 0 {
		return i
	}
	if !strings.ContainsAny(key, "0123456789") || strings.Trim(key, "0123456789.") == "" {
		return -1
	}
	spaced := func(s string) string { return " " + strings.Join(table.Words(s), " ") + " " }
	found := -1
	for i, t := range known {
		switch {
		case !strings.Contains(spaced(t.Name), spaced(name)):
		case i == 0: // the caller's own choice
			return 0
		case found >= 0 && known[found].Name != t.Name:
			return -1
		case found < 0:
			found = i
		}
	}
	return found
}

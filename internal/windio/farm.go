package windio

import (
	"math"
	"slices"
	"strconv"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/internal/windio/turbineyaml"
	"github.com/sirocco-wind/sirocco/internal/yamltree"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

// farmReader gathers one or more wind farms into one.
type farmReader struct {
	*plantReader
	wake.Farm                        // with no positions, until they are on the plane
	layouts   []*located             // one for each farm
	names     []string               // one for each turbine so far
	types     map[*yamltree.Node]int // a file included twice is one node, and so one type
	north     *yamltree.Node
}

func (r *plantReader) farms(n *yamltree.Node) *farmReader {
	f := &farmReader{plantReader: r, types: map[*yamltree.Node]int{}}
	for _, item := range n.Items() {
		f.add(item)
	}
	if len(f.Types) == 0 {
		r.Failf(n, table.ErrFormat, "the wind_farm has no turbines or turbine_types")
	}
	if len(n.Items()) > 1 {
		r.Notef("the file's %d farms are taken as one, in order", len(n.Items()))
	}
	if !slices.ContainsFunc(f.TypeOf, func(t int) bool { return t != 0 }) {
		f.TypeOf = nil
	}
	if !slices.ContainsFunc(f.names, func(name string) bool { return name != "" }) {
		f.names = nil
	}
	return f
}

func (f *farmReader) add(n *yamltree.Node) {
	placed := f.chooseLayout(n)
	coordinates := f.Need(placed, "coordinates")
	positions := f.locate(coordinates, placed, n)
	count := len(positions.points)
	f.Pass(coordinates, "z")
	if z := f.Numbers(coordinates.Get("z")); len(z) > 0 && slices.Min(z) != slices.Max(z) {
		f.Cautionf(windpower.CautionGuess, "the turbines' z, from %g to %g, is not applied: the ground is taken as flat, so model the terrain if it is not", slices.Min(z), slices.Max(z))
	}
	for _, stop := range f.Get(n, extension, "stops").Items() {
		i := f.Number(f.Need(stop, "turbine"))
		if i != math.Trunc(i) || i < 0 || i >= float64(count) {
			f.Failf(stop, table.ErrFormat, "there is no turbine %g to stop", i)
		}
		f.Stops = append(f.Stops, wake.Stop{Turbine: len(f.names) + int(i), From: f.Number(f.Need(stop, "from")), To: f.Number(f.Need(stop, "to"))})
	}
	if len(f.layouts) == 0 {
		f.north = f.Get(n, extension, "north")
	}
	f.layouts = append(f.layouts, positions)
	f.names = append(f.names, f.namesOf(placed, count)...)
	f.TypeOf = append(f.TypeOf, f.typesOf(n, placed, count)...)
}

// namesOf returns a name for each turbine of a layout, which is "" if it has none.
func (f *farmReader) namesOf(placed *yamltree.Node, count int) []string {
	const key = "turbine_identifiers"
	names := make([]string, count)
	if given := placed.Get(key).Items(); given != nil && len(given) != count {
		f.Pass(placed, key)
		f.Cautionf(windpower.CautionGuess, "a layout has %d turbines and %d %s, which are not used: check that no turbine is missing", count, len(given), key)
		return names
	}
	for i, item := range f.Get(placed, key).Items() {
		names[i] = item.Text()
	}
	return names
}

func (f *farmReader) chooseLayout(n *yamltree.Node) *yamltree.Node {
	given := f.Need(n, "layouts")
	layouts := given.Items()
	named := given.Is(yamltree.Map) && given.Get("coordinates") == nil
	if named {
		// Before version 2, windIO gave each layout a name.
		layouts = make([]*yamltree.Node, len(given.Keys()))
	}
	i := max(f.Layout-1, 0)
	if len(layouts) == 0 {
		f.Failf(n, table.ErrFormat, "layouts is empty")
	}
	if i >= len(layouts) {
		f.Failf(n, table.ErrOption, "there is no layout %d: the farm has %d", i+1, len(layouts))
		return nil
	}
	if len(layouts) > 1 {
		f.Notef("layout %d of %d is used", i+1, len(layouts))
	}
	if named {
		f.Pass(given, given.Keys()...)
		return f.Get(given, given.Keys()[i])
	}
	for _, other := range slices.Concat(layouts[:i], layouts[i+1:]) {
		f.Pass(other, other.Keys()...)
	}
	return layouts[i]
}

// typesOf reads a farm's types, and returns that of each turbine of a layout.
func (f *farmReader) typesOf(n, placed *yamltree.Node, count int) []int {
	chosen := f.Get(placed, "turbine_types")
	if n.Get("turbines") != nil && (chosen == nil || n.Get("turbine_types") == nil) {
		if labels := f.Numbers(chosen); len(labels) > 0 && slices.Min(labels) != slices.Max(labels) {
			f.Failf(chosen, table.ErrFormat, "the layout has several turbine_types, but the farm lists none")
		}
		return slices.Repeat([]int{f.typeAt(f.Get(n, "turbines"))}, count)
	}
	f.Pass(n, "turbines")
	listed := f.Get(n, "turbine_types")
	if len(listed.Keys()) == 0 || len(listed.Keys()) > wake.MaxTurbines {
		f.Failf(n, table.ErrFormat, "the farm needs turbines, or a map of up to %d turbine_types", wake.MaxTurbines)
		return nil
	}
	index := map[string]int{}
	for _, key := range listed.Keys() {
		index[key] = f.typeAt(f.Need(listed, key))
	}
	if chosen == nil && (len(index) == 1 || count == 0) {
		return slices.Repeat([]int{index[listed.Keys()[0]]}, count)
	}
	if len(chosen.Items()) != count {
		f.Failf(placed, table.ErrFormat, "the layout has %d turbines and %d turbine_types: give one for each", count, len(chosen.Items()))
	}
	var types []int
	for _, item := range chosen.Items() {
		t, ok := index[item.Text()]
		if !ok {
			f.Failf(item, table.ErrFormat, "the farm has no turbine type %.40q", item.Text())
		}
		types = append(types, t)
	}
	return types
}

func (f *farmReader) typeAt(n *yamltree.Node) int {
	if _, seen := f.types[n]; !seen {
		f.types[n] = len(f.Types)
		f.Types = append(f.Types, turbineyaml.Read(f.Reader, n))
	}
	return f.types[n]
}

func encodeFarm(p Plant) *yamltree.Fields {
	placed := fields().Map("coordinates", encodePoints(p.Farm.Positions, p.Plane))
	f := fields().Text("name", p.Name).Maps("layouts", placed)
	if len(p.Farm.Types) == 1 {
		f.Map("turbines", turbineyaml.Encode(p.Farm.Types[0]))
	} else {
		listed := fields()
		for i, t := range p.Farm.Types {
			listed.Map(strconv.Itoa(i), turbineyaml.Encode(t))
		}
		f.Map("turbine_types", listed)
		chosen := make([]float64, len(p.Farm.Positions))
		for i, t := range p.Farm.TypeOf {
			chosen[i] = float64(t)
		}
		placed.Numbers("turbine_types", chosen)
	}
	if len(p.Names) > 0 {
		placed.Texts("turbine_identifiers", p.Names)
	}
	var stops []*yamltree.Fields
	for _, s := range p.Farm.Stops {
		stops = append(stops, fields().Number("turbine", float64(s.Turbine)).Number("from", s.From).Number("to", s.To))
	}
	more := fields().Maps("stops", stops...)
	if p.Farm.North != p.planeNorth() {
		more.Number("north", p.Farm.North)
	}
	return f.Map(extension, more)
}

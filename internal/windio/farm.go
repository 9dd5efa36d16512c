package windio

import (
	"math"
	"slices"
	"strconv"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/internal/windio/turbineyaml"
	"github.com/sirocco-wind/sirocco/internal/yamltree"
	"github.com/sirocco-wind/sirocco/wake"
)

// farmReader gathers one or more wind farms into one.
type farmReader struct {
	*plantReader
	wake.Farm
	types map[*yamltree.Node]int // a file included twice is one node, and so one type
}

func (r *plantReader) farm(n *yamltree.Node) wake.Farm {
	f := farmReader{plantReader: r, types: map[*yamltree.Node]int{}}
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
	return f.Farm
}

func (f *farmReader) add(n *yamltree.Node) {
	placed := f.chooseLayout(n)
	coordinates := f.Need(placed, "coordinates")
	positions := f.points(coordinates)
	if z := f.Numbers(f.Get(coordinates, "z")); len(z) > 0 && slices.Min(z) != slices.Max(z) {
		f.Notef("the turbines' z, from %g to %g m, is not applied: the ground is taken as flat", slices.Min(z), slices.Max(z))
	}
	for _, stop := range f.Get(n, extension, "stops").Items() {
		i := f.Number(f.Need(stop, "turbine"))
		if i != math.Trunc(i) || i < 0 || i >= float64(len(positions)) {
			f.Failf(stop, table.ErrFormat, "there is no turbine %g to stop", i)
		}
		f.Stops = append(f.Stops, wake.Stop{Turbine: len(f.Positions) + int(i), From: f.Number(f.Need(stop, "from")), To: f.Number(f.Need(stop, "to"))})
	}
	f.Positions = append(f.Positions, positions...)
	f.TypeOf = append(f.TypeOf, f.typesOf(n, placed, len(positions))...)
}

func (f *farmReader) chooseLayout(n *yamltree.Node) *yamltree.Node {
	given := f.Need(n, "layouts")
	layouts := given.Items()
	if given.Is(yamltree.Map) && given.Get("coordinates") == nil {
		// Before version 2, windIO gave each layout a name.
		layouts = nil
		for _, name := range given.Keys() {
			layouts = append(layouts, given.Get(name))
		}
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
	return layouts[i]
}

// typesOf reads a farm's types, and returns that of each turbine of a layout.
func (f *farmReader) typesOf(n, placed *yamltree.Node, count int) []int {
	listed, chosen := f.Get(n, "turbine_types"), f.Get(placed, "turbine_types")
	if single := f.Get(n, "turbines"); single != nil && (chosen == nil || listed == nil) {
		if labels := f.Numbers(chosen); len(labels) > 0 && slices.Min(labels) != slices.Max(labels) {
			f.Failf(chosen, table.ErrFormat, "the layout has several turbine_types, but the farm lists none")
		}
		return slices.Repeat([]int{f.typeAt(single)}, count)
	}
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
	placed := fields().Map("coordinates", encodePoints(p.Farm.Positions))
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
	var stops []*yamltree.Fields
	for _, s := range p.Farm.Stops {
		stops = append(stops, fields().Number("turbine", float64(s.Turbine)).Number("from", s.From).Number("to", s.To))
	}
	return f.Map(extension, fields().Maps("stops", stops...))
}

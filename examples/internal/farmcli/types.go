package farmcli

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/sirocco-wind/sirocco/layout/layoutfile"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/turbine/turbinefile"
	"github.com/sirocco-wind/sirocco/wake"
)

// A typeFlag is one value of -type.
type typeFlag struct {
	name, path string
	turbine    *turbine.Turbine // once it is read
}

func (f *PlaceFlags) addType(value string) error {
	name, path, _ := strings.Cut(value, "=")
	if name == "" || path == "" {
		return errors.New("give NAME=FILE, such as MM82=senvion.wtg")
	}
	f.types = append(f.types, typeFlag{name: name, path: path})
	return nil
}

// checkTypes fails a -type that no layout names.
func (f *PlaceFlags) checkTypes(layouts []layoutfile.Layout) error {
	var named []string
	for _, l := range layouts {
		named = append(named, l.Types...)
	}
	slices.Sort(named)
	named = slices.Compact(named)
	for _, t := range f.types {
		if !slices.ContainsFunc(named, func(name string) bool { return strings.EqualFold(name, t.name) }) {
			return fmt.Errorf("-type %s has no effect: the types that the layouts name are %.40q", t.name, named[:min(len(named), 20)])
		}
	}
	return nil
}

// number returns the value of a flag that another group defines, or 0.
func (f *PlaceFlags) number(name string) (v float64) {
	if getter, ok := f.c.Lookup(name).Value.(flag.Getter); ok {
		v, _ = getter.Get().(float64)
	}
	return v
}

func (f *PlaceFlags) readType(ctx context.Context, t *typeFlag) error {
	var read turbine.Turbine
	report, err := f.c.ReadTable(ctx, t.path, func(r io.Reader, sheet string) (report turbinefile.Report, err error) {
		read, report, err = turbinefile.Read(r, &turbinefile.Options{Density: f.number("density"), Sheet: sheet})
		return report, err
	})
	if err != nil {
		return fmt.Errorf("-type %s: %w", t.name, err)
	}
	f.c.ShowReport(t.path, report)
	read.Name, t.turbine = t.name, &read
	return nil
}

// isTyped reports whether a layout says more of its turbines than where they are.
func isTyped(l layoutfile.Layout) bool { return len(l.Types)+len(l.HubHeights)+len(l.Diameters) > 0 }

// farm returns a layout's turbines. A type that it names is one of the plant's
// own, of -type or built in, and any other turbine is of the plant's first type.
//
// If the turbine flags are about this layout, -turbine replaces its type where it
// has only one, and -hub its hub heights.
func (f *PlaceFlags) farm(ctx context.Context, l layoutfile.Layout, own []turbine.Turbine, flagged bool) (wake.Farm, error) {
	known := slices.Clone(own)
	for i := range f.types {
		if f.types[i].turbine == nil {
			if err := f.readType(ctx, &f.types[i]); err != nil {
				return wake.Farm{}, err
			}
		}
		known = append(known, *f.types[i].turbine)
	}
	if !flagged || !f.c.Given("turbine") || len(slices.Compact(slices.Clone(l.Types))) > 1 {
		known = append(known, turbine.V80(), turbine.G52(), turbine.IEA37Onshore(), turbine.IEA37Offshore())
	}
	if flagged && f.c.Given("hub") {
		l.HubHeights = slices.Repeat([]float64{f.number("hub")}, len(l.Positions))
	}
	f.typed = f.typed || isTyped(l)
	farm, cautions, err := l.Farm(own[0], &layoutfile.FarmOptions{Types: known})
	f.c.Caution(cautions...)
	for _, t := range farm.Types {
		ofFlag := slices.ContainsFunc(f.types, func(given typeFlag) bool { return given.name == t.Name })
		if ofFlag && (t.Diameter == 0 || t.HubHeight == 0 || t.Thrust.Len() == 0) {
			return farm, fmt.Errorf("-type %s lacks a thrust curve, a diameter or a hub height: give its file a column ct, and the layout the columns rotor_diameter and hub_height", t.Name)
		}
	}
	return farm, err
}

// AddExisting makes a layout the turbines of a plant, whose types keep their places.
func (f *PlaceFlags) AddExisting(ctx context.Context, p *layoutfile.Plant, l layoutfile.Layout) error {
	p.Farm.Positions, p.Farm.TypeOf, p.Names = l.Positions, nil, l.Names
	if !isTyped(l) {
		return nil
	}
	farm, err := f.farm(ctx, l, p.Farm.Types, false)
	if err != nil {
		return err
	}
	types, typeOf := slices.Clone(p.Farm.Types), make([]int, len(l.Positions))
	for i := range typeOf {
		t := farm.Turbine(i)
		same := func(u turbine.Turbine) bool {
			return u.Name == t.Name && u.HubHeight == t.HubHeight && u.Diameter == t.Diameter
		}
		if typeOf[i] = slices.IndexFunc(types, same); typeOf[i] < 0 {
			typeOf[i], types = len(types), append(types, t)
		}
	}
	if len(types) > 1 {
		p.Farm.Types, p.Farm.TypeOf = types, typeOf
	}
	return nil
}

// SetLayout makes a layout the turbines of a plant. One that says nothing of its
// turbines leaves their types as the plant has them.
func (f *PlaceFlags) SetLayout(ctx context.Context, p *layoutfile.Plant, l layoutfile.Layout) error {
	if isTyped(l) {
		if len(l.Types) == 0 && len(p.Farm.TypeOf) == len(l.Positions) {
			l.Types = layoutfile.NewLayout(p.Farm, p.Plane).Types
		}
		farm, err := f.farm(ctx, l, p.Farm.Types, true)
		if err != nil {
			return err
		}
		p.Farm.Types, p.Farm.TypeOf = farm.Types, farm.TypeOf
	}
	p.Farm.Positions, p.Names = l.Positions, l.Names
	return nil
}

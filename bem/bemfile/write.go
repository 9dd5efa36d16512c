package bemfile

import (
	"fmt"
	"io"
	"reflect"
	"slices"

	"github.com/sirocco-wind/sirocco/bem"
	"github.com/sirocco-wind/sirocco/internal/table"
)

// WritePolar writes a polar as a CSV table of alpha, cl and cd, and of re if its
// Reynolds numbers are known. [ReadPolar] reads it back exactly, but for mirroring
// a table that starts from no lift at 0°.
func WritePolar(w io.Writer, p bem.Polar) error {
	if err := p.Validate(); err != nil {
		return fmt.Errorf("bemfile: %w", err)
	}
	columns := []table.Output{{Name: "alpha (deg)"}, {Name: "cl"}, {Name: "cd"}, {Name: "re"}}
	for _, t := range p.Tables() {
		if t.Reynolds != wholeReynolds(t.Reynolds) {
			return fmt.Errorf("bemfile: %w: a Reynolds number of %g would be read as millions; give it in full", bem.ErrInvalid, t.Reynolds)
		}
		for i, values := range [][]float64{t.Angles, t.Lift, t.Drag, slices.Repeat([]float64{t.Reynolds}, len(t.Angles))} {
			columns[i].Floats = append(columns[i].Floats, values...)
		}
	}
	if columns[3].Floats[0] == 0 {
		columns = columns[:3]
	}
	return write(w, columns)
}

// WriteBlade writes a blade as a CSV table, with its hub and tip radii and any
// widths. The table names a file for each distinct polar, which WriteBlade returns
// by that name. With those beside it, from [WritePolar], [ReadBlade] reads it back.
func WriteBlade(w io.Writer, b bem.Blade) (polars map[string]bem.Polar, err error) {
	if err := b.Validate(); err != nil {
		return nil, fmt.Errorf("bemfile: %w", err)
	}
	columns := []table.Output{{Name: "r"}, {Name: "chord"}, {Name: "twist (deg)"}, {Name: "polar"}, {Name: "hub_radius"}, {Name: "tip_radius"}, {Name: "element_width"}}
	var distinct []bem.Polar
	polars = map[string]bem.Polar{}
	for _, s := range b.Sections {
		n := slices.IndexFunc(distinct, func(p bem.Polar) bool { return reflect.DeepEqual(p, s.Polar) })
		if n < 0 {
			n, distinct = len(distinct), append(distinct, s.Polar)
		}
		if n == maxPolarFiles {
			return nil, fmt.Errorf("bemfile: %w: the blade has over %d polars, and would not read back", ErrLimit, maxPolarFiles)
		}
		name := fmt.Sprintf("polar_%d.csv", n+1)
		polars[name], columns[3].Texts = s.Polar, append(columns[3].Texts, name)
		for i, v := range map[int]float64{0: s.Radius, 1: s.Chord, 2: s.Twist, 4: b.HubRadius, 5: b.TipRadius, 6: s.Width} {
			columns[i].Floats = append(columns[i].Floats, v)
		}
	}
	if b.Sections[0].Width == 0 {
		columns = columns[:6]
	}
	return polars, write(w, columns)
}

func write(w io.Writer, columns []table.Output) error {
	if err := table.Write(w, columns...); err != nil {
		return fmt.Errorf("bemfile: %w", err)
	}
	return nil
}

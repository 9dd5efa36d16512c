package windio

import (
	"context"
	"fmt"
	"slices"

	"github.com/sirocco-wind/sirocco/internal/freewind"
	"github.com/sirocco-wind/sirocco/internal/yamltree"
	"github.com/sirocco-wind/sirocco/layout"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

// A wind that varies is written as each turbine meets it. That gives the same
// energy again, whatever the size of the map or grid that it came from.

var errNoTurbines = fmt.Errorf("%w: a wind that varies over the site is written by turbine, and the plant has none", layout.ErrInvalid)

func coordinates(farm wake.Farm) (x, y []float64) {
	for _, at := range farm.Positions {
		x, y = append(x, at.X), append(y, at.Y)
	}
	return x, y
}

// resource writes each turbine's own climate.
func (w *windWriter) resource(r *windpower.Resource, farm wake.Farm) error {
	if err := r.Validate(); err != nil {
		return err
	}
	if len(farm.Positions) == 0 {
		return errNoTurbines
	}
	var tables [3][][]float64
	var heights, calms, directions []float64
	for i, at := range farm.Positions {
		c, err := r.Climate(at, farm.Turbine(i).HubHeight)
		if err != nil {
			return err
		}
		var columns [3][]float64
		directions, columns = sectorColumns(c)
		for k := range tables {
			tables[k] = append(tables[k], columns[k])
		}
		heights, calms = append(heights, c.Height), append(calms, c.Calm)
	}
	w.Numbers("wind_direction", directions)
	for k, name := range sectorVariables {
		w.Map(name, fields().Rows("data", tables[k]).Texts("dims", []string{"wind_turbine", "wind_direction"}))
	}
	x, y := coordinates(farm)
	w.variable("x", x, "wind_turbine")
	w.variable("y", y, "wind_turbine")
	if slices.Min(heights) > 0 {
		w.variable("height", heights, "wind_turbine")
	}
	if slices.Max(calms) > 0 {
		w.more.Numbers("calm", calms)
	}
	reference := windWriter{Fields: fields(), more: fields()}
	err := reference.climate(r.Reference)
	w.height = reference.height
	w.more.Map("reference", reference.Nonzero("reference_height", w.height).Map(extension, reference.more))
	return err
}

// encodeField returns each turbine's speed-up for every whole degree, or for one if they are all alike.
func encodeField(p Plant) (*yamltree.Fields, error) {
	var site freewind.Site
	if err := site.SetField(p.Conditions.Field, p.Wind); err != nil {
		return nil, fmt.Errorf("%w: %w", layout.ErrInvalid, err)
	}
	if site.Field == nil || site.Resource != nil {
		return fields(), nil
	}
	if len(p.Farm.Positions) == 0 {
		return nil, errNoTurbines
	}
	directions, varies := make([]float64, 360), false
	rows := make([][]float64, len(p.Farm.Positions))
	for i, at := range p.Farm.Positions {
		hub := p.Farm.Turbine(i).HubHeight
		if err := site.Prepare(context.Background(), hub); err != nil {
			return nil, err
		}
		spot := site.Spot(at, hub)
		for d := range directions {
			directions[d] = float64(d)
			local, ok := spot.Local(site.Heading(directions[d]))
			if !ok {
				return nil, fmt.Errorf("%w: %w", layout.ErrInvalid, spot.Fault(site.Heading(directions[d])))
			}
			rows[i] = append(rows[i], local.Speedup)
			varies = varies || local.Speedup != rows[i][0]
		}
	}
	for i := 0; i < len(rows) && !varies; i++ {
		rows[i], directions = rows[i][:1], directions[:1]
	}
	x, y := coordinates(p.Farm)
	out := fields().Numbers("x", x).Numbers("y", y)
	if !p.Plane.IsZero() {
		out.Text("crs", p.Plane.String())
	}
	return out.Numbers("wind_direction", directions).Rows("data", rows), nil
}

package farmfigure

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/sirocco-wind/sirocco/examples/internal/figure"
	"github.com/sirocco-wind/sirocco/layout/layoutfile"
	"github.com/sirocco-wind/sirocco/wake"
)

// Flow returns [Layout] over a map of the speed at hub height, in one wind.
func Flow(ctx context.Context, p layoutfile.Plant, existing int, in wake.Inflow) (*figure.Figure, error) {
	// The work is points times turbines, so a large farm gets a coarser map.
	points := min(max(2e7/float64(len(p.Farm.Positions)), 1e4), 2.5e5)
	box := extent(p)
	size := box.Size()
	cell := math.Sqrt(size.X * size.Y / points)
	plane := wake.Plane{Box: box, Columns: 2 + int(size.X/cell), Rows: 2 + int(size.Y/cell)}
	if p.Conditions.Spread = 0; p.Conditions.Field != nil {
		p.Conditions.Field = everywhere(p)
	}
	speeds, err := p.Farm.FlowMap(ctx, in, plane, &p.Conditions)
	if err != nil {
		return nil, err
	}
	f := newMap(fmt.Sprintf("Wakes in a wind of %g m/s from %g°", in.Speed, in.Direction))
	f.HeatMap("Wind speed at hub height (m/s)", speeds)
	outline(f, p.Boundary)
	towers(f, p.Farm.Positions, existing)
	frame(f, box)
	return f, nil
}

// Prevailing returns a wind worth mapping: from the direction that brings most
// energy, at 8 m/s, where most turbines' wakes are strong.
func Prevailing(p layoutfile.Plant, r wake.Result) wake.Inflow {
	// Smoothing finds the middle of a sector, across which the energy is level.
	const reach = 20
	var energy [360]float64
	for _, bin := range r.Directions {
		for offset := 1 - reach; offset < reach; offset++ {
			energy[(int(math.Round(bin.Value))+offset+360)%360] += float64(bin.Gross) * (reach - math.Abs(float64(offset)))
		}
	}
	return wake.Inflow{Direction: float64(floats.MaxIdx(energy[:])), Speed: 8, Height: p.Farm.Turbine(0).HubHeight}
}

// Directions returns bars of the gross and net energy from each of twelve sectors.
func Directions(r wake.Result) *figure.Figure {
	const sectors, width = 12, 30
	gross := figure.Series{Name: "Gross", Values: make([]float64, sectors)}
	net := figure.Series{Name: "Net of wakes", Values: make([]float64, sectors)}
	for _, bin := range r.Directions {
		sector := int(bin.Value/width+0.5) % sectors
		gross.Values[sector] += bin.Gross.GWh()
		net.Values[sector] += bin.Net.GWh()
	}
	var labels []string
	for sector := range sectors {
		labels = append(labels, fmt.Sprint(sector*width))
	}
	f := figure.New("Energy by wind direction", "Direction that the wind comes from (°)", "Energy in a year (GWh)")
	f.Bars(labels, gross, net)
	return f
}

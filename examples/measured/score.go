package main

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/stat"

	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
)

type farm struct {
	name               string
	diameter, hub      float64 // m
	kilowatts, thrusts []float64
	positions          []r2.Vec
	// sigmas are the uncertainties of the direction in degrees, which grow with a
	// turbine's distance from the mast. One serves for all.
	sigmas []float64
}

func (f *farm) turbine() turbine.Turbine {
	var curve turbine.PowerTable
	for i, kilowatts := range f.kilowatts {
		curve.Speeds, curve.Powers = append(curve.Speeds, float64(3+i)), append(curve.Powers, 1000*kilowatts)
	}
	return turbine.Turbine{Name: f.name, Diameter: f.diameter, HubHeight: f.hub, Curve: curve, Thrust: turbine.ThrustTable{Speeds: curve.Speeds, Coefficients: f.thrusts}}
}

// A bin is the winds over which a measurement is a mean.
type bin struct {
	farm                 *farm
	speed, turbulence    float64
	direction, halfWidth float64 // degrees
}

// A row is the measured power along a line of turbines, over that of the first.
type row struct {
	name, group string
	bin
	positions []position
}

type position struct {
	number   float64
	ratio    float64
	turbines []int // whose mean power it is
}

// A solver keeps one model's flows, since neighbouring bins share most of them.
type solver struct {
	model wake.Model
	flows map[bin][]float64
}

// powers returns each turbine's mean in W, over its own uncertain direction and then over a bin.
func (s solver) powers(ctx context.Context, b bin) ([]float64, error) {
	const step = 0.5 // degrees
	f := b.farm
	sums, weights := make([]float64, len(f.positions)), make([]float64, len(f.positions))
	reach := step * math.Ceil((b.halfWidth+4*floats.Max(f.sigmas))/step)
	for off := -reach; off <= reach; off += step {
		one := bin{f, b.speed, b.turbulence, math.Mod(b.direction+off+360, 360), 0}
		if s.flows[one] == nil {
			flow, err := wake.NewFarm(f.turbine(), f.positions, s.model).Flow(ctx, wake.Inflow{Direction: one.direction, Speed: b.speed}, &wake.Options{Turbulence: b.turbulence})
			if err != nil {
				return nil, err
			}
			s.flows[one] = flow.Powers
		}
		for i, power := range s.flows[one] {
			scale := math.Sqrt2 * f.sigmas[i%len(f.sigmas)]
			weight := math.Erf((off+b.halfWidth)/scale) - math.Erf((off-b.halfWidth)/scale)
			sums[i], weights[i] = sums[i]+weight*power, weights[i]+weight
		}
	}
	floats.Div(sums, weights)
	return sums, nil
}

// A score is how one model compares with the measurements.
type score struct {
	name       string
	rows       [][]float64          // as modelled, in the order of the measured ones
	efficiency []float64            // of Lillgrund, by direction
	errors     map[string][]float64 // modelled less measured, by group
}

const wholeFarm = "Lillgrund, whole"

var groups = []string{"Horns Rev, row", "Horns Rev, sectors", "Lillgrund, rows", wholeFarm, "Wieringermeer"}

func newScore(ctx context.Context, model wake.Model, name string) (score, error) {
	s, sc := solver{model, map[bin][]float64{}}, score{name: name, errors: map[string][]float64{}}
	for _, r := range rows {
		powers, err := s.powers(ctx, r.bin)
		if err != nil {
			return sc, err
		}
		ratios := make([]float64, len(r.positions))
		for k, p := range r.positions {
			ratios[k] = stat.Mean(numeric.Pick(powers, p.turbines), nil)
		}
		floats.Scale(1/ratios[0], ratios)
		for k, p := range r.positions[1:] {
			sc.errors[r.group] = append(sc.errors[r.group], ratios[k+1]-p.ratio)
		}
		sc.rows = append(sc.rows, ratios)
	}
	for i, measured := range efficiencies {
		powers, err := s.powers(ctx, bin{lillgrund, 9, 0.06, 3 * float64(i), 1.5})
		if err != nil {
			return sc, err
		}
		modelled := stat.Mean(powers, nil) / lillgrund.turbine().Curve.Power(9)
		sc.efficiency, sc.errors[wholeFarm] = append(sc.efficiency, modelled), append(sc.errors[wholeFarm], modelled-measured)
	}
	return sc, nil
}

// of returns the mean absolute error of a group.
func (s score) of(group string) float64 {
	return floats.Norm(s.errors[group], 1) / float64(len(s.errors[group]))
}

// overall returns the means over the groups of their absolute error and their bias.
func (s score) overall() (absolute, bias float64) {
	for _, group := range groups {
		absolute += s.of(group) / float64(len(groups))
		bias += stat.Mean(s.errors[group], nil) / float64(len(groups))
	}
	return absolute, bias
}

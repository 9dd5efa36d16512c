package wake

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/freewind"
	"github.com/sirocco-wind/sirocco/internal/kernel"
	"github.com/sirocco-wind/sirocco/internal/parallel"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/windpower"
)

// A plant is a valid farm, made ready for the solver. Workers share it and
// never change it.
type plant struct {
	tuning
	options   Options
	site      freewind.Site
	kinds     []kind          // the types in use
	lines     []kernel.Curves // theirs; nil if none has any
	kindOf    []int
	origin    r2.Vec
	given     []r2.Vec        // the positions on the farm's plane
	positions []r2.Vec        // from origin, so that UTM offsets cost no digits
	spots     []freewind.Spot // the turbines' places in the field; nil without one
	yaw       []yawing        // nil if no turbine is yawed
	stops     []Stop
	radius    float64 // of the largest rotor
}

// A kind is a type of turbine at the air's density.
type kind struct {
	turbine.Turbine
	plateau
	cone             kernel.Cone // holds its wake at any thrust, if turbulence does not matter
	maxThrust, width float64     // the greatest coefficient, and a Gaussian wake's σ at the rotor with it, m
	margin           margin      // of that wake
	curves           *curves
	cutIn, cutOut    float64 // the ends of the power curve, m/s
}

// casts reports whether a turbine has a wake: not in a calm, nor once it has cut out.
func (k *kind) casts(s Source) bool { return s.FreeSpeed > 0 && (s.Thrust > 0 || s.Speed <= k.cutOut) }

// newPlant takes the wind of a year, or nil for single flows.
func newPlant(ctx context.Context, f Farm, w windpower.Wind, opts *Options) (*plant, error) {
	if err := f.Validate(); err != nil {
		return nil, err
	}
	if len(f.Positions) == 0 {
		return nil, fmt.Errorf("%w: the farm has no turbines; give at least one position", ErrInvalid)
	}
	p := &plant{stops: f.Stops, given: f.Positions, kindOf: make([]int, len(f.Positions)), positions: make([]r2.Vec, len(f.Positions))}
	if opts != nil {
		p.options = *opts
	}
	o := &p.options
	err := o.Validate()
	if err != nil {
		return nil, err
	}
	if len(o.Yaw) != 0 && len(o.Yaw) != len(f.Positions) {
		return nil, fmt.Errorf("%w: the Yaw option has %d angles for %d turbines; give one each, or none", ErrInvalid, len(o.Yaw), len(f.Positions))
	}
	p.yaw = newYawings(o.Yaw)
	p.site = freewind.Site{Shear: o.Shear, Turbulence: cmp.Or(o.Turbulence, DefaultTurbulence), North: f.North}
	if err := p.site.SetField(o.Field, w); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrInvalid, err)
	}
	if p.tuning, err = tune(f.Model); err != nil {
		return nil, err
	}
	if err := p.addKinds(f); err != nil {
		return nil, err
	}
	p.origin = f.Positions[0]
	for _, at := range f.Positions {
		p.origin = r2.Vec{X: min(p.origin.X, at.X), Y: min(p.origin.Y, at.Y)}
	}
	for i, at := range f.Positions {
		p.positions[i] = r2.Sub(at, p.origin)
	}
	return p, p.addSpots(ctx)
}

func (p *plant) addKinds(f Farm) error {
	smallest := math.Inf(1)
	numbers := make([]int, len(f.Types)) // from 1, and 0 for a type not yet met
	for i := range f.Positions {
		index := f.typeOf(i)
		if numbers[index] == 0 {
			t := f.Types[index]
			if p.options.Density != 0 {
				var err error
				if t, err = t.AtDensity(p.options.Density); err != nil {
					return fmt.Errorf("%w: %w", ErrInvalid, err)
				}
			}
			kinks := t.Curve.Kinks()
			k := kind{Turbine: t, curves: newCurves(t), cutIn: kinks[0], cutOut: kinks[len(kinks)-1]}
			k.plateau = newPlateau(k.curves, k.cutOut, p.fixedThrust)
			p.kinds = append(p.kinds, k)
			numbers[index] = len(p.kinds)
			p.radius, smallest = max(p.radius, t.Diameter/2), min(smallest, t.Diameter)
		}
		p.kindOf[i] = numbers[index] - 1
	}
	if ratio := p.radius / (p.start.epsilon * smallest); p.averaged && ratio*ratio/2 > kernel.MaxDisc {
		// A wake can be too narrow for the kernels' series.
		p.engine, p.traits = pairwise{}, traits{foreign: true, turbulent: p.turbulent}
	}
	for i := range p.kinds {
		k := &p.kinds[i]
		strongest := Source{Diameter: k.Diameter, Thrust: slices.Max(k.Thrust.Coefficients), Ambient: 1, Turbulence: 1}
		k.cone, k.maxThrust, k.width, k.margin = p.engine.cone(strongest, p.radius), strongest.Thrust, p.start.width(strongest), Niayifar{}.margin(strongest, p.radius)
	}
	if slices.ContainsFunc(p.kinds, func(k kind) bool { return k.curves.lined() }) {
		for _, k := range p.kinds {
			p.lines = append(p.lines, k.curves.lines)
		}
	}
	return nil
}

// markStopped sets which turbines stand still in a wind from the given direction.
func (p *plant) markStopped(stopped []bool, direction float64) {
	clear(stopped)
	for _, stop := range p.stops {
		if stop.covers(direction) {
			stopped[stop.Turbine] = true
		}
	}
}

// maxParts is the number of parts into which work is split. Sums are kept by
// part and then added in order, so their bits do not depend on the workers.
const maxParts = 64

func parts(n int) int { return min(n, maxParts) }

// share runs n jobs in parts, and reports progress.
func (p *plant) share(ctx context.Context, n, workers int, job func(worker, part, i int) error) error {
	var (
		mutex sync.Mutex
		done  int
	)
	total := parts(n)
	return parallel.For(ctx, total, workers, func(worker, part int) error {
		for i := part * n / total; i < (part+1)*n/total; i++ {
			if err := job(worker, part, i); err != nil {
				return err
			}
		}
		if p.options.Progress != nil {
			mutex.Lock()
			defer mutex.Unlock()
			done++
			p.options.Progress(done, total)
		}
		return nil
	})
}

// run calls job for every block of cases, with a solver that faces its direction.
func (p *plant) run(ctx context.Context, cases *caseSet, job func(s *solver, part int, b block) error) error {
	solvers := make([]*solver, parallel.Workers(parts(len(cases.blocks))))
	defer func() {
		for _, s := range solvers {
			if s != nil {
				spareRooms.Put(s.room)
			}
		}
	}()
	return p.share(ctx, len(cases.blocks), len(solvers), func(worker, part, i int) error {
		if solvers[worker] == nil {
			solvers[worker] = newSolver(p)
		}
		if err := solvers[worker].face(cases.blocks[i].direction); err != nil {
			return err
		}
		return job(solvers[worker], part, cases.blocks[i])
	})
}

package wake

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/freewind"
	"github.com/sirocco-wind/sirocco/internal/kernel"
)

// A freeWind is what each turbine would meet in the loaded cases if it stood
// alone. The solver and the engines know the wind only through it.
type freeWind struct {
	frame
	heading freewind.Heading
	groupOf []*group // by turbine
	groups  []group
	flat    []kernel.Row // each kind's speeds without the field, m/s
	speeds  []kernel.Row // each group's, m/s
	logs    kernel.Row   // of the speeds over the heading's pivot, for a resource
	// The lowest and the highest turbulence intensity of any lane.
	minAmbient, maxAmbient float64
}

// A group is turbines of one kind that have the same free wind, so that their
// speeds and gross power are worked out once.
type group struct {
	freewind.Local
	index, kind int
	turbines    []int
}

// newFreeWind makes a group of each kind, or of each turbine in a field or with yaw.
func newFreeWind(p *plant) freeWind {
	level := freewind.Local{Speedup: 1, Odds: 1}
	w := freeWind{groupOf: make([]*group, len(p.positions)), flat: make([]kernel.Row, len(p.kinds))}
	if p.spots != nil || p.yaw != nil {
		w.groups = make([]group, len(p.positions))
		w.speeds = make([]kernel.Row, len(w.groups))
		numbers := make([]int, len(w.groups))
		for i := range w.groups {
			numbers[i] = i
			w.groups[i], w.groupOf[i] = group{level, i, p.kindOf[i], numbers[i : i+1]}, &w.groups[i]
		}
		return w
	}
	w.groups, w.speeds = make([]group, len(p.kinds)), w.flat
	for k := range w.groups {
		w.groups[k] = group{Local: level, index: k, kind: k}
	}
	for i := range w.groupOf {
		g := &w.groups[p.kindOf[i]]
		w.groupOf[i], g.turbines = g, append(g.turbines, i)
	}
	return w
}

// of returns a turbine's speeds, in m/s.
func (w *freeWind) of(turbine int) *kernel.Row { return &w.speeds[w.groupOf[turbine].index] }

// face turns to a wind from a direction.
func (w *freeWind) face(p *plant, direction float64) error {
	w.frame, w.heading = p.frameOf(direction), p.site.Heading(direction)
	for i := 0; p.spots != nil && i < len(w.groups); i++ {
		var ok bool
		if w.groups[i].Local, ok = p.spots[i].Local(w.heading); !ok {
			return p.fault(i, w.heading)
		}
	}
	return nil
}

// load finds the speeds of some cases, and sets each lane's turbulence intensity in s.
func (w *freeWind) load(p *plant, cases *caseSet, rows []int, s *kernel.Front) (err error) {
	w.minAmbient, w.maxAmbient = 1, 0
	for l := range kernel.Padded(len(rows)) {
		ambient := p.site.Ambient(&cases.Cases, rows[min(l, len(rows)-1)])
		if s.Ambient[l] = ambient; ambient < w.minAmbient || ambient > w.maxAmbient {
			w.minAmbient, w.maxAmbient = min(w.minAmbient, ambient), max(w.maxAmbient, ambient)
		}
	}
	for k := range w.flat {
		w.flat[k] = kernel.Row{}
		for l, i := range rows {
			if w.flat[k][l], err = p.freeSpeed(cases.Speed[i], cases.Height, p.kinds[k].HubHeight); err != nil {
				return err
			}
		}
	}
	if p.site.Resource != nil {
		for l, i := range rows {
			w.logs[l] = math.Log(max(cases.Speed[i], 1e-3) / w.heading.Pivot)
		}
	}
	for i := 0; (p.spots != nil || p.yaw != nil) && i < len(w.groups); i++ {
		g := &w.groups[i]
		if s.Speedup, s.Bend = g.Speedup, g.Bend; g.Bend == 0 {
			kernel.Stretch(s, &w.speeds[i], &w.flat[g.kind])
		} else {
			kernel.Warp(s, &w.speeds[i], &w.flat[g.kind], &w.logs)
		}
	}
	return nil
}

// addSpots makes the field ready, and finds each turbine's place in it.
func (p *plant) addSpots(ctx context.Context) error {
	if p.site.Field == nil {
		return nil
	}
	for _, k := range p.kinds {
		if err := p.site.Prepare(ctx, k.HubHeight); err != nil {
			return err
		}
	}
	p.spots = make([]freewind.Spot, len(p.positions))
	for i := range p.spots {
		p.spots[i] = p.spot(i, p.given[i])
	}
	return nil
}

// spot returns that of turbine i, if it stood at a position on the farm's plane.
func (p *plant) spot(i int, at r2.Vec) freewind.Spot {
	return p.site.Spot(at, p.kinds[p.kindOf[i]].HubHeight)
}

func (p *plant) fault(i int, h freewind.Heading) error {
	return fmt.Errorf("%w: turbine %d (counting from 0): %w", ErrInvalid, i, p.spots[i].Fault(h))
}

// freeSpeed takes a speed from the wind's height to another.
func (p *plant) freeSpeed(v, from, to float64) (_ float64, err error) {
	if p.site.Shear != nil {
		v, err = p.shear(v, from, to)
	}
	return v, err
}

// shear stands apart so that freeSpeed can be inlined.
func (p *plant) shear(v, from, to float64) (float64, error) {
	u, err := p.site.Speed(v, from, to)
	if err != nil {
		return 0, fmt.Errorf("%w: %w", ErrInvalid, err)
	}
	return u, nil
}

// speedRange returns the speeds, at the wind's height, between which some turbine runs.
func (p *plant) speedRange(height float64) (low, high float64, err error) {
	low = math.Inf(1)
	ranges := make([][2]float64, len(p.kinds))
	for k, kind := range p.kinds {
		for end, v := range []float64{kind.cutIn, kind.cutOut} {
			u, err := p.freeSpeed(v, height, kind.HubHeight)
			if err != nil {
				return 0, 0, err
			}
			if u > 0 {
				v *= v / u
			}
			ranges[k][end], low, high = v, min(low, v), max(high, v)
		}
	}
	if p.spots == nil {
		return low, high, nil
	}
	// The field is sampled every 10°, and a margin covers what lies between.
	const margin, fastest = 1.01, 100
	low, high = math.Inf(1), 0
	for direction := 0.0; direction < 360; direction += 10 {
		h := p.site.Heading(direction)
		for i := range p.positions {
			local, ok := p.spots[i].Local(h)
			if !ok {
				return 0, 0, p.fault(i, h)
			}
			ends := ranges[p.kindOf[i]]
			low, high = min(low, local.Inverse(ends[0], h)), max(high, local.Inverse(ends[1], h))
		}
	}
	return min(low/margin, fastest), min(high*margin, fastest), nil
}

// A frame turns east and north into downwind and across.
type frame struct{ sin, cos float64 }

// frameOf returns the frame of a wind whose direction is from true north.
func (p *plant) frameOf(direction float64) frame {
	sin, cos := math.Sincos(p.site.Bearing(direction) * (math.Pi / 180))
	return frame{sin, cos}
}

func (f frame) turn(east, north float64) (downwind, across float64) {
	return -east*f.sin - north*f.cos, east*f.cos - north*f.sin
}

func (f frame) back(downwind, across float64) (east, north float64) {
	return across*f.cos - downwind*f.sin, -downwind*f.cos - across*f.sin
}

package wake

import (
	"fmt"
	"math"

	"github.com/sirocco-wind/sirocco/internal/kernel"
)

// A freeWind is what each turbine would meet in one block of cases if it stood
// alone. The solver and the engines know the wind only through it.
type freeWind struct {
	frame
	speeds     []*kernel.Row // by turbine, m/s
	groups     []group
	maxAmbient float64 // the highest turbulence intensity of any lane
}

// A group is turbines of one kind that have the same free wind, so that their
// speeds and gross power are worked out once.
type group struct {
	kind     *kind
	turbines []int
	speeds   *kernel.Row
}

// newFreeWind makes a group of each kind, since the wind varies with height alone.
func newFreeWind(p *plant) freeWind {
	w := freeWind{speeds: make([]*kernel.Row, len(p.positions)), groups: make([]group, len(p.kinds))}
	for k := range w.groups {
		w.groups[k] = group{kind: &p.kinds[k], speeds: new(kernel.Row)}
	}
	for i := range w.speeds {
		g := &w.groups[p.kindOf[i]]
		w.speeds[i], g.turbines = g.speeds, append(g.turbines, i)
	}
	return w
}

// load finds the wind of a block, and sets each lane's turbulence intensity in ambient.
func (w *freeWind) load(p *plant, cases *caseSet, b block, ambient *kernel.Row) (err error) {
	w.frame, w.maxAmbient = p.frameOf(b.direction), 0
	for l := range kernel.Padded(b.to - b.from) {
		ambient[l] = p.site.Ambient(&cases.Cases, min(b.from+l, b.to-1))
		w.maxAmbient = max(w.maxAmbient, ambient[l])
	}
	for _, g := range w.groups {
		*g.speeds = kernel.Row{}
		for l, v := range cases.Speed[b.from:b.to] {
			if g.speeds[l], err = p.freeSpeed(v, cases.Height, g.kind.HubHeight); err != nil {
				return err
			}
		}
	}
	return nil
}

// freeSpeed takes a speed from the wind's height to another.
func (p *plant) freeSpeed(v, from, to float64) (float64, error) {
	u, err := p.site.Speed(v, from, to)
	if err != nil {
		return 0, fmt.Errorf("%w: %w", ErrInvalid, err)
	}
	return u, nil
}

// speedRange returns the speeds, at the wind's height, between which some turbine runs.
func (p *plant) speedRange(height float64) (low, high float64, err error) {
	low = math.Inf(1)
	for _, k := range p.kinds {
		for _, v := range []float64{k.cutIn, k.cutOut} {
			u, err := p.freeSpeed(v, height, k.HubHeight)
			if err != nil {
				return 0, 0, err
			}
			if u > 0 {
				v *= v / u
			}
			low, high = min(low, v), max(high, v)
		}
	}
	return low, high, nil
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

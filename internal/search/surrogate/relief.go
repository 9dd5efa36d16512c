package surrogate

import (
	"cmp"
	"math"
	"sync"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/freewind"
	"github.com/sirocco-wind/sirocco/internal/kernel"
	"github.com/sirocco-wind/sirocco/internal/planar"
	"github.com/sirocco-wind/sirocco/internal/search/objective"
	"github.com/sirocco-wind/sirocco/turbine"
)

// A relief says how a field changes a turbine's gross energy from place to place,
// for each block of axes. It is a quadratic spline, whose nodes are worked out as
// the search first comes near them.
type relief struct {
	site    *freewind.Site
	hub     float64
	step    float64 // between nodes, m
	sectors []sector
	level   factors // each block's gross power at the site's mean speed-up, W

	mutex sync.RWMutex
	nodes map[[2]int]*factors // nil off the field
}

// factors has a value for each block.
type factors [maxAxes / kernel.Width]float64

var even = factors{1, 1, 1, 1, 1, 1, 1, 1}

// A sector is the winds of one block that share a speed-up.
type sector struct {
	block   int
	heading freewind.Heading
	pivots  float64               // its typical speed over the heading's pivot
	powers  [speedups + 1]float64 // gross, W, at speed-ups from 0 to twice the site's mean
	level   float64
}

const speedups = 80

// newRelief takes the sector of each case, by which all cases of one have a block and nearly one direction.
func newRelief(e *objective.Energy, t int, step float64, sectorOf func(direction float64) (key, block int)) *relief {
	r := &relief{site: &e.Site, hub: e.Types[t].HubHeight, step: step, nodes: map[[2]int]*factors{}}
	byKey := map[int][]int{}
	var keys []int
	for i, direction := range e.Cases.Direction {
		if key, _ := sectorOf(direction); e.Cases.Probability[i] > 0 {
			if byKey[key] == nil {
				keys = append(keys, key)
			}
			byKey[key] = append(byKey[key], i)
		}
	}
	for _, key := range keys {
		s := newSector(e, t, e.Types[t].Curve, byKey[key])
		_, s.block = sectorOf(e.Cases.Direction[byKey[key][0]])
		r.sectors, r.level[s.block] = append(r.sectors, s), r.level[s.block]+s.powers[speedups/2]
	}
	return r
}

func newSector(e *objective.Energy, t int, curve turbine.PowerCurve, cases []int) sector {
	s := sector{level: e.Level}
	typical := freewind.Typical{Power: curve.Power}
	var mean r2.Vec
	for _, i := range cases {
		p, v := e.Cases.Probability[i], e.Speed(t, i)
		sin, cos := math.Sincos(e.Cases.Direction[i] * math.Pi / 180)
		mean = planar.Along(mean, p, r2.Vec{X: sin, Y: cos})
		typical.Add(p, freewind.State{Speed: e.Cases.Speed[i]})
		for k := range s.powers {
			s.powers[k] += p * curve.Power(v*float64(2*k)/speedups)
		}
	}
	s.heading = e.Site.Heading(math.Mod(math.Atan2(mean.X, mean.Y)*180/math.Pi+360, 360))
	s.pivots = typical.Mean().Speed / s.heading.Pivot
	return s
}

func (s *sector) power(l freewind.Local) float64 {
	at := min(l.Factor(s.pivots)/s.level*speedups/2, speedups)
	k := min(int(at), speedups-1)
	return l.Odds * (s.powers[k] + (at-float64(k))*(s.powers[k+1]-s.powers[k]))
}

// node returns the gross energies at a node over those at the mean speed-up.
func (r *relief) node(key [2]int) *factors {
	r.mutex.RLock()
	f, known := r.nodes[key]
	r.mutex.RUnlock()
	if known {
		return f
	}
	f = new(factors)
	spot := r.site.Spot(r2.Vec{X: float64(key[0]) * r.step, Y: float64(key[1]) * r.step}, r.hub)
	for i := range r.sectors {
		s := &r.sectors[i]
		local, ok := spot.Local(s.heading)
		if !ok {
			f = nil
			break
		}
		f[s.block] += s.power(local) / max(r.level[s.block], 1e-9)
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.nodes[key] = f
	return f
}

// A patch is the nine nodes round a turbine, and its gross energy's factors with their slopes.
type patch struct {
	centre        [2]int
	nodes         [9]*factors
	value, dx, dy factors
}

// move sets a patch for a place.
func (r *relief) move(p *patch, at r2.Vec) {
	x, y := math.Round(at.X/r.step), math.Round(at.Y/r.step)
	if centre := [2]int{int(x), int(y)}; p.nodes[0] == nil || centre != p.centre {
		r.fetch(p, centre)
	}
	wx, sx := spline(at.X/r.step - x)
	wy, sy := spline(at.Y/r.step - y)
	p.value, p.dx, p.dy = factors{}, factors{}, factors{}
	for k, node := range p.nodes {
		w, byX, byY := wx[k%3]*wy[k/3], sx[k%3]*wy[k/3]/r.step, wx[k%3]*sy[k/3]/r.step
		for b, f := range node {
			p.value[b], p.dx[b], p.dy[b] = p.value[b]+w*f, p.dx[b]+byX*f, p.dy[b]+byY*f
		}
	}
}

// fetch finds a patch's nodes. One that is off the field takes the nearest that is on it.
func (r *relief) fetch(p *patch, centre [2]int) {
	p.centre = centre
	var own [9]*factors
	for k := range own {
		own[k] = r.node([2]int{centre[0] + k%3 - 1, centre[1] + k/3 - 1})
	}
	for k := range own {
		p.nodes[k] = cmp.Or(own[k], &even)
		for j, nearest := 0, 9; own[k] == nil && j < len(own); j++ {
			if d := (j%3-k%3)*(j%3-k%3) + (j/3-k/3)*(j/3-k/3); own[j] != nil && d < nearest {
				p.nodes[k], nearest = own[j], d
			}
		}
	}
}

// spline returns the weights of three nodes, and their slopes, at t from the middle one.
func spline(t float64) (weights, slopes [3]float64) {
	return [3]float64{(0.5 - t) * (0.5 - t) / 2, 0.75 - t*t, (0.5 + t) * (0.5 + t) / 2}, [3]float64{t - 0.5, -2 * t, t + 0.5}
}

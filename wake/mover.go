package wake

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/freewind"
	"github.com/sirocco-wind/sirocco/internal/kernel"
	"github.com/sirocco-wind/sirocco/internal/planar"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/windpower"
)

// A Mover follows a farm's net energy as its turbines move, one at a time. A
// move costs time in proportion to the number of turbines, where a fresh
// solution costs that squared.
//
// It treats every wake as that of an unwaked turbine, with one thrust
// coefficient and turbulence for each direction, and as a fixed share of the
// free speed. That is exact, where thrust and turbulence are constant, for
// [Jensen], [TurbOPark], [IEA37] and any other model whose deficit scales with
// the free speed. Elsewhere it is an estimate, fit to rank moves: it starts from
// the true energy, and drifts from it as turbines move.
//
// It follows a field, and leaves out yaw and blockage from what a move changes.
//
// A Mover has state, so it is for one goroutine at a time.
type Mover struct {
	plant     *plant
	positions []r2.Vec
	headings  []heading
	power     float64 // the farm's mean, W
	moved     []local // by heading, of the turbine that is being moved
}

// A heading holds the cases of one direction, and each turbine's state in them.
type heading struct {
	frame
	wind    freewind.Heading
	pivots  float64     // the typical speed over the wind's pivot
	locals  []local     // by turbine
	cone    kernel.Cone // holds the wake of every kind
	kinds   []headingKind
	stopped []bool
	sums    []int64   // of shares or their squares, in quanta
	powers  []float64 // weighted by probability, W
}

// A local is a turbine's own wind in one direction: the factors of its speeds and of their probabilities.
type local struct{ speedup, odds float64 }

// local returns that of a spot, which is nil on flat ground.
func (h *heading) local(spot *freewind.Spot) (local, bool) {
	if spot == nil {
		return local{1, 1}, true
	}
	l, ok := spot.Local(h.wind)
	return local{l.Factor(h.pivots), l.Odds}, ok
}

// quanta is the number of steps in a share of 1. Integer sums undo a wake
// exactly, however many moves have been made.
const quanta = 1 << 51

// A headingKind is one type of turbine in one direction.
type headingKind struct {
	source Source
	cases  []weightedSpeed // those in which a move can change its power
}

type weightedSpeed struct{ speed, weight float64 }

// Mover solves the farm, and returns a [Mover] that starts from it. Turbines
// times distinct directions may be at most 2²⁴.
func (f Farm) Mover(ctx context.Context, w windpower.Wind, opts *Options) (*Mover, error) {
	p, cases, err := f.prepare(ctx, w, opts)
	if err != nil {
		return nil, err
	}
	blocks := cases.split(math.MaxInt)
	if len(blocks) > maxCells/16/len(p.positions) {
		return nil, fmt.Errorf("%w: a Mover of %d turbines in %d directions; use a climate or a rose with fewer", ErrLimit, len(p.positions), len(blocks))
	}
	exact, err := p.energy(ctx, cases)
	if err != nil {
		return nil, err
	}
	m := &Mover{plant: p, positions: slices.Clone(p.positions), power: float64(exact.Net / annual(1))}
	for _, b := range blocks {
		h, err := p.newHeading(cases, b)
		if err != nil {
			return nil, err
		}
		m.headings = append(m.headings, h)
		for i, at := range m.positions {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			for j, from := range m.positions {
				x, y := h.turn(at.X-from.X, at.Y-from.Y)
				h.sums[i] += m.wake(&h, j, i, x, y, h.locals[j], h.locals[i])
			}
			h.powers[i] = m.powerOf(&h, i, h.sums[i], h.locals[i])
		}
	}
	return m, nil
}

func (p *plant) newHeading(cases *caseSet, b block) (heading, error) {
	n := len(p.positions)
	h := heading{frame: p.frameOf(b.direction), stopped: make([]bool, n), sums: make([]int64, n), powers: make([]float64, n)}
	p.markStopped(h.stopped, b.direction)
	// All kinds share the typical wind, so that their shares of it agree.
	all := freewind.Typical{Power: p.kinds[0].curves.power}
	for i := b.from; i < b.to; i++ {
		all.Add(cases.Probability[i], freewind.State{Speed: cases.Speed[i], Turbulence: p.site.Ambient(&cases.Cases, i)})
	}
	wind := all.Mean()
	h.wind = p.site.Heading(b.direction)
	h.pivots, h.locals = wind.Speed/h.wind.Pivot, slices.Repeat([]local{{1, 1}}, n)
	for i := range p.spots {
		h.locals[i], _ = h.local(&p.spots[i]) // the farm has been solved, so it has one
	}
	for _, k := range p.kinds {
		var hk headingKind
		running := freewind.Typical{Power: k.curves.power}
		for i := b.from; i < b.to; i++ {
			v, err := p.freeSpeed(cases.Speed[i], cases.Height, k.HubHeight)
			if err != nil {
				return h, err
			}
			ct := k.Thrust.Coefficient(v)
			casts := ct > 0 || p.fixedThrust && v <= k.cutOut
			if cases.Probability[i] > 0 && (casts || p.spots != nil) {
				hk.cases = append(hk.cases, weightedSpeed{v, cases.Probability[i]})
			}
			if cases.Probability[i] > 0 && casts {
				running.Add(cases.Probability[i], freewind.State{Speed: v, Thrust: ct})
			}
		}
		v, err := p.freeSpeed(max(wind.Speed, 0.1), cases.Height, k.HubHeight)
		if err != nil {
			return h, err
		}
		hk.source = Source{
			Diameter: k.Diameter, HubHeight: k.HubHeight, Thrust: running.Mean().Thrust,
			Speed: v, FreeSpeed: v, Turbulence: wind.Turbulence, Ambient: wind.Turbulence,
		}
		cone := p.engine.cone(hk.source, p.radius)
		h.cone.Width, h.cone.Slope = max(h.cone.Width, cone.Width), max(h.cone.Slope, cone.Slope)
		h.kinds = append(h.kinds, hk)
	}
	return h, nil
}

// Energy returns the farm's net energy in a year, after the moves made so far.
func (m *Mover) Energy() turbine.Energy { return annual(m.power) }

// Try returns what [Mover.Move] would, and moves nothing.
func (m *Mover) Try(i int, to r2.Vec) turbine.Energy { return m.shift(i, to, false) }

// Move puts turbine i at a position in m, and returns the farm's new net energy.
// Spacing is the caller's concern. If there is no such turbine or position, or the
// field does not reach it, Move moves nothing and returns NaN.
func (m *Mover) Move(i int, to r2.Vec) turbine.Energy { return m.shift(i, to, true) }

func (m *Mover) shift(i int, to r2.Vec, commit bool) turbine.Energy {
	if i < 0 || i >= len(m.positions) || !planar.OnEarth(to) {
		return turbine.Energy(math.NaN())
	}
	var spot *freewind.Spot
	if m.plant.spots != nil {
		spot = new(m.plant.spot(i, to))
	}
	m.moved = m.moved[:0]
	for d := range m.headings {
		moved, ok := m.headings[d].local(spot)
		if m.moved = append(m.moved, moved); !ok {
			return turbine.Energy(math.NaN())
		}
	}
	from, power := m.positions[i], m.power
	to = r2.Sub(to, m.plant.origin)
	for d, moved := range m.moved {
		h := &m.headings[d]
		if h.stopped[i] {
			continue
		}
		var own int64
		for j, at := range m.positions {
			x, y := h.turn(at.X-to.X, at.Y-to.Y)
			oldX, oldY := h.turn(at.X-from.X, at.Y-from.Y)
			if !h.reaches(math.Abs(x), y) && !h.reaches(oldX, oldY) || j == i {
				continue
			}
			other := h.locals[j]
			own += m.wake(h, j, i, -x, -y, other, moved)
			if change := m.wake(h, i, j, x, y, moved, other) - m.wake(h, i, j, oldX, oldY, h.locals[i], other); change != 0 {
				power += m.update(h, j, h.sums[j]+change, other, commit)
			}
		}
		if own != h.sums[i] || moved != h.locals[i] {
			power += m.update(h, i, own, moved, commit)
		}
	}
	if commit {
		m.positions[i], m.power = to, power
	}
	return annual(power)
}

func (h *heading) reaches(x, y float64) bool { return math.Abs(y) < h.cone.Width+h.cone.Slope*x }

// wake returns what turbine from adds to the sum of turbine to, which is x downwind and y across.
func (m *Mover) wake(h *heading, from, to int, x, y float64, ahead, behind local) int64 {
	if x <= kernel.Abreast || !h.reaches(x, y) || h.stopped[from] {
		return 0
	}
	p := m.plant
	source, target := h.kinds[p.kindOf[from]].source, &h.kinds[p.kindOf[to]].source
	source.Speed, source.FreeSpeed = source.Speed*ahead.speedup, source.FreeSpeed*ahead.speedup
	free := target.FreeSpeed * behind.speedup
	share := p.model.Deficit(source, Target{x, y, target.HubHeight, target.Diameter, free}) / free
	if !(math.Abs(share) <= 1) {
		share = 1 // no wind is left; a NaN counts as that, so that no search is drawn to it
	}
	return int64(p.rule.term(share) * quanta)
}

// update returns the change in a turbine's power that a new sum brings.
func (m *Mover) update(h *heading, i int, sum int64, own local, commit bool) float64 {
	power := m.powerOf(h, i, sum, own)
	change := power - h.powers[i]
	if commit {
		h.sums[i], h.powers[i], h.locals[i] = sum, power, own
	}
	return change
}

func (m *Mover) powerOf(h *heading, i int, sum int64, own local) (power float64) {
	if h.stopped[i] {
		return 0
	}
	k := m.plant.kindOf[i]
	curves, left := m.plant.kinds[k].curves, 1-m.plant.rule.deficit(float64(sum)/quanta)
	if !(left > 0) {
		left = 0
	}
	left *= own.speedup
	for _, c := range h.kinds[k].cases {
		power += c.weight * curves.power(c.speed*left)
	}
	return power * own.odds
}

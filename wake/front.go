package wake

import (
	"iter"
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/kernel"
)

// setUp gives an empty front the constants of the plant's model.
func (p *plant) setUp(f *kernel.Front) {
	f.Expansion, f.Epsilon, f.Limit = p.expansion, p.start.epsilon, p.start.limit
	thrust := 0.0
	for _, k := range p.kinds {
		f.Widest, thrust = max(f.Widest, k.width/k.Diameter), max(thrust, k.maxThrust)
	}
	spread := f.Widest - f.Epsilon
	f.Typical = f.Epsilon + kernel.FarSkew*spread
	if f.Wide = spread * (1/kernel.FarSpread - kernel.FarSkew); p.averaged {
		f.Wide = 1 / math.Sqrt(8*kernel.SmallDisc)
	}
	// The formulas for far pairs also need Ct D²/8σ² to be under 1.
	f.Wide = 2 * p.radius * max(f.Wide, math.Sqrt(thrust/7))
	for i := range f.Sources {
		source := &f.Sources[i]
		source.Index = i
		for l := range source.Growth {
			source.Growth[l] = p.expansion
		}
	}
	if p.relative {
		f.Relative = 1
	}
	if p.rule == Linear {
		f.Linear = 1
	} else {
		f.Square = 1
	}
	if !p.fixedThrust {
		f.Coupled = 1
	}
}

// enough is the number of pairs at which a batch is cast. Larger batches are no faster.
const enough = 48

// advance makes the front of the ranks from one up to at most another, and fills
// the batch with its first pairs. The front ends before any turbine in its own wakes.
func (s *solver) advance(from, to int) {
	f, b, places, members := s.front, s.batch, s.Places, s.members[:kernel.FrontSize]
	b.N, to = 0, min(to, from+kernel.FrontSize)
	if s.spans != nil {
		s.spans(f, s.added[from:to])
	}
	rank := from
	for ; rank < to && b.N < enough; rank++ {
		p, r := &places[rank], &members[rank-from]
		if s.enlist(r, p.Turbine); (r.yaw == nil) != (members[0].yaw == nil) {
			break
		}
		if f.Places[rank-from], r.rank, r.Lanes = *p, rank, 0; s.stopped[r.turbine] {
			continue
		}
		if s.bound != nil || s.yaw != nil {
			s.aim(r)
		}
		next, first := rank+1, b.N
		for next < len(places) && places[next].X-p.X <= kernel.Abreast {
			next++
		}
		for b.To = next; scanOn(b, len(places)); { // as in scan, whose call would cost a few per cent
			kernel.Reach(b, r.Source, p, &s.Ranks)
		}
		// Written so that it needs no jump, which could not be predicted.
		nearest, lanes := int(b.Target[first]), f.Lanes
		if b.N == first {
			nearest, lanes = to, 0
		}
		to, r.Lanes = min(to, nearest), lanes
	}
	s.members = s.members[:rank-from]
	f.N = rank - from
}

// yawed reports whether the front's turbines are.
func (s *solver) yawed() bool { return s.members[0].yaw != nil }

// enlist makes r stand for a turbine. It mostly stood for one of the same group.
func (s *solver) enlist(r *rotor, turbine int) {
	if r.turbine = turbine; r.group != s.free.groupOf[turbine] {
		s.regroup(r)
	}
}

// regroup gives r what the turbines of its new group have in common, and its yaw.
func (s *solver) regroup(r *rotor) {
	g := s.free.groupOf[r.turbine]
	k := &s.kinds[g.kind]
	r.Free, r.Kind, r.Odds, r.Diameter, r.CutOut, r.Cone = g.index, g.kind, g.Odds, k.Diameter, k.cutOut, k.cone
	if s.spots == nil && s.yaw == nil { // else a group's odds or yaw may change
		r.group = g
	}
	if r.yaw = nil; s.yaw != nil && s.yaw[r.turbine].turned {
		r.yaw = &s.yaw[r.turbine]
	}
}

// aim fits the cone of r to its turbulence and its yaw.
func (s *solver) aim(r *rotor) {
	span := &s.front.Spans[r.Index]
	if s.bound != nil {
		r.Cone = s.bound(s, r, span)
	}
	if span.Stray = 0; r.yaw != nil {
		span.Stray = kernel.Deflection(r.yaw.skewness*s.kinds[r.Kind].maxThrust, r.Diameter, math.Inf(1))
		r.Cone.Width += span.Stray
	}
}

// scanOn moves a batch to the next of so many ranks for Reach, unless it has enough pairs or
// none are left. It takes no more than the batch has room for.
func scanOn(b *kernel.Batch, ranks int) bool {
	if b.To >= ranks || b.N >= enough {
		return false
	}
	b.From, b.To = b.To, min(b.To+kernel.BatchSize-enough, ranks)
	return true
}

// scan goes on to add the rotors in the cone of r to the batch, until it has enough.
func (s *solver) scan(r *rotor) {
	for scanOn(s.batch, len(s.Places)) {
		kernel.Reach(s.batch, r.Source, &s.Places[r.rank], &s.Ranks)
	}
}

// batches yields all the pairs of the front, in batches that are not empty. Every
// engine on the kernels takes its geometry from here.
func (s *solver) batches() iter.Seq[*kernel.Batch] {
	return func(yield func(*kernel.Batch) bool) {
		for b := s.batch; b.N > 0; s.scan(&s.members[len(s.members)-1]) {
			b.Ready()
			if kernel.Measure(s.front, b, &s.Ranks); !yield(b) {
				return
			}
			b.N = 0
		}
	}
}

// scatter turns derivatives by each pair's geometry into those by position, for a front of one.
func (s *solver) scatter(b *kernel.Batch, slopes []r2.Vec) {
	var sum r2.Vec
	for i, j := range b.Target[:b.N] {
		var slope r2.Vec
		slope.X, slope.Y = s.free.back(b.DX[i], 2*b.Y[i]*b.DR2[i])
		target := &slopes[s.Places[j].Turbine]
		*target, sum = r2.Add(*target, slope), r2.Add(sum, slope)
	}
	source := &slopes[s.members[0].turbine]
	*source = r2.Sub(*source, sum)
}

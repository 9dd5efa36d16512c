package wake

import (
	"cmp"
	"math"
	"slices"

	"github.com/sirocco-wind/sirocco/internal/kernel"
)

// Wakes cost nothing in a wind too weak for any turbine, nor in one so strong that
// all stay at rated power. This file finds those cases, which are about a third
// of a year's, without solving them. It changes no result.

// A plateau tells where a turbine's curves are level. Its speeds are in m/s.
type plateau struct {
	still   float64 // there is no power up to this speed
	rated   float64 // the power is constant from here to cut-out
	falling float64 // and from here the thrust coefficient does not rise, and is modest
	last    float64 // there is neither power nor thrust above this speed
}

// modestThrust is a coefficient below which every model's wake, at any place,
// weakens as the thrust falls.
const modestThrust = 0.5

func newPlateau(c *curves, cutOut float64, fixedThrust bool) plateau {
	p := plateau{-1, math.Inf(1), math.Inf(1), c.pieces[len(c.pieces)-1].start}
	if c.opaque {
		return p
	}
	for _, piece := range c.pieces {
		if piece.power != [4]float64{} {
			if piece.power[0] == 0 {
				p.still = piece.start
			}
			break
		}
		p.still = math.Nextafter(piece.end, 0)
	}
	level, falls, ct := true, true, 0.0
	for _, piece := range slices.Backward(c.pieces) {
		if piece.start > cutOut {
			continue
		}
		if level = level && piece.power == [4]float64{c.power(cutOut)}; level {
			p.rated = piece.start
		}
		end := piece.ct[0] + (min(piece.end, cutOut)-piece.start)*piece.ct[1]
		if falls = falls && (fixedThrust || piece.ct[1] <= 0 && end >= ct-1e-12 && piece.ct[0] <= modestThrust); falls {
			p.falling, ct = piece.start, piece.ct[0]
		}
	}
	return p
}

// A sieve is the scratch space of [solver.sift].
type sieve struct {
	needed, spared []int
	strong         []strongCase
	speedups       [][2]float64 // the least and the greatest of each kind
}

// A strongCase has every turbine at rated power, if there are no wakes.
type strongCase struct {
	row    int
	excess float64 // the least free speed of any turbine, over its rated speed
}

// sift sorts the cases of a block. It calls solve with loaded batches of those
// in which wakes may cost energy, and spare with the rest.
//
// The weakest of the strong cases are solved too, and the last of those is a
// witness: its wakes bound those of any stronger wind.
func (s *solver) sift(cases *caseSet, b block, solve, spare func(rows []int) error) error {
	v := &s.sieve
	if err := s.classify(cases, b); err != nil {
		return err
	}
	// A wind that is 10 % above rated mostly has room for its wakes, and lanes are free up to a whole vector.
	n := 0
	for n < len(v.strong) && (n == 0 || v.strong[n].excess < 1.1 || len(v.needed)%kernel.Step() != 0) {
		v.needed, n = append(v.needed, v.strong[n].row), n+1
	}
	if err := s.each(cases, v.needed, solve); err != nil {
		return err
	}
	if n < len(v.strong) {
		w := s.witness(v.strong[n-1].row)
		v.needed = v.needed[:0]
		for _, c := range v.strong[n:] {
			if s.vouches(w, cases, c) {
				v.spared = append(v.spared, c.row)
			} else {
				v.needed = append(v.needed, c.row)
			}
		}
		if err := s.each(cases, v.needed, solve); err != nil {
			return err
		}
	}
	return s.each(cases, v.spared, spare)
}

// classify fills the sieve with the cases that are idle, strong or neither.
func (s *solver) classify(cases *caseSet, b block) error {
	v := &s.sieve
	v.needed, v.spared, v.strong = v.needed[:0], v.spared[:0], v.strong[:0]
	// A caller's model may speed the wind up, and the rest change the curves.
	if s.foreign || s.blockage != nil || s.yaw != nil || s.site.Resource != nil {
		v.needed = b.rows(v.needed)
		return nil
	}
	v.speedups = v.speedups[:0]
	for range s.kinds {
		v.speedups = append(v.speedups, [2]float64{math.MaxFloat32, 0})
	}
	for i := range s.free.groups {
		g := &s.free.groups[i]
		if r := &v.speedups[g.kind]; g.Speedup < r[0] || g.Speedup > r[1] {
			*r = [2]float64{min(r[0], g.Speedup), max(r[1], g.Speedup)}
		}
	}
	for i := b.from; i < b.to; i++ {
		still, stormy, running, excess := true, true, true, math.Inf(1)
		for k := range s.kinds {
			kind := &s.kinds[k]
			u, err := s.freeSpeed(cases.Speed[i], cases.Height, kind.HubHeight)
			if err != nil {
				return err
			}
			low, high := u*v.speedups[k][0], u*v.speedups[k][1]
			still, stormy, running = still && high <= kind.still, stormy && low > kind.last, running && high <= kind.cutOut
			if e := low / kind.rated; !(e >= excess) {
				excess = e
			}
		}
		switch {
		case still || stormy:
			v.spared = append(v.spared, i)
		case running && excess >= 1:
			v.strong = append(v.strong, strongCase{i, excess})
		default:
			v.needed = append(v.needed, i)
		}
	}
	slices.SortStableFunc(v.strong, func(a, b strongCase) int { return cmp.Compare(a.excess, b.excess) })
	return nil
}

// A witness is a solved case in which all turbines' thrust falls with speed.
type witness struct {
	row   int
	share float64 // no rotor loses more of its free speed; NaN if it is no witness
	grown float64 // what that share can at most become in a stronger wind
}

// witness examines the last lane that was solved.
//
// In a stronger wind no source has more thrust, so no wake is a larger share of
// its source's speed, but for the narrowing that less added turbulence brings. A
// source's speed is a larger share of the free speed by at most 1/(1 − share).
func (s *solver) witness(row int) witness {
	l, slowest := s.front.Lanes-1, math.Inf(1)
	w, added := witness{row: row, share: s.rule.deficit(greatest(s.sums, l))}, greatest(s.added, l)
	for k := range s.kinds {
		slowest = min(slowest, s.free.flat[k][l]*s.sieve.speedups[k][0])
	}
	if !s.relative {
		w.share /= slowest
	}
	for k := range s.kinds {
		if !(s.free.flat[k][l]*s.sieve.speedups[k][0]*(1-w.share) >= s.kinds[k].falling) {
			w.share = math.NaN()
		}
	}
	narrowing := 1 + added*added/(s.front.Ambient[l]*s.front.Ambient[l])
	w.grown = w.share / (1 - w.share) * narrowing * narrowing
	return w
}

// greatest returns the largest value of a lane, or 0. It compares bits, which takes no jump.
func greatest(rows []kernel.Row, l int) float64 {
	var most int64
	for i := range rows {
		most = max(most, int64(math.Float64bits(rows[i][l])))
	}
	return math.Float64frombits(uint64(most))
}

// vouches reports whether every rotor is sure to be at rated power in a case, and
// faster than in the witness, on which the bound on its thrust rests.
func (s *solver) vouches(w witness, cases *caseSet, c strongCase) bool {
	if s.turbulent && s.site.Ambient(&cases.Cases, c.row) != s.site.Ambient(&cases.Cases, w.row) {
		return false
	}
	least, most := math.Inf(1), 0.0
	for k := range s.kinds { // a shear may raise the kinds' speeds unequally
		from, _ := s.freeSpeed(cases.Speed[w.row], cases.Height, s.kinds[k].HubHeight)
		to, _ := s.freeSpeed(cases.Speed[c.row], cases.Height, s.kinds[k].HubHeight)
		least, most = min(least, to/from), max(most, to/from)
	}
	left := 1 - w.grown*most/least
	return c.excess*left >= 1 && least*left >= 1-w.share
}

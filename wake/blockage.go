package wake

import (
	"context"
	"math"

	"github.com/sirocco-wind/sirocco/internal/kernel"
)

const (
	// settled is the change in any rotor's blockage, in m/s, at which the rounds
	// end. Each round shrinks the change some fifty times.
	settled = 1e-5
	// A turbine that starts or stops in round firstHold or later is flipping, and
	// is held stopped. There are never more than maxRounds.
	firstHold, maxRounds = 4, 40
)

// A blockage is the state of the rounds in which wakes and blockage settle
// together. Its slices are indexed by rank, and its masks have a bit for each lane.
type blockage struct {
	deficits, next []kernel.Row // m/s
	running, held  []uint32
}

func newBlockage(n int) *blockage {
	return &blockage{make([]kernel.Row, n), make([]kernel.Row, n), make([]uint32, n), make([]uint32, n)}
}

// settleBlockage finds the blockage of the loaded cases. Each round solves the
// wakes in the blockage of the round before.
func (s *solver) settleBlockage(ctx context.Context) error {
	b, lanes := s.blockage, s.front.Lanes
	clear(b.deficits)
	clear(b.held)
	for round := range maxRounds {
		clear(b.next)
		flipped := false
		err := s.sweep(ctx, func(r *rotor) {
			var running uint32
			for l, ct := range r.Ct[:lanes] {
				if ct > 0 {
					running |= 1 << l
				}
			}
			if flips := running ^ b.running[r.rank]; round > 0 && flips != 0 {
				if flipped = true; round >= firstHold {
					b.held[r.rank] |= flips
				}
			}
			if b.running[r.rank] = running; running != 0 {
				s.block(r)
			}
		})
		if err != nil {
			return err
		}
		change := 0.0
		for rank := range b.next {
			for l, d := range b.next[rank][:lanes] {
				if d := math.Abs(d - b.deficits[rank][l]); d > change {
					change = d
				}
			}
		}
		if b.deficits, b.next = b.next, b.deficits; change < settled && !flipped {
			break
		}
	}
	return nil
}

// hold stops a rotor in the lanes where it has been flipping.
func (b *blockage) hold(r *rotor) {
	for held, l := b.held[r.rank], 0; held != 0; held, l = held>>1, l+1 {
		if held&1 != 0 {
			r.Power[l], r.Ct[l] = 0, 0
		}
	}
}

// block adds the blockage of a member of the front to the rotors ahead of it.
func (s *solver) block(r *rotor) {
	b, radius := s.batch, r.Diameter/2
	kernel.BlockageSource(s.front, r.Source, &s.free.speeds[r.Free])
	x, y, hub := s.Places[r.rank].X, s.Places[r.rank].Y, s.Places[r.rank].Hub
	// Side by side, and within this cone of that, the blockage is under 10⁻¹⁰ of the speed.
	const slope = 12
	for from := 0; from < r.rank; from += kernel.BatchSize {
		n, far := 0, 0
		for j, p := range s.Places[from:min(from+kernel.BatchSize, r.rank)] {
			ahead, across, rise := x-p.X, y-p.Y, p.Hub-hub
			b.Target[n], b.X[n], b.R2[n] = uint16(from+j), ahead, across*across+rise*rise
			if ahead > kernel.Abreast && math.Abs(across) < slope*ahead+9*radius {
				if n++; ahead >= kernel.FarAhead*radius {
					far = n
				}
			}
		}
		b.N, b.Split = n, far
		kernel.Blockages(s.front, r.Source, b, s.blockage.next)
	}
}

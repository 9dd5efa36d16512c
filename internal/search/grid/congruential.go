package grid

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/sirocco-wind/sirocco/internal/parallel"
)

func (s *state) congruential(ctx context.Context) error {
	const batch = 1000
	tries := cmp.Or(s.Budget.Steps, 1000)
	for k, count := range s.counts {
		for done := 0; done < tries; done += batch {
			n := min(batch, tries-done)
			found, err := s.tryArrangements(ctx, count, n)
			if err != nil {
				return err
			}
			for _, c := range found {
				s.keep(c)
				if s.Trial != nil && c.Cells != nil {
					s.Trial(count+s.Cells.Fixed, c.Power)
				}
			}
			s.steps += n
			s.report((float64(k) + float64(done+n)/float64(tries)) / float64(len(s.counts)))
		}
	}
	return nil
}

// tryArrangements draws and evaluates n of them. Short sequences often give the
// same cells, which are then evaluated only once.
func (s *state) tryArrangements(ctx context.Context, count, n int) ([]Choice, error) {
	found, sources, hash := make([]Choice, n), s.streams.Take(n), make([]uint64, n)
	err := parallel.For(ctx, n, parallel.Workers(n), func(_, i int) error {
		found[i].Cells = s.Cells.arrange(count, sources[i])
		for _, cell := range found[i].Cells {
			hash[i] = 1_000_003*hash[i] + uint64(cell)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	first, seen := make([]int, n), map[uint64]int{}
	for i := range found {
		if j, ok := seen[hash[i]]; ok && slices.Equal(found[i].Cells, found[j].Cells) {
			first[i] = j
		} else {
			first[i], seen[hash[i]] = i, i
		}
	}
	err = parallel.For(ctx, n, parallel.Workers(n), func(_, i int) (err error) {
		if first[i] == i && found[i].Cells != nil {
			found[i], err = s.evaluate(ctx, found[i].Cells)
		}
		return err
	})
	for i, j := range first {
		found[i] = found[j]
	}
	return found, err
}

// arrange draws cells from one congruential sequence, moving on from a cell
// that cannot be used to the next that can. It returns nil if they run out.
func (c *Cells) arrange(count int, rng *rand.Rand) []int {
	m := int64(len(c.free))
	multiplier, increment, x := rng.Int64N(m), rng.Int64N(m), rng.Int64N(m)
	cells, spent := make([]int, 0, count), make([]bool, m)
	for left := m; len(cells) < count; {
		x = (multiplier*x + increment) % m
		for k := x; ; k++ {
			if k == m {
				k = 0
			}
			if left == 0 {
				return nil
			}
			if spent[k] {
				continue
			}
			spent[k] = true
			if left--; c.fits(cells, -1, c.free[k]) {
				cells = append(cells, c.free[k])
				break
			}
		}
	}
	slices.Sort(cells)
	return cells
}

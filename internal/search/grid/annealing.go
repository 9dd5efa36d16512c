package grid

import (
	"context"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"time"

	"github.com/sirocco-wind/sirocco/internal/parallel"
	"github.com/sirocco-wind/sirocco/internal/search"
	"github.com/sirocco-wind/sirocco/windpower"
)

// maxCounts is the most turbine counts that one pass over a grid tries.
const maxCounts = 160

// anneal works in passes. Where the count is open, the first passes try many
// counts briefly. The rest reheat the best layouts of the best few.
func (s *state) anneal(ctx context.Context) error {
	coarse := s.Energy.Coarse()
	if s.Budget.Steps == 0 && s.Budget.Duration == 0 {
		// A move costs about as much as the turbines times the directions.
		directions := len(slices.Compact(slices.Sorted(slices.Values(coarse.Direction))))
		turbines := s.Cells.Fixed + s.counts[len(s.counts)/2]
		s.Budget.Steps = min(280_000_000/(directions*(turbines+20)), 2000*len(s.Cells.free)*s.counts[len(s.counts)/2])
	}
	width := 4
	if s.Budget.Duration > 0 {
		width = max(width, runtime.GOMAXPROCS(0))
	}
	left := 1.0
	pass := func(counts []int, share, heat float64) error {
		workers := parallel.Workers(len(counts))
		plan := search.Budget{Duration: search.Part(s.Budget.Left(), 0.95*share/left*float64(workers)/float64(len(counts)))}
		if s.Budget.Steps > 0 {
			plan.Steps = max(1, int(share*float64(s.Budget.Steps))/len(counts))
		}
		left -= share
		err := s.pass(ctx, coarse, counts, plan, heat)
		s.report(1 - left)
		return err
	}
	for counts := s.counts; len(counts) > 1; {
		stride := (len(counts) + maxCounts - 1) / maxCounts
		var some []int
		for i := 0; i < len(counts); i += stride {
			some = append(some, counts[i])
		}
		if err := pass(some, 0.1, 1); err != nil {
			return err
		}
		best := slices.Index(counts, len(s.ranking()[0].Cells))
		if counts = counts[max(best-stride, 0):min(best+stride+1, len(counts))]; stride == 1 {
			break
		}
	}
	finalists := []int{12, 8, 6, 6, 4, 4, 4, 4}
	share := left / float64(len(finalists))
	for k, n := range finalists {
		counts, ranking := slices.Repeat(s.counts[:1], max(n, width)), s.ranking()
		for i := range counts {
			if len(ranking) > 0 {
				counts[i] = len(ranking[i%min(len(ranking), n)].Cells)
			}
		}
		heat := 1.0
		if k > 0 {
			heat = 0.3
		}
		if err := pass(counts, share, heat); err != nil {
			return err
		}
	}
	return nil
}

// pass anneals once for each of some counts, from the best layout known for it.
func (s *state) pass(ctx context.Context, wind windpower.Cases, counts []int, plan search.Budget, heat float64) error {
	found, steps, sources := make([]Choice, len(counts)), make([]int, len(counts)), s.streams.Take(len(counts))
	err := parallel.For(ctx, len(counts), parallel.Workers(len(counts)), func(_, i int) (err error) {
		own := plan
		own.Start = time.Now()
		var cells []int
		if cells, steps[i], err = s.cool(ctx, wind, s.begin(counts[i], sources[i]), own, heat, sources[i]); err != nil {
			return err
		}
		// What was found counts even if the search has just been stopped.
		found[i], err = s.evaluate(context.WithoutCancel(ctx), cells)
		return err
	})
	for i, c := range found {
		s.keep(c)
		s.steps += steps[i]
	}
	return err
}

func (s *state) begin(count int, rng *rand.Rand) []int {
	if best, ok := s.best[count]; ok {
		return slices.Clone(best.Cells)
	}
	order := slices.Clone(s.Cells.free)
	rng.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
	if cells := s.Cells.pick(order, count); len(cells) == count {
		return cells
	}
	return slices.Clone(s.Cells.densest[:count])
}

// cool is one run of annealing. It returns the best cells that it met, and its steps.
func (s *state) cool(ctx context.Context, wind windpower.Cases, cells []int, plan search.Budget, heat float64, rng *rand.Rand) (best []int, step int, err error) {
	mover, err := s.Energy.Mover(ctx, s.Farm(cells), wind)
	if err != nil {
		return nil, 0, err
	}
	empty := slices.DeleteFunc(slices.Clone(s.Cells.free), func(cell int) bool { return slices.Contains(cells, cell) })
	best, most := slices.Clone(cells), mover.Energy()
	// The temperature falls from what a middling wake costs to what a faint one does.
	first, last, temperature := 0.03*heat*s.Energy.Unit(), 0.0003*s.Energy.Unit(), 0.0
	for ; len(empty) > 0; step++ {
		if step%16 == 0 {
			used := plan.Used(step)
			if used == 1 || ctx.Err() != nil {
				break
			}
			temperature = first * math.Pow(last/first, used)
		}
		i, k := rng.IntN(len(cells)), rng.IntN(len(empty))
		if s.Cells.fits(cells, i, empty[k]) && search.Metropolis(mover, s.Cells.Fixed+i, s.Cells.places[empty[k]], temperature, rng) {
			cells[i], empty[k] = empty[k], cells[i]
			if mover.Energy() > most {
				copy(best, cells)
				most = mover.Energy()
			}
		}
	}
	return best, step, nil
}

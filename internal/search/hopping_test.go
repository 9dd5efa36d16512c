package search

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/sirocco-wind/sirocco/internal/search/searchtest"
)

// westerlyWorker returns a worker for a layout in a wind from the west.
func westerlyWorker(t *testing.T, layout []r2.Vec) *worker {
	s := &state{energy: searchtest.Westerly(), set: searchtest.Disc(1000, len(layout)), streams: NewStreams(1)}
	_, err := s.begin(t.Context(), layout)
	require.NoError(t, err)
	w := newWorker(s)
	w.reset(s.streams.Rand)
	return w
}

// Of four turbines only the last is waked. A tournament of 1 to 6 draws picks
// it with the probability mean(1 − (3/4)ⁿ) = 0.589.
func TestTheMostWakedTurbineIsTheLikeliestToBeRelocated(t *testing.T) {
	start := []r2.Vec{{Y: -600}, {Y: 600}, {}, {X: 400}}
	w, moved := westerlyWorker(t, start), 0.0
	for range 1000 {
		layout := slices.Clone(start)
		if w.relocate(layout); layout[3] != start[3] {
			moved++
		}
	}
	require.InDelta(t, 0.589, moved/1000, 0.05)
}

// Two turbines are worth at most 2, so every hop from a value of 3 goes down.
func TestOnlyAWarmHopTakesALowerOptimum(t *testing.T) {
	from := optimum{layout: []r2.Vec{{}, {Y: 400}}, value: 3}
	w := westerlyWorker(t, from.layout)
	at, _ := w.hop(t.Context(), 5, from, 1e-6)
	require.Equal(t, from, at)
	at, best := w.hop(t.Context(), 5, from, 1e6)
	require.Less(t, at.value, 2.01)
	require.Equal(t, from, best)
}

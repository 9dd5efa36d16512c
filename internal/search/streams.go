package search

import "math/rand/v2"

// Streams hands out random sources. Each job takes its own before the jobs are
// spread over goroutines, so that their timing changes nothing.
type Streams struct{ *rand.Rand }

// NewStreams returns the streams of a seed.
func NewStreams(seed uint64) Streams { return Streams{rand.New(rand.NewPCG(seed, 0x5151cc0))} }

// Take returns n new sources.
func (s Streams) Take(n int) []*rand.Rand {
	sources := make([]*rand.Rand, n)
	for i := range sources {
		sources[i] = rand.New(rand.NewPCG(s.Uint64(), s.Uint64()))
	}
	return sources
}

// Package spare keeps large slices from one call to the next. A year of a small farm
// takes so little time that collecting its garbage would show.
package spare

import "sync"

// longest is the most elements of a slice that is kept. A longer one should be freed.
const longest = 1 << 16

// Slices is a store of slices that are not in use. Its zero value is empty, and it is
// safe for concurrent use.
type Slices[T comparable] struct{ pool sync.Pool }

// Columns holds those of tables of flow cases.
var Columns Slices[float64]

// Take returns n zeros. The caller owns them, and need not give them back.
func (s *Slices[T]) Take(n int) []T {
	kept, ok := s.pool.Get().(*[]T)
	if !ok || cap(*kept) < n || cap(*kept) > 2*n {
		return make([]T, n)
	}
	clear((*kept)[:n])
	return (*kept)[:n]
}

// Give keeps slices to which nothing else refers.
func (s *Slices[T]) Give(slices ...[]T) {
	for _, slice := range slices {
		if cap(slice) <= longest {
			s.pool.Put(&slice)
		}
	}
}

package wake

import (
	"sync"

	"github.com/sirocco-wind/sirocco/internal/kernel"
)

// A year of a small farm takes so little time that collecting its garbage shows.
// So the large buffers are kept from call to call.
var spareRooms, spareLedgers sync.Pool

// A room is the large buffers of a solver.
type room struct {
	front *kernel.Front
	batch *kernel.Batch
	store []kernel.Row // for its sums
}

// takeRoom returns one whose front is empty. It may go back to spareRooms.
func takeRoom() *room {
	r, ok := spareRooms.Get().(*room)
	if !ok {
		return &room{front: new(kernel.Front), batch: new(kernel.Batch)}
	}
	*r.front = kernel.Front{}
	return r
}

// A ledger holds a year's yields until they are added up.
type ledger struct {
	byTurbine []Yield // for each part of the work in turn
	byCase    []Yield // in the table's own order
}

// takeLedger returns an empty one.
func takeLedger(turbines, cases int) *ledger {
	l, ok := spareLedgers.Get().(*ledger)
	if !ok {
		l = new(ledger)
	}
	l.byTurbine, l.byCase = zeroed(l.byTurbine, turbines), zeroed(l.byCase, cases)
	return l
}

// release keeps a ledger for another call, unless it is so large that it should be freed.
func (l *ledger) release() {
	if cap(l.byTurbine)+cap(l.byCase) <= 1<<16 {
		spareLedgers.Put(l)
	}
}

// zeroed returns n zeros, in the place of s if they fit.
func zeroed[T Yield | kernel.Row](s []T, n int) []T {
	if n > cap(s) {
		return make([]T, n)
	}
	clear(s[:n])
	return s[:n]
}

package wake

import (
	"sync"

	"github.com/sirocco-wind/sirocco/internal/kernel"
	"github.com/sirocco-wind/sirocco/internal/spare"
	"github.com/sirocco-wind/sirocco/windpower"
)

// The large buffers are kept from call to call.
var (
	spareRooms  sync.Pool
	spareYields spare.Slices[Yield]
)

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

// zeroed returns n empty rows, in the place of s if they fit.
func zeroed(s []kernel.Row, n int) []kernel.Row {
	if n > cap(s) {
		return make([]kernel.Row, n)
	}
	clear(s[:n])
	return s[:n]
}

// release gives up the cases' columns, if the wind is known to have made them for this call.
func (c *caseSet) release(w windpower.Wind) {
	switch w.(type) {
	case windpower.Climate, windpower.Rose, *windpower.Resource:
		spare.Columns.Give(c.Direction, c.Speed, c.Probability)
	}
}

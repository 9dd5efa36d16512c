package layout

import (
	"errors"

	"github.com/sirocco-wind/sirocco/internal/search/constraint"
)

// The errors of this package wrap one of these. An error from the farm, the
// wind or the context is passed on.
var (
	// ErrInvalid marks a boundary, problem or option with an impossible value.
	ErrInvalid = errors.New("layout: invalid input")
	// ErrLimit marks input past a stated limit, such as [MaxTurbines].
	ErrLimit = errors.New("layout: over a limit")
	// ErrNoRoom means that no way was found to fit the turbines.
	ErrNoRoom = constraint.ErrNoRoom
)

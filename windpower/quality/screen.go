package quality

import (
	"cmp"
	"fmt"

	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/windpower"
)

// Options adjust [Screen]. Nil or the zero value gives the defaults.
type Options struct {
	// Stuck is the number of equal speeds in a row that always counts as a
	// stuck cup, even in a calm. Zero takes it from the record: 6 for a
	// ten-minute logger, and more for longer steps, rounded speeds and calms.
	Stuck int
	// Spike is how far a ten-minute reading must lie beyond both neighbours, in
	// m/s. It grows with the step, to twice as much at an hour. Zero means 5.
	Spike float64
	// Availability is the least that a reading needs, as a fraction. Zero means 0.8.
	Availability float64
	// KeepGaps leaves a missing reading missing, where another sensor could fill it.
	KeepGaps bool
}

// Validate returns a [windpower.ErrInvalid] for a value outside its range.
func (o Options) Validate() error {
	switch {
	case o.Stuck < 0 || o.Stuck == 1:
		return errorf(windpower.ErrInvalid, "the Stuck option is %d; give 2 or more readings, or 0", o.Stuck)
	case !numeric.NonNegative(o.Spike):
		return errorf(windpower.ErrInvalid, "the Spike option is %g m/s; it must be finite and 0 or more", o.Spike)
	case !numeric.Within(o.Availability, 0, 1):
		return errorf(windpower.ErrInvalid, "the Availability option is %g; give a fraction from 0 to 1", o.Availability)
	}
	return nil
}

// Screen returns a mast's series with the faulty readings set to NaN or
// replaced, and a report of them. It does not change its arguments.
//
// Series of one height are twin cups, and come out as one: the first, with the
// others' readings where it has none or stands in the mast's shadow. What is
// still missing is filled from the nearest height, by the ratio between the two
// in that direction, and a missing direction from another vane. A height with no
// sound reading is left out. The rest keep their order, and share one column of
// times, in order. The air's readings are not screened.
//
// If every reading of the only cup or vane is suspect, they are kept, with a
// caution. A record without times loses only its impossible readings, as its
// rows may be in any order.
func Screen(series []windpower.Series, opts *Options) ([]windpower.Series, Report, error) {
	var o Options
	if opts != nil {
		o = *opts
	}
	if err := o.Validate(); err != nil {
		return nil, Report{}, err
	}
	o.Spike, o.Availability = cmp.Or(o.Spike, 5), cmp.Or(o.Availability, 0.8)
	m, err := newMast(series)
	if err != nil {
		return nil, Report{}, err
	}
	m.findImpossible(o.Availability)
	if m.times != nil {
		m.findStuckCups(o.Stuck)
		m.findSpikes(o.Spike)
		m.findStuckVanes()
	}
	m.reprieve()
	if !o.KeepGaps {
		m.fillVanes()
	}
	heights := m.mergeTwins(!o.KeepGaps)
	if !o.KeepGaps {
		m.fillHeights(heights)
	}
	if len(heights) == 0 {
		return nil, Report{}, errorf(windpower.ErrMissing, "the record has no valid speed")
	}
	clean := make([]windpower.Series, len(heights))
	for i, c := range heights {
		clean[i] = c.series()
	}
	return clean, m.report(), nil
}

func errorf(kind error, format string, args ...any) error {
	return fmt.Errorf("quality: %w: %s", kind, fmt.Sprintf(format, args...))
}

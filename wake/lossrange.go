package wake

import (
	"context"

	"github.com/sirocco-wind/sirocco/windpower"
)

// LossRange returns the least and the greatest wake loss, as fractions of the
// gross energy, that the farm has under [Jensen], [Bastankhah], [Niayifar] and
// [TurbOPark] with their default settings. Half the range is a fair standard
// deviation for the error of any one of them. The farm's own model plays no part.
func (f Farm) LossRange(ctx context.Context, w windpower.Wind, opts *Options) (low, high float64, err error) {
	low = 1
	for _, f.Model = range []Model{Jensen{}, Bastankhah{}, Niayifar{}, TurbOPark{}} {
		r, err := f.AnnualEnergy(ctx, w, opts)
		if err != nil {
			return 0, 0, err
		}
		low, high = min(low, r.Loss()), max(high, r.Loss())
	}
	return low, high, nil
}

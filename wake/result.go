package wake

import (
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/windpower"
)

// A Yield is a year's energy without and with wakes. Both allow for the farm's
// Stops and yaw, so their difference is the loss to wakes and blockage alone.
type Yield struct {
	Gross turbine.Energy `json:"gross"` // without wakes
	Net   turbine.Energy `json:"net"`   // with wakes
}

// Efficiency returns Net over Gross, or 1 if there is no gross energy.
func (y Yield) Efficiency() float64 {
	if y.Gross == 0 {
		return 1
	}
	return float64(y.Net / y.Gross)
}

// Loss returns the share of the gross energy that wakes take: 1 − Efficiency.
func (y Yield) Loss() float64 { return 1 - y.Efficiency() }

func (y *Yield) add(other Yield) {
	y.Gross += other.Gross
	y.Net += other.Net
}

// A Bin is the part of a farm's yield that comes at one direction or speed.
type Bin struct {
	// Value is the direction in degrees, in [0, 360), or the speed in m/s at the wind's height.
	Value float64 `json:"value"`
	Yield
}

// A Result is a farm's yield in a year, in all and broken down three ways.
type Result struct {
	Yield
	// Turbines is in the order of the farm's Positions.
	Turbines []Yield `json:"turbines"`
	// Directions and Speeds have a bin for each distinct value among the flow
	// cases, in the order in which the wind first gives it. For a climate or
	// a rose, that is ascending.
	Directions []Bin `json:"directions"`
	Speeds     []Bin `json:"speeds"`
	// Cautions are reasons to doubt the yield: a wind over 1 % from the height of
	// some hub with no shear, few directions, probabilities that are far from a
	// whole, an assumed turbulence, rotors that would strike, and the field's own.
	Cautions []windpower.Caution `json:"cautions,omitempty"`
}

// An Extension compares a farm before and after turbines were added to it.
type Extension struct {
	// Before is the yield of the existing turbines alone, and After that of all.
	Before Result `json:"before"`
	After  Result `json:"after"`
	// Added is the net energy of the new turbines in a year, and Taken is
	// what their wakes cost the existing ones. The farm gains Added − Taken.
	Added turbine.Energy `json:"added"`
	Taken turbine.Energy `json:"taken"`
}

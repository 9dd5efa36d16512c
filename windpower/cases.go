package windpower

import (
	"fmt"
	"math"
	"slices"

	"github.com/sirocco-wind/sirocco/internal/numeric"
)

// MaxCases is the most flow cases that a [Wind] gives.
const MaxCases = 20_000_000

const maxCaseSpeed = 1000 // m/s

// A Wind can be cut into flow cases, which is what a farm's energy is summed
// over. [Climate], [Rose], [Series] and [Cases] are winds.
type Wind interface {
	// FlowCases returns the wind as a table. A wind that is already
	// discrete in direction or in speed ignores that part of bins.
	FlowCases(bins Bins) (Cases, error)
}

// Bins says how finely to cut a wind into flow cases. The zero value gives
// every degree, and every whole m/s up to 30.
type Bins struct {
	// DirectionStep is in degrees, and is adjusted to divide 360. Bins are
	// centred on its multiples. The default is 1.
	DirectionStep float64
	// SpeedStep is in m/s. Bins are centred on its multiples from MinSpeed
	// to MaxSpeed. The default is 1.
	SpeedStep float64
	// MinSpeed and MaxSpeed are in m/s. The default MaxSpeed is 30.
	MinSpeed, MaxSpeed float64
}

// Cases is a table of flow cases, with a slice for each column. It is used as
// given: probabilities are not scaled, and the time that they leave over has no
// wind that matters.
type Cases struct {
	// Height is that of the speeds above the ground, in m, or 0 if unknown.
	Height float64 `json:"height"`
	// Direction is where the wind comes from, in degrees clockwise from north.
	Direction []float64 `json:"direction"`
	// Speed is in m/s.
	Speed []float64 `json:"speed"`
	// Probability is each case's share of the time.
	Probability []float64 `json:"probability"`
	// Turbulence is each case's turbulence intensity, as a fraction. It may
	// be nil, and is 0 for a case where it is unknown.
	Turbulence []float64 `json:"turbulence,omitempty"`
}

// Validate returns an error that wraps [ErrInvalid] unless the columns have one
// length and possible values. The probabilities may add up to 1.1 at most,
// which allows for rounding but not for percentages.
func (c Cases) Validate() error {
	n := len(c.Speed)
	switch {
	case n == 0 || n > MaxCases:
		return fmt.Errorf("%w: %d flow cases; give from 1 to %d", ErrInvalid, n, MaxCases)
	case len(c.Direction) != n || len(c.Probability) != n || len(c.Turbulence) != n && len(c.Turbulence) != 0:
		return fmt.Errorf("%w: flow cases have %d speeds, %d directions, %d probabilities and %d turbulences; give one of each for every case",
			ErrInvalid, n, len(c.Direction), len(c.Probability), len(c.Turbulence))
	case !numeric.NonNegative(c.Height):
		return fmt.Errorf("%w: flow cases at a height of %g m; give a positive height, or 0 if unknown", ErrInvalid, c.Height)
	}
	for _, column := range []struct {
		name, unit string
		values     []float64
		low, high  float64
	}{
		{"direction", " degrees", c.Direction, -720, 720},
		{"speed", " m/s", c.Speed, 0, maxCaseSpeed},
		{"probability", "", c.Probability, 0, 1},
		{"turbulence", "", c.Turbulence, 0, 1},
	} {
		for i, v := range column.values {
			if !(v >= column.low && v <= column.high) {
				return fmt.Errorf("%w: flow case %d has %s %g; it must be from %g to %g%s",
					ErrInvalid, i, column.name, v, column.low, column.high, column.unit)
			}
		}
	}
	if sum := c.Average(func(float64) float64 { return 1 }); sum > 1.1 {
		return fmt.Errorf("%w: the probabilities of the flow cases add up to %.4g; give each as a fraction of all time", ErrInvalid, sum)
	}
	return nil
}

// Average returns the sum over the cases of probability times f(speed), or NaN
// if those columns differ in length. It makes a table a [Regime].
func (c Cases) Average(f func(v float64) float64, _ ...float64) float64 {
	if len(c.Probability) != len(c.Speed) {
		return math.NaN()
	}
	sum := 0.0
	for i, v := range c.Speed {
		sum += c.Probability[i] * f(v)
	}
	return sum
}

// FlowCases returns a copy of the table.
func (c Cases) FlowCases(Bins) (Cases, error) {
	if err := c.Validate(); err != nil {
		return Cases{}, err
	}
	return Cases{c.Height, slices.Clone(c.Direction), slices.Clone(c.Speed), slices.Clone(c.Probability), slices.Clone(c.Turbulence)}, nil
}

func (c *Cases) add(direction, speed, probability float64) {
	c.Direction = append(c.Direction, direction)
	c.Speed = append(c.Speed, speed)
	c.Probability = append(c.Probability, probability)
}

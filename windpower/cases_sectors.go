package windpower

import (
	"cmp"
	"fmt"
	"math"

	"github.com/sirocco-wind/sirocco/internal/spare"
)

// FlowCases cuts the climate into bins of direction and speed. A direction bin
// takes its share of every sector that it overlaps, and the case at speed v has
// the probability of a speed within half a step of v. Calms are in no case.
func (c Climate) FlowCases(bins Bins) (Cases, error) {
	if err := c.Validate(); err != nil {
		return Cases{}, err
	}
	speeds, step, err := bins.speeds()
	if err != nil {
		return Cases{}, err
	}
	if _, err := bins.directions(len(speeds)); err != nil {
		return Cases{}, err
	}
	total := 0.0
	for _, s := range c.Sectors {
		total += s.Frequency
	}
	centres := make([]float64, len(c.Sectors))
	shares := make([][]float64, len(c.Sectors))
	for i, s := range c.Sectors {
		centres[i], shares[i] = s.Direction, make([]float64, len(speeds))
		if s.Frequency == 0 {
			continue
		}
		wind := s.Distribution()
		lower := wind.Survival(speeds[0] - step/2)
		for j, v := range speeds {
			upper := wind.Survival(v + step/2)
			shares[i][j] = (1 - c.Calm) * s.Frequency / total * (lower - upper)
			lower = upper
		}
	}
	return bins.spread(c.Height, centres, speeds, shares)
}

// FlowCases spreads each sector of the rose evenly over the direction bins that
// it overlaps. The speeds are the middles of the rose's own classes, and calms
// are in no case.
func (r Rose) FlowCases(bins Bins) (Cases, error) {
	if err := r.Validate(); err != nil {
		return Cases{}, err
	}
	speeds := make([]float64, len(r.Edges)-1)
	for j := range speeds {
		speeds[j] = (r.Edges[j] + r.Edges[j+1]) / 2
	}
	return bins.spread(r.Height, r.Directions, speeds, r.Shares)
}

// speeds returns the centres of the speed bins, of which there is at least one.
func (b Bins) speeds() (speeds []float64, step float64, err error) {
	step, high := cmp.Or(b.SpeedStep, 1), cmp.Or(b.MaxSpeed, 30)
	if !(step >= 0.001 && step <= 10) {
		return nil, 0, fmt.Errorf("%w: speed step %g; it must be from 0.001 to 10 m/s", ErrInvalid, step)
	}
	if !(b.MinSpeed >= 0 && b.MinSpeed <= high && high <= 1000) {
		return nil, 0, fmt.Errorf("%w: speed bins from %g to %g; they must ascend within 0 to 1000 m/s", ErrInvalid, b.MinSpeed, high)
	}
	const slack = 1e-9 // 3/0.1 is not quite 30
	first := math.Ceil(b.MinSpeed/step - slack)
	for i := first; i == first || i <= high/step+slack; i++ {
		// Rounding keeps 250 × 0.1 from passing a cut-out of 25 m/s.
		speeds = append(speeds, math.Abs(math.Round(i*step*1e9)/1e9))
	}
	return speeds, step, nil
}

// directions returns the number of direction bins, each to hold so many speeds.
func (b Bins) directions(speeds int) (int, error) {
	step := cmp.Or(b.DirectionStep, 1)
	if !(step >= 0.01 && step <= 360) {
		return 0, fmt.Errorf("%w: direction step %g; it must be from 0.01 to 360 degrees", ErrInvalid, step)
	}
	n := int(math.Round(360 / step))
	if speeds > MaxCases/n {
		return 0, fmt.Errorf("%w: %d directions by %d speeds is over the limit of %d flow cases; take larger steps", ErrInvalid, n, speeds, MaxCases)
	}
	return n, nil
}

// spread shares out sectors of equal width among the direction bins.
func (b Bins) spread(height float64, centres, speeds []float64, shares [][]float64) (Cases, error) {
	m := len(speeds)
	n, err := b.directions(m)
	if err != nil {
		return Cases{}, err
	}
	c := Cases{Height: height, Direction: spare.Columns.Take(n * m), Speed: spare.Columns.Take(n * m), Probability: spare.Columns.Take(n * m)}
	for i := range n {
		copy(c.Speed[i*m:], speeds)
		direction, row := float64(i)*360/float64(n), c.Direction[i*m:][:m]
		for j := range row {
			row[j] = direction
		}
	}
	width := float64(n) / float64(len(centres)) // in bins
	for s, centre := range centres {
		from := math.Mod(centre, 360)*float64(n)/360 + 0.5 - width/2
		for edge := math.Floor(from); edge < from+width; edge++ {
			part := (min(edge+1, from+width) - max(edge, from)) / width
			row := c.Probability[(int(edge)%n+n)%n*m:]
			for j, share := range shares[s] {
				row[j] = min(row[j]+part*share, 1) // rounding may pass 1
			}
		}
	}
	return c, nil
}

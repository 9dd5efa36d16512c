package windpower

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/sirocco-wind/sirocco/internal/numeric"
)

// FlowCases returns one case for each reading, all equally likely unless the
// series has a Weight, with the turbulence of its Deviation where there is one.
// Missing speeds are left out. A wind with no direction is shared pro rata among
// 36 sectors. [Series.Tabulate] gives a shorter table.
func (s Series) FlowCases(Bins) (Cases, error) {
	if err := s.Validate(); err != nil {
		return Cases{}, err
	}
	const sectors = 36
	var (
		c        = Cases{Height: s.Height}
		seen     [sectors]float64
		directed float64
		valid    float64
		variable = map[float64]float64{} // readings with no direction, by speed
	)
	for i, v := range s.Speed {
		if math.IsNaN(v) {
			continue
		}
		w := s.weight(i)
		valid += w
		switch {
		case v == 0:
			c.add(0, 0, w)
		case math.IsNaN(reading(s.Direction, i)):
			variable[v] += w
			continue
		default:
			c.add(s.Direction[i], v, w)
			seen[numeric.Sector(s.Direction[i], sectors)] += w
			directed += w
		}
		if len(s.Deviation) > 0 {
			intensity := 0.0
			if v > 0 && s.Deviation[i] > 0 {
				intensity = min(s.Deviation[i]/v, 1)
			}
			c.Turbulence = append(c.Turbulence, intensity)
		}
	}
	switch {
	case directed == 0 && len(variable) > 0:
		return Cases{}, fmt.Errorf("%w: the series has no directions, which wakes depend on; read it with a direction column", ErrMissing)
	case len(c.Speed)+len(variable)*sectors > MaxCases:
		return Cases{}, fmt.Errorf("%w: the series gives over %d flow cases; use its climate or rose", ErrInvalid, MaxCases)
	}
	for _, v := range slices.Sorted(maps.Keys(variable)) {
		for sector, count := range seen {
			if count > 0 {
				c.add(sectorCentre(sector, sectors), v, variable[v]*count/directed)
			}
		}
	}
	if len(s.Deviation) > 0 {
		c.Turbulence = append(c.Turbulence, make([]float64, len(c.Speed)-len(c.Turbulence))...)
	}
	for i := range c.Probability {
		c.Probability[i] /= valid
	}
	return c, c.Validate()
}

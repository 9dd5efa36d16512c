package objective

import (
	"math"

	"github.com/sirocco-wind/sirocco/windpower"
)

// merge joins the cases that round to one degree and one multiple of a step in
// m/s. Each bin takes the means of its cases, so a lone case is unchanged.
func merge(c windpower.Cases, step float64) windpower.Cases {
	merged := windpower.Cases{Height: c.Height}
	index := map[[2]float64]int{}
	first := map[float64]float64{} // the direction that stands for each degree
	var measured []float64         // the probability of the cases that have a turbulence
	for i, p := range c.Probability {
		key := [2]float64{math.Round(c.Direction[i]), math.Round(c.Speed[i] / step)}
		k, ok := index[key]
		if !ok {
			if _, ok := first[key[0]]; !ok {
				first[key[0]] = c.Direction[i]
			}
			k, index[key] = len(measured), len(measured)
			merged.Direction, merged.Speed = append(merged.Direction, first[key[0]]), append(merged.Speed, c.Speed[i])
			merged.Probability, merged.Turbulence, measured = append(merged.Probability, 0), append(merged.Turbulence, 0), append(measured, 0)
		}
		if p == 0 {
			continue
		}
		merged.Probability[k] = min(merged.Probability[k]+p, 1)
		merged.Speed[k] += (c.Speed[i] - merged.Speed[k]) * (p / merged.Probability[k])
		if len(c.Turbulence) > 0 && c.Turbulence[i] > 0 {
			measured[k] += p
			merged.Turbulence[k] += (c.Turbulence[i] - merged.Turbulence[k]) * (p / measured[k])
		}
	}
	return merged
}

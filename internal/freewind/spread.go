package freewind

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/windpower"
)

// A Spread is a normal distribution of direction, as weights on a lattice of
// directions. All winds share that lattice, so their cases can be solved together.
type Spread struct {
	sigma float64 // in steps
	// PerDegree is the number of steps in a degree, and Reach that of the
	// steps on either side of a wind that have a weight.
	PerDegree, Reach int
}

// NewSpread returns the spread of a deviation in degrees, above 0. Its steps are
// at most half a degree, and two thirds of the deviation down to a hundredth of a degree.
func NewSpread(sigma float64) Spread { return newSpread(sigma, 2) }

func newSpread(sigma, least float64) Spread {
	perDegree := min(max(math.Ceil(1.5/sigma), least), 100)
	sigma = max(sigma*perDegree, 0.1)
	return Spread{sigma, int(perDegree), int(math.Ceil(4.5 * sigma))}
}

// Snap returns the step of the lattice that is nearest to a direction in degrees,
// and how many steps the direction lies past it.
func (s Spread) Snap(direction float64) (step int, past float64) {
	at := numeric.Compass(direction) * float64(s.PerDegree)
	return int(math.Round(at)), at - math.Round(at)
}

// Direction returns that of a step, in [0, 360).
func (s Spread) Direction(step int) float64 {
	n := 360 * s.PerDegree
	return float64((step%n+n)%n) / float64(s.PerDegree)
}

// Density returns the unscaled weight of a node that is some steps from a wind.
func (s Spread) Density(steps float64) float64 {
	return math.Exp(-steps * steps / (2 * s.sigma * s.sigma))
}

// Weights sets w to those of the steps from −Reach to Reach, for a wind that
// lies some way past step 0.
func (s Spread) Weights(w []float64, past float64) []float64 {
	w = w[:0]
	for k := -s.Reach; k <= s.Reach; k++ {
		w = append(w, s.Density(float64(k)-past))
	}
	floats.Scale(1/floats.Sum(w), w)
	return w
}

// Around returns the directions of the lattice that stand for one, and their weights.
func (s Spread) Around(direction float64) (directions, weights []float64) {
	step, past := s.Snap(direction)
	for k := -s.Reach; k <= s.Reach; k++ {
		directions = append(directions, s.Direction(step+k))
	}
	return directions, s.Weights(nil, past)
}

// apply returns a table with each case spread over the directions round its own.
func (s Spread) apply(ctx context.Context, c windpower.Cases) (windpower.Cases, error) {
	var weights []float64
	last := math.NaN()
	return share(ctx, c, s.PerDegree, func(direction float64) (int, []float64) {
		step, past := s.Snap(direction)
		if past != last {
			weights, last = s.Weights(weights, past), past
		}
		return step - s.Reach, weights
	})
}

// Directions returns the distinct directions of the cases that have wind, in
// ascending order, and the median angle between neighbours.
func Directions(c windpower.Cases) (directions []float64, gap float64) {
	directions = make([]float64, 0, min(len(c.Direction), 360))
	last := math.NaN()
	for i, d := range c.Direction {
		if d != last && c.Speed[i] > 0 {
			directions, last = append(directions, d), d
		}
	}
	for i, d := range directions {
		directions[i] = numeric.Compass(d)
	}
	slices.Sort(directions)
	directions = slices.Compact(directions)
	gaps := make([]float64, len(directions))
	for i, d := range directions {
		gaps[i] = cmp.Or(numeric.Compass(directions[(i+1)%len(directions)]-d), 360)
	}
	if slices.Sort(gaps); len(gaps) == 0 {
		return nil, 360
	}
	return directions, gaps[(len(gaps)-1)/2]
}

// SpreadSectors returns a table with each direction spread evenly, degree by
// degree, over its sector. That reaches halfway to each neighbour, unless the
// gap is so wide that a direction with no wind has been left out there.
func SpreadSectors(ctx context.Context, c windpower.Cases) (windpower.Cases, error) {
	directions, gap := Directions(c)
	if len(directions) == 1 {
		return c, errors.New("the wind has only one direction, which tells no width of sector; give a deviation by the Spread option")
	}
	if gap <= 1 || len(directions) == 0 {
		return c, nil
	}
	half := func(from, to float64) float64 {
		if angle := numeric.Compass(to - from); angle < 1.5*gap {
			return angle / 2
		}
		return gap / 2
	}
	var weights []float64
	return share(ctx, c, 1, func(direction float64) (int, []float64) {
		n, d := len(directions), numeric.Compass(direction)
		i, _ := slices.BinarySearch(directions, d)
		from, to := d+0.5-half(directions[(i+n-1)%n], d), d+0.5+half(d, directions[(i+1)%n])
		weights = weights[:0]
		for edge := math.Floor(from); edge < to; edge++ {
			weights = append(weights, (min(edge+1, to)-max(edge, from))/(to-from))
		}
		return int(math.Floor(from)), weights
	})
}

// maxSpeeds is the most speeds that share keeps apart. A record has more, and
// they are then merged by the hundredth of a m/s.
const maxSpeeds = 2000

// share spreads each case over a run of steps of a lattice, and merges those that
// then have one direction and speed, at their mean turbulence.
func share(ctx context.Context, c windpower.Cases, perDegree int, run func(direction float64) (first int, weights []float64)) (windpower.Cases, error) {
	bySpeed := map[float64][]int{}
	for _, round := range []bool{false, true} {
		clear(bySpeed)
		for i := 0; i < len(c.Speed) && (round || len(bySpeed) <= maxSpeeds); i++ {
			v := c.Speed[i]
			if round {
				v = math.Round(100*v) / 100
			}
			bySpeed[v] = append(bySpeed[v], i)
		}
		if len(bySpeed) <= maxSpeeds {
			break
		}
	}
	type cell struct{ speed, probability, measured, turbulence float64 }
	n, count := 360*perDegree, 0
	row, byStep := make([]cell, n), make([][]cell, n)
	for _, v := range slices.Sorted(maps.Keys(bySpeed)) {
		clear(row)
		for _, i := range bySpeed[v] {
			first, weights := 0, []float64{1}
			if v > 0 {
				first, weights = run(c.Direction[i])
			}
			step := (first%n + n) % n
			for _, w := range weights {
				to := &row[step]
				to.probability += w * c.Probability[i]
				if len(c.Turbulence) > 0 && c.Turbulence[i] > 0 {
					to.measured += w * c.Probability[i]
					to.turbulence += w * c.Probability[i] * c.Turbulence[i]
				}
				if step++; step == n {
					step = 0
				}
			}
		}
		for step, to := range row {
			if to.speed = v; to.probability > 0 {
				byStep[step], count = append(byStep[step], to), count+1
			}
		}
		if count > windpower.MaxCases {
			return c, fmt.Errorf("the spread makes over %d flow cases; use the wind's table or climate", windpower.MaxCases)
		}
		if err := ctx.Err(); err != nil {
			return c, err
		}
	}
	if count == 0 {
		return c, nil
	}
	out := windpower.Cases{Height: c.Height}
	for step, cells := range byStep {
		for _, to := range cells {
			out.Direction, out.Speed = append(out.Direction, float64(step)/float64(perDegree)), append(out.Speed, to.speed)
			out.Probability = append(out.Probability, min(to.probability, 1))
			if len(c.Turbulence) > 0 {
				out.Turbulence = append(out.Turbulence, min(to.turbulence/cmp.Or(to.measured, 1), 1))
			}
		}
	}
	return out, nil
}

// Spreading applies the options Spread and SpreadSectors of package wake to a valid table.
func Spreading(ctx context.Context, c windpower.Cases, sigma float64, sectors bool) (_ windpower.Cases, err error) {
	if sectors {
		c, err = SpreadSectors(ctx, c)
	}
	if sigma > 0 && err == nil {
		c, err = newSpread(sigma, 1).apply(ctx, c) // over a year, the errors of whole degrees cancel
	}
	return c, err
}

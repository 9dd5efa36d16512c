package steering

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"sync"

	"github.com/sirocco-wind/sirocco/internal/freewind"
	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/internal/parallel"
	"github.com/sirocco-wind/sirocco/turbine"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower"
)

// maxAngles is the most angles that a [Table] holds, which take 512 MiB.
const maxAngles = 1 << 26

// A Table has a farm's yaw angles for each wind of a year.
type Table struct {
	// Rows are in order of direction, and then of speed.
	Rows []Row `json:"rows"`
	// Aligned is the farm's yield with no yaw, and has the cautions.
	Aligned wake.Result `json:"aligned"`
	// Gain is the net energy that the angles add to that in a year.
	Gain turbine.Energy `json:"gain"`
}

// A Row is the angles of one wind.
type Row struct {
	Direction float64   `json:"direction"` // degrees
	Speed     float64   `json:"speed"`     // m/s, at the wind's height
	Yaw       []float64 `json:"yaw"`       // degrees, by turbine
	Gain      float64   `json:"gain"`      // W
}

// Steered returns the farm's net energy in a year with the table's angles.
func (t Table) Steered() turbine.Energy { return t.Aligned.Net + t.Gain }

// NewTable finds the best angles in each of a wind's flow cases. Where those have
// over 360 directions or 64 speeds, as a record has, it has a row for each degree
// and each whole m/s instead. Rows times turbines may be at most 2²⁶.
//
// It uses every processor, and gives the same result for any number of them.
func NewTable(ctx context.Context, farm wake.Farm, wind windpower.Wind, opts *Options) (Table, error) {
	o, err := opts.resolve()
	if err != nil {
		return Table{}, err
	}
	var t Table
	if t.Aligned, err = farm.AnnualEnergy(ctx, wind, o.Conditions); err != nil {
		return Table{}, err
	}
	winds, err := byDirection(ctx, wind, t.Aligned, o.Conditions)
	if err != nil {
		return Table{}, err
	}
	if r, ok := wind.(*windpower.Resource); ok {
		o.Conditions.Field = freewind.Climates{Resource: r}
	}
	first := []int{0}
	for _, cases := range winds {
		first = append(first, first[len(first)-1]+len(cases.Speed))
	}
	if rows := first[len(winds)]; rows > maxAngles/len(farm.Positions) {
		return Table{}, fmt.Errorf("%w: a table of %d winds and %d turbines; take larger steps of direction", wake.ErrLimit, rows, len(farm.Positions))
	}
	t.Rows = make([]Row, first[len(winds)])
	var mutex sync.Mutex
	done := 0
	err = parallel.For(ctx, len(winds), parallel.Workers(len(winds)), func(_, d int) error {
		if err := fill(ctx, t.Rows[first[d]:first[d+1]], farm, winds[d], o); err != nil {
			return err
		}
		mutex.Lock()
		defer mutex.Unlock()
		done++
		o.Progress(done, len(winds))
		return nil
	})
	if err != nil {
		return Table{}, err
	}
	for d, cases := range winds {
		for i, p := range cases.Probability {
			t.Gain += turbine.Over(p*t.Rows[first[d]+i].Gain, turbine.Year)
		}
	}
	return t, nil
}

// fill finds the rows of one direction. It searches only the winds in which
// wakes cost something.
func fill(ctx context.Context, rows []Row, farm wake.Farm, cases windpower.Cases, o Options) error {
	// Each speed has one case, so the result has a bin for each.
	certain := cases
	certain.Probability = slices.Repeat([]float64{1 / float64(len(rows))}, len(rows))
	aligned, err := farm.AnnualEnergy(ctx, certain, o.Conditions)
	if err != nil {
		return err
	}
	var waked []int
	for i := range rows {
		rows[i] = Row{Direction: cases.Direction[i], Speed: cases.Speed[i], Yaw: make([]float64, len(farm.Positions))}
		if bin := aligned.Speeds[slices.IndexFunc(aligned.Speeds, func(b wake.Bin) bool { return b.Value == cases.Speed[i] })]; bin.Loss() > worthwhile {
			waked = append(waked, i)
		}
	}
	if len(waked) == 0 {
		return nil
	}
	for _, column := range []*[]float64{&certain.Direction, &certain.Speed, &certain.Probability, &certain.Turbulence} {
		*column = numeric.Pick(*column, waked)
	}
	yaw, gains, err := search(ctx, farm, certain, o, func(int, int) {})
	for k := range yaw {
		rows[waked[k]].Yaw, rows[waked[k]].Gain = yaw[k], gains[k]
	}
	return err
}

// byDirection returns the cases of each direction, one for each speed. A table's
// sectors are spread here, and the conditions then no longer ask for that.
func byDirection(ctx context.Context, wind windpower.Wind, aligned wake.Result, conditions *wake.Options) ([]windpower.Cases, error) {
	bins := windpower.Bins{DirectionStep: conditions.DirectionStep, SpeedStep: conditions.SpeedStep, MinSpeed: math.Inf(1)}
	for _, bin := range aligned.Speeds {
		bins.MinSpeed, bins.MaxSpeed = min(bins.MinSpeed, bin.Value), max(bins.MaxSpeed, bin.Value)
	}
	c, err := wind.FlowCases(bins)
	if c.Direction, c.Speed = slices.Clone(c.Direction), slices.Clone(c.Speed); err == nil {
		c, err = freewind.Spreading(ctx, c, 0, conditions.SpreadSectors)
	}
	if err != nil {
		return nil, err
	}
	conditions.SpreadSectors = false
	for i, d := range c.Direction {
		c.Direction[i] = numeric.Compass(d)
	}
	roundIfOver(c.Direction, 360)
	roundIfOver(c.Speed, 64)
	type sum struct{ probability, measured, turbulence float64 }
	sums := map[[2]float64]sum{}
	for i, p := range c.Probability {
		key := [2]float64{numeric.Compass(c.Direction[i]), c.Speed[i]}
		s := sums[key]
		if s.probability += p; len(c.Turbulence) > 0 && c.Turbulence[i] > 0 {
			s.measured, s.turbulence = s.measured+p, s.turbulence+p*c.Turbulence[i]
		}
		sums[key] = s
	}
	var winds []windpower.Cases
	for _, key := range slices.SortedFunc(maps.Keys(sums), func(a, b [2]float64) int { return slices.Compare(a[:], b[:]) }) {
		if len(winds) == 0 || winds[len(winds)-1].Direction[0] != key[0] {
			winds = append(winds, windpower.Cases{Height: c.Height})
		}
		w, s := &winds[len(winds)-1], sums[key]
		w.Direction, w.Speed, w.Probability = append(w.Direction, key[0]), append(w.Speed, key[1]), append(w.Probability, s.probability)
		w.Turbulence = append(w.Turbulence, min(s.turbulence/cmp.Or(s.measured, 1), 1))
	}
	return winds, nil
}

// roundIfOver rounds a column to whole numbers if it has more distinct values than some.
func roundIfOver(column []float64, most int) {
	if len(slices.Compact(slices.Sorted(slices.Values(column)))) > most {
		for i, v := range column {
			column[i] = math.Round(v)
		}
	}
}

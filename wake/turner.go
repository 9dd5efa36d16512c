package wake

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/sirocco-wind/sirocco/internal/freewind"
	"github.com/sirocco-wind/sirocco/internal/kernel"
	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/windpower"
)

// A Turner follows a farm's power in some winds from one direction, as its
// turbines turn out of the wind one at a time. Each wind has angles of its own.
// Package steering searches with it.
//
// A trial solves only the turbines in the wake of the one that turns, and holds
// the rest and the blockage as they are. So it is an estimate, fit to rank
// angles, while [Turner.Power] is exact.
//
// A Turner has state, so it is for one goroutine at a time.
type Turner struct {
	winds int
	views []*view
	focus int // the turbine that the views' parts lie behind, or −1
}

// A view is the farm in up to kernel.MaxLanes of the winds, from one of the
// directions of a spread.
type view struct {
	whole  *solver
	weight float64
	trial  float64 // its weight in trials, or 0 if they pass over it
	first  int     // the wind in lane 0

	// part is a solver of the focus and the turbines in its wake. They have ranks
	// in the whole, and from all others they have the base sums and added.
	part        solver
	ranks       []int
	sums, added []kernel.Row
	power       kernel.Row // of the part, at the present angles
}

// Turner solves the farm in some cases, which must all have one direction, and
// returns a [Turner] that starts from the Yaw option. The cases' probabilities
// play no part. Turbines times cases may be at most 2²⁴, and with the Spread
// option each case counts 18 times for each degree, and at least 15 times.
func (f Farm) Turner(ctx context.Context, cases windpower.Cases, opts *Options) (*Turner, error) {
	p, err := newPlant(ctx, f, nil, opts)
	if err != nil {
		return nil, err
	}
	if err := cases.Validate(); err != nil {
		return nil, err
	}
	if slices.Min(cases.Direction) != slices.Max(cases.Direction) {
		return nil, fmt.Errorf("%w: a Turner takes cases of one direction, and these are from %g° to %g°", ErrInvalid, slices.Min(cases.Direction), slices.Max(cases.Direction))
	}
	directions, weights := []float64{numeric.Compass(cases.Direction[0])}, []float64{1}
	if p.options.Spread > 0 {
		directions, weights = freewind.NewSpread(p.options.Spread).Around(directions[0])
	}
	t, n := &Turner{winds: len(cases.Speed), focus: -1}, len(f.Positions)
	if max(t.winds, kernel.MaxLanes)*len(directions) > maxCells/16/n {
		return nil, fmt.Errorf("%w: a Turner of %d turbines, %d cases and %d directions; use fewer cases or a smaller spread", ErrLimit, n, t.winds, len(directions))
	}
	start := make([]float64, n)
	copy(start, p.options.Yaw)
	for rows := range slices.Chunk(block{to: t.winds}.rows(nil), kernel.MaxLanes) {
		yaw := newYawings(start)
		for k, direction := range directions {
			v := &view{whole: newSolver(p), weight: weights[k], first: rows[0]}
			v.whole.yaw = yaw
			// Whole degrees within 3σ are enough to rank angles.
			if stride := min(2, 1+int(p.options.Spread/1.5)); (k-len(directions)/2)%stride == 0 && weights[k] > 0.01*weights[len(directions)/2] {
				v.trial = float64(stride) * weights[k]
			}
			if err := cmp.Or(v.whole.face(direction), v.whole.load(&caseSet{Cases: cases}, rows)); err != nil {
				return nil, err
			}
			t.views = append(t.views, v)
		}
	}
	_, err = t.Power(ctx)
	return t, err
}

// Power solves the whole farm at its present angles, and returns its power in
// each wind, in W. Later trials start from that solution.
func (t *Turner) Power(ctx context.Context) ([]float64, error) {
	power := make([]float64, t.winds)
	t.focus = -1
	for _, v := range t.views {
		lanes := v.whole.front.Lanes
		err := v.whole.solve(ctx, func(r *rotor) { floats.AddScaled(power[v.first:][:lanes], v.weight, r.Power[:lanes]) })
		if err != nil {
			return nil, err
		}
	}
	return power, nil
}

// Leaders returns the running turbines whose wakes may reach another, from upwind down.
func (t *Turner) Leaders() (turbines []int) {
	leads := make([]bool, len(t.views[0].whole.Places))
	for _, v := range t.views {
		for rank, p := range v.whole.Places {
			leads[p.Turbine] = leads[p.Turbine] || v.trial > 0 && !v.whole.stopped[p.Turbine] && len(v.behind(rank)) > 1
		}
	}
	for _, p := range t.views[len(t.views)/2].whole.Places {
		if leads[p.Turbine] {
			turbines = append(turbines, p.Turbine)
		}
	}
	return turbines
}

// Try returns what [Turner.Turn] would, and turns nothing.
func (t *Turner) Try(ctx context.Context, turbine int, angles []float64) (gains []float64, err error) {
	return t.turn(ctx, turbine, angles, false)
}

// Turn gives a turbine an angle in each wind, in degrees as for the Yaw option,
// and returns the power in W that the farm gains by it in each. Trials of one
// turbine are quickest in a row.
func (t *Turner) Turn(ctx context.Context, turbine int, angles []float64) (gains []float64, err error) {
	return t.turn(ctx, turbine, angles, true)
}

func (t *Turner) turn(ctx context.Context, turbine int, angles []float64, commit bool) ([]float64, error) {
	if n := len(t.views[0].whole.Places); turbine < 0 || turbine >= n || len(angles) != t.winds {
		return nil, fmt.Errorf("%w: %d angles for turbine %d; give one for each of the %d winds, and a turbine from 0 to %d", ErrInvalid, len(angles), turbine, t.winds, n-1)
	}
	if err := cmp.Or(ctx.Err(), validateYaw(angles), t.focusOn(turbine)); err != nil {
		return nil, err
	}
	gains := make([]float64, t.winds)
	for _, v := range t.views {
		if v.trial == 0 {
			continue
		}
		lanes, yaw := v.whole.front.Lanes, &v.whole.yaw[turbine]
		before := *yaw
		yaw.set(angles[v.first:][:lanes])
		power, err := v.try(commit)
		if !commit {
			*yaw = before
		}
		if err != nil {
			return nil, err
		}
		floats.AddScaled(gains[v.first:][:lanes], v.trial, power[:lanes])
	}
	return gains, nil
}

func (t *Turner) focusOn(turbine int) error {
	for i := 0; i < len(t.views) && t.focus != turbine; i++ {
		if err := t.views[i].focusOn(turbine); err != nil {
			t.focus = -1
			return err
		}
	}
	t.focus = turbine
	return nil
}

// behind returns a rank, and those of the turbines that its wake may matter to at any yaw.
func (v *view) behind(rank int) []int {
	s := v.whole
	k := &s.kinds[s.kindOf[s.Places[rank].Turbine]]
	// This holds a wake of the usual growth out to 3σ, when it is turned by 30°.
	width, slope := 1.5*k.Diameter+s.radius, 0.05+max(2*s.expansion, 1.5*s.free.maxAmbient)
	v.ranks = append(v.ranks[:0], rank)
	for j := rank + 1; j < len(s.Places); j++ {
		if x, y := s.Places[j].X-s.Places[rank].X, s.Places[j].Y-s.Places[rank].Y; x > kernel.Abreast && math.Abs(y) < min(width, k.Diameter/2+s.radius+x/5)+slope*x {
			v.ranks = append(v.ranks, j)
		}
	}
	return v.ranks
}

// focusOn makes the part, and finds what it gets from the turbines outside it:
// the whole farm's sums, less those that it makes itself.
func (v *view) focusOn(turbine int) error {
	s, part := v.whole, &v.part
	if v.trial == 0 {
		return nil
	}
	v.behind(slices.IndexFunc(s.Places, func(p kernel.Place) bool { return p.Turbine == turbine }))
	v.cut()
	v.sums, v.added, v.power = v.sums[:0], v.added[:0], kernel.Row{}
	for k, rank := range v.ranks {
		base := s.sums[rank]
		for l, own := range part.sums[k][:s.front.Lanes] {
			if base[l] -= own; s.rule == Squares && base[l] < 0 {
				base[l] = 0
			}
		}
		v.sums, part.sums[k] = append(v.sums, base), s.sums[rank]
		if s.added != nil {
			base = s.added[rank]
			for l, own := range part.added[k][:s.front.Lanes] {
				if own >= base[l]*(1-1e-6) { // the next largest is not known
					base[l] = 0
				}
			}
			v.added, part.added[k] = append(v.added, base), s.added[rank]
		}
		if err := v.step(k, k+1, &v.power); err != nil {
			return err
		}
	}
	return nil
}

// cut makes the part a solver of the turbines in ranks, with no wakes yet.
func (v *view) cut() {
	s, old := v.whole, v.part
	v.part = *s
	part := &v.part
	part.Places, part.X, part.Y, part.sums = old.Places[:0], old.X[:0], old.Y[:0], old.sums[:0]
	if s.added != nil {
		part.added = slices.Grow(old.added[:0], 1)
	}
	if s.blockage != nil {
		part.blockage = &blockage{deficits: numeric.Pick(s.blockage.deficits, v.ranks), held: numeric.Pick(s.blockage.held, v.ranks)}
	}
	for _, rank := range v.ranks {
		part.Places, part.X, part.Y = append(part.Places, s.Places[rank]), append(part.X, s.X[rank]), append(part.Y, s.Y[rank])
		if part.sums = append(part.sums, kernel.Row{}); s.added != nil {
			part.added = append(part.added, kernel.Row{})
		}
	}
	part.X, part.Y = append(part.X, s.X[len(s.Places):]...), append(part.Y, s.Y[len(s.Places):]...)
}

// step is the part's, and adds the front's power to a sum.
func (v *view) step(from, to int, power *kernel.Row) error {
	err := v.part.step(from, to)
	for _, r := range v.part.members {
		for l, p := range r.Power[:v.part.front.Lanes] {
			power[l] += p
		}
	}
	return err
}

// try solves the part at the present angles, and returns its gain.
func (v *view) try(commit bool) (gain kernel.Row, err error) {
	var power kernel.Row
	copy(v.part.sums, v.sums)
	copy(v.part.added, v.added)
	for k := 0; k < len(v.ranks) && err == nil; k += len(v.part.members) {
		err = v.step(k, len(v.ranks), &power)
	}
	floats.SubTo(gain[:], power[:], v.power[:])
	for k := 0; commit && k < len(v.ranks); k++ {
		if v.whole.sums[v.ranks[k]], v.power = v.part.sums[k], power; v.whole.added != nil {
			v.whole.added[v.ranks[k]] = v.part.added[k]
		}
	}
	return gain, err
}

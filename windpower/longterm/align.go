package longterm

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/sirocco-wind/sirocco/internal/cadence"
	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/windpower"
)

// A record is a series' speeds in order of time. Times are Unix µs.
type record struct {
	windpower.Series
	cadence.Readings
	step int64
	// Running totals, from 0, of the time covered and of the wind's run in m.
	covered []int64
	run     []float64
}

func newRecord(name string, s windpower.Series) (*record, error) {
	s = windpower.Series{
		Height: s.Height, Time: s.Time, Speed: s.Speed, Direction: s.Direction, Deviation: s.Deviation,
		Weight: s.Weight, DirectionStep: s.DirectionStep,
	}
	if err := s.Validate(); err != nil {
		return nil, fmt.Errorf("longterm: the %s: %w", name, err)
	}
	if len(s.Time) == 0 {
		return nil, errorf(windpower.ErrMissing, "the %s has no times, by which the two records are paired", name)
	}
	r := &record{Series: s, Readings: cadence.Of(s.Time, s.Speed)}
	if !slices.ContainsFunc(r.Rows, func(row int) bool { return s.Speed[row] != r.speed(0) }) {
		return nil, errorf(ErrWeak, "the %s is constant, at %g m/s", name, r.speed(0))
	}
	r.step = r.Step().Microseconds()
	r.covered, r.run = make([]int64, len(r.Rows)+1), make([]float64, len(r.Rows)+1)
	for i, cover := range r.Cover {
		r.covered[i+1], r.run[i+1] = r.covered[i]+cover, r.run[i]+float64(cover)/1e6*r.speed(i)
	}
	return r, nil
}

func (r *record) speed(i int) float64 { return r.Speed[r.Rows[i]] }

func (r *record) period() string {
	return r.Time[r.Rows[0]].Format(time.DateOnly) + " to " + r.Time[r.Rows[len(r.Rows)-1]].Format(time.DateOnly)
}

// A window slides forward over a record, and holds the readings of one step.
type window struct {
	*record
	length   int64
	from, to int
}

// at moves to the step that starts at t, and reports whether it has 90 % of its
// speeds. A reading belongs whole to the step that holds its middle: to split
// it between two would smooth the record, and flatten the slope.
func (w *window) at(t int64) bool {
	t -= w.step / 2
	for w.from < len(w.Start) && w.Start[w.from] < t {
		w.from++
	}
	for w.to = max(w.to, w.from); w.to < len(w.Start) && w.Start[w.to] < t+w.length; {
		w.to++
	}
	return 10*(w.covered[w.to]-w.covered[w.from]) >= 9*w.length
}

func (w *window) meanSpeed() float64 {
	if w.to == w.from+1 {
		return w.speed(w.from)
	}
	return max(0, 1e6*(w.run[w.to]-w.run[w.from])/float64(w.covered[w.to]-w.covered[w.from]))
}

// sector returns that of the mean unit vector, or -1 if there is none.
func (w *window) sector(sectors int) int {
	if len(w.Direction) == 0 {
		return -1
	}
	direction := w.Direction[w.Rows[w.from]]
	if w.to > w.from+1 {
		direction = windpower.MeanDirection(numeric.Pick(w.Direction, w.Rows[w.from:w.to]), nil)
	}
	if math.IsNaN(direction) {
		return -1
	}
	return numeric.Sector(direction, sectors)
}

// Pair is one step for which both records have a speed.
type Pair struct {
	// Time is the start of the step, by the site's clock.
	Time time.Time `json:"time"`
	// Site and Reference are the mean speeds, in m/s.
	Site      float64 `json:"site"`
	Reference float64 `json:"reference"`
}

// An alignment matches two records, at the coarser one's step.
type alignment struct {
	site, reference *record
	step            int64
	offset          int64 // the site's clock less the reference's
}

// siteLeads reports whether the site's readings are the steps.
func (a alignment) siteLeads() bool { return a.site.step > a.reference.step }

// walk visits the steps that both records have, with the start by the site's clock.
func (a alignment) walk(visit func(start int64, site, reference *window)) {
	site, reference := &window{record: a.site, length: a.step}, &window{record: a.reference, length: a.step}
	lead, follow, shift := reference, site, a.offset
	if a.siteLeads() {
		lead, follow, shift = site, reference, -a.offset
	}
	first, _ := slices.BinarySearch(lead.Start, follow.Start[0]-shift-a.step)
	last, _ := slices.BinarySearch(lead.Start, follow.Start[len(follow.Start)-1]-shift+a.step)
	for i := first; i < last; i++ {
		if lead.from, lead.to = i, i+1; follow.at(lead.Start[i] + shift) {
			start := lead.Start[i]
			if lead == reference {
				start += a.offset
			}
			visit(start, site, reference)
		}
	}
}

// maxOffset spans the world's time zones, in hours.
const maxOffset = 14

// setClocks finds the offset that correlates best. Of equals it takes the least.
func (a *alignment) setClocks() {
	var trials [2*maxOffset + 1]moments
	hours := func(i int) int64 { return int64((i+1)/2*(2*(i%2)-1)) * time.Hour.Microseconds() } // 0, 1, −1, 2, …
	var most float64
	for i := range trials {
		a.offset = hours(i)
		a.walk(func(_ int64, site, reference *window) { trials[i].add(reference.meanSpeed(), site.meanSpeed()) })
		most = max(most, trials[i].n)
	}
	a.offset = 0
	best := math.Inf(-1)
	for i, t := range trials {
		// A few pairs at the edge of the overlap can correlate by chance.
		if t.n >= most/2 && t.correlation() > best+1e-12 {
			best, a.offset = t.correlation(), hours(i)
		}
	}
}

// steps visits every step of the reference, with the start by the site's clock.
func (a alignment) steps(visit func(start int64, reference *window)) {
	w := &window{record: a.reference, length: a.step}
	if !a.siteLeads() {
		for i, start := range w.Start {
			w.from, w.to = i, i+1
			visit(start+a.offset, w)
		}
		return
	}
	phase, last := a.site.Start[0]-a.offset, int64(math.MinInt64)
	for _, t := range w.Start {
		t += w.step / 2
		start := t - ((t-phase)%a.step+a.step)%a.step
		if start != last && w.at(start) {
			visit(start+a.offset, w)
		}
		last = start
	}
}

// timeOf returns a moment in the zone of the site's times.
func (a alignment) timeOf(micro int64) time.Time {
	return time.UnixMicro(micro).In(a.site.Time[0].Location())
}

// An overlap is the pairs of two records, with the sector of each, or -1.
type overlap struct {
	pairs   []Pair
	sectors []int
}

func align(site, reference windpower.Series, o Options) (a alignment, both overlap, err error) {
	if a.site, err = newRecord("site's record", site); err != nil {
		return a, both, err
	}
	if a.reference, err = newRecord("reference", reference); err != nil {
		return a, both, err
	}
	if a.step = max(a.site.step, a.reference.step); o.Offset != nil {
		a.offset = o.Offset.Microseconds()
	} else {
		a.setClocks()
	}
	a.walk(func(start int64, site, reference *window) {
		both.pairs = append(both.pairs, Pair{a.timeOf(start), site.meanSpeed(), reference.meanSpeed()})
		both.sectors = append(both.sectors, reference.sector(o.Sectors))
	})
	periods := fmt.Sprintf("the site's runs from %s, and the reference from %s", a.site.period(), a.reference.period())
	switch n := len(both.pairs); {
	case n == 0:
		err = errorf(windpower.ErrMissing, "the records do not overlap in any whole step of %v: %s", time.Duration(a.step)*time.Microsecond, periods)
	case n < fewestPairs:
		err = errorf(windpower.ErrMissing, "the records overlap in only %d steps, and a fit needs %d: %s", n, fewestPairs, periods)
	}
	return a, both, err
}

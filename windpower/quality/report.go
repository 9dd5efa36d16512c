package quality

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/sirocco-wind/sirocco/internal/numeric"
	"github.com/sirocco-wind/sirocco/windpower"
)

// Report tells what [Screen] removed and filled.
type Report struct {
	// Findings are in order of sensor, and then of time.
	Findings []Finding `json:"findings"`
	// Cautions sum up the findings that point to a faulty sensor, and add what
	// is suspect but was kept, such as twin cups that disagree.
	Cautions []windpower.Caution `json:"cautions"`
}

// Finding is a stretch of one sensor's readings that were treated alike.
type Finding struct {
	// Series is the index of the sensor's series, among those that were given.
	// A vane that several share goes by the first.
	Series int `json:"series"`
	// Height is that of the series, in m.
	Height float64 `json:"height"`
	// Quantity is "speed" or "direction".
	Quantity string `json:"quantity"`
	Reason   Reason `json:"reason"`
	// From and To are the times of the first and last of the readings, or zero
	// in a record without times.
	From time.Time `json:"from,omitzero"`
	To   time.Time `json:"to,omitzero"`
	// Count is the number of readings. Those that come scattered (Unavailable,
	// Shadowed and Filled) share a finding until a day passes without one.
	Count int `json:"count"`
}

// Reason is why readings were removed or replaced. In JSON it is its name.
type Reason uint8

// The reasons. A reading that was removed may then be Filled as well.
const (
	Impossible  Reason = iota + 1 // outside the range of any wind
	Unavailable                   // a lidar or sodar had too little signal
	Stuck                         // the sensor stood still for too long
	Iced                          // it stood still below 2 °C
	Spike                         // far beyond the readings on both sides
	Shadowed                      // the cup was in the lee of the mast
	Filled                        // taken from another sensor
)

var reasons = []string{"impossible", "unavailable", "stuck", "iced", "spike", "shadowed", "filled"}

// String returns the reason's name, in lower case.
func (r Reason) String() string {
	if r < Impossible || r > Filled {
		return fmt.Sprintf("Reason(%d)", uint8(r))
	}
	return reasons[r-Impossible]
}

// MarshalText returns the reason's name.
func (r Reason) MarshalText() ([]byte, error) { return []byte(r.String()), nil }

// UnmarshalText takes a reason's name.
func (r *Reason) UnmarshalText(text []byte) error {
	i := slices.Index(reasons, string(text))
	if i < 0 {
		return errorf(windpower.ErrInvalid, "the reason %q is not one of %s", text, strings.Join(reasons, ", "))
	}
	*r = Impossible + Reason(i)
	return nil
}

func (m *mast) cautionf(format string, args ...any) {
	m.cautions = append(m.cautions, windpower.Caution{Code: windpower.CautionSensor, Text: fmt.Sprintf(format, args...)})
}

func (s *sensor) name() string {
	if s.height == 0 {
		return s.quantity
	}
	return fmt.Sprintf("%s at %g m", s.quantity, s.height)
}

func (m *mast) report() Report {
	r := Report{Findings: []Finding{}}
	var lifted, unavailable []string
	for i, c := range m.cups {
		name := c.name()
		if c.height > 0 && slices.ContainsFunc(m.cups[:i], func(first *cup) bool { return first.height == c.height }) {
			name = "twin cup's " + name
		}
		r.Findings = append(r.Findings, m.findings(&c.sensor, name)...)
		if n := count(c.lifted, true); n > m.rows/20 {
			lifted = append(lifted, fmt.Sprintf("%d at %g m", n, c.height))
		}
		if n := count(c.faults, Unavailable); n > 0 {
			unavailable = append(unavailable, fmt.Sprintf("%d at %g m", n, c.height))
		}
	}
	if unavailable != nil {
		m.cautionf("some speeds are unsound for want of signal (%s): if they cluster in fog or clear air, the rest may be biased", strings.Join(unavailable, ", "))
	}
	if lifted != nil {
		m.cautionf("some speeds are filled from another height by the usual ratio (%s), which misses any change of the shear with the season", strings.Join(lifted, ", "))
	}
	for _, v := range m.vanes {
		r.Findings = append(r.Findings, m.findings(v, v.name())...)
	}
	r.Cautions = append([]windpower.Caution{}, m.cautions...)
	return r
}

func count[T comparable](values []T, of T) (n int) {
	for _, v := range values {
		if v == of {
			n++
		}
	}
	return n
}

// findings lists what was done to a sensor, and cautions if it was at fault.
func (m *mast) findings(s *sensor, name string) []Finding {
	var found []Finding
	var open [Filled + 1]struct{ index, row int } // from 1
	note := func(row int, why Reason) {
		var at time.Time
		if m.times != nil {
			at = m.times[row]
		}
		last := &open[why]
		scattered := why == Unavailable || why >= Shadowed
		if last.index == 0 || last.row != row-1 && (!scattered || at.Sub(found[last.index-1].To) > day) {
			found = append(found, Finding{Series: s.source, Height: s.height, Quantity: s.quantity, Reason: why, From: at})
			last.index = len(found)
		}
		f := &found[last.index-1]
		f.To, f.Count, last.row = at, f.Count+1, row
	}
	for row, why := range s.faults {
		if why != 0 {
			note(row, why)
		} else if math.IsNaN(s.measured[row]) { // a gap does not end a run
			for _, held := range []Reason{Stuck, Iced} {
				if open[held].row == row-1 {
					open[held].row = row
				}
			}
		}
		if s.filled != nil && s.filled[row] && why != Shadowed {
			note(row, Filled)
		}
	}
	m.cautionFaults(s, name, found)
	return found
}

// cautionFaults says how many of a sensor's readings are faulty, and what they do to its mean.
func (m *mast) cautionFaults(s *sensor, name string, found []Finding) {
	var worst Finding
	var parts []string
	var faulty int
	for _, why := range []Reason{Impossible, Stuck, Iced, Spike} {
		if n := count(s.faults, why); n > 0 {
			parts, faulty = append(parts, fmt.Sprintf("%d %s", n, strings.Replace(why.String(), "spike", "in spikes", 1))), faulty+n
		}
	}
	if faulty == 0 {
		return
	}
	for _, f := range found {
		if f.Reason <= Spike && f.Reason != Unavailable && f.Count > worst.Count {
			worst = f
		}
	}
	var all, sound struct{ sum, n float64 }
	for row, v := range s.measured {
		if !math.IsNaN(v) {
			all.sum, all.n = all.sum+v, all.n+1
			if s.faults[row] == 0 || s.faults[row] == Shadowed {
				sound.sum, sound.n = sound.sum+v, sound.n+1
			}
		}
	}
	text := fmt.Sprintf("the %s is faulty in %d of its %.0f readings (%s)", name, faulty, all.n, strings.Join(parts, ", "))
	if m.times != nil && worst.Count == 1 {
		text += ", the first at " + worst.From.Format("2006-01-02 15:04")
	} else if m.times != nil {
		text += fmt.Sprintf(", the longest stretch from %s to %s", worst.From.Format(time.DateOnly), worst.To.Format(time.DateOnly))
	}
	if with, without := all.sum/all.n, sound.sum/sound.n; s.quantity == "speed" && numeric.Within(math.Abs(with-without), 0.01, maxSpeed) {
		text += fmt.Sprintf("; its mean is %.2f m/s with them and %.2f without", with, without)
	}
	m.cautionf("%s: check them against the mast's log", text)
}

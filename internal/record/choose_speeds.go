package record

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/windpower"
)

// A claim is how well a heading shows that its column is the mean wind speed.
// The lowest is the best.
type claim int

const (
	inWords     claim = iota // it says so, in words that we all know
	amongOthers              // it says so among unknown words, or by a letter with a unit or a height
	byUnit                   // it has the unit of a speed
	byLetter                 // it is a V
)

func (s *sensor) claim() claim {
	switch {
	case s.defined || s.named:
		return inWords
	case s.letter:
		return byLetter
	case s.bare:
		return byUnit
	case s.loose:
		return amongOthers
	}
	return inWords
}

func (s *sensor) isMeanSpeed() bool {
	return (s.quantity == windSpeed || s.quantity == eastward) && !s.extreme
}

func (s *sensor) statesHeight() bool { return s.height > 0 && !s.guessed }

// compareEvidence orders the columns that compete for one place, the best first.
func compareEvidence(a, b *sensor) int {
	return cmp.Or(
		compareBools(a.empty, b.empty), compareBools(a.quantity == eastward, b.quantity == eastward), cmp.Compare(a.claim(), b.claim()),
		compareBools(a.guessed, b.guessed), compareBools(b.mean, a.mean), compareBools(a.unit.Scale == 0, b.unit.Scale == 0),
	)
}

// sameLevel reports whether two heights differ by no more than those of the
// booms of one level of a mast.
func sameLevel(a, b float64) bool { return math.Abs(a-b) <= min(0.3, 0.02*a) }

// A level is the anemometers at one height: the one for the series, then its twins.
type level []*sensor

// chooseLevels returns the level of the named speed, then the rest from the
// highest down.
func (src *source) chooseLevels(named *sensor, height float64) ([]level, error) {
	speeds, passed := src.credibleSpeeds(named, height)
	var levels []level
	if named != nil {
		levels = []level{{named}}
	}
	slices.SortStableFunc(speeds, func(a, b *sensor) int {
		return cmp.Or(compareBools(a.height == 0, b.height == 0), compareEvidence(a, b))
	})
	if err := askUnlessNumbered(speeds, named, height); err != nil {
		return nil, err
	}
	for _, s := range speeds {
		i := slices.IndexFunc(levels, func(l level) bool { return sameLevel(l[0].height, s.height) })
		switch {
		case s == named:
		case i < 0 && (s.height > 0 || len(levels) == 0):
			levels = append(levels, level{s})
		case i < 0:
			passed = append(passed, s)
		case s.quantity == eastward, s.defined, s.unit.Scale != 0 && levels[i][0].unit.Scale != 0 && s.unit != levels[i][0].unit:
			// the same wind in another form
		case s.height > 0 && s.isTwinOf(levels[i][0]):
			levels[i] = append(levels[i], s)
		case named == nil && !s.empty && compareEvidence(s, levels[i][0]) == 0:
			return nil, errEither(levels[i][0], s)
		default:
			passed = append(passed, s)
		}
	}
	if len(levels) == 0 {
		return nil, src.errNoSpeed()
	}
	rest := levels
	if named != nil {
		rest = levels[1:]
	}
	slices.SortStableFunc(rest, func(a, b level) int { return cmp.Compare(b[0].height, a[0].height) })
	if named == nil {
		src.cautionPassed(passed, levels[0][0])
	}
	return levels, nil
}

// isTwinOf reports whether a speed at another's height is the same kind of
// reading, and not a sample beside a mean, or a corrected or forecast speed.
func (s *sensor) isTwinOf(first *sensor) bool {
	return first.quantity == windSpeed && !first.extreme && s.mean == first.mean && s.loose == first.loose && s.bare == first.bare
}

// credibleSpeeds returns the mean speeds that no better evidence rules out, and
// those that it does.
func (src *source) credibleSpeeds(named *sensor, height float64) (speeds, passed []*sensor) {
	best, stated, unit := byLetter, false, false
	for _, s := range src.sensors {
		if s.isMeanSpeed() && !s.empty {
			best = min(best, s.claim())
		}
	}
	for _, s := range src.sensors {
		if s.isMeanSpeed() && !s.empty && s.claim() <= max(best, amongOthers) {
			stated, unit = stated || s.statesHeight(), unit || s.height == 0 && s.unit.Scale != 0 && !s.titled
		}
	}
	for _, s := range src.sensors {
		asked := height > 0 && named == nil && s.height == height
		switch c := s.claim(); {
		case !s.isMeanSpeed(), c > best && c >= byUnit:
		case s != named && !asked && (c > best && !s.statesHeight() || s.guessed && (stated || unit && s.unit.Scale == 0)):
			passed = append(passed, s)
		default:
			speeds = append(speeds, s)
		}
	}
	return speeds, passed
}

// askUnlessNumbered asks where one speed has a bare number and another has none,
// as in ff and ff10. Several numbers make a mast.
func askUnlessNumbered(speeds []*sensor, named *sensor, height float64) error {
	if named != nil || len(speeds) < 2 || !speeds[0].guessed || speeds[0].height == height {
		return nil
	}
	i := slices.IndexFunc(speeds, func(s *sensor) bool { return s.height == 0 && !s.empty && s.quantity == speeds[0].quantity })
	if i < 0 || slices.ContainsFunc(speeds, func(s *sensor) bool { return s.height > 0 && s.height != speeds[0].height }) {
		return nil
	}
	return errEither(speeds[i], speeds[0])
}

func errEither(a, b *sensor) error {
	both := table.QuoteEvery([]string{a.name}) + " and " + table.QuoteEvery([]string{b.name})
	if a.name == b.name {
		both = fmt.Sprintf("columns %s and %s, headed %s,", letterOf(a.column), letterOf(b.column), table.Quote(a.name))
	}
	return table.Errorf(table.ErrAmbiguous, 0, "", "%s could both be the wind speed: name one with the Speed option", both)
}

func (src *source) errNoSpeed() error {
	extremes := namesOf(src.sensors, func(s *sensor) bool { return s.quantity == windSpeed })
	switch {
	case len(extremes) == 0:
		return table.Errorf(table.ErrColumn, 0, "", "none of the columns %s is a wind speed: name one with the Speed option", listColumns(src.names))
	case src.noMean != "":
		return table.Errorf(table.ErrColumn, 0, "", "the file has no mean wind speed. %s", src.noMean)
	}
	return table.Errorf(table.ErrColumn, 0, "", "the file has gusts or extremes (%s) but no mean wind speed; the Speed option names one of its columns %s", table.QuoteEvery(extremes), listColumns(src.names))
}

// cautionPassed tells of the speeds that could have been the record's. One with
// no height beside a mast's, such as a lidar's own weather station, could not.
func (src *source) cautionPassed(passed []*sensor, first *sensor) {
	names := namesOf(passed, func(s *sensor) bool { return !s.empty && (s.height > 0 || first.height == 0) })
	if len(names) > 0 {
		src.lines.Cautionf(windpower.CautionGuess, "the speed is taken from %s, and not from %s, which the file describes less well; the Speed option picks another", table.Quote(first.name), table.QuoteEvery(names))
	}
}

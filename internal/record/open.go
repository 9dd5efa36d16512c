package record

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/sirocco-wind/sirocco/internal/table"
)

// openSource tells the format from the first lines.
func openSource(l *table.Lines, opts Options) (*source, error) {
	first := ""
	if i := slices.IndexFunc(l.Peek(20), func(line string) bool { return strings.TrimSpace(line) != "" }); i >= 0 {
		first = l.Peek(20)[i]
	}
	switch {
	case isdPattern.MatchString(first):
		return openISD(l), nil
	case isdLitePattern.MatchString(first):
		return openISDLite(l)
	case isEPW(l.Peek(epwHeaderLines)):
		return openEPW(l)
	case first != "" && !slices.ContainsFunc(l.Peek(20), isNotSpeed):
		return openList(l)
	}
	return openTable(l, opts)
}

func isNotSpeed(line string) bool {
	_, ok := table.Number(line)
	return strings.ContainsAny(strings.TrimSpace(line), ", ") || !ok && !table.IsMissing(bytes.TrimSpace([]byte(line)))
}

// openList opens a file of speeds alone, one to a line.
func openList(l *table.Lines) (*source, error) {
	l.Report.Format = "list of speeds"
	s, err := table.NewBareScanner(l, ';', []string{"speed"})
	if err != nil {
		return nil, err
	}
	return &source{lines: l, rows: s, names: s.Names, clock: &clock{}, sensors: []*sensor{newSensor(s, 0, heading{quantity: windSpeed})}}, nil
}

// openTable opens any delimited table with a header.
func openTable(l *table.Lines, opts Options) (*source, error) {
	s, err := table.NewScanner(l, "a wind speed; the Speed option names a column to use", headerScorer(opts))
	if err != nil {
		return nil, err
	}
	if len(s.Sample) == 0 {
		return nil, table.Errorf(table.ErrFormat, 0, "", "the table has no rows of data")
	}
	src := &source{lines: l, rows: s, names: s.Names}
	var taken []int
	src.clock, taken = findClock(l, s, opts.Dates)
	format := recogniseFormat(s)
	if format.name != "" {
		l.Report.Format, src.known, src.height = format.name, true, format.height
	}
	src.adopt = func(column int, q quantity) *sensor {
		texts := describeColumn(s, column)
		h := parseHeading(texts[0], texts[1:]...)
		h.as(q, texts)
		return newSensor(s, column, h)
	}
	for column := range s.Names {
		h := format.heading(s, column)
		if h.quantity == noQuantity || slices.Contains(taken, column) {
			continue
		}
		if isOneOf("wind", "vent")(s.Names[column]) && most(s, column, func(cell string) bool { _, ok := table.Compass([]byte(cell), false); return ok }) {
			h = heading{quantity: windDirection}
		}
		if sensor := newSensor(s, column, h); h.quantity == windSpeed && !h.loose || sensor.isLegible(s) {
			src.sensors = append(src.sensors, sensor)
		} else if h.quantity == windDirection {
			l.Notef("%s holds no directions in a known form", table.Quote(sensor.name))
		}
	}
	if len(src.sensors) > maxSensors {
		return nil, table.Errorf(table.ErrLimit, 0, "", "the record has more than the limit of %d columns of wind and air", maxSensors)
	}
	if i := slices.IndexFunc(s.Names, isSummaryName); i >= 0 && src.clock.read == nil && opts.Speed == "" && hasRisingSpeeds(src, s) {
		return nil, table.Errorf(table.ErrFormat, 0, s.Names[i], "this is a power curve or a table of frequencies, not a record of measurements")
	}
	readPreamble(src, s)
	if format.finish != nil {
		format.finish(src, s)
	}
	src.selectRows(s, opts)
	return src, nil
}

const maxSensors = 1000

func isSummaryName(name string) bool {
	key := table.Key(name)
	return slices.ContainsFunc([]string{"power", "puissance", "leistung", "freq", "prob", "haufig", "count", "hours", "heures"},
		func(stem string) bool { return strings.Contains(key, stem) })
}

// hasRisingSpeeds reports whether the first speeds rise as no wind does.
func hasRisingSpeeds(src *source, s *table.Scanner) bool {
	const rows = 6
	return len(s.Sample) >= rows && slices.ContainsFunc(src.sensors, func(n *sensor) bool {
		var speeds []float64
		for _, cells := range s.Sample[:min(len(s.Sample), 2*rows)] {
			v, _ := table.Number(cells[n.column])
			speeds = append(speeds, v)
		}
		return n.quantity == windSpeed && slices.IsSorted(speeds) && speeds[0] < speeds[len(speeds)-1]
	})
}

// headerScorer rates a row as the header of a record, by how many of its cells
// we understand. One of them must be a speed.
func headerScorer(opts Options) func([]string) int {
	seen := map[string]quantity{}
	return func(names []string) int {
		score, wind := 0, false
		for _, name := range names {
			q, ok := seen[name]
			if !ok && len(seen) < 20*maxSensors && strings.ContainsFunc(name, unicode.IsLetter) {
				h := parseHeading(name)
				if q = h.quantity; h.bare && !h.loose && !h.mean {
					q = noQuantity // a row of units must not outscore the header
				}
				bare, _ := table.CutBrackets(name)
				if key := table.Key(opts.Speed); key != "" && (table.Key(name) == key || table.Key(bare) == key) {
					q = windSpeed
				}
				seen[name] = q
			}
			if wind = wind || q == windSpeed || q == northward; q != noQuantity || len(name) < 40 && isTimeName(name) {
				score++
			}
		}
		switch {
		case slices.ContainsFunc(tableFormats, func(f tableFormat) bool { return f.hasKeys(names) }):
			return 2*score + 100
		case wind:
			return 2*score + 10
		}
		return score
	}
}

// describeColumn returns a column's heading, the cells under it, and a line of
// the preamble that starts with its name, as NASA POWER and KNMI have.
func describeColumn(s *table.Scanner, column int) []string {
	texts := textsOf(s, column)
	for _, line := range s.Preamble {
		rest, ok := strings.CutPrefix(strings.TrimLeft(line, "#\" "), texts[0])
		if ok && len(texts[0]) > 1 && len(rest) > 1 && len(rest) < 200 && strings.ContainsAny(rest[:1], " \t:=") {
			if _, unit := table.CutBrackets(rest); unit != "" {
				return append(texts, "", unit)
			}
		}
	}
	return texts
}

var heightPattern = regexp.MustCompile(`(?i)(?:(?:anemometer|measurement|measuring|sensor|hub) height|hauteur (?:de mesure|de l.an[ée]mom[èe]tre)|messh(?:ö|oe)he|` +
	`(?:wind|speeds?|vent|vitesses?|geschwindigkeit) (?:at|à|a|in))\W{1,4}(\d+(?:[.,]\d+)?) ?(?:m|met(?:er|re)s?)(?:$|[^/\w])`)

// readPreamble gives speeds with no unit or height those in the title rows, or
// in a column of units.
func readPreamble(src *source, s *table.Scanner) {
	var (
		units   []table.Unit
		heights []float64
	)
	texts := slices.Clone(s.Preamble)
	if i := slices.IndexFunc(s.Names, isOneOf("unit", "units", "unite", "einheit", "speedunit", "windspeedunit")); i >= 0 {
		texts = append(texts, "unit "+s.Sample[0][i])
	}
	for _, line := range texts {
		if m := heightPattern.FindStringSubmatch(line); m != nil {
			height, _ := table.Number(m[1])
			heights = appendNew(heights, []float64{height})
		}
		key := table.Key(line)
		if len(line) > 200 || !slices.ContainsFunc([]string{"unit", "einheit", "wind", "speed", "vent", "vitesse"}, func(w string) bool { return strings.Contains(key, w) }) {
			continue
		}
		if u, ok := unitAmong(speedUnits, line); ok && (u != table.Speeds[2] || strings.Contains(key, "knot") || strings.Contains(key, "ud") || strings.Contains(key, "kt")) {
			units = appendNew(units, []table.Unit{u})
		}
	}
	for _, n := range src.sensors {
		if n.quantity.isSpeed() && n.unit.Scale == 0 && n.oddUnit == "" && len(units) == 1 {
			n.unit = units[0]
			src.lines.Notef("the unit of the speeds, %s, is taken from the text round the table", n.unit.Name)
		}
		if n.quantity < airTemperature && n.height == 0 && len(heights) == 1 {
			n.height, n.guessed = heights[0], false
		}
	}
}

func isOneOf(keys ...string) func(name string) bool {
	return func(name string) bool {
		name, _ = table.CutBrackets(name)
		return slices.Contains(keys, table.Key(name))
	}
}

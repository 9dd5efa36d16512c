package record

import (
	"regexp"
	"slices"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
)

// longestFact is the length past which a line of the preamble is prose, not a fact.
const longestFact = 200

// A page is a table with the text above it.
type page struct {
	*table.Scanner
	facts    []string // the preamble's lines, and each pair of a row of keys over a row of values
	channels []channel
}

func newPage(s *table.Scanner) *page {
	p := &page{Scanner: s, channels: readChannels(s.Preamble)}
	var keys []string
	for _, line := range s.Preamble {
		cells := s.Split(line)
		if line = strings.Trim(line, "#\" ,;\t"); len(line) <= longestFact {
			p.facts = append(p.facts, line)
		}
		if len(cells) > 2 && len(cells) == len(keys) && len(cells) <= longestFact && len(p.facts) < 2000 {
			for i, key := range keys {
				if key != "" && cells[i] != "" && len(key)+len(cells[i]) < longestFact && !isNumber(key) {
					p.facts = append(p.facts, key+": "+cells[i])
				}
			}
		}
		keys = cells
	}
	return p
}

func isNumber(cell string) bool {
	_, ok := table.Number(cell)
	return ok
}

// legend returns what a line that starts with a column's name says of it, as
// NASA POWER and Met Éireann have.
func (p *page) legend(column int) string {
	name := p.Names[column]
	for _, line := range p.facts {
		rest, ok := strings.CutPrefix(line, name)
		if !ok || len(name) < 2 || rest == "" {
			continue
		}
		// After one space, more words make another name: "Speed limit".
		if strings.ContainsAny(rest[:1], "\t:=;") || strings.HasPrefix(rest, "  ") || legendPattern.MatchString(rest) {
			return strings.TrimLeft(rest, " \t:=;-")
		}
	}
	return ""
}

var legendPattern = regexp.MustCompile(`(?i)^ ([:=(\[-]|units?\b|.*[)\]]$)`)

// describe returns what the file says of a column: in its heading, in the rows
// round that, in a legend and in the list of a logger's channels.
func (p *page) describe(column int) heading {
	texts := textsOf(p.Scanner, column)
	if h, ok := p.describeChannel(texts); ok {
		return h
	}
	h := parseHeading(texts[0], texts[1:]...)
	if legend := p.legend(column); legend != "" {
		told := parseHeading(legend)
		if (h.quantity == noQuantity || h.letter || h.loose) && told.quantity != noQuantity && !told.loose && !told.bare {
			told.extreme = told.extreme || h.extreme
			told.adopt(h)
			h = told
		}
		told = heading{}
		told.as(h.quantity, []string{legend})
		h.adopt(told)
	}
	p.describeByKind(&h)
	return h
}

// adopt takes the unit and height that another text states, where h has none.
func (h *heading) adopt(other heading) {
	if h.unit.Scale == 0 && h.doubt == "" && slices.Contains(quantities[h.quantity].units, other.unit) {
		h.unit, h.tenths, h.letter = other.unit, h.tenths || other.tenths, false
	}
	if other.height > 0 && (h.height == 0 || h.guessed && !other.guessed) {
		h.height, h.guessed = other.height, other.guessed
	}
}

var (
	// Words that give a sensor's height, and those that may give the ground's too.
	heightPattern = regexp.MustCompile(`(?i)(?:(?:anemometer|measurement|measuring|sensor|hub|wind)[ _-]?height|hauteur (?:de mesure|de l.an[ée]mom[èe]tre)|` +
		`messh(?:ö|oe)he|nabenh(?:ö|oe)he|height above (?:the )?ground(?: level)?)(?: ?[(\[](m|ft)[)\]])?(?: of| is)?\W{1,4}(\d+(?:[.,]\d+)?) ?([a-z]*)`)
	placePattern = regexp.MustCompile(`(?i)(?:wind|speeds?|vent|vitesses?|geschwindigkeit|anemometer|an[ée]mom[èe]tre|measured|mesur[ée]e?s?|data)(?: (?:in |en )?[(\[]?(?:knots|kts?|mph|km/h|m/s)[)\]]?,?)? (?:at|à|a|in|@)()\W{1,4}(\d+(?:[.,]\d+)?) ?(m|met(?:er|re)s?|ft|feet)(?:$|[^/\w])`)
	vaguePattern = regexp.MustCompile(`(?i)^(?:height|hauteur)(?: ?[(\[](m|ft)[)\]])?\W{1,4}(\d+(?:[.,]\d+)?) ?([a-z]*)\W*$`)
	abovePattern = regexp.MustCompile(`(?i)a\.?s\.?l\b|amsl|above (mean )?sea`)
)

// heightsIn returns the heights, in m, that the facts give in any of the patterns.
func (p *page) heightsIn(patterns ...*regexp.Regexp) (heights []float64) {
	for _, pattern := range patterns {
		for _, line := range p.facts {
			m := pattern.FindStringSubmatchIndex(line)
			if m == nil || abovePattern.MatchString(line[m[5]:min(len(line), m[5]+20)]) && !strings.Contains(line, "=") {
				continue
			}
			height, _ := table.Number(line[m[4]:m[5]])
			if unit := strings.ToLower(line[max(m[2], 0):max(m[3], 0)] + line[m[6]:m[7]]); unit == "ft" || unit == "feet" {
				height *= foot
			}
			if height > 0 && height <= highestSensor {
				heights = appendNew(heights, []float64{height})
			}
		}
	}
	return heights
}

const highestSensor = 500 // m

// applyTitleHeight gives the wind's sensors with no height the one in the titles.
func (p *page) applyTitleHeight(src *source) {
	heights, vague := p.heightsIn(heightPattern, placePattern), false
	if len(heights) == 0 && len(p.channels) == 0 && src.height == 0 {
		heights, vague = p.heightsIn(vaguePattern), true
	}
	if len(heights) != 1 {
		return
	}
	// Where some speeds state a height, the title says nothing of the rest.
	if slices.ContainsFunc(src.sensors, func(n *sensor) bool { return n.isMeanSpeed() && n.height > 0 && !n.guessed }) {
		return
	}
	for _, n := range src.sensors {
		if n.quantity.isWind() && (n.height == 0 || n.height == heights[0]) {
			n.height, n.guessed = heights[0], vague && n.height == 0
		}
	}
}

// applyTitleUnit gives the speeds with no unit the one in the titles, or in a
// column of units. A line that speaks of the wind outranks one that merely has
// a speed in it, which leaves a doubt.
func (p *page) applyTitleUnit(src *source) {
	facts := p.facts
	if i := slices.IndexFunc(p.Names, isOneOf("unit", "units", "unite", "einheit", "speedunit", "windspeedunit")); i >= 0 {
		facts, src.helpers = append(slices.Clip(facts), "unit "+p.Sample[0][i]), append(src.helpers, i)
	}
	var stated, mentioned []table.Unit
	for _, line := range facts {
		units, key := speedUnitsInProse(line), table.Key(line)
		mentioned = appendNew(mentioned, units)
		if slices.ContainsFunc([]string{"unit", "einheit", "wind", "speed", "vent", "vitesse"}, func(w string) bool { return strings.Contains(key, w) }) {
			if u, ok := unitAmong(speedUnits, line); ok && len(units) == 0 && (u != table.Speeds[2] || strings.Contains(key, "kt") || strings.Contains(key, "kn")) {
				units = append(units, u)
			}
			stated = appendNew(stated, units)
		}
	}
	units := stated
	if len(stated) == 0 {
		units = mentioned
	}
	for _, n := range src.sensors {
		switch {
		case !n.quantity.isSpeed() || n.unit.Scale != 0 || n.doubt != "" || len(units) == 0:
		case len(units) > 1:
			n.doubt = "it has no unit, and the text above the table has several (" + table.UnitNames(units) + ")"
		default:
			n.unit, n.titled, n.mentioned = units[0], true, len(stated) == 0 && units[0] != table.Speeds[0]
		}
	}
}

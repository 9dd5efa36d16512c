package record

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
)

// A channel is a logger's account of one sensor, as NRG's files list them above
// their data.
type channel struct {
	number   int
	quantity quantity
	height   float64 // m; 0 if not given
	unit     string
}

var (
	channelStart  = regexp.MustCompile(`(?i)^\W*channel\W*(\d{1,4})\W*$`)
	channelColumn = regexp.MustCompile(`(?i)^ch(?:annel)?[ _]?(\d{1,4})`)
	channelField  = regexp.MustCompile(`(?i)^"?(type|description|height|units?)"?\s*[:=,;\t][\s"]*(.*?)[\s",;]*$`)
	lengthPattern = regexp.MustCompile(`(?i)^(\d+(?:[.,]\d+)?) *(m|ft|feet)?$`)
)

// readChannels returns the blocks of a preamble that each start with a channel's
// number.
func readChannels(preamble []string) []channel {
	var (
		blocks = []map[string]string{{}} // the first is the site's
		all    []channel
	)
	for _, line := range preamble {
		if m := channelStart.FindStringSubmatch(line); m != nil {
			blocks = append(blocks, map[string]string{"number": m[1]})
		} else if m := channelField.FindStringSubmatch(line); m != nil && len(line) <= longestFact {
			blocks[len(blocks)-1][strings.TrimSuffix(strings.ToLower(m[1]), "s")] = m[2]
		}
	}
	english := slices.Contains([]string{"english", "imperial"}, table.Key(blocks[0]["unit"]))
	for _, b := range blocks[1:] {
		var described heading
		c := channel{unit: b["unit"], quantity: channelQuantity(described.gather(b["type"]+" "+b["description"]), b["unit"])}
		c.number, _ = strconv.Atoi(b["number"])
		if m := lengthPattern.FindStringSubmatch(b["height"]); m != nil {
			if c.height, _ = table.Number(m[1]); len(m[2]) > 1 || m[2] == "" && english {
				c.height *= foot
			}
		}
		if c.height == 0 && !described.guessed {
			c.height = described.height
		}
		all = append(all, c)
	}
	return all
}

// channelQuantity goes by the unit, since a description is mostly a model's name.
func channelQuantity(described sense, unit string) quantity {
	units := []string{unit}
	switch air := airByUnit(units); {
	case described&saysOther != 0:
		return noQuantity
	case hasUnit(speedUnits, units):
		return windSpeed
	case air != noQuantity:
		return air
	case hasUnit(table.Angles, units) && described&saysDirection != 0:
		return windDirection
	case strings.Contains(unit, "%") && (described|new(heading).gather(unit))&saysHumidity != 0:
		return airHumidity
	}
	return noQuantity
}

// describeChannel explains a column such as Ch401_SD by its channel. A heading
// that names its own quantity and height needs no more.
func (p *page) describeChannel(texts []string) (heading, bool) {
	m := channelColumn.FindStringSubmatch(texts[0])
	if m == nil {
		return heading{}, false
	}
	number, _ := strconv.Atoi(m[1])
	// A channel is listed again when its sensor is changed.
	for _, c := range slices.Backward(p.channels) {
		if c.number != number {
			continue
		}
		h := parseHeading(texts[0], texts[1:]...)
		senses := new(heading).gather(texts[0])
		q := c.quantity
		switch {
		case h.quantity != noQuantity && !h.bare && senses&saysV == 0:
			q = h.quantity
		case h.loose || senses&saysOther != 0:
			q = noQuantity
		case senses&saysDeviation != 0:
			if q = noQuantity; c.quantity == windSpeed {
				q = speedDeviation
			}
		}
		told := heading{height: h.height, guessed: h.guessed, mean: h.mean, extreme: h.extreme}
		told.as(q, append(slices.Clip(texts), "", c.unit))
		told.adopt(heading{height: c.height})
		return told, true
	}
	return heading{}, false
}

// describeByKind explains a column that has no number by the only channel of
// its quantity.
func (p *page) describeByKind(h *heading) {
	q := h.quantity
	if q == speedDeviation {
		q = windSpeed
	}
	is := func(c channel) bool { return c.quantity == q }
	if i := slices.IndexFunc(p.channels, is); i >= 0 && q != noQuantity && !slices.ContainsFunc(p.channels[i+1:], is) {
		unit, _ := findUnitIn(quantities[q].units, []string{p.channels[i].unit})
		h.adopt(heading{unit: unit, height: p.channels[i].height})
	}
}

package record

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
)

// A heading is what a column's name, and the rows under it, say of the column.
type heading struct {
	quantity quantity
	height   float64    // m; 0 if not given
	unit     table.Unit // zero if not given
	tenths   bool       // the values are in tenths of the unit
	oddUnit  string     // what seems to be a unit that we do not know
	guessed  bool       // the height is a bare number in the name
	loose    bool       // the name also has words that we do not know
	bare     bool       // only its unit says that it is a speed
	mean     bool       // the name says that it is a mean
	extreme  bool       // it is a gust, a maximum or the like
	seaLevel bool
}

var (
	// An averaging period is neither a height nor a minimum.
	periodPattern = regexp.MustCompile(`(?i)(^|[^0-9.])(1|2|5|10|15|30)([ -]?(?:minutes?|minuten|mins?)| mn)($|[^a-z])|(^|[^0-9.])60[ -]min($|[^a-z])`)
	tenthsPattern = regexp.MustCompile(`(?i)(^|[^0-9.])(0[.,]1 ?|1/10 ?(de )?|tenths of |dixi[eè]mes de )([a-z°])`)
	phrases       = strings.NewReplacer("ecart type", "ecarttype", "sea level", "sealevel", "force du vent", "wind speed", "force vent", "wind speed")
)

// parseHeading reads a column's name, and the cells under it.
func parseHeading(name string, under ...string) heading {
	var h heading
	if len(name) > 200 {
		return h
	}
	senses := h.gather(name)
	says := func(s sense) bool { return senses&s != 0 }
	h.loose = says(saysUnknown)
	for _, text := range under {
		if len(text) <= 200 {
			senses |= new(heading).gather(text) & (saysDeviation | saysMean | saysExtreme)
		}
	}
	texts := append([]string{name}, under...)
	hasUnit := func(q quantity) bool { _, ok := findUnitIn(quantities[q].units, texts); return ok }
	speedUnit, analogue := hasUnit(windSpeed), strings.Contains(name, "Analog") // NRG's loggers name no quantity
	_, angleUnit := findUnitIn(table.Angles[:1], texts)
	h.mean, h.extreme, h.seaLevel = says(saysMean), says(saysExtreme), says(saysSea)
	outside, _ := table.CutBrackets(name)
	q := noQuantity
	switch air := senses & (saysTemperature | saysPressure | saysHumidity); {
	case says(saysOther):
	case says(saysDirection) && (!says(saysSpeed) || !speedUnit), says(saysWind) && angleUnit && !says(saysSpeed) && air == 0:
		if !says(saysDeviation) && (!h.loose || says(saysWind) || h.height > 0) {
			q = windDirection
		}
	case says(saysEast), says(saysU) && !says(saysSpeed) && !h.loose && air == 0:
		q = eastward
	case says(saysNorth), says(saysV) && !says(saysSpeed) && !h.loose && air == 0:
		q = northward
	case says(saysSpeed) && (new(heading).gather(outside)&saysUnknown == 0 || says(saysWind) || h.height > 0), says(saysWind) && (speedUnit || !h.loose) && air == 0:
		q = windSpeed
	case speedUnit && air == 0:
		q, h.bare = windSpeed, !says(saysSpeed)
	case says(saysDeviation) && senses&^(saysDeviation|saysNothing) == 0:
		q = windSpeed
	case h.loose || says(saysWind|saysDeviation):
	case air == saysTemperature, air == 0 && analogue && hasUnit(airTemperature):
		q = airTemperature
	case air == saysPressure || air == 0 && (h.seaLevel || analogue && hasUnit(airPressure)):
		q = airPressure
	case air == saysHumidity:
		q = airHumidity
	}
	if says(saysDeviation) && q.isSpeed() {
		q = speedDeviation
	}
	h.as(q, texts)
	return h
}

// as gives the heading its quantity, and the unit and height that texts hold.
func (h *heading) as(q quantity, texts []string) {
	h.quantity = q
	for _, text := range texts {
		h.tenths = h.tenths || tenthsPattern.MatchString(text)
		var other heading
		if other.gather(text); other.height > 0 && !other.guessed && (h.height == 0 || h.guessed) {
			h.height, h.guessed = other.height, false
		}
	}
	var found bool
	if h.unit, found = findUnitIn(quantities[q].units, texts); found || !q.isSpeed() {
		return
	}
	_, inside := table.CutBrackets(texts[0])
	for _, text := range append([]string{inside}, texts[1:min(2, len(texts))]...) {
		if new(heading).gather(text)&saysUnknown != 0 {
			h.oddUnit = text
		}
	}
	if key := table.Key(texts[0]); strings.Contains(key, "beaufort") || strings.Contains(key, "bft") {
		h.oddUnit = "Beaufort"
	}
}

// gather returns the senses of a text's words, and takes its height.
func (h *heading) gather(text string) (senses sense) {
	words := headingWords(text)
	for i := 0; i < len(words); i++ {
		word := words[i]
		if number, err := strconv.ParseFloat(word, 64); err == nil && word[0] <= '9' {
			if n := anyUnitAt(words, i); n > 1 { // 10s deg
				i += n - 1
				continue
			}
			if strings.Contains(text, word+" m/s") {
				continue
			}
			var next []string
			if i+1 < len(words) {
				next = segment(words[i+1], 1)
			}
			switch {
			case len(next) > 0 && (next[0] == "m" || strings.HasPrefix(next[0], "met")):
				h.height, h.guessed = number, false
			case len(next) > 0 && (next[0] == "ft" || next[0] == "feet"):
				h.height, h.guessed = number*0.3048, false
			case len(next) > 0 && next[0] == "hpa": // a pressure level
			case h.height == 0 && number >= 10 && number <= 300 && (i == 0 || words[i-1] != "ch" && words[i-1] != "channel"):
				h.height, h.guessed = number, true
			}
			for _, part := range next {
				senses |= vocabulary[part]
			}
			if len(next) > 0 && unitAt(speedUnits, words, i+1) < 2 {
				i++
			}
			continue
		}
		if n := anyUnitAt(words, i); n > 1 || n == 1 && vocabulary[word] == 0 {
			i += n - 1
			continue
		}
		senses |= senseOf(word)
	}
	if h.height > 2000 {
		h.height = 0
	}
	return senses
}

func headingWords(text string) []string {
	text = periodPattern.ReplaceAllString(text, "$1$5 $4$6")
	text = tenthsPattern.ReplaceAllString(text, "$1 $4")
	return strings.Fields(phrases.Replace(strings.Join(table.Words(text), " ")))
}

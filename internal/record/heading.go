package record

import (
	"fmt"
	"regexp"
	"slices"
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
	doubt    string     // why the unit must be asked for, as a clause
	guessed  bool       // the height is a bare number in the name
	loose    bool       // the name also has words that we do not know
	bare     bool       // only its unit says that it is a speed
	letter   bool       // only a letter says what it is, with no unit or height
	mean     bool       // the name says that it is a mean
	extreme  bool       // it is a gust, a maximum, a percentile or the like
	seaLevel bool
	defined  bool     // its format defines it
	hint     quantity // what a column that we do not understand may hold
}

var (
	// An averaging period is neither a height nor a minimum.
	periodPattern = regexp.MustCompile(`(?i)(^|[^0-9.])(1|2|5|10|15|30)([ -]?(?:minutes?|minuten|mins?)| mn)($|[^a-z])|(^|[^0-9.])60[ -]min($|[^a-z])`)
	tenthsPattern = regexp.MustCompile(`(?i)(^|[^0-9.])(0[.,]1 ?|1/10 ?(de )?|tenths of |dixi[eè]mes de )([a-z°])`)
	// P50 is a median, which may be the only speed that a forecast has.
	percentilePattern = regexp.MustCompile(`(?i)(^|[^a-z])[pq][ _]?([1-46-9]\d|0?[15])($|[^0-9m. ]| [^m])`)
	// A mean over two or three seconds is a gust.
	gustPattern     = regexp.MustCompile(`(^|[^0-9.A-Za-z])[23][ -]?(s|(?i:secs?|seconds?))($|[^A-Za-z])`)
	numberThenUnit  = regexp.MustCompile(`(?i)([\d.]*\d)[\s_,(\[]*(?:m ?/ ?s|m[ .]s-1|met(?:er|re)s?(?:/| per ))`)
	positionPattern = regexp.MustCompile(`(?i)lat|lon|tilt|pitch|roll|zenith|elevation|angle`)
	phrases         = strings.NewReplacer("ecart type", "ecarttype", "sea level", "sealevel", "force du vent", "wind speed", "force vent", "wind speed")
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
	h.mean, h.extreme, h.seaLevel = says(saysMean), says(saysExtreme), says(saysSea)
	q := h.classify(senses, texts)
	if q.isWind() && h.guessed && says(saysOfAir) { // P90 and T12 are no heights
		h.height, h.guessed, h.loose = 0, false, true
	}
	if q.isSpeed() && (says(saysPercentile) || percentilePattern.MatchString(name) || gustPattern.MatchString(name)) {
		h.extreme = true
	}
	if says(saysDeviation) && q.isSpeed() {
		q = speedDeviation
	}
	h.as(q, texts)
	h.letter = h.unit.Scale == 0 && (h.height == 0 || h.guessed) && !slices.ContainsFunc(headingWords(name), func(word string) bool {
		return len(word) > 1 && word[0] > '9' && senseOf(word)&^(saysNothing|saysMean) != 0
	})
	if q == noQuantity && !says(saysOther|saysDeviation|saysExtreme|saysSea) {
		h.hint = hintOf(senses, texts)
	}
	return h
}

const saysOfAir = saysTemperature | saysPressure | saysHumidity

func hasUnit(units []table.Unit, texts []string) bool {
	_, ok := findUnitIn(units, texts)
	return ok
}

// classify returns the quantity that a heading's words and unit state.
func (h *heading) classify(senses sense, texts []string) quantity {
	says := func(s sense) bool { return senses&s != 0 }
	name, air := texts[0], senses&saysOfAir
	speedUnit, angleUnit := hasUnit(speedUnits, texts), hasUnit(table.Angles[:1], texts)
	outside, _ := table.CutBrackets(name)
	words := headingWords(outside)
	switch {
	case isAvailability(senses, texts, h.height):
		return availability
	case says(saysOther), slices.ContainsFunc(texts[1:], isVolts):
		return noQuantity
	case says(saysDirection) && (!says(saysSpeed) || !speedUnit), says(saysWind) && angleUnit && !says(saysSpeed) && air == 0:
		if says(saysDeviation) || h.loose && !says(saysWind) && h.height == 0 {
			return noQuantity
		}
		return windDirection
	case angleUnit && len(words) > 0 && words[0] == "d" && air == 0 && !h.loose && !says(saysDeviation):
		return windDirection
	case says(saysEast), says(saysU) && !says(saysSpeed) && !h.loose && air == 0:
		return eastward
	case says(saysNorth), says(saysV) && !says(saysSpeed) && !h.loose && air == 0:
		return northward
	case says(saysSpeed) && (new(heading).gather(outside)&saysUnknown == 0 || says(saysWind) || h.height > 0), says(saysWind) && (speedUnit || !h.loose) && air == 0:
		return windSpeed
	case speedUnit && air == 0:
		h.bare = !says(saysSpeed)
		return windSpeed
	case says(saysDeviation) && senses&^(saysDeviation|saysNothing) == 0:
		h.bare = true
		return windSpeed
	case says(saysWind | saysDeviation), h.loose && !says(saysAir):
		return noQuantity
	case air == saysTemperature:
		return airTemperature
	case air == saysPressure, air == 0 && h.seaLevel && !h.loose:
		return airPressure
	case air == saysHumidity:
		return airHumidity
	case air == 0 && strings.Contains(name, "Analog"): // NRG's loggers name no quantity
		return airByUnit(texts)
	}
	return noQuantity
}

// isAvailability tells the share of a lidar's or a sodar's pulses that were
// good from the availability of a turbine, which has no height.
func isAvailability(senses sense, texts []string, height float64) bool {
	if senses&(saysUnknown|saysExtreme|saysDeviation|saysOfAir) != 0 {
		return false
	}
	words := headingWords(texts[0])
	if senses&saysAvailability != 0 {
		return height > 0 || slices.Contains(words, "data")
	}
	return height > 0 && words[0] == "quality" && hasUnit(table.Fractions[1:], texts)
}

func isVolts(unit string) bool {
	return slices.Contains([]string{"v", "mv", "vdc", "volt", "volts"}, table.Key(unit))
}

// airByUnit returns the quantity of the air whose unit one of the texts holds.
func airByUnit(texts []string) quantity {
	for _, q := range []quantity{airTemperature, airPressure} {
		if hasUnit(quantities[q].units, texts) {
			return q
		}
	}
	return noQuantity
}

// hintOf returns what a heading that we do not understand has a word or the
// unit of.
func hintOf(senses sense, texts []string) quantity {
	_, inside := table.CutBrackets(texts[0])
	units := append([]string{inside}, texts[1:]...)
	switch air := senses & saysOfAir; {
	case air == saysTemperature:
		return airTemperature
	case air == saysPressure:
		return airPressure
	case air != 0:
		return noQuantity
	case airByUnit(units) != noQuantity:
		return airByUnit(units)
	case senses&saysDirection != 0, hasUnit(table.Angles, units) && !positionPattern.MatchString(texts[0]):
		return windDirection
	}
	return noQuantity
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
			h.doubt = fmt.Sprintf("its unit, %s, is not one of m/s, km/h, knots and mph", table.Quote(text))
		}
	}
	if key := table.Key(texts[0]); strings.Contains(key, "beaufort") || strings.Contains(key, "bft") {
		h.doubt = inBeaufort
	}
}

const inBeaufort = "it is in Beaufort, which is too coarse to convert, and not in m/s, km/h, knots or mph"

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
			var next []string
			if i+1 < len(words) && !precedesSpeedUnit(text, word) {
				next = segment(words[i+1], 1)
			}
			switch {
			case len(next) > 0 && (next[0] == "m" || strings.HasPrefix(next[0], "met")):
				h.height, h.guessed = number, false
			case len(next) > 0 && (next[0] == "ft" || next[0] == "feet"):
				h.height, h.guessed = number*foot, false
			case len(next) > 0 && next[0] == "hpa": // a pressure level
			case h.height == 0 && number >= 10 && number <= 300 && (i == 0 || !slices.Contains(counters, words[i-1])):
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

// precedesSpeedUnit reports whether the m after a number is that of m/s, as in
// "Sensor 1 (m/s)".
func precedesSpeedUnit(text, number string) bool {
	return slices.ContainsFunc(numberThenUnit.FindAllStringSubmatch(text, -1), func(m []string) bool { return m[1] == number })
}

func headingWords(text string) []string {
	text = channelColumn.ReplaceAllString(text, "${0}_") // CH10Min is no period
	text = periodPattern.ReplaceAllString(text, "$1$5 $4$6")
	text = tenthsPattern.ReplaceAllString(text, "$1 $4")
	return strings.Fields(phrases.Replace(strings.Join(table.Words(text), " ")))
}

package record

import (
	"regexp"
	"slices"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
)

// suffixUnits are the units that people run into a name, as in WindSpeedMPH.
var suffixUnits = map[string]bool{
	"ms": true, "mps": true, "kmh": true, "kph": true, "kmph": true, "mph": true, "kt": true, "kts": true, "knots": true,
	"deg": true, "degrees": true, "degc": true, "tc": true, "tf": true, "hpa": true, "kpa": true, "mb": true, "mbar": true,
}

// unitSpellings holds the keys of every unit of every quantity.
var unitSpellings = func() map[string]bool {
	keys := map[string]bool{}
	for _, q := range quantities {
		for _, u := range q.units {
			for _, key := range append(strings.Fields(u.Spellings), table.Key(u.Name)) {
				keys[key] = true
			}
		}
	}
	return keys
}()

// anyUnitAt returns how many words from i on spell a unit; 0 if none do.
func anyUnitAt(words []string, i int) int {
	for n := min(3, len(words)-i); n > 0; n-- {
		if unitSpellings[strings.Join(words[i:i+n], "")] && (n == 1 || words[i] != "t") { // T (C) is no TC
			return n
		}
	}
	return 0
}

// unitAt is like anyUnitAt for the units of one quantity.
func unitAt(units []table.Unit, words []string, i int) int {
	if n := anyUnitAt(words, i); n > 0 {
		if _, ok := table.FindUnit(units, strings.Join(words[i:i+n], "")); ok {
			return n
		}
	}
	return 0
}

// findUnitIn returns the first unit that one of the texts names, looking in
// brackets first.
func findUnitIn(units []table.Unit, texts []string) (table.Unit, bool) {
	for _, text := range texts {
		_, inside := table.CutBrackets(text)
		for _, part := range []string{inside, text} {
			if u, ok := unitAmong(units, part); ok {
				return u, true
			}
		}
	}
	return table.Unit{}, false
}

func unitAmong(units []table.Unit, text string) (table.Unit, bool) {
	words := headingWords(text)
	for i, word := range words {
		spelling := ""
		if n := unitAt(units, words, i); n > 0 {
			spelling = strings.Join(words[i:i+n], "")
		} else if parts := segment(word, 2); len(parts) > 1 && suffixUnits[parts[len(parts)-1]] {
			spelling = parts[len(parts)-1]
		}
		// In "Spd80mS" and "80 m S" the letters are a height and a boom. Small
		// words are units only at the end: "in" is mostly a preposition.
		boom := spelling == "ms" && i > 0 && words[i-1][0] <= '9' && !strings.Contains(strings.ToLower(text), "m/s")
		if u, ok := table.FindUnit(units, spelling); ok && !boom && spelling != "1" && (spelling != "in" || i == len(words)-1) {
			return u, true
		}
	}
	return table.Unit{}, false
}

var strictSpeedUnit = regexp.MustCompile(`(?i)(?:^|[^a-z])(m/s(?:ec)?|km/hr?|kph|kmh|mph|knots?|kts|knoten|n(?:oe|œ)uds)(?:$|[^a-z/²^2])`)

// speedUnitsInProse returns the units of speed that a sentence spells beyond doubt.
func speedUnitsInProse(text string) (units []table.Unit) {
	for _, m := range strictSpeedUnit.FindAllStringSubmatch(text, -1) {
		if u, ok := table.FindUnit(speedUnits, m[1]); ok {
			units = appendNew(units, []table.Unit{u})
		}
	}
	return units
}

const foot = 0.3048 // m

var (
	inchesOfMercury = table.Unit{Name: "inHg", Spellings: "in inches", Scale: 3386.389}
	tensOfDegrees   = table.Unit{Name: "tens of degrees", Spellings: "10sdeg 10sdegs rosede36", Scale: 10}

	celsius    = table.Unit{Name: "°C", Spellings: "c degc degreec degreesc celsius celcius degreescelsius degresc gradc tc", Scale: 1, Offset: 273.15}
	kelvin     = table.Unit{Name: "K", Spellings: "°k degk kelvin", Scale: 1}
	fahrenheit = table.Unit{Name: "°F", Spellings: "f degf degreef degreesf fahrenheit tf", Scale: 5.0 / 9, Offset: 459.67 * 5 / 9}

	pressureUnits = []table.Unit{
		{Name: "Pa", Spellings: "pascal pascals", Scale: 1},
		{Name: "hPa", Spellings: "mb mbar millibar millibars hectopascal hectopascals", Scale: 100},
		{Name: "kPa", Scale: 1000},
		inchesOfMercury,
		{Name: "atm", Scale: 101325},
		{Name: "bar", Scale: 1e5},
		{Name: "mmHg", Spellings: "torr", Scale: 133.322387},
		{Name: "psi", Scale: 6894.757},
	}
	speedUnits     = append(slices.Clone(table.Speeds), table.Unit{Name: "cm/s", Scale: 0.01})
	directionUnits = append([]table.Unit{tensOfDegrees}, table.Angles...)
)

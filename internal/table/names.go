package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Words returns the words and numbers of a heading in lower case, without
// accents or punctuation: "Température_2.5m" gives temperature, 2.5 and m.
func Words(text string) []string {
	var (
		words []string
		word  []rune
	)
	flush := func() {
		if len(word) > 0 {
			words, word = append(words, string(word)), word[:0]
		}
	}
	runes := []rune(norm.NFKD.String(strings.ReplaceAll(text, "º", "°")))
	for i, r := range runes {
		inNumber := len(word) > 0 && unicode.IsDigit(word[0])
		switch {
		case unicode.Is(unicode.Mn, r):
		case unicode.IsLetter(r), unicode.IsDigit(r):
			if inNumber != unicode.IsDigit(r) {
				flush()
			}
			if r == 'ß' {
				word, r = append(word, 's'), 's'
			}
			word = append(word, unicode.ToLower(r))
		case (r == '.' || r == ',') && inNumber && i+1 < len(runes) && unicode.IsDigit(runes[i+1]):
			word = append(word, '.')
		case r == '°' || r == '%':
			flush()
			words = append(words, string(r))
		default:
			flush()
		}
	}
	flush()
	return words
}

// Key returns a heading's [Words] run together, by which names are compared:
// "Wind Speed", "wind_speed" and "WINDSPEED" have one key.
func Key(text string) string { return strings.Join(Words(text), "") }

// CutBrackets parts a heading from the text in its last brackets, which is
// mostly a unit.
func CutBrackets(heading string) (name, inside string) {
	if strings.ContainsAny(heading, "（［") {
		heading = norm.NFKC.String(heading)
	}
	open := strings.LastIndexAny(heading, "([{")
	if open < 0 {
		return heading, ""
	}
	n := strings.IndexAny(heading[open:], ")]}")
	if n < 0 {
		return heading, ""
	}
	return heading[:open] + " " + heading[open+n+1:], strings.TrimSpace(heading[open+1 : open+n])
}

// QuoteEvery lists headings for a message from which the user must pick one, and
// so leaves out only blanks, repeats, and those past any real table's count.
func QuoteEvery(names []string) string {
	const most, longest = 500, 200
	var quoted []string
	for i, name := range names {
		if len(quoted) == most {
			return fmt.Sprintf("%s and %d more", strings.Join(quoted, ", "), len(names)-i)
		}
		if q := strconv.Quote(strings.ToValidUTF8(name[:min(len(name), longest)], "")); name != "" && !slices.Contains(quoted, q) {
			quoted = append(quoted, q)
		}
	}
	return strings.Join(quoted, ", ")
}

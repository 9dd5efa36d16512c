package pointtable

import (
	"errors"
	"regexp"
	"strconv"
	"strings"
)

// angleForm matches degrees, perhaps with minutes and seconds, and with a sign or a
// hemisphere, once its marks have become blanks.
var angleForm = regexp.MustCompile(`^([NSEWO]?) *([-+]?) *(\d{1,3}(?:\.\d*)?)(?: +(\d\d?(?:\.\d*)?))?(?: +(\d\d?(?:\.\d*)?))? *([NSEWO]?)$`)

var (
	marks = strings.NewReplacer(
		"°", " ", "º", " ", "˚", " ", "'", " ", "′", " ", "’", " ", "´", " ", `"`, " ", "″", " ", "”", " ", ":", " ", "\u00a0", " ",
		"−", "-", ",", ".", "DEG", " ", "NORTH", "N", "SOUTH", "S", "EAST", "E", "WEST", "W")
	lettered = regexp.MustCompile(`(\d) ?d ?([\d.]+) ?[m'](?: ?([\d.]+) ?s)?`) // as in 55d54m09s
)

var errNoAngle = errors.New("no angle")

// An angle is a latitude or a longitude as a cell has it.
type angle struct {
	degrees    float64 // negative only by its sign
	hemisphere byte    // N, S, E, W, O or 0
}

// parseAngle reads decimal degrees, or degrees with minutes and perhaps seconds,
// such as 55°54'09.0"N, W 2 18.38 or -2:18:23. Any other text is errNoAngle.
func parseAngle(text string) (a angle, _ error) {
	if len(text) > 64 {
		return a, errNoAngle
	}
	text = marks.Replace(strings.ToUpper(lettered.ReplaceAllString(text, "$1 $2 $3")))
	m := angleForm.FindStringSubmatch(strings.TrimSpace(text))
	if m == nil || m[1] != "" && m[6] != "" {
		return a, errNoAngle
	}
	var parts [3]float64
	for i := range parts {
		parts[i], _ = strconv.ParseFloat(m[3+i], 64) // 0 if it is absent
		if i > 0 && (parts[i] > 60 || m[3+i] != "" && strings.Contains(m[2+i], ".")) {
			return a, errors.New("has over 60 minutes or seconds, or a fraction before them")
		}
	}
	a.degrees = parts[0] + parts[1]/60 + parts[2]/3600
	if m[2] == "-" {
		a.degrees = -a.degrees
	}
	if side := m[1] + m[6]; side != "" {
		a.hemisphere = side[0]
	}
	return a, nil
}

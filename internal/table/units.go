package table

import (
	"math"
	"slices"
	"strings"
)

// Unit is a unit of measure. A value v in it is v × Scale + Offset in the
// library's units.
type Unit struct {
	Name          string // for reports; it is a spelling too
	Spellings     string // more of them as [Key] gives them, separated by spaces
	Scale, Offset float64
}

// The units of common quantities.
var (
	Speeds = []Unit{
		{Name: "m/s", Scale: 1, Spellings: "ms1 mps msec mpers meterssecond metressecond metersecond metresecond meterssec meterspersecond metrespersecond meterpersecond metresparseconde meterprosekunde meterpersekund meterperseconde metrosporsegundo"},
		{Name: "km/h", Scale: 1 / 3.6, Spellings: "kmh1 kph kmph kmhr kilometersperhour kilometresperhour kilometershour kilometreshour"},
		{Name: "knots", Scale: 1852.0 / 3600, Spellings: "kn kt kts knot knt noeud noeuds nœud nœuds nd nds knoten"},
		{Name: "mph", Scale: 0.44704, Spellings: "mih milesh mileshour milesperhour"},
		{Name: "ft/s", Scale: 0.3048, Spellings: "fps"},
	}
	Lengths = []Unit{
		{Name: "m", Scale: 1, Spellings: "meter meters metre metres"},
		{Name: "km", Scale: 1e3},
		{Name: "cm", Scale: 1e-2},
		{Name: "mm", Scale: 1e-3},
		{Name: "ft", Scale: 0.3048, Spellings: "feet foot"},
	}
	Angles = []Unit{
		{Name: "degrees", Scale: 1, Spellings: "° °n deg degs degn degt degree degre degres grad degreestrue degtrue"},
		{Name: "radians", Scale: 180 / math.Pi, Spellings: "rad radian"},
	}
	Powers = []Unit{
		{Name: "W", Scale: 1, Spellings: "watt watts"},
		{Name: "kW", Scale: 1e3, Spellings: "kilowatt kilowatts kwe"},
		{Name: "MW", Scale: 1e6, Spellings: "megawatt megawatts"},
	}
	Fractions = []Unit{
		{Name: "fraction", Scale: 1, Spellings: "1 01"},
		{Name: "%", Scale: 0.01, Spellings: "percent pct pourcent prozent"},
	}
)

// FindUnit returns the unit that text spells.
func FindUnit(units []Unit, text string) (Unit, bool) {
	key := Key(text)
	for _, u := range units {
		if key != "" && (key == Key(u.Name) || slices.Contains(strings.Fields(u.Spellings), key)) {
			return u, true
		}
	}
	return Unit{}, false
}

// UnitNames lists units for a message.
func UnitNames(units []Unit) string {
	names := make([]string, len(units))
	for i, u := range units {
		names[i] = u.Name
	}
	return strings.Join(names, ", ")
}

// Compass returns the bearing in degrees of one of the 16 compass points, in
// English, French (O for west) or German (O for east). As only O differs
// between the last two, german settles it.
func Compass(cell []byte, german bool) (degrees float64, ok bool) {
	if len(cell) > 24 {
		return 0, false
	}
	point := cell
	if len(cell) > 3 || slices.ContainsFunc(cell, func(c byte) bool { return c < 'A' || c > 'Z' }) {
		point = []byte(strings.ToUpper(compassWords.Replace(Key(string(cell)))))
	}
	var letters [3]byte
	if len(point) > len(letters) {
		return 0, false
	}
	for i, c := range point {
		if c == 'O' {
			if c = 'W'; german {
				c = 'E'
			}
		}
		letters[i] = c
	}
	for i, name := range compassPoints {
		if name == string(letters[:len(point)]) {
			return 22.5 * float64(i), true
		}
	}
	return 0, false
}

var (
	compassPoints = [...]string{"N", "NNE", "NE", "ENE", "E", "ESE", "SE", "SSE", "S", "SSW", "SW", "WSW", "W", "WNW", "NW", "NNW"}
	compassWords  = strings.NewReplacer("north", "n", "nord", "n", "norte", "n", "nor", "n", "sur", "s", "oeste", "w", "este", "e", "south", "s", "sued", "s", "sud", "s", "ouest", "w", "west", "w", "east", "e", "est", "e", "ost", "e")
)

// IsGerman reports whether a column of compass points has O for east: it has a
// W, or else a German heading and no E.
func (s *Scanner) IsGerman(column int) bool {
	east := false
	for _, cells := range s.Sample {
		if cell := strings.ToUpper(cells[column]); len(cell) <= 3 {
			if strings.Contains(cell, "W") {
				return true
			}
			east = east || strings.Contains(cell, "E")
		}
	}
	return !east && strings.Contains(Key(s.Names[column]), "richtung")
}

package layoutfile

import (
	"slices"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
)

// The roles of a shape.
const (
	roleArea      = "area"
	roleExclusion = "exclusion"
	roleLine      = "line"
)

// exclusionWords mark a name as that of ground to keep off.
const exclusionWords = "exclusion exclusions exclude excluded excl keepout nogo forbidden restricted constraint constraints " +
	"ausschluss ausschlussflache ausschlussgebiet tabuzone exclue interdite"

// roleOf returns the role that a value states, or "".
func roleOf(value string) string {
	key := table.Key(value[:min(len(value), 100)])
	is := func(words string) bool { return slices.Contains(strings.Fields(words), key) }
	switch {
	case is("area boundary site plot parcel include included inclusion allowed buildable outer exterior"):
		return roleArea
	case is(exclusionWords + " exclusionzone exclusionarea hole inner interior"):
		return roleExclusion
	case is("line road cable"):
		return roleLine
	}
	return ""
}

// soundsExcluded reports whether a name is like "Exclusion zone 2" or "No-go area".
func soundsExcluded(name string) bool {
	name = strings.NewReplacer("no go", "nogo", "no-go", "nogo", "no_go", "nogo", "keep out", "keepout", "keep-out", "keepout").Replace(strings.ToLower(name))
	return hasWord(name, exclusionWords)
}

// roleField returns the field of each shape's role, or −1: the one called role,
// or else one whose values are all roles, and tell the shapes apart.
func (s *source) roleField() int {
	if field := s.find("role"); field >= 0 {
		return s.use(field, "role", "")
	}
	for i, field := range s.Fields {
		values := s.distinct(i)
		stated := countOf(values, func(v string) bool { return roleOf(v) != "" })
		areas := countOf(values, func(v string) bool { return roleOf(v) == roleArea })
		if !s.used[i] && stated == len(values) && stated > 0 && (areas > 0 && areas < stated || hasWord(field, "type kind class category use")) {
			return s.use(i, "role", "")
		}
	}
	return -1
}

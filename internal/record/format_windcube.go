package record

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/sirocco-wind/sirocco/internal/table"
)

// The first Windcube lidars number their headings by range gate, and list the
// gates' heights in the preamble. Later ones spell their headings out.
var windcubeGates = map[string]string{
	"vhm": "mean speed %s m (m/s)", "dvh": "speed deviation %s m (m/s)", "azim": "direction %s m (degrees)", "avail": "availability %s m (%%)",
}

func explainWindcube(p *page, key string) string {
	name := strings.TrimRight(key, "0123456789")
	gate, _ := strconv.Atoi(key[len(name):])
	i := slices.IndexFunc(p.facts, func(line string) bool { return strings.HasPrefix(line, "Altitudes") })
	if windcubeGates[name] == "" || gate < 1 || i < 0 {
		return ""
	}
	_, list, _ := strings.Cut(p.facts[i], "=")
	heights := strings.FieldsFunc(list, func(r rune) bool { return r != '.' && !unicode.IsDigit(r) })
	if gate > len(heights) {
		return ""
	}
	return fmt.Sprintf(windcubeGates[name], heights[gate-1])
}

// finishWindcube dates the rows as the later headings say: by their ends. The
// instrument writes the day first.
func finishWindcube(src *source, _ *table.Scanner) {
	src.clock.ends = true
	src.clock.order = cmp.Or(src.clock.order, DayFirst)
}

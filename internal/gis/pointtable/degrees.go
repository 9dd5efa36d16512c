package pointtable

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
)

// An axis is latitude or longitude.
type axis struct {
	name               string
	words              string // any of which a heading has
	positive, negative byte   // its hemispheres
}

var axes = [2]axis{
	{"longitude", "lon long lng longitude longitud longitudine xlong xlon londd longdd lange laenge langengrad laengengrad", 'E', 'W'},
	{"latitude", "lat latitude latitud latitudine ylat latdd breite breitengrad", 'N', 'S'},
}

func hasWord(heading, words string) bool {
	return len(heading) < 100 && slices.ContainsFunc(table.Words(heading), func(w string) bool { return strings.Contains(" "+words+" ", " "+w+" ") })
}

// A header is a row that names a longitude and a latitude.
type header struct {
	line      int // counted from 0
	separator byte
	names     []string
	columns   [2]int // of the axes
}

// findHeader returns the last such row above the data, or nil.
func findHeader(lines []string) (found *header) {
	for i, line := range lines {
		if found != nil && i > found.line+10 {
			break
		}
		if lower := strings.ToLower(line); !strings.Contains(lower, "lat") && !strings.Contains(lower, "breite") {
			continue
		}
		for _, separator := range []byte("\t;,| ") {
			h := header{line: i, separator: separator, names: table.Cells(line, separator)}
			if h.choose(lines[i+1 : min(len(lines), i+11)]) {
				if found == nil || !slices.Equal(found.names, h.names) {
					found = &h
				}
				break
			}
		}
	}
	return found
}

// choose picks for each axis the column whose first angles are finest.
func (h *header) choose(below []string) bool {
	for a, axis := range axes {
		best := 0
		for column, name := range h.names {
			if !hasWord(name, axis.words) || hasWord(name, axes[1-a].words) {
				continue
			}
			for _, line := range below {
				cells := table.Cells(line, h.separator)
				if column >= len(cells) {
					continue
				}
				_, plain := table.Number(cells[column])
				v, err := parseAngle(cells[column])
				rank := 0
				switch {
				case plain && v.degrees != math.Trunc(v.degrees):
					rank = 3
				case !plain && !errors.Is(err, errNoAngle):
					rank = 2
				case plain:
					rank = 1
				}
				if rank > best {
					best, h.columns[a] = rank, column
				}
			}
		}
		if best == 0 {
			return false
		}
	}
	return true
}

// rewrite returns the lines with their angles in signed decimal degrees, so that
// the reader of tables takes them for numbers.
func (h *header) rewrite(lines []string) ([]string, error) {
	for _, name := range h.names {
		if hasWord(name, "min minutes minuten") && hasWord(name, axes[0].words+" "+axes[1].words) && !hasWord(name, "deg degrees grad") {
			return nil, table.Errorf(table.ErrAmbiguous, h.line+1, name, "degrees and minutes stand in separate columns: join them into decimal degrees")
		}
	}
	lines = slices.Clone(lines)
	for i := h.line + 1; i < len(lines); i++ {
		cells := table.Cells(lines[i], h.separator)
		changed := false
		for a, column := range h.columns {
			if column >= len(cells) || strings.HasPrefix(lines[i], "#") && !strings.ContainsAny(cells[0], "0123456789") {
				continue
			}
			v, err := h.degrees(a, cells)
			if errors.Is(err, errNoAngle) {
				continue // it is a remark, or the reader of tables will refuse it
			} else if err != nil {
				return nil, table.Errorf(table.ErrFormat, i+1, h.names[column], "%s %v", table.Quote(cells[column]), err)
			}
			cells[column], changed = strconv.FormatFloat(v, 'f', 13, 64), true
		}
		if changed {
			lines[i] = h.join(cells)
		}
	}
	return lines, nil
}

// degrees returns one axis of a row. Its hemisphere may stand in its cell, in
// the next one, or in its heading.
func (h *header) degrees(a int, cells []string) (float64, error) {
	axis, column := axes[a], h.columns[a]
	name := h.names[column]
	v, err := parseAngle(cells[column])
	if err != nil {
		var ok bool
		if v.degrees, ok = table.Number(cells[column]); !ok || !errors.Is(err, errNoAngle) {
			return 0, err
		}
	}
	if hasWord(name, "rad radians") {
		v.degrees *= 180 / math.Pi
	}
	if next := column + 1; next < len(cells) && next < len(h.names) && len(cells[next]) == 1 && strings.Contains("NSEW", cells[next]) &&
		(h.names[next] == "" || hasWord(h.names[next], "n ns e ew hem hemi hemisphere dir ref "+axis.words)) {
		v.hemisphere = cmp.Or(v.hemisphere, cells[next][0])
	}
	if v.hemisphere == 'O' { // Ost in German, and ouest or oeste elsewhere
		if v.hemisphere = 'W'; hasWord(name, "lange laenge langengrad laengengrad") {
			v.hemisphere = 'E'
		}
	}
	switch v.hemisphere {
	case 0:
		if hasWord(name, [2]string{"w west", "s south"}[a]) && !hasWord(name, "e east n north d dms") {
			return -math.Abs(v.degrees), nil
		}
		return v.degrees, nil
	case axis.negative:
		return -math.Abs(v.degrees), nil
	case axis.positive:
		if v.degrees < 0 {
			return 0, errors.New("has a minus sign that its hemisphere contradicts")
		}
		return v.degrees, nil
	}
	return 0, errors.New("is no " + axis.name + ": are latitude and longitude swapped?")
}

func (h *header) join(cells []string) string {
	for i, cell := range cells {
		if strings.ContainsAny(cell, "\"\t;,| ") || cell == "" && h.separator == ' ' {
			cells[i] = `"` + strings.ReplaceAll(strings.ReplaceAll(cell, `""`, `"`), `"`, `""`) + `"`
		}
	}
	return strings.Join(cells, string(h.separator))
}

// renamed returns the header with the chosen columns, and no others, named for their axes.
func (h *header) renamed() string {
	names := slices.Clone(h.names)
	for a, axis := range axes {
		for i, name := range names {
			if hasWord(name, axis.words) {
				names[i] = "other"
			}
		}
		names[h.columns[a]] = axis.name
	}
	return h.join(names)
}

package bemfile

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/windpower"
)

var polarSpec = table.Spec{Bare: true, Fields: []table.Field{
	{Name: "alpha", Units: table.Angles, Codes: true, Missing: table.DropRow, Aliases: []string{
		"α", "aoa", "angle of attack", "attack angle", "alfa", "angle d'attaque", "angle d'incidence", "incidence", "anstellwinkel", "angle", "winkel",
	}},
	{Name: "cl", Codes: true, Missing: table.DropRow, Aliases: []string{
		"lift coefficient", "coefficient of lift", "lift", "cz", "coefficient de portance", "portance", "ca", "auftriebsbeiwert", "auftrieb",
	}},
	{Name: "cd", Codes: true, Missing: table.DropRow, Aliases: []string{
		"drag coefficient", "coefficient of drag", "drag", "cx", "coefficient de trainee", "trainee", "cw", "widerstandsbeiwert", "widerstand",
	}},
	// The moment is not used, but is the fourth column of a table with no header.
	{Name: "cm", Optional: true, Missing: table.KeepNaN},
	{Name: "re", Optional: true, Aliases: []string{"reynolds", "reynolds number", "nombre de reynolds", "reynoldszahl"}},
}}

// settingPattern matches a line above a table such as "Max Cl/Cd,98.7".
var settingPattern = regexp.MustCompile(`^\W*(\pL[^:=,;\t"]*?)["\s]*[:=,;\t]["\s]*[-+.\d]+["\s,;]*$`)

// readPolarTable reads a delimited table, with a sheet for each Reynolds number.
func readPolarTable(l *table.Lines) ([]sheet, error) {
	t, err := table.Read(l, polarSpec)
	if err != nil {
		return nil, err
	}
	l.Unuse("cm")
	for _, line := range t.Preamble {
		if m := settingPattern.FindStringSubmatch(line); m != nil && statedReynolds([]string{line}) == 0 {
			leave(l, m[1])
		}
		switch key := table.Key(line); {
		case strings.HasPrefix(key, "polarkey"):
			l.Report.Format = "airfoiltools polar"
		case strings.HasPrefix(key, "reversecamberdirection"):
			if l.Report.Format = "CACTUS polar"; !strings.HasSuffix(key, "0") {
				l.Cautionf(windpower.CautionGuess, "the file asks for its camber to be reversed, and is read as it stands: negate its angles and lift if you want that")
			}
		}
	}
	angles, lift, drag := t.Floats["alpha"], t.Floats["cl"], t.Floats["cd"]
	if _, stated := t.Units["alpha"]; !stated && inRadians(angles, lift) {
		return nil, table.Errorf(ErrAmbiguous, 0, t.Headings["alpha"], "the lift rises too fast for angles in degrees: head the column \"alpha (rad)\" or \"alpha (deg)\"")
	}

	var sheets []sheet
	stated := statedReynolds(t.Preamble)
	index := map[float64]int{}
	for i, line := range t.Lines {
		reynolds := stated
		if column := t.Floats["re"]; column != nil {
			reynolds = wholeReynolds(column[i])
		}
		at, ok := index[reynolds]
		if !ok {
			at, index[reynolds] = len(sheets), len(sheets)
			sheets = append(sheets, sheet{})
			sheets[at].Reynolds = reynolds
		}
		sheets[at].add(line, angles[i], lift[i], drag[i])
	}
	return sheets, nil
}

// inRadians tells by the lift, which no aerofoil gains at much over 0.11 a degree.
func inRadians(angles, lift []float64) bool {
	span := slices.Max(angles) - slices.Min(angles)
	return span > 0 && span < 2*math.Pi+0.1 && slices.Max(lift)-slices.Min(lift) > 0.25*span
}

// wholeReynolds returns a Reynolds number that may be given in millions. No wing
// works below 1,000.
func wholeReynolds(v float64) float64 {
	if v < 1000 {
		return math.Round(v * 1e6)
	}
	return v
}

// reynoldsPattern matches "Re = 0.500 e 6" and "Reynolds number,500000".
var reynoldsPattern = regexp.MustCompile(`(?i)\b(?:re|reynolds(?: number)?)["\s]*[=:,;\s]["\s,;]*(\d+(?:[.,]\d+)*)\s*(e\s*\+?\d+)?`)

// statedReynolds returns the Reynolds number in the lines above a table, or 0.
func statedReynolds(lines []string) float64 {
	for _, line := range lines {
		if m := reynoldsPattern.FindStringSubmatch(line); m != nil {
			if v, ok := table.Number(m[1] + strings.Join(strings.Fields(m[2]), "")); ok && v >= 1000 {
				return v
			}
		}
	}
	return 0
}

// xfoilRule returns the index of the dashes under XFOIL's headings, or 0.
func xfoilRule(lines []string) int {
	for i := 1; i < min(len(lines), 50); i++ {
		if strings.HasPrefix(strings.TrimSpace(lines[i]), "-----") && strings.HasPrefix(table.Key(lines[i-1]), "alphaclcd") {
			return i
		}
	}
	return 0
}

// xtrPattern matches the headings of XFLR5 that have a space within them.
var xtrPattern = regexp.MustCompile(`(Top|Bot) Xtr`)

func isBreak(r rune) bool { return strings.ContainsRune(" \t,;", r) }

// readXFOIL goes by position, since XFLR5's headings do not match its columns.
func readXFOIL(l *table.Lines) ([]sheet, error) {
	l.Report.Format = "XFOIL polar"
	top := l.Peek(headLines)
	top = top[:xfoilRule(top)+1]
	var s sheet
	s.Reynolds = statedReynolds(top)
	if headings := strings.FieldsFunc(xtrPattern.ReplaceAllString(top[len(top)-2], "${1}_Xtr"), isBreak); len(headings) > 3 {
		l.Leave(headings[3:]...)
	}
	l.Skip(len(top))
	for l.Scan() {
		if len(fields(l.Text())) == 0 {
			continue
		}
		if err := s.addRow(l); err != nil {
			return nil, cmp.Or(l.Err(), err)
		}
	}
	return []sheet{s}, l.Err()
}

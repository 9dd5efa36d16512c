package record

import (
	"bytes"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/table"
)

// NOAA's Integrated Surface Database comes in three forms: fixed-width reports,
// the same fields in CSV ("global-hourly"), and the hourly digest ISD-Lite.
var (
	isdPattern     = regexp.MustCompile(`^\d{4}[0-9A-Z]{6}\d{17}[0-9A-Z][+-]\d{5}[+-]\d{6}`)
	isdLitePattern = regexp.MustCompile(`^\s*(1[89]|2[01])\d\d( +\d\d?){3}( +-?\d{1,5}){8}\s*$`)
)

// isdMandatory is the length of the part that every fixed-width report has.
const isdMandatory = 105

func openISDLite(l *table.Lines) (*source, error) {
	l.Report.Format = "NOAA ISD-Lite"
	src, _, err := openFixedColumns(l, ' ', []string{
		"year", "month", "day", "hour", "air temperature (0.1 °C)", "dew point", "sea level pressure", "wind direction", "wind speed (0.1 m/s)",
		"sky", "rain in one hour", "rain in six hours",
	})
	return src, err
}

// isdGroups returns groups of the current report without their commas: the wind
// (dddQTssssQ), the temperature (±ttttQ) and MA1 (altimeter aaaaaQ, then station
// pressure pppppQ). A group that the report lacks is empty.
type isdGroups struct{ wind, temperature, pressure func() []byte }

func (g isdGroups) sensors(l *table.Lines, column int) []*sensor {
	field := func(name, meaning string, group func() []byte, from, to, missing int) *sensor {
		s := &sensor{heading: parseHeading(meaning), name: name, column: column}
		s.defined = true
		s.read = func() (float64, error) {
			text := group()
			if len(text) == 0 {
				return math.NaN(), nil
			}
			v, ok := 0, len(text) > to
			if ok {
				v, ok = parseInteger(text[from:to])
			}
			calm := ok && s.quantity.isWind() && text[4] == 'C'
			switch {
			case !ok:
				return 0, table.Errorf(table.ErrFormat, l.Line(), name, "%s is not a valid group", table.Quote(text))
			case calm && s.quantity == windDirection, !calm && v == missing:
				return math.NaN(), nil
			case strings.IndexByte("2367", text[to]) >= 0: // suspect or erroneous
				s.flagged++
				return math.NaN(), nil
			case calm:
				return 0, nil
			}
			return float64(v), nil
		}
		return s
	}
	return []*sensor{
		field("wind speed", "speed 0.1 m/s", g.wind, 5, 9, 9999),
		field("wind direction", "direction", g.wind, 0, 3, 999),
		field("air temperature", "temperature 0.1 °C", g.temperature, 0, 5, 9999),
		field("station pressure", "pressure 0.1 hPa", g.pressure, 6, 11, 99999),
	}
}

func parseInteger(text []byte) (v int, ok bool) {
	sign := 1
	if text[0] == '-' || text[0] == '+' {
		sign, text = int(',')-int(text[0]), text[1:] // the signs lie on either side of ','
	}
	for _, c := range text {
		if c-'0' > 9 {
			return 0, false
		}
		v = v*10 + int(c-'0')
	}
	return sign * v, true
}

// isObservation drops the summaries of a day or a month, which have no wind.
func isObservation(l *table.Lines, reportType []byte) bool {
	if bytes.HasPrefix(reportType, []byte("SOD")) || bytes.HasPrefix(reportType, []byte("SOM")) {
		l.Drop("summary of a day or month", 1)
		return false
	}
	return true
}

// isdScanner streams fixed-width reports.
type isdScanner struct {
	*table.Lines
	err error
}

func (s *isdScanner) Scan() bool {
	for blanks := 0; s.Lines.Scan(); blanks++ {
		line := s.Bytes()
		if len(bytes.TrimSpace(line)) == 0 {
			if blanks < table.MaxSkipped {
				continue
			}
			s.err = s.Errorf(table.ErrLimit, "the file has more than the limit of %d empty lines", table.MaxSkipped)
			return false
		}
		extra, ok := 0, len(line) >= isdMandatory
		if ok {
			extra, ok = parseInteger(line[:4])
		}
		// Blanks at the end of a report are often trimmed, so a short one is
		// proof of damage only at the end of the file.
		const trimmed = 8
		if !ok || len(line) < isdMandatory+extra-trimmed && len(s.Peek(1)) == 0 {
			s.err = s.Errorf(table.ErrFormat, "this is not a whole ISD report: the file is truncated or damaged")
			return false
		}
		s.Report.Rows++
		return true
	}
	s.err = s.Lines.Err()
	return false
}

func (s *isdScanner) Err() error { return s.err }

func openISD(l *table.Lines) *source {
	l.Report.Format = "NOAA ISD"
	var station []byte
	groups := isdGroups{
		wind:        func() []byte { return l.Bytes()[60:70] },
		temperature: func() []byte { return l.Bytes()[87:93] },
		pressure:    func() []byte { return findMA1(l.Bytes()[isdMandatory:]) },
	}
	src := &source{lines: l, rows: &isdScanner{Lines: l}, sensors: groups.sensors(l, 0), repeats: true, height: standardHeight}
	for column, s := range src.sensors {
		s.column, src.names = column, append(src.names, s.name)
	}
	src.keep = func() (bool, error) {
		line := l.Bytes()
		if station == nil {
			station = bytes.Clone(line[4:15])
			l.Notef("the station is %s", table.Quote(station))
		}
		// Either of a station's two numbers may be unknown for a time.
		if id := line[4:15]; !bytes.Equal(id[:6], station[:6]) && (!bytes.Equal(id[6:], station[6:]) || string(id[6:]) == "99999") {
			return false, l.Errorf(table.ErrAmbiguous, "the file mixes the stations %s and %s: split it", table.Quote(station), table.Quote(id))
		}
		return isObservation(l, line[41:46]), nil
	}
	src.clock = &clock{read: func() (stamp, error) {
		s, ok := parseStamp(l.Bytes()[15:27])
		if !ok {
			return s, l.Errorf(table.ErrFormat, "%s is not a date and time", table.Quote(l.Bytes()[15:27]))
		}
		return s, nil
	}}
	return src
}

// findMA1 returns the pressure group among a report's additional data.
func findMA1(rest []byte) []byte {
	for _, section := range []string{"REM", "EQD"} {
		rest, _, _ = bytes.Cut(rest, []byte(section))
	}
	if _, group, _ := bytes.Cut(rest, []byte("MA1")); len(group) >= 12 {
		if _, ok := parseInteger(group[6:11]); ok {
			return group[:12]
		}
	}
	return nil
}

func hasPackedWind(s *table.Scanner) bool {
	return most(s, slices.IndexFunc(s.Names, isOneOf("wnd")), func(cell string) bool { return strings.Count(cell, ",") == 4 })
}

func finishGlobalHourly(src *source, s *table.Scanner) {
	group := func(key string) func() []byte {
		column := slices.IndexFunc(s.Names, isOneOf(key))
		src.helpers = append(src.helpers, column)
		var packed []byte
		return func() []byte {
			if packed = packed[:0]; column >= 0 && !table.IsMissing(s.Cell(column)) {
				for _, c := range s.Cell(column) {
					if c != ',' {
						packed = append(packed, c)
					}
				}
			}
			return packed
		}
	}
	groups := isdGroups{wind: group("wnd"), temperature: group("tmp"), pressure: group("ma1")}
	src.sensors, src.repeats = groups.sensors(src.lines, slices.IndexFunc(s.Names, isOneOf("wnd"))), true
	reportType := group("reporttype")
	src.keep = func() (bool, error) { return isObservation(src.lines, reportType()), nil }
}

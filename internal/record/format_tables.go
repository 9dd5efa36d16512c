package record

import (
	"slices"
	"strings"
	"time"

	"github.com/sirocco-wind/sirocco/internal/table"
)

// A tableFormat is a producer's kind of table. To add one whose headings need
// explaining, add it to tableFormats.
type tableFormat struct {
	name string
	// It is told by headings that all occur, or else by a test.
	keys []string
	is   func(s *table.Scanner) bool

	// meanings spells out headings, by their keys, in words that parseHeading
	// knows. If closed, no other column is used.
	meanings map[string]string
	closed   bool

	height float64 // m, of the anemometer by convention
	finish func(src *source, s *table.Scanner)
}

const standardHeight = 10

var mesonet = map[string]string{
	"sknt": "mean speed knots", "sped": "speed mph", "drct": "direction", "tmpc": "temperature °C", "tmpf": "temperature °F",
	"relh": "humidity %", "pres1": "pressure inHg", "mslp": "sea level pressure", "alti": "sea level pressure", "p01m": "rain", "p01i": "rain",
}

var meteoFrance = map[string]string{
	"ff": "speed m/s", "ffm": "speed m/s", "dd": "direction", "ff2": "speed 2 m (m/s)", "ff2m": "speed 2 m (m/s)", "dd2": "direction 2 m",
	"t": "temperature", "tm": "temperature", "pstat": "pressure", "pres": "pressure", "pmer": "sea level pressure", "u": "humidity %", "um": "humidity %",
}

var tableFormats = []tableFormat{
	{name: "NOAA global-hourly CSV", keys: []string{"date", "wnd"}, is: hasPackedWind, closed: true, height: standardHeight, finish: finishGlobalHourly},
	{name: "Iowa Mesonet ASOS", keys: []string{"sknt"}, height: standardHeight, meanings: mesonet},
	{name: "Iowa Mesonet ASOS", keys: []string{"sped", "valid"}, height: standardHeight, meanings: mesonet},
	{name: "DWD", keys: []string{"stationsid", "messdatum"}, closed: true, height: standardHeight, meanings: map[string]string{
		"f": "speed m/s", "ff": "speed m/s", "ff10": "speed m/s", "fm": "speed m/s", "fkter": "speed (Beaufort)",
		"d": "direction", "dd": "direction", "dd10": "direction", "fx": "gust speed m/s", "fx10": "gust speed m/s", "fx911": "gust speed m/s",
		"tmk": "temperature °C", "tttu": "temperature °C", "tt10": "temperature °C", "upm": "humidity %", "rftu": "humidity %", "rf10": "humidity %",
		"pm": "pressure hPa", "p0": "pressure hPa", "pp10": "pressure hPa", "p": "sea level pressure",
	}},
	{name: "Météo-France", keys: []string{"numposte"}, closed: true, height: standardHeight, meanings: meteoFrance, finish: liftStandardSensors},
	{name: "Météo-France", keys: []string{"numersta"}, closed: true, height: standardHeight, meanings: meteoFrance, finish: liftStandardSensors},
	{name: "KNMI", keys: []string{"stn", "yyyymmdd"}, closed: true, height: standardHeight, meanings: map[string]string{
		"fh": "mean speed 0.1 m/s", "fg": "mean speed 0.1 m/s", "ff": "speed 0.1 m/s", "dd": "direction", "ddvec": "direction",
		"t": "temperature 0.1 °C", "tg": "temperature 0.1 °C", "u": "humidity %", "ug": "humidity %", "p": "sea level pressure",
	}},
	{name: "NOAA daily summary (GSOD)", keys: []string{"wdsp", "mxspd"}, closed: true, height: standardHeight, meanings: map[string]string{
		"wdsp": "speed knots", "temp": "temperature °F", "slp": "sea level pressure",
	}},
	{name: "NOAA local climatological data", keys: []string{"hourlywindspeed"}, closed: true, height: standardHeight, finish: allowRepeats, meanings: map[string]string{
		"hourlywindspeed": "speed (mph or m/s by edition)", "hourlywinddirection": "direction",
	}},
	{name: "NOAA buoy (NDBC)", keys: []string{"wspd", "gst", "wvht"}, closed: true, meanings: map[string]string{
		"wspd": "speed m/s", "wdir": "direction", "wd": "direction", "atmp": "temperature °C", "pres": "sea level pressure",
	}},
	{name: "Meteostat", keys: []string{"wspd", "wpgt"}, closed: true, height: standardHeight, meanings: map[string]string{
		"wspd": "speed km/h", "wdir": "direction", "temp": "temperature", "tavg": "temperature", "rhum": "humidity %", "pres": "sea level pressure",
	}},
	{name: "Visual Crossing", keys: []string{"windspeed", "sealevelpressure", "solarenergy"}, height: standardHeight, meanings: map[string]string{
		"windspeed": "speed (km/h or mph by download)",
	}},
	{name: "SAM wind resource (.srw)", is: isSRW, finish: finishSRW},
	{name: "NREL TMY3", keys: []string{"wspd", "wspdsource"}, height: standardHeight, finish: stampHourStarts},
	{name: "NASA POWER", is: preambleHas("NASA/POWER")},
	{name: "Open-Meteo", is: preambleHas("utc_offset_seconds")},
	{name: "Campbell TOA5", is: preambleHas("TOA5")},
	{name: "Windographer text", is: preambleHas("Windographer")},
	{name: "NREL WIND Toolkit", is: preambleHas("SiteID")},
}

func (f tableFormat) hasKeys(names []string) bool {
	for _, key := range f.keys {
		if !slices.ContainsFunc(names, func(name string) bool {
			return len(name) >= len(key) && len(name) < len(key)+24 && name[0]|0x20 == key[0] && isOneOf(key)(name)
		}) {
			return false
		}
	}
	return len(f.keys) > 0
}

func recogniseFormat(s *table.Scanner) tableFormat {
	for _, f := range tableFormats {
		if (f.keys == nil || f.hasKeys(s.Names)) && (f.is == nil || f.is(s)) {
			return f
		}
	}
	return tableFormat{}
}

func preambleHas(text string) func(*table.Scanner) bool {
	return func(s *table.Scanner) bool {
		return slices.ContainsFunc(s.Preamble, func(line string) bool { return strings.Contains(line, text) })
	}
}

// heading returns what a column of this format holds.
func (f tableFormat) heading(s *table.Scanner, column int) heading {
	texts := describeColumn(s, column)
	name, inside := table.CutBrackets(texts[0])
	meaning, ok := f.meanings[table.Key(name)]
	switch {
	case !ok && f.closed:
		return heading{}
	case !ok:
		return parseHeading(texts[0], texts[1:]...)
	}
	h := parseHeading(meaning)
	if _, unit := table.CutBrackets(meaning); strings.Contains(unit, " or ") {
		h.unit, h.oddUnit, h.loose = table.Unit{}, unit, false
	}
	// A unit that someone has written in outranks the format's.
	if u, ok := findUnitIn(quantities[h.quantity].units, append([]string{inside}, textsOf(s, column)[1:]...)); ok {
		h.unit, h.oddUnit = u, ""
	}
	return h
}

func allowRepeats(src *source, _ *table.Scanner) { src.repeats = true }

// liftStandardSensors puts the main anemometer at its height where there is a
// low one too, which would otherwise pass for the highest.
func liftStandardSensors(src *source, _ *table.Scanner) {
	src.sensors = slices.DeleteFunc(src.sensors, func(s *sensor) bool { return s.height > 0 && s.empty })
	low := slices.ContainsFunc(src.sensors, func(s *sensor) bool { return s.height > 0 })
	for _, s := range src.sensors {
		if low && s.height == 0 && s.quantity < airTemperature {
			s.height = standardHeight
		}
	}
}

// stampHourStarts dates each row by the start of the hour that its stamp ends,
// so that 24:00 stays in its own day and month.
func stampHourStarts(src *source, _ *table.Scanner) {
	if read := src.clock.read; read != nil {
		src.clock.read = func() (stamp, error) {
			s, err := read()
			s.clock -= time.Hour
			return s, err
		}
	}
}

// isSRW tells SAM's format by its bare names, its units, and a first row of
// heights, at each of which SAM wants every quantity.
func isSRW(s *table.Scanner) bool {
	heights := map[string][]float64{}
	for column, name := range s.Names {
		key := strings.Replace(table.Key(name), "velocity", "speed", 1)
		if height, ok := table.Number(s.Sample[0][column]); ok && slices.Contains([]string{"temperature", "pressure", "direction", "speed"}, key) {
			if height < 0 || height > 500 {
				return false
			}
			heights[key] = append(heights[key], height)
		}
	}
	speeds := heights["speed"]
	return len(s.Subheads) == 1 && len(speeds) > 0 && !slices.ContainsFunc(s.Names, isTimeName) &&
		(slices.Equal(speeds, heights["direction"]) && speeds[0] > 0 || len(heights) == 4 && len(s.Preamble) == 2 && speeds[0] >= 10)
}

func finishSRW(src *source, s *table.Scanner) {
	for _, n := range src.sensors {
		n.height, _ = table.Number(s.Sample[0][n.column])
	}
	s.Scan()
	src.lines.Report.Rows = 0
	src.clock = &clock{after: func(rows int) []time.Time {
		const hours = 8760
		if rows == 0 || rows%hours != 0 {
			src.lines.Notef("the file has no dates, and its rows do not make one year")
			return nil
		}
		src.lines.Notef("the rows cover one year from 1 January, which is dated %d", commonYear)
		start, step := time.Date(commonYear, 1, 1, 0, 0, 0, 0, time.UTC), time.Hour/time.Duration(rows/hours)
		times := make([]time.Time, rows)
		for i := range times {
			times[i] = start.Add(time.Duration(i) * step)
		}
		return times
	}}
}

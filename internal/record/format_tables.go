package record

import (
	"regexp"
	"slices"
	"strings"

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
	// knows. A format that numbers its headings has explain instead.
	meanings map[string]string
	explain  func(p *page, key string) string
	unit     string // of the speeds whose headings have none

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
	"t": "temperature °C", "tm": "temperature °C", "pstat": "pressure", "pres": "pressure", "pmer": "sea level pressure", "u": "humidity %", "um": "humidity %",
}

var visualCrossing = map[string]string{"windspeed": "speed", "windspeedmean": "mean speed"}

// modelLevels are the names that ECMWF gives the wind, as in ERA5.
var modelLevels = map[string]string{
	"u10": "eastward 10 m (m/s)", "v10": "northward 10 m (m/s)", "u100": "eastward 100 m (m/s)", "v100": "northward 100 m (m/s)",
}

var tableFormats = []tableFormat{
	{name: "NOAA global-hourly CSV", keys: []string{"date", "wnd"}, is: hasPackedWind, height: standardHeight, finish: finishGlobalHourly},
	{name: "Iowa Mesonet ASOS", keys: []string{"sknt"}, height: standardHeight, meanings: mesonet},
	{name: "Iowa Mesonet ASOS", keys: []string{"sped", "valid"}, height: standardHeight, meanings: mesonet},
	{name: "DWD", keys: []string{"stationsid", "messdatum"}, unit: "m/s", height: standardHeight, meanings: map[string]string{
		"f": "speed m/s", "ff": "speed m/s", "ff10": "speed m/s", "fm": "speed m/s", "fkter": "Beaufort speed",
		"d": "direction", "dd": "direction", "dd10": "direction", "fx": "gust speed m/s", "fx10": "gust speed m/s", "fx911": "gust speed m/s",
		"tmk": "temperature °C", "tttu": "temperature °C", "tt10": "temperature °C", "upm": "humidity %", "rftu": "humidity %", "rf10": "humidity %",
		"pm": "pressure hPa", "p0": "pressure hPa", "pp10": "pressure hPa", "p": "sea level pressure",
	}},
	{name: "Météo-France", keys: []string{"numposte"}, height: standardHeight, meanings: meteoFrance, finish: finishMeteoFrance},
	{name: "Météo-France", keys: []string{"numersta"}, height: standardHeight, meanings: meteoFrance, finish: finishMeteoFrance},
	{name: "KNMI", keys: []string{"stn", "yyyymmdd"}, finish: finishKNMI, height: standardHeight, meanings: map[string]string{
		"fh": "mean speed 0.1 m/s", "fg": "mean speed 0.1 m/s", "ff": "speed 0.1 m/s", "dd": "direction", "ddvec": "direction",
		"t": "temperature 0.1 °C", "tg": "temperature 0.1 °C", "u": "humidity %", "ug": "humidity %", "p": "sea level pressure",
	}},
	{name: "NOAA daily summary (GSOD)", keys: []string{"wdsp", "mxspd"}, height: standardHeight, meanings: map[string]string{
		"wdsp": "speed knots", "temp": "temperature °F", "slp": "sea level pressure",
	}},
	{name: "NOAA local climatological data", keys: []string{"hourlywindspeed"}, height: standardHeight, finish: finishLCD, meanings: map[string]string{
		"hourlywindspeed": "speed", "hourlywinddirection": "direction",
		"hourlydrybulbtemperature": "temperature", "hourlystationpressure": "pressure", "hourlyrelativehumidity": "humidity %",
	}},
	{name: "NOAA buoy (NDBC)", keys: []string{"wspd", "gst", "wvht"}, meanings: map[string]string{
		"wspd": "speed m/s", "wdir": "direction", "wd": "direction", "atmp": "temperature °C", "pres": "sea level pressure",
	}},
	{name: "Meteostat", keys: []string{"wspd", "wpgt"}, height: standardHeight, meanings: map[string]string{
		"wspd": "speed km/h", "wdir": "direction", "temp": "temperature", "tavg": "temperature", "rhum": "humidity %", "pres": "sea level pressure",
	}},
	{name: "Visual Crossing", keys: []string{"windspeed", "sealevelpressure", "solarenergy"}, height: standardHeight, meanings: visualCrossing, finish: finishVisualCrossing},
	{name: "Visual Crossing", keys: []string{"windspeed", "datetime", "tempmax"}, height: standardHeight, meanings: visualCrossing, finish: finishVisualCrossing},
	{name: "rp5", keys: []string{"t", "p", "u", "dd", "ff", "ff10"}, height: standardHeight, meanings: map[string]string{
		"ff": "speed m/s", "dd": "direction", "ff10": "gust speed m/s", "ff3": "gust speed m/s", "t": "temperature °C", "u": "humidity %",
		"po": "pressure mmHg", "p0": "pressure mmHg", "p": "sea level pressure", "pa": "pressure tendency",
	}},
	{name: "Environment Canada", keys: []string{"climateid", "windspd"}, height: standardHeight, finish: zeroIsCalm},
	{name: "INMET", is: hasLine(`^CODIGO \(WMO\):`), height: standardHeight},
	{name: "Met Éireann", keys: []string{"ind", "wdsp"}, height: standardHeight, unit: "knots"},
	{name: "Vortex", is: hasLine(`^VORTEX \(`), meanings: map[string]string{"m": "speed", "d": "direction", "pre": "pressure"}},
	{name: "Windcube", keys: []string{"vhm1", "azim1"}, explain: explainWindcube, finish: finishWindcube},
	{name: "Windcube", is: hasLine(`^ID System=WLS`)},
	{name: "NRG logger", is: hasLine(`^NRG (Systems|Export)\b`)},
	{name: "PVGIS", keys: []string{"ws10m", "t2m", "hsun"}, unit: "m/s"},
	{name: "PVGIS", keys: []string{"ws10m", "t2m", "g"}, unit: "m/s"},
	{name: "SAM wind resource (.srw)", is: isSRW, finish: finishSRW},
	{name: "NREL TMY3", keys: []string{"wspd", "wspdsource"}, height: standardHeight, finish: stampHourStarts},
	{name: "NASA POWER", is: hasLine(`^-BEGIN HEADER-`, `^NASA/POWER`), unit: "m/s"},
	{name: "Open-Meteo", is: hasLine(`^(location_id|latitude)\W.*\butc_offset_seconds\b`)},
	{name: "Campbell TOA5", is: hasLine(`^TOA5\W`)},
	{name: "Windographer text", is: hasLine(`^Created .*by Windographer`)},
	{name: "NREL WIND Toolkit", is: hasLine(`^SiteID\W+\d+\W+Site Timezone`)},
	{keys: []string{"u10", "v10"}, meanings: modelLevels},
	{keys: []string{"u100", "v100"}, meanings: modelLevels},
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

// hasLine returns a test that each pattern matches a line of the preamble, from
// its start and without its quotes.
func hasLine(patterns ...string) func(*table.Scanner) bool {
	var all []*regexp.Regexp
	for _, pattern := range patterns {
		all = append(all, regexp.MustCompile(pattern))
	}
	return func(s *table.Scanner) bool {
		return !slices.ContainsFunc(all, func(pattern *regexp.Regexp) bool {
			return !slices.ContainsFunc(s.Preamble, func(line string) bool { return pattern.MatchString(strings.TrimLeft(line, `" `)) })
		})
	}
}

// headings returns what each column holds. The general vocabulary serves for
// the quantities that the format's own headings leave out, and for any column
// that states its height. It is no guide to the rest: DIR may be direct sunshine.
func (f tableFormat) headings(p *page) []heading {
	all := make([]heading, len(p.Names))
	var defined [len(quantities)]bool
	for column, name := range p.Names {
		name, inside := table.CutBrackets(name)
		meaning := f.meanings[table.Key(name)]
		if f.explain != nil {
			meaning = f.explain(p, table.Key(name))
		}
		if meaning == "" {
			all[column] = p.describe(column)
			continue
		}
		h := parseHeading(meaning)
		// A unit that someone has written in outranks the format's.
		if u, ok := findUnitIn(quantities[h.quantity].units, append([]string{inside}, textsOf(p.Scanner, column)[1:]...)); ok {
			h.unit, h.doubt = u, ""
		}
		h.defined, defined[h.quantity] = true, defined[h.quantity] || !h.extreme && !h.seaLevel
		all[column] = h
	}
	unit, _ := table.FindUnit(speedUnits, f.unit)
	coded := f.name != "" && (f.meanings != nil || f.explain != nil)
	for column := range all {
		h := &all[column]
		if coded && !h.defined && (h.height == 0 || h.guessed) && (defined[h.quantity] || h.letter || h.loose || h.bare) {
			*h = heading{}
		}
		if h.quantity.isSpeed() && !h.letter {
			h.adopt(heading{unit: unit})
		}
	}
	return all
}

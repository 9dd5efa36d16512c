package record

import (
	"bytes"
	"math"
	"slices"
	"time"

	"github.com/sirocco-wind/sirocco/internal/table"
)

// finishMeteoFrance leaves out the readings whose quality code, in the column of
// the same name with a Q before it, is 2 for doubtful.
func finishMeteoFrance(src *source, s *table.Scanner) {
	liftStandardSensors(src)
	for _, n := range src.sensors {
		column := slices.IndexFunc(s.Names, isOneOf("q"+table.Key(n.name)))
		if column < 0 {
			continue
		}
		src.helpers = append(src.helpers, column)
		n.dropWhere(func() bool {
			code, _ := s.Float(column)
			return code == 2 && !table.IsMissing(s.Cell(n.column))
		})
	}
}

// dropWhere leaves out, and counts, the readings that the file flags as bad.
func (s *sensor) dropWhere(flagged func() bool) {
	read := s.read
	s.read = func() (float64, error) {
		if flagged() {
			s.flagged++
			return math.NaN(), nil
		}
		return read()
	}
}

// liftStandardSensors puts the main anemometer at its height where there is a
// low one too, which would otherwise pass for the highest.
func liftStandardSensors(src *source) {
	src.sensors = slices.DeleteFunc(src.sensors, func(s *sensor) bool { return s.height > 0 && s.empty })
	low := slices.ContainsFunc(src.sensors, func(s *sensor) bool { return s.height > 0 })
	for _, s := range src.sensors {
		if low && s.height == 0 && s.quantity.isWind() {
			s.height = standardHeight
		}
	}
}

// finishKNMI follows KNMI's legend: hour 5 runs from 04:00 to 05:00, and a
// direction of 0 is a calm.
func finishKNMI(src *source, s *table.Scanner) {
	if slices.ContainsFunc(s.Names, isOneOf("hh", "h")) {
		stampHourStarts(src, s)
	}
	zeroIsCalm(src, s)
}

func zeroIsCalm(src *source, _ *table.Scanner) {
	for _, n := range src.sensors {
		n.zeroIsCalm = n.quantity == windDirection
	}
}

// stampHourStarts dates each row by the start of the hour that its stamp ends,
// so that 24:00 stays in its own day and month.
func stampHourStarts(src *source, _ *table.Scanner) {
	src.clock.ends = false
	if read := src.clock.read; read != nil {
		src.lines.Notef("each row is dated by the start of the hour that its time ends")
		src.clock.read = func() (stamp, error) {
			s, err := read()
			s.clock -= time.Hour
			return s, err
		}
	}
}

// finishLCD serves both editions of NOAA's local climatological data, which have
// the same headings. The first has pressures in inHg, and so temperatures in °F.
// An s after a value marks it as suspect.
func finishLCD(src *source, s *table.Scanner) {
	src.repeats = true
	first := slices.ContainsFunc(src.sensors, func(n *sensor) bool { return n.quantity == airPressure && n.typical < 40 })
	for _, n := range src.sensors {
		if n.quantity == airTemperature && n.unit.Scale == 0 && first {
			n.unit = fahrenheit
		}
		n.dropWhere(func() bool { return bytes.HasSuffix(s.Cell(n.column), []byte("s")) })
	}
	askUnit(src, "NOAA gives it in mph in version 1 of these files and in m/s in version 2, and the file does not say which it is")
}

func askUnit(src *source, why string) {
	for _, n := range src.sensors {
		if n.quantity == windSpeed && n.unit.Scale == 0 {
			n.doubt = why
		}
	}
}

// finishVisualCrossing knows that the windspeed of a daily row is the highest
// of its hours.
func finishVisualCrossing(src *source, s *table.Scanner) {
	askUnit(src, "Visual Crossing gives it in km/h, mph or m/s as the download asked, and the file does not say which")
	column := slices.IndexFunc(s.Names, isOneOf("datetime"))
	if column < 0 || most(s, column, func(cell string) bool { st, _ := parseStamp([]byte(cell)); return st.clock != 0 }) {
		return
	}
	if len(s.Sample) < 2 && !slices.ContainsFunc(s.Names, isOneOf("tempmax")) {
		return // one row, at midnight
	}
	src.noMean = `In Visual Crossing's daily data "windspeed" is the day's highest speed: download the hourly data, or add "windspeedmean"`
	for _, n := range src.sensors {
		n.extreme = n.extreme || isOneOf("windspeed")(n.name)
	}
}

package record

import (
	"bytes"
	"slices"

	"github.com/sirocco-wind/sirocco/internal/table"
)

// selectRows keeps a table that lists several stations or heights, one under
// another, from being read as one series.
func (src *source) selectRows(s *table.Scanner, opts Options) {
	station := slices.IndexFunc(s.Names, isOneOf("station", "stationid", "stationsid", "stationnumber", "stn", "numposte", "numersta", "poste", "stationname",
		"locationid", "climateid", "turbineid", "turbinename", "windturbinename"))
	if src.stations = station >= 0; src.stations {
		src.filter(s, station, "station", opts.Station, "Station option", bytes.EqualFold)
	}
	column := slices.IndexFunc(s.Names, isOneOf("height", "heightm", "hauteur", "hauteurm", "measurementheight", "messhohe"))
	if column < 0 || slices.ContainsFunc(src.sensors, func(n *sensor) bool { return n.quantity == windSpeed && n.height > 0 }) {
		return
	}
	height, ok := table.Number(s.Sample[0][column])
	if !ok || height <= 0 || height > highestSensor {
		return
	}
	wanted := ""
	if opts.Height > 0 && slices.ContainsFunc(s.Sample, func(cells []string) bool { return cells[column] != s.Sample[0][column] }) {
		wanted, height = table.FormatFloat(opts.Height), opts.Height
	}
	src.filter(s, column, "height", wanted, "Height option", func(a, b []byte) bool {
		u, _ := table.Number(string(a))
		v, _ := table.Number(string(b))
		return u == v
	})
	for _, n := range src.sensors {
		if n.quantity.isWind() && n.height == 0 {
			n.height, n.guessed = height, opts.Height > 0
		}
	}
}

// filter keeps the rows with the wanted value in a column. If none is wanted,
// all rows must agree.
func (src *source) filter(s *table.Scanner, column int, what, wanted, option string, same func(a, b []byte) bool) {
	src.helpers = append(src.helpers, column)
	value, next := []byte(wanted), src.keep
	src.keep = func() (bool, error) {
		switch cell := s.Cell(column); {
		case len(cell) == 0 || bytes.Equal(cell, value):
		case len(value) == 0:
			if value = bytes.Clone(cell); what == "station" {
				src.lines.Notef("the station is %s", table.Quote(cell))
			}
		case same(cell, value):
		case wanted != "":
			src.lines.Drop("row of another "+what, 1)
			return false, nil
		default:
			return false, s.Errorf(table.ErrAmbiguous, column, "the file mixes the %ss %s and %s: pick one with the %s", what, table.Quote(value), table.Quote(cell), option)
		}
		if next != nil {
			return next()
		}
		return true, nil
	}
}

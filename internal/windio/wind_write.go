package windio

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/sirocco-wind/sirocco/internal/yamltree"
	"github.com/sirocco-wind/sirocco/layout"
	"github.com/sirocco-wind/sirocco/windpower"
)

// justusMikhail names the one profile that windIO has no key for.
const justusMikhail = "justus-mikhail"

// windWriter gathers a wind_resource: windIO's keys, and our own.
type windWriter struct {
	*yamltree.Fields
	more       *yamltree.Fields
	height     float64
	turbulence bool // it has been written for each case
}

func (w *windWriter) constant(name string, v float64) {
	w.Map(name, fields().Number("data", v).Texts("dims", nil))
}

func (w *windWriter) variable(name string, data []float64, along string) {
	w.Map(name, fields().Numbers("data", data).Texts("dims", []string{along}))
}

// grid adds a variable with a row for each direction and a column for each speed.
func (w *windWriter) grid(name string, rows [][]float64) {
	w.Map(name, fields().Rows("data", rows).Texts("dims", []string{"wind_direction", "wind_speed"}))
}

func encodeWind(p Plant) (_ *yamltree.Fields, err error) {
	w := windWriter{Fields: fields(), more: fields()}
	switch wind := p.Wind.(type) {
	case nil:
		err = fmt.Errorf("%w: the plant has no wind", layout.ErrInvalid)
	case windpower.Climate:
		err = w.climate(wind)
	case windpower.Cases:
		err = w.cases(wind)
	case windpower.Rose:
		err = w.rose(wind)
	case windpower.Series:
		err = w.series(wind)
	case *windpower.Resource:
		err = w.resource(wind, p.Farm)
	default:
		err = fmt.Errorf("%w: windIO cannot hold a wind of type %T; write its FlowCases", errors.ErrUnsupported, wind)
	}
	speedups, errField := encodeField(p)
	if err := cmp.Or(err, w.shear(p.Conditions.Shear), errField); err != nil {
		return nil, err
	}
	if o := p.Conditions; o.Turbulence != 0 && !w.turbulence {
		w.constant("turbulence_intensity", o.Turbulence)
	} else {
		w.more.Nonzero("turbulence", o.Turbulence)
	}
	if p.Conditions.Density != 0 {
		w.constant("density", p.Conditions.Density)
	}
	w.more.Nonzero("direction_step", p.Conditions.DirectionStep)
	w.more.Nonzero("speed_step", p.Conditions.SpeedStep)
	w.more.Nonzero("spread", p.Conditions.Spread)
	if p.Conditions.SpreadSectors {
		w.more.Bool("spread_sectors", true)
	}
	if yaw := p.Conditions.Yaw; len(yaw) > 0 {
		w.more.Numbers("yaw", yaw)
	}
	return w.Map(extension, w.more.Map("speedups", speedups)), nil
}

func (w *windWriter) shear(shear windpower.Profile) error {
	if shear != nil && w.height == 0 {
		return fmt.Errorf("%w: a shear profile needs the height of the wind", layout.ErrInvalid)
	}
	w.Nonzero("reference_height", w.height)
	switch profile := shear.(type) {
	case nil:
	case windpower.PowerLaw:
		w.Map("shear", fields().Number("alpha", profile.Alpha).Number("h_ref", w.height))
	case windpower.LogLaw:
		w.constant("z0", profile.Roughness)
	case windpower.JustusMikhail:
		w.more.Text("profile", justusMikhail)
	default:
		return fmt.Errorf("%w: windIO cannot hold a shear profile of type %T", errors.ErrUnsupported, profile)
	}
	return nil
}

var sectorVariables = [3]string{"sector_probability", "weibull_a", "weibull_k"}

// sectorColumns returns a climate's directions, and its values of the sectorVariables.
func sectorColumns(c windpower.Climate) (directions []float64, columns [3][]float64) {
	var frequencies, scales, shapes []float64
	total := 0.0
	for _, s := range c.Sectors {
		total += s.Frequency
	}
	if math.Abs(total-1) < 1e-3 { // rounded fractions stay as they are
		total = 1
	}
	for _, s := range c.Sectors {
		if !(s.K > 0 && s.C > 0) || math.IsInf(s.K+s.C, 0) { // a sector with no wind, which other programs still evaluate
			s.K, s.C = 2, 1
		}
		// These are shares of all time, so that other programs see the calms too.
		frequencies = append(frequencies, s.Frequency/total*cmp.Or(1-c.Calm, 1))
		directions, scales, shapes = append(directions, s.Direction), append(scales, s.C), append(shapes, s.K)
	}
	return directions, [3][]float64{frequencies, scales, shapes}
}

func (w *windWriter) climate(c windpower.Climate) error {
	directions, columns := sectorColumns(c)
	w.height = c.Height
	w.Numbers("wind_direction", directions)
	for k, name := range sectorVariables {
		w.variable(name, columns[k], "wind_direction")
	}
	w.more.Nonzero("calm", c.Calm)
	return c.Validate()
}

func (w *windWriter) rose(r windpower.Rose) error {
	var centres []float64
	for i := 1; i < len(r.Edges); i++ {
		centres = append(centres, (r.Edges[i-1]+r.Edges[i])/2)
	}
	w.height = r.Height
	w.Numbers("wind_direction", r.Directions)
	w.Numbers("wind_speed", centres)
	w.grid("probability", r.Shares)
	w.more.Numbers("edges", r.Edges)
	w.more.Nonzero("calm", r.Calm)
	return r.Validate()
}

func (w *windWriter) cases(c windpower.Cases) error {
	if err := c.Validate(); err != nil {
		return err
	}
	w.height, w.turbulence = c.Height, len(c.Turbulence) > 0
	column := func(name string, values []float64) { w.variable(name, values, "case") }
	if speeds := gridSpeeds(c); speeds > 0 {
		var directions []float64
		for row := range slices.Chunk(c.Direction, speeds) {
			directions = append(directions, row[0])
		}
		w.Numbers("wind_direction", directions)
		w.Numbers("wind_speed", c.Speed[:speeds])
		column = func(name string, values []float64) {
			rows := slices.Collect(slices.Chunk(values, speeds))
			if name != "probability" && !slices.ContainsFunc(rows, func(row []float64) bool { return !slices.Equal(row, rows[0]) }) {
				w.variable(name, rows[0], "wind_speed")
				return
			}
			w.grid(name, rows)
		}
	} else {
		column("wind_direction", c.Direction)
		column("wind_speed", c.Speed)
	}
	column("probability", c.Probability)
	if w.turbulence {
		column("turbulence_intensity", c.Turbulence)
	}
	return nil
}

// gridSpeeds returns the number of speeds if the cases run through the same
// ones for each direction in turn, and otherwise 0.
func gridSpeeds(c windpower.Cases) int {
	n := slices.IndexFunc(c.Direction, func(d float64) bool { return d != c.Direction[0] })
	if n < 0 {
		return len(c.Direction)
	}
	if n == 0 || len(c.Direction)%n != 0 {
		return 0
	}
	for i := range c.Direction {
		if c.Speed[i] != c.Speed[i%n] || c.Direction[i] != c.Direction[i-i%n] {
			return 0
		}
	}
	return n
}

type seriesExtra struct {
	name   string
	column *[]float64
}

// seriesExtras lists the columns of a series that windIO has no key for.
func seriesExtras(s *windpower.Series) []seriesExtra {
	return []seriesExtra{
		{"deviation", &s.Deviation}, {"temperature", &s.Temperature}, {"pressure", &s.Pressure}, {"humidity", &s.Humidity},
		{"availability", &s.Availability}, {"weight", &s.Weight},
	}
}

func (w *windWriter) series(s windpower.Series) error {
	if err := s.Validate(); err != nil {
		return err
	}
	if len(s.Direction) == 0 {
		return fmt.Errorf("%w: a plant's series needs directions", layout.ErrInvalid)
	}
	w.height = s.Height
	if len(s.Time) > 0 {
		stamps := make([]string, len(s.Time))
		for i, t := range s.Time {
			stamps[i] = t.Format(time.RFC3339Nano)
		}
		w.Texts("time", stamps)
	} else {
		counts := make([]float64, len(s.Speed))
		for i := range counts {
			counts[i] = float64(i)
		}
		w.Numbers("time", counts)
	}
	w.variable("wind_speed", s.Speed, "time")
	w.variable("wind_direction", s.Direction, "time")
	w.more.Nonzero("vane_step", s.DirectionStep)
	for _, c := range seriesExtras(&s) {
		if len(*c.column) > 0 {
			w.more.Numbers(c.name, *c.column)
		}
	}
	return nil
}

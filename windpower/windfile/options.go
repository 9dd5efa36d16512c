package windfile

import (
	"fmt"
	"math"

	"github.com/sirocco-wind/sirocco/internal/record"
	"github.com/sirocco-wind/sirocco/internal/table"
)

// ErrOption reports an option that is invalid, or that the file cannot meet.
var ErrOption = table.ErrOption

// Options settle what a record leaves open. The zero value, or nil, leaves
// every choice to the file.
//
// An error names the option that would settle it, as in "the Unit option".
type Options struct {
	// Speed and Direction are the headings of the columns to use for the first
	// series, in any letter case, with or without a unit in brackets.
	Speed, Direction string

	// Height, in m, picks one of the file's heights for the first series, or
	// states the height where the file does not.
	Height float64

	// Unit is the unit of the speeds. It overrides the file's own.
	Unit Unit

	// Dates tells day from month in a date such as 01/02/2024.
	Dates DateOrder

	// Station picks one station, by its identifier, from a table of several.
	Station string

	// Time is the heading of the column of times, or those of several joined by
	// "+", from the largest part to the smallest: "Date+Hour", "Y+M+D+H".
	Time string

	// Deviation is the heading of the standard deviation of the first series'
	// speed.
	Deviation string

	// Temperature, Pressure and Humidity are the headings of the air's columns,
	// which then serve every series.
	Temperature, Pressure, Humidity string

	// Sheet names a workbook's sheet. It has no effect on any other file.
	Sheet string
}

// internal returns valid options in the reader's terms.
func (o Options) internal() record.Options {
	opts := record.Options{
		Time: o.Time, Speed: o.Speed, Direction: o.Direction, Deviation: o.Deviation,
		Temperature: o.Temperature, Pressure: o.Pressure, Humidity: o.Humidity,
		Height: o.Height, Dates: record.DateOrder(o.Dates), Station: o.Station,
	}
	if o.Unit != AutoUnit {
		opts.Unit = o.Unit.measure()
	}
	return opts
}

// Validate reports an [ErrOption] for a value that no file could meet.
func (o Options) Validate() error {
	switch {
	case !(o.Height >= 0) || math.IsInf(o.Height, 0):
		return fmt.Errorf("windfile: %w: the height is %g m, and must be finite and positive, or 0 for the file's highest", ErrOption, o.Height)
	case o.Unit < AutoUnit || o.Unit > MilesPerHour:
		return fmt.Errorf("windfile: %w: %v is not a unit", ErrOption, o.Unit)
	case o.Dates < AutoDates || o.Dates > MonthFirst:
		return fmt.Errorf("windfile: %w: %v is not an order of dates", ErrOption, o.Dates)
	}
	return nil
}

// Unit is a unit of wind speed in a file.
type Unit int

// The units, with their names as text.
const (
	AutoUnit          Unit = iota // "auto": as the file says, else m/s
	MetresPerSecond               // "m/s"
	KilometresPerHour             // "km/h"
	Knots                         // "knots"
	MilesPerHour                  // "mph"
)

// String returns the unit's name.
func (u Unit) String() string {
	switch {
	case u == AutoUnit:
		return "auto"
	case u < AutoUnit || u > MilesPerHour:
		return fmt.Sprintf("Unit(%d)", int(u))
	}
	return u.measure().Name
}

func (u Unit) measure() table.Unit { return table.Speeds[u-MetresPerSecond] }

// MarshalText returns the unit's name.
func (u Unit) MarshalText() ([]byte, error) { return []byte(u.String()), Options{Unit: u}.Validate() }

// UnmarshalText takes a unit's name, or another common spelling such as "kt".
func (u *Unit) UnmarshalText(text []byte) error {
	if len(text) == 0 || table.Key(string(text)) == "auto" {
		*u = AutoUnit
		return nil
	}
	found, _ := table.FindUnit(table.Speeds, string(text))
	for v := MetresPerSecond; v <= MilesPerHour; v++ {
		if found == v.measure() {
			*u = v
			return nil
		}
	}
	return fmt.Errorf("windfile: %w: the unit %s is not m/s, km/h, knots or mph", ErrOption, table.Quote(text))
}

// DateOrder is the order of day and month in a date that ends with its year.
type DateOrder int

// The orders, with their names as text.
const (
	AutoDates  DateOrder = iota // "auto": by a field above 12, else by which order keeps the time step regular
	DayFirst                    // "dmy"
	MonthFirst                  // "mdy"
)

var orderNames = [...]string{"auto", "dmy", "mdy"}

// String returns the order's name.
func (d DateOrder) String() string {
	if d < AutoDates || d > MonthFirst {
		return fmt.Sprintf("DateOrder(%d)", int(d))
	}
	return orderNames[d]
}

// MarshalText returns the order's name.
func (d DateOrder) MarshalText() ([]byte, error) {
	return []byte(d.String()), Options{Dates: d}.Validate()
}

// UnmarshalText takes an order's name.
func (d *DateOrder) UnmarshalText(text []byte) error {
	for order, name := range orderNames {
		if len(text) == 0 || table.Key(string(text)) == name {
			*d = DateOrder(order)
			return nil
		}
	}
	return fmt.Errorf("windfile: %w: the order of dates %s is not dmy or mdy", ErrOption, table.Quote(text))
}

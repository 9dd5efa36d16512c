package farmcli

import (
	"cmp"
	"errors"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/sirocco-wind/sirocco/examples/internal/cli"
	"github.com/sirocco-wind/sirocco/layout"
	"github.com/sirocco-wind/sirocco/layout/layoutfile"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower/geo"
)

// Layout is a farm's turbines as the user sees them: as keys of a program's JSON
// object, as columns of its tables, and as its files.
type Layout struct {
	X          []float64 `json:"x"`
	Y          []float64 `json:"y"`
	Plane      geo.Plane `json:"crs,omitzero"`
	Longitude  []float64 `json:"longitude,omitempty"`
	Latitude   []float64 `json:"latitude,omitempty"`
	Names      []string  `json:"names,omitempty"`
	Types      []string  `json:"types,omitempty"`
	HubHeights []float64 `json:"hub_heights,omitempty"` // m

	file layoutfile.Layout
}

// Layout returns a plant's turbines on the plane that the user sees. If some
// have names, it first names the others in the plant by their numbers.
func (f *PlaceFlags) Layout(p *layoutfile.Plant) (Layout, error) {
	if len(p.Names) > 0 {
		names := make([]string, len(p.Farm.Positions))
		copy(names, p.Names)
		for i, name := range names {
			if number := strconv.Itoa(i + 1); name == "" && slices.Contains(p.Names, number) {
				names[i] = "No. " + number
			} else if name == "" {
				names[i] = number
			}
		}
		p.Names = names
	}
	file, err := layoutfile.NewLayout(p.Farm, p.Plane).On(cmp.Or(f.shown, p.Plane))
	if err != nil {
		return Layout{}, err
	}
	file.Names = p.Names
	l := Layout{X: []float64{}, Y: []float64{}, Plane: file.Plane, Names: file.Names, Types: file.Types, HubHeights: file.HubHeights}
	for _, at := range file.Positions {
		l.X, l.Y = append(l.X, at.X), append(l.Y, at.Y)
	}
	if file.Plane.OnGlobe() {
		degrees, err := file.On(geo.WGS84())
		if err != nil {
			return Layout{}, err
		}
		for _, at := range degrees.Positions {
			l.Longitude, l.Latitude = append(l.Longitude, at.X), append(l.Latitude, at.Y)
		}
	}
	if file.Plane.IsZero() && !f.typed && len(p.Farm.Types) == 1 {
		file.Types, file.HubHeights = nil, nil // bare x and y stay bare
	}
	l.file = file
	return l, nil
}

// Unit returns that of x and y as a heading ends with it, such as " (m)".
func (l Layout) Unit() string {
	switch unit := l.Plane.Unit(); {
	case unit == 1:
		return " (m)"
	case math.Abs(unit-0.3048) < 1e-5:
		return " (ft)"
	}
	return ""
}

// Table returns a table with a row for each turbine, numbered from 1. The given
// columns stand after its x and y, and before its name, longitude and latitude.
func (l Layout) Table(title string, withType bool, headings []string, cells func(i int) []cli.Cell) *cli.Table {
	type column struct {
		heading string
		shown   bool
		cell    func(i int) cli.Cell
	}
	columns := []column{
		{"Turbine", true, func(i int) cli.Cell { return cli.Int(i + 1) }},
		{"Type", withType, func(i int) cli.Cell { return cli.Text(l.Types[i]) }},
		{"x" + l.Unit(), true, func(i int) cli.Cell { return cli.Num(l.X[i], 1) }},
		{"y" + l.Unit(), true, func(i int) cli.Cell { return cli.Num(l.Y[i], 1) }},
	}
	for j, heading := range headings {
		columns = append(columns, column{heading, true, func(i int) cli.Cell { return cells(i)[j] }})
	}
	columns = append(columns,
		column{"Name", l.Names != nil, func(i int) cli.Cell { return cli.Text(l.Names[i]) }},
		column{"Hub (m)", withType && l.file.HubHeights != nil, func(i int) cli.Cell { return cli.Num(l.HubHeights[i], 1) }},
		column{"Longitude", l.Longitude != nil, func(i int) cli.Cell { return cli.Num(l.Longitude[i], 6) }},
		column{"Latitude", l.Latitude != nil, func(i int) cli.Cell { return cli.Num(l.Latitude[i], 6) }})
	columns = slices.DeleteFunc(columns, func(c column) bool { return !c.shown })

	var all []string
	for _, c := range columns {
		all = append(all, c.heading)
	}
	t := cli.NewTable(title, all...)
	for i := range l.X {
		var row []cli.Cell
		for _, c := range columns {
			row = append(row, c.cell(i))
		}
		t.Add(row...)
	}
	return t
}

// Turbines returns the table of each turbine's place and yield.
func (l Layout) Turbines(r wake.Result) *cli.Table {
	return l.Table("By turbine", true, []string{"Gross (MWh)", "Net (MWh)", "Wake loss (%)"}, func(i int) []cli.Cell {
		y := r.Turbines[i]
		return []cli.Cell{cli.Num(y.Gross.MWh(), 1), cli.Num(y.Net.MWh(), 1), cli.Num(100*y.Loss(), 2)}
	})
}

// SaveMaps saves layout.geojson and layout.kml, if the turbines are on the globe.
// The result may be empty.
func (l Layout) SaveMaps(c *cli.Command, r wake.Result) {
	if l.Longitude != nil {
		c.Save("layout.geojson", func(w io.Writer) error { return layoutfile.WriteGeoJSON(w, l.file, r.Turbines) })
		c.Save("layout.kml", func(w io.Writer) error { return layoutfile.WriteKML(w, l.file, r.Turbines) })
	}
}

// Save saves layout.csv, the maps, and the whole plant as the windIO file plant.yaml.
func (l Layout) Save(c *cli.Command, p layoutfile.Plant, r wake.Result) {
	c.Save("layout.csv", func(w io.Writer) error { return layoutfile.WriteLayout(w, l.file) })
	l.SaveMaps(c, r)
	c.Save("plant.yaml", func(w io.Writer) error {
		err := layoutfile.WritePlant(w, p)
		if errors.Is(err, layout.ErrLimit) { // a search is not lost for the sake of an outline
			c.Printf("plant.yaml has no boundary, since its polygons with their holes have too many corners.\n")
			p.Boundary = nil
			err = layoutfile.WritePlant(w, p)
		}
		return err
	})
}

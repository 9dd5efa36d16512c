package layoutfile

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/sirocco-wind/sirocco/internal/gis"
	"github.com/sirocco-wind/sirocco/internal/gis/geojson"
	"github.com/sirocco-wind/sirocco/internal/gis/kml"
	"github.com/sirocco-wind/sirocco/internal/table"
	"github.com/sirocco-wind/sirocco/layout"
	"github.com/sirocco-wind/sirocco/wake"
	"github.com/sirocco-wind/sirocco/windpower/geo"
)

// WriteLayout writes a layout as CSV, which [ReadLayout] reads back. The columns
// are x and y, and then those of name, type, hub_height, rotor_diameter,
// longitude, latitude and crs that are known. Text that a spreadsheet would run
// as a formula gets an apostrophe before it. Nothing is written if the layout is
// not valid.
func WriteLayout(w io.Writer, l Layout) error {
	if err := l.Validate(); err != nil {
		return err
	}
	columns := pointColumns(l.Positions)
	for _, c := range []table.Output{
		{Name: "name", Texts: l.Names}, {Name: "type", Texts: l.Types},
		{Name: "hub_height", Floats: l.HubHeights}, {Name: "rotor_diameter", Floats: l.Diameters},
	} {
		if len(c.Texts)+len(c.Floats) > 0 {
			columns = append(columns, c)
		}
	}
	if l.Plane.OnGlobe() {
		degrees, err := l.On(geo.WGS84())
		if err != nil {
			return err
		}
		longitudes, latitudes := splitPoints(degrees.Positions)
		columns = append(columns, table.Output{Name: "longitude", Floats: longitudes}, table.Output{Name: "latitude", Floats: latitudes})
	}
	if !l.Plane.IsZero() {
		columns = append(columns, table.Output{Name: "crs", Texts: slices.Repeat([]string{l.Plane.String()}, len(l.Positions))})
	}
	return writeTable(w, columns)
}

// WriteGeoJSON writes a layout as points in longitude and latitude, which
// [ReadLayout] and any GIS read. Their properties are name, which is the number
// from 1 of a turbine that has none; type, hub_height and rotor_diameter where
// known; and gross_mwh and net_mwh, a year's energy, unless yields is empty.
//
// Nothing is written unless the layout is valid and its plane is on the globe.
func WriteGeoJSON(w io.Writer, l Layout, yields []wake.Yield) error {
	return writeMarkers(w, l, yields, geojson.Encode)
}

// WriteKML is [WriteGeoJSON] for Google Earth. Each turbine's balloon shows its
// properties, and a name that looks like HTML stays text there.
func WriteKML(w io.Writer, l Layout, yields []wake.Yield) error {
	return writeMarkers(w, l, yields, func(markers []gis.Marker) ([]byte, error) { return kml.Encode("Turbines", markers) })
}

func writeMarkers(w io.Writer, l Layout, yields []wake.Yield, encode func([]gis.Marker) ([]byte, error)) error {
	if err := l.Validate(); err != nil {
		return err
	}
	switch {
	case w == nil:
		return fmt.Errorf("layoutfile: %w: the writer is nil", layout.ErrInvalid)
	case len(yields) != 0 && len(yields) != len(l.Positions):
		return fmt.Errorf("layoutfile: %w: there are %d yields for %d turbines", layout.ErrInvalid, len(yields), len(l.Positions))
	case slices.ContainsFunc(yields, func(y wake.Yield) bool { return math.IsNaN(float64(y.Gross*0 + y.Net*0)) }):
		return fmt.Errorf("layoutfile: %w: a yield is not finite", layout.ErrInvalid)
	}
	l, err := l.On(geo.WGS84())
	if err != nil {
		return err
	}
	markers := make([]gis.Marker, len(l.Positions))
	for i, p := range l.Positions {
		if err := (geo.Point{Longitude: p.X, Latitude: p.Y}).Validate(); err != nil {
			return fmt.Errorf("layoutfile: %w", err)
		}
		attributes := slices.DeleteFunc([]gis.Attribute{
			{Field: "type", Label: "Type", Text: at(l.Types, i)},
			{Field: "hub_height", Label: "Hub height (m)", Number: at(l.HubHeights, i)},
			{Field: "rotor_diameter", Label: "Rotor diameter (m)", Number: at(l.Diameters, i)},
		}, func(a gis.Attribute) bool { return a.Text == "" && a.Number == 0 })
		if len(yields) > 0 {
			attributes = append(attributes,
				gis.Attribute{Field: "gross_mwh", Label: "Gross energy (MWh a year)", Number: yields[i].Gross.MWh()},
				gis.Attribute{Field: "net_mwh", Label: "Net energy (MWh a year)", Number: yields[i].Net.MWh()})
		}
		markers[i] = gis.Marker{Name: cmp.Or(at(l.Names, i), strconv.Itoa(i+1)), Longitude: p.X, Latitude: p.Y, Attributes: attributes}
	}
	data, err := encode(markers)
	if err == nil {
		_, err = w.Write(data)
	}
	if err != nil {
		return fmt.Errorf("layoutfile: %w", err)
	}
	return nil
}

package geojson

import (
	"encoding/json"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"github.com/sirocco-wind/sirocco/internal/gis"
)

// Encode returns markers as a collection of points. The characters <, > and &
// are escaped, so the text is safe inside a web page.
func Encode(markers []gis.Marker) ([]byte, error) {
	collection := geojson.NewFeatureCollection()
	for _, m := range markers {
		f := geojson.NewFeature(orb.Point{m.Longitude, m.Latitude})
		f.Properties["name"] = m.Name
		for _, a := range m.Attributes {
			if f.Properties[a.Field] = a.Number; a.Text != "" {
				f.Properties[a.Field] = a.Text
			}
		}
		collection.Append(f)
	}
	data, err := json.MarshalIndent(collection, "", " ")
	return append(data, '\n'), err
}

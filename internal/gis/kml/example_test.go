package kml_test

import (
	"fmt"

	"github.com/sirocco-wind/sirocco/internal/gis/kml"
)

func ExampleRead() {
	layer, err := kml.Read([]byte(`<kml><Placemark><Point><coordinates>-0.3,27.9,260</coordinates></Point></Placemark></kml>`))
	fmt.Println(layer.Features[0].Points, err)
	// Output: [{-0.3 27.9}] <nil>
}

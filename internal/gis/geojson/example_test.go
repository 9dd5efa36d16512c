package geojson_test

import (
	"fmt"

	"github.com/sirocco-wind/sirocco/internal/gis/geojson"
)

func ExampleRead() {
	layer, err := geojson.Read([]byte(`{"type": "Point", "coordinates": [-0.3, 27.9]}`))
	fmt.Println(layer.Features[0].Points, err)
	// Output: [{-0.3 27.9}] <nil>
}

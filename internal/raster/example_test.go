package raster_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/sirocco-wind/sirocco/internal/raster"
)

// An Esri raster lists its rows from the north, and a map from the south.
func ExampleRead() {
	const esri = "ncols 2\nnrows 2\nxllcorner 500000\nyllcorner 3000000\ncellsize 250\n4 -9999\n6 7\n"
	m, _, err := raster.Read(strings.NewReader(esri), raster.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(m.Values)
	// Output: [6 7 4 NaN]
}
